import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { readFileSync, rmSync, statSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { CancellationTokenSource } from 'vscode-jsonrpc/node';
import { assertIncludes } from '../support/checks.js';
import { Client, stopAllClients } from '../support/client.js';
import { eventually, folderWith, runJson } from '../support/disk.js';
import { applyEdits, manifest } from '../support/fixture.js';

const APP = 'app/extension.xml';
const NOTES =
  '<hooks><document-hook><documents><by-suffix document-class="x.Note"><suffix>.note</suffix></by-suffix></documents></document-hook></hooks>';
const FILES = {
  [APP]: manifest('app', { imports: ['lib'], body: NOTES }),
  'lib.jar!/META-INF/extension.xml': manifest('lib'),
  'a.note': '',
};
const ON_ID = { line: 0, character: 16 };
const ON_IMPORT = { line: 2, character: 11 };
const WHOLE = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };

afterEach(stopAllClients);

describe('requests', () => {
  it('give the same registry and node types as the command line', async () => {
    const client = await Client.start(FILES);
    assert.deepEqual(await client.request('jsr198/registry'), runJson(client.root, ['list']));
    assert.deepEqual(
      [await client.request('jsr198/nodeType', { uri: client.uri('a.note') })],
      runJson(client.root, ['recognize', 'a.note']),
    );
  });

  it('give a hover in the format that the client prefers', async () => {
    const hoverIn = async (contentFormat) =>
      (
        await (
          await Client.start(FILES, { capabilities: { textDocument: { hover: { contentFormat } } } })
        ).at('hover', APP, ON_ID)
      ).contents;
    const [markdown, plain] = [await hoverIn(['markdown', 'plaintext']), await hoverIn(['plaintext'])];
    assert.deepEqual([markdown.kind, plain.kind], ['markdown', 'plaintext']);
    assert.match(markdown.value, /from \[lib\.jar\]\(file:.*extension\.xml#L1\)/);
    assert.match(plain.value, /lib is available in version 1\.0, from lib\.jar$/);
  });

  it('open a definition in a jar as a read-only copy, which is no second extension', async () => {
    const client = await Client.start(FILES);
    const [{ uri, range }] = await client.at('definition', APP, ON_IMPORT);
    const path = fileURLToPath(uri);
    assert.deepEqual(
      [path.startsWith(client.cache), statSync(path).mode & 0o222, readFileSync(path, 'utf8')],
      [true, 0, manifest('lib')],
    );
    await client.open(uri, manifest('lib'));
    assert.deepEqual(await client.problems(), []);
    assertIncludes((await client.at('hover', uri, range.start)).contents.value, 'Needed by');
  });

  it('never let the name of an entry lead out of the cache', async () => {
    const client = await Client.start({
      [APP]: manifest('app', { imports: ['lib'] }),
      'lib.jar!/META-INF/extension.xml': manifest('lib', {
        body: '<hooks><x xmlns="urn:x">res:/p/..\\..\\..\\..\\..\\..\\out</x></hooks>',
      }),
      'lib.jar!/p/..\\..\\..\\..\\..\\..\\out': 'text',
    });
    const [copy] = await client.at('definition', APP, ON_IMPORT);
    const [{ uri }] = await client.at('definition', copy.uri, { line: 2, character: 45 });
    assert.match(
      fileURLToPath(uri).slice(client.cache.length),
      /^\/jsr198-ls\/jars\/\w+\/lib\.jar\/_[\w.]+out$/,
    );
  });

  it('read only what was indexed', async () => {
    const client = await Client.start(FILES);
    const outside = pathToFileURL(folderWith({ ...FILES, 'secret.xml': manifest('secret') })).href;
    const content = (root) =>
      client.request('jsr198/content', { uri: `jar:${root}/lib.jar!/META-INF/extension.xml` });
    assert.deepEqual([await content(client.uri('')), await content(outside)], [manifest('lib'), null]);
    assert.equal(await client.at('hover', `${outside}/${APP}`, ON_ID), null);
    assert.equal(
      (
        await client.request('jsr198/nodeType', {
          uri: `${client.uri('')}/../${outside.split('/').at(-1)}/secret.xml`,
        })
      ).nodeType,
      'XmlNode',
    );
  });

  it('edit through completion, fixes and rename', async () => {
    const client = await Client.start(FILES, {
      capabilities: {
        textDocument: {
          completion: { completionItem: { snippetSupport: true } },
          codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } },
        },
      },
    });
    const misspelt = FILES[APP].replace('>lib<', '>lip<');
    await client.open(APP, misspelt);
    const [element] = (await client.at('completion', APP, { line: 2, character: 0 })).items;
    assert.deepEqual([element.textEdit.newText, element.insertTextFormat], ['<import>$0</import>', 2]);
    const [fix] = await client.at('codeAction', APP, undefined, {
      range: WHOLE,
      context: { diagnostics: [] },
    });
    assert.equal(applyEdits(misspelt, fix.edit.changes[client.uri(APP)]), FILES[APP]);
    assertIncludes(
      applyEdits(
        misspelt,
        (await client.at('rename', APP, ON_ID, { newName: 'shop' })).changes[client.uri(APP)],
      ),
      'id="shop"',
    );
    await assert.rejects(client.at('rename', APP, ON_ID, { newName: 'lib' }), /already used/);
  });

  it('give a fix as a command to a client that knows no other form', async () => {
    const misspelt = FILES[APP].replace('>lib<', '>lip<');
    const client = await Client.start(
      { ...FILES, [APP]: misspelt },
      { capabilities: { workspace: { applyEdit: true } } },
    );
    const [{ title, ...command }] = await client.at('codeAction', APP, undefined, {
      range: WHOLE,
      context: { diagnostics: [] },
    });
    assert.deepEqual([title, Object.keys(command)], ['Change to "lib"', ['command', 'arguments']]);
    await client.request('workspace/executeCommand', command);
    const [{ edit }] = client.all('workspace/applyEdit');
    assert.equal(applyEdits(misspelt, edit.changes[client.uri(APP)]), FILES[APP]);
  });

  it('give related information only to a client that takes it', async () => {
    for (const relatedInformation of [true, false]) {
      const client = await Client.start(
        { 'a/extension.xml': manifest('a'), 'b/extension.xml': manifest('a') },
        { capabilities: { textDocument: { publishDiagnostics: { relatedInformation } } } },
      );
      await client.problems();
      assert.equal('relatedInformation' in client.diagnostics.get('b/extension.xml')[0], relatedInformation);
    }
  });

  it('open a definition in a jar after the cache was deleted', async () => {
    const client = await Client.start(FILES);
    await client.at('definition', APP, ON_IMPORT);
    rmSync(client.cache, { recursive: true });
    const [{ uri }] = await client.at('definition', APP, ON_IMPORT);
    assert.equal(readFileSync(fileURLToPath(uri), 'utf8'), manifest('lib'));
  });

  it('annotate a manifest', async () => {
    const client = await Client.start(FILES);
    assert.deepEqual(await client.at('inlayHint', APP, undefined, { range: WHOLE }), [
      { position: { line: 2, character: 22 }, label: '1.0', paddingLeft: true },
    ]);
    assert.deepEqual(
      (await client.at('documentSymbol', APP))
        .slice(0, 2)
        .map(({ name, containerName }) => [name, containerName]),
      [
        ['app', undefined],
        ['dependencies', 'app'],
      ],
    );
    assert.deepEqual(
      (await client.request('workspace/symbol', { query: 'ap' })).map(({ location }) => location.uri),
      [client.uri(APP)],
    );
    const [{ command }] = await client.at('codeLens', APP);
    await client.request('workspace/executeCommand', command);
    assertIncludes(client.all('window/showMessage')[0].message, 'app 1.0 loads', 'Nothing needs it');
  });

  it('do not take a renamed folder for a file of some node type', async () => {
    const client = await Client.start({ ...FILES, 'old.note/a.txt': '' });
    const files = [{ oldUri: client.uri('old.note'), newUri: client.uri('old.txt') }];
    await client.request('workspace/willRenameFiles', { files });
    assert.deepEqual(client.all('window/showMessage'), []);
  });

  it('warn once of a rename that changes a node type, and do not block it', async () => {
    const client = await Client.start(FILES);
    const renaming = (name) => ({ files: [{ oldUri: client.uri('a.note'), newUri: client.uri(name) }] });
    await client.request('workspace/willRenameFiles', renaming('b.note'));
    assert.equal(await client.request('workspace/willRenameFiles', renaming('a.txt')), null);
    await client.notify('workspace/didRenameFiles', renaming('a.txt'));
    await client.notify('workspace/didRenameFiles', renaming('a.jar'));
    await eventually(() =>
      assert.deepEqual(
        client.all('window/showMessage').map(({ message }) => /from x\.Note to (\w+)/.exec(message)[1]),
        ['UnrecognizedTextNode', 'ArchiveNode'],
      ),
    );
  });

  it('can be cancelled while they wait, and a hover does not wait for long', async () => {
    const client = new Client(folderWith(FILES));
    // Work is held up for as long as the settings are awaited.
    client.connection.onRequest('workspace/configuration', () => new Promise(() => undefined));
    await client.initialize({ capabilities: { workspace: { configuration: true } } });
    await client.open(APP);
    const cancellation = new CancellationTokenSource();
    const waiting = client.request('workspace/symbol', { query: '' }, cancellation.token);
    cancellation.cancel();
    await assert.rejects(waiting, { code: -32800 });
    assertIncludes((await client.at('hover', APP, ON_ID)).contents.value, 'still being read');
    assert.deepEqual((await client.request('jsr198/registry')).loadOrder, ['lib', 'app']);
  });
});

