// One client's workspace: keeps it in step with the editor and the disk, and tells the client what follows.
import { TextDocument } from 'vscode-languageserver-textdocument';
import * as lsp from 'vscode-languageserver/node';
import { CHANGED_NOTIFICATION } from '../../../shared/src/protocol.js';
import { SETTINGS_SECTION } from '../../../shared/src/settings.js';
import { Analysis } from '../features/analysis.js';
import { RenameRefusal } from '../features/rename/index.js';
import { disk } from '../host/disk.js';
import { homeUri } from '../host/home.js';
import { openJarCache, openSourceCache } from '../host/jar-cache.js';
import { Watcher } from '../host/watcher.js';
import type { Model } from '../model/model.js';
import { isJarURI } from '../uri/factory.js';
import { isWithin, keyOf, parentOf } from '../uri/keys.js';
import type { Progress } from '../workspace/platforms.js';
import { Workspace } from '../workspace/workspace.js';
import type { ClientProfile } from './capabilities.js';
import { DiagnosticChannel } from './diagnostics.js';
import { EditorSettings } from './editor-settings.js';
import { FileEvents } from './file-events.js';
import { Messages } from './messages.js';
import { ProgressDisplay } from './progress.js';
import { RenameWarnings } from './rename-warnings.js';
import type { RequestContext } from './request-context.js';
import { HANDLERS } from './requests.js';
import { Scheduler, type Goal } from './scheduler.js';
import { Uris } from './uris.js';

/** A client that does not answer for its settings must not keep us from starting. */
const SETTINGS_PATIENCE_MS = 2000;

export class Session implements RequestContext {
  readonly uris = new Uris();
  readonly workspace: Workspace;
  readonly analysis: Analysis;
  readonly messages: Messages;
  readonly diagnostics: DiagnosticChannel;
  readonly renames = new RenameWarnings(this);
  readonly #documents = new Map<string, TextDocument>();
  readonly #fileEvents = new FileEvents((uris) => this.#applyFileEvents(uris));
  readonly #watcher: Watcher;
  readonly #scheduler: Scheduler;
  readonly #settings: EditorSettings;
  readonly #progress: ProgressDisplay | undefined;
  #isClientWatching: boolean;
  /** What has happened since the client was last asked to refresh. */
  #news = { diagnostics: false, texts: false, saves: false, model: undefined as Model | undefined };

