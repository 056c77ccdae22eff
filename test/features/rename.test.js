import assert from 'node:assert/strict';
import { assertIncludes, codesOf, LiveWorkspace } from '../support/checks.js';

/** `old` becomes `new` wherever it is written as a word, except where it is written `OLD`. */
function checkRename(fixture, lineBreak = '\n') {
  const live = new LiveWorkspace(fixture);
  const written = Object.entries(live.files).map(([path, text]) => [path, text.replaceAll('\n', lineBreak)]);
  for (const [path, text] of written) live.save(path, text.replaceAll('OLD', 'old'));
  const { edits, notices } = live.analysis.rename(...live.at, 'new');
  live.apply(edits);
  for (const [path, text] of written)
    assert.equal(live.fileSystem.files.get(path), text.replace(/\bold\b/g, 'new').replaceAll('OLD', 'old'));
  return { notices: notices.join('\n'), codes: codesOf(live.report()) };
}

function checkRefusal(fixture, name, reason) {
  const live = new LiveWorkspace(fixture);
  assert.throws(() => live.analysis.rename(...live.at, name), reason);
}

describe('rename', () => {
  const EXTENSION = `
    //- lib/etc/extension.xml
    <extension id="@@i$0d@@" ...><owner>OLD</owner></extension>
    //- lib/build.properties
    id = old
    //- lib/META-INF/MANIFEST.MF
    Bundle-SymbolicName: old;singleton:=true
    //- lib/bundle.xml
    <update-bundle xmlns="UPDATE"><update id="old"><name>N</name><version>1.0</version></update></update-bundle>
    //- lib/src/p/Addin.java
    class Addin { String id = "OLD"; }
    //- a/extension.xml
    <extension id="a" ...><dependencies><import> old </import></dependencies>
      <trigger-hooks xmlns="IDE"><rules><rule id="OLD" type="on-extension-init"><parameters><param name="extension-id" value="old"/></parameters></rule></rules></trigger-hooks>
    </extension>
    //- a/pom.xml
    <project><name>OLD</name><build><Require-Bundle>oracle.OLD, old</Require-Bundle></build></project>
    //- a/MANIFEST.MF
    Require-Bundle: old
    //- a/bundle.xml
    <update-bundle xmlns="UPDATE"><update id="a"><name>N</name><version>1.0</version><requirements><requires-extension id="old"/></requirements></update></update-bundle>
    //- jsr198.json
    { "disabled": ["old@<1", "OLDer"] }`;

  for (const lineBreak of ['\n', '\r\n']) {
    it(`changes an extension id in every file, with ${JSON.stringify(lineBreak)} line ends`, () => {
      const { notices, codes } = checkRename(EXTENSION, lineBreak);
      assert.deepEqual(codes, []);
      assertIncludes(notices, 'Java files also contain "old"', 'lib/src/p/Addin.java');
    });
  }

  it('keeps the lines of MANIFEST.MF short, through a name that is split', () => {
    const live = new LiveWorkspace(`
      //- lib/extension.xml
      <extension id="$0acme.lib" .../>
      //- app/extension.xml
      <extension id="app" .../>
      //- app/MANIFEST.MF
      Require-Bundle: oracle.ide,oracle.javatools,oracle.sqldeveloper,acme.l
       ib,oracle.sqldeveloper.worksheet,oracle.sqldeveloper.schemabrowser`);
    const changed = live.apply(live.analysis.rename(...live.at, 'com.example.a.much.longer.name').edits);
    assert.deepEqual(changed['app/MANIFEST.MF'].split('\n'), [
      'Require-Bundle: oracle.ide,oracle.javatools,oracle.sqldeveloper,com.exam',
      ' ple.a.much.longer.name',
      ' ,oracle.sqldeveloper.worksheet,oracle.sqldeveloper.schemabrowser',
      '',
    ]);
    assert.deepEqual(codesOf(live.report()), []);
  });

  it('changes an action, and tells of jars that it cannot change', () => {
    const { notices } = checkRename(`
      //- a/extension.xml
      <extension id="a" ...><hooks><actions xmlns="JDEV"><action id="old"/></actions><vendor xmlns="urn:v" rule="OLD"/></hooks></extension>
      //- b/extension.xml
      <extension id="b" ...><hooks><menu-hook><menus><popup><section id="OLD"><item action-ref="$0old"/></section></popup></menus></menu-hook></hooks></extension>
      //- c.jar!/META-INF/extension.xml
      <extension id="c" ...><hooks><vendor xmlns="urn:v" action-ref="OLD"/></hooks></extension>`);
    assertIncludes(notices, 'jars also refer to "old"', 'c.jar');
  });

  it('changes only its own rule where another extension defines the same', () => {
    const rule = (id, name) =>
      `<extension id="${id}" ...><trigger-hooks xmlns="IDE"><rules><rule id="${name}" type="context-has-node"/></rules><triggers><context-menu-hook rule="${name.replace('$0', '')}"/></triggers></trigger-hooks></extension>`;
    assert.deepEqual(
      checkRename(`//- a/extension.xml\n${rule('a', 'OLD')}\n//- b/extension.xml\n${rule('b', '$0old')}`)
        .codes,
      [],
    );
  });

  it('changes a key in the manifest and every translation', () =>
    checkRename(`
      //- src/META-INF/extension.xml
      <extension id="a" rsbundle-class="p.Res" ...><owner rskey="old">%{old}</owner></extension>
      //- src/p/Res.properties
      old = Overridden
      $0old = The OLD text
      //- src/p/Res_de.properties
      old: Text
      //- src/p/Other.properties
      OLD = Unrelated`));

  it('changes a key that the build reads as a property too', () =>
    checkRename(`
      //- extension.xml
      <extension id="a" rsbundle-class="p.Res" ...><owner>%{$0old}</owner></extension>
      //- pom.xml
      <project><name>%{old}</name><build><plugin><artifactId>properties-maven-plugin</artifactId>
        <file>src/main/resources/p/Res.properties</file></plugin></build></project>
      //- src/main/resources/p/Res.properties
      old = Text`));

  it('changes an action in an accelerator file, and names other files that hold it', () => {
    const { notices } = checkRename(`
      //- src/META-INF/extension.xml
      <extension id="a" ...><hooks><actions xmlns="JDEV"><action id="$0old"/></actions>
        <accelerator-hook xmlns="IDE"><file>p/keys.xml</file></accelerator-hook></hooks></extension>
      //- src/p/keys.xml
      <accelerators><preset><map action="old"/></preset></accelerators>
      //- App.jpr
      <value v="OLD"/>`);
    assertIncludes(notices, 'other files also contain "old"', 'App.jpr');
  });

  it('tells of stale build output, which does not keep the old id taken', () => {
    const live = new LiveWorkspace(`
      //- src/META-INF/extension.xml
      <extension id="$0one" .../>
      //- classes/META-INF/extension.xml
      <extension id="one" .../>`);
    const { edits, notices } = live.analysis.rename(...live.at, 'two');
    assertIncludes(notices.join(), 'build output still has the old id', 'classes/META-INF');
    live.apply(edits);
    assert.deepEqual(live.apply(live.analysis.rename(...live.at, 'one').edits), {
      [live.cursor.path]: live.files[live.cursor.path],
    });
  });

  it('refuses while a malformed buffer hides a use', () => {
    const live = new LiveWorkspace(`
      //- lib/extension.xml
      <extension id="$0lib" .../>
      //- app/extension.xml
      <extension id="app" ...><dependencies><import>lib</import></dependencies></extension>`);
    live.type('app/extension.xml', live.files['app/extension.xml'].replace('<import>', '<!-- $&'));
    assert.throws(
      () => live.analysis.rename(...live.at, 'free'),
      /app\/extension\.xml uses this name, but is not well-formed/,
    );
  });

  it('refuses with the reason', () => {
    const importing = (id) => `
      //- app/extension.xml
      <extension id="app" ...><dependencies><import>$0${id}</import></dependencies></extension>
      //- lib/extension.xml
      <extension id="lib" .../>
      //- made/extension.xml
      <extension id="%{a}.made" .../>
      //- made/build.properties
      a=x
      //- packed.jar!/META-INF/extension.xml
      <extension id="packed" .../>`;
    checkRefusal(importing('lib'), 'two words', /not a valid name/);
    checkRefusal(importing('lib'), 'packed', /already used/);
    checkRefusal(importing('packed'), 'free', /defined in packed\.jar/);
    checkRefusal(importing('oracle.ide'), 'free', /not defined in the workspace/);
    checkRefusal(importing('x.made'), 'free', /built from placeholders/);
  });
});
