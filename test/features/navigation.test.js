import assert from 'node:assert/strict';
import { describeLocation, describeRange, LiveWorkspace } from '../support/checks.js';
import { pathOf, uriOf } from '../support/memory.js';

/** The marks `name` are the definition and `name use` the other references, each tried from every use. */
const WORKSPACE = `
  //- app/src/META-INF/extension.xml
  <extension id="app" version="@@v@@" rsbundle-class="p.Res" ...>
                               ^^^^^ placeholder use
    <owner rskey="OWNER">%{OWNER}</owner>
                  ^^^^^ key use
                           ^^^^^ key use
    <dependencies><import>lib</import></dependencies>
                          ^^^ extension use
    <trigger-hooks xmlns="IDE"><triggers>
      <controllers><controller class="p.Outer$Inner"><update-rules rule="ready"><action id="run"/></update-rules></controller></controllers>
                                      ^^^^^^^^^^^^^ class use
                                                                         ^^^^^ rule use
                                                                                            ^^^ action use
      <theme xmlns="urn:t"/>
       ^^^^^ hook use
      <accelerator-hook><file>p/keys.xml</file></accelerator-hook>
    </triggers></trigger-hooks>
  </extension>
  //- app/src/META-INF/MANIFEST.MF
  Require-Bundle: lib
                  ^^^ extension use
  //- app/build.properties
  v=1.0
    ^^^ placeholder
  //- app/src/p/Res.properties
  OWNER = Us
  ^^^^^ key
  //- app/src/p/Outer.java
  class Outer { class Inner {} }
                      ^^^^^ class
  //- app/src/p/keys.xml
  //- other/src/META-INF/extension.xml
  <extension id="other" rsbundle-class="q.Res" ...><owner rskey="OWNER"/></extension>
  //- other/src/q/Res.properties
  OWNER = Another key of that name
  //- lib.jar!/META-INF/extension.xml
  <extension id="lib" ...><trigger-hooks xmlns="IDE">
                 ^^^ extension
    <registry><trigger-hook-handler namespace="urn:t" tag-name="theme" handler-class="H"/></registry>
                                                                ^^^^^ hook
    <rules><rule id="ready"/></rules>
                     ^^^^^ rule
    <triggers><actions xmlns="JDEV"><action id="run"/></actions></triggers>
                                                ^^^ action
  </trigger-hooks><hooks><view xmlns="urn:v" action-ref="run"/></hooks></extension>
                                                         ^^^ action use`;

describe('navigation', () => {
  const live = new LiveWorkspace(WORKSPACE);
  const marked = (label) => live.marks.filter((mark) => mark.label === label);
  const ranges = (marks) => marks.map(({ path, range }) => describeRange(path, range)).sort();

  for (const kind of ['extension', 'action', 'rule', 'hook', 'key', 'class', 'placeholder']) {
    it(`finds the definition and the references of each ${kind}`, () => {
      const [definitions, uses] = [marked(kind), marked(`${kind} use`)];
      assert.ok(uses.length > 0);
      for (const { path, range } of uses) {
        const at = [uriOf(path), range.start];
        assert.deepEqual(live.analysis.definitions(...at).map(describeLocation), ranges(definitions));
        assert.deepEqual(
          live.analysis
            .references(...at, false)
            .map(describeLocation)
            .sort(),
          ranges(uses),
        );
        assert.deepEqual(
          live.analysis
            .references(...at, true)
            .map(describeLocation)
            .sort(),
          ranges([...definitions, ...uses]),
        );
      }
    });
  }

  it('finds the uses of a key from its properties file', () => {
    const [{ path, range }] = marked('key');
    assert.deepEqual(
      live.analysis.references(uriOf(path), range.start, false).map(describeLocation),
      ranges(marked('key use')),
    );
  });

  it('leads to a resource, also from a malformed buffer', () => {
    const typing = new LiveWorkspace(WORKSPACE.replace('p/keys.xml<', 'p/ke$0ys.xml<'));
    typing.settle();
    typing.type(typing.cursor.path, typing.files[typing.cursor.path].replace('</dependencies>', '<imp'));
    assert.deepEqual(
      typing.analysis.definitions(...typing.at).map(({ file }) => pathOf(file.uri)),
      ['app/src/p/keys.xml'],
    );
  });

  it('stays in a variant that is superseded, and follows a token to where its value is written', () => {
    const variant = `
      //- old/extension.xml
      <extension id="@@id@@" ...><hooks><actions xmlns="JDEV"><action id="run"/></actions><v xmlns="urn:v" action-ref="run"/></hooks></extension>
      //- old/build.xml
      <project><property file="build.properties"/><target name="a"><replace file="extension.xml"><replacefilter token="@@id@@" value="%{name}"/></replace></target></project>
      //- old/build.properties
      name=app
      //- new/extension.xml
      <extension id="app" version="2" ...><hooks><actions xmlns="JDEV"><action id="run"/></actions></hooks></extension>`;
    const targetsFrom = (word) => {
      const at = new LiveWorkspace(variant.replace(word, () => `${word}$0`));
      return at.analysis.definitions(...at.at).map(({ file }) => pathOf(file.uri));
    };
    assert.deepEqual(
      [targetsFrom('ref="r'), targetsFrom('@@i')],
      [['old/extension.xml'], ['old/build.properties']],
    );
  });

  it('outlines a manifest', () => {
    const show = (items) =>
      items
        .map(({ name, children }) => (children.length > 0 ? `${name} (${show(children)})` : name))
        .join(', ');
    assert.equal(
      show(live.analysis.outline(uriOf('app/src/META-INF/extension.xml')).result),
      'app (dependencies (lib), trigger-hooks (triggers (controllers (p.Outer$Inner (run)), theme, accelerator-hook (p/keys.xml))))',
    );
  });

  it('finds workspace symbols', () => {
    assert.deepEqual(
      live.analysis.symbols('HE').map(({ name, kind, container }) => `${kind} ${name} in ${container}`),
      ['hook theme in lib', 'extension other in other'],
    );
  });

  it('hints at versions and texts, and sums up in a lens', () => {
    const uri = uriOf('app/src/META-INF/extension.xml');
    const { file, result } = live.analysis.inlayHints(uri);
    assert.deepEqual(
      result.map(({ offset, label }) => `${file.text.slice(offset - 7, offset)} ${label}`),
      ['"OWNER" Us', '{OWNER} Us', 'import> 1.0'],
    );
    assert.equal(
      live.analysis.codeLens(uriOf('lib.jar!/META-INF/extension.xml')).title,
      'Loads (not checked against an installation) · needed by 1 extension',
    );
  });
});
