import assert from 'node:assert/strict';
import { bundlePlugin, pom } from '../support/builds.js';
import { toMarkdown, toPlainText } from '../../server/src/features/markup.js';
import { assertIncludes, LiveWorkspace } from '../support/checks.js';
import { dedent, parseFixture } from '../support/fixture.js';
import { installation } from '../support/installation.js';

function hoverIn(fixture, more = {}) {
  const live = new LiveWorkspace(fixture);
  for (const [path, text] of Object.entries(more)) live.save(path, text);
  return live.analysis.hover(...live.at);
}
const checkHover = (fixture, ...parts) => assertIncludes(toPlainText(hoverIn(fixture).blocks), ...parts);

const LIB = parseFixture(`
  //- lib/extension.xml
  <extension id="lib" version="2.5" ...></extension>`).files;

describe('hover', () => {
  it('tells all about an extension on its id', () => {
    const { blocks } = hoverIn(
      `
      //- app/extension.xml
      <extension id="a$0pp" ...><dependencies><import>lib</import><import>oracle.ide</import></dependencies></extension>
      //- user/extension.xml
      <extension id="user" ...><dependencies><import>app</import></dependencies></extension>`,
      LIB,
    );
    assert.equal(
      `${toMarkdown(blocks, (uri) => uri)}\n`,
      dedent(`
        **Sample** — \`app\` 1.0

        It loads (number 2 of 3 in the load order).

        Starts with user, which needs it.

        Dependency checks were skipped: no installation is set.

        **Depends on**

        - \`lib\` is available in version 2.5, from [lib/extension.xml](file:///projects/lib/extension.xml#L1)

        **Not checked**, because no installation is set. These are expected to come from the IDE: \`oracle.ide\`

        **Needed by**

        - [user](file:///projects/user/extension.xml#L1) 1.0, loads`),
    );
  });

  it('says on the root why it does not load, even while the buffer is malformed', () => {
    const live = new LiveWorkspace(`
      //- extension.xml
      <ext$0ension xmlns="JSR" id="app" version="1"><dependencies><import>gone</import></dependencies></extension>`);
    live.settle();
    live.type('extension.xml', live.files['extension.xml'].replace('</import>', '<'));
    assertIncludes(
      toPlainText(live.analysis.hover(...live.at).blocks),
      'It does not load',
      'needs gone, which nothing provides',
    );
  });

  it('says on which platforms it loads, and what the others lack', () => {
    const platforms = {
      'jsr198.json': '{ "platforms": ["a", "b"] }',
      ...installation('a', { version: '19.4', bundles: ['x', 'y'] }),
      ...installation('b'),
    };
    const { blocks } = hoverIn(
      '//- app/extension.xml\n<extension id="$0app" ...><dependencies><import>x</import><import>y</import></dependencies></extension>',
      platforms,
    );
    assertIncludes(
      toPlainText(blocks),
      'On SQL Developer 19.4 it loads',
      'On SQL Developer 24.3.1 it does not load',
      'failing dependencies: x, y',
    );
  });

  const LISTS = {
    'app/MANIFEST.MF': 'Require-Bundle: l\n i$0b;bundle-version="[1,2)"',
    'app/pom.xml': pom(bundlePlugin('<Require-Bundle>l$0ib;bundle-version="[1,2)"</Require-Bundle>')),
    'app/build.xml':
      '<project><property name="osgi.required.bundles" value=\'l$0ib;bundle-version="[1,2)"\'/></project>',
  };
  for (const [path, text] of Object.entries(LISTS)) {
    it(`explains a dependency in ${path}`, () => {
      const { blocks } = hoverIn(
        `//- app/extension.xml\n<extension id="app" .../>\n//- ${path}\n${text}`,
        LIB,
      );
      assertIncludes(
        toPlainText(blocks),
        'Required: at least 1 and below 2',
        'wrong version: 2.5',
        'lib/extension.xml',
      );
    });
  }

  it('gives the value and origin of a placeholder', () => {
    const at = (version) =>
      `//- extension.xml\n<extension id="a" version="${version}" .../>\n//- build.properties\nv=4.2`;
    checkHover(at('@@$0v@@.@@build@@'), '@@v@@ is 4.2, from build.properties');
    checkHover(at('@@v@@.@@bu$0ild@@'), 'during the build');
  });

  it('lists the bundles behind a property of an Ant kit', () =>
    checkHover(
      `
      //- extension.xml
      <extension id="a" .../>
      //- build.xml
      <project><property name="core" value="oracle.a,gone"/><property name="osgi.required.bundles" value="%{co$0re}"/></project>`,
      'oracle.a is assumed',
      'gone is missing',
    ));

  const NAMES = `
    //- src/META-INF/extension.xml
    <extension id="app" rsbundle-class="p.Res" loader="global" ...><trigger-hooks xmlns="IDE">
      <registry><trigger-hook-handler namespace="urn:t" tag-name="theme" handler-class="t.Handler"/></registry>
      <rules><rule id="is-table" type="context-has-node"/></rules>
      <triggers>
        <actions xmlns="JDEV"><action id="run"><properties><property name="Name">%{RUN}</property></properties></action></actions>
        <context-menu-hook rule="is-table"><menu><section xmlns="JSR" id="s"><item action-ref="run"/></section></menu></context-menu-hook>
        <theme xmlns="urn:t"/>
      </triggers>
    </trigger-hooks></extension>
    //- src/p/Res.properties
    RUN = Run it`;
  const WORDS = {
    'RUN}': ['Run it', 'Res.properties'],
    'run"/>': ['The action run, labelled Run it, is declared by app 1.0'],
    'is-table"><menu': ['of type context-has-node'],
    'context-has-node': ['provided by the IDE'],
    'theme xmlns': ['The hook theme, handled by t.Handler, is declared by app'],
    'section xmlns': ['A group of menu items'],
    'loader=': ['Allowed values: global, isolated'],
  };
  for (const [word, parts] of Object.entries(WORDS)) {
    it(`explains ${word}`, () =>
      checkHover(
        NAMES.replace(word, () => `${word[0]}$0${word.slice(1)}`),
        ...parts,
      ));
  }

  it('speaks on the root of XML that an extension claims, and is silent on other XML', () => {
    const rules = `
      //- ext/extension.xml
      <extension id="ext" ...><hooks><document-hook><documents>
        <by-xml-root document-class="x.Cart"><root-element namespace="" localName="cart"/></by-xml-root>
        <by-recognizer recognizer-class="x.Clever"/>
      </documents></document-hook></hooks></extension>
      //- ext/data.xml`;
    checkHover(
      `${rules}\n      <ca$0rt/>`,
      'node type x.Cart',
      'declared by ext',
      'x.Clever of ext was skipped',
    );
    assert.equal(hoverIn(`${rules}\n      <pro$0ject/>`), undefined);
  });

  it('keeps the text of a manifest from becoming markup', () => {
    const { blocks } = hoverIn(
      '//- extension.xml\n<extension xmlns="JSR" id="a`$0b"><name>[x](command:rm) &lt;img>\n# http://e.vil **</name></extension>',
    );
    assertIncludes(
      toMarkdown(blocks, (uri) => uri),
      '**\\[x\\](command:rm) \\<img\\> \\# http\\://e.vil \\*\\*** — `` a`b ``',
    );
  });
});

describe('the code lens', () => {
  const lensOn = (needs, platforms) => {
    const live = new LiveWorkspace(
      `//- app/extension.xml\n<extension id="$0app" ...><dependencies><import>${needs}</import></dependencies></extension>`,
    );
    const files = {
      'jsr198.json': JSON.stringify({ platforms }),
      ...installation('a', { version: '24.3.0.284.2209', bundles: ['x'] }),
      ...installation('b', { version: '19.4' }),
    };
    for (const [path, text] of Object.entries(files)) live.save(path, text);
    return live.analysis.codeLens(live.at[0]).title;
  };

  it('names the installation by its release', () => {
    assert.equal(lensOn('x', ['a']), 'Loads on SQL Developer 24.3');
    assert.equal(lensOn('x', ['a', 'b']), 'Loads on SQL Developer 24.3 · loads on 1 of 2 installations');
  });

  it('says in plain words why the extension does not load', () => {
    assert.equal(
      lensOn('gone', ['a', 'b']),
      'Does not load on SQL Developer 24.3: problem with a dependency · loads on 0 of 2 installations',
    );
  });
});
