import assert from 'node:assert/strict';
import fc from 'fast-check';
import { codesOf, LiveWorkspace, report, statusesOf } from '../support/checks.js';
import { expand, manifest } from '../support/fixture.js';
import { bundleManifest } from '../support/installation.js';
import { uriOf } from '../support/memory.js';
import { assertProperty } from '../support/properties.js';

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

  const id = fc.constantFrom('a', 'b', 'c', '@@id@@');
  const hooks = fc.constantFrom(
    '',
    '<owner rskey="K"/>',
    expand(
      '<hooks><actions xmlns="JDEV"><action id="run"><command-class>p.Run</command-class></action></actions></hooks>',
    ),
    expand(
      '<hooks><actions xmlns="JDEV"><action id="stop"/></actions><menu-hook><menus><popup id="m"><section id="s"><item action-ref="stap"/></section></popup></menus></menu-hook></hooks>',
    ),
    ...['A', 'B'].map(
      (type) =>
        `<hooks><document-hook><documents><by-suffix document-class="${type}"><suffix>x</suffix></by-suffix></documents></document-hook></hooks>`,
    ),
  );
  const sound = fc
    .tuple(
      id,
      fc.record({
        imports: fc.subarray(['a', 'b', 'c', 'oracle.x']),
        version: fc.constantFrom('1', '2'),
        body: hooks,
      }),
      fc.nat(2),
    )
    .map(
      ([own, options, blankLines]) =>
        '\n'.repeat(blankLines) + manifest(own, options).replace(' id=', ' rsbundle-class="p.Res" id='),
    );
  const CONTENTS = {
    'src/META-INF/extension.xml': sound,
    'classes/META-INF/extension.xml': sound,
    'x.jar!/META-INF/extension.xml': fc.oneof(sound, fc.constant(manifest('a').slice(0, -5))),
    'src/META-INF/MANIFEST.MF': id.map((name) =>
      bundleManifest('a', `Require-Bundle: ${name}\nExport-Package: q\n`),
    ),
    'build.properties': fc.constantFrom('id=a', '\nid=c', ''),
    'src/p/Res.properties': fc.constantFrom('K=v', 'J=v', '\nJ=v'),
    'src/p/Run.java': fc.constant(''),
    'src/p/Rum.java': fc.constantFrom(
      '',
      'package p; class Run {}',
      'class A { String id = "stap"; }',
      'class A extends q.Base {}',
      '\nclass A extends q.Base {}',
    ),
    'src/q/Base.java': fc.constant('package q; public class Base {}'),
    'bundle.xml': fc
      .constantFrom('1', '2')
      .map((version) =>
        expand(
          `<update-bundle xmlns="UPDATE"><update id="a"><version>${version}</version></update></update-bundle>`,
        ),
      ),
    '../jsr198.json': fc.constantFrom(
      '{ "disabled": ["a"] }',
      '{ "exclude": ["two"] }',
      '{ "properties": { "id": "b" } }',
    ),
    '../.gitignore': fc.constantFrom('one', '*.jar', ''),
  };
  const change = fc
    .constantFrom(...Object.keys(CONTENTS), ...Array(4).fill('src/META-INF/extension.xml'))
    .chain((file) =>
      fc.record({
        path: fc
          .constantFrom('one', 'two', 'three')
          .map((project) => `${project}/${file}`.replace(/^\w+\/\.\.\//, '')),
        text: CONTENTS[file],
        kind: fc.constantFrom('save', 'save', 'save', 'type', 'type', 'close', 'delete', 'delete folder'),
        // How far the work gets before the next change arrives.
        steps: fc.constantFrom(0, 1, 3, 9, Infinity, Infinity, Infinity),
      }),
    );

  it('equals a fresh load after any sequence of changes', () =>
    assertProperty(
      fc.property(fc.array(change, { minLength: 15, maxLength: 40 }), (changes) => {
        const live = new LiveWorkspace({});
        const buffers = new Map();
        let work;
        for (const { path, text, kind, steps } of changes) {
          if (kind === 'delete folder') {
            const [folder] = path.split('/');
            for (const file of live.fileSystem.files.keys())
              if (file.startsWith(`${folder}/`)) live.fileSystem.files.delete(file);
            live.workspace.filesChanged([uriOf(folder)]);
          } else if (kind === 'save' || kind === 'delete' || path.includes('!/')) {
            live.save(path, kind === 'delete' ? undefined : text);
          } else {
            buffers.set(path, kind === 'type' ? text : undefined);
            live.type(path, buffers.get(path));
          }
          work ??= live.workspace.index();
          for (let step = 0; work && step < steps; step++) if (work.next().done) work = undefined;
          if (work) continue;
          const open = [...buffers].filter(([, buffer]) => buffer !== undefined);
          assert.deepEqual(live.report(), report(Object.fromEntries([...live.fileSystem.files, ...open])));
        }
      }),
      120,
    ));
});
