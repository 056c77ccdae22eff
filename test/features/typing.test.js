// What happens between one keystroke and the next.
import assert from 'node:assert/strict';
import { assertIncludes, codesOf, LiveWorkspace } from '../support/checks.js';
import { manifest } from '../support/fixture.js';
import { installation } from '../support/installation.js';
import { pathOf } from '../support/memory.js';

const MANIFEST = 'app/src/META-INF/extension.xml';
const NAVIGATOR = (path) =>
  `<sqldev-navigator-hook xmlns="http://xmlns.oracle.com/sqldeveloper/sqldev-navigator"><descriptor>${path}</descriptor></sqldev-navigator-hook>`;
const inTriggers = (body, { path = MANIFEST, attributes = '', more = '' } = {}) =>
  new LiveWorkspace(
    `//- ${path}\n<extension id="com.acme.app" ${attributes} ...><trigger-hooks xmlns="IDE"><triggers>${body}</triggers></trigger-hooks></extension>\n${more}`,
  );
const controller = (name) => `<controllers><controller class="${name}"/></controllers>`;
const offers = (live, trigger) =>
  live.analysis.completion(...live.at, trigger)?.result.suggestions.map(({ label }) => label);
const fixesAtCursor = ({ analysis, at: [uri, position] }) =>
  analysis.fixes(uri, { start: position, end: position }).flatMap(({ fixes }) => fixes);

describe('a list of completions', () => {
  it('opens on a space only in a tag, and on a slash only in an end tag', () => {
    assert.ok(offers(inTriggers('<controllers><controller $0/></controllers>'), ' ').includes('class'));
    assert.deepEqual(offers(inTriggers('<controllers></$0'), '/'), ['controllers']);
    assert.equal(offers(inTriggers('<controllers> $0</controllers>'), ' '), undefined);
    assert.equal(offers(inTriggers('<controllers /$0'), '/'), undefined);
  });

  it('has snippets first, then the commonest hooks', () => {
    const labels = offers(inTriggers('<$0'));
    assert.deepEqual(
      [labels[0], ...labels.slice(6, 9)],
      ['action with controller and menu item', 'actions', 'controllers', 'context-menu-hook'],
    );
  });

  it('has the classes of the needed type first, also through one another', () => {
    const more = Object.entries({
      A: 'extends Panel',
      B: 'extends Z',
      Z: 'implements oracle.ide.controller.TriggerController',
    })
      .map(([name, heritage]) => `//- app/src/p/${name}.java\npackage p; class ${name} ${heritage} {}\n`)
      .join('');
    assert.deepEqual(offers(inTriggers(controller('$0'), { more })), ['p.B', 'p.Z', 'p.A']);
  });

  it('has XML files first for a descriptor', () =>
    assert.deepEqual(
      offers(inTriggers(NAVIGATOR('$0'), { more: '//- app/src/p/a.png\n//- app/src/p/z.xml' })),
      ['/p/z.xml', '/p/a.png'],
    ));
});

describe('while a tag is half typed', () => {
  it('the other diagnostics stay on their text', () => {
    const text = manifest('app', { imports: ['gone'], body: '\n<ower/>' });
    const live = new LiveWorkspace({ [MANIFEST]: text });
    live.settle();
    for (const typed of ['\n<', '\n<imp', '\n<import min="']) {
      const buffer = text.replace('</import>', `$&${typed}`);
      live.type(MANIFEST, buffer);
      const marked = live
        .report()
        .diagnostics.filter(({ code }) => code !== 'xml-syntax')
        .map(({ range: { start, end } }) =>
          buffer.split('\n')[start.line].slice(start.character, end.character),
        );
      assert.deepEqual(marked, ['gone', 'ower'], typed);
    }
  });

  it('an end tag that does not match has a fix', () => {
    const live = inTriggers('<controllers></contr$0ol>');
    assertIncludes(live.apply(fixesAtCursor(live)[0].edits)[MANIFEST], '<controllers></controllers>');
  });
});

describe('a fix that creates', () => {
  function create(live) {
    const { creates } = fixesAtCursor(live).find((fix) => fix.creates);
    live.apply([], creates);
    assert.deepEqual([codesOf(live.report()), fixesAtCursor(live)], [[], []]);
    return [pathOf(creates.uri), creates.text];
  }

  it('the first class of a project gives it its package and base type', () => {
    const [path, text] = create(inTriggers(controller('com.acme.app.R$0un')));
    assert.equal(path, 'app/src/com/acme/app/Run.java');
    assertIncludes(
      text,
      'package com.acme.app;',
      'import oracle.ide.controller.Controller;',
      'public class Run implements Controller {',
    );
  });

  const FOLDERS = {
    'app/src/main/java/com/acme/Run.java': { path: 'app/src/main/resources/META-INF/extension.xml' },
    'app/source/com/acme/Run.java': {
      path: 'app/etc/extension.xml',
      more: '//- app/source/com/acme/Other.java',
    },
    'app/src/com/acme/Run.java': { path: 'app/extension.xml' },
  };
  for (const [path, layout] of Object.entries(FOLDERS))
    it(`a class puts it in ${path}`, () =>
      assert.equal(create(inTriggers(controller('com.acme.R$0un'), layout))[0], path));

  it('a resource bundle or a descriptor makes one that is sound', () => {
    assert.deepEqual(create(inTriggers('', { attributes: 'rsbundle-class="com.acme.R$0es"' })), [
      'app/src/com/acme/Res.properties',
      '',
    ]);
    assertIncludes(
      create(inTriggers(NAVIGATOR('/com/acme/n$0av.xml'))).join(),
      'app/src/com/acme/nav.xml',
      '<navigator>',
    );
  });

  it('is not offered for the names of others, nor outside the project', () => {
    for (const body of [controller('oracle.ide.R$0un'), NAVIGATOR('/com/acme/../../../../x$0.xml')])
      assert.deepEqual(
        fixesAtCursor(inTriggers(body)).filter(({ creates }) => creates),
        [],
      );
  });
});

describe('the fix that assumes an extension', () => {
  const SETTINGS = [
    undefined,
    '',
    '{\n\t// Ours.\n\t"platforms": ["ide"],\n}\n',
    '{ "assumeInstalled": ["x"], "platforms": ["ide"] } // Ours.',
  ];
  for (const settings of SETTINGS) {
    it(`adds to ${JSON.stringify(settings)}`, () => {
      const live = new LiveWorkspace({
        [MANIFEST]: manifest('app', { imports: ['org.third', 'oracle.ide'] }),
        ...installation('ide'),
        ...(settings !== undefined && { 'jsr198.json': settings }),
      });
      const { uri, range } = live.report().diagnostics.find(({ code }) => code === 'unsatisfied-dependency');
      const { edits, creates } = live.analysis
        .fixes(uri, range)
        .flatMap(({ fixes }) => fixes)
        .find(({ title }) => title.startsWith('Assume'));
      live.apply(edits, creates);
      assert.deepEqual([codesOf(live.report()), live.workspace.problems], [[], []]);
      assert.equal(live.fileSystem.files.get('jsr198.json').includes('// Ours.'), Boolean(settings));
    });
  }
});
