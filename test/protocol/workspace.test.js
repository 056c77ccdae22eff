// How the built server follows the editor and the disk.
import assert from 'node:assert/strict';
import { renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { assertIncludes } from '../support/checks.js';
import { IDE_WITH_CLASSES } from '../support/classes.js';
import { Client, stopAllClients } from '../support/client.js';
import { eventually, folderWith, jar, write } from '../support/disk.js';
import { manifest } from '../support/fixture.js';
import { installation } from '../support/installation.js';

const APP = 'app/extension.xml';
const LIB = 'lib/extension.xml';
const NEEDY = { [APP]: manifest('app', { imports: ['lib'] }) };
const PAIR = { ...NEEDY, [LIB]: manifest('lib') };
const UNSATISFIED = [`${APP} unsatisfied-dependency`];
const WATCHING = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };

const has = async (client, problems) => assert.deepEqual(await client.problems(), problems);
const gets = (client, problems) => eventually(() => has(client, problems));
const shown = (client) =>
  client
    .all('window/showMessage')
    .map(({ message }) => message)
    .join('\n');

afterEach(stopAllClients);

describe('the server', () => {
  it('follows unsaved edits into closed files, and forgets them on closing', async () => {
    const client = await Client.start(PAIR);
    await client.open(LIB);
    const idAt = { line: 0, character: '<extension id="'.length };
    await client.change(LIB, 'other.', { start: idAt, end: idAt });
    await has(client, UNSATISFIED);
    await client.close(LIB);
    await has(client, []);
  });

  it('publishes only what has changed', async () => {
    const client = await Client.start(NEEDY);
    await client.open(APP);
    await has(client, UNSATISFIED);
    const before = client.received.length;
    await client.change(APP, `${NEEDY[APP]}<!-- note -->`);
    await has(client, UNSATISFIED);
    assert.equal(client.received.length, before);
  });

  it('knows a location however it is spelt, and answers in that spelling', async () => {
    const client = await Client.start({ 'é & co/extension.xml': manifest('a') });
    const link = join(folderWith(), 'link');
    symlinkSync(client.root, link);
    for (const uri of [
      `file:${client.root}/./%c3%a9%20&%20co/extension.xml`,
      `${pathToFileURL(link)}/é %26 co/extension.xml`,
    ]) {
      await client.open(uri, manifest('a', { imports: ['gone'] }));
      assert.equal((await client.request('jsr198/registry')).extensions.length, 1);
      assert.deepEqual(
        client
          .all('textDocument/publishDiagnostics')
          .map((params) => [params.uri, params.diagnostics.length])
          .at(-1),
        [uri, 1],
      );
      await client.close(uri);
    }
  });

  it("uses the client's watcher, which reports a folder without its files", async () => {
    const client = await Client.start(NEEDY, { capabilities: WATCHING });
    await has(client, UNSATISFIED);
    assert.equal(
      client.all('client/registerCapability')[0].registrations[0].method,
      'workspace/didChangeWatchedFiles',
    );
    const report = (path, type) =>
      client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: client.uri(path), type }] });
    write(client.root, { 'deep/er/lib/extension.xml': manifest('lib') });
    await report('deep/er/lib/extension.xml', 1);
    await has(client, []);
    rmSync(join(client.root, 'deep'), { recursive: true });
    await report('deep', 3);
    await has(client, UNSATISFIED);
  });

  const NO_WATCHES = {
    'no-watches.cjs':
      "require('node:fs').watch = () => { throw Object.assign(new Error('limit'), { code: 'ENOSPC' }); };",
  };
  for (const [how, nodeOptions] of [
    ['watches the disk', () => []],
    ['polls, when no watches are left,', () => ['--require', join(folderWith(NO_WATCHES), 'no-watches.cjs')]],
  ]) {
    it(`${how} for a client that cannot`, async () => {
      const client = await Client.start(NEEDY, {}, { nodeOptions: nodeOptions() });
      await has(client, UNSATISFIED);
      renameSync(folderWith({ [LIB]: manifest('lib') }), join(client.root, 'moved'));
      await gets(client, []);
      rmSync(join(client.root, 'moved'), { recursive: true });
      write(client.root, { [`moved/${LIB}`]: manifest('another') });
      await gets(client, UNSATISFIED);
      write(client.root, { [`moved/${LIB}`]: manifest('lib') });
      await gets(client, []);
    });
  }

  it('clears the warning on a jar once it is written to its end', async () => {
    const bytes = jar({ 'META-INF/extension.xml': manifest('lib') });
    const client = await Client.start({ ...NEEDY, 'lib.jar': bytes.subarray(0, 50) });
    await has(client, ['lib.jar unreadable-source']);
    write(client.root, { 'lib.jar': bytes });
    await gets(client, []);
  });

  it('watches a platform outside the folders itself', async () => {
    const ide = folderWith(installation('ide'));
    const client = await Client.start(NEEDY, {
      capabilities: WATCHING,
      initializationOptions: { platforms: [ide] },
    });
    await has(client, UNSATISFIED);
    write(ide, { 'ide/dropins/lib.jar!/META-INF/extension.xml': manifest('lib') });
    await gets(client, []);
  });

  it('follows workspace folders', async () => {
    const client = await Client.start(PAIR, {
      folders: ['app'],
      capabilities: { workspace: { workspaceFolders: true } },
    });
    const change = (added, removed) =>
      client.notify('workspace/didChangeWorkspaceFolders', { event: { added, removed } });
    await has(client, UNSATISFIED);
    await change([{ uri: client.uri('lib/'), name: '' }], []);
    await has(client, []);
    await change([], [{ uri: client.uri('lib'), name: '' }]);
    await has(client, UNSATISFIED);
    await change([], [{ uri: client.uri('app'), name: '' }]);
    await has(client, []);
  });

  it("takes the editor's settings over the file's, names a bad one, and goes on", async () => {
    const client = await Client.start(
      { ...NEEDY, 'jsr198.json': '{ "assumeProvided": ["lib"] }' },
      { capabilities: { workspace: { configuration: true } } },
    );
    await has(client, [`${APP} platform-not-set`]);
    client.settings = { assumeProvided: [], platforms: ['app'], exclud: [] };
    await client.notify('workspace/didChangeConfiguration', { settings: null });
    await has(client, UNSATISFIED);
    assertIncludes(shown(client), '"exclud" is not a setting', 'not an installation');
  });

  it('takes settings that are pushed, and follows jsr198.json', async () => {
    const client = await Client.start(PAIR);
    await client.notify('workspace/didChangeConfiguration', { settings: { jsr198: { exclude: ['lib'] } } });
    await has(client, UNSATISFIED);
    write(client.root, { 'jsr198.json': '{ "severity": { "unsatisfied-dependency": "off" } }' });
    await gets(client, []);
  });

  it('keeps the workspace apart from another checkout of it that is opened', async () => {
    const client = await Client.start(
      {
        [`work/${APP}`]: PAIR[APP],
        [`work/${LIB}`]: PAIR[LIB],
        [`old/${LIB}`]: manifest('lib', { imports: ['gone'] }),
      },
      { folders: ['work'] },
    );
    await client.open(`old/${LIB}`);
    await has(client, []);
  });

  for (const [who, capabilities] of [
    ['by itself', {}],
    ['though the client watches', WATCHING],
  ]) {
    it(`follows what lies behind a link ${who}`, async () => {
      const root = folderWith({ [`work/${APP}`]: PAIR[APP], [LIB]: PAIR[LIB], 'id.properties': 'id=lib' });
      symlinkSync(join(root, 'lib'), join(root, 'work/linked'));
      symlinkSync(join(root, 'id.properties'), join(root, 'lib/build.properties'));
      const client = new Client(root);
      await client.initialize({ folders: ['work'], capabilities });
      await has(client, []);
      write(root, { [LIB]: manifest('@@id@@', { version: 'new' }) });
      await gets(client, ['work/linked/extension.xml invalid-version']);
      await client.open(LIB, manifest('@@id@@'));
      await has(client, []);
      write(root, { 'id.properties': 'id=other' });
      await gets(client, [`work/${UNSATISFIED[0]}`]);
    });

    it(`follows a link through a first build, a clean and a second build ${who}`, async () => {
      const root = folderWith({ [`work/${APP}`]: PAIR[APP], 'lib/pom.xml': '' });
      symlinkSync('../lib/target/dist/lib.jar', join(root, 'work/lib.jar'));
      const client = new Client(root);
      await client.initialize({ folders: ['work'], capabilities });
      for (let build = 0; build < 2; build++) {
        await gets(client, [`work/${UNSATISFIED[0]}`]);
        write(root, { 'lib/target/dist/lib.jar!/META-INF/extension.xml': PAIR[LIB] });
        await gets(client, []);
        rmSync(join(root, 'lib/target'), { recursive: true });
      }
    });
  }

  it('takes the root of a client whose list of folders is empty, and a platform from a flag', async () => {
    const ide = folderWith({
      ...installation('ide'),
      'ide/dropins/lib.jar!/META-INF/extension.xml': manifest('lib'),
    });
    const client = new Client(folderWith(NEEDY), { args: ['--platform', ide] });
    await client.initialize({ folders: [], rootUri: client.uri('') });
    assertIncludes((await client.request('jsr198/registry')).loadOrder.join(), 'lib', 'app');
  });

  it('pushes to a Neovim that could pull, but cannot be told when', async () => {
    const params = { clientInfo: { name: 'Neovim' }, capabilities: { textDocument: { diagnostic: {} } } };
    await has(await Client.start(NEEDY, params), UNSATISFIED);
  });

  it('shows the diagnostics of a jar in the copy that the user is led to', async () => {
    const client = await Client.start({
      ...NEEDY,
      'lib.jar!/META-INF/extension.xml': manifest('lib', { imports: ['gone'] }),
    });
    const [{ uri }] = await client.at('definition', APP, { line: 2, character: 11 });
    await client.open(uri, '');
    await eventually(() =>
      assert.equal(
        client.all('textDocument/publishDiagnostics').findLast((sent) => sent.uri === uri).diagnostics[0]
          .code,
        'unsatisfied-dependency',
      ),
    );
  });

  it('works with no folder at all, on what is open', async () => {
    const client = await Client.start(PAIR, { folders: null });
    await client.open(APP);
    await has(client, UNSATISFIED);
    await client.open(LIB);
    await has(client, []);
  });

  it('checks untitled and other documents without letting them into the registry', async () => {
    const client = await Client.start(PAIR);
    await client.open('untitled:Untitled-1', manifest('lib', { version: 'new' }));
    await client.open(`git:${client.root}/${LIB}?%7B%22ref%22%3A%22HEAD%22%7D`, PAIR[LIB]);
    await has(client, ['untitled:Untitled-1 invalid-version']);
    assert.equal((await client.request('jsr198/registry')).extensions.length, 2);
  });

  it('lets a client pull, also for closed files, and then never pushes', async () => {
    const client = await Client.start(NEEDY, {
      capabilities: {
        textDocument: { diagnostic: {} },
        workspace: { diagnostics: { refreshSupport: true } },
      },
    });
    const pull = (previousResultId) => client.at('diagnostic', APP, undefined, { previousResultId });
    const [{ uri, items, resultId }] = (
      await client.request('workspace/diagnostic', { previousResultIds: [] })
    ).items;
    assert.deepEqual(
      [uri, items[0].code, (await pull(resultId)).kind],
      [client.uri(APP), 'unsatisfied-dependency', 'unchanged'],
    );
    const refreshes = client.all('workspace/diagnostic/refresh').length;
    await client.open(LIB, PAIR[LIB]);
    assert.deepEqual((await pull(resultId)).items, []);
    assert.deepEqual(
      (await client.request('workspace/diagnostic', { previousResultIds: [{ uri, value: resultId }] }))
        .items[0].items,
      [],
    );
    assert.deepEqual(
      [client.all('workspace/diagnostic/refresh').length, client.diagnostics.size],
      [refreshes + 1, 0],
    );
  });

  it('gives the version of an open file in a report on the workspace', async () => {
    const client = await Client.start(
      { ...NEEDY, 'b/extension.xml': manifest('b', { imports: ['lib'] }) },
      { capabilities: { textDocument: { diagnostic: {} } } },
    );
    await client.open(APP);
    await client.change(APP, `${NEEDY[APP]}\n`);
    const { items } = await client.request('workspace/diagnostic', { previousResultIds: [] });
    assert.deepEqual(Object.fromEntries(items.map(({ uri, version }) => [uri, version])), {
      [client.uri(APP)]: 2,
      [client.uri('b/extension.xml')]: null,
    });
  });

  it('shows progress while it indexes', async () => {
    const client = await Client.start(PAIR, { capabilities: { window: { workDoneProgress: true } } });
    await eventually(() =>
      assert.match(
        client
          .all('$/progress')
          .map(({ value }) => value.kind)
          .join(),
        /^begin(,report)+,end$/,
      ),
    );
  });
});

describe('a source file', () => {
  it('gets diagnostics as it is typed, and loses them when it is closed unsaved', async () => {
    const client = await Client.start({
      ...IDE_WITH_CLASSES,
      'app/src/META-INF/extension.xml': manifest('app'),
      'app/src/META-INF/MANIFEST.MF': 'Bundle-SymbolicName: app\nRequire-Bundle: oracle.ide\n',
      'app/src/Main.java': 'class Main {}',
    });
    client.open('app/src/Main.java');
    assert.deepEqual(await client.problems(), []);
    client.change('app/src/Main.java', 'class Main extends oracle.javatools.Hash {}');
    assert.deepEqual(await client.problems(), ['app/src/Main.java class-not-visible']);
    client.close('app/src/Main.java');
    assert.deepEqual(await client.problems(), []);
  });
});
