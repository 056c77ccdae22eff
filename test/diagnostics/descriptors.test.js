import assert from 'node:assert/strict';
import { checkDiagnostics, codesOf, describeLocation, LiveWorkspace } from '../support/checks.js';

const SQLDEV = 'http://xmlns.oracle.com/sqldeveloper/sqldev';
const PROJECT = `
      //- src/META-INF/extension.xml
      <extension id="app" rsbundle-class="acme.Res" ...><owner rskey="TITLE"/><hooks>
        <actions xmlns="JDEV"><action id="acme.export"/><action id="acme.zoom100"/></actions>
        <accelerator-hook xmlns="IDE"><file>acme/keys.xml</file></accelerator-hook>
        <sqldev-navigator-hook xmlns="${SQLDEV}-navigator"><descriptor>/acme/nodes.xml</descriptor></sqldev-navigator-hook>
        <sqldev-action-hook xmlns="${SQLDEV}-actions"><actionDescriptor package="acme.actions"/></sqldev-action-hook>
      </hooks></extension>
      //- src/acme/Res.properties
      TITLE=Of the manifest
      //- src/acme/Nodes.properties
      TITLE=Of the navigator
      //- src/acme/Node.java
      class Node {}`;

const sound = (cursorAfter) =>
  new LiveWorkspace(
    `${PROJECT}
      //- src/acme/keys.xml
      <context><preset><map action="acme.export"/></preset></context>
      //- src/acme/nodes.xml
      <navigator RESOURCE_FILE="acme.Nodes"><objectType id="leaf"><folder><label RSKEY="TITLE"/></folder>
      <node nodeClass="acme.Node"><childType id="leaf"/></node></objectType></navigator>
      //- src/acme/actions/a.xml
      <items/>`.replace(cursorAfter, () => `${cursorAfter}$0`),
  );

describe('the files that a manifest names', () => {
  it('are checked for syntax, classes, keys, ids and actions, and never stop it from loading', () => {
    const { loadOrder } = checkDiagnostics(`${PROJECT}
      //- src/acme/keys.xml
      <context><preset><map action="acme.exprot"/><map action="acme.zoom50"/><map action="other"/></preset></context>
                                    ^^^^^^^^^^^ unknown-action: "acme.export"
      //- src/acme/nodes.xml
      <navigator RESOURCE_FILE="acme.Nodes"><objectType id="trigger">
        <folder><icon RSKEY="OracleIcons.TABLE"/><label RSKEY="TITEL"/></folder>
                                                               ^^^^^ missing-resource-key: Nodes.properties
        <node nodeClass="acme.Gone"><childType id="TABLE"/><childType id="triggger"><queries/></childType></node>
                         ^^^^^^^^^ missing-class
                                                                          ^^^^^^^^ unknown-id: "trigger"
      </objectType></navigator>
      //- src/acme/actions/a.xml
      <items><item className="acme.Lost"><sql>select '%{x}'</sql></item></items>
                              ^^^^^^^^^ missing-class
      //- src/acme/actions/broken.xml
      <items><item className="acme.Lost">a & b</item></items>
                                           ^ xml-syntax
      //- src/acme/actions/other.xml
      <beans><bean className="acme.Lost"></beans>
      //- src/acme/unnamed.xml
      <navigator><objectType></navigator>`);
    assert.deepEqual(loadOrder, ['app']);
  });

  it('are followed as they are typed, made and deleted', () => {
    const live = sound('<items');
    assert.deepEqual(codesOf(live.report()), []);
    live.type('src/acme/nodes.xml', '<navigator>');
    assert.deepEqual(codesOf(live.report()), ['xml-syntax']);
    live.type('src/acme/nodes.xml', undefined);
    live.save('src/acme/actions/b.xml', '<items><item className="acme.Gone"/></items>');
    assert.deepEqual(codesOf(live.report()), ['missing-class']);
    live.save('src/acme/actions/b.xml', undefined);
    assert.deepEqual(codesOf(live.report()), []);
  });

  for (const [from, target] of [
    ['RSKEY="TI', 'src/acme/Nodes.properties:1:1-1:6'],
    ['nodeClass="ac', 'src/acme/Node.java:1:7-1:11'],
    ['childType id="le', 'src/acme/nodes.xml:1:55-1:59'],
    ['map action="ac', 'src/META-INF/extension.xml:2:'],
  ]) {
    it(`lead from ${from} to its definition`, () => {
      const live = sound(from);
      const found = live.analysis.definitions(...live.at).map(describeLocation);
      assert.deepEqual(
        found.map((place) => place.slice(0, target.length)),
        [target],
      );
    });
  }

  it('hold references, and are reached by a rename, each key in its own bundle', () => {
    const changedBy = (from) => {
      const live = sound(from);
      const changed = Object.keys(live.apply(live.analysis.rename(...live.at, 'other').edits)).sort();
      assert.deepEqual(codesOf(live.report()), []);
      return changed;
    };
    assert.deepEqual(changedBy('RSKEY="TI'), ['src/acme/Nodes.properties', 'src/acme/nodes.xml']);
    assert.deepEqual(changedBy('Nodes.properties\n      TI'), [
      'src/acme/Nodes.properties',
      'src/acme/nodes.xml',
    ]);
    assert.deepEqual(changedBy('rskey="TI'), ['src/META-INF/extension.xml', 'src/acme/Res.properties']);
    assert.deepEqual(changedBy('action id="ac'), ['src/META-INF/extension.xml', 'src/acme/keys.xml']);
    const live = sound('objectType id="le');
    assert.deepEqual(live.analysis.references(...live.at, false).map(describeLocation), [
      'src/acme/nodes.xml:2:44-2:48',
    ]);
  });

  it('get completion', () => {
    const offered = (after) => {
      const live = sound(after);
      return live.analysis
        .completion(...live.at)
        .result.suggestions.map(({ label, detail }) => `${label} ${detail}`);
    };
    assert.deepEqual(
      [offered('RSKEY="'), offered('map action="')],
      [['TITLE Of the navigator'], ['acme.export app', 'acme.zoom100 app']],
    );
  });
});
