import assert from 'node:assert/strict';
import {
  assertIncludes,
  checkDiagnostics,
  codesOf,
  dependenciesOf,
  report,
  statusesOf,
} from '../support/checks.js';
import { manifest } from '../support/fixture.js';
import { installation } from '../support/installation.js';

const headers = (name, more, version = '1.0.0') =>
  `Bundle-ManifestVersion: 2\nBundle-SymbolicName: ${name}\n${version && `Bundle-Version: ${version}\n`}${more}\n`;
const plain = (path, ...details) => ({ [`${path}!/META-INF/MANIFEST.MF`]: headers(...details) });
const app = (more, version) => ({
  'app/extension.xml': manifest('app'),
  'app/MANIFEST.MF': headers('app', more, version),
});
const OTHERS = {
  ...plain('a.jar', 'a', ''),
  ...plain('beta.jar', 'beta', '', '1.0.0.beta'),
  ...plain('bare.jar', 'bare', '', ''),
};
const verdictOf = (result) => [...codesOf(result), ...statusesOf(result)].join(', ');

describe('an OSGi header', () => {
  const VERDICTS = {
    'invalid-header, app invalid': [
      ...[
        'a,',
        ',a',
        'a,,bare',
        'a;',
        '',
        "a;bundle-version='[1,2)'",
        'a;bundle-version=1;bundle-version=1',
        'a;bundle-version=1.0.beta',
      ].map((list) => `Require-Bundle: ${list}`),
      ...[
        'Import-Package: p,p',
        'Export-Package: p;version=1.0-SNAPSHOT',
        'Export-Package: java.mine',
        'Bundle-ClassPath: .,',
      ],
    ],
    'invalid-header, app unsatisfied': ['a;version=1', 'oracle.ide;resolution=optional', 'a;vendor=acme'].map(
      (list) => `Require-Bundle: ${list}`,
    ),
    'dependency-version, app unsatisfied': [
      'beta;bundle-version=1.0.0.gamma',
      'beta;bundle-version="[1,1.0.0]"',
      'bare;bundle-version=0.1',
    ].map((list) => `Require-Bundle: ${list}`),
    'unsatisfied-dependency, app unsatisfied': ['Require-Bundle: a;gone'],
    'invalid-value, app unsatisfied': ['Require-Bundle: oracle.ide;bundle-version="[2,1)"'],
    'app loaded': [
      '"a"',
      'gone;optional=true',
      'gone;resolution:=Optional',
      'a;bundle-version:=9',
      'beta;bundle-version=1.0.0.alpha',
      'app;bundle-version=9',
      '${later},a',
    ].map((list) => `Require-Bundle: ${list}`),
  };
  for (const [verdict, all] of Object.entries(VERDICTS)) {
    for (const header of all)
      it(`"${header}" gives ${verdict}`, () =>
        assert.equal(verdictOf(report({ ...app(header), ...OTHERS })), verdict));
  }

  it('may hold a placeholder until the jar is built', () => {
    const built = {
      'app.jar!/META-INF/extension.xml': manifest('app'),
      ...plain('app.jar', 'app', '', '@v@'),
    };
    assert.deepEqual([report(app('', '@v@')), report(built)].map(verdictOf), [
      'app loaded',
      'invalid-header, app invalid',
    ]);
  });

  it("is not judged where JDeveloper's build sets it anew", () => {
    const files = app('', '12.2.1.0.0');
    assert.deepEqual([report(files), report({ ...files, 'app/App.jpr': '' })].map(verdictOf), [
      'invalid-header, app invalid',
      'app loaded',
    ]);
  });

  it('that is refused leaves the other checks on, and stops those who need the bundle', () =>
    checkDiagnostics(`
      //- lib/extension.xml
      <extension id="lib" .../>
      //- lib/MANIFEST.MF
      Require-Bundle: gone,
                      ^^^^ unsatisfied-dependency
                          ^ invalid-header: Trailing comma in Require-Bundle. The extension will not load.
      //- app/extension.xml
      <extension id="app" ...><dependencies><import>lib</import></dependencies></extension>
                                                    ^^^ dependency-not-loaded: its Require-Bundle header has an error`));
});

describe('an imported package', () => {
  const on = (platform, files) =>
    report({ ...platform, ...files, 'jsr198.json': '{ "platforms": ["ide"] }' });
  const exporter = (more = '') => plain('p.jar', 'p', `Export-Package: org.p;version=1.5${more}`);

  it('must be exported in a version that fits, by a bundle that resolves', () => {
    const verdict = (bounds, more) =>
      verdictOf(
        on(installation('ide'), {
          ...app(`Import-Package: javax.swing,org.p;version=${bounds}`),
          ...exporter(more),
        }),
      );
    assert.equal(verdict('1.5'), 'app loaded');
    assert.equal(verdict('1.6'), 'unsatisfied-package, app unsatisfied');
    assert.equal(verdict('1.5', '\nRequire-Bundle: gone'), 'dependency-not-loaded, app unsatisfied');
  });

  it('is not checked on a platform that could not be read in full, and the report says so', () => {
    const result = on(installation('ide', { unreadable: ['oracle.big'] }), app('Import-Package: org.gone'));
    assert.deepEqual(
      [verdictOf(result), result.unchecked.map(({ check }) => check)],
      ['app loaded', ['packages']],
    );
  });
});

describe('a plain bundle of the workspace', () => {
  it('provides nothing if what it requires fails, unless another version does', () => {
    const files = {
      ...app('Require-Bundle: p'),
      ...plain('p.jar', 'p', 'Require-Bundle: q'),
      ...plain('q.jar', 'q', 'Require-Bundle: gone'),
    };
    assertIncludes(report(files).diagnostics[0].message, 'q needs gone, which nothing provides');
    assert.deepEqual(dependenciesOf(report({ ...files, ...plain('q0.jar', 'q', '', '0.1') }), 'app'), [
      'p resolved',
    ]);
  });
});

describe("a jar in a project's tree", () => {
  const kept = (id, options) => ({ [`app/lib/${id}.jar!/META-INF/extension.xml`]: manifest(id, options) });

  it('provides its id, and is neither checked nor held to what it needs', () => {
    const result = report({
      ...app('Require-Bundle: lib'),
      ...kept('lib', { version: '1.${b}', imports: ['gone'] }),
    });
    assert.deepEqual([verdictOf(result), result.extensions[0].library], ['app loaded, lib loaded', true]);
  });

  it('yields to the platform and to a source, whatever the versions', () => {
    const result = report({
      ...app('Require-Bundle: oracle.ide,oracle.uic,lib'),
      ...['oracle.ide', 'oracle.uic', 'lib'].reduce(
        (all, id) => ({ ...all, ...kept(id, { version: '99' }) }),
        {},
      ),
      'lib/extension.xml': manifest('lib'),
      ...installation('ide', { bundles: ['oracle.uic'] }),
      'jsr198.json': '{ "platforms": ["ide"] }',
    });
    const { dependencies } = result.extensions.find(({ id }) => id === 'app');
    assert.deepEqual(
      [codesOf(result), dependencies.filter(({ provider }) => provider.includes('app/lib'))],
      [[], []],
    );
  });
});
