import assert from 'node:assert/strict';
import { CATALOGUE } from '../../server/src/diagnostics/catalogue.js';
import { fixesFor } from '../../server/src/features/fixes/index.js';
import { codesOf, LiveWorkspace } from '../support/checks.js';
import { dedent, expand } from '../support/fixture.js';

/**
 * The fixture is a diff: a line that starts with `-` is there only before the fix, and one with `+` only
 * after it. The fix must remove the first diagnostic and add none.
 */
function checkFix(title, diff) {
  const side = (keep, drop) =>
    dedent(diff)
      .split('\n')
      .filter((line) => !line.startsWith(drop))
      .map((line) => (line.startsWith(keep) ? line.slice(1) : line.replace(/^ /, '')))
      .join('\n');
  const expected = new LiveWorkspace(side('+', '-')).files;
  for (const lineBreak of ['\n', '\r\n']) {
    const inStyle = (files) =>
      Object.fromEntries(
        Object.entries(files).map(([path, text]) => [path, text.replaceAll('\n', lineBreak)]),
      );
    const live = new LiveWorkspace(inStyle(new LiveWorkspace(side('-', '+')).files));
    const { diagnostics } = live.report();
    const { uri, range } = diagnostics.find(({ code }) => code !== 'platform-not-set');
    const before = codesOf({ diagnostics });
    const fixes = live.analysis.fixes(uri, range).flatMap((found) => found.fixes);
    const fix = fixes.find((candidate) => candidate.title.startsWith(title));
    assert.ok(fix, `No "${title}" among: ${fixes.map((other) => other.title).join('; ')}`);
    live.apply(fix.edits);
    assert.deepEqual(Object.fromEntries(live.fileSystem.files), inStyle(expected));
    assert.deepEqual(codesOf(live.report()), before.slice(1));
  }
}

const ROOT = expand('<extension id="app" ...>');
const LIB =
  ' //- lib/extension.xml\n <extension id="lib" version="2.5.0.1" .../>\n //- lib/src/lib/Addin.java';
const inApp = (diff) =>
  `${LIB}\n //- app/extension.xml\n ${ROOT}\n${dedent(diff).replace(/^([ +-])/gm, '$1  ')} </extension>`;
const beside = (path, diff) =>
  `${LIB}\n //- app/extension.xml\n ${ROOT}</extension>\n //- app/${path}\n${dedent(diff)}`;

