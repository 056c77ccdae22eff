// One handler for each request. Each says how fresh the workspace must be, and converts the answer.
import * as lsp from 'vscode-languageserver/node';
import type { CustomMethod, ParamsOf, ResultOf } from '../../../shared/src/protocol.js';
import { reportClassPath } from '../host/class-path-report.js';
import { findPlatforms, inspectPlatform } from '../host/find-platforms.js';
import { reportRegistry } from '../model/report.js';
import { belongsToWorkspace } from '../workspace/coverage.js';
import { APPLY_COMMAND, EXPLAIN_COMMAND, OPEN_COMMAND } from './capabilities.js';
import { checkRelease } from './check-release.js';
import {
  flatten,
  toCompletionList,
  toLocation,
  toMarkupContent,
  toRange,
  toSymbolKind,
  toSymbolTree,
} from './convert.js';
import { willRenameFiles } from './file-moves.js';
import { newExtension } from './new-extension.js';
import type { RequestContext } from './request-context.js';
import type { Goal } from './scheduler.js';
import { canTake, toCodeAction, toRenameEdit } from './workspace-edits.js';

interface Freshness {
  readonly goal: Goal;
  /** How long to wait for it. */
  readonly patienceMs?: number;
}

const INDEXED: Freshness = { goal: 'indexed' };
const CHECKED: Freshness = { goal: 'checked' };
/** While the user waits at the cursor, a partial answer soon is better than a whole one late. */
const AT_CURSOR: Freshness = { goal: 'indexed', patienceMs: 750 };
/** The editor holds the move back until we answer. */
const BEFORE_MOVE: Freshness = { goal: 'indexed', patienceMs: 10_000 };

interface Handler extends Freshness {
  answer(session: RequestContext, params: unknown): unknown;
}

type Row = readonly [method: string, handler: Handler];
type RequestType<Params, Result> = lsp.RequestType<Params, Result, unknown>;

function on<Params, Result>(
  { method }: RequestType<Params, Result>,
  freshness: Freshness,
  answer: (session: RequestContext, params: Params) => Result | Promise<Result>,
): Row {
  return [method, { ...freshness, answer }];
}

function inDocument<Params extends { textDocument: lsp.TextDocumentIdentifier }, Result>(
  { method }: RequestType<Params, Result>,
  freshness: Freshness,
  answerIn: (session: RequestContext, uri: string, params: Params) => Result | undefined,
): Row {
  const answer = (session: RequestContext, params: Params) =>
    answerIn(session, keyIn(session, params.textDocument), params) ?? null;
  return [method, { ...freshness, answer }];
}

function custom<Method extends CustomMethod>(
  method: Method,
  freshness: Freshness,
  answer: (session: RequestContext, params: ParamsOf<Method>) => ResultOf<Method> | Promise<ResultOf<Method>>,
): Row {
  return [method, { ...freshness, answer }];
}

