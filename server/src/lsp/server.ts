// The life of the connection: before `initialize`, in between, and after `shutdown`.
import * as lsp from 'vscode-languageserver/node';
import { PRODUCT } from '../host/product.js';
import { capabilitiesFor, profileOf } from './capabilities.js';
import type { Session } from './session.js';

/** The library picks the transport from the arguments, and exits when the client's process or stream ends. */
export function startServer(): void {
  const connection = lsp.createConnection(lsp.ProposedFeatures.all);
  let parameters: lsp.InitializeParams | undefined;
  let session: Promise<Session> | undefined;
  let isShutDown = false;

  /** The engine is loaded on first need, so that `initialize` is answered at once. */
  const sessionIfRunning = (): Promise<Session> | undefined => {
    const given = parameters;
    if (!given || isShutDown) return undefined;
    session ??= import('./session.js').then(
      ({ Session }) => new Session(connection, profileOf(given), given),
    );
    return session;
  };
  const notifySession = (act: (session: Session) => unknown) =>
    void sessionIfRunning()?.then(async (running) => {
      try {
        await act(running);
      } catch (error) {
        running.messages.failure(error);
      }
    });
  const notRunning = () =>
    isShutDown
      ? new lsp.ResponseError(lsp.ErrorCodes.InvalidRequest, 'The server is shut down.')
      : new lsp.ResponseError(lsp.ErrorCodes.ServerNotInitialized, 'The server is not initialized.');

  connection.onInitialize((params) => {
    if (parameters)
      throw new lsp.ResponseError(lsp.ErrorCodes.InvalidRequest, 'The server is already initialized.');
    parameters = params;
    return { capabilities: capabilitiesFor(profileOf(params)), serverInfo: PRODUCT };
  });
  connection.onInitialized(() => {
    // Not before now, since the library installs a handler of its own during `initialize`.
    connection.onNotification(lsp.DidChangeWorkspaceFoldersNotification.type, ({ event }) =>
      notifySession((running) => running.changeFolders(event)),
    );
    void sessionIfRunning();
  });
  connection.onShutdown(() => {
    if (!parameters || isShutDown) throw notRunning();
    isShutDown = true;
  });
  // The library takes even a refused `shutdown` for a reason to exit with 0.
  connection.onExit(() => process.exit(isShutDown ? 0 : 1));

  connection.onDidOpenTextDocument(({ textDocument }) =>
    notifySession((running) => running.open(textDocument)),
  );
  connection.onDidChangeTextDocument((params) => notifySession((running) => running.change(params)));
  connection.onDidCloseTextDocument(({ textDocument }) =>
    notifySession((running) => running.close(textDocument.uri)),
  );
  connection.onDidSaveTextDocument(({ textDocument }) =>
    notifySession((running) => running.fileChanged(textDocument.uri)),
  );
  connection.onDidChangeWatchedFiles(({ changes }) =>
    notifySession((running) => changes.forEach(({ uri }) => running.fileChanged(uri))),
  );
  connection.onDidChangeConfiguration(({ settings }) =>
    notifySession((running) => running.reconfigure(settings)),
  );
  connection.workspace.onDidRenameFiles((params) => notifySession((running) => running.filesRenamed(params)));
  connection.onRequest(async (method, params, token) => {
    const running = await sessionIfRunning();
    if (!running) throw notRunning();
    return running.answer(method, params, token);
  });

  // A fault of ours costs one answer, never the session.
  const survive = (error: unknown) =>
    void process.stderr.write(`${error instanceof Error ? error.stack : String(error)}\n`);
  process.on('uncaughtException', survive).on('unhandledRejection', survive);
  // With the client gone, there is nobody to tell.
  process.stderr.on('error', () => undefined);
  connection.listen();
}
