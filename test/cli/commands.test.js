import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { check } from '../../server/src/index.js';
import { assertIncludes } from '../support/checks.js';
import { EXECUTABLE, folderWith, PROJECT, run, runJson } from '../support/disk.js';
import { dedent, manifest } from '../support/fixture.js';
import { installation } from '../support/installation.js';

const SHOP = join(PROJECT, 'examples/shop');
const readJson = (path) => JSON.parse(readFileSync(join(PROJECT, path), 'utf8'));
const CHAIN = {
  'a/extension.xml': manifest('a', { imports: ['b'] }),
  'b/extension.xml': manifest('b', { imports: ['gone'] }),
  'c/extension.xml': manifest('c'),
};

describe('check', () => {
  it('prints a code frame and a summary, and fails on an error', () => {
    const { stdout, status } = run(folderWith({ 'p/extension.xml': manifest('a', { imports: ['aa'] }) }), [
      'check',
    ]);
    const expected = `
      p/extension.xml:3:11: error: The dependency "aa" was not found. The extension will not load. Add the missing project or jar to the workspace. If it is part of the IDE, set "platforms" or "assumeProvided". [unsatisfied-dependency]
         3 |   <import>aa</import>
           |           ^^

      1 error. 0 of 1 extension will load.`;
    assert.deepEqual([stdout, status], [dedent(expected), 1]);
  });

  it('colours its text when asked to', () =>
    assertIncludes(run(SHOP, ['check'], { env: { FORCE_COLOR: '1' } }).stdout, '\x1b[31merror\x1b[0m'));

  it('prints the same JSON as the library returns', () =>
    assert.deepEqual(runJson(SHOP, ['check']), check({ sources: [SHOP] })));

  it('takes a manifest or a jar for a folder, and settings from another file', () => {
    const root = folderWith({
      ...CHAIN,
      'gone.jar!/META-INF/extension.xml': manifest('gone'),
      'ci/strict.json': '{ "disabled": ["gone"] }',
    });
    assert.deepEqual(runJson(root, ['check', 'b/extension.xml', 'gone.jar']).loadOrder, ['gone', 'b']);
    assert.deepEqual(runJson(root, ['check', '--config', 'ci/strict.json']).loadOrder, ['c']);
  });

  it('fails on warnings only past --max-warnings', () => {
    const statusWith = (...flags) => run(SHOP, ['check', 'core', 'orders', 'billing', ...flags]).status;
    assert.deepEqual(
      [statusWith(), statusWith('--max-warnings', '2'), statusWith('--max-warnings=1')],
      [0, 0, 1],
    );
  });

  it('says on standard error that it found no manifest', () => {
    const { status, stderr } = run(folderWith(), ['check']);
    assert.deepEqual(
      [status, stderr],
      [0, 'jsr198-ls: Found no extension manifest (extension.xml) in this folder.\n'],
    );
    assertIncludes(run(folderWith(), ['check', '.']).stderr, 'in this folder.');
    assertIncludes(run(folderWith({ 'a/b': '' }), ['check', 'a']).stderr, 'in "a".');
  });

  it('does not call it a pass when it found nothing', () =>
    assert.equal(run(folderWith(), ['check']).stdout, 'Found no extension to check.\n'));

  it('says in one line that it cannot write its report', function () {
    if (!existsSync('/dev/full')) this.skip();
    const stdio = ['ignore', openSync('/dev/full', 'w'), 'pipe'];
    const { status, stderr } = spawnSync(process.execPath, [EXECUTABLE, 'check', SHOP], {
      stdio,
      encoding: 'utf8',
    });
    assert.match(stderr, /^jsr198-ls: Cannot write to standard output: .*no space.*\n$/);
    assert.equal(status, 2);
  });

  it('prints valid SARIF', () => {
    const root = folderWith({
      ...CHAIN,
      'a b/x.jar!/META-INF/extension.xml': manifest('x', { version: 'v' }),
      'bad.jar': '',
    });
    const log = JSON.parse(run(root, ['check', '--format', 'sarif']).stdout);
    const ajv = addFormats(new Ajv({ strict: false, unicodeRegExp: false }));
    assert.ok(
      ajv.validate(readJson('node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json'), log),
      ajv.errorsText(),
    );
    const [{ results, tool }] = log.runs;
    assert.deepEqual(
      results.map(
        ({ ruleIndex, locations: [{ physicalLocation: at }] }) =>
          `${tool.driver.rules[ruleIndex].id} ${at.artifactLocation.uri} ${at.region?.startLine}`,
      ),
      [
        'dependency-not-loaded a/extension.xml 3',
        'unsatisfied-dependency b/extension.xml 3',
        'unreadable-source bad.jar 1',
        'invalid-version a%20b/x.jar 1',
      ],
    );
    assert.ok(tool.driver.rules.every(({ help }) => help.text.length > 20));
  });

  it('prints annotations for GitHub', () => {
    const { stdout } = run(
      folderWith({ 'a,b:c/extension.xml': manifest('a', { version: '100%\n::error::x' }) }),
      ['check', '--format', 'github'],
    );
    assert.match(
      stdout,
      /^::error file=a%2Cb%3Ac\/extension\.xml,line=1,endLine=2,title=invalid-version::"100%25%0A::error::x" is not[^\n]*\n$/,
    );
  });
});

