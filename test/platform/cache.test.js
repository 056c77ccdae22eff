import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  cpSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { deserialize, serialize } from 'node:v8';
import { gunzipSync, gzipSync } from 'node:zlib';
import { bundle, IDE_WITH_CLASSES } from '../support/classes.js';
import { Client, stopAllClients } from '../support/client.js';
import { eventually, EXECUTABLE, folderWith, jar, run, write } from '../support/disk.js';
import { manifest } from '../support/fixture.js';
import { bundleManifest, installation } from '../support/installation.js';

const JAR = 'ide/ide/extensions/oracle.x.jar';
const CHECK = ['check', 'app', '--platform', 'ide', '--format', 'json'];
/** Those with ids of one length are of one size. */
const jarWithId = (id) =>
  jar({ 'META-INF/extension.xml': manifest(id), 'META-INF/MANIFEST.MF': bundleManifest(id) }, { level: 0 });
const FILES = {
  ...installation('ide', { bundles: ['oracle.uic'], unreadable: ['oracle.big'] }),
  [JAR]: jarWithId('oracle.x'),
  'app/extension.xml': manifest('app', { imports: ['oracle.x', 'oracle.uic', 'org.openide.util'] }),
};
const LONG_AGO = new Date('2020-01-01');

describe('the cache of an installation', () => {
  let roots;
  let root;
  let cache;
  const output = (env) => run(root, CHECK, { env: { XDG_CACHE_HOME: cache, ...env } });
  const uncached = () => output({ JSR198_NO_CACHE: '1' });
  const versionOfX = ({ stdout }) =>
    JSON.parse(stdout).extensions.find(({ id }) => id === 'oracle.x')?.version;
  const cacheFile = () =>
    join(cache, 'jsr198-ls/installations', readdirSync(join(cache, 'jsr198-ls/installations'))[0]);

  /** The one way to see from outside whether the cache is believed. */
  function plantVersion(check = output) {
    check();
    const stored = deserialize(gunzipSync(readFileSync(cacheFile())));
    const { byTopic } = [...stored.entries].find(([uri]) => uri.endsWith('oracle.x.jar'))[1];
    byTopic[''].version = 'planted';
    writeFileSync(cacheFile(), gzipSync(serialize(stored)));
    assert.equal(versionOfX(check()), 'planted');
  }

  before(async () => {
    roots = Array.from({ length: 9 }, () => folderWith(FILES));
    for (const folder of roots) utimesSync(join(folder, JAR), LONG_AGO, LONG_AGO);
    // A file that has just changed is not cached.
    await sleep(2100);
  });
  beforeEach(() => ([root, cache] = [roots.pop(), folderWith()]));
  afterEach(stopAllClients);

  it('gives the answers that the jars give, and is left alone when turned off', () => {
    const expected = uncached();
    assert.deepEqual(readdirSync(cache), []);
    assert.deepEqual([output(), output()], [expected, expected]);
    plantVersion();
    assert.deepEqual(uncached(), expected);
  });

  it('is not believed of a jar that has changed, though its size and time are the same', async () => {
    plantVersion();
    const { size } = statSync(join(root, JAR));
    writeFileSync(join(root, JAR), jarWithId('oracle.y'));
    utimesSync(join(root, JAR), LONG_AGO, LONG_AGO);
    assert.equal(statSync(join(root, JAR)).size, size);
    await sleep(2100);
    assert.deepEqual([versionOfX(output()), output().status], [undefined, 1]);
  });

  it('is worked out again if it is damaged', () => {
    const expected = output();
    const sound = readFileSync(cacheFile());
    const flipped = sound.map((byte, index) => (index === sound.length >> 1 ? byte ^ 1 : byte));
    for (const bytes of [flipped, sound.subarray(0, -9), '', 'text', gzipSync('text')]) {
      writeFileSync(cacheFile(), bytes);
      assert.deepEqual(output(), expected);
    }
  });

  it('is not believed if others may write to it', function () {
    if (process.platform === 'win32') this.skip();
    plantVersion();
    chmodSync(cacheFile(), 0o666);
    assert.equal(versionOfX(output()), '1.0');
  });

  it('is not believed by another build of the program', async () => {
    const product = folderWith();
    cpSync(dirname(EXECUTABLE), product, { recursive: true, filter: (path) => !path.endsWith('.map') });
    const byCopy = () =>
      run(root, CHECK, { env: { XDG_CACHE_HOME: cache }, executable: join(product, 'jsr198-ls.cjs') });
    await sleep(2100);
    plantVersion(byCopy);
    writeFileSync(join(product, 'parts/cli-run.cjs'), '\n', { flag: 'a' });
    await sleep(2100);
    assert.equal(versionOfX(byCopy()), '1.0');
  });

  it('is done without where it cannot be written', () => {
    assert.deepEqual(output({ XDG_CACHE_HOME: join(root, 'app/extension.xml') }), uncached());
  });

  it('is whole after several runs have written it at once', async () => {
    const options = { cwd: root, stdio: 'ignore', env: { ...process.env, XDG_CACHE_HOME: cache } };
    const runs = Array.from({ length: 4 }, () =>
      once(spawn(process.execPath, [EXECUTABLE, ...CHECK], options), 'exit'),
    );
    assert.deepEqual(
      (await Promise.all(runs)).map(([status]) => status),
      [0, 0, 0, 0],
    );
    assert.equal(readdirSync(dirname(cacheFile())).length, 1);
    plantVersion();
  });

  it('keeps twenty files at most', () => {
    write(
      cache,
      Object.fromEntries(Array.from({ length: 30 }, (_, index) => [`jsr198-ls/installations/${index}`, ''])),
    );
    output();
    assert.equal(readdirSync(join(cache, 'jsr198-ls/installations')).length, 20);
  });

  it('does not keep a server from seeing a jar change, or from leading into one', async () => {
    const start = async () => {
      const client = new Client(root, { args: ['--platform', join(root, 'ide')], cache });
      await client.initialize({ folders: ['app'] });
      assert.deepEqual(await client.problems(), []);
      return client;
    };
    await start();
    await eventually(cacheFile);
    const client = await start();
    const [{ uri }] = await client.at('definition', 'app/extension.xml', { line: 2, character: 12 });
    assert.match(uri, /oracle\.x\.jar\/extension\.xml$/);
    writeFileSync(join(root, JAR), jarWithId('oracle.y'));
    await eventually(async () =>
      assert.deepEqual(await client.problems(), ['app/extension.xml unsatisfied-dependency']),
    );
  });
});

