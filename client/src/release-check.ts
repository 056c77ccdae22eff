import * as vscode from 'vscode';
import type { DiagnosticReport } from '../../shared/src/reports.js';
import type { Server } from './server.js';
import { plainMessage, toRange } from './ui.js';

const { Error, Warning, Information, Hint } = vscode.DiagnosticSeverity;
const SEVERITIES = { error: Error, warning: Warning, information: Information, hint: Hint };

/** Shows the problems of one jar or zip, until another is checked or that one changes. */
export class ReleaseCheck implements vscode.Disposable {
  readonly #diagnostics = vscode.languages.createDiagnosticCollection('jsr198-release');
  #watcher: vscode.Disposable | undefined;

  constructor(private readonly server: Server) {}

  async run(chosen?: vscode.Uri): Promise<void> {
    const archive = chosen ?? (await pickArchive());
    if (!archive) return;
    await this.server.start();
    const name = vscode.workspace.asRelativePath(archive);
    const report = await vscode.window.withProgress(
      { location: vscode.ProgressLocation.Window, title: 'Checking the release' },
      () => this.server.request('jsr198/checkRelease', { uri: archive.toString() }),
    );
    if (!report) {
      void vscode.window.showErrorMessage(
        plainMessage(`${name} could not be checked. Run "JSR-198: Show Log" to see why.`),
      );
      return;
    }

    this.#clear();
    this.#diagnostics.set(
      report.diagnostics.map((diagnostic) => [vscode.Uri.parse(diagnostic.uri), [toDiagnostic(diagnostic)]]),
    );
    this.#clearWhenChanged(archive);
    const { length: count } = report.diagnostics.filter(
      ({ severity }) => severity === 'error' || severity === 'warning',
    );
    const isEmpty = !report.extensions.some(({ origin, library }) => origin === 'workspace' && !library);
    const file = archive.path.slice(archive.path.lastIndexOf('/') + 1);
    const problems = count === 0 ? 'No problems' : `${count} problem${count === 1 ? '' : 's'}`;
    const verdict = count === 0 && isEmpty ? `Nothing was checked in ${file}.` : `${problems} in ${file}.`;
    if (count > 0) await vscode.commands.executeCommand('workbench.actions.view.problems');
    // Without a button, VS Code shows only the first line.
    void vscode.window.showInformationMessage(plainMessage(`${verdict} ${report.summary.join(' ')}`), 'OK');
  }

  dispose(): void {
    this.#clear();
    this.#diagnostics.dispose();
  }

  #clearWhenChanged(archive: vscode.Uri): void {
    const watcher = vscode.workspace.createFileSystemWatcher('**/*.{zip,jar}', true);
    const onEvent = (uri: vscode.Uri) => uri.toString() === archive.toString() && this.#clear();
    this.#watcher = vscode.Disposable.from(
      watcher,
      watcher.onDidChange(onEvent),
      watcher.onDidDelete(onEvent),
    );
  }

  #clear(): void {
    this.#watcher?.dispose();
    this.#diagnostics.clear();
  }
}

async function pickArchive(): Promise<vscode.Uri | undefined> {
  const uris = await vscode.workspace.findFiles('**/*.{zip,jar}', '**/node_modules/**', 500);
  const items = uris.map((uri) => ({ uri, label: vscode.workspace.asRelativePath(uri) }));
  items.sort(
    (a, b) =>
      Number(b.label.endsWith('.zip')) - Number(a.label.endsWith('.zip')) || a.label.localeCompare(b.label),
  );
  return (
    await vscode.window.showQuickPick(items, {
      title: 'Check Release',
      placeHolder: 'A zip or jar in the workspace',
    })
  )?.uri;
}

function toDiagnostic({ range, message, severity, code, related }: DiagnosticReport): vscode.Diagnostic {
  const diagnostic = new vscode.Diagnostic(toRange(range), message, SEVERITIES[severity]);
  const relatedInformation = related.map(
    (item) =>
      new vscode.DiagnosticRelatedInformation(
        new vscode.Location(vscode.Uri.parse(item.uri), toRange(item.range)),
        item.message,
      ),
  );
  return Object.assign(diagnostic, { code, source: 'jsr198', relatedInformation });
}