const FIXES = [
  [
    'Change to "&amp;"',
    inApp(`
    -<owner>R & D</owner>
    +<owner>R &amp; D</owner>`),
  ],
  [
    'Remove the dependency',
    inApp(`
     <dependencies>
    -  <import>lib</import>
       <import minVersion="1">lib</import>
     </dependencies>`),
  ],
  [
    'Change the version limit to 1.0',
    `
     //- jsr198.json
     { "platforms": ["new", "old"] }
     //- new/configuration/bundles.info
     oracle.ide,2.0,ide.jar
     //- old/configuration/bundles.info
     oracle.ide,1.0,ide.jar
     //- app/extension.xml
     <extension id="app" .../>
     //- app/MANIFEST.MF
    -Require-Bundle: oracle.ide;bundle-version=3
    +Require-Bundle: oracle.ide;bundle-version=1.0`,
  ],
  [
    'Change to "lib"',
    inApp(`
    -<dependencies><import>Lib</import></dependencies>
    +<dependencies><import>lib</import></dependencies>`),
  ],
  [
    'Change to <owner>',
    inApp(`
    -<ower>Us</ower>
    +<owner>Us</owner>`),
  ],
  [
    'Remove the dependency',
    inApp(`
     <dependencies>
    -  <import>gone</import>
     </dependencies>`),
  ],
  [
    'Remove the dependency',
    beside(
      'MANIFEST.MF',
      `
    -Require-Bundle: oracle.a,
    - gone;bundle-version="[1,2)",
    +Require-Bundle: oracle.a,
      oracle.b`,
    ),
  ],
  [
    'Remove the dependency',
    beside(
      'MANIFEST.MF',
      `
    -Require-Bundle: gone
     Bundle-Version: 1`,
    ),
  ],
  [
    'Remove the dependency',
    beside(
      'pom.xml',
      `
     <project><build><plugins><plugin><artifactId>maven-bundle-plugin</artifactId><configuration><instructions><Require-Bundle>
    -  gone,
       oracle.a
     </Require-Bundle></instructions></configuration></plugin></plugins></build></project>`,
    ),
  ],
  [
    'Make gone optional',
    beside(
      'MANIFEST.MF',
      `
    -Require-Bundle: gone,lib
    +Require-Bundle: gone;resolution:=optional,lib`,
    ),
  ],
  [
    'Change the version limit',
    inApp(`
    -<dependencies><import minVersion="1" maxVersion="2">lib</import></dependencies>
    +<dependencies><import minVersion="1" maxVersion="2.5.0.1">lib</import></dependencies>`),
  ],
  [
    'Change the version limit',
    beside(
      'MANIFEST.MF',
      `
    -Require-Bundle: lib;bundle-version="[1,2)"
    +Require-Bundle: lib;bundle-version="[1,3)"`,
    ),
  ],
  [
    'Change the version limit',
    beside(
      'MANIFEST.MF',
      `
    -Require-Bundle: lib;bundle-version=3
    +Require-Bundle: lib;bundle-version=2.5.0`,
    ),
  ],
  [
    'Change version to minVersion',
    inApp(`
    -<dependencies><import version="2" match="false">lib</import></dependencies>
    +<dependencies><import minVersion="2">lib</import></dependencies>`),
  ],
  [
    'Add a dependency on lib',
    inApp(`
     <hooks><jdeveloper-hook xmlns="JDEV"><addins><addin>lib.Addin</addin></addins></jdeveloper-hook></hooks>
    +<dependencies>
    +  <import>lib</import>
    +</dependencies>`),
  ],
  [
    'Add a dependency on lib',
    `
     //- lib/extension.xml
     <extension id="lib" .../>
     //- lib/src/lib/Addin.java
     //- app/extension.xml
     <extension id="app" ...><hooks><jdeveloper-hook xmlns="JDEV"><addins><addin>lib.Addin</addin></addins></jdeveloper-hook></hooks></extension>
     //- app/MANIFEST.MF
    -Require-Bundle: oracle.ide
    +Require-Bundle: oracle.ide,lib`,
  ],
  [
    'Put <controllers> in',
    inApp(`
    -<hooks><controllers/></hooks>
    +<hooks><controllers xmlns="IDE"/></hooks>`),
  ],
  [
    'Move into <hooks>',
    inApp(`
    -<hooks/>
    -<jdeveloper-hook>
    -  <addins/>
    -</jdeveloper-hook>
    +<hooks>
    +  <jdeveloper-hook xmlns="JDEV">
    +    <addins/>
    +  </jdeveloper-hook>
    +</hooks>`),
  ],
  [
    'Move into <hooks>',
    `
     //- extension.xml
     <extension id="app" ...>
       <hooks>
    +    <actions xmlns="JDEV">
    +      <!-- Two
    +    lines -->
    +      <action id="a" note="One
    +    two"><properties>
    +        <property name="Name"><![CDATA[One
    +Two]]></property>
    +        <property name="LongLabel">One
    +      two</property>
    +        <property name="Tip">One <b/>
    +      two</property>
    +      </properties></action>
    +    </actions>
       </hooks>
    -  <actions xmlns="JDEV">
    -    <!-- Two
    -    lines -->
    -    <action id="a" note="One
    -    two"><properties>
    -      <property name="Name"><![CDATA[One
    -Two]]></property>
    -      <property name="LongLabel">One
    -      two</property>
    -      <property name="Tip">One <b/>
    -      two</property>
    -    </properties></action>
    -  </actions>
     </extension>`,
  ],
  [
    'Remove the dependency',
    inApp(`
     <dependencies>
    -  <import><!-- why -->gone<!-- and when --></import>
    +  <!-- why --> <!-- and when -->
     </dependencies>`),
  ],
  [
    'Move into <hooks>',
    inApp(`
     <hooks>
       <jdeveloper-hook xmlns="JDEV">
    -    <menu-hook/>
       </jdeveloper-hook>
    +  <menu-hook/>
     </hooks>`),
  ],
  [
    'Move into <triggers>',
    inApp(`
     <trigger-hooks xmlns="IDE">
    -  <controllers/>
    +  <triggers>
    +    <controllers/>
    +  </triggers>
     </trigger-hooks>`),
  ],
  [
    'Add the final line break',
    beside(
      'MANIFEST.MF',
      `
     Bundle-Version: 1
    -Require-Bundle: lib¶
    +Require-Bundle: lib`,
    ),
  ],
  [
    'Add "OWNER" to Res.properties',
    `
     //- src/META-INF/extension.xml
     <extension id="a" rsbundle-class="p.Res" ...><owner rskey="OWNER"/></extension>
     //- src/p/Res.properties
     # Texts
    -NAME = A¶
    +NAME = A
    +OWNER = OWNER`,
  ],
  [
    'Ignore unsatisfied-dependency here',
    inApp(`
     <dependencies>
    +  <!-- jsr198-ignore unsatisfied-dependency -->
       <import>gone</import>
     </dependencies>`),
  ],
  [
    'Ignore unsatisfied-dependency for this extension',
    `
     //- extension.xml
    +<!-- jsr198-ignore unsatisfied-dependency -->
     <extension id="a" .../>
     //- MANIFEST.MF
     Require-Bundle: gone`,
  ],
];

describe('a quick fix', () => {
  for (const [title, diff] of FIXES)
    it(`can ${title[0].toLowerCase()}${title.slice(1)}`, () => checkFix(title, diff));

  for (const [code, { failing }] of Object.entries(CATALOGUE).filter(
    // Nothing can be edited in an archive.
    ([name]) => !/xml-syntax|unreadable-source|invalid-release|not-a-bundle/.test(name),
  )) {
    it(`of any kind for ${code} removes it and adds no other`, () => {
      const fixesIn = (live) => (
        live.settle(),
        fixesFor(live.workspace, live.workspace.diagnostics.all()[0])
      );
      const fixes = fixesIn(new LiveWorkspace(failing));
      assert.ok(fixes.length > 0);
      for (const { title, edits, creates } of fixes) {
        const live = new LiveWorkspace(failing);
        const before = live.report().diagnostics.length;
        live.apply(edits, creates);
        const after = live.report().diagnostics;
        assert.ok(after.length < before && after.every((diagnostic) => diagnostic.code === code), title);
      }
    });
  }
});
