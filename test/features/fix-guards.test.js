import assert from 'node:assert/strict';
import { fixAll } from '../../server/src/features/fixes/fix-all.js';
import { safeFixesFor } from '../../server/src/features/fixes/index.js';
import { antBuild } from '../support/builds.js';
import { codesOf, LiveWorkspace } from '../support/checks.js';
import { IDE_WITH_CLASSES } from '../support/classes.js';
import { manifest } from '../support/fixture.js';
import { outcomesOf } from '../support/outcomes.js';

const APP = 'app/src/META-INF/extension.xml';
const header = (name, value) => `<attribute name="${name}" value="${value}"/>`;
const NAMED = header('Bundle-SymbolicName', 'app');

describe('a fix that is made unseen', () => {
  it('waits for the next round if it touches another', () => {
    const body = '<hooks xsi:schemaLocation="a b" xsi:noNamespaceSchemaLocation="c"/>';
    const live = new LiveWorkspace({ [APP]: manifest('app', { body }) });
    assert.deepEqual(codesOf(live.report()), ['unbound-prefix', 'unbound-prefix']);
    const [{ text, applied }] = fixAll(live.workspace, () => true).files;
    assert.deepEqual([text.match(/xmlns:xsi/g).length, applied.length, codesOf(live.report())], [1, 1, []]);
  });

  it('leaves what may be an entity, though an ampersand before it is mended', () => {
    const live = new LiveWorkspace({ [APP]: manifest('app', { body: '<owner>R & D &amp Co</owner>' }) });
    live.settle();
    assert.match(fixAll(live.workspace, () => true).files[0].text, /R &amp; D &amp Co/);
  });

  describe('must be', () => {
    // No check offers these today, so they are made from the diagnostic of one that comes close.
    const countWith = (change) => {
      const live = new LiveWorkspace({ [APP]: manifest('app', { body: '<ower>Us</ower>' }) });
      live.settle();
      const [diagnostic] = live.workspace.diagnostics.all();
      assert.equal(safeFixesFor(live.workspace, diagnostic).length, 1);
      return safeFixesFor(live.workspace, { ...diagnostic, ...change(diagnostic.remedies[0]) }).length;
    };

    it('the only one for its fault', () =>
      assert.equal(
        countWith((remedy) => ({ remedies: [remedy, { ...remedy, name: 'name' }] })),
        0,
      ));

    it('safe by every check that proposes it', () =>
      assert.equal(
        countWith((remedy) => ({ remedies: [remedy, { ...remedy, isSafe: false }] })),
        0,
      ));

    it('one that the manual names', () =>
      assert.equal(
        countWith(() => ({ code: 'unknown-hook' })),
        0,
      ));
  });
});

describe('a first Require-Bundle', () => {
  const changedWithBuildIn = (path) => {
    const files = {
      ...IDE_WITH_CLASSES,
      [APP]: manifest('app'),
      'app/src/Main.java': 'class Main extends oracle.ui.Button {}',
      'app/build.xml': `<project default="jar"><import file="../${path}"/></project>`,
      [path]: antBuild('', { headers: NAMED }),
    };
    return outcomesOf(files, 'class-not-visible').flatMap(Object.keys);
  };

  it('goes into a build file of the project, but never into one that others share', () =>
    assert.deepEqual(['app/common.xml', 'common.xml'].map(changedWithBuildIn), [['app/common.xml'], []]));
});

describe('a dependency that a property brings in', () => {
  const built = (list, properties) => ({
    [APP]: manifest('app'),
    'app/build.properties': properties,
    'app/build.xml': antBuild('<property file="build.properties"/>', {
      headers: NAMED + header('Require-Bundle', list),
    }),
  });
  const listsAfterFixes = (files) =>
    outcomesOf(files, 'unsatisfied-dependency').flatMap(
      (changed) => /"Require-Bundle" value="(.*?)"/.exec(changed['app/build.xml'] ?? '')?.[1] ?? [],
    );

  it('is removed with the use of that property, if it is all that the property holds', () =>
    assert.deepEqual(listsAfterFixes(built('${a},${b},${c}', 'a=gone\nb=oracle.b\nc=oracle.c\n')), [
      '${b},${c}',
    ]));

  it('is not, if the property brings in others too', () =>
    assert.deepEqual(listsAfterFixes(built('${both},oracle.c', 'both=${a},${b}\na=gone\nb=oracle.b\n')), []));

  it('is not removed from the property for being named twice', () =>
    assert.deepEqual(
      outcomesOf(built('oracle.a,${more}', 'more=oracle.a,oracle.b\n'), 'duplicate-dependency'),
      [],
    ));
});

describe('a property of the build', () => {
  const changedBy = (code, files) => outcomesOf({ [APP]: manifest('app'), ...files }, code);

  it('is not removed for being empty, whatever its name', () => {
    const property = '<property name="Require-Bundle" value="gone"/>';
    const headers = NAMED + header('Require-Bundle', '${Require-Bundle}');
    const builds = changedBy('unsatisfied-dependency', { 'app/build.xml': antBuild(property, { headers }) });
    const properties = builds.flatMap((changed) => changed['app/build.xml']?.match(/<property.*?>/) ?? []);
    assert.deepEqual(properties, [property.replace('gone', 'gone;resolution:=optional')]);
  });

  it('does not get Require-Bundle for a neighbour', () => {
    const files = {
      ...IDE_WITH_CLASSES,
      'app/src/Main.java': 'class Main extends oracle.ui.Button {}',
      'app/build.xml': antBuild('<property name="id" value="app"/>', {
        headers: header('Bundle-SymbolicName', '${id}'),
      }),
    };
    const isInManifest = (changed) =>
      /<manifest>.*Require-Bundle.*<\/manifest>/s.test(changed['app/build.xml']);
    assert.deepEqual(
      changedBy('class-not-visible', files).filter((changed) => !isInManifest(changed)),
      [],
    );
  });

  it('is not overwritten where it gives a bound', () => {
    const body = '<dependencies><import minVersion="@least@">lib</import></dependencies>';
    const outcomes = changedBy('dependency-version', {
      [APP]: manifest('app', { body }),
      'app/build.xml': antBuild('', {
        steps: '<replace dir="out" token="@least@" value="2"/>',
        headers: NAMED,
      }),
      'lib/extension.xml': manifest('lib'),
    });
    assert.deepEqual(outcomes, [{ [APP]: manifest('app', { body: '<dependencies></dependencies>' }) }]);
  });
});
