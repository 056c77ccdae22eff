import assert from 'node:assert/strict';
import { toCompletionList } from '../../server/src/lsp/convert.js';
import { codesOf, LiveWorkspace } from '../support/checks.js';
import { applyEdits, expand, filesOf, NAMESPACES } from '../support/fixture.js';
import { installation } from '../support/installation.js';

const AROUND = {
  ...filesOf(`
    //- lib/extension.xml
    <extension id="com.acme.lib" version="2.5.0.9" ...>
      <hooks><hook-handler-hook><hook-handler namespace="urn:t" tag-name="theme" handler-class="H"/></hook-handler-hook>
      <actions xmlns="JDEV"><action id="lib.run"/></actions>
      <document-hook><documents><by-suffix document-class="other.Note"><suffix>n</suffix></by-suffix></documents></document-hook></hooks>
    </extension>
    //- app/src/p/Res.properties
    TITLE = Hello
    //- app/src/p/Res_de.properties
    //- app/src/p/ui/Panel.java
    class Panel { static class Row {} }
    //- app/src/p/ui/icon.png
    //- jsr198.json
    { "platforms": ["ide"] }`),
  ...installation('ide', { bundles: ['oracle.uic'] }),
};
const MANIFEST = 'app/src/META-INF/extension.xml';
const START = '<extension id="app" rsbundle-class="p.Res" ...>';

function completeIn(fixture) {
  const live = new LiveWorkspace(fixture);
  for (const [path, text] of Object.entries(AROUND)) live.save(path, text);
  const completion = live.analysis.completion(...live.at);
  const { items = [] } = completion ? toCompletionList(completion, live.cursor.position, false) : {};
  const accept = (label) =>
    applyEdits(
      live.files[live.cursor.path],
      items
        .filter((item) => item.label === label)
        .flatMap((item) => [item.textEdit, ...(item.additionalTextEdits ?? [])]),
    );
  return { live, items, accept, labels: items.map(({ label }) => label) };
}
const inManifest = (body) => completeIn(`//- ${MANIFEST}\n${START}${body}\n</extension>`);
const inTriggers = (body) => `<trigger-hooks xmlns="IDE"><triggers>${body}</triggers></trigger-hooks>`;
const IDS = ['com.acme.lib', 'oracle.ide', 'oracle.uic', 'org.openide.util'];

