import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { assertIncludes } from '../support/checks.js';
import { folderWith, run, runJson } from '../support/disk.js';
import { installation } from '../support/installation.js';
import { AWKWARD_NAME, IDE_WITH_CONTROLLER } from '../support/new-extension.js';

const create = (root, ...args) => run(root, ['new', 'p', '--id', 'com.acme.rowCount', ...args]);
const read = (root, path) => readFileSync(join(root, 'p', path), 'utf8');
const listing = (root) => readdirSync(root, { recursive: true }).sort();

describe('new', () => {
  for (const build of ['ant', 'maven']) {
    it(`writes a project for ${build} in which everything is checked and nothing is wrong`, () => {
      const root = folderWith(IDE_WITH_CONTROLLER);
      const { status, stderr } = create(root, '--build', build, '--name', AWKWARD_NAME, '--platform', 'ide');
      assert.deepEqual([status, stderr], [0, '']);
      const { diagnostics, unchecked, extensions, platforms } = runJson(root, ['check', 'p']);
      assert.deepEqual([diagnostics, unchecked, platforms.length], [[], [], 1]);
      const { version, status: loading } = extensions.find(({ id }) => id === 'com.acme.rowCount');
      assert.deepEqual([version, loading], ['1.0.0', 'loaded']);

      const paths = listing(join(root, 'p')).filter((path) => /\w\.\w+$|\.gitignore/.test(path));
      assert.equal(paths.length, 11);
      assert.equal(paths.filter((path) => read(root, path).includes('1.0.0')).length, 1);
      for (const path of paths.filter((path) => path.endsWith('.json'))) JSON.parse(read(root, path));
    });
  }

  it('names the extension after its id, and says what is left to set', () => {
    const root = folderWith();
    assertIncludes(create(root).stdout, 'Set ide.home in build.properties', 'dist/com.acme.rowCount.zip');
    assertIncludes(read(root, 'bundle.xml'), '<u:name>Row Count<', '<u:author>Acme<');
    assert.equal(run(root, ['check', 'p', '--max-warnings', '0']).status, 0);
  });

  it('keeps a name as text in Markdown', () => {
    const root = folderWith();
    create(root, '--name', '[a](b) <i> *c* {{id}} $& #');
    assert.equal(read(root, 'README.md').split('\n')[0], String.raw`# \[a\](b) \<i\> \*c\* {{id}} \$\& \#`);
  });

  it("sets the root of the installation, without the user's home folder", () => {
    const root = folderWith(installation('tools/sqldeveloper'));
    run(root, ['new', 'p', '--id', 'a.b', '--platform', 'tools'], { env: { HOME: root, USERPROFILE: root } });
    assert.deepEqual(JSON.parse(read(root, 'jsr198.json')), { platforms: ['~/tools/sqldeveloper'] });
    // Java would not take HOME for the home folder.
    const isInRealHome = root.startsWith(userInfo().homedir);
    assertIncludes(
      read(root, 'build.properties'),
      isInRealHome ? '${user.home}/' : `= ${root}/tools/sqldeveloper\n`,
    );
  });

  it('checks against a snapshot, and compiles against the first installation', () => {
    const root = folderWith({ ...installation('R&D'), 'p/ci/README': '' });
    writeFileSync(join(root, 'p/ci/24.json'), run(root, ['snapshot', 'R&D']).stdout);
    create(root, '--build', 'maven', '--platform', 'p/ci/24.json', '--platform', 'R&D');
    assert.equal(JSON.parse(read(root, 'jsr198.json')).platforms[0], './ci/24.json');
    assertIncludes(read(root, 'pom.xml'), '/R&#38;D</ide.home>');
  });

  const WRONG_CALLS = [
    [['--id', 'com.acme.new'], '"new" is a Java keyword'],
    [['--id', 'com.acme.null'], '"null" is a Java keyword'],
    [['--id', 'com.my-company.x'], '"-" is not allowed'],
    [['--id', '../x'], 'a part of it is empty'],
    [['--id', 'com.3d'], 'starts with a digit'],
    [['--id', 'java.tools'], 'only Java itself'],
    [['--id', 'oracle.ide'], 'a package that belongs to the IDE'],
    [[], 'The id is missing'],
    [['--id', 'a.b', '--name', 'a\nb'], 'line break'],
    [['--id', 'a.b', '--name', ' '], 'The name is empty'],
    [['--id', 'a.b', '--build', 'gradle'], 'Use ant or maven'],
    [['--id', 'a.b', '--platform', 'nowhere'], 'nowhere'],
    [['--id', 'a.b', '--config', 'x.json'], 'has no option --config'],
  ];
  for (const [args, cause] of WRONG_CALLS) {
    it(`writes nothing for ${JSON.stringify(args.join(' '))}`, () => {
      const root = folderWith();
      const { status, stderr } = run(root, ['new', 'p', ...args]);
      assertIncludes(stderr, cause);
      assert.deepEqual([status, listing(root)], [2, []]);
    });
  }

  it('overwrites nothing, and follows no link that leads nowhere', () => {
    const root = folderWith({ 'p/README.md': 'mine' });
    symlinkSync(join(root, 'elsewhere'), join(root, 'p/bundle.xml'));
    const before = listing(root);
    const { status, stderr } = create(root);
    assertIncludes(stderr, 'already has README.md and bundle.xml');
    assert.deepEqual([status, listing(root), read(root, 'README.md')], [2, before, 'mine']);
  });

  it('takes back what it wrote when a later file fails', () => {
    const root = folderWith({ 'p/src/com': 'a file where a folder must go' });
    const before = listing(root);
    const { status, stderr } = create(root);
    assertIncludes(stderr, 'Cannot write', 'Nothing was written');
    assert.deepEqual([status, listing(root)], [2, before]);

    assert.equal(run(root, ['new', 'q/r', '--id', `a.${'b'.repeat(300)}`]).status, 2);
    assert.ok(!existsSync(join(root, 'q')));
  });
});
