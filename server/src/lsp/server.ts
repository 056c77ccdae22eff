// The life of the connection: before `initialize`, in between, and after `shutdown`.
import * as lsp from 'vscode-languageserver/node';
import { PRODUCT } from '../host/product.js';
import { capabilitiesFor, profileOf } from './capabilities.js';
import { handleRequests } from './requests.js';
import { Session } from './session.js';

/** The library picks the transport from the arguments, and exits when the client's process or stream ends. */
export function startServer(): void {
  const connection = lsp.createConnection(lsp.ProposedFeatures.all);
  let parameters: lsp.InitializeParams | undefined;
  let session: Session | undefined;
  let isShutDown = false;

  /** Begins on first need, so that `initialize` is answered at once. */
  const sessionIfRunning = (): Session | undefined =>
    parameters && !isShutDown
      ? (session ??= new Session(connection, profileOf(parameters), parameters))
      : undefined;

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
  connection.onShutdown(() => {
    if (!parameters || isShutDown) throw notRunning();
    isShutDown = true;
  });

  // The library takes even a refused `shutdown` for a reason to exit with 0.
  connection.onExit(() => process.exit(isShutDown ? 0 : 1));

  connection.onDidOpenTextDocument(({ textDocument }) => sessionIfRunning()?.open(textDocument));
  connection.onDidChangeTextDocument((params) => sessionIfRunning()?.change(params));
  connection.onDidCloseTextDocument(({ textDocument }) => sessionIfRunning()?.close(textDocument.uri));
  connection.onDidSaveTextDocument(({ textDocument }) => sessionIfRunning()?.fileChanged(textDocument.uri));
  connection.onDidChangeWatchedFiles(({ changes }) =>
    changes.forEach(({ uri }) => sessionIfRunning()?.fileChanged(uri)),
  );
  connection.onDidChangeConfiguration(({ settings }) => sessionIfRunning()?.reconfigure(settings));
  connection.onInitialized(() => {
    // Not before now, since the library installs a handler of its own during `initialize`.
    connection.onNotification(lsp.DidChangeWorkspaceFoldersNotification.type, ({ event }) =>
      sessionIfRunning()?.changeFolders(event),
    );
    sessionIfRunning();
  });

  handleRequests(connection, () => {
    const running = sessionIfRunning();
    if (running) return running;
    throw notRunning();
  });

  // A fault of ours costs one answer, never the session.
  const survive = (error: unknown) =>
    void process.stderr.write(`${error instanceof Error ? error.stack : String(error)}\n`);
  process.on('uncaughtException', survive).on('unhandledRejection', survive);
  // With the client gone, there is nobody to tell.
  process.stderr.on('error', () => undefined);
  connection.listen();
}
