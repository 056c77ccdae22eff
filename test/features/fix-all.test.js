import assert from 'node:assert/strict';
import { fixAll } from '../../server/src/features/fixes/fix-all.js';
import { codesOf, LiveWorkspace } from '../support/checks.js';
import { expand, manifest } from '../support/fixture.js';

const XML = 'a/extension.xml';
const body = (text) => ({ [XML]: manifest('a', { body: expand(text) }) });
const headers = (text) => ({ ...body(''), 'a/MANIFEST.MF': text });
const imports = (text) => body(`<dependencies>${text}</dependencies>`);
const owner = (text) => body(`<owner>${text}</owner>`);
const IMPORT = '<import>oracle.a</import>';

function fix(files, maxRounds) {
  const live = new LiveWorkspace(files);
  const codes = codesOf(live.report());
  const fixing = fixAll(live.workspace, () => true, maxRounds);
  return { codes, texts: fixing.files.map(({ text }) => text), unfinished: fixing.unfinished };
}

describe('fixing all', () => {
  const MENDED = [
    [
      owner,
      'R&D <!-- & --><![CDATA[&]]> a?b=1&c=2 &lt;',
      'R&amp;D <!-- & --><![CDATA[&]]> a?b=1&amp;c=2 &lt;',
    ],
    [owner, '& <![CDATA & ]]>', '&amp; <![CDATA & ]]>'],
    [body, '<hooks><b>& &</hooks>', '<hooks><b>&amp; &amp;</hooks>'],
    [body, '<Owner>Us</Owner>', '<owner>Us</owner>'],
    [
      body,
      '<hooks xsi:schemaLocation="a b"/>',
      '<hooks xsi:schemaLocation="a b" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"/>',
    ],
    [imports, `${IMPORT}<import><!-- why -->oracle.a</import>`, `${IMPORT}<!-- why -->`],
    [headers, 'Bundle-Name:A\n', 'Bundle-Name: A\n'],
    [
      headers,
      'Require-Bundle: oracle.a,\n\toracle.b,\noracle.c\n',
      'Require-Bundle: oracle.a,\n oracle.b,\n oracle.c\n',
    ],
    [headers, 'Require-Bundle: oracle.a;,,oracle.b,\n', 'Require-Bundle: oracle.a,oracle.b\n'],
    [
      headers,
      'Require-Bundle: oracle.a;bundle-version=[1,2)\n',
      'Require-Bundle: oracle.a;bundle-version="[1,2)"\n',
    ],
  ];
  for (const [filesWith, before, after] of MENDED) {
    it(`mends ${JSON.stringify(before)}`, () =>
      assert.deepEqual(fix(filesWith(before)).texts, [Object.values(filesWith(after)).at(-1)]));
  }

  const LEFT = [
    ['an entity that lacks its semicolon', 'xml-syntax', owner('R &amp D')],
    ['a character reference that does', 'xml-syntax', owner('&#169 Us')],
    ['an ampersand after the root', 'xml-syntax', { [XML]: `${manifest('a')}&` }],
    ['an ampersand in a tag', 'xml-syntax', body('<hooks a&b="c"/>')],
    ['two tags of which either may be wrong', 'xml-syntax', body('<ower>Us</owner>')],
    ['an attribute that would give a type', 'unbound-prefix', body('<hooks xsi:type="a"/>')],
    ['a namespace', 'wrong-namespace', body('<hooks><controllers/></hooks>')],
    ['a hook outside its list', 'misplaced-element', body('<menu-hook/>')],
    ['an import outside its list', 'misplaced-element', body(IMPORT)],
    ['a name that would add a dependency', 'unknown-element', imports('<imprt>oracle.a</imprt>')],
    ['a second owner', 'unknown-element', body('<owner>Us</owner><ower>Them</ower>')],
    ['a name that is two edits off', 'unknown-element', body('<order>1</order>')],
    [
      'a bound that would start to count',
      'unknown-attribute',
      imports('<import minversion="9">oracle.a</import>'),
    ],
    ['a header that would start to count', 'header-ignored', headers('Require-Bundle: gone')],
    [
      'a path that looks like a header',
      'bundle-manifest-syntax',
      headers('Bundle-ClassPath: .,\nexternal:a.jar\n'),
    ],
    [
      'a header that looks like more of a list',
      'bundle-manifest-syntax',
      headers('Bundle-Name: A\n\tBundle-Version: 1\n'),
    ],
    [
      'a guess at a number',
      'invalid-header',
      {
        'a/src/META-INF/extension.xml': manifest('a'),
        'a/build.xml':
          '<project default="jar"><target name="jar"><jar destfile="a.jar" basedir="src"><manifest><attribute name="Bundle-SymbolicName" value="a"/><attribute name="Bundle-ManifestVersion" value="1.0"/></manifest></jar></target></project>',
      },
    ],
    [
      'a repeat that sets the order',
      'duplicate-dependency',
      headers('Require-Bundle: oracle.a,oracle.b,oracle.a;bundle-version=1\n'),
    ],
    [
      'a repeat that says more',
      'duplicate-dependency',
      imports(`${IMPORT}<import version="2">oracle.a</import>`),
    ],
    [
      'a repeat under a silencing comment',
      'duplicate-dependency',
      imports(`${IMPORT}<!-- jsr198-ignore unsatisfied-dependency -->${IMPORT}`),
    ],
    [
      'a new dependency',
      'undeclared-dependency',
      {
        ...body(
          '<trigger-hooks xmlns="IDE"><triggers><controllers><controller class="lib.C"/></controllers></triggers></trigger-hooks>',
        ),
        'lib/extension.xml': manifest('lib'),
        'lib/src/lib/C.java': '',
      },
    ],
  ];
  for (const [what, code, files] of LEFT) {
    it(`leaves ${what}`, () => {
      const { codes, texts } = fix(files);
      assert.deepEqual([codes.includes(code), texts], [true, []]);
    });
  }

  it('needs one round for any number of ampersands, and few for repeats', () => {
    const [ampersands, repeats] = [fix(owner('& '.repeat(3000)), 1), fix(imports(IMPORT.repeat(500)), 12)];
    assert.deepEqual(
      [ampersands.texts, repeats.texts],
      [[owner('&amp; '.repeat(3000))[XML]], [imports(IMPORT)[XML]]],
    );
  });

  it('names the files that it could not finish', () => {
    const files = body('<ower>R & D</ower>');
    assert.deepEqual([fix(files, 1).unfinished.length, fix(files, 2).unfinished.length], [1, 0]);
  });
});
