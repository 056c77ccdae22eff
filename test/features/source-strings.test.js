import assert from 'node:assert/strict';
import { assertIncludes, describeLocation, LiveWorkspace } from '../support/checks.js';

const ACTION = `
  //- a/src/META-INF/extension.xml
  <extension id="a" ...><hooks><actions xmlns="JDEV"><action id="$0a.run"/></actions></hooks></extension>
  //- a/src/p/A.java
  class A { int id = Ide.findCmdID("a.run"); char quote = '"'; String more = "a.run.more", inner = "\\"a.run"; }
  //- a/src/p/Notes.java
  class Notes { /* "a.run" */ } // "a.run"
  //- b/src/META-INF/extension.xml
  <extension id="b" ...><dependencies><import>a</import></dependencies></extension>
  //- b/src/q/B.groovy
  def id = 'a.run'
  //- c/src/META-INF/extension.xml
  <extension id="c" .../>
  //- c/src/r/C.java
  class C { String unrelated = "a.run"; }`;

describe('a string in code', () => {
  it('is a reference to the action that it spells, in the project and its dependants', () => {
    const live = new LiveWorkspace(ACTION);
    assert.deepEqual(live.analysis.references(...live.at, false).map(describeLocation), [
      'a/src/p/A.java:1:35-1:40',
      'b/src/q/B.groovy:1:11-1:16',
    ]);
  });

  it('is proposed by a rename, in the escapes of Java', () => {
    const live = new LiveWorkspace(ACTION);
    const { edits, proposals } = live.analysis.rename(...live.at, 'a.grüße', { canConfirm: true });
    assert.deepEqual(Object.keys(live.apply(edits)), ['a/src/META-INF/extension.xml']);
    assertIncludes(
      live.apply(proposals)['a/src/p/A.java'],
      'findCmdID("a.gr\\u00fc\\u00dfe")',
      '"a.run.more"',
    );
    assert.equal(live.analysis.references(...live.at, false).length, 2);
  });

  it('is only told of where the user cannot confirm it', () => {
    const live = new LiveWorkspace(ACTION);
    const { proposals, notices } = live.analysis.rename(...live.at, 'a.walk');
    assert.deepEqual(proposals, []);
    assertIncludes(notices.join(), 'were not changed', 'a/src/p/A.java', 'b/src/q/B.groovy');
  });

  it('is proposed for a key, while its constant is told of', () => {
    const live = new LiveWorkspace(`
      //- src/META-INF/extension.xml
      <extension id="a" rsbundle-class="p.Res" .../>
      //- src/p/Res.properties
      $0TITLE = Text
      //- src/p/A.java
      class A { String title = bundle.getString("TITLE"); }
      //- src/p/B.java
      class B { String title = get("TITLE") + get(Res.TITLE); }`);
    const { proposals, notices } = live.analysis.rename(...live.at, 'HEAD', { canConfirm: true });
    assert.deepEqual(Object.keys(live.apply(proposals)), ['src/p/A.java', 'src/p/B.java']);
    assert.deepEqual(notices, ['These Java files also contain "TITLE", and were not changed: src/p/B.java.']);
  });
});
