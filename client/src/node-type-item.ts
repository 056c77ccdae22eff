// The status bar item with the active file's node type.
import * as vscode from 'vscode';
import type { NodeTypeReport, StageReport } from '../../shared/src/reports.js';
import type { Server } from './server.js';
import { plainLabel, reveal } from './ui.js';

const TYPING_PAUSE_MS = 200;
const ICONS: Record<StageReport['outcome'], string> = {
  matched: 'pass-filled',
  'no-match': 'circle-small',
  'not-evaluated': 'question',
  failed: 'error',
};

export class NodeTypeItem implements vscode.Disposable {
  readonly #item = vscode.window.createStatusBarItem('nodeType', vscode.StatusBarAlignment.Right, 101);
  readonly #subscriptions: vscode.Disposable;
  #timer: NodeJS.Timeout | undefined;

  constructor(private readonly server: Server) {
    this.#item.name = 'JSR-198 Node Type';
    this.#item.command = 'jsr198.explainNodeType';
    this.#subscriptions = vscode.Disposable.from(
      this.#item,
      server.onDidChange(() => this.#updateIn(0)),
      vscode.window.onDidChangeActiveTextEditor(() => this.#updateIn(0)),
      vscode.window.tabGroups.onDidChangeTabs(() => this.#updateIn(TYPING_PAUSE_MS)),
      vscode.workspace.onDidChangeTextDocument(
        ({ document }) => document.uri === activeUri() && this.#updateIn(TYPING_PAUSE_MS),
      ),
    );
  }

  async explain(): Promise<void> {
    const report = await this.#ask();
    if (!report) return;
    const { nodeType, rule, declaredBy, steps = [] } = report;
    const toRule = rule && {
      label: '$(go-to-file) Go to the rule',
      description: plainLabel(`in ${declaredBy}`),
    };
    const stages = steps.map(({ stage, outcome, detail }) => ({
      label: `$(${ICONS[outcome]}) ${stage}`,
      description: plainLabel(detail),
    }));
    const picked = await vscode.window.showQuickPick([...(toRule ? [toRule] : []), ...stages], {
      title: `Node type ${nodeType}`,
      placeHolder: 'The steps that were tried to find the node type, in order',
    });
    if (rule && (picked === toRule || picked === stages.at(-1))) await reveal(rule.uri, rule.range);
  }

  dispose(): void {
    clearTimeout(this.#timer);
    this.#subscriptions.dispose();
  }

  async #ask(): Promise<NodeTypeReport | undefined> {
    const uri = activeUri();
    return uri && this.server.request('jsr198/nodeType', { uri: uri.toString(), explain: true });
  }

  #updateIn(delay: number): void {
    clearTimeout(this.#timer);
    const timer = setTimeout(
      () => void this.#ask().then((report) => timer === this.#timer && this.#show(report)),
      delay,
    );
    this.#timer = timer;
  }

  #show(report: NodeTypeReport | undefined): void {
    if (!report) return this.#item.hide();
    const { nodeType, label, steps } = report;
    this.#item.text = `$(symbol-class) ${plainLabel(nodeType.slice(nodeType.lastIndexOf('.') + 1))}`;
    this.#item.tooltip = `JSR-198 node type ${nodeType}${label ? ` (${label})` : ''}: ${steps?.at(-1)?.detail}`;
    this.#item.show();
  }
}

/** Images and other files that are not text have a tab, but no text editor. */
function activeUri(): vscode.Uri | undefined {
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  const uri =
    input instanceof vscode.TabInputCustom ? input.uri : vscode.window.activeTextEditor?.document.uri;
  return uri && ['file', 'jar', 'untitled'].includes(uri.scheme) ? uri : undefined;
}
