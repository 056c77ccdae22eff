import assert from 'node:assert/strict';
import { checkDiagnostics, codesOf, dependenciesOf, report } from '../support/checks.js';
import { manifest } from '../support/fixture.js';

describe('MANIFEST.MF', () => {
  it('joins continuation lines, ignores the case of names, and splits outside quotes only', () => {
    const result = checkDiagnostics(`
      //- lib/extension.xml
      <extension id="com.acme.lib" version="1.5.0.9" .../>
      //- app/src/META-INF/extension.xml
      <extension id="app" .../>
      //- app/src/META-INF/MANIFEST.MF
      bundle-symbolicname: app;singleton:=true
      REQUIRE-BUNDLE: com.ac
       me.lib;bundle-version="[1.5,1.5.0]",extra;resolution
       :=optional,gone,system.bundle
                  ^^^^ unsatisfied-dependency

      Name: some/Entry.class
      Require-Bundle: not.of.the.main.section`);
    assert.deepEqual(dependenciesOf(result, 'app'), [
      'com.acme.lib resolved',
      'extra missing',
      'gone missing',
      'system.bundle resolved',
    ]);
  });

  it('reports each line that Java refuses, and reads the others', () => {
    const result = checkDiagnostics(`
      //- extension.xml
      <extension id="app" .../>
      //- MANIFEST.MF
      Bundle-Version:1.0
                    ^ bundle-manifest-syntax: space is missing after
      Bundle-Name: a
      \tb
      ^ bundle-manifest-syntax: starts with a tab

      Require-Bundle: oracle.a,
      ^^^^^^^^^^^^^^^^^^^^^^^^^ bundle-manifest-syntax: blank line
      oracle.b
      ^^^^^^^^ bundle-manifest-syntax: start it with a space`);
    assert.deepEqual(dependenciesOf(result, 'app'), ['oracle.a assumed', 'oracle.b assumed']);
  });

  it('counts the length of a line in bytes', () => {
    const codesFor = (value) =>
      codesOf(report({ 'extension.xml': manifest('a'), 'MANIFEST.MF': `X: ${value}\n` }));
    assert.deepEqual(codesFor('a'.repeat(508)), []);
    assert.deepEqual(codesFor(`${'a'.repeat(507)}é`), ['bundle-manifest-syntax']);
  });

  it('drops the whole last header without a final line break', () => {
    const result = report({
      'extension.xml': manifest('a'),
      'MANIFEST.MF': 'Bundle-Version: 1\nRequire-Bundle: gone,\n too',
    });
    assert.deepEqual([codesOf(result), dependenciesOf(result, 'a')], [['header-ignored'], []]);
  });

  it('keeps the last header if only a stray character follows its line break', () => {
    const result = report({
      'extension.xml': manifest('a'),
      'MANIFEST.MF': 'Require-Bundle: oracle.ide\n\x1a',
    });
    assert.deepEqual([codesOf(result), dependenciesOf(result, 'a')], [[], ['oracle.ide assumed']]);
  });

  it('takes a range without quotes for one mistake', () =>
    checkDiagnostics(`
      //- extension.xml
      <extension id="a" .../>
      //- MANIFEST.MF
      Require-Bundle: oracle.a;bundle-version=[1.0,2.0),oracle.b
                                              ^^^^^^^^^ invalid-header: in double quotes`));

  it('compares a range with Bundle-Version, and minVersion with the version of the manifest', () =>
    checkDiagnostics(`
      //- lib.jar!/META-INF/extension.xml
      <extension id="lib" version="12.2.1" .../>
      //- lib.jar!/META-INF/MANIFEST.MF
      Bundle-Version: 2.0.0.v2024
      //- a/extension.xml
      <extension id="a" ...><dependencies><import minVersion="12">lib</import></dependencies></extension>
      //- a/MANIFEST.MF
      Require-Bundle: lib;bundle-version="(2.0.0,3)"
      //- b/extension.xml
      <extension id="b" .../>
      //- b/MANIFEST.MF
      Require-Bundle: lib;bundle-version="[1,2)",
                                          ^^^^^ dependency-version: is 2.0.0.v2024
       oracle.a;bundle-version="[1",oracle.b;bundle-version="[2,2)"
                                ^^ invalid-header
                                                             ^^^^^ invalid-value`));

  it('reports a name that differs from the id once, since OSGi still finds the bundle by it', () =>
    checkDiagnostics(`
      //- lib/extension.xml
      <extension id="lib" .../>
      //- lib/MANIFEST.MF
      Bundle-SymbolicName: library
                           ^^^^^^^ bundle-name-mismatch
      //- app/extension.xml
      <extension id="app" .../>
      //- app/MANIFEST.MF
      Require-Bundle: library`));
});
