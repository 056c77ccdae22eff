import assert from 'node:assert/strict';
import { assertIncludes, codesOf, dependenciesOf, report, statusesOf } from '../support/checks.js';
import { classesIn } from '../support/classes.js';
import { folderWith, run, runJson, write } from '../support/disk.js';
import { manifest } from '../support/fixture.js';
import { exportHook, EXPORTING_IDE, triggers } from '../support/hooks.js';
import { bundleManifest, installation } from '../support/installation.js';

const SETTINGS = { 'jsr198.json': '{ "platforms": ["ide"] }' };
const requiring = (list, body = '') => ({
  'app/src/META-INF/extension.xml': manifest('app', { body }),
  'app/src/META-INF/MANIFEST.MF': `Bundle-SymbolicName: app\nRequire-Bundle: ${list}\n`,
});
const bundleAt = (jar, id, headers) => ({ [`${jar}!/META-INF/MANIFEST.MF`]: bundleManifest(id, headers) });
const listing = (...ids) => ({
  'ide/configuration/more.bundles.info': ids
    .map((id) => `${id},1.0.0,../external/${id}.jar,4,false\n`)
    .join(''),
});
const on = (files) => report({ ...SETTINGS, ...installation('ide'), ...files });
const statusOf = (id, files) => dependenciesOf(on({ ...requiring(id), ...files }), 'app')[0].split(' ')[1];

describe('a listed jar that is not there', () => {
  const MADE_UP = requiring('oracle.ide', triggers('<made-up-hook/>'));
  const verdict = (files) => {
    const result = on({ ...MADE_UP, ...files });
    return [result.platforms[0].complete, codesOf(result)];
  };
  const [NOT_INSTALLED, LOST] = [
    [true, ['unknown-hook']],
    [false, []],
  ];
  const user = (clause) => ({
    ...listing('oracle.big', 'oracle.user'),
    ...bundleAt('ide/external/oracle.user.jar', 'oracle.user', `Require-Bundle: ${clause}\n`),
  });

  it('turns no check off', () => assert.deepEqual(verdict({}), NOT_INSTALLED));

  it('provides nothing, and the message says why', () => {
    assert.equal(statusOf('oracle.ideimpl.apple'), 'missing');
    assertIncludes(
      on(requiring('oracle.ideimpl.apple')).diagnostics[0].message,
      'lists it, but has no jar for it',
    );
  });

  it('is lost if an installed bundle needs it, and then provides its id', () => {
    assert.deepEqual(verdict(user('oracle.big')), LOST);
    assert.equal(statusOf('oracle.big', user('oracle.big')), 'resolved');
  });

  it('is lost if an installed extension imports it', () => {
    const extensions = { 'oracle.ide': { imports: ['oracle.big'] } };
    assert.deepEqual(verdict({ ...installation('ide', { extensions }), ...listing('oracle.big') }), LOST);
  });

  it('is not lost for an optional requirement', () =>
    assert.deepEqual(verdict(user('oracle.big;resolution:=optional')), NOT_INSTALLED));

  it('is not lost if another jar has its bundle', () =>
    assert.deepEqual(
      verdict({ ...user('oracle.big'), ...bundleAt('ide/dropins/big.jar', 'oracle.big') }),
      NOT_INSTALLED,
    ));

  it('is lost if it is oracle.ide', () => {
    const files = { ...installation('ide', { extensions: {} }), ...listing('oracle.ide') };
    const result = report({ ...SETTINGS, ...files, ...MADE_UP });
    assert.deepEqual([result.platforms[0].complete, codesOf(result)], LOST);
  });

  it('is told from one that is damaged, or a folder', () => {
    for (const path of ['oracle.big.jar', 'oracle.big.jar/META-INF/MANIFEST.MF'])
      assert.deepEqual(verdict({ ...listing('oracle.big'), [`ide/external/${path}`]: 'x' }), LOST);
  });

  it("is no more of a loss than the Finder's files are", () =>
    assert.deepEqual(verdict({ 'ide/ide/extensions/._oracle.ide.jar': 'Finder' }), NOT_INSTALLED));
});

