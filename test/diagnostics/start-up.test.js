import assert from 'node:assert/strict';
import { codesOf, LiveWorkspace, report } from '../support/checks.js';
import { folderWith, run, runJson, write } from '../support/disk.js';
import { expand } from '../support/fixture.js';
import { triggers } from '../support/hooks.js';
import { pathOf } from '../support/memory.js';
import {
  action,
  ADDIN,
  APP,
  app,
  controller,
  dependant,
  LAZY_IDE,
  menu,
  page,
  updateBundle,
} from '../support/start-up.js';

const MEMBER = '<feature-member xmlns="IDE" id="sqldeveloper"/>';
const LISTS_APP = '<feature xmlns="IDE" id="suite"><members><member>app</member></members></feature>';
const EAGER = { 'ide/ide/bin/ide.conf': '# AddVMOption -Doracle.ide.extension.HooksProcessingMode=LAZY\n' };

function describeWarning(code, flagged, silent) {
  const codesFor = (files) => codesOf(report({ ...LAZY_IDE, ...files }));
  describe(code, () => {
    for (const [name, files] of Object.entries(flagged))
      it(`is reported for ${name}`, () => assert.deepEqual(codesFor(files), [code]));
    for (const [name, [files, others = []]] of Object.entries(silent))
      it(`is not reported for ${name}`, () => assert.deepEqual(codesFor(files), others));
  });
}

describeWarning(
  'never-started',
  {
    'an addin alone': app(ADDIN),
    'empty triggers': app(triggers('<controllers/>') + ADDIN),
    'an empty post-startup hook': { ...app(ADDIN), ...updateBundle('') },
  },
  {
    'no addin': [app('<hooks><menu-hook><menus/></menu-hook></hooks>')],
    'any trigger': [app(triggers(page('P')) + ADDIN)],
    'a dependant': [{ ...app(ADDIN), ...dependant('other', 'app') }],
    'a post-startup hook': [{ ...app(ADDIN), ...updateBundle('acme.Main') }],
    'a member of a feature': [app(MEMBER + ADDIN)],
    'one that a feature lists': [{ ...app(ADDIN), ...dependant('suite', 'oracle.ide', LISTS_APP) }],
    'an IDE that starts everything': [{ ...app(ADDIN), ...EAGER }],
    'no installation': [{ ...app(ADDIN), 'jsr198.json': '{}' }],
  },
);

describeWarning(
  'unhandled-action',
  {
    'an item without a controller': app(triggers(action() + menu())),
    'a controller of another action': app(
      triggers(action() + action('app.other') + controller('app.other') + menu()),
    ),
    'no installation': { ...app(triggers(action() + menu())), 'jsr198.json': '{}' },
  },
  {
    'a controller': [app(triggers(action() + controller() + menu()))],
    'a command': [app(triggers(action('app.run', '<command-class>acme.Main</command-class>') + menu()))],
    'a controller under hooks': [app(`${triggers(action() + menu())}<hooks>${controller()}</hooks>`)],
    'a controller in another extension': [
      { ...app(triggers(action() + menu())), ...dependant('other', 'app', triggers(controller())) },
    ],
    'an action that no menu shows': [app(triggers(action() + menu().replace('app.run', 'Ide.OPEN')))],
    'a controller with a typo': [
      app(triggers(action() + controller('app.rnu') + menu())),
      ['unknown-action'],
    ],
    'a member of a feature': [app(MEMBER + triggers(action() + menu()))],
  },
);

const withRules = (rules, rule, type = 'acme.Main') =>
  app(
    triggers(
      action() + controller() + menu(rule),
      `<rules><rule-type id="own" class="${type}"/>${rules}</rules>`,
    ),
  );
const READY = '<rule id="ready" type="own"/>';
describeWarning(
  'circular-trigger',
  {
    'a rule of its own type': withRules(READY, 'ready'),
    'the type used as a rule': withRules('', 'own'),
    'a rule deep in others': withRules(
      `<composite-rule id="a"><not><rule-reference id="b"/></not></composite-rule><composite-rule id="b"><or><rule-reference id="ready"/></or></composite-rule>${READY}`,
      'a',
    ),
  },
  {
    'a menu with another rule': [withRules(READY, 'always-enabled')],
    'a class of someone else': [withRules(READY, 'ready', 'org.other.Rule')],
    'an IDE that starts everything': [{ ...withRules(READY, 'ready'), ...EAGER }],
  },
);

describe('whether an extension starts', () => {
  it('is the same from a snapshot', () => {
    const root = folderWith({ ...LAZY_IDE, ...app(ADDIN) });
    write(root, { 'ide.json': run(root, ['snapshot', 'ide']).stdout });
    assert.deepEqual(codesOf(runJson(root, ['check', 'app', '--platform', 'ide.json'])), ['never-started']);
  });

  it('follows edits to bundle.xml and to other manifests', () => {
    const live = new LiveWorkspace({
      ...LAZY_IDE,
      ...app(ADDIN),
      ...updateBundle(''),
      ...dependant('suite', 'oracle.ide'),
    });
    const after = (files) => {
      for (const [path, text] of Object.entries(files)) live.save(path, text);
      return codesOf(live.report());
    };
    assert.deepEqual(after({}), ['never-started']);
    assert.deepEqual(after(updateBundle('acme.Main')), []);
    assert.deepEqual(after(updateBundle('')), ['never-started']);
    assert.deepEqual(after(dependant('suite', 'oracle.ide', LISTS_APP)), []);
  });
});

describe('the fix for an action without a controller', () => {
  function fixesFor(body) {
    const live = new LiveWorkspace({
      ...app(body),
      'app/src/META-INF/MANIFEST.MF': 'Bundle-SymbolicName: app\n',
    });
    const { uri, range } = live.report().diagnostics.find(({ code }) => code === 'unhandled-action');
    return { live, fixes: live.analysis.fixes(uri, range)[0].fixes };
  }

  it('adds it to a controller that is there', () => {
    const { live, fixes } = fixesFor(
      triggers(action() + action('app.other') + controller('app.other') + menu()),
    );
    assert.deepEqual(Object.keys(live.apply(fixes[0].edits, fixes[0].creates)), [APP]);
    assert.deepEqual(codesOf(live.report()), []);
  });

  it('or makes one, with its class and the bundle that it needs', () => {
    const { live, fixes } = fixesFor(triggers(action() + menu()));
    const changed = live.apply(fixes[0].edits, fixes[0].creates);
    assert.equal(pathOf(fixes[0].creates.uri), 'app/src/acme/RunController.java');
    assert.match(fixes[0].creates.text, /boolean update\(.*\{\s+return true;/);
    assert.match(changed['app/src/META-INF/MANIFEST.MF'], /Require-Bundle: oracle\.ide\n/);
    assert.deepEqual(codesOf(live.report()), []);
  });

  it('keeps to the prefix of the manifest', () => {
    const prefixed = expand(
      `<i:trigger-hooks xmlns:i="IDE"><i:triggers>${action()}${menu().replace('<context-menu-hook', '$& xmlns="IDE"')}</i:triggers></i:trigger-hooks>`,
    );
    const { live, fixes } = fixesFor(prefixed);
    assert.match(live.apply(fixes[0].edits, fixes[0].creates)[APP], /<i:action id="app.run"\/>/);
    assert.deepEqual(codesOf(live.report()), []);
  });
});
