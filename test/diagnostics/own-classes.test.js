import assert from 'node:assert/strict';
import { check } from '../../server/src/index.js';
import { codesOf, LiveWorkspace, report } from '../support/checks.js';
import { bundle, classesIn, IDE_WITH_CLASSES } from '../support/classes.js';
import { expand, manifest, parseFixture } from '../support/fixture.js';
import { triggers } from '../support/hooks.js';
import { bundleManifest } from '../support/installation.js';
import { MemoryFileSystem, ROOT, uriOf } from '../support/memory.js';

const APP = 'app/src/META-INF/extension.xml';
const RUN = 'com.acme.Run';
const SOURCE = 'package com.acme; public class Run { public static class Inner {} }';
const MISSING = ['missing-class'];
const controller = (name) => triggers(`<controllers><controller class="${name}"/></controllers>`);
const naming = (name, more = '') => ({
  [APP]: manifest('app', { body: more + controller(name) }),
  'app/src/com/acme/Other.java': 'package com.acme; class Other {}',
});

describe('a class that the manifest of a project names', () => {
  const PLACES = [
    ['nowhere', {}, MISSING],
    ['in a jar in lib', classesIn('app/lib/a.jar', RUN), []],
    ['in a module without a manifest', { 'core/src/com/acme/Run.java': SOURCE }, []],
    ['in an unusual folder of the project', { 'app/more/com/acme/Run.java': SOURCE }, []],
    [
      'in a package that only ends alike',
      { 'core/src/telecom/acme/Run.java': 'package telecom.acme; class Run {}' },
      MISSING,
    ],
    [
      'in another extension',
      { 'lib/extension.xml': manifest('lib'), 'lib/src/com/acme/Run.java': SOURCE },
      ['undeclared-dependency'],
    ],
    [
      'in a variant with the same id',
      { 'old/extension.xml': manifest('app', { version: '0.9' }), 'old/src/com/acme/Run.java': SOURCE },
      [...MISSING, 'superseded-extension'],
    ],
    ["nowhere, beside one of the Finder's files", { 'app/lib/._a.jar': 'Finder' }, MISSING],
  ];
  for (const [place, files, codes] of PLACES)
    it(`gives [${codes}] if it is ${place}`, () =>
      assert.deepEqual(codesOf(report({ ...naming(RUN), ...files })), codes));

  it('may be in a library that a classpath element names, though no scan finds it', () => {
    const files = { ...classesIn('app/ext/a.jar', RUN), '.gitignore': '*.jar' };
    const codesWith = (more) => codesOf(report({ ...naming(RUN, more), ...files }));
    assert.deepEqual(['<classpaths><classpath>ext/a.jar</classpath></classpaths>', ''].map(codesWith), [
      [],
      MISSING,
    ]);
  });

  it('is not found in a package that only ends alike', () => {
    const files = { 'core/src/org/acme/ui/Run.java': 'package org.acme.ui; public class Run {}' };
    const own = { 'app/src/com/acme/ui/View.java': 'package com.acme.ui; class View {}' };
    assert.deepEqual(codesOf(report({ ...naming('com.acme.ui.Run'), ...own, ...files })), MISSING);
  });

  it('may be nested, and written with a dot', () => {
    const codesFor = (name) => codesOf(report({ ...naming(name), 'app/src/com/acme/Run.java': SOURCE }));
    assert.deepEqual([`${RUN}.Inner`, `${RUN}.Unrelated`].map(codesFor), [[], MISSING]);
  });

  it('needs no other extension if a source of another name declares it too', () =>
    assert.deepEqual(
      codesOf(
        report({
          ...naming(RUN),
          'app/src/com/acme/Other.java': 'package com.acme; class Other {} class Run {}',
          'lib/extension.xml': manifest('lib'),
          'lib/src/com/acme/Run.java': SOURCE,
        }),
      ),
      [],
    ));

  it('may be in a folder that cannot be listed, if that is in the project', () => {
    const codesWithLocked = (folder) => {
      const fileSystem = new MemoryFileSystem({ ...naming(RUN), [`${folder}/a.txt`]: '' });
      const readDirectory = fileSystem.readDirectory.bind(fileSystem);
      fileSystem.readDirectory = (uri) => {
        if (uri === uriOf(folder)) throw new Error('permission denied');
        return readDirectory(uri);
      };
      return codesOf(check({ fileSystem, sources: [ROOT] }));
    };
    assert.deepEqual(['app/locked', 'locked'].map(codesWithLocked), [[], MISSING]);
  });

  it('is not the concern of a project that has only folders or hidden files on the way to its package', () => {
    const codesWith = (path) =>
      codesOf(
        report({ [APP]: manifest('app', { body: controller(RUN) }), [`app/src/com/acme/${path}`]: '' }),
      );
    assert.deepEqual(['.gitkeep', 'below/a.txt', 'a.txt'].map(codesWith), [[], [], MISSING]);
  });
});