describe('on an OSGi release, a jar', () => {
  const PLACES = {
    'dropins/x.jar': 'resolved',
    'sqldeveloper/extensions/x.jar': 'resolved',
    'sqldeveloper/extensions/x/lib/x.jar': 'missing',
    'sqldeveloper/lib/x.jar': 'missing',
    'modules/x.jar': 'missing',
    'netbeans/platform/modules/ext/x.jar': 'missing',
  };
  for (const [path, status] of Object.entries(PLACES)) {
    it(`at ${path} is ${status} as a bundle and as an extension`, () => {
      const jar = `ide/${path}`;
      assert.equal(statusOf('x', bundleAt(jar, 'x')), status);
      assert.equal(statusOf('x', { [`${jar}!/META-INF/extension.xml`]: manifest('x') }), status);
    });
  }

  it('is advised only by way of the bundle that wraps it', () => {
    const exports = 'Export-Package: com.json\n';
    const { diagnostics } = on({
      ...requiring('oracle.ide'),
      'app/src/Main.java': 'class Main extends com.json.Parser {}',
      ...bundleAt('ide/sqldeveloper/lib/json.jar', 'com.json', exports),
      ...classesIn('ide/sqldeveloper/lib/json.jar', 'com.json.Parser'),
      ...listing('oracle.external.json'),
      ...bundleAt(
        'ide/external/oracle.external.json.jar',
        'oracle.external.json',
        `${exports}Bundle-ClassPath: external:$oracle.fcp.home$/sqldeveloper/lib/json.jar\n`,
      ),
    });
    assertIncludes(diagnostics[0].message, '"oracle.external.json"');
  });
});

describe('a rule type', () => {
  it('may stand for a rule, as it does in the shipped extensions', () => {
    const body = triggers(
      '<context-menu-hook rule="is-ready"/>',
      '<rules><rule-type id="is-ready" class="x.Y"/></rules>',
    );
    assert.deepEqual(codesOf(on(requiring('oracle.ide', body))), []);
  });
});

describe('JDeveloper', () => {
  const withSoa = (product) => ({
    ...installation(`mw/${product}`),
    [`mw/soa/plugins/${product}/configuration/soa.bundles.info`]:
      'oracle.soa,1.0.0,../extensions/soa.jar,4,false\n',
    [`mw/soa/plugins/${product}/extensions/soa.jar!/META-INF/extension.xml`]: manifest('oracle.soa'),
    ...requiring('oracle.soa'),
  });

  it('installs the plugins of the products beside it, and so does its snapshot', () => {
    const root = folderWith(withSoa('jdeveloper'));
    write(root, { 'jdev.json': run(root, ['snapshot', 'mw']).stdout });
    for (const platform of ['mw/jdeveloper', 'jdev.json'])
      assert.deepEqual(runJson(root, ['check', 'app', '--platform', platform]).loadOrder, [
        'oracle.ide',
        'oracle.soa',
        'app',
      ]);
  });

  it('keeps those plugins out of a workspace that holds it', () => {
    const result = runJson(folderWith(withSoa('jdeveloper')), ['check', '--platform', 'mw/jdeveloper']);
    assert.deepEqual(statusesOf(result), ['app loaded']);
  });

  it('is the only product that looks beside itself', () => {
    const result = runJson(folderWith(withSoa('sqldeveloper')), [
      'check',
      'app',
      '--platform',
      'mw/sqldeveloper',
    ]);
    assert.deepEqual(codesOf(result), ['unsatisfied-dependency']);
  });
});

describe('a schema of the installation that cannot be read in full', () => {
  it('gives no suggestion, from a snapshot either', () => {
    const root = folderWith({
      ...EXPORTING_IDE,
      'ide/ide/extensions/oracle.x.jar!/META-INF/common.xsd': '<?xml version="1.0" encoding="UFT-8"?><a/>',
      ...requiring('oracle.x', triggers(exportHook('<exporter writter="x"/>'))),
    });
    write(root, { 'ide.json': run(root, ['snapshot', 'ide']).stdout });
    for (const platform of ['ide', 'ide.json']) {
      const result = runJson(root, ['check', 'app', '--platform', platform]);
      assert.deepEqual(codesOf(result), []);
      assertIncludes(JSON.stringify(result.unchecked), 'common.xsd cannot be read');
    }
  });
});