  constructor(
    readonly connection: lsp.Connection,
    readonly client: ClientProfile,
    parameters: lsp.InitializeParams,
  ) {
    this.uris.folders = foldersIn(parameters).map(keyOf);
    this.#isClientWatching = client.watchesFiles;
    this.messages = new Messages(connection);
    const { links } = this.uris;
    this.#watcher = new Watcher(
      (uri) => this.#noteFileEvent(uri),
      {
        // Neither editors nor the watch of a whole tree look behind links.
        folderAround: (directory) =>
          links.isBehindLink(directory)
            ? undefined
            : this.uris.folders.find((folder) => isWithin(directory, folder)),
        isEditorWatching: () => this.#isClientWatching,
      },
      this.messages,
    );
    const fileSystem = links.observe(this.#watcher.observe(disk), (target) =>
      this.#watcher.watch(parentOf(target)),
    );
    this.workspace = new Workspace({
      fileSystem,
      logger: this.messages,
      live: true,
      confined: true,
      openJarCache,
      openSourceCache,
      home: homeUri(),
    });
    this.analysis = new Analysis(this.workspace);
    this.diagnostics = new DiagnosticChannel(connection, client, this.workspace.diagnostics, this.uris);
    this.#settings = new EditorSettings(
      connection,
      client.hasConfiguration,
      parameters.initializationOptions,
    );
    this.#progress = client.showsProgress ? new ProgressDisplay(connection) : undefined;
    this.#scheduler = new Scheduler(this.workspace, {
      worked: (progress) => this.#afterWork(progress),
      failed: (error) => this.messages.failure(error),
    });
    this.#progress?.update({ activity: 'Indexing', done: 0 });
    this.#register();
    this.reconfigure();
  }

  async answer(method: string, params: unknown, token: lsp.CancellationToken): Promise<unknown> {
    const handler = HANDLERS.get(method);
    if (!handler) throw new lsp.ResponseError(lsp.ErrorCodes.MethodNotFound, `Unhandled method ${method}`);
    await this.#reach(handler.goal, token, handler.patienceMs);
    try {
      return await handler.answer(this, params);
    } catch (error) {
      if (error instanceof RenameRefusal)
        throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, error.message);
      if (!(error instanceof lsp.ResponseError)) this.messages.failure(error);
      throw error;
    }
  }

  get isIndexed(): boolean {
    return this.#scheduler.hasReached('indexed');
  }

  versionOf(uri: string): number | undefined {
    return this.#documents.get(uri)?.version;
  }

  open({ uri: spelling, languageId, version, text }: lsp.TextDocumentItem): void {
    const uri = this.uris.open(spelling);
    this.diagnostics.noteOpened(uri);
    // An entry of a jar, or our copy of one, is only looked at.
    if (isJarURI(uri) || this.uris.copies.isCopy(uri)) this.#scheduler.wake();
    else this.#setDocument(uri, TextDocument.create(spelling, languageId, version, text));
  }

  change({ textDocument, contentChanges }: lsp.DidChangeTextDocumentParams): void {
    const uri = this.uris.keyOf(textDocument.uri);
    const document = this.#documents.get(uri);
    if (this.workspace.configuration.fileUris.includes(uri)) this.messages.noteSettingsTyped();
    if (document) this.#setDocument(uri, TextDocument.update(document, contentChanges, textDocument.version));
  }

  close(spelling: string): void {
    const uri = this.uris.close(spelling);
    if (this.#documents.has(uri)) this.#setDocument(uri, undefined);
  }

  fileChanged(spelling: string): void {
    this.#noteFileEvent(this.uris.keyOf(spelling));
  }

  async filesRenamed(params: lsp.RenameFilesParams): Promise<void> {
    await this.#reach('indexed', lsp.CancellationToken.None);
    this.renames.after(params);
  }

  changeFolders({ added, removed }: lsp.WorkspaceFoldersChangeEvent): void {
    const keysOf = (folders: readonly lsp.WorkspaceFolder[]) => folders.map(({ uri }) => keyOf(uri));
    this.uris.folders = [
      ...this.uris.folders.filter((uri) => !keysOf(removed).includes(uri)),
      ...keysOf(added),
    ];
    // Nobody watches a folder while it is out of the workspace.
    this.#applyFileEvents(new Set(keysOf([...added, ...removed])));
    this.reconfigure();
  }

  reconfigure(sent?: unknown): void {
    this.#settings.receive(sent);
    const apply = () => {
      this.workspace.configure(this.#settings.toSetup(this.uris.folders));
      this.#scheduler.wake();
    };
    this.#scheduler.hold(
      new Promise<void>((resolve) => {
        const timer = setTimeout(() => resolve(apply()), SETTINGS_PATIENCE_MS);
        void this.#settings.ask(this.uris.folders).then(() => {
          clearTimeout(timer);
          resolve(apply());
        });
      }),
    );
  }

  #reach(goal: Goal, token: lsp.CancellationToken, patienceMs?: number): Promise<void> {
    this.#fileEvents.flush();
    return this.#scheduler.reach(goal, token, patienceMs);
  }

  #register(): void {
    const { client } = this.connection;
    if (this.client.registersConfiguration) {
      client
        .register(lsp.DidChangeConfigurationNotification.type, { section: SETTINGS_SECTION })
        .catch(() => undefined);
    }
    if (!this.#isClientWatching) return;
    // Everything, since a folder that is moved or deleted is reported without its files.
    client
      .register(lsp.DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] })
      .catch(() => {
        this.#isClientWatching = false;
        this.#applyFileEvents(new Set(this.uris.folders));
      });
  }

  #setDocument(uri: string, document: TextDocument | undefined): void {
    if (document) this.#documents.set(uri, document);
    else this.#documents.delete(uri);
    this.workspace.setBuffer(uri, document?.getText().replace(/^\uFEFF/, ''));
    this.#afterTextChange();
  }

  #noteFileEvent(uri: string): void {
    const { links } = this.uris;
    for (const spelling of [uri, ...links.aliasesOf(uri), ...links.leadingInto(uri)])
      this.#fileEvents.add(spelling);
  }

  #applyFileEvents(uris: ReadonlySet<string>): void {
    this.#watcher.release(uris);

    this.workspace.filesChanged(uris);
    this.#news.saves ||= this.workspace.needsIndexing || this.workspace.needsChecking;
    this.#afterTextChange();
  }

  #afterTextChange(): void {
    this.#news.texts ||= this.workspace.needsIndexing || this.workspace.needsChecking;
    this.#scheduler.wake();
  }

  #afterWork(progress: Progress | undefined): void {
    const { connection, workspace } = this;
    const isManifest = (uri: string) => workspace.model.symbols.get(uri) !== undefined;
    if (!workspace.needsIndexing && this.diagnostics.update(!progress, isManifest))
      this.#news.diagnostics = true;
    this.#progress?.update(progress);
    if (progress) return;

    this.messages.showProblems(workspace.problems);
    const { diagnostics, texts, saves, model } = this.#news;
    const { refreshes, pullsDiagnostics } = this.client;
    this.#news = { diagnostics: false, texts: false, saves: false, model: workspace.model };
    const ask = (method: string) => void connection.sendRequest(method).catch(() => undefined);
    if (diagnostics && pullsDiagnostics && refreshes.diagnostics) ask(lsp.DiagnosticRefreshRequest.method);
    if (!texts && !saves && model === workspace.model) return;
    if (refreshes.inlayHints) ask(lsp.InlayHintRefreshRequest.method);
    if (refreshes.codeLenses && model !== workspace.model) ask(lsp.CodeLensRefreshRequest.method);
    // What starts an extension changes without a new model. To tell that on a save spares each keystroke.
    const registry = saves || model !== workspace.model;
    if (refreshes.views) void connection.sendNotification(CHANGED_NOTIFICATION, { registry });
  }
}

function foldersIn({ workspaceFolders, rootUri, rootPath }: lsp.InitializeParams): string[] {
  if (workspaceFolders?.length) return workspaceFolders.map(({ uri }) => uri);
  const root = rootUri || rootPath;
  return root ? [root] : [];
}
