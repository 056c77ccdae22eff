// Writes a chosen installation into `jsr198.json`, so that the editor and the command line agree.
import { applyEdits, modify, parse, type ParseError } from 'jsonc-parser';
import { homedir } from 'node:os';
import { isAbsolute, relative } from 'node:path';
import * as vscode from 'vscode';
import { SETTINGS_FILE, SETTINGS_SECTION } from '../../shared/src/settings.js';
import { plainMessage } from './ui.js';

const KEY = 'platforms';

export async function savePlatform(path: string): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  const folder =
    (editor && vscode.workspace.getWorkspaceFolder(editor.document.uri)) ??
    vscode.workspace.workspaceFolders?.[0];
  const settings = vscode.workspace.getConfiguration(SETTINGS_SECTION, folder);
  const inEditor = settings.get<string[]>(KEY, []);
  if (!folder) {
    const list = await listWith(path, inEditor);
    if (list) await settings.update(KEY, list, vscode.ConfigurationTarget.Global);
    return;
  }

  const uri = await settingsFileOf(folder.uri);
  const document = (await exists(uri)) ? await vscode.workspace.openTextDocument(uri) : undefined;
  const text = document?.getText() ?? '{}\n';
  const inFile = platformsIn(text);
  if (!inFile) {
    void vscode.window.showErrorMessage(
      plainMessage(
        `The installation was not saved, because ${SETTINGS_FILE} has an error. Correct it first.`,
      ),
    );
    await vscode.window.showTextDocument(uri);
    return;
  }
  const list = await listWith(portable(path), [...new Set([...inFile, ...inEditor])]);
  if (!list) return;
  const formattingOptions = { insertSpaces: true, tabSize: 2, keepLines: true };
  await write(uri, document, applyEdits(text, modify(text, [KEY], list, { formattingOptions })));
  await removeOverride(settings);
}

/** Undefined if the user cancels. */
async function listWith(path: string, known: readonly string[]): Promise<string[] | undefined> {
  const others = known.filter((other) => portable(other) !== portable(path));
  if (others.length === 0) return [path];
  const [instead, besides] = ['Use it instead of the others', 'Check against it as well'];
  const answer = await vscode.window.showQuickPick([instead, besides], {
    title: `Already set: ${others.join(', ')}`,
  });
  if (answer === undefined) return undefined;
  return answer === instead ? [path] : [...others, path];
}

/** The file is shared, so it should not name one user's home folder. */
function portable(path: string): string {
  const inHome = isAbsolute(path) ? relative(homedir(), path) : '';
  return inHome === '' || inHome.startsWith('..') || isAbsolute(inHome)
    ? path
    : `~/${inHome.replaceAll('\\', '/')}`;
}

/** The one that the server reads: the folder's own, or else the nearest above it in the same repository. */
async function settingsFileOf(folder: vscode.Uri): Promise<vscode.Uri> {
  for (let place = folder; ; place = vscode.Uri.joinPath(place, '..')) {
    const file = vscode.Uri.joinPath(place, SETTINGS_FILE);
    if (await exists(file)) return file;
    const isTop = vscode.Uri.joinPath(place, '..').path === place.path;
    if (isTop || (await exists(vscode.Uri.joinPath(place, '.git'))))
      return vscode.Uri.joinPath(folder, SETTINGS_FILE);
  }
}

const exists = (uri: vscode.Uri): Thenable<boolean> =>
  vscode.workspace.fs.stat(uri).then(
    () => true,
    () => false,
  );

/** Undefined if an edit could lose something. */
function platformsIn(text: string): string[] | undefined {
  const errors: ParseError[] = [];
  const settings: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true }) ?? {};
  if (errors.length > 0 || typeof settings !== 'object' || Array.isArray(settings)) return undefined;
  const list = (settings as Record<string, unknown>)[KEY] ?? [];
  return Array.isArray(list) && list.every((item) => typeof item === 'string') ? list : undefined;
}

async function write(
  uri: vscode.Uri,
  document: vscode.TextDocument | undefined,
  text: string,
): Promise<void> {
  if (!document) return vscode.workspace.fs.writeFile(uri, new TextEncoder().encode(text));
  const edit = new vscode.WorkspaceEdit();
  edit.replace(uri, document.validateRange(new vscode.Range(0, 0, document.lineCount, 0)), text);
  await vscode.workspace.applyEdit(edit);
  await document.save();
}

/** The editor's own list would replace that of the file. The user's holds for other projects too, so it stays. */
async function removeOverride(settings: vscode.WorkspaceConfiguration): Promise<void> {
  const { workspaceValue, globalValue } = settings.inspect<string[]>(KEY) ?? {};
  if (workspaceValue) await settings.update(KEY, undefined, vscode.ConfigurationTarget.Workspace);
  if (vscode.workspace.workspaceFile && settings.inspect(KEY)?.workspaceFolderValue)
    await settings.update(KEY, undefined, vscode.ConfigurationTarget.WorkspaceFolder);
  if (!globalValue?.length) return;
  const open = 'Open the Setting';
  const warning = `Saved in ${SETTINGS_FILE}, but the editor still uses your user setting jsr198.platforms. Remove that setting to use the file.`;
  if ((await vscode.window.showWarningMessage(warning, open)) === open)
    await vscode.commands.executeCommand('workbench.action.openSettings', 'jsr198.platforms');
}
