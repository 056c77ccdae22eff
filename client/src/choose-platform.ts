// From no installation to one in the settings.
import * as vscode from 'vscode';
import type { FoundPlatform } from '../../shared/src/protocol.js';
import { savePlatform } from './save-platform.js';
import type { Server } from './server.js';
import { plainLabel, plainMessage } from './ui.js';

const TITLE = 'Choose an installation of SQL Developer, JDeveloper or Data Modeler';
const OFFERED = 'hasOfferedPlatform';

export async function choosePlatform(server: Server): Promise<void> {
  await server.start();
  const found = (await server.request('jsr198/findPlatforms', undefined)) ?? [];
  const other = { label: 'Another folder…', platform: undefined };
  const items = found.map((platform) => ({
    label: plainLabel(platform.name),
    description: plainLabel(platform.path),
    platform,
  }));
  const picked =
    found.length > 0 ? await vscode.window.showQuickPick([...items, other], { title: TITLE }) : other;
  const platform = picked && (picked.platform ?? (await browseForPlatform(server, TITLE)));
  if (platform) await savePlatform(platform.path);
}

/** Once for a workspace, as soon as it has an extension but no platform. */
export function offerPlatform(server: Server, state: vscode.Memento): vscode.Disposable {
  const offer = async () => {
    const { extensions = [], platforms = [] } = (await server.registry()) ?? {};
    if (extensions.length === 0 || platforms.length > 0 || state.get(OFFERED)) return;
    await state.update(OFFERED, true);
    const [found] = (await server.request('jsr198/findPlatforms', undefined)) ?? [];
    const [use, choose] = ['Use It', 'Choose…'];
    const need = 'Most checks need an installation of the IDE that your extension is for.';
    const answer = found
      ? await vscode.window.showInformationMessage(
          plainMessage(`${need} Found ${found.name} in ${found.path}.`),
          use,
          choose,
        )
      : await vscode.window.showInformationMessage(need, choose);
    if (found && answer === use) await savePlatform(found.path);
    if (answer === choose) await choosePlatform(server);
  };
  return server.onDidChange(({ registry }) => registry && !state.get(OFFERED) && void offer());
}

/** Undefined if the user cancels, or is told why the folder will not do. */
export async function browseForPlatform(server: Server, title: string): Promise<FoundPlatform | undefined> {
  const [chosen] =
    (await vscode.window.showOpenDialog({
      title,
      canSelectFolders: true,
      // To its dialog, an application is a file.
      canSelectFiles: process.platform === 'darwin',
    })) ?? [];
  const result = chosen && (await server.request('jsr198/inspectPlatform', { uri: chosen.toString() }));
  if (!result || !('problem' in result)) return result;
  void vscode.window.showErrorMessage(plainMessage(`Cannot use ${chosen?.fsPath}: ${result.problem}.`));
  return undefined;
}