export const HANDLERS: ReadonlyMap<string, Handler> = new Map([
  inDocument(lsp.HoverRequest.type, AT_CURSOR, ({ analysis, client, uris, isIndexed }, uri, { position }) => {
    const hover = analysis.hover(uri, position);
    if (!hover) return undefined;
    // Half an index would call a dependency missing that is yet to be read.
    const blocks = isIndexed ? hover.blocks : [['The workspace is still being read. Try again in a moment.']];
    return { contents: toMarkupContent(uris, blocks, client), range: toRange(hover.location) };
  }),
  inDocument(lsp.CompletionRequest.type, AT_CURSOR, ({ analysis, client }, uri, { position, context }) => {
    const completion = analysis.completion(uri, position, context?.triggerCharacter);
    return completion && toCompletionList(completion, position, client.hasSnippets, client.completesOneLine);
  }),
  inDocument(lsp.DefinitionRequest.type, INDEXED, ({ analysis, uris }, uri, { position }) =>
    analysis.definitions(uri, position).map((location) => toLocation(uris, location)),
  ),
  inDocument(lsp.ReferencesRequest.type, INDEXED, ({ analysis, uris }, uri, { position, context }) =>
    analysis
      .references(uri, position, context.includeDeclaration)
      .map((location) => toLocation(uris, location)),
  ),
  inDocument(lsp.PrepareRenameRequest.type, INDEXED, ({ analysis }, uri, { position }) => {
    const subject = analysis.prepareRename(uri, position);
    return subject && { range: toRange(subject.location), placeholder: subject.mention.name };
  }),
  inDocument(
    lsp.RenameRequest.type,
    INDEXED,
    ({ analysis, client, uris, messages }, uri, { position, newName }) => {
      const renaming = analysis.rename(uri, position, newName, { canConfirm: client.confirmsEdits });
      renaming?.notices.forEach((notice) => messages.show(notice));
      return renaming && toRenameEdit(uris, renaming);
    },
  ),
  inDocument(
    lsp.CodeActionRequest.type,
    CHECKED,
    ({ analysis, client, uris }, uri, { range, context: { only } }) => {
      if (only && !only.some((kind) => lsp.CodeActionKind.QuickFix.startsWith(kind))) return [];
      return analysis
        .fixes(uri, range)
        .flatMap(({ diagnostic, fixes }) =>
          fixes
            .filter((fix) => canTake(client, fix))
            .map((fix) => toCodeAction(uris, fix, diagnostic, client)),
        );
    },
  ),
  inDocument(lsp.DocumentSymbolRequest.type, AT_CURSOR, ({ analysis, client }, uri, { textDocument }) => {
    const outline = analysis.outline(uri);
    if (!outline) return undefined;
    const tree = toSymbolTree(outline.file, outline.result, client.outlineKinds);
    return client.hasSymbolTree ? tree : flatten(textDocument.uri, tree);
  }),
  inDocument(lsp.InlayHintRequest.type, INDEXED, ({ analysis }, uri, { range }) => {
    const hints = analysis.inlayHints(uri);
    if (!hints) return undefined;
    const { file, result } = hints;
    return result
      .filter(({ offset }) => file.offsetAt(range.start) <= offset && offset <= file.offsetAt(range.end))
      .map(({ offset, label }) => ({ position: file.positionAt(offset), label, paddingLeft: true }));
  }),
  inDocument(lsp.CodeLensRequest.type, INDEXED, ({ analysis }, uri) => {
    const lens = analysis.codeLens(uri);
    if (!lens) return undefined;
    const command = { title: lens.title, command: EXPLAIN_COMMAND, arguments: [uri] };
    return [{ range: toRange(lens.location), command }];
  }),
  inDocument(lsp.DocumentDiagnosticRequest.type, CHECKED, ({ diagnostics }, uri, { previousResultId }) =>
    diagnostics.reportFor(uri, previousResultId),
  ),

  on(lsp.WorkspaceDiagnosticRequest.type, CHECKED, (session, { previousResultIds }) => ({
    items: session.diagnostics.reportAll(previousResultIds, (uri) => session.versionOf(uri)),
  })),
  on(lsp.WorkspaceSymbolRequest.type, INDEXED, ({ analysis, client, uris }, { query }) =>
    analysis.symbols(query).map(({ name, kind, container, location }) => ({
      name,
      kind: toSymbolKind(kind, client.workspaceSymbolKinds),
      containerName: container,
      location: toLocation(uris, location),
    })),
  ),
  on(lsp.ExecuteCommandRequest.type, INDEXED, executeCommand),
  on(lsp.WillRenameFilesRequest.type, BEFORE_MOVE, willRenameFiles),

  custom('jsr198/checkRelease', INDEXED, (session, params) => checkRelease(session, keyIn(session, params))),
  custom('jsr198/classPath', INDEXED, (session, params) =>
    reportClassPath(session.workspace.model, keyIn(session, params)),
  ),
  custom('jsr198/newExtension', INDEXED, (session, params) => newExtension(keyIn(session, params), params)),
  custom('jsr198/findPlatforms', INDEXED, ({ workspace }) => findPlatforms(workspace)),
  custom('jsr198/inspectPlatform', INDEXED, (session, params) => inspectPlatform(keyIn(session, params))),
  custom('jsr198/registry', CHECKED, ({ workspace }) => reportRegistry(workspace.model)),
  custom('jsr198/nodeType', INDEXED, (session, params) =>
    session.analysis.nodeType(keyIn(session, params), params.explain ?? false),
  ),
  custom(
    'jsr198/content',
    INDEXED,
    (session, params) => session.analysis.jarEntryText(keyIn(session, params)) ?? null,
  ),
]);

async function executeCommand(
  session: RequestContext,
  { command, arguments: args }: lsp.ExecuteCommandParams,
): Promise<null> {
  const { connection, client, analysis, messages } = session;
  const [argument, newFile] = (args ?? []) as unknown[];
  if (command === APPLY_COMMAND && client.takesFixCommands && lsp.WorkspaceEdit.is(argument)) {
    const { applied } = await connection.workspace.applyEdit(argument);
    if (applied && newFile !== undefined) await showFile(session, newFile);
  } else if (command === OPEN_COMMAND) {
    await showFile(session, argument);
  } else if (command === EXPLAIN_COMMAND) {
    messages.show(analysis.explain(keyIn(session, { uri: argument })), lsp.MessageType.Info);
  } else {
    throw new lsp.ResponseError(lsp.ErrorCodes.InvalidParams, `There is no command "${command}".`);
  }
  return null;
}

async function showFile(session: RequestContext, uri: unknown): Promise<void> {
  const { connection, client, uris, workspace } = session;
  const key = keyIn(session, { uri });
  if (client.showsDocuments && belongsToWorkspace(workspace, key))
    await connection.window.showDocument({ uri: uris.spellingOf(key), takeFocus: true });
}

function keyIn({ uris }: RequestContext, document: { uri: unknown } | undefined): string {
  if (typeof document?.uri !== 'string')
    throw new lsp.ResponseError(lsp.ErrorCodes.InvalidParams, 'The request needs a "uri".');
  return uris.keyOf(document.uri);
}
