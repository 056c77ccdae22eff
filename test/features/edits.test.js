// No fix, rename or completion may lose text, or write what its file cannot hold.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { RenameRefusal } from '../../server/src/features/rename/index.js';
import { antBuild, bundlePlugin, pom } from '../support/builds.js';
import { assertIncludes, codesOf, dependenciesOf, LiveWorkspace } from '../support/checks.js';
import { applyEdits, manifest, parseFixture } from '../support/fixture.js';
import { uriOf } from '../support/memory.js';
import { assertProperty } from '../support/properties.js';
import { toCompletionList } from '../../server/src/lsp/convert.js';

const BASE = {
  'lib/extension.xml': manifest('com.lib'),
  'other/extension.xml': manifest('com.other'),
  'app/src/META-INF/extension.xml': manifest('app'),
};
const ON_LIB_ID = [uriOf('lib/extension.xml'), { line: 0, character: 16 }];
const HEADERS = 'app/src/META-INF/MANIFEST.MF';
const attribute = (value) =>
  `<attribute name="Require-Bundle" value="${value}"/><attribute name="Keep" value="KEEP"/>`;

/** Each writes a list in its own way, with a neighbour that must stay. */
const HOMES = {
  manifest: (ids, end) => ({ [HEADERS]: `Require-Bundle: ${ids.join(',\n ')}${end}\nKeep: KEEP\n` }),
  'split manifest': (ids, end) => ({
    [HEADERS]: `Require-Bundle: ${ids.join().replace(/.{5}(?=.)/g, '$&\n ')}${end}\nKeep: KEEP\n`,
  }),
  pom: (ids, end) => ({
    'app/pom.xml': pom(
      bundlePlugin(`<Require-Bundle>\n ${ids.join(',\n ')}${end}\n</Require-Bundle><Keep>KEEP</Keep>`),
    ),
  }),
  'pom with comments': (ids, end) => ({
    'app/pom.xml': pom(
      bundlePlugin(`<Require-Bundle>${ids.map((id) => `<!-- KEEP, -->${id}`).join()}${end}</Require-Bundle>`),
    ),
  }),
  'pom with CDATA': (ids, end) => ({
    'app/pom.xml': pom(
      bundlePlugin(
        `<Require-Bundle>${ids.map((id) => id.replace(/\w+$/, '<![CDATA[$&]]>')).join()}${end}</Require-Bundle><Keep>KEEP</Keep>`,
      ),
    ),
  }),
  ant: (ids, end) => ({ 'app/build.xml': antBuild('', { headers: attribute(ids.join(', ') + end) }) }),
  entity: (ids, end) => ({
    'app/build.xml': `<!DOCTYPE project [<!ENTITY list "${ids.join()}${end}">]>${antBuild('', { headers: attribute('&list;') })}`,
  }),
  properties: (ids, end) => ({
    'app/build.xml': antBuild('<property file="build.properties"/>', { headers: attribute('${bundles}') }),
    'app/build.properties': `bundles = ${ids.join(',\\\n  ')}${end}\nKEEP = 1\n`,
  }),
};
const project = fc.record({
  home: fc.constantFrom(...Object.keys(HOMES)),
  ids: fc.shuffledSubarray(['com.lib', 'com.other', 'org.gone', 'org.lost'], { minLength: 1 }),
  end: fc.constantFrom('', '', ','),
  lineBreak: fc.constantFrom('\n', '\r\n'),
});
const filesFor = ({ home, ids, end, lineBreak }) =>
  Object.fromEntries(
    Object.entries({ ...BASE, ...HOMES[home](ids, end) }).map(([path, text]) => [
      path,
      text.replaceAll('\n', lineBreak),
    ]),
  );
const idsIn = (live) =>
  dependenciesOf(live.report(), 'app')
    .map((line) => line.split(' ')[0])
    .sort();
const textOf = (live) => [...live.fileSystem.files.values()].join('');

