import { MessageType, type RenameFilesParams, type WorkspaceEdit } from 'vscode-languageserver/node';
import type { RequestContext } from './request-context.js';
import { toWorkspaceEdit } from './workspace-edits.js';

/** The client makes the edit first, and then moves the files. */
export function willRenameFiles(session: RequestContext, params: RenameFilesParams): WorkspaceEdit | null {
  const { analysis, messages, renames, uris } = session;
  renames.before(params);
  // Half an index may have places in texts that have changed since.
  if (!session.isIndexed) {
    messages.show(
      'The workspace is still being read, so extension.xml was not updated for this move. See Problems for names that you need to change.',
    );
    return null;
  }
  const moves = params.files.map(({ oldUri, newUri }) => ({
    from: uris.keyOf(oldUri),
    to: uris.keyOf(newUri),
  }));
  const { edits, notices, reminders } = analysis.followMoves(moves);
  for (const notice of notices) messages.show(notice);
  for (const reminder of reminders) messages.show(reminder, MessageType.Info);
  return edits.length > 0 ? toWorkspaceEdit(uris, edits) : null;
}