describe('completion', () => {
  const OFFERS = {
    '<dependencies><$0</dependencies>': ['import'],
    '<dependencies>\n$0\n</dependencies>': ['import'],
    '<dependencies><import>co$0': IDS,
    '<required-bundles><bundle>$0</bundle>': IDS,
    '<dependencies><import maxVersion="3" $0': ['minVersion'],
    '<dependencies><import minVersion="$0">com.acme.lib</import>': ['2.5.0.9', '2.5.0'],
    '<platform-info><toolkit>$0': ['swing', 'swt'],
    "<owner rskey='$0\n<hooks/>": ['TITLE'],
    '<owner>By %{$0</owner>': ['TITLE'],
    '<owner>res:$0</owner>': ['/p/Res.properties', '/p/Res_de.properties', '/p/ui/icon.png'],
    '<owner>Plain $0</owner>': [],
    '<!-- <$0 -->': [],
    '<hooks><menu-hook></$0': ['menu-hook'],
    [inTriggers('<controllers><controller class="p.ui.Panel$$0')]: ['p.ui.Panel$Row'],
    [inTriggers('<controllers><controller class="p.$0')]: ['p.ui.Panel'],
    [inTriggers('<controllers><controller><update-rules><action id="$0"/>')]: ['lib.run'],
    [inTriggers('<editors><editor><node-type class="$0"/>')]: ['p.ui.Panel', 'other.Note'],
  };
  for (const [body, labels] of Object.entries(OFFERS)) {
    it(`offers what fits at ${JSON.stringify(body.slice(-50))}`, () =>
      assert.deepEqual(inManifest(body).labels, labels));
  }

  it("offers the manifest's own rules first, then the IDE's", () => {
    const { labels } = inManifest(
      '<trigger-hooks xmlns="IDE"><rules><rule id="mine"/></rules><triggers><context-menu-hook rule="$0',
    );
    assert.deepEqual(labels.slice(0, 2), ['mine', 'always-enabled']);
  });

  it('shows the text of a key', () =>
    assert.equal(inManifest('<owner rskey="$0"/>').items[0].detail, 'Hello'));

  const RESULTS = [
    ['<hooks><the$0</hooks>', 'theme', '<hooks><theme xmlns="urn:t">\n\t\n</theme></hooks>'],
    ['<hooks><menu-h$0></hooks>', 'menu-hook', '<hooks><menu-hook>\n\t\n</menu-hook></hooks>'],
    [
      '<hooks xmlns:i="IDE">edi$0</hooks>',
      'editors',
      '<hooks xmlns:i="IDE"><i:editors>\n\t\n</i:editors></hooks>',
    ],
    ['<hooks><con$0trol a="b"/></hooks>', 'controllers', '<hooks><controllers xmlns="IDE" a="b"/></hooks>'],
    [
      inTriggers('<context-menu-hook><menu><$0</menu></context-menu-hook>'),
      'section',
      inTriggers(
        '<context-menu-hook><menu><section xmlns="JSR" id="">\n\t\n</section></menu></context-menu-hook>',
      ),
    ],
    [
      '<dependencies><import>com.ac$0me.x</import></dependencies>',
      'com.acme.lib',
      '<dependencies><import>com.acme.lib</import></dependencies>',
    ],
    ['<own$0></own>', 'owner', '<owner></owner>'],
    ['<hooks><editors xmlns="$0"/></hooks>', NAMESPACES.IDE, '<hooks><editors xmlns="IDE"/></hooks>'],
    ['<!-- jsr198-ignore miss$0-->', 'missing-class', '<!-- jsr198-ignore missing-class-->'],
    ['<owner>%{TI$0</owner>', 'TITLE', '<owner>%{TITLE}</owner>'],
  ];
  for (const [body, label, result] of RESULTS) {
    it(`inserts ${label} in the right form`, () =>
      assert.equal(inManifest(body).accept(label), expand(`${START}${result}\n</extension>\n`)));
  }

  const LISTS = {
    'app/src/META-INF/MANIFEST.MF': 'Require-Bundle: oracle.ide;bundle-version="[1,2)",\n o$0',
    'app/pom.xml': '<project><build><Require-Bundle>\n oracle.ide, <!-- a, b -->\n $0\n</Require-Bundle>',
    'app/build.xml': '<project><property name="osgi.required.bundles" value="oracle.ide,$0"/></project>',
  };
  const besideManifest = (path, text) =>
    completeIn(`//- ${MANIFEST}\n${START}</extension>\n//- ${path}\n${text}`).labels;
  for (const [path, text] of Object.entries(LISTS)) {
    it(`offers the ids that ${path} does not list yet`, () =>
      assert.deepEqual(
        besideManifest(path, text),
        IDS.filter((id) => id !== 'oracle.ide'),
      ));
  }

  it('completes a name that continuation lines split', () => {
    const { accept } = completeIn(
      `//- ${MANIFEST}\n${START}</extension>\n//- app/src/META-INF/MANIFEST.MF\nRequire-Bundle: com.a\n cm$0\n e.x,other`,
    );
    assert.equal(accept('com.acme.lib'), 'Require-Bundle: com.a\n cme.lib,other\n');
  });

  it('offers versions in a range, and ids in bundle.xml', () => {
    assert.deepEqual(
      besideManifest('app/src/META-INF/MANIFEST.MF', 'Require-Bundle: oracle.uic;bundle-version="[1,$0'),
      ['12.2.0'],
    );
    assert.deepEqual(
      besideManifest(
        'app/bundle.xml',
        '<update-bundle xmlns="UPDATE"><update><requirements><requires-extension id="$0',
      ),
      ['app', ...IDS],
    );
  });

  it('is silent in files of no extension, and outside the list', () => {
    assert.deepEqual(besideManifest('other/pom.xml', '<project><build><Require-Bundle>$0'), []);
    assert.deepEqual(besideManifest('app/pom.xml', '<project><name>$0'), []);
    assert.deepEqual(besideManifest('shop/extension.xml', '<extension type="module"><$0'), []);
  });

  const PLACES = {
    'an empty file': ['$0', 1],
    'a bare manifest': [`${START}\n<$0\n</extension>`, 6],
    triggers: [`${START}${inTriggers('$0')}</extension>`, 6],
  };
  for (const [place, [text, count]] of Object.entries(PLACES)) {
    it(`has snippets for ${place} that lack nothing but their classes`, () => {
      const { live, items, accept } = completeIn(`//- ${MANIFEST}\n${text}`);
      const snippets = items.filter(({ kind }) => kind === 15);
      assert.equal(snippets.length, count);
      for (const { label } of snippets) {
        live.type(MANIFEST, accept(label));
        const lacking = /\.My[A-Z]/.test(accept(label)) ? ['missing-class'] : [];
        assert.deepEqual([codesOf(live.report()), live.report().loadOrder.length], [lacking, 3], label);
      }
    });
  }
});
