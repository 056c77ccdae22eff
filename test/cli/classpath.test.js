import assert from 'node:assert/strict';
import { renameSync, writeFileSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { assertIncludes } from '../support/checks.js';
import { classesIn } from '../support/classes.js';
import { folderWith, run, runJson } from '../support/disk.js';
import { manifest } from '../support/fixture.js';
import { bundleManifest, installation } from '../support/installation.js';

const headersOf = (path, id, headers) => ({
  [`ide/${path}.jar!/META-INF/MANIFEST.MF`]: bundleManifest(id, headers),
});
const bundle = (id, headers) => headersOf(`external/${id}`, id, headers);
const library = (path, headers = '') => ({
  [`ide/${path}!/META-INF/MANIFEST.MF`]: `Manifest-Version: 1.0\n${headers}`,
});
const project = (id, headers) => ({
  [`work/${id}/src/META-INF/extension.xml`]: manifest(id),
  [`work/${id}/src/META-INF/MANIFEST.MF`]: bundleManifest(id, `Bundle-ManifestVersion: 2\n${headers}\n`),
});

const IDE = {
  ...installation('ide', {
    bundles: ['wrapper', 'deep', 'exporter', 'jdbc', 'unused', 'gaps'],
    unreadable: ['damaged'],
  }),
  ...headersOf(
    'ide/extensions/oracle.ide',
    'oracle.ide',
    'Require-Bundle: wrapper,gone;resolution:=optional\n',
  ),
  ...bundle('wrapper', 'Require-Bundle: deep\nBundle-ClassPath: .,external:$oracle.fcp.home$/lib/real.jar\n'),
  ...bundle('deep', 'Require-Bundle: oracle.ide\n'),
  ...bundle('exporter', 'Export-Package: org.tools\n'),
  ...bundle('jdbc', 'Bundle-ClassPath: external:$jdbc.library$,external:$orai18n.library.dir$/x.jar\n'),
  ...bundle('gaps', 'Bundle-ClassPath: lib/inner.jar,external:$oracle.fcp.home$/lib/lost.jar\n'),
  'ide/external/gaps.jar!/lib/inner.jar!/a.txt': '',
  ...library('lib/real.jar', 'Class-Path: more.jar absent.jar\n'),
  ...library('lib/more.jar'),
  ...library('jdbc/lib/ojdbc11.jar'),
  ...library('jdbc/lib/ojdbc11_g.jar'),
  'ide/ide/bin/ide.conf': 'AddJavaLibFile ../lib/boot.jar\n',
  ...classesIn('ide/ide/lib/boot.jar', 'oracle.ide.boot.Launcher'),
};

function classPathOf(projects) {
  const { jars, notes } = runJson(folderWith({ ...IDE, ...projects }), [
    'classpath',
    'work',
    '--platform',
    'ide',
  ]);
  return { names: jars.map((path) => basename(path, '.jar')).join(' '), notes };
}

describe('classpath', () => {
  it('follows every requirement, to libraries outside the bundles, and adds the jars of the launcher', () => {
    assert.deepEqual(classPathOf(project('p', 'Require-Bundle: oracle.ide')), {
      names: 'oracle.ide wrapper real deep more boot',
      notes: [],
    });
  });

  it('follows imported packages and other projects, and finds the JDBC driver', () => {
    const projects = {
      ...project('p', 'Require-Bundle: q\nImport-Package: org.tools'),
      ...project('q', 'Require-Bundle: jdbc'),
    };
    assert.deepEqual(classPathOf(projects), { names: 'exporter jdbc ojdbc11 boot', notes: [] });
  });

  it('leaves out what javac could not read, and says so', () => {
    const { names, notes } = classPathOf(project('p', 'Require-Bundle: gaps,damaged,nowhere'));
    assert.equal(names, 'gaps boot');
    assertIncludes(
      notes.join('\n'),
      'not have nowhere',
      'Cannot read damaged',
      'Cannot find lost.jar',
      'gaps.jar!/lib/inner.jar',
    );
  });

  it('prints one line, with its notes apart', () => {
    const root = folderWith({ ...IDE, ...project('p', 'Require-Bundle: exporter,nowhere') });
    const { status, stdout, stderr } = run(join(root, 'work/p'), ['classpath', '--platform', '../../ide']);
    const jars = ['external/exporter.jar', 'ide/lib/boot.jar'].map((path) => join(root, 'ide', path));
    assert.deepEqual([status, stdout], [0, `${jars.join(delimiter)}\n`]);
    assertIncludes(stderr, 'may be incomplete', 'nowhere');
  });

  it('has status 2 where it has no line to print', () => {
    const root = folderWith({ ...IDE, ...project('p', 'Require-Bundle: exporter'), 'empty/a.txt': '' });
    writeFileSync(join(root, '24.json'), run(root, ['snapshot', 'ide']).stdout);
    const assertRefused = (args, cause) => {
      const { status, stdout, stderr } = run(root, ['classpath', ...args]);
      assert.deepEqual([status, stdout], [2, '']);
      assertIncludes(stderr, cause);
    };
    assertRefused(['work'], 'No installation is set');
    assertRefused(['work', '--platform', '24.json'], 'A snapshot contains no jars');
    assertRefused(['empty', '--platform', 'ide'], 'no extension');
    assert.equal(run(root, ['classpath', 'work', '--platform', '24.json', '--platform', 'ide']).status, 0);
    renameSync(join(root, 'ide'), join(root, `my ide${delimiter}24`));
    assertRefused(['work', '--platform', `./my ide${delimiter}24`], 'Use --format json');
  });
});
