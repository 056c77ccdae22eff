// An LSP client that talks to the built server over standard input and output.
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-jsonrpc/node';
import { EXECUTABLE, folderWith } from './disk.js';

const running = new Set();

export function stopAllClients() {
  running.forEach((client) => client.stop());
}

export class Client {
  /** Every notification and request from the server, as `{ method, params }`. */
  received = [];
  /** Whatever on standard output was not protocol. */
  streamErrors = [];
  /** By path, the diagnostics that were pushed last. */
  diagnostics = new Map();
  /** The answer to `workspace/configuration`. */
  settings = null;
  /** Called after each push of diagnostics. */
  onDiagnostics = () => {};
  #version = 0;

  /** `command` goes in front of the server's own. */
  constructor(
    root,
    {
      args = [],
      nodeOptions = [],
      command = [],
      node = process.execPath,
      executable = EXECUTABLE,
      cache = folderWith(),
    } = {},
  ) {
    this.root = root;
    this.cache = cache;
    const [program, ...rest] = [...command, node, ...nodeOptions, executable, '--stdio', ...args];
    this.process = spawn(program, rest, { env: { ...process.env, XDG_CACHE_HOME: this.cache } });
    this.exited = new Promise((resolve) => this.process.on('exit', resolve));
    this.process.stderr.on('data', (data) => this.streamErrors.push(String(data)));
    this.connection = createMessageConnection(
      new StreamMessageReader(this.process.stdout),
      new StreamMessageWriter(this.process.stdin),
    );
    this.connection.onError(([error]) => this.streamErrors.push(error.message));
    this.connection.onUnhandledProgress((params) => this.#receive('$/progress', params));
    this.connection.onNotification((method, params) => this.#receive(method, params));
    this.connection.onRequest((method, params) => this.#receive(method, params));
    this.connection.listen();
    running.add(this);
  }

  /** `source` is a fixture, or paths and their contents. */
  static async start(source, params, options) {
    const client = new Client(folderWith(source), options);
    await client.initialize(params);
    return client;
  }

  async initialize({ folders = [''], ...params } = {}) {
    const workspaceFolders = folders && folders.map((path) => ({ uri: this.uri(path), name: path }));
    const { capabilities } = await this.request('initialize', {
      processId: null,
      rootUri: null,
      capabilities: {},
      workspaceFolders,
      ...params,
    });
    this.capabilities = capabilities;
    await this.notify('initialized', {});
  }

  uri(path) {
    return /^\w+:/.test(path) ? path : pathToFileURL(join(this.root, path)).href;
  }

  request(...args) {
    return this.connection.sendRequest(...args);
  }

  notify(...args) {
    return this.connection.sendNotification(...args);
  }

  at(method, path, position, more) {
    return this.request(`textDocument/${method}`, {
      textDocument: { uri: this.uri(path) },
      position,
      ...more,
    });
  }

  open(path, text = readFileSync(join(this.root, path), 'utf8')) {
    return this.notify('textDocument/didOpen', {
      textDocument: { uri: this.uri(path), languageId: 'xml', version: ++this.#version, text },
    });
  }

  /** Without a range, replaces all of the text. */
  change(path, text, range) {
    const textDocument = { uri: this.uri(path), version: ++this.#version };
    return this.notify('textDocument/didChange', { textDocument, contentChanges: [{ text, range }] });
  }

  close(path) {
    return this.notify('textDocument/didClose', { textDocument: { uri: this.uri(path) } });
  }

  /** The pushed diagnostics as "path code", once the server has caught up. */
  async problems() {
    await this.request('jsr198/registry');
    return [...this.diagnostics].flatMap(([path, list]) => list.map(({ code }) => `${path} ${code}`)).sort();
  }

  all(method) {
    return this.received.filter((message) => message.method === method).map(({ params }) => params);
  }

  stop() {
    running.delete(this);
    this.connection.dispose();
    this.process.kill();
  }

  #receive(method, params) {
    this.received.push({ method, params });
    if (method === 'textDocument/publishDiagnostics') {
      const { uri, diagnostics } = params;
      this.diagnostics.set(
        uri.startsWith('file:') ? relative(this.root, fileURLToPath(uri)) : uri,
        diagnostics,
      );
      this.onDiagnostics();
    }
    if (method === 'workspace/applyEdit') return { applied: true };
    return method === 'workspace/configuration' ? params.items.map(() => this.settings) : null;
  }
}
