// Starts real VS Code, as code-server, with the packed extension, and drives it through a browser.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { eventually, folderWith, PROJECT, TOOLS } from '../support/disk.js';

const CODE_SERVER =
  process.env.CODE_SERVER ?? join(TOOLS, 'code-server-4.100.3/node_modules/code-server/out/node/entry.js');
export const SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.colorTheme': 'Default Dark Modern',
  'editor.minimap.enabled': false,
  'editor.wordBasedSuggestions': 'off',
  'files.autoSave': 'off',
  'git.enabled': false,
  'chat.commandCenter.enabled': false,
};

export class VsCode {
  /** `settings` are the user's, and `files` lie in the home folder. `others` are more `.vsix` files to install. */
  static async start(settings = SETTINGS, files = {}, others = []) {
    if (!existsSync(CODE_SERVER))
      throw new Error('VS Code is not installed. Run test/editors/install.sh, or set CODE_SERVER.');
    const home = folderWith({
      'data/User/settings.json': JSON.stringify(settings),
      ...files,
      'config.yaml': 'auth: none\n',
    });
    const common = [
      CODE_SERVER,
      '--config',
      join(home, 'config.yaml'),
      '--user-data-dir',
      join(home, 'data'),
      '--extensions-dir',
      join(home, 'extensions'),
    ];
    const env = { ...process.env, EXTENSIONS_GALLERY: '{}', HOME: home, XDG_CACHE_HOME: join(home, 'cache') };
    const installs = [join(PROJECT, 'jsr198.vsix'), ...others].flatMap((path) => [
      '--install-extension',
      path,
    ]);
    execFileSync(process.execPath, [...common, ...installs], {
      env,
      stdio: 'pipe',
    });

    const vscode = new VsCode();
    vscode.home = home;
    const flags = [
      '--bind-addr',
      '127.0.0.1:0',
      '--disable-telemetry',
      '--disable-update-check',
      '--disable-workspace-trust',
    ];
    vscode.server = spawn(process.execPath, [...common, ...flags], { env, detached: true });
    let log = '';
    for (const stream of [vscode.server.stdout, vscode.server.stderr])
      stream.on('data', (data) => (log += data));
    vscode.address = await eventually(() => /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(log)[1], 60_000);
    const executablePath = process.env.PATH.split(delimiter)
      .map((folder) => join(folder, 'chromium'))
      .find(existsSync);
    vscode.browser = await chromium.launch({ executablePath });
    return vscode;
  }

  async openFolder(folder, viewport = { width: 1400, height: 860 }) {
    await this.page?.context().close();
    this.page = await this.browser.newPage({ viewport });
    this.page.setDefaultTimeout(40_000);
    await this.page.route(
      (url) => url.hostname !== '127.0.0.1',
      (route) => route.abort(),
    );
    await this.page.goto(`${this.address}/?folder=${encodeURIComponent(folder)}`);
    await this.page.locator('.explorer-folders-view').waitFor();
    return this.page;
  }

  /** A pointer left in place raises the tooltip of whatever comes under it, which can cover the next target. */
  async click(target, options) {
    await target.click(options);
    await this.page.mouse.move(0, 0);
  }

  /** Types into the quick input, and takes the first row once it shows `expected`. */
  async quickOpen(text, expected) {
    const { page } = this;
    await eventually(async () => {
      await page.keyboard.press('Escape');
      await page.keyboard.press('F1');
      await page.locator('.quick-input-box input').fill(text, { timeout: 3000 });
      await page
        .locator('.quick-input-list .monaco-list-row.focused', { hasText: expected })
        .waitFor({ timeout: 5000 });
    }, 60_000);
    await page.keyboard.press('Enter');
  }

  command(title) {
    return this.quickOpen(`>${title}`, title);
  }

  /** Line and column count from one. */
  async openFile(path, line = 1, column = 1) {
    const name = path.split('/').at(-1);
    await this.quickOpen(`${path}:${line}:${column}`, name);
    await this.page
      .locator(`.editor-group-container.active .monaco-editor.focused[data-uri$="${encodeURI(path)}"]`)
      .waitFor();
  }

  async answerFolderDialog(folder) {
    const { page } = this;
    // The dialog overwrites what is typed until it has listed its first folder.
    await page.locator('.quick-input-list .monaco-list-row', { hasText: '..' }).waitFor();
    await eventually(async () => {
      await page.locator('.quick-input-box input').fill(`${folder}/`);
      await page.waitForTimeout(1000);
      assert.equal(await page.locator('.quick-input-box input').inputValue(), `${folder}/`);
    });
    await this.click(page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }));
  }

  async editorText() {
    const lines = await this.page
      .locator('.editor-group-container.active .view-line')
      .evaluateAll((nodes) => nodes.map((node) => [parseFloat(node.style.top), node.textContent]));
    return lines
      .sort(([a], [b]) => a - b)
      .map(([, text]) => text.replaceAll('\u00a0', ' '))
      .join('\n');
  }

  screenshot(name) {
    return this.page.screenshot({
      path: join(PROJECT, 'test/editors/screenshots', `${name.replace(/\W+/g, '-')}.png`),
    });
  }

  async stop() {
    await this.browser?.close();
    process.kill(-this.server.pid, 'SIGKILL');
  }
}
