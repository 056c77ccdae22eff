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
import { bundleManifest } from '../support/installation.js';
import { pathOf } from '../support/memory.js';

const relatedIn = ({ diagnostics }, code) =>
  diagnostics.find((found) => found.code === code).related.map(({ uri }) => pathOf(uri));

describe('resolution', () => {
  it('names the root cause all the way up, and leads to it', () => {
    const result = checkDiagnostics(`
      //- a/extension.xml
      <extension id="app" ...><dependencies><import>middle</import></dependencies></extension>
                                                    ^^^^^^ dependency-not-loaded: base needs com.acme.gone
      //- b/extension.xml
      <extension id="middle" ...><dependencies><import>base</import></dependencies></extension>
                                                       ^^^^ dependency-not-loaded: com.acme.gone
      //- c/extension.xml
      <extension id="base" ...><dependencies><import>com.acme.gone</import></dependencies></extension>
                                                     ^^^^^^^^^^^^^ unsatisfied-dependency`);
    assert.deepEqual(
      [result.loadOrder, relatedIn(result, 'dependency-not-loaded')],
      [[], ['c/extension.xml']],
    );
  });

  it('loads a cycle, and warns only on the dependencies that lie on it', () => {
    const result = checkDiagnostics(`
      //- a/extension.xml
      <extension id="a" ...><dependencies><import>b</import><import>z</import></dependencies></extension>
                                                  ^ dependency-cycle: a → b → c → a
      //- b/extension.xml
      <extension id="b" ...><dependencies><import>c</import></dependencies></extension>
                                                  ^ dependency-cycle: b → c → a → b
      //- c/extension.xml
      <extension id="c" ...><dependencies><import>a</import></dependencies></extension>
                                                  ^ dependency-cycle
      //- z/extension.xml
      <extension id="z" .../>`);
    assert.deepEqual([result.loadOrder, result.cycles], [['z', 'c', 'b', 'a'], [['a', 'b', 'c', 'a']]]);
    assert.deepEqual(relatedIn(result, 'dependency-cycle'), ['b/extension.xml', 'c/extension.xml']);
  });

  it('lets the latest version win, names one that would fit, and still validates the loser', () => {
    const result = checkDiagnostics(`
      //- app/extension.xml
      <extension id="app" ...><dependencies><import maxVersion="1.9">lib</import></dependencies></extension>
                                                                ^^^ dependency-version: is 1.10. The extension will not load. Version 1.9 would fit
      //- old/extension.xml
      <extension id="lib" version="1.9" ...><dependencies><import>gone</import></dependencies></extension>
                     ^^^ superseded-extension: 1.10
                                                                  ^^^^ unsatisfied-dependency
      //- new/extension.xml
      <extension id="lib" version="1.10" .../>`);
    assert.deepEqual(relatedIn(result, 'superseded-extension'), ['new/extension.xml']);
  });

  it('takes a loose manifest before a jar of the same version', () =>
    checkDiagnostics(`
      //- a.jar!/meta-inf/Extension.xml
      <extension id="lib" version="1" .../>
                     ^^^ duplicate-extension
      //- z/extension.xml
      <extension id="lib" version="1.0.0" .../>`));

  it('compares parts of any size', () => {
    const files = {
      'a/extension.xml': manifest('a', { version: '90071992547409930' }),
      'b/extension.xml': manifest('a', { version: '90071992547409931' }),
    };
    assert.equal(pathOf(report(files).extensions[0].uri), 'b/extension.xml');
  });

  it('prefers any valid version to an invalid one', () => {
    const files = {
      'a/extension.xml': manifest('a', { version: 'junk' }),
      'b/extension.xml': manifest('a', { version: '0' }),
    };
    assert.equal(report(files).extensions[0].version, '0');
  });

  it('takes the lines of a bundle list in the workspace for plain bundles', () => {
    const files = {
      'extension.xml': manifest('a', { imports: ['listed'] }),
      'configuration/my.bundles.info': 'listed,1.0.0,../x.jar,4,false\n',
    };
    assert.deepEqual(dependenciesOf(report(files), 'a'), ['listed resolved']);
  });

  it('sets disabled extensions aside, by id or by range', () => {
    const files = {
      'app/extension.xml': manifest('app', { imports: ['lib'] }),
      'one/extension.xml': manifest('lib', { version: '1.0' }),
      'two/extension.xml': manifest('lib', { version: '2.0.0.7', imports: ['gone'] }),
    };
    const byRange = report(files, { disabled: ['lib@2.0.0'] });
    assert.deepEqual(
      [codesOf(byRange), statusesOf(byRange)],
      [[], ['app loaded', 'lib disabled', 'lib loaded']],
    );
    assertIncludes(report(files, { disabled: ['lib'] }).diagnostics[0].message, 'lib is disabled');
  });

  it('takes any version of a plain bundle that fits, unless an extension has the id', () => {
    const files = {
      'app/extension.xml': manifest('app'),
      'app/MANIFEST.MF': 'Require-Bundle: json;bundle-version="[1,2)"\n',
      'json-1.jar!/META-INF/MANIFEST.MF': bundleManifest('json', '', '1.5'),
      'json-2.jar!/META-INF/MANIFEST.MF': bundleManifest('json', '', '2.5'),
    };
    assert.deepEqual(statusesOf(report(files)), ['app loaded']);
    assert.deepEqual(
      codesOf(report({ ...files, 'json/extension.xml': manifest('json', { version: '3' }) })),
      ['dependency-version'],
    );
  });

  it('assumes the ids of the IDE, with one hint, as far as the setting allows', () => {
    const fixture = `
      //- extension.xml
      <extension id="app" ...><dependencies><import>oracle.ide</import><import>javax.help</import></dependencies></extension>
                     ^^^ platform-not-set: 2 dependencies`;
    checkDiagnostics(fixture);
    assert.deepEqual(dependenciesOf(report(fixture, { assumeProvided: ['javax.*'] }), 'app'), [
      'oracle.ide missing',
      'javax.help assumed',
    ]);
  });

  it('does not call absent what a jar that cannot be read is named after', () => {
    const result = report({
      'app/extension.xml': manifest('app', { imports: ['com.acme.lib', 'gone'] }),
      'com.acme.lib-1.2.jar': 'PK',
    });
    assert.deepEqual(dependenciesOf(result, 'app'), ['com.acme.lib assumed', 'gone missing']);
  });

  it('sees a duplicate only within one list', () =>
    checkDiagnostics(`
      //- extension.xml
      <extension id="app" ...>
        <dependencies><import>gone</import></dependencies>
                              ^^^^ unsatisfied-dependency
        <dependencies><import>gone</import><import>oracle.ide</import></dependencies>
                              ^^^^ duplicate-dependency
        <required-bundles><bundle>oracle.ide</bundle></required-bundles>
      </extension>`));
});
