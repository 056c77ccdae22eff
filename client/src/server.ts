import * as vscode from 'vscode';
import {
  CodeActionRequest,
  DidChangeTextDocumentNotification,
  DidCloseTextDocumentNotification,
  DidOpenTextDocumentNotification,
  LanguageClient,
  State,
  TextDocumentSyncKind,
  TransportKind,
  type ClientCapabilities,
  type ConfigurationItem,
} from 'vscode-languageclient/node';
import {
  CHANGED_NOTIFICATION,
  type ChangedParams,
  type CustomMethod,
  type ExperimentalCapabilities,
  type ParamsOf,
  type ResultOf,
} from '../../shared/src/protocol.js';
import type { RegistryReport } from '../../shared/src/reports.js';
import { DEFAULT_SETTINGS, SETTINGS_SECTION } from '../../shared/src/settings.js';

import { provideCompletionItem } from './suggest.js';

const DEBUG_PORT = 6009;

/** Features are offered only where a manifest can have a say, so that no other language's menus change. */
const FEATURE_DOCUMENTS = [
  { scheme: 'file', language: 'xml' },
  { scheme: 'untitled', language: 'xml' },
  { scheme: 'file', pattern: '**/{MANIFEST.MF,manifest.mf,Manifest.mf,*.properties}' },
];

export class Server {
  readonly #changed = new vscode.EventEmitter<ChangedParams>();
  /** Also fires when the server starts or stops. */
  readonly onDidChange = this.#changed.event;
  readonly #module: string;
  #client: LanguageClient | undefined;
  #registry: Promise<RegistryReport | undefined> | undefined;

  constructor(module: string) {
    this.#module = module;
  }

  get runningClient(): LanguageClient | undefined {
    return this.#client?.isRunning() ? this.#client : undefined;
  }

  async start(): Promise<void> {
    await (this.#client ??= this.#createClient()).start();
  }

  async restart(): Promise<void> {
    await this.stop();
    await this.start();
  }

  async stop(): Promise<void> {
    if (this.#client?.isRunning()) await this.#client.stop();
  }

  showLog(): void {
    (this.#client ??= this.#createClient()).outputChannel.show();
  }

  /** Undefined while the server is not running. */
  async request<Method extends CustomMethod>(
    method: Method,
    params: ParamsOf<Method>,
  ): Promise<ResultOf<Method> | undefined> {
    const client = this.runningClient;
    if (!client) return undefined;
    try {
      return await (params === undefined
        ? client.sendRequest<ResultOf<Method>>(method)
        : client.sendRequest<ResultOf<Method>>(method, params));
    } catch (error) {
      client.error(`The request ${method} failed.`, error, false);
      return undefined;
    }
  }

  /** Asked once for all views. */
  registry(): Promise<RegistryReport | undefined> {
    return (this.#registry ??= this.request('jsr198/registry', undefined));
  }

  #createClient(): LanguageClient {
    const run = { module: this.#module, transport: TransportKind.ipc };
    const debug = { ...run, options: { execArgv: ['--nolazy', `--inspect=${DEBUG_PORT}`] } };
    const client = new LanguageClient(
      SETTINGS_SECTION,
      'JSR-198',
      { run, debug },
      {
        documentSelector: FEATURE_DOCUMENTS,
        middleware: {
          provideCompletionItem,
          workspace: {
            configuration: ({ items }) => items.map(explicitSettings),
            // The notice would carry the defaults too. Without settings, it only makes the server ask again.
            didChangeConfiguration: (_, next) => next(undefined),
          },
        },
      },
    );
    client.registerFeature({
      fillClientCapabilities(capabilities: ClientCapabilities) {
        const ours: ExperimentalCapabilities = { jsr198ChangedNotification: true };
        capabilities.experimental = { ...(capabilities.experimental as object | undefined), ...ours };
      },
      initialize() {
        syncAllFiles(client);
        offerFixesInSources(client);
      },
      getState: () => ({ kind: 'static' }),
      clear: () => undefined,
    });
    client.onNotification(CHANGED_NOTIFICATION, (params: ChangedParams) => this.#announce(params));
    client.onDidChangeState(({ newState }) => {
      void vscode.commands.executeCommand('setContext', 'jsr198.isRunning', newState === State.Running);
      if (newState === State.Stopped) this.#announce({ registry: true });
    });
    return client;
  }

  #announce(params: ChangedParams): void {
    if (params.registry) this.#registry = undefined;
    this.#changed.fire(params);
  }
}

/** The unsaved text of any file counts: for its node type, for the classes that it declares, or as settings. */
function syncAllFiles(client: LanguageClient): void {
  const id = 'all-files';
  const documentSelector = [{ scheme: 'file' }, ...FEATURE_DOCUMENTS];
  client
    .getFeature(DidOpenTextDocumentNotification.method)
    .register({ id, registerOptions: { documentSelector } });
  client
    .getFeature(DidCloseTextDocumentNotification.method)
    .register({ id, registerOptions: { documentSelector } });
  const registerOptions = { documentSelector, syncKind: TextDocumentSyncKind.Incremental } as const;
  const changes = client.getFeature(DidChangeTextDocumentNotification.method);
  // This one sends a change once for each registration that matches.
  changes.clear();
  changes.register({ id, registerOptions });
}

/** Nothing else is offered there, so that the language's own server keeps its place. */
function offerFixesInSources(client: LanguageClient): void {
  const documentSelector = [{ scheme: 'file', pattern: '**/*.{java,groovy,xtend,kt}' }];
  client
    .getFeature(CodeActionRequest.method)
    .register({ id: 'sources', registerOptions: { documentSelector } });
}

/** Without VS Code's defaults, which would override all of `jsr198.json`. */
function explicitSettings({ scopeUri }: ConfigurationItem): Record<string, unknown> {
  const configuration = vscode.workspace.getConfiguration(
    SETTINGS_SECTION,
    scopeUri ? vscode.Uri.parse(scopeUri) : undefined,
  );
  const isSet = (key: string): boolean => {
    const levels = configuration.inspect(key);
    const isDefault = JSON.stringify(configuration.get(key)) === JSON.stringify(levels?.defaultValue);
    return (
      !isDefault ||
      (levels?.workspaceFolderValue ?? levels?.workspaceValue ?? levels?.globalValue) !== undefined
    );
  };
  return Object.fromEntries(
    Object.keys(DEFAULT_SETTINGS)
      .filter(isSet)
      .map((key) => [key, configuration.get(key)]),
  );
}
