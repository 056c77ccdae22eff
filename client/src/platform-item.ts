// The status bar item with the platforms that the workspace is checked against.
import * as vscode from 'vscode';
import type { RegistryReport } from '../../shared/src/reports.js';
import type { Server } from './server.js';
import { plainLabel } from './ui.js';

export function showPlatformItem(server: Server): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('platform', vscode.StatusBarAlignment.Right, 102);
  item.name = 'JSR-198 Platform';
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
      tooltip: 'Most checks of an extension need one. Click to choose it.',
    };
  const name = plainLabel(others.length > 0 ? `${first.name} +${others.length}` : first.name);
  const lines = platforms.map(
    (platform) =>
      `${platform.name}: ${platform.complete ? 'read in full' : 'some of its bundles cannot be read, so some checks are off'}`,
  );
  const isComplete = platforms.every(({ complete }) => complete);
  return {
    text: isComplete ? `$(folder-library) ${name}` : `$(warning) ${name}, read in part`,
    tooltip: lines.join('\n'),
  };
}