describe('a class that the manifest of a jar names', () => {
  const codesWith = (files, { headers = '', more = '' } = {}) =>
    codesOf(
      report(
        {
          'out/app.jar!/META-INF/extension.xml': manifest('com.acme', {
            body: expand(more) + controller(RUN),
          }),
          'out/app.jar!/META-INF/MANIFEST.MF': bundleManifest('com.acme', headers, '1.0'),
          ...files,
        },
        {},
        'out/app.jar',
      ),
    );

  it('may be in a jar inside it, if Bundle-ClassPath has that', () => {
    const inner = classesIn('out/app.jar!/lib/inner.jar', RUN);
    const lists = ['.,lib/inner.jar', '.,/lib/inner.jar', '.'];
    assert.deepEqual(
      lists.map((list) => codesWith(inner, { headers: `Bundle-ClassPath: ${list}\n` })),
      [[], [], MISSING],
    );
  });

  it('may be in a jar beside it, if a classpath element names that', () => {
    const beside = classesIn('out/lib/beside.jar', RUN);
    const more = '<classpaths><classpath>lib/beside.jar</classpath></classpaths>';
    assert.deepEqual([codesWith(beside, { more }), codesWith(beside)], [[], MISSING]);
  });

  it('may be in a library of its release', () => {
    const codesWithLibraryOf = (name) =>
      codesOf(
        report(
          {
            'a.zip!/META-INF/bundle.xml': expand(
              '<update-bundle xmlns="UPDATE"><update id="com.acme"><name>A</name><version>1.0</version></update></update-bundle>',
            ),
            'a.zip!/com.acme.jar!/META-INF/extension.xml': manifest('com.acme', { body: controller(RUN) }),
            'a.zip!/com.acme.jar!/META-INF/MANIFEST.MF': bundleManifest('com.acme', '', '1.0'),
            ...classesIn('a.zip!/com.acme/lib/a.jar', name),
          },
          {},
          'a.zip',
        ),
      );
    assert.deepEqual([RUN, 'org.other.Thing'].map(codesWithLibraryOf), [[], MISSING]);
  });
});

describe('the classes of an installation that completion offers', () => {
  it("are top-level classes, the IDE's first", () => {
    const { files, cursor } = parseFixture(`//- ${APP}\n${manifest('app', { body: controller('o$0') })}`);
    const names = ['a.B', 'a.A', 'a.A$Inner', 'a.Texts_de', 'a.package-info'].map((name) => `old.${name}`);
    const live = new LiveWorkspace({
      ...IDE_WITH_CLASSES,
      ...bundle('old', ['Export-Package: old.a'], ...names),
      'ide/lib/old.jar!/old/a/C.class.txt': '',
      ...files,
    });
    const labels = live.analysis
      .completion(uriOf(APP), cursor.position)
      .result.suggestions.map(({ label }) => label);
    assert.deepEqual(
      labels.filter((label) => label.startsWith('old.') || label === 'oracle.javatools.Hash'),
      ['oracle.javatools.Hash', 'old.a.A', 'old.a.B'],
    );
  });
});
