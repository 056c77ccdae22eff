import assert from 'node:assert/strict';
import { codesOf, dependenciesOf, LiveWorkspace, report, statusesOf } from '../support/checks.js';
import { classesIn, IDE_WITH_CLASSES } from '../support/classes.js';
import { folderWith, run, runJson, write } from '../support/disk.js';
import { expand, manifest, NAMESPACES, parseFixture } from '../support/fixture.js';
import { declaration, exportHook, EXPORTING_IDE, triggers } from '../support/hooks.js';
import { bundleManifest, installation } from '../support/installation.js';
import { pathOf } from '../support/memory.js';

const APP = 'app/src/META-INF/extension.xml';
const SETTINGS = { 'jsr198.json': '{ "platforms": ["ide"] }' };
const app = (body) => ({ [APP]: manifest('app', { body: expand(body) }) });
const extensionJar = (jar, id, body = '') => ({
  [`${jar}!/META-INF/extension.xml`]: manifest(id, { body: expand(body), version: '11.1' }),
  [`${jar}!/META-INF/MANIFEST.MF`]: bundleManifest(id),
});

/** The codes against `ide`, which its snapshot must give too. */
function codesOnBoth(files) {
  const root = folderWith(files);
  write(root, { 'ide.json': run(root, ['snapshot', 'ide']).stdout });
  const [live, stored] = ['ide', 'ide.json'].map((name) =>
    runJson(root, ['check', 'app', '--platform', name]),
  );
  assert.deepEqual(stored.diagnostics, live.diagnostics);
  return codesOf(live);
}

describe("a copy of the IDE's jar in a project", () => {
  const NEEDS_12 = '<dependencies><import minVersion="12">oracle.ide</import></dependencies>';
  const oldIde = (body) => extensionJar('app/libs/oracle.ide.jar', 'oracle.ide', body);

  it('does not decide a version', () => {
    const result = report({ ...app(NEEDS_12), ...oldIde() }, { assumeProvided: [] });
    assert.deepEqual([codesOf(result), dependenciesOf(result, 'app')], [[], ['oracle.ide resolved']]);
    assert.ok(result.unchecked.some(({ check }) => check === 'dependencies'));
  });

  it('nor does one in a folder that several projects share', () => {
    const files = { ...app(NEEDS_12), ...extensionJar('lib/oracle.ide.jar', 'oracle.ide') };
    assert.deepEqual(codesOf(report({ ...files, ...SETTINGS, ...installation('ide') })), []);
  });

  it('does not decide where a hook belongs', () =>
    assert.deepEqual(
      codesOf(report({ ...app(`<hooks>${exportHook('')}</hooks>`), ...oldIde(declaration('')) })),
      [],
    ));

  it('does not provide what the installation lacks', () => {
    const result = report({
      ...SETTINGS,
      ...installation('ide'),
      ...app(`<dependencies><import>oracle.old</import></dependencies>${triggers(exportHook(''))}`),
      ...extensionJar('app/libs/oracle.old.jar', 'oracle.old', declaration('')),
    });
    assert.deepEqual(codesOf(result), ['unsatisfied-dependency', 'unknown-hook']);
  });

  it('does not vouch for a class', () => {
    const result = report({
      ...IDE_WITH_CLASSES,
      ...app(triggers('<controllers><controller class="oracle.ide.Dropped"/></controllers>')),
      ...oldIde(),
      ...classesIn('app/libs/oracle.ide.jar', 'oracle.ide.Dropped'),
    });
    assert.deepEqual(codesOf(result), ['class-not-found']);
  });

  it('still serves completion and definition', () => {
    const { files, cursor } = parseFixture(
      `//- ${APP}\n${manifest('app', { body: triggers('<context-menu-hook rule="is$0-old"/>') })}`,
    );
    const copy = oldIde(triggers('', '<rules><rule id="is-old" type="context-has-node"/></rules>'));
    const { analysis, at } = Object.assign(new LiveWorkspace({ ...files, ...copy }), { cursor });
    assert.ok(analysis.completion(...at).result.suggestions.some(({ label }) => label === 'is-old'));
    assert.deepEqual(
      analysis.definitions(...at).map(({ file }) => pathOf(file.uri)),
      ['app/libs/oracle.ide.jar!/META-INF/extension.xml'],
    );
  });

  it("is not taken for a library of someone else's, or one of Oracle's samples", () => {
    for (const id of ['com.acme.lib', 'oracle.db.example.lib']) {
      const files = { [APP]: manifest('app', { imports: [id] }), ...extensionJar('app/libs/x.jar', id) };
      assert.deepEqual(dependenciesOf(report({ ...files, ...SETTINGS, ...installation('ide') }), 'app'), [
        `${id} resolved`,
      ]);
    }
  });
});

describe('a deployed copy', () => {
  const JAR = 'ide/dropins/app.jar';
  const NAVIGATOR =
    '<sqldev-navigator-hook xmlns="http://xmlns.oracle.com/sqldeveloper/sqldev-navigator"><descriptor>/nodes.xml</descriptor></sqldev-navigator-hook>';
  const NODES =
    '<navigator><objectType id="A"><node><childType id="SEQENCE"/></node></objectType></navigator>';
  const action = (id) => `<actions xmlns="JDEV"><action id="${id}"/></actions>`;
  const ITEM =
    '<context-menu-hook><menu><section xmlns="JSR" id="S"><item action-ref="app.runAl"/></section></menu></context-menu-hook>';
  const FAULTS = {
    'unknown-hook': [triggers('<made-up-hook/>')],
    'unknown-rule': [triggers('<context-menu-hook rule="made-up"/>')],
    'unknown-element': [triggers(exportHook('<exporter><delimitter/></exporter>'))],
    'misplaced-element': [`<hooks>${exportHook('')}</hooks>`],
    'unknown-id': [triggers(NAVIGATOR)],
    'unknown-action': [triggers(action('app.runAll') + ITEM), triggers(action('app.runAl') + ITEM)],
  };
  for (const [code, [source, deployed = source]] of Object.entries(FAULTS)) {
    it(`does not hide ${code} in its source`, () => {
      const files = {
        ...EXPORTING_IDE,
        ...app(source),
        'app/src/nodes.xml': NODES,
        [`${JAR}!/nodes.xml`]: NODES,
      };
      assert.deepEqual(codesOnBoth({ ...files, ...extensionJar(JAR, 'app', deployed) }), [code]);
      assert.deepEqual(codesOnBoth({ ...files, ...extensionJar(JAR, 'other', deployed) }), []);
    });
  }

  it('is one extension when it is named', () => {
    const root = folderWith({
      ...installation('ide'),
      ...extensionJar(JAR, 'app', triggers(action('app.run'))),
    });
    const result = runJson(root, ['check', JAR, '--platform', 'ide']);
    assert.deepEqual([codesOf(result), statusesOf(result)], [[], ['app loaded']]);
    assert.equal(result.extensions.filter(({ id }) => id === 'app').length, 1);
  });
});

describe('a hook that is declared for triggers only', () => {
  it("may stand under hooks if it is one of the JSR's", () => {
    const body = declaration('').replace('urn:export', NAMESPACES.JSR).replace('export-hook', 'menu-hook');
    const ide = installation('ide', { extensions: { 'oracle.ide': { body } } });
    assert.deepEqual(codesOnBoth({ ...ide, ...app('<hooks><menu-hook/></hooks>') }), []);
  });
});
