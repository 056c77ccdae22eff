import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import type { Server } from '../server.js';
import { reveal } from '../ui.js';
import type { FromWebview, ToWebview } from './messages.js';

export class GraphPanel implements vscode.Disposable {
  readonly #subscription: vscode.Disposable;
  #panel: vscode.WebviewPanel | undefined;

  constructor(
    private readonly server: Server,
    private readonly extensionUri: vscode.Uri,
  ) {
    this.#subscription = server.onDidChange(({ registry }) => registry && this.#send());
  }

  show(): void {
    if (this.#panel) return this.#panel.reveal();
    const assets = vscode.Uri.joinPath(this.extensionUri, 'dist', 'graph');
    const options = { enableScripts: true, localResourceRoots: [assets] };
    const panel = (this.#panel = vscode.window.createWebviewPanel(
      'jsr198.graph',
      'Dependency Graph',
      vscode.ViewColumn.Active,
      options,
    ));
    panel.webview.html = pageFor(panel.webview, assets);
    panel.webview.onDidReceiveMessage((message: FromWebview) =>
      message.kind === 'ready' ? this.#send() : this.#open(message.uri),
    );
    panel.onDidDispose(() => (this.#panel = undefined));
  }

  dispose(): void {
    this.#subscription.dispose();
    this.#panel?.dispose();
  }

  async #send(): Promise<void> {
    const report: ToWebview | undefined = this.#panel && (await this.server.registry());
    if (report) await this.#panel?.webview.postMessage(report);
  }

  async #open(uri: string): Promise<void> {
    const report = await this.server.registry();
    if (report?.extensions.some((extension) => extension.uri === uri))
      await reveal(uri, undefined, vscode.ViewColumn.Beside);
  }
}

/** Holds no text from any manifest: the script puts that in as text nodes. */
function pageFor(webview: vscode.Webview, assets: vscode.Uri): string {
  const nonce = randomUUID();
  const asset = (name: string) => webview.asWebviewUri(vscode.Uri.joinPath(assets, name)).toString();
  return `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'">
  <link rel="stylesheet" href="${asset('webview.css')}">
</head>
<body>
  <header>
    <label><input type="checkbox" id="unfold"> Show what the IDE provides</label>
    <label><input type="checkbox" id="fit" checked> Fit to width</label>
    <span id="note">An arrow points to what an extension needs. Click a box to open its extension.xml.</span>
  </header>
  <main></main>
  <script nonce="${nonce}" src="${asset('webview.js')}"></script>
</body>
</html>`;
}
