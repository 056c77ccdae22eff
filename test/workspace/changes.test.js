import assert from 'node:assert/strict';
import { toPlainText } from '../../server/src/features/markup.js';
import { bundlePlugin, pom } from '../support/builds.js';
import { codesOf, LiveWorkspace, statusesOf } from '../support/checks.js';
import { manifest } from '../support/fixture.js';
import { declaration, triggers } from '../support/hooks.js';

const pair = () => {
  const live = new LiveWorkspace({
    'app/extension.xml': manifest('app', { imports: ['lib'] }),
    'lib/extension.xml': manifest('lib'),
  });
  live.settle();
  return live;
};

describe('a live workspace', () => {
  it('keeps the last good state of a malformed buffer, until it closes', () => {
    const live = pair();
    live.type('lib/extension.xml', '<exten');
    assert.deepEqual(
      [codesOf(live.report()), statusesOf(live.report())],
      [['xml-syntax'], ['app loaded', 'lib loaded']],
    );
    live.save('lib/extension.xml', manifest('lib').replace('</name>', ''));
    live.type('lib/extension.xml', undefined);
    assert.deepEqual(statusesOf(live.report()), ['app unsatisfied', 'lib invalid']);
  });

  it('ends the last good state when a malformed buffer is saved', () => {
    const live = pair();
    const malformed = manifest('lib').replace('</name>', '');
    const statusesAfter = (text) => {
      live.type('lib/extension.xml', text);
      return statusesOf(live.report());
    };
    const [good, bad] = [
      ['app loaded', 'lib loaded'],
      ['app unsatisfied', 'lib invalid'],
    ];
    assert.deepEqual(statusesAfter(malformed), good);
    live.save('lib/extension.xml', malformed);
    // The user has typed on by the time that the save is heard of.
    assert.deepEqual(statusesAfter(`${malformed} `), bad);
    assert.deepEqual(statusesAfter(manifest('lib')), good);
    assert.deepEqual(statusesAfter(`${malformed} `), good);
    assert.deepEqual(statusesAfter(malformed), bad);
  });

  it('reads and checks one source for an edit that leaves the dependencies alone', () => {
    const live = pair();
    live.type('lib/extension.xml', manifest('lib'));
    live.settle();
    const { model } = live.workspace;
    live.fileSystem.reads.length = 0;
    live.type('lib/extension.xml', manifest('lib', { body: '<owner>Us</owner>' }));
    assert.deepEqual(
      live.settle().map(({ activity }) => activity),
      ['Reading extensions', 'Checking'],
    );
    assert.deepEqual([live.workspace.model === model, live.fileSystem.reads], [true, []]);
  });

  it('does nothing for a change to a file that it never read', () => {
    const live = pair();
    live.save('app/notes.txt', 'one');
    live.settle();
    live.save('app/notes.txt', 'two');
    assert.deepEqual(live.settle(), []);
  });

  it('clears a warning as soon as the missing file or key is there', () => {
    const live = new LiveWorkspace(`
      //- src/META-INF/extension.xml
      <extension id="a" rsbundle-class="p.Res" ...><owner rskey="K">res:/p/img/a.png</owner></extension>
      //- src/p/Res.properties`);
    assert.deepEqual(codesOf(live.report()), ['missing-resource-key', 'missing-resource']);
    live.type('src/p/Res.properties', 'K=v');
    live.save('src/p/img/a.png', 'png');
    assert.deepEqual(codesOf(live.report()), []);
  });

  it('reads only the source that was saved, and none for a keystroke in the manifest', () => {
    const names = (name) => manifest('a', { body: `<hooks><x xmlns="urn:x" class="p.${name}"/></hooks>` });
    const live = new LiveWorkspace({
      'src/META-INF/extension.xml': names('Helper'),
      'src/p/One.java': 'package p; class One {}',
      'src/p/Two.java': 'package p; class Two {}',
    });
    live.type('src/META-INF/extension.xml', names('Helper'));
    assert.deepEqual(codesOf(live.report()), ['missing-class']);
    live.fileSystem.reads.length = 0;
    live.save('src/p/Two.java', 'package p; class Two {} class Helper {}');
    assert.deepEqual(codesOf(live.report()), []);
    live.type('src/META-INF/extension.xml', names('Helpers'));
    assert.deepEqual(codesOf(live.report()), ['missing-class']);
    assert.deepEqual(
      live.fileSystem.reads.map(({ path }) => path),
      ['src/p/Two.java'],
    );
  });

  it('offers hooks in the same order after an edit as before', () => {
    const declaring = (id, more = '') =>
      manifest(id, { body: declaration('').replace('export-hook', `${id}-hook`) + more });
    const live = new LiveWorkspace(`
      //- app/extension.xml
      <extension id="app" ...><trigger-hooks xmlns="IDE"><triggers>$0</triggers></trigger-hooks></extension>`);
    const offered = () =>
      live.analysis
        .completion(...live.at)
        .result.suggestions.flatMap(({ label, detail }) => (detail === 'urn:export' ? label : []));
    for (const id of ['a', 'b']) live.save(`${id}/extension.xml`, declaring(id));
    assert.deepEqual(offered(), ['a-hook', 'b-hook']);
    live.type(
      'a/extension.xml',
      declaring('a', triggers('<actions xmlns="JDEV"><action id="new"/></actions>')),
    );
    assert.deepEqual(offered(), ['a-hook', 'b-hook']);
  });

  it('lists the classes used through a dependency as their exporter is now', () => {
    const exporter = (folder) =>
      pom(
        `<sourceDirectory>${folder}</sourceDirectory>` +
          bundlePlugin('<Bundle-SymbolicName>impl</Bundle-SymbolicName><Export-Package>q</Export-Package>'),
      );
    const live = new LiveWorkspace(`
      //- app/src/META-INF/extension.xml
      <extension id="app" .../>
      //- app/src/META-INF/MANIFEST.MF
      Bundle-SymbolicName: app
      Require-Bundle: a$0pi
      //- app/src/p/Run.java
      package p; class Run extends q.Base {}
      //- api/src/META-INF/extension.xml
      <extension id="api" .../>
      //- api/src/META-INF/MANIFEST.MF
      Bundle-SymbolicName: api
      Export-Package: q
      Import-Package: q
      //- impl/pom.xml
      ${exporter('old')}
      //- impl/src/main/resources/META-INF/extension.xml
      <extension id="impl" .../>
      //- impl/old/q/Base.java
      package q; public class Base {}`);
    const isListed = () => toPlainText(live.analysis.hover(...live.at).blocks).includes('q.Base');
    assert.equal(isListed(), true);
    live.type('impl/pom.xml', exporter('new'));
    assert.equal(isListed(), false);
  });
});
