// Edits and fixes in the forms that a client can take.
import * as lsp from 'vscode-languageserver/node';
import type { Diagnostic } from '../diagnostics/finding.js';
import { inTextOrder, type Edit } from '../features/edits.js';
import type { Fix } from '../features/fixes/fix.js';
import type { Renaming } from '../features/rename/index.js';
import { APPLY_COMMAND, OPEN_COMMAND, type ClientProfile } from './capabilities.js';
import { toDiagnostic, toRange } from './convert.js';
import type { Uris } from './uris.js';

const STRINGS = 'strings';
const STRINGS_ANNOTATION: lsp.ChangeAnnotation = {
  label: 'Strings in code',
  description: 'Select the strings that should be renamed too.',
  needsConfirmation: true,
};

const toTextEdit = ({ location, text }: Edit): lsp.TextEdit => ({ range: toRange(location), newText: text });

function toChanges(uris: Uris, edits: readonly Edit[], convert = toTextEdit): Record<string, lsp.TextEdit[]> {
  const changes: Record<string, lsp.TextEdit[]> = {};
  for (const edit of inTextOrder(edits))
    (changes[uris.spellingOf(edit.location.file.uri)] ??= []).push(convert(edit));
  return changes;
}

const toDocumentEdits = (changes: Record<string, lsp.TextEdit[]>): lsp.TextDocumentEdit[] =>
  Object.entries(changes).map(([uri, edits]) => lsp.TextDocumentEdit.create({ uri, version: null }, edits));

export const toWorkspaceEdit = (uris: Uris, edits: readonly Edit[]): lsp.WorkspaceEdit => ({
  changes: toChanges(uris, edits),
});

export function toRenameEdit(uris: Uris, { edits, proposals }: Renaming): lsp.WorkspaceEdit {
  if (proposals.length === 0) return toWorkspaceEdit(uris, edits);
  const annotated = (edit: Edit): lsp.AnnotatedTextEdit => ({ ...toTextEdit(edit), annotationId: STRINGS });
  return {
    documentChanges: toDocumentEdits({ ...toChanges(uris, edits), ...toChanges(uris, proposals, annotated) }),
    changeAnnotations: { [STRINGS]: STRINGS_ANNOTATION },
  };
}

export const canTake = (client: ClientProfile, { creates }: Fix): boolean =>
  (client.hasCodeActionLiterals || client.takesFixCommands) && (!creates || client.createsFiles);

export function toCodeAction(
  uris: Uris,
  fix: Fix,
  diagnostic: Diagnostic | undefined,
  client: ClientProfile,
): lsp.CodeAction | lsp.Command {
  const { title, creates } = fix;
  const edit = toFixEdit(uris, fix);
  const toOpen = creates && client.showsDocuments ? [uris.spellingOf(creates.uri)] : [];
  if (!client.hasCodeActionLiterals) return { title, command: APPLY_COMMAND, arguments: [edit, ...toOpen] };
  const diagnostics = diagnostic && [toDiagnostic(uris, diagnostic, client)];
  // A client runs the command after it has made the edit.
  const command = toOpen.length > 0 ? { title, command: OPEN_COMMAND, arguments: toOpen } : undefined;
  return { title, kind: lsp.CodeActionKind.QuickFix, diagnostics, edit, command };
}

function toFixEdit(uris: Uris, { edits, creates }: Fix): lsp.WorkspaceEdit {
  if (!creates) return toWorkspaceEdit(uris, edits);
  const uri = uris.spellingOf(creates.uri);
  const content = lsp.TextEdit.insert({ line: 0, character: 0 }, creates.text);
  return {
    documentChanges: [
      lsp.CreateFile.create(uri),
      ...toDocumentEdits({ [uri]: [content], ...toChanges(uris, edits) }),
    ],
  };
}
