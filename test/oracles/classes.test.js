// Which classes we say a bundle cannot see, against those that Equinox fails to load.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { check } from '../../server/src/index.js';
import { classesIn, classFile } from '../support/classes.js';
import { folderWith } from '../support/disk.js';
import { manifest } from '../support/fixture.js';
import { toManifestText } from '../support/installation.js';
import { askEquinox, samples } from './tools.js';

const PACKAGES = ['p', 'q', 'r'];
const IDS = ['a', 'b', 'c', 'd', 'e'];

const requirementsOn = (ids) =>
  fc
    .subarray(ids, { maxLength: Math.min(ids.length, 2) })
    .chain((chosen) =>
      fc.tuple(
        ...chosen.map((id) =>
          fc.constantFrom(id, id, `${id};visibility:=reexport`, `${id};resolution:=optional`),
        ),
      ),
    );
const library = (id) =>
  fc.record({
    id: fc.constant(id),
    has: fc.subarray(PACKAGES),
    exports: fc.subarray(PACKAGES),
    requires: requirementsOn(IDS.filter((other) => other !== id)),
    place: fc.constantFrom('.', '.', 'lib/in.jar', 'classes/'),
  });
const graph = fc.record({
  libraries: fc.tuple(...IDS.map(library)),
  requires: requirementsOn(IDS),
  imports: fc.subarray(PACKAGES, { maxLength: 1 }),
  importHeader: fc.constantFrom('Import-Package', 'DynamicImport-Package'),
});

const classOf = (id, packageName) => `${packageName}.${id.toUpperCase()}`;
const headers = (id, lists) =>
  toManifestText({
    'Bundle-ManifestVersion': 2,
    'Bundle-SymbolicName': id,
    'Bundle-Version': '1.0.0',
    ...Object.fromEntries(Object.entries(lists).map(([name, items]) => [name, items.join() || undefined])),
  });

function filesOfLibrary({ id, has, exports, requires, place }) {
  const jar = `ide/${id}.jar`;
  const classes = Object.entries(classesIn(jar, ...has.map((name) => classOf(id, name))));
  const prefix = { '.': '', 'lib/in.jar': 'lib/in.jar!/', 'classes/': 'classes/' }[place];
  return [
    [
      `${jar}!/META-INF/MANIFEST.MF`,
      headers(id, { 'Export-Package': exports, 'Require-Bundle': requires, 'Bundle-ClassPath': [place] }),
    ],
    ...classes.map(([path, bytes]) => [path.replace('!/', `!/${prefix}`), bytes]),
  ];
}

/** We report once for each bundle, so there is an app for each package, which uses its class in every bundle. */
function build({ libraries, requires, imports, importHeader }) {
  const exportersOf = (name) => libraries.filter(({ exports }) => exports.includes(name));
  // Between two exporters the resolver is free to choose.
  const sole = imports.filter((name) => exportersOf(name).length === 1);
  const exported = (name) =>
    exportersOf(name).flatMap(({ id, has }) => (has.includes(name) ? classOf(id, name) : []));
  const apps = PACKAGES.flatMap((name) => [
    [
      `${name}.jar!/META-INF/MANIFEST.MF`,
      headers('com.acme', { 'Require-Bundle': requires, [importHeader]: sole }),
    ],
    [`${name}.jar!/META-INF/extension.xml`, manifest('com.acme')],
    [`${name}.jar!/com/acme/Main.class`, classFile('com.acme.Main', { calls: exported(name) })],
  ]);
  const root = folderWith({
    'ide/configuration/bundles.info': IDS.map((id) => `${id},1.0.0,../${id}.jar,4,false\n`).join(''),
    ...Object.fromEntries([...libraries.flatMap(filesOfLibrary), ...apps]),
  });
  const jars = [...IDS.map((id) => `ide/${id}.jar`), 'p.jar'].map((path) => join(root, path));
  return { root, jars, classes: PACKAGES.flatMap(exported) };
}

describe('the classes that a bundle cannot see', () => {
  it('are those that Equinox cannot load', () => {
    const graphs = samples(graph, 400);
    const cases = graphs.map(build);
    const counts = { loadable: 0, hidden: 0 };
    for (const [index, { state, loadable }] of askEquinox(cases).entries()) {
      const { root, classes } = cases[index];
      const hidden = classes.filter((name) => !loadable.includes(name));
      const reported = PACKAGES.flatMap((name) =>
        check({ sources: [join(root, `${name}.jar`)], settings: { platforms: [join(root, 'ide')] } })
          .diagnostics.filter(({ code }) => code === 'class-not-visible')
          .map(({ message }) => message.split(' ')[0]),
      );
      assert.deepEqual([state, reported.sort()], ['resolved', hidden.sort()], JSON.stringify(graphs[index]));
      counts.loadable += loadable.length;
      counts.hidden += hidden.length;
    }
    assert.ok(Math.min(counts.loadable, counts.hidden) > cases.length / 2, JSON.stringify(counts));
  });
});
