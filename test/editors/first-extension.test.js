// A new user, with no settings of their own, goes from an empty folder to a sound extension by keys alone.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { assertIncludes } from '../support/checks.js';
import { classesIn } from '../support/classes.js';
import { eventually, folderWith, runJson } from '../support/disk.js';
import { EXPORTING_IDE } from '../support/hooks.js';
import { VsCode } from './vscode.js';

const MANIFEST = 'src/META-INF/extension.xml';
const BASE_TYPES = [
  'Context',
  'controller.Controller',
  'controller.IdeAction',
  'panels.DefaultTraversablePanel',
  'panels.TraversableContext',
];
const IDE = {
  ...EXPORTING_IDE,
  ...classesIn('ide/ide/extensions/oracle.x.jar', ...BASE_TYPES.map((name) => `oracle.ide.${name}`)),
};

// These steps are one sitting at the editor, and each goes on from the last.
describe('a first extension in VS Code', () => {
  let vscode, page, root;
  const type = (text) => page.keyboard.type(text, { delay: 60 });
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key, { delay: 30 });
  };
  const shows = (...parts) => eventually(async () => assertIncludes(await vscode.editorText(), ...parts));
  const row = (label) => page.locator('.suggest-widget.visible .monaco-list-row.focused', { hasText: label });

  async function accept(typed, label) {
    await type(typed);
    // The list must hold still, after all who offer something have answered.
    await page.waitForTimeout(700);
    await row(label).waitFor();
    await press('Enter');
  }

  /** Leaves the cursor just after the text. */
  async function find(text) {
    await press('Escape', 'Escape', 'Control+Home', 'Control+f');
    await type(text);
    await page.waitForTimeout(400);
    await press('Escape', 'ArrowRight');
  }

  async function newHook(typed, label) {
    await find('</triggers>');
    await press('Control+Shift+Enter');
    await accept(typed, label);
  }

  async function createClass(name) {
    await vscode.openFile(MANIFEST);
    await find(name);
    await eventually(async () => {
      await press('Escape', 'Control+.');
      await page
        .locator('.action-widget .monaco-list-row.focused', {
          hasText: `Create src/com/acme/notes/${name}.java`,
        })
        .waitFor({ timeout: 3000 });
    });
    await vscode.screenshot(`create ${name}`);
    await press('Enter');
    await eventually(() => readFileSync(join(root, `src/com/acme/notes/${name}.java`)));
    // The new file opens a moment later, and takes the focus.
    await page.locator(`.monaco-editor.focused[data-uri$="/${name}.java"]`).waitFor();
  }

  before(async () => {
    const inHome = Object.entries(IDE).map(([path, content]) => [
      path.replace('ide', 'sqldeveloper'),
      content,
    ]);
    vscode = await VsCode.start({}, Object.fromEntries(inHome));
    page = await vscode.openFolder((root = folderWith()), { width: 1400, height: 1200 });
  });
  afterEach(function () {
    return vscode.screenshot(this.currentTest.title);
  });
  after(() => vscode?.stop());

  it('starts from a snippet', async () => {
    // The welcome page takes the focus when it comes.
    await page.getByText('Choose your theme').first().waitFor();
    await eventually(async () => {
      await page.waitForTimeout(2000);
      await vscode.command('File: New File...');
      await page.waitForTimeout(1000);
      await page.locator('.explorer-folders-view input:focus').waitFor({ timeout: 2000 });
    }, 60_000);
    await type(`${MANIFEST}\n`);
    await page.locator('.statusbar-item', { hasText: 'No installation' }).waitFor();
    await accept('<', 'extension');
    await type('com.acme.notes');
    await shows('id="com.acme.notes"');
    await press('Tab', 'Tab');
    await type('Ex');
    await page.locator('.suggest-widget.visible').waitFor();
    await vscode.screenshot('words offered in a snippet');
    await press('Tab');
    await type('Acme');
    await shows('<name>Ex</name>', '<owner>Acme</owner>');
  });

  it('is offered the installation in the home folder', async () => {
    await page.locator('.notification-toast', { hasText: 'Found SQL Developer 24.3.1' }).waitFor();
    await vscode.screenshot('installation offered');
    await press('Control+Shift+A');
    await page.locator('.statusbar-item', { hasText: 'SQL Developer 24.3' }).waitFor();
  });

  it('gets an action in a context menu, and a preference page', async () => {
    await vscode.openFile(MANIFEST);
    await newHook('<actionin', 'action in a context menu');
    await newHook('<pref', 'preference page');
    await shows('<site idref="editor"/>', 'com.acme.notes.MyPreferencePanel');
  });

  it('gets its classes by quick fix', async () => {
    await createClass('MyController');
    await createClass('MyPreferencePanel');
  });

  it('gets a hook that only a schema describes, with lists that open by themselves', async () => {
    await vscode.openFile(MANIFEST);
    await newHook('<export-', 'export-hook');
    await accept('<exp', 'exporter');
    await row('MyController').waitFor();
    await press('Escape');
    await accept('com.acme.notes.MyP', 'MyPreferencePanel');
    await press('Tab');
    await type('csv');
    await press('Escape', 'Escape', 'ArrowRight');
    await accept(' ', 'quotes');
    await accept('', 'always');
    await shows('<exporter writer="com.acme.notes.MyPreferencePanel" suffix="csv" quotes="always">');
  });

  it('takes our class on Enter, not the expansion by Emmet', async () => {
    await find('</traversable-class>');
    await press(...Array(20).fill('ArrowLeft'), ...Array(32).fill('Backspace'));
    await type('com.acme.notes.My');
    await page.locator('.suggest-widget.visible .monaco-list-row', { hasText: /My(?!Pref|Contr)/ }).waitFor();
    await vscode.screenshot('beside Emmet');
    await accept('', 'com.acme.notes.MyPreferencePanel');
    await shows('<traversable-class>com.acme.notes.MyPreferencePanel</traversable-class>');
  });

  it('ends with no problems', async () => {
    await vscode.command('File: Save All');
    await press('Control+Shift+M');
    await page.getByText('No problems have been detected').waitFor();
    assertIncludes(readFileSync(join(root, 'jsr198.json'), 'utf8'), '"~/sqldeveloper"');
    await eventually(() => {
      const { diagnostics, loadOrder } = runJson(root, ['check'], { env: { HOME: vscode.home } });
      assert.deepEqual([diagnostics, loadOrder.at(-1)], [[], 'com.acme.notes']);
      assertIncludes(
        readFileSync(join(root, MANIFEST), 'utf8'),
        'context-menu-hook',
        'settings-ui-hook',
        'quotes="always"',
      );
      assertIncludes(
        readFileSync(join(root, 'src/com/acme/notes/MyController.java'), 'utf8'),
        'implements Controller',
      );
    });
  });

  it('has a page with a screenshot, and a walkthrough', async () => {
    await vscode.command('Welcome: Open Walkthrough');
    await type('Write an extension for SQL');
    await page
      .locator('.quick-input-list .monaco-list-row.focused', { hasText: 'Write an extension' })
      .waitFor();
    await press('Enter');
    await page.getByText('Choose your installation').first().waitFor();
    await vscode.screenshot('walkthrough');
    await vscode.command('View: Show Extensions');
    await vscode.click(page.locator('.extension-list-item', { hasText: 'JSR-198' }));
    const image = page
      .frameLocator('iframe.webview >> visible=true')
      .frameLocator('#active-frame')
      .locator('img');
    await eventually(async () => assert.ok((await image.evaluate((node) => node.naturalWidth)) > 500));
  });
});
