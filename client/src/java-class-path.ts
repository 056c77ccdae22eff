// Hands the installation's jars to Red Hat's Java extension, through its setting for projects without a build tool.
import * as vscode from 'vscode';
import type { Server } from './server.js';
import { plainMessage } from './ui.js';

const JAVA_EXTENSION = 'redhat.java';
const [SECTION, SETTING] = ['java.project', 'referencedLibraries'];
/** The jars that we added, so that the next run can tell them from the user's own. */
const ADDED = 'addedLibraries';

const GRADLE = 'a Gradle project, so the Java extension takes its jars from the build';
const OWN_CLASS_PATHS = new Map([
  ['pom.xml', 'a Maven project, so the Java extension takes its jars from pom.xml'],
  ['build.gradle', GRADLE],
  ['build.gradle.kts', GRADLE],
  ['.classpath', 'an Eclipse project, so the Java extension takes its jars from .classpath'],
]);

/** A list of globs, or an object that has one among other things. */
type Libraries = unknown[] | { include?: unknown[] };

export async function setJavaClassPath(server: Server, state: vscode.Memento): Promise<void> {
  const folders = vscode.workspace.workspaceFolders ?? [];
  if (folders.length === 0) return warn('No folder is open. Open the folder of your extension first.');
  const folder = folders.length === 1 ? folders[0] : await vscode.window.showWorkspaceFolderPick();
  if (!folder) return;
  await server.start();
  const report = await server.request('jsr198/classPath', { uri: folder.uri.toString() });
  if (!report) return warn('The jars could not be listed. Run "JSR-198: Show Log" to see why.');
  if ('problem' in report) {
    const choose = () => vscode.commands.executeCommand('jsr198.choosePlatform');
    return warn(report.problem, report.needsInstallation ? ['Choose Installation…', choose] : undefined);
  }

  const { installation, jars, notes } = report;
  const copy: Offer = ['Copy the List of Jars', () => vscode.env.clipboard.writeText(jars.join('\n'))];
  const entries = await vscode.workspace.fs.readDirectory(folder.uri);
  const kind = entries.map(([name]) => OWN_CLASS_PATHS.get(name)).find(Boolean);
  if (kind) return warn(`The class path was not changed: this is ${kind}. Add the jars there.`, copy);
  // VS Code refuses to write a setting that no extension declares.
  if (!vscode.extensions.getExtension(JAVA_EXTENSION))
    return warn(
      'The class path was not changed: the extension "Language Support for Java by Red Hat" is not installed or not enabled.',
      copy,
    );

  await addLibraries(folder, jars, state);
  const gaps = notes.length > 0 ? ` Some may be missing. ${notes.join(' ')}` : '';
  void vscode.window.showInformationMessage(
    plainMessage(
      `The Java class path now has ${jars.length} jar${jars.length === 1 ? '' : 's'} of ${installation}.${gaps}`,
    ),
  );
}

/** The setting holds for the whole workspace, so what was added for its other folders stays. */
async function addLibraries(
  folder: vscode.WorkspaceFolder,
  jars: string[],
  state: vscode.Memento,
): Promise<void> {
  const configuration = vscode.workspace.getConfiguration(SECTION);
  const current = configuration.get<Libraries | null>(SETTING) ?? [];
  const listed = (Array.isArray(current) ? current : current.include) ?? [];
  const before = state.get<Record<string, string[]>>(ADDED, {});
  const ours = new Set<unknown>(Object.values(before).flat());
  const theirs = listed.filter((entry) => !ours.has(entry));
  const after = { ...before, [folder.uri.toString()]: jars.filter((jar) => !theirs.includes(jar)) };
  const include = [...new Set([...theirs, ...Object.values(after).flat()])];
  const value = Array.isArray(current) ? include : { ...current, include };
  await configuration.update(SETTING, value, vscode.ConfigurationTarget.Workspace);
  await state.update(ADDED, after);
}

type Offer = readonly [button: string, run: () => unknown];

function warn(message: string, offer?: Offer): void {
  void vscode.window
    .showWarningMessage(plainMessage(message), ...(offer ? [offer[0]] : []))
    .then((answer) => answer && offer?.[1]());
}
