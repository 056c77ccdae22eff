// Starts the server and shows its answers. It decides nothing about manifests.
import * as vscode from 'vscode';
import { choosePlatform, offerPlatform } from './choose-platform.js';
import { ExtensionsView } from './extensions-view.js';
import { GraphPanel } from './graph/panel.js';
import { setJavaClassPath } from './java-class-path.js';
import { newExtension } from './new-extension.js';
import { NodeTypeItem } from './node-type-item.js';
import { showPlatformItem } from './platform-item.js';
import { ReleaseCheck } from './release-check.js';
import { Server } from './server.js';
import { startWhenNeeded } from './start.js';
import { suggestInValues } from './suggest.js';
import { provideTasks } from './tasks.js';

let server: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const executable = context.asAbsolutePath('dist/server.cjs');
  const running = (server = new Server(executable));
  const nodeType = new NodeTypeItem(running);
  const graph = new GraphPanel(running, context.extensionUri);
  const release = new ReleaseCheck(running);
  const commands = {
    newExtension: () => newExtension(running),
    setJavaClassPath: () => setJavaClassPath(running, context.workspaceState),
    checkRelease: (archive?: vscode.Uri) => release.run(archive),
    showGraph: () => running.start().then(() => graph.show()),
    choosePlatform: () => choosePlatform(running),
    explainNodeType: () => nodeType.explain(),
    restart: () => running.restart(),
    showLog: () => running.showLog(),
  };
  context.subscriptions.push(
    nodeType,
    graph,
    release,
    new ExtensionsView(running),
    showPlatformItem(running),
    offerPlatform(running, context.workspaceState),
    provideTasks(executable),
    suggestInValues(() => running.runningClient),
    vscode.workspace.registerTextDocumentContentProvider('jar', {
      provideTextDocumentContent: (uri) => running.request('jsr198/content', { uri: uri.toString() }),
    }),
    ...Object.entries(commands).map(([name, run]) => vscode.commands.registerCommand(`jsr198.${name}`, run)),
    startWhenNeeded(() => void running.start()),
  );
}

export const deactivate = (): Promise<void> | undefined => server?.stop();
