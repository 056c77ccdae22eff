import * as vscode from 'vscode';
import { SETTINGS_SECTION } from '../../shared/src/settings.js';

/** The server finds the root from any natural choice, and says so if there is none. */
export async function choosePlatform(): Promise<void> {
  const [chosen] =
    (await vscode.window.showOpenDialog({
      title: 'Choose an installation of SQL Developer, JDeveloper or Data Modeler',
      canSelectFolders: true,
      // To its dialog, an application is a file.
      canSelectFiles: process.platform === 'darwin',
    })) ?? [];
  if (!chosen) return;

  const configuration = vscode.workspace.getConfiguration(SETTINGS_SECTION);
  const others = configuration.get<string[]>('platforms', []).filter((path) => path !== chosen.fsPath);
  const [instead, besides] = ['Use it instead of the others', 'Check against it as well'];
  const answer =
    others.length === 0
      ? instead
      : await vscode.window.showQuickPick([instead, besides], { title: `Already set: ${others.join(', ')}` });
  if (!answer) return;
  const target = vscode.workspace.workspaceFolders
    ? vscode.ConfigurationTarget.Workspace
    : vscode.ConfigurationTarget.Global;
  await configuration.update(
    'platforms',
    answer === instead ? [chosen.fsPath] : [...others, chosen.fsPath],
    target,
  );
}