describe('list', () => {
  it('shows the load order, then what does not load and why', () =>
    assert.equal(
      run(folderWith(CHAIN), ['list']).stdout,
      dedent(`
        #  Extension  Version  Status       Manifest
        1  c          1.0      loaded       c/extension.xml
        -  a          1.0      unsatisfied  a/extension.xml
             does not load because it needs b, which does not load: b needs gone, which nothing provides
        -  b          1.0      unsatisfied  b/extension.xml
             does not load because it needs gone, which nothing provides`),
    ));

  it('has a column for each platform', () => {
    const root = folderWith({
      'a/extension.xml': manifest('a', { imports: ['x'] }),
      ...installation('old', { version: '19', bundles: ['x'] }),
      ...installation('new', { version: '24' }),
    });
    const { stdout } = run(root, ['list', '--platform', 'old', '--platform', 'new']);
    assert.match(
      stdout,
      /SQL Developer 19 +SQL Developer 24.*\n2 +a +1\.0 +loaded +unsatisfied .*\n +on SQL Developer 24: does not load because it needs x/,
    );
  });
});

describe('why', () => {
  it('goes down to the root cause, and says who needs it', () => {
    const root = folderWith(CHAIN);
    const { stdout, status } = run(root, ['why', 'a']);
    assertIncludes(
      stdout,
      'because a needs b, which does not load\n    at a/extension.xml:3:11\n  because b needs gone, which nothing provides\n    at b/extension.xml:3:11',
    );
    assertIncludes(run(root, ['why', 'gone']).stdout, 'gone is missing', 'needed by:\n  b 1.0');
    assert.deepEqual([status, run(root, ['why', 'c']).status], [1, 0]);
  });
});

describe('graph', () => {
  it('makes cycles and failures stand out', () => {
    assertIncludes(
      run(SHOP, ['graph']).stdout,
      'flowchart LR',
      'n1["com.acme.orders<br>1.4.0 in a dependency cycle"]:::cycle',
      'n1 -->|cycle| n2',
      '["com.acme.order<br>missing"]:::failed',
    );
    assertIncludes(
      run(SHOP, ['graph', '--format', 'dot']).stdout,
      'digraph',
      'n1 -> n2 [label="cycle"',
      'n3 -> n4 [label="failed"',
    );
  });
});

describe('recognize', () => {
  it('answers in the order of its arguments, and can explain', () => {
    const answers = runJson(SHOP, [
      'recognize',
      'sample.order',
      'core/src/META-INF/extension.xml',
      '--root',
      '.',
    ]);
    assert.deepEqual(
      answers.map(({ nodeType, declaredBy }) => [nodeType, declaredBy]),
      [
        ['com.acme.core.OrderNode', 'com.acme.core'],
        ['ExtensionManifestNode', null],
      ],
    );
    assert.match(
      run(SHOP, ['recognize', 'sample.order', '--explain']).stdout,
      /xml +no-match[^]*url +matched +file extension \.order[^]*extension\.xml:10/,
    );
  });

  it('looks into a jar', () => {
    assert.equal(
      runJson(folderWith({ 'a.jar!/in/b': 'GIF89a' }), ['recognize', 'a.jar!/in/b'])[0].nodeType,
      'ImageNode',
    );
  });
});

describe('the command line', () => {
  it('prints its help and version', () => {
    assertIncludes(run(SHOP, ['--help']).stdout, 'Usage: jsr198-ls');
    assert.equal(run(SHOP, ['--version']).stdout, `${readJson('package.json').version}\n`);
  });

  const WRONG = {
    chek: 'Did you mean "check"?',
    'check --platfrom x': 'Did you mean "--platform"?',
    'check --format dot': 'Use text, json, sarif or github',
    'check --max-warnings many': 'whole number',
    'check nowhere': 'Cannot read nowhere',
    'check --config none.json': 'none.json: there is no such file',
    'check --platform core': 'not an installation',
    'list --explain': '"list" has no option --explain',
    'why com.acme.cor': 'Did you mean "com.acme.core"?',
    'recognize absent.txt': 'Cannot read absent.txt',
    'snapshot core': 'not an installation',
  };
  for (const [call, message] of Object.entries(WRONG)) {
    it(`exits with 2 for "${call}"`, () => {
      const { status, stdout, stderr } = run(SHOP, call.split(' '));
      assert.deepEqual([status, stdout], [2, '']);
      assertIncludes(stderr, message);
    });
  }

  it('keeps the text of a manifest from becoming terminal control or graph syntax', () => {
    const root = folderWith({
      'extension.xml': manifest('a', { imports: ['x"]\\&lt;b>\u009b31m\u202e'] }),
      'MANIFEST.MF': 'Require-Bundle: \x1b[2Jy\n',
    });
    for (const call of [
      'check',
      'check --format json',
      'check --format github',
      'list',
      'why a',
      'graph',
      'graph --format dot',
    ]) {
      assert.doesNotMatch(run(root, call.split(' ')).stdout.replaceAll('\n', ''), /\p{Cc}/u, call);
    }
    assertIncludes(run(root, ['graph']).stdout, '["x#34;#93;#92;#60;b#62;');
    assertIncludes(run(root, ['graph', '--format', 'dot']).stdout, 'label="x\\"]\\\\<b>');
  });
});
