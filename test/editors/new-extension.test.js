// From New Extension… in an empty folder, through a build with Ant, to no problems.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { assertIncludes } from '../support/checks.js';
import { eventually, folderWith, runJson, write } from '../support/disk.js';
import { ideToCompileAgainst } from '../support/new-extension.js';
import { SETTINGS as USUAL_SETTINGS, VsCode } from './vscode.js';

const ID = 'com.acme.notes';
const CONTROLLER = 'src/com/acme/notes/HelloController.java';
const RENAMED = 'src/com/acme/notes/NotesController.java';
const MANIFEST = 'src/META-INF/extension.xml';
/** So that the terminal has its text in the page. */
const SETTINGS = { ...USUAL_SETTINGS, 'terminal.integrated.gpuAcceleration': 'off' };
const LIBRARIES = 'java.project.referencedLibraries';

/** Stands in for Red Hat's Java extension, of which we need only the setting. */
const JAVA_EXTENSION = {
  'java.vsix!/extension/package.json': JSON.stringify({
    publisher: 'redhat',
    name: 'java',
    version: '1.0.0',
    engines: { vscode: '^1.91.0' },
    contributes: {
      configuration: {
        properties: { [LIBRARIES]: { type: ['array', 'object'], default: ['lib/**/*.jar'] } },
      },
    },
  }),
};