describe('the cache of sources', () => {
  const MAIN = 'app/src/Main.java';
  const using = (name) => `class Main { Object o = new ${name}(); }`;
  let roots;
  let withoutParser;
  const check = (root, options) =>
    run(root, CHECK, { env: { XDG_CACHE_HOME: join(root, 'cache') }, ...options });

  before(async () => {
    const files = {
      ...IDE_WITH_CLASSES,
      'app/src/META-INF/extension.xml': manifest('app'),
      'app/src/META-INF/MANIFEST.MF': bundleManifest('app', 'Require-Bundle: oracle.ide\n'),
      'app/src/Broken.java': 'class Broken {',
      [MAIN]: using('oracle.javatools.Hash'),
    };
    roots = Array.from({ length: 5 }, () => folderWith(files));
    withoutParser = folderWith();
    cpSync(dirname(EXECUTABLE), withoutParser, { recursive: true, filter: (path) => !path.endsWith('.map') });
    await sleep(2100);
  });
  afterEach(stopAllClients);

  it('spares a second run the parser, as does a project with no installation', () => {
    const [root, executable] = [roots.pop(), join(withoutParser, 'jsr198-ls.cjs')];
    const first = check(root, { executable });
    assert.match(first.stdout, /class-not-visible[^]*Broken.java|Broken.java[^]*class-not-visible/);
    rmSync(join(withoutParser, 'parts/@lezer-java.cjs'));
    assert.deepEqual(check(root, { executable }), first);
    const alone = roots.pop();
    rmSync(join(alone, 'jsr198.json'));
    assert.equal(run(alone, ['check', 'app'], { executable }).status, 0);
  });

  it('is not believed of a source that has changed', async () => {
    const root = roots.pop();
    assert.match(check(root).stdout, /class-not-visible/);
    write(root, { [MAIN]: using('oracle.ide.Ide       ') });
    await sleep(2100);
    assert.doesNotMatch(check(root).stdout, /class-not-visible/);
  });

  it('is not believed of a jar that has gained a package', async () => {
    const root = roots.pop();
    write(root, { [MAIN]: using('oracle.ide.later.Added') });
    assert.match(check(root).stdout, /class-not-found/);
    write(root, bundle('ui', ['Export-Package: oracle.ui'], 'oracle.ide.later.Added'));
    await sleep(2100);
    assert.doesNotMatch(check(root).stdout, /class-not-found/);
  });

  it('neither hides an open buffer nor keeps it', async () => {
    const root = roots.pop();
    const client = new Client(root, { args: ['--platform', join(root, 'ide')], cache: join(root, 'cache') });
    await client.initialize({ folders: ['app'] });
    assert.deepEqual(await client.problems(), [`${MAIN} class-not-visible`]);
    await client.open(MAIN, using('Object'));
    await eventually(async () => assert.deepEqual(await client.problems(), []));
    await eventually(() => readdirSync(join(root, 'cache/jsr198-ls/sources')));
    assert.match(check(root).stdout, /class-not-visible/);
  });
});