function assertUnharmed(files, change, expectedIds, what) {
  const live = new LiveWorkspace(files);
  const [before, kept] = [codesOf(live.report()), textOf(live).match(/KEEP/g)];
  change(live);
  const context = `${what}: ${JSON.stringify([...live.fileSystem.files].slice(3))}`;
  assert.deepEqual(textOf(live).match(/KEEP/g), kept, context);
  assert.deepEqual(
    codesOf(live.report()).filter(
      (code) => !before.includes(code) && !(before.includes('invalid-header') && /dependency/.test(code)),
    ),
    [],
    context,
  );
  assert.deepEqual(idsIn(live), expectedIds.toSorted(), context);
  assert.doesNotMatch(
    textOf(live),
    /Require-Bundle(?:: *\r?\n[^ ]|" value="")|<Require-Bundle>\s*<\/|bundles = \r?\n/,
    context,
  );
}

describe('in a generated project', () => {
  it('every fix leaves all files sound, and changes nothing else', () => {
    const titles = new Set();
    assertProperty(
      fc.property(project, (shape) => {
        const files = filesFor(shape);
        const live = new LiveWorkspace(files);
        for (const { uri, range } of live.report().diagnostics) {
          for (const { title, edits, creates } of live.analysis
            .fixes(uri, range)
            .flatMap(({ fixes }) => fixes)) {
            const removed = /^Remove the dependency on (.*)/.exec(title)?.[1];
            assertUnharmed(
              files,
              (copy) => copy.apply(edits, creates),
              shape.ids.filter((id) => id !== removed),
              title,
            );
            if (removed) titles.add(shape.home);
          }
        }
      }),
      150,
    );
    assert.deepEqual(
      Object.keys(HOMES).filter((home) => !titles.has(home)),
      ['entity'],
    );
  });

  it('a rename changes every use and nothing else, or is refused', () =>
    assertProperty(
      fc.property(project, fc.constantFrom('x', `com.${'long'.repeat(30)}`), (shape, name) => {
        const files = filesFor(shape);
        const rename = () => new LiveWorkspace(files).analysis.rename(...ON_LIB_ID, name);
        if (shape.home === 'entity' && shape.ids.includes('com.lib') && (shape.ids.length > 1 || shape.end))
          return assert.throws(
            rename,
            (error) => error instanceof RenameRefusal && error.message.includes('&list;'),
          );
        const change = (live) => {
          const lines = live.apply(rename().edits)[HEADERS]?.split(/\r?\n/) ?? [];
          assert.ok(lines.every(({ length }) => length <= 72));
        };
        assertUnharmed(
          files,
          change,
          shape.ids.map((id) => (id === 'com.lib' ? name : id)),
          name,
        );
      }),
      150,
    ));
});

describe('new text', () => {
  function accept(fixture, label) {
    const live = new LiveWorkspace(fixture);
    const { items } = toCompletionList(live.analysis.completion(...live.at), live.cursor.position, false);
    return applyEdits(live.files[live.cursor.path], [items.find((item) => item.label === label).textEdit]);
  }
  const NAME = "/p/Tom & Zoë's.png";
  const ICONS = {
    '<owner>res:$0</owner>': "res:/p/Tom &amp; Zoë's.png<",

    '<!-- <![CDATA[ --><owner>res:$0</owner>': "res:/p/Tom &amp; Zoë's.png<",
    '<owner a="it\'s > b">res:$0</owner>': "res:/p/Tom &amp; Zoë's.png<",
    "<hooks><x xmlns='urn:x' icon='res:$0'/></hooks>": "'res:/p/Tom &amp; Zoë&apos;s.png'",
  };
  for (const [body, result] of Object.entries(ICONS))
    it(`is escaped for ${body}`, () =>
      assertIncludes(
        accept(
          `//- a/src/META-INF/extension.xml\n<extension id="a" ...>${body}</extension>\n//- a/src${NAME}`,
          NAME,
        ),
        result,
      ));

  it('becomes references where the encoding may lack it', () =>
    assertIncludes(
      accept(
        `//- a/src/META-INF/extension.xml\n<?xml version="1.0" encoding="US-ASCII"?><extension id="a" ...><owner>res:$0</owner></extension>\n//- a/src${NAME}`,
        NAME,
      ),
      'Zo&#235;',
    ));

  it('is wrapped when it completes a long line of MANIFEST.MF', () => {
    const id = `com.${'long'.repeat(20)}`;
    const text = accept(
      `//- a/extension.xml\n<extension id="a" .../>\n//- b/extension.xml\n<extension id="${id}" .../>\n//- a/MANIFEST.MF\nRequire-Bundle: $0`,
      id,
    );
    assert.deepEqual([text.indexOf('\n'), text.replace('\n ', '')], [72, `Require-Bundle: ${id}\n`]);
  });

  it('is ASCII in a properties file', () => {
    const live = new LiveWorkspace(
      '//- a/src/META-INF/extension.xml\n<extension id="a" rsbundle-class="p.R" ...><owner rskey="Grö$0ße"/></extension>\n//- a/src/p/R.properties',
    );
    const [{ fixes }] = live.analysis.fixes(live.at[0], { start: live.at[1], end: live.at[1] });
    assert.deepEqual(live.apply(fixes[0].edits), {
      'a/src/p/R.properties': 'Gr\\u00f6\\u00dfe = Gr\\u00f6\\u00dfe\n',
    });
  });
});

describe('a rename', () => {
  it('tells of build files that still have the id', () => {
    const live = new LiveWorkspace({
      ...BASE,
      'lib/build/release.xml': '<project><copy file="com.lib" to="com.library"/></project>',
    });
    assertIncludes(live.analysis.rename(...ON_LIB_ID, 'x').notices.join(), 'lib/build/release.xml');
  });

  const USERS = {
    'an imported Ant file': {
      'a/build.xml': '<project><import file="../common.xml"/><property file="src/p/R.properties"/></project>',
      'common.xml': '<project><echo>${TITLE}</echo></project>',
    },
    'a parent pom': {
      'a/pom.xml': pom(
        '<filters><filter>src/p/R.properties</filter></filters>',
        '<parent><artifactId>all</artifactId></parent>',
      ),
      'pom.xml': '<project><artifactId>all</artifactId><name>${TITLE}</name></project>',
    },
  };
  for (const [user, more] of Object.entries(USERS)) {
    it(`of a key reaches ${user}`, () => {
      const { files, cursor } = parseFixture(
        '//- a/src/META-INF/extension.xml\n<extension id="a" rsbundle-class="p.R" ...><owner rskey="TIT$0LE"/></extension>\n//- a/src/p/R.properties\nTITLE = x',
      );
      const live = Object.assign(new LiveWorkspace({ ...files, ...more }), { cursor });
      assertIncludes(
        live.apply(live.analysis.rename(...live.at, 'NAME').edits)[Object.keys(more)[1]],
        '${NAME}',
      );
    });
  }
});
