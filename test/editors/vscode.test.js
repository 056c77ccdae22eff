import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { assertIncludes } from '../support/checks.js';
import { eventually, folderWith, PROJECT } from '../support/disk.js';
import { IDE_WITH_CLASSES } from '../support/classes.js';
import { expand, manifest } from '../support/fixture.js';
import { installation } from '../support/installation.js';
import { VsCode } from './vscode.js';

const manifestOf = (project) => `${project}/src/META-INF/extension.xml`;

// These steps are one sitting at the editor, and each goes on from the last.
describe('VS Code', () => {
  let vscode, page, root, ide;
  const problems = () => page.locator('.markers-panel .monaco-list-row').allInnerTexts();
  const view = () =>
    page.locator('.pane', { has: page.locator('.pane-header', { hasText: 'JSR-198 Extensions' }) });
  const shows = (...parts) => eventually(async () => assertIncludes(await vscode.editorText(), ...parts));

  before(async () => {
    const many = Array.from({ length: 119 }, (_, index) => [
      `oracle.part${index}`,
      { imports: ['oracle.ide'] },
    ]);
    ide = folderWith(
      installation('sqldeveloper', { extensions: Object.fromEntries([['oracle.ide', {}], ...many]) }),
    );
    root = folderWith({
      'lib/pdf.jar!/META-INF/extension.xml': manifest('com.acme.pdf', { version: '3.2' }),
      [manifestOf('export')]: manifest('com.acme.export', {
        imports: ['com.acme.pdf', 'oracle.ide', 'oracle.part7'],
      }),
    });
    cpSync(join(PROJECT, 'examples/shop'), root, { recursive: true });
    vscode = await VsCode.start();
    page = await vscode.openFolder(root);
  });
  afterEach(async function () {
    await vscode.screenshot(this.currentTest.title);
    await page.keyboard.press('Escape');
  });
  after(() => vscode?.stop());

  it('lists the problems of files that are not open', async () => {
    await view().waitFor();
    await page.keyboard.press('Control+Shift+M');
    await eventually(async () =>
      assertIncludes(
        (await problems()).join('\n'),
        'Circular dependency',
        'Did you mean "com.acme.orders"?',
        'is not a valid version',
      ),
    );
  });

  it('shows the dependencies on hover', async () => {
    await vscode.openFile(manifestOf('orders'));
    await page.locator('.monaco-editor .squiggly-warning').first().waitFor({ state: 'attached' });
    await page.locator('.monaco-editor .view-line').getByText('com.acme.orders').hover();
    const hover = page.locator('.monaco-hover:visible', { hasText: 'Depends on' });
    assertIncludes(
      await hover.innerText(),
      'Orders',
      'in a dependency cycle',
      'com.acme.core is available in version 2.1.0',
      'Needed by',
    );
    await page.locator('.codelens-decoration', { hasText: 'needed by 1 extension' }).waitFor();
  });

  it('shows the node type in the status bar, and leads to the rule', async () => {
    await vscode.openFile('sample.order');
    await vscode.click(page.locator('.statusbar-item', { hasText: 'OrderNode' }));
    await page
      .locator('.quick-input-list .monaco-list-row', {
        hasText: 'file extension .order, declared by com.acme.core',
      })
      .waitFor();
    await vscode.screenshot('node type explained');
    await page.keyboard.press('Enter');
    await shows('<extension>.order</extension>');
    await page.locator('.statusbar-item', { hasText: 'ExtensionManifestNode' }).waitFor();
  });

  it('applies a quick fix', async () => {
    await vscode.openFile(manifestOf('reports'), 6, 16);
    await page.locator('.lightBulbWidget, .codicon-gutter-lightbulb').first().waitFor();
    await page.keyboard.press('Control+.');
    await page
      .locator('.action-widget .monaco-list-row.focused', { hasText: 'Change to "com.acme.orders"' })
      .waitFor();
    await page.keyboard.press('Enter');
    await shows('<import>com.acme.orders</import>');
    await eventually(async () =>
      assert.doesNotMatch((await problems()).join('\n'), /The dependency .* was not found/),
    );
  });

  it('completes an element and an id in a half-typed buffer', async () => {
    await vscode.openFile(manifestOf('reports'), 6, 99);
    await page.keyboard.type('\n<imp', { delay: 40 });
    await page.locator('.suggest-widget .monaco-list-row.focused', { hasText: 'import' }).waitFor();
    await page.keyboard.press('Enter');
    await page.keyboard.type('com.acme.p', { delay: 40 });
    await page.keyboard.press('Control+Space');
    await vscode.click(page.locator('.suggest-widget .monaco-list-row', { hasText: 'com.acme.pdf' }), {
      position: { x: 40, y: 8 },
    });
    await shows('\n    <import>com.acme.pdf</import>');
  });

  it('goes to a definition inside a jar, read-only', async () => {
    await vscode.openFile(manifestOf('export'), 3, 14);
    await page.keyboard.press('F12');
    await shows('id="com.acme.pdf" version="3.2"');
    await page.keyboard.type('x');
    await page.locator('.monaco-editor-overlaymessage', { hasText: /read-only/i }).waitFor();
  });

  it('renames an extension in every file', async () => {
    await vscode.openFile(manifestOf('core'), 2, 20);
    await page.keyboard.press('F2');
    await page.locator('.rename-box input:visible').fill('com.acme.kernel');
    await page.keyboard.press('Enter');
    await shows('id="com.acme.kernel"');
    await vscode.command('File: Save All');
    await eventually(() =>
      assertIncludes(readFileSync(join(root, manifestOf('orders')), 'utf8'), '>com.acme.kernel</import>'),
    );
  });

  it('lists the extensions in load order, with their dependencies', async () => {
    await vscode.click(view().locator('.pane-header'));
    await vscode.click(page.locator('.pane-header', { hasText: 'jsr198-test' }));
    const rows = view().getByRole('treeitem');
    const ids = async () =>
      (await rows.locator('.label-name').allInnerTexts()).join(' ').replaceAll('com.acme.', '');
    await eventually(async () => assert.equal(await ids(), 'kernel orders billing pdf export reports'));
    await vscode.click(rows.filter({ hasText: 'com.acme.export' }).locator('.monaco-tl-twistie'));
    await rows.filter({ hasText: /oracle\.ide.*assumed/ }).waitFor();
  });

  async function chooseFolder(folder) {
    await vscode.command('JSR-198: Choose Installation');
    await page.locator('.quick-input-title', { hasText: 'Choose an installation' }).waitFor();
    await vscode.answerFolderDialog(folder);
  }

  it('lets the user choose an installation, and no other folder in its place', async () => {
    await chooseFolder(ide);
    await page.locator('.statusbar-item', { hasText: 'SQL Developer 24.3' }).waitFor();
    await chooseFolder(join(root, 'lib'));
    await page.locator('.notification-toast', { hasText: 'not an installation' }).waitFor();
    assertIncludes(readFileSync(join(root, 'jsr198.json'), 'utf8'), ide);
    await view()
      .getByRole('treeitem')
      .filter({ hasText: /oracle\.ide\s*found/ })
      .waitFor();
  });

  it('draws the graph, where a click opens the manifest', async () => {
    await vscode.openFile(manifestOf('reports'), 5, 13);
    await page.keyboard.type('gone.');
    await vscode.command('JSR-198: Show Dependency Graph');
    const graph = page.frameLocator('iframe.webview').frameLocator('#active-frame');
    await graph.locator('.node.failed', { hasText: 'missing' }).waitFor();
    assert.equal(await graph.locator('.node.cycle').count(), 2);
    assert.equal(
      await graph.locator('.node').count(),
      8,
      'six of the workspace, one missing, and the platform as one',
    );
    await graph.locator('.node.provided', { hasText: 'SQL Developer 24.3.1' }).waitFor();
    await vscode.screenshot('graph');
    await vscode.click(graph.locator('.node', { hasText: 'com.acme.billing' }));
    await shows('id="com.acme.billing"');
  });

  it('restarts the server and shows its log', async () => {
    await vscode.command('JSR-198: Restart Server');
    await vscode.openFile('sample.order');
    await page.locator('.statusbar-item', { hasText: 'OrderNode' }).waitFor();
    await vscode.command('JSR-198: Show Log');
    await eventually(async () =>
      assert.equal(await page.locator('.part.panel select').first().inputValue(), 'JSR-198'),
    );
  });

  it('marks a class out of sight in Java as it is typed, and adds its bundle', async () => {
    root = folderWith({
      ...IDE_WITH_CLASSES,
      [manifestOf('app')]: manifest('app'),
      'app/src/META-INF/MANIFEST.MF': 'Bundle-SymbolicName: app\nRequire-Bundle: oracle.ide\n',
      'app/src/Main.java': 'import oracle.javatools.Hash;\n\nclass Main {\n  \n}\n',
      'app.zip!/META-INF/bundle.xml': expand(
        '<update-bundle xmlns="UPDATE">\n<update id="app"><name>App</name><version>2.0</version></update>\n</update-bundle>',
      ),
      'app.zip!/app.jar!/META-INF/extension.xml': manifest('app'),
    });
    page = await vscode.openFolder(root);
    await view().waitFor();
    await vscode.openFile('app/src/Main.java', 4, 3);
    await page.keyboard.insertText('Object hash = new Hash();');
    await page.locator('.monaco-editor .squiggly-warning').first().waitFor({ state: 'attached' });
    await vscode.openFile('app/src/Main.java', 1, 12);
    await page.locator('.lightBulbWidget, .codicon-gutter-lightbulb').first().waitFor();
    await page.keyboard.press('Control+.');
    await page
      .locator('.action-widget .monaco-list-row.focused', { hasText: 'Add tools to Require-Bundle' })
      .waitFor();
    await vscode.screenshot('class out of sight');
    await page.keyboard.press('Enter');
    await page.locator('.monaco-editor .squiggly-warning').waitFor({ state: 'detached' });
    await vscode.openFile('app/src/META-INF/MANIFEST.MF');
    await shows('tools');
  });

  it('checks a release from the Explorer, and opens what is wrong in it', async () => {
    await eventually(async () => {
      await page.keyboard.press('Escape');
      await vscode.click(page.getByRole('treeitem', { name: 'app.zip', exact: true }), { button: 'right' });
      await page.getByRole('menuitem', { name: 'Check Release' }).hover({ timeout: 3000 });
      await page.keyboard.press('Enter');
      await page
        .locator('.notification-toast', { hasText: '2 problems in app.zip' })
        .waitFor({ timeout: 8000 });
    }, 60_000);
    await vscode.click(
      page.locator('.markers-panel .monaco-list-row', { hasText: 'This update has version 2.0' }),
    );
    await shows('<version>2.0</version>');
  });

  it('tells the variants of one id apart', async () => {
    page = await vscode.openFolder(
      folderWith({ [manifestOf('v4')]: manifest('app'), [manifestOf('v19')]: manifest('app') }),
    );
    await vscode.click(view().locator('.pane-header'));
    for (const project of ['v4', 'v19'])
      await view().getByRole('treeitem').filter({ hasText: project }).waitFor();
  });

  it('stays out of a workspace whose extension.xml is of another product', async () => {
    page = await vscode.openFolder(folderWith({ 'extension.xml': '<extension type="module"/>\n' }));
    await vscode.openFile('extension.xml');
    // The command shows that the client is active, and has had its chance to start the server.
    await vscode.command('JSR-198: Show Log');
    await eventually(async () =>
      assert.equal(await page.locator('.part.panel select').first().inputValue(), 'JSR-198'),
    );
    assert.equal(await view().count(), 0);
  });
});
