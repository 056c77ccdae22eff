// New Extension…: a few questions, and then the server writes the project.
import * as vscode from 'vscode';
import {
  defaultNameOf,
  problemWithId,
  problemWithName,
  type BuildTool,
} from '../../shared/src/new-extension.js';
import { browseForPlatform } from './choose-platform.js';
import type { Server } from './server.js';
import { plainLabel, plainMessage, reveal } from './ui.js';

const BUILDS: (vscode.QuickPickItem & { build: BuildTool })[] = [
  { build: 'ant', label: 'Ant', description: 'Compiles against all jars of the installation' },
  { build: 'maven', label: 'Maven', description: 'Lists the jars of the installation one by one' },
];

/** A user may well switch windows, to look up a name or a path. */
const step = (number: number) => ({ title: `New Extension (${number} of 5)`, ignoreFocusOut: true });

export async function newExtension(server: Server): Promise<void> {
  const id = await vscode.window.showInputBox({
    ...step(1),
    prompt: 'The id of the extension, which is also its Java package.',
    placeHolder: 'com.acme.reports',
    validateInput: (text) => asMessage(problemWithId(text)),
  });
  if (id === undefined) return;
  const name = await vscode.window.showInputBox({
    ...step(2),
    prompt: 'The name that users see.',
    value: defaultNameOf(id),
    validateInput: problemWithName,
  });
  if (name === undefined) return;
  const tool = await vscode.window.showQuickPick(BUILDS, {
    ...step(3),
    placeHolder: 'Choose the build tool',
  });
  if (!tool) return;
  await server.start();
  const installation = await askForInstallation(server);
  const folder = installation && (await askForFolder(id));
  if (!folder) return;

  const params = { uri: folder.toString(), id, name, build: tool.build, platform: installation.path };
  const result = (await server.request('jsr198/newExtension', params)) ?? {
    problem: 'The extension could not be created. Run "JSR-198: Show Log" to see why.',
  };
  if ('problem' in result) void vscode.window.showErrorMessage(plainMessage(result.problem));
  else if (isWorkspaceFolder(folder)) await reveal(result.manifest);
  // Its tasks and settings count only at the root of a workspace folder.
  else
    await vscode.commands.executeCommand('vscode.openFolder', folder, {
      forceNewWindow: vscode.workspace.workspaceFolders !== undefined,
    });
}

const asMessage = (problem: string | undefined) => problem && plainMessage(problem);

const isWorkspaceFolder = (folder: vscode.Uri): boolean =>
  vscode.workspace.workspaceFolders?.some(({ uri }) => uri.toString() === folder.toString()) ?? false;

/** Undefined if the user cancels. */
async function askForInstallation(server: Server): Promise<{ path?: string } | undefined> {
  const found = (await server.request('jsr198/findPlatforms', undefined)) ?? [];
  const other = { label: 'Another folder…' };
  const items: (vscode.QuickPickItem & { path?: string })[] = [
    ...found.map(({ name, path }) => ({ label: plainLabel(name), description: plainLabel(path), path })),
    other,
    { label: 'Decide later', description: 'The README of the project says where to set it' },
  ];
  const placeHolder = 'The installation to compile and check against';
  const picked = await vscode.window.showQuickPick(items, { ...step(4), placeHolder });
  if (picked !== other) return picked;
  return (await browseForPlatform(server, placeHolder)) ?? askForInstallation(server);
}

async function askForFolder(id: string): Promise<vscode.Uri | undefined> {
  const places = await Promise.all(
    (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => placeIn(uri, id)),
  );
  const items = places.map((uri) => ({
    label: isWorkspaceFolder(uri) ? 'This folder' : 'A new folder',
    description: plainLabel(uri.fsPath),
    uri,
  }));
  const picked = await vscode.window.showQuickPick([...items, { label: 'Elsewhere…', uri: undefined }], {
    ...step(5),
    placeHolder: 'Where to create the extension',
  });
  if (!picked || picked.uri) return picked?.uri;
  const [chosen] =
    (await vscode.window.showOpenDialog({
      title: 'Choose an empty folder, or a parent for the new folder',
      canSelectFolders: true,
      canSelectFiles: false,
    })) ?? [];
  return chosen && placeIn(chosen, id);
}

/** The folder itself if it is empty, but for hidden entries such as `.git`. Otherwise a new one in it. */
async function placeIn(folder: vscode.Uri, id: string): Promise<vscode.Uri> {
  const entries = await vscode.workspace.fs.readDirectory(folder).then(undefined, () => []);
  const isEmpty = entries.every(([name]) => name.startsWith('.'));
  return isEmpty ? folder : vscode.Uri.joinPath(folder, id.slice(id.lastIndexOf('.') + 1));
}