// These steps are one sitting at the editor. Each goes on from the last, and leaves a project without problems.
describe('a new extension in VS Code', () => {
  let vscode, page, root;
  const read = (path) => readFileSync(join(root, path), 'utf8');
  const widget = () => page.locator('.quick-input-widget');
  const input = () => widget().locator('input[type=text]');
  const notice = (text) => page.locator('.notification-toast', { hasText: text }).waitFor();
  const problem = (text) =>
    page.locator('.markers-panel .monaco-list-row', { hasText: text }).first().waitFor();

  const count = (text) => page.locator(`.statusbar-item[aria-label*="${text}"]`).waitFor();

  /** The line and column just inside a text of the manifest. */
  function placeOf(text) {
    const lines = read(MANIFEST).split(text)[0].split('\n');
    return [lines.length, lines.at(-1).length + 3];
  }

  /** By mouse, since a walkthrough takes the focus back between two questions. */
  async function pick(label) {
    const row = widget().locator('.monaco-list-row.focused', { hasText: label });
    await row.waitFor();
    await vscode.screenshot(`new: ${label}`);
    await vscode.click(row);
  }

  async function showProblems() {
    await vscode.command('Problems: Focus on Problems View');
  }

  async function assertNoProblems() {
    await vscode.command('File: Save All');
    await showProblems();
    await page.getByText('No problems have been detected').waitFor();
    await page.locator('.statusbar-item', { hasText: 'SQL Developer 24.3' }).waitFor();
    const { diagnostics, unchecked, loadOrder } = runJson(root, ['check'], { env: { HOME: vscode.home } });
    assert.deepEqual([diagnostics, unchecked, loadOrder.at(-1)], [[], [], ID]);
  }

  before(async () => {
    const java = join(folderWith(JAVA_EXTENSION), 'java.vsix');
    vscode = await VsCode.start(SETTINGS, ideToCompileAgainst('sqldeveloper'), [java]);
    page = await vscode.openFolder((root = folderWith()), { width: 1400, height: 1000 });
  });
  afterEach(function () {
    return vscode.screenshot(`new: ${this.currentTest.title}`);
  });
  after(() => vscode?.stop());

  it('is the first step of the walkthrough', async () => {
    await vscode.command('Welcome: Open Walkthrough');
    await widget().getByPlaceholder('Select a walkthrough').fill('Write an extension for SQL');
    await pick('Write an extension');
    await page.locator('.getting-started-step.expanded', { hasText: 'Start a new extension' }).waitFor();
  });

  it('asks for an id, and refuses a keyword', async () => {
    await vscode.click(
      page.locator('.getting-started-step.expanded .monaco-button', { hasText: 'New Extension' }),
    );
    await widget().getByText('(1 of 5)').waitFor();
    await input().fill('com.acme.new');
    await widget().getByText('"new" is a Java keyword').waitFor();
  });

  it('says why a folder is no installation, and asks again', async () => {
    await input().fill(ID);
    await widget().getByText('also its Java package').waitFor();
    await input().press('Enter');
    await widget().getByText('(2 of 5)').waitFor();
    await input().fill('Notes & More');
    await input().press('Enter');
    await pick('Ant');
    await vscode.click(widget().locator('.monaco-list-row', { hasText: 'Another folder' }));
    await vscode.answerFolderDialog(join(vscode.home, 'data'));
    await notice('it is not an installation');
    await widget().getByText('(4 of 5)').waitFor();
  });

  it('writes the project, and opens its manifest', async () => {
    await pick('SQL Developer 24.3.1');
    await pick('This folder');
    await page.locator('.monaco-editor[data-uri$="extension.xml"]').waitFor();
    assert.deepEqual(JSON.parse(read('jsr198.json')), { platforms: ['~/sqldeveloper'] });
    assert.match(read('src/com/acme/notes/Resources.properties'), /= Notes & More$/m);
    await assertNoProblems();
  });

  it("gives the IDE's jars to the Java extension, beside the user's own", async () => {
    const core = join(vscode.home, 'sqldeveloper/ide/extensions/oracle.ide.jar');
    async function setClassPath() {
      await vscode.command('JSR-198: Set Java Class Path');
      // Wait for the save to end. If the file is overwritten during it, VS Code can stop reading its settings.
      await notice('The Java class path now has 1 jar of SQL Developer 24.3.1');
      await vscode.command('Notifications: Clear All Notifications');
      await page.locator('.notification-toast').waitFor({ state: 'detached' });
      return JSON.parse(read('.vscode/settings.json'))[LIBRARIES];
    }
    assert.deepEqual(await setClassPath(), ['lib/**/*.jar', core]);

    // The status bar tells us when VS Code has read the file.
    const statusBar = page.locator('.part.statusbar');
    const own = { include: ['mine.jar'], exclude: ['lib/old.jar'] };
    write(root, {
      '.vscode/settings.json': JSON.stringify({ [LIBRARIES]: own, 'workbench.statusBar.visible': false }),
    });
    await statusBar.waitFor({ state: 'hidden' });
    assert.deepEqual(await setClassPath(), { ...own, include: ['mine.jar', core] });
    write(root, { '.vscode/settings.json': '{}' });
    await statusBar.waitFor();
  });

  it('has a task that finds what the build left out of the zip', async () => {
    const build = read('build.xml');
    async function checkZipOf(text) {
      write(root, { 'build.xml': text });
      execFileSync('ant', ['-quiet'], { cwd: root });
      await vscode.quickOpen('task Check the zip', 'Without the build');
    }
    // This VS Code is installed without the native part of its terminal, so it cannot run the task for Ant.
    const tasks = read('.vscode/tasks.json').replace('"dependsOn": "Build"', '"detail": "Without the build"');
    write(root, { '.vscode/tasks.json': tasks });
    await checkZipOf(build.replace('**/*.java,', '**/*.java, **/*.properties,'));
    await page.locator('.xterm-rows', { hasText: `${ID}.zip!` }).waitFor();
    await vscode.screenshot('new: the terminal');
    await showProblems();
    await problem(`${ID}.jar!/META-INF/extension.xml`);
    await vscode.screenshot('new: a problem in the zip');

    await checkZipOf(build);
    await count('No Problems');
    await assertNoProblems();
  });

  it('says that a Maven project has its own class path', async () => {
    write(root, { 'pom.xml': '<project/>' });
    await vscode.command('JSR-198: Set Java Class Path');
    await notice('The class path was not changed: this is a Maven project');
    await vscode.screenshot('new: a Maven project');
    assert.equal(read('.vscode/settings.json'), '{}');
    rmSync(join(root, 'pom.xml'));
    await vscode.command('Notifications: Clear All Notifications');
  });

  it('has the controller that its manifest names', async () => {
    await vscode.openFile(CONTROLLER);
    await assertNoProblems();
  });

  it('changes the manifest when the file of the controller is renamed', async () => {
    await vscode.openFile(CONTROLLER);
    await vscode.command('File: Reveal Active File in Explorer View');
    await page
      .locator('.explorer-folders-view .monaco-list-row.focused', { hasText: 'HelloController' })
      .waitFor();
    await page.keyboard.press('F2');
    await page.locator('.explorer-folders-view input').fill('NotesController.java');
    await page.keyboard.press('Enter');
    const dialog = page.locator('.monaco-dialog-box', { hasText: 'wants to make refactoring changes' });
    await dialog.waitFor();
    await vscode.screenshot('new: the question before a rename');
    await vscode.click(dialog.getByRole('button', { name: 'OK' }));
    await notice('Update the class and package in NotesController.java');
    await vscode.screenshot('new: the reminder after a rename');
    await vscode.command('Notifications: Clear All Notifications');

    // What Java's own tools would do.
    await eventually(() =>
      write(root, { [RENAMED]: read(RENAMED).replaceAll('HelloController', 'NotesController') }),
    );
    await vscode.openFile(MANIFEST);
    await assertNoProblems();
    assertIncludes(read(MANIFEST), `${ID}.NotesController"`);
    execFileSync('ant', ['-quiet'], { cwd: root });
  });

  it('offers the string in Java when an action is renamed', async () => {
    const [, action] = /<action id="([^"]+)"/.exec(read(MANIFEST));
    write(root, {
      [RENAMED]: read(RENAMED).replace(/}\s*$/, `  static final String ID = "${action}";\n}\n`),
    });
    await vscode.openFile(RENAMED);
    await eventually(async () => assertIncludes(await vscode.editorText(), 'String ID'));
    await vscode.openFile(MANIFEST, ...placeOf(`"${action}"`));
    await page.keyboard.press('F2');
    await page.locator('.rename-box input:visible').fill(`${ID}.show`);
    await page.keyboard.press('Enter');
    const preview = page.locator('.bulk-edit-panel');
    await vscode.click(
      preview.locator('.monaco-list-row', { hasText: 'NotesController.java' }).getByRole('checkbox'),
    );
    await vscode.screenshot('new: a string to confirm');
    await vscode.click(preview.getByRole('button', { name: 'Apply' }));
    await preview.waitFor({ state: 'hidden' });
    await assertNoProblems();
    assertIncludes(read(RENAMED), `ID = "${ID}.show"`);
    assertIncludes(read(MANIFEST), `<action id="${ID}.show"`);
  });

  it('opens a class that a quick fix creates', async () => {
    await vscode.openFile(MANIFEST, ...placeOf('NotesController'));
    await page.keyboard.press('Control+d');
    await page.keyboard.insertText('Second');
    await problem('has no class "com.acme.notes.Second"');
    const rows = page.locator('.action-widget .monaco-list-row');
    await eventually(async () => {
      await page.keyboard.press('Escape');
      await page.keyboard.press('Control+.');
      await rows.filter({ hasText: `Change to "${ID}.NotesController"` }).waitFor({ timeout: 3000 });
    });
    await vscode.screenshot('new: the fixes of a missing class');
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    await page.locator('.editor-group-container.active .monaco-editor[data-uri$="Second.java"]').waitFor();
    await assertNoProblems();
    assertIncludes(read('src/com/acme/notes/Second.java'), 'class Second implements Controller');
  });
});
