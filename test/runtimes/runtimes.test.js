// The packed product under other releases of Node than the one that built it, and under Windows.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { assertIncludes } from '../support/checks.js';
import { Client, stopAllClients } from '../support/client.js';
import { folderWith, PROJECT, runJson, TOOLS } from '../support/disk.js';
import { manifest } from '../support/fixture.js';
import { bundleManifest, installation } from '../support/installation.js';

const RUNTIMES = join(TOOLS, 'runtimes');
const SHOP = join(PROJECT, 'examples/shop');

let product;
let executable;
before(() => {
  const folder = folderWith();
  const tarball = execFileSync('npm', ['pack', '--silent', '--pack-destination', folder], {
    cwd: PROJECT,
    encoding: 'utf8',
    stdio: 'pipe',
  });
  execFileSync('tar', ['-xzf', tarball.trim()], { cwd: folder });
  product = join(folder, 'package');
  executable = join(product, 'dist/jsr198-ls.cjs');
});
afterEach(stopAllClients);

const workspace = () =>
  folderWith({
    'work/jsr198.json': '{ "platforms": ["../ide"] }',
    'work/app/src/META-INF/extension.xml': manifest('app', { imports: ['lib', 'deployed'] }),
    'work/lib/target/dist/lib.jar!/META-INF/extension.xml': manifest('lib'),
    'work/lib/target/dist/lib.jar!/META-INF/MANIFEST.MF': bundleManifest('lib', '', '1.0.0'),
    'ide/dropins/é & co/deployed.jar!/META-INF/extension.xml': manifest('deployed'),
    ...installation('ide'),
  });

for (const release of ['20.19', '22', '24']) {
  describe(`under Node ${release}`, () => {
    const node = join(RUNTIMES, `node-${release}/bin/node`);
    const output = (...args) => spawnSync(node, args, { cwd: SHOP, encoding: 'utf8' }).stdout;

    it('the command line and the library give the same report', () => {
      assertIncludes(output('--version'), `v${release}.`);
      const program = `import('${product}/dist/index.js').then(({ check }) => console.log(JSON.stringify(check())))`;
      const expected = runJson(SHOP, ['check']);
      assert.deepEqual(JSON.parse(output(executable, 'check', '--format', 'json')), expected);
      assert.deepEqual(JSON.parse(output('-e', program)), expected);
    });

    it('the server reads jars and follows an edit', async () => {
      const client = new Client(join(workspace(), 'work'), { node, executable });
      await client.initialize();
      assert.deepEqual(await client.problems(), []);
      await client.open('app/src/META-INF/extension.xml', manifest('app', { imports: ['gone'] }));
      assert.deepEqual(await client.problems(), ['app/src/META-INF/extension.xml unsatisfied-dependency']);
    });
  });
}

describe("under Windows' Node", () => {
  const env = {
    ...process.env,
    WINEPREFIX: join(RUNTIMES, 'wine'),
    WINEDEBUG: '-all',
    LC_ALL: 'C.UTF-8',
    XDG_CACHE_HOME: undefined,
  };
  const onWindows = (path) => `Z:${path.replaceAll('/', '\\')}`;
  after(() => spawnSync('wineserver', ['--kill'], { env }));

  /** Node in Wine cannot use Unix pipes, so its streams are files. */
  function wine(cwd, ...args) {
    const folder = folderWith({ in: '' });
    const stdio = [
      openSync(join(folder, 'in')),
      ...['out', 'err'].map((name) => openSync(join(folder, name), 'w')),
    ];
    const { status } = spawnSync('wine', [join(RUNTIMES, 'node-windows/bin/node.exe'), ...args], {
      cwd,
      env,
      stdio,
      timeout: 110_000,
    });
    stdio.forEach((descriptor) => closeSync(descriptor));
    return { status, stdout: readFileSync(join(folder, 'out'), 'utf8') };
  }

  it('the command line gives the same report', () => {
    const { status, stdout } = wine(SHOP, onWindows(executable), 'check', '--format', 'json');
    assert.deepEqual(JSON.parse(stdout.replaceAll('file:///z%3A/', 'file:///')), runJson(SHOP, ['check']));
    assert.equal(status, 1);
  });

  it('the command line takes Windows paths', () => {
    const root = workspace();
    const { status, stdout } = wine(
      root,
      onWindows(executable),
      'check',
      '.\\work',
      '--platform',
      onWindows(join(root, 'ide')),
    );
    assertIncludes(stdout, 'No problems. 2 of 2 extensions will load on SQL Developer 24.3.1.');
    assert.equal(status, 0);
  });

  it('the server follows a clean and a build, and blocks neither', () => {
    const root = workspace();
    const output = join(folderWith(), 'seen.json');
    wine(
      root,
      ...[join(PROJECT, 'test/runtimes/windows-session.cjs'), executable, root, output].map(onWindows),
    );
    const { definition, ...seen } = JSON.parse(readFileSync(output, 'utf8'));
    assert.deepEqual(seen, {
      atFirst: [],
      clean: 'done',
      afterClean: ['unsatisfied-dependency'],
      build: 'done',
      afterBuild: [],
      move: 'done',
      undeploy: 'done',
      afterUndeploy: ['unsatisfied-dependency'],
      exit: 0,
    });
    assert.match(definition, /^file:\/\/\/c%3A\/.*\/lib\.jar\/extension\.xml$/);
  });
});
