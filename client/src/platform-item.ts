// The status bar item with the platforms that the workspace is checked against.
import * as vscode from 'vscode';
import type { RegistryReport } from '../../shared/src/reports.js';
import { shortName } from '../../shared/src/short-name.js';
import type { Server } from './server.js';
import { plainLabel } from './ui.js';

export function showPlatformItem(server: Server): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('platform', vscode.StatusBarAlignment.Right, 102);
  item.name = 'JSR-198 Installation';
  item.command = 'jsr198.choosePlatform';
  const show = (report: RegistryReport | undefined) => {
    if (!report) return item.hide();
    Object.assign(item, describe(report));
    item.show();
  };
  return vscode.Disposable.from(
    item,
    server.onDidChange(({ registry }) => registry && void server.registry().then(show)),
  );
}

function describe({ platforms }: RegistryReport): { text: string; tooltip: string } {
  const [first, ...others] = platforms;
  if (!first)
    return {
      text: '$(question) No installation',
      tooltip: 'Most checks need an installation of the IDE. Click to choose one.',
    };
  const name = plainLabel(shortName(first.name) + (others.length > 0 ? ` +${others.length}` : ''));
  const lines = platforms.map(
    (platform) =>
      `${platform.name}: ${platform.complete ? 'all jars were read' : 'some jars are missing or cannot be read, so some checks are skipped'}`,
  );
  const isComplete = platforms.every(({ complete }) => complete);
  return {
    text: isComplete ? `$(folder-library) ${name}` : `$(warning) ${name} (jars missing)`,
    tooltip: lines.join('\n'),
  };
}
