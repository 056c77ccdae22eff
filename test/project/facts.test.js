// What a project says of its jar, besides the headers.
import assert from 'node:assert/strict';
import { FileStore } from '../../server/src/files/file-store.js';
import { readProject } from '../../server/src/project/project.js';
import { antBuild, bundlePlugin, plugin, pom } from '../support/builds.js';
import { manifest } from '../support/fixture.js';
import { MemoryFileSystem, uriOf } from '../support/memory.js';

function projectOf(files) {
  const descriptor = `${'pom.xml' in files ? 'src/main/resources' : 'src'}/META-INF/extension.xml`;
  const store = new FileStore(new MemoryFileSystem({ [descriptor]: manifest('app'), ...files }));
  return readProject(store.filesFor(), uriOf(descriptor), {});
}

const maven = (plugins, top = '') => ({ 'pom.xml': pom(`<plugins>${plugins}</plugins>`, top) });
const ant = (top, options) => ({ 'build.xml': antBuild(top, options) });
const UNKNOWN_PLUGIN = plugin('retrolambda-maven-plugin', '<executions><execution/></executions>');

describe('the Java release of a build', () => {
  const property = (name, value) =>
    `<properties><maven.compiler.${name}>${value}</maven.compiler.${name}></properties>`;
  const compiler = (settings, more = '') =>
    plugin('maven-compiler-plugin', `<configuration>${settings}</configuration>${more}`);
  const javac = (attributes, folder = 'out') => `<javac srcdir="src" destdir="${folder}" ${attributes}/>`;
  const FOR_TESTS =
    '<executions><execution><id>t</id><goals><goal>testCompile</goal></goals><configuration><target>21</target></configuration></execution></executions>';
  const BY_MACHINE = `<profiles><profile><activation><jdk>21</jdk></activation>${property('release', 21)}</profile></profiles>`;

  for (const [how, files, expected] of [
    ['a property of the pom', maven('', property('release', 21)), [21, '21']],
    [
      'the plugin before the property',
      maven(compiler('<target>1.8</target>'), property('target', 17)),
      [8, '1.8'],
    ],
    ['release before target', maven(compiler('<target>1.8</target>'), property('release', 17)), [17, '17']],
    [
      'the property that the plugin names',
      maven(compiler('<release>${jdk}</release>'), '<properties><jdk>11</jdk></properties>'),
      [11, '11'],
    ],
    ['the main code of a pom', maven(compiler('<target>11</target>', FOR_TESTS)), [11, '11']],
    ['nothing where the machine picks a profile', maven('', property('release', 8) + BY_MACHINE)],
    ['nothing after an unknown plugin', maven(UNKNOWN_PLUGIN, property('release', 21))],
    ['nothing from a pom that does not say', maven('')],
    [
      "javac's release",
      ant('<property name="jdk" value="17"/>', { steps: javac('target="8" release="${jdk}"') }),
      [17, '17'],
    ],
    [
      'the javac whose classes are packed',
      ant('', { steps: javac('target="1.8"') + javac('target="21"', 'tests') }),
      [8, '1.8'],
    ],
    ['nothing where two differ', ant('', { steps: javac('target="1.8"') + javac('target="21"') })],
  ]) {
    it(`is ${how}`, () => {
      const { release, location } = projectOf(files).javaTarget ?? {};
      assert.deepEqual(
        location && [release, location.file.text.slice(location.start, location.end)],
        expected,
      );
    });
  }
});

describe('a jar with no OSGi headers', () => {
  const NAMED = '<attribute name="Bundle-SymbolicName" value="app"/>';
  for (const [what, files, expected] of [
    ['a plain pom', maven(''), true],
    ['a plain Ant build', ant(''), true],
    ['an Ant build that names the bundle', ant('', { headers: NAMED }), false],
    ['an Ant build with another target that runs a tool', ant('<target name="osgi"><bnd/></target>'), false],
    ['bnd', { 'pom.xml': pom(bundlePlugin('')) }, false],
    [
      'bnd in a profile',
      maven('', `<profiles><profile><build>${bundlePlugin('')}</build></profile></profiles>`),
      false,
    ],
    ['an unknown plugin', maven(UNKNOWN_PLUGIN), false],
    ['a script beside the build', { ...ant(''), 'build.sh': '' }, false],
    ['a JDeveloper project', { ...ant(''), 'app.jpr': '' }, false],
    ['no build', {}, false],
  ]) {
    it(`is ${expected ? '' : 'not '}sure for ${what}`, () =>
      assert.equal(projectOf(files).writesNoOsgiHeaders, expected));
  }
});