describe('the connection', () => {
  it('refuses requests before initialize and after shutdown, then exits cleanly', async () => {
    const client = new Client(folderWith(FILES));
    await client.open(APP);
    await assert.rejects(client.at('hover', APP, ON_ID), { code: -32002 });
    await assert.rejects(client.request('shutdown'), { code: -32002 });
    await client.initialize();
    await client.request('shutdown');
    await assert.rejects(client.request('shutdown'), { code: -32600 });
    await assert.rejects(client.at('hover', APP, ON_ID), { code: -32600 });
    await client.notify('exit');
    assert.equal(await client.exited, 0);
  });

  it('survives what is out of order, out of range or malformed, and writes nothing but protocol', async () => {
    const client = await Client.start(FILES);
    await client.change(APP, 'never opened');
    await client.close('never/opened.xml');
    await client.notify('textDocument/didOpen', {});
    await client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: '%%%', type: 9 }] });
    await client.open(APP);
    await client.change(APP, '', { start: { line: 500, character: 9 }, end: { line: 900, character: 0 } });
    assert.equal(await client.at('hover', APP, { line: 1e6, character: 1e6 }), null);
    await assert.rejects(client.request('jsr198/nodeType', {}), { code: -32602 });
    await assert.rejects(client.request('jsr198/unheardOf'), { code: -32601 });
    await assert.rejects(client.at('definition', APP, undefined));
    assert.deepEqual(
      [(await client.request('jsr198/registry')).loadOrder, client.streamErrors],
      [['lib', 'app'], []],
    );
  });

  it('ends when its input does', async () => {
    const client = await Client.start(FILES);
    await client.problems();
    client.process.stdin.end();
    assert.equal(await client.exited, 1);
  });

  it("ends when the client's process dies", async () => {
    const editor = spawn(process.execPath, ['-e', 'setInterval(() => {}, 1000)']);
    const client = await Client.start(FILES, {}, { args: [`--clientProcessId=${editor.pid}`] });
    editor.kill();
    assert.equal(await client.exited, 1);
  });
});
