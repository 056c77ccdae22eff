// One handler for each request. Each says how fresh the workspace must be, and converts the answer.
import * as lsp from 'vscode-languageserver/node';
import type { CustomMethod, ParamsOf, ResultOf } from '../../../shared/src/protocol.js';
import { toMarkdown, toPlainText } from '../features/markup.js';
import { RenameRefusal } from '../features/rename/index.js';
import { findPlatforms, inspectPlatform } from '../host/find-platforms.js';
import { reportRegistry } from '../model/report.js';
import { escapePath } from '../uri/parts.js';
import { APPLY_COMMAND, EXPLAIN_COMMAND } from './capabilities.js';
import { checkRelease } from './check-release.js';
import {
  flatten,
  toCompletionList,
  toDiagnostic,
  toFixEdit,
  toLocation,
  toRange,
  toSymbolKind,
  toSymbolTree,
  toWorkspaceEdit,
} from './convert.js';
import type { Goal } from './scheduler.js';
import type { Session } from './session.js';

/** While the user waits at the cursor, a partial answer soon is better than a whole one late. */
const CURSOR_PATIENCE_MS = 750;

export function handleRequests(connection: lsp.Connection, currentSession: () => Session): void {
  const when =
    <Params, Result>(goal: Goal, answer: (session: Session, params: Params) => Result, patienceMs?: number) =>
    async (params: Params, token: lsp.CancellationToken): Promise<Result> => {
      const session = currentSession();
      await session.reach(goal, token, patienceMs);
      try {
        return answer(session, params);
      } catch (error) {
        if (error instanceof RenameRefusal)
          throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, error.message);
        session.messages.failure(error);
        throw error;
      }
    };
  const inDocument = <Params extends { textDocument: lsp.TextDocumentIdentifier }, Result>(
    goal: Goal,
    answer: (session: Session, uri: string, params: Params) => Result | undefined,
    patienceMs?: number,
  ) =>
    when(
      goal,
      (session, params: Params) => answer(session, keyIn(session, params.textDocument), params) ?? null,
      patienceMs,
    );
  const custom = <Method extends CustomMethod>(
    method: Method,
    goal: Goal,
    answer: (session: Session, params: ParamsOf<Method>) => ResultOf<Method> | Promise<ResultOf<Method>>,
  ) =>
    connection.onRequest(method, (...args: unknown[]) =>
      when(goal, answer)(args[0] as ParamsOf<Method>, args.at(-1) as lsp.CancellationToken),
    );

  connection.onHover(
    inDocument(
      'indexed',
      ({ analysis, client, uris, isIndexed }, uri, { position }) => {
        const found = analysis.hover(uri, position);
        // Half an index would call a dependency missing that is yet to be read.
        const hover =
          found && !isIndexed ? { ...found, blocks: [['The workspace is still being indexed.']] } : found;
        const contents: lsp.MarkupContent | undefined =
          hover &&
          (client.prefersMarkdown
            ? {
                kind: 'markdown',
                value: toMarkdown(hover.blocks, (target) =>
                  uris.openable(target).replace(/[()<>\s]/g, escapePath),
                ),
              }
            : { kind: 'plaintext', value: toPlainText(hover.blocks) });
        return hover && contents && { contents, range: toRange(hover.location) };
      },
      CURSOR_PATIENCE_MS,
    ),
  );
  connection.onCompletion(
    inDocument(
      'indexed',
      ({ analysis, client }, uri, { position, context }) => {
        const completion = analysis.completion(uri, position, context?.triggerCharacter);
        return completion && toCompletionList(completion, position, client.hasSnippets);
      },
      CURSOR_PATIENCE_MS,
    ),
  );
  connection.onDefinition(
    inDocument('indexed', ({ analysis, uris }, uri, { position }) =>
      analysis.definitions(uri, position).map((location) => toLocation(uris, location)),
    ),
  );
  connection.onReferences(
    inDocument('indexed', ({ analysis, uris }, uri, { position, context }) =>
      analysis
        .references(uri, position, context.includeDeclaration)
        .map((location) => toLocation(uris, location)),
    ),
  );
  connection.onPrepareRename(
    inDocument('indexed', ({ analysis }, uri, { position }) => {
      const subject = analysis.prepareRename(uri, position);
      return subject && { range: toRange(subject.location), placeholder: subject.mention.name };
    }),
  );
  connection.onRenameRequest(
    inDocument('indexed', ({ analysis, uris, messages }, uri, { position, newName }) => {
      const renaming = analysis.rename(uri, position, newName);
      renaming?.notices.forEach((notice) => messages.show(notice));
      return renaming && toWorkspaceEdit(uris, renaming.edits);
    }),
  );
  connection.onCodeAction(
    inDocument('checked', ({ analysis, client, uris }, uri, { range, context: { only } }) => {
      if (only && !only.some((kind) => lsp.CodeActionKind.QuickFix.startsWith(kind))) return [];
      return analysis.fixes(uri, range).flatMap(({ diagnostic, fixes }) =>
        fixes
          .filter(({ creates }) => !creates || client.createsFiles)
          .map((fix): lsp.CodeAction | lsp.Command => {
            const { title } = fix;
            const edit = toFixEdit(uris, fix);
            if (!client.hasCodeActionLiterals) return { title, command: APPLY_COMMAND, arguments: [edit] };
            return {
              title,
              kind: lsp.CodeActionKind.QuickFix,
              diagnostics: diagnostic && [toDiagnostic(uris, diagnostic, client)],
              edit,
            };
          }),
      );
    }),
  );
  connection.onDocumentSymbol(
    inDocument(
      'indexed',
      ({ analysis, client }, uri, { textDocument }) => {
        const outline = analysis.outline(uri);
        const tree = outline && toSymbolTree(outline.file, outline.result);
        return !tree || client.hasSymbolTree ? tree : flatten(textDocument.uri, tree);
      },
      CURSOR_PATIENCE_MS,
    ),
  );
  connection.onWorkspaceSymbol(
    when('indexed', ({ analysis, uris }, { query }) =>
      analysis.symbols(query).map(({ name, kind, container, location }) => ({
        name,
        kind: toSymbolKind(kind),
        containerName: container,
        location: toLocation(uris, location),
      })),
    ),
  );
  connection.languages.inlayHint.on(
    inDocument('indexed', ({ analysis }, uri, { range }) => {
      const { file, result: hints = [] } = analysis.inlayHints(uri) ?? {};
      return (
        file &&
        hints
          .filter(({ offset }) => file.offsetAt(range.start) <= offset && offset <= file.offsetAt(range.end))
          .map(({ offset, label }) => ({ position: file.positionAt(offset), label, paddingLeft: true }))
      );
    }),
  );
  connection.onCodeLens(
    inDocument('indexed', ({ analysis }, uri) => {
      const lens = analysis.codeLens(uri);
      return (
        lens && [
          {
            range: toRange(lens.location),
            command: { title: lens.title, command: EXPLAIN_COMMAND, arguments: [uri] },
          },
        ]
      );
    }),
  );
  connection.onExecuteCommand(
    when('indexed', (session, { command, arguments: args }) => {
      const argument: unknown = args?.[0];
      if (command === APPLY_COMMAND && lsp.WorkspaceEdit.is(argument))
        return connection.workspace.applyEdit(argument).then(() => null);
      if (command !== EXPLAIN_COMMAND)
        throw new lsp.ResponseError(lsp.ErrorCodes.InvalidParams, `There is no command "${command}".`);
      session.messages.show(
        session.analysis.explain(keyIn(session, { uri: argument })),
        lsp.MessageType.Info,
      );
      return null;
    }),
  );
  connection.languages.diagnostics.on(
    when('checked', (session, { textDocument, previousResultId }) =>
      session.diagnostics.reportFor(keyIn(session, textDocument), previousResultId),
    ),
  );
  connection.languages.diagnostics.onWorkspace(
    when('checked', (session, { previousResultIds }) => ({
      items: session.diagnostics.reportAll(previousResultIds, (uri) => session.versionOf(uri)),
    })),
  );

  // A client may tell of a rename before, after, or both.
  let announced = new Set<string>();
  const warnOfRenames = (session: Session, { files }: lsp.RenameFilesParams): string[] =>
    files.flatMap(({ oldUri, newUri }) => {
      const warning = session.analysis.renameWarning(session.uris.keyOf(oldUri), session.uris.keyOf(newUri));
      if (warning && !announced.delete(warning)) session.messages.show(warning);
      return warning ?? [];
    });
  connection.workspace.onWillRenameFiles(
    when(
      'indexed',
      (session, params) => {
        announced.clear();
        announced = new Set(warnOfRenames(session, params));
        return null;
      },
      CURSOR_PATIENCE_MS,
    ),
  );
  connection.workspace.onDidRenameFiles(
    (params) =>
      void when('indexed', warnOfRenames)(params, lsp.CancellationToken.None).catch(() => undefined),
  );

  custom('jsr198/checkRelease', 'indexed', (session, params) =>
    checkRelease(session, keyIn(session, params)),
  );
  custom('jsr198/findPlatforms', 'indexed', ({ workspace }) => findPlatforms(workspace));
  custom('jsr198/inspectPlatform', 'indexed', (session, params) => inspectPlatform(keyIn(session, params)));
  custom('jsr198/registry', 'checked', ({ workspace }) => reportRegistry(workspace.model));
  custom('jsr198/nodeType', 'indexed', (session, params) =>
    session.analysis.nodeType(keyIn(session, params), params.explain ?? false),
  );
  custom(
    'jsr198/content',
    'indexed',
    (session, params) => session.analysis.jarEntryText(keyIn(session, params)) ?? null,
  );
}

function keyIn({ uris }: Session, document: { uri: unknown } | undefined): string {
  if (typeof document?.uri !== 'string')
    throw new lsp.ResponseError(lsp.ErrorCodes.InvalidParams, 'The request needs a "uri".');
  return uris.keyOf(document.uri);
}
