// Other products also have an extension.xml, and their users should not pay for a process.
import * as vscode from 'vscode';
import { SETTINGS_FILE } from '../../shared/src/settings.js';

const MANIFESTS = '**/[Ee][Xx][Tt][Ee][Nn][Ss][Ii][Oo][Nn].[Xx][Mm][Ll]';
const MAX_FILES_TRIED = 100;

/** Dropping zero bytes is enough to read these marks in UTF-16. */
const hasMarks = (text: string): boolean => /jcp\.org\/jsr\/198|esdk-version/.test(text.replaceAll('\0', ''));

export function startWhenNeeded(start: () => void): vscode.Disposable {
  const consider = (document: vscode.TextDocument): void => {
    if (document.uri.scheme !== 'file' || !/\/extension\.xml$/i.test(document.uri.path)) return;
    // An empty one may be about to become a manifest.
    if (document.getText().trim() === '' || hasMarks(document.getText())) start();
  };
  vscode.workspace.textDocuments.forEach(consider);
  void hasProject().then((isFound) => isFound && start());
  return vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument(consider),
    vscode.workspace.onDidSaveTextDocument(consider),
  );
}

async function hasProject(): Promise<boolean> {
  if ((await vscode.workspace.findFiles(SETTINGS_FILE, undefined, 1)).length > 0) return true;
  for (const uri of await vscode.workspace.findFiles(MANIFESTS, '**/node_modules/**', MAX_FILES_TRIED)) {
    const bytes = await vscode.workspace.fs.readFile(uri).then(undefined, () => new Uint8Array());
    if (hasMarks(new TextDecoder().decode(bytes))) return true;
  }
  return false;
}
