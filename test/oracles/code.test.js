// Which programs we say throw NoClassDefFoundError, against those that do once javac has compiled them.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { check } from '../../server/src/index.js';
import { folderWith, jar, write } from '../support/disk.js';
import { manifest } from '../support/fixture.js';
import { bundleManifest } from '../support/installation.js';
import {
  HARMLESS,
  IDLE,
  IMPORTS,
  LIBRARIES,
  LOADING,
  LOADING_BY_INFERENCE,
  RUNNING,
} from './java-programs.js';
import { askEquinox, samples } from './tools.js';

const PIECES = [...LOADING, ...LOADING_BY_INFERENCE, ...IDLE];
const combined = fc.record({
  piece: fc.constantFrom(...PIECES),
  place: fc.constantFrom(...RUNNING, ...HARMLESS),
  imports: fc.constantFrom(...IMPORTS),
  layout: fc.constantFrom('plain', 'nested', 'folder', 'multi-release'),
});

// A member counts as used even if no code at hand uses it, so dead code does not make it harmless.
const generated = combined.filter(({ piece: [, members], place }) => !members || RUNNING.includes(place));

function sourceOf({ piece: [code, members = '', more = ''], place, imports }, id) {
  return `package ${id}; import oracle.ide.vis.*; ${imports} ${more}
    public class Main implements Runnable { ${members} public void run() { ${place(code)} } }`;
}

function compile(sources) {
  const root = folderWith(sources);
  const options = ['-J-XX:TieredStopAtLevel=1', '-encoding', 'UTF-8', '-nowarn', '-proc:none', '-d', 'out'];
  write(root, { list: Object.keys(sources).join('\n') });
  execFileSync('javac', [...options, '@list'], {
    cwd: root,
    stdio: 'pipe',
    env: { ...process.env, LC_ALL: 'C.UTF-8' },
  });
  return (packageName, prefix = '') => {
    const path = packageName.replaceAll('.', '/');
    const names = readdirSync(join(root, 'out', path)).filter((name) => name.endsWith('.class'));
    return Object.fromEntries(
      names.map((name) => [`${prefix}${path}/${name}`, readFileSync(join(root, 'out', path, name))]),
    );
  };
}

const LAYOUTS = {
  plain: (classes) => ['', classes()],
  nested: (classes) => ['Bundle-ClassPath: .,lib/code.jar\n', { 'lib/code.jar': jar(classes()) }],
  folder: (classes) => ['Bundle-ClassPath: bin/\n', classes('bin/')],
  'multi-release': (classes) => ['Multi-Release: true\n', classes('META-INF/versions/11/')],
};

function install(classesOf) {
  const library = (id, headers, entries) =>
    jar({ 'META-INF/MANIFEST.MF': bundleManifest(id, headers), ...entries });
  return folderWith({
    'configuration/bundles.info': 'vis,12.2.0,../vis.jar,4,false\nhid,12.2.0,../hid.jar,4,false\n',
    'hid.jar': library('hid', 'Export-Package: oracle.ide.hid,oracle.ide.hid.Wizard\nRequire-Bundle: vis\n', {
      ...classesOf('oracle.ide.hid'),
      ...classesOf('oracle.ide.hid.Wizard'),
    }),
    'vis.jar': library(
      'vis',
      'Export-Package: oracle.ide.vis\nRequire-Bundle: hid\n',
      classesOf('oracle.ide.vis'),
    ),
  });
}

describe('the programs that throw NoClassDefFoundError in Equinox', () => {
  let results;

  before(() => {
    const programs = [
      ...PIECES.flatMap((piece) =>
        IMPORTS.map((imports) => ({ piece, imports, place: RUNNING[0], layout: 'plain' })),
      ),
      ...samples(generated, 200),
    ].map((program, index) => ({
      ...program,
      id: `com.acme.p${index}`,
      source: sourceOf(program, `com.acme.p${index}`),
    }));
    const libraries = Object.entries(LIBRARIES).flatMap(([packageName, classes]) =>
      Object.entries(classes).map(([name, code]) => [
        `${packageName}/${name}.java`,
        `package ${packageName}; import oracle.ide.hid.*; public ${code}`,
      ]),
    );
    const classesOf = compile(
      Object.fromEntries([...libraries, ...programs.map(({ id, source }) => [`${id}/Main.java`, source])]),
    );
    const ide = install(classesOf);
    const roots = programs.map(({ id, source, layout }) => {
      const [headers, entries] = LAYOUTS[layout]((prefix) => classesOf(id, prefix));
      const manifestWith = (more) => bundleManifest(id, `Require-Bundle: vis\n${more}`);
      return folderWith({
        'app/src/META-INF/extension.xml': manifest(id),
        'app/src/META-INF/MANIFEST.MF': manifestWith(''),
        [`app/src/${id.replaceAll('.', '/')}/Main.java`]: source,
        'app.jar': jar({
          'META-INF/extension.xml': manifest(id),
          'META-INF/MANIFEST.MF': manifestWith(headers),
          ...entries,
        }),
      });
    });
    const runs = askEquinox(
      programs.map(({ id }, index) => ({
        jars: [join(ide, 'hid.jar'), join(ide, 'vis.jar'), join(roots[index], 'app.jar')],
        classes: [`${id}.Main()`],
      })),
    );
    const warns = (path) =>
      check({ sources: [path], settings: { platforms: [ide] } }).diagnostics.some(({ code }) =>
        code.startsWith('class-not-'),
      );
    results = programs.map((program, index) => {
      assert.equal(runs[index].state, 'resolved');
      const [inSource, inJar] = ['app', 'app.jar'].map((name) => warns(join(roots[index], name)));
      return { ...program, throws: runs[index].loadable.length === 0, inSource, inJar };
    });
  });

  const assertNone = (isWrong) =>
    assert.deepEqual(
      results.filter(isWrong).map(({ piece, place, layout }) => `${layout}: ${place(piece[0])}`),
      [],
    );

  it('are those that are meant to', () =>
    assertNone(({ piece, place, throws }) => throws !== (RUNNING.includes(place) && !IDLE.includes(piece))));

  it('include all whose source we warn of', () => assertNone(({ throws, inSource }) => inSource && !throws));

  it('include all whose jar we warn of', () => assertNone(({ throws, inJar }) => inJar && !throws));

  it('are all found in their jars', () => assertNone(({ throws, inJar }) => throws && !inJar));

  it('are found in their sources, unless that takes inference', () =>
    assertNone(({ piece, throws, inSource }) => throws && !inSource && LOADING.includes(piece)));
});
