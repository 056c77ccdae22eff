import assert from 'node:assert/strict';
import { toMarkdown, toPlainText } from '../../server/src/features/markup.js';
import { assertIncludes, LiveWorkspace, report } from '../support/checks.js';
import { folderWith, run } from '../support/disk.js';
import { triggers } from '../support/hooks.js';
import { uriOf } from '../support/memory.js';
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

const RUN =
  action('app.run', '<properties><property name="Name">%{RUN}</property></properties>') +
  controller() +
  menu();
const LATE_MENU = menu().replace(' rule=', ' xmlns="IDE" rule=');
const HOOKS = ADDIN.replace(
  '</hooks>',
  '<menu-hook><menus/></menu-hook><dockable-hook xmlns="IDE"><dockable id="D"/></dockable-hook></hooks>',
);
const USUAL = app(`\n${triggers(`\n${RUN}\n${page('Tests')}`)}${HOOKS}`);
const RELOADS = '<feature xmlns="IDE" id="app"><type><service reload-if-used="true"/></type></feature>';
const startOf = (files) =>
  report({ ...LAZY_IDE, ...files }).extensions.find(({ id }) => id === 'app').startsWhen;

describe('when an extension starts', () => {
  const TEXTS = [
    [
      'its triggers',
      USUAL,
      'Starts when the user runs "Run tests", or opens the preference page "Tests". Until then its addin and 2 hooks are inactive.',
    ],
    [
      'an action whose only menu is under hooks',
      app(`${triggers(RUN.replace(menu(), ''))}<hooks>${LATE_MENU}</hooks>`),
      'Starts when the user runs "Run tests". Until then its hook is inactive. No menu shows "Run tests" before the start, because the menu item is under <hooks>. To show it as soon as the IDE opens, move the menu into <triggers>.',
    ],
    [
      'an action with a menu in both places',
      app(`${triggers(RUN)}<hooks>${LATE_MENU}</hooks>`),
      'Starts when the user runs "Run tests". Until then its hook is inactive.',
    ],
    [
      'an action that is all under hooks',
      app(`${triggers(page('Tests'))}<hooks>${action()}${controller()}${LATE_MENU}</hooks>`),
      'Starts when the user opens the preference page "Tests". Until then its 3 hooks are inactive.',
    ],
    ['a menu without a controller', app(triggers(action() + menu())), 'Nothing starts it.'],
    ['an addin alone', app(ADDIN), 'Nothing starts it. Its addin is inactive until it starts.'],
    [
      'an unknown trigger',
      app(triggers('<odd-hook a="b"/>')),
      'Its odd-hook may start it, but it is not known when.',
    ],
    [
      'dependants',
      { ...app(''), ...dependant('near', 'app'), ...dependant('far', 'near', triggers(page('Far'))) },
      'Starts with near, which needs it. That starts when the user opens the preference page "Far".',
    ],
    [
      'a post-startup hook and reload-if-used',
      { ...app(RELOADS), ...updateBundle('acme.Main') },
      'No trigger starts it. Its post-startup-hook can start it once, after Check for Updates has installed it. After its first start, reload-if-used starts it every time the IDE starts. Test it with a fresh profile.',
    ],
    [
      "a feature of Oracle's",
      app('<feature-member xmlns="IDE" id="ide-core"/>'),
      "No trigger starts it. It is a member of the feature ide-core, and may start with that feature. This works for Oracle's own extensions, but reportedly not for others.",
    ],
    [
      'an IDE that is not lazy',
      { ...USUAL, 'ide/ide/bin/ide.conf': '' },
      'Starts with the IDE, which does not wait for triggers.',
    ],
  ];
  for (const [name, files, text] of TEXTS)
    it(`is told for ${name}`, () => assert.equal(startOf(files).text, text));

  it('is not told for one that does not load', () =>
    assert.equal(startOf(app('<dependencies><import>gone</import></dependencies>')), undefined));

  it('has the place of each event in the JSON', () =>
    assert.deepEqual(
      startOf(USUAL).events.map(({ text, uri, range }) => [text, uri, range.start.line]),
      [
        ['the user runs "Run tests"', uriOf(APP), 4],
        ['the user opens the preference page "Tests"', uriOf(APP), 5],
      ],
    ));

  it('is printed by why', () =>
    assertIncludes(
      run(folderWith({ ...LAZY_IDE, ...USUAL }), ['why', 'app']).stdout,
      'Starts when the user runs "Run tests"',
    ));
});

describe('the hover', () => {
  function hoverOn(word, files = USUAL) {
    const lines = files[APP].split('\n');
    const line = lines.findIndex((text) => text.includes(word));
    const position = { line, character: lines[line].indexOf(word) + 2 };
    return new LiveWorkspace({ ...LAZY_IDE, ...files }).analysis.hover(uriOf(APP), position).blocks;
  }

  it('on an extension links each event to its trigger, and keeps a label as text', () => {
    const markdown = (blocks) => toMarkdown(blocks, (uri) => uri);
    assertIncludes(
      markdown(hoverOn('"app"')),
      `runs [Run tests](${uriOf(APP)}#L5)`,
      `[Tests](${uriOf(APP)}#L6)`,
    );
    assertIncludes(markdown(hoverOn('"app"', app(triggers(page('[x](y)'))))), '[\\[x\\](y)](');
  });

  it('on a hook says from when it is active', () => {
    assertIncludes(toPlainText(hoverOn('<settings-ui-hook')), 'Active from start-up');
    assertIncludes(toPlainText(hoverOn('<dockable-hook')), 'Active only after the extension has started');
    assert.doesNotMatch(toPlainText(hoverOn('<page')), /Active/);
  });
});
