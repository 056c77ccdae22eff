import * as vscode from 'vscode';
import type { Range } from '../../shared/src/reports.js';

/** Labels read `$(name)` as an icon. */
export const plainLabel = (text: string): string => text.replaceAll('$(', '\\$(');

/** An extension from a snapshot has its place there as a fragment. */
export const toEditorUri = (uri: string): vscode.Uri => vscode.Uri.parse(uri).with({ fragment: '' });

/** Messages read `[text](target)` as a link. */
export const plainMessage = (text: string): string => text.replaceAll('](', '] (');

export const toRange = ({ start, end }: Range): vscode.Range =>
  new vscode.Range(start.line, start.character, end.line, end.character);

export async function reveal(uri: string, range?: Range, viewColumn?: vscode.ViewColumn): Promise<void> {
  const selection = range && toRange(range);
  await vscode.window.showTextDocument(toEditorUri(uri), { selection, viewColumn });
}
