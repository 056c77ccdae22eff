import * as vscode from 'vscode';
import type { Range } from '../../shared/src/reports.js';

/** Labels read `$(name)` as an icon. */
export const plainLabel = (text: string): string => text.replaceAll('$(', '\\$(');

/** An extension from a snapshot has its place there as a fragment. */
export const toEditorUri = (uri: string): vscode.Uri => vscode.Uri.parse(uri).with({ fragment: '' });

export async function reveal(uri: string, range?: Range, viewColumn?: vscode.ViewColumn): Promise<void> {
  const selection =
    range && new vscode.Range(range.start.line, range.start.character, range.end.line, range.end.character);
  await vscode.window.showTextDocument(toEditorUri(uri), { selection, viewColumn });
}
