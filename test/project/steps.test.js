// A build's answer is known only if each of its steps is.
import assert from 'node:assert/strict';
import { antBuild, bundlePlugin, FILTERED, plugin, pom } from '../support/builds.js';
import { assertIncludes, codesOf, report } from '../support/checks.js';
import { manifest } from '../support/fixture.js';

const STALE = 'Bundle-ManifestVersion: 2\nBundle-SymbolicName: app\nRequire-Bundle: gone\n';
const [NO_VERSION, NO_LIST] = ['${version}', '${Require-Bundle}'];

function assertAnswer(files, expected, reason) {
  const result = report(files);
  const { version, dependencies } = result.extensions.find(({ id }) => id === 'app');
  assert.deepEqual([codesOf(result), [version, ...dependencies.map(({ id }) => id)]], [[], expected]);
  if (reason) assertIncludes(result.unchecked.map((entry) => entry.reason).join('\n'), reason);
}

describe('a step of an Ant build', () => {
  const NEEDS = '<attribute name="Require-Bundle" value="oracle.a"/>';
  const SOURCES = {
    'src/META-INF/extension.xml': manifest('app', { version: '1.0' }),
    'src/META-INF/MANIFEST.MF': STALE,
    'overlay/META-INF/extension.xml': manifest('other'),
    'stamp.xml':
      '<project default="s"><target name="s"><replace dir="out" token="1.0" value="2.0"/></target></project>',
  };
  const build = (steps, after = '') =>
    antBuild('', { steps, headers: NEEDS }).replace('</target>', `${after}</target>`);

  for (const [steps, version, reason] of [
    ['<mkdir dir="x"/><javac srcdir="src" destdir="out"/><echo file="out/a.txt">a</echo>', '1.0'],
    ['<exec executable="git" outputproperty="r"><arg value="describe"/></exec>', '1.0'],
    ['<copy todir="out/lib"><fileset dir="${ide.home}/lib"/></copy>', '1.0'],
    ['<ant antfile="stamp.xml"/>', '2.0'],
    ['<exec executable="sed"/>', NO_VERSION, '<exec> in build.xml may change'],
    ['<x:copy xmlns:x="antlib:com.acme"/>', NO_VERSION, '<x:copy> in build.xml'],
    ['<ant antfile="absent.xml"/>', NO_VERSION, '<ant>'],
    ['<unzip src="a.zip" dest="out"/>', NO_VERSION, '<unzip>'],
    ['<copy todir="out" overwrite="true"><fileset dir="overlay"/></copy>', NO_VERSION, '<copy>'],
    [
      '<copy todir="out/META-INF"><fileset file="overlay/META-INF/extension.xml"/></copy>',
      NO_VERSION,
      '<copy>',
    ],
    ['<copy file="a.in" tofile="${out}/extension.xml"/>', NO_VERSION, '<copy>'],
    ['<replace dir="out" replacefilterfile="absent.properties"/>', NO_VERSION, '<replace>'],
    ['<replace dir="${out}" token="1.0" value="2.0"/>', '${1.0}'],
    ['<replace dir="out" token="1.0" value="2-x"/><replace dir="out" token="-x" value=""/>', '${1.0}'],
  ]) {
    it(`leaves the version ${version} after ${steps}`, () =>
      assertAnswer({ ...SOURCES, 'build.xml': build(steps) }, [version, 'oracle.a'], reason));
  }

  for (const [after, isKnown] of [
    [
      '<copy file="app.jar" todir="${ide.home}/dropins"/><zip destfile="a.zip" basedir="." includes="*.jar"/>',
      true,
    ],
    ['<signjar jar="app.jar"/><jar destfile="sources.jar" basedir="src"/>', true],
    ['<bndwrap jars="app.jar"/>', false],
    ['<move file="other.jar" tofile="app.jar"/>', false],
    ['<jar destfile="new.jar"><zipfileset src="app.jar"/></jar>', false],
  ]) {
    it(`${isKnown ? 'still knows' : 'no longer knows'} the jar after ${after}`, () =>
      assertAnswer(
        { ...SOURCES, 'build.xml': build('', after) },
        isKnown ? ['1.0', 'oracle.a'] : [NO_VERSION, NO_LIST],
      ));
  }

  const macro = (body) => `<macrodef name="pack"><sequential>${body}</sequential></macrodef>`;
  const target = (name, body) => `<target name="${name}">${body}</target>`;
  const FROM_FILE = '<jar destfile="app.jar" basedir="src" manifest="src/META-INF/MANIFEST.MF"/>';
  for (const [how, body] of [
    ['packs no jar', target('all', '<javac srcdir="src"/>')],
    ['packs in a macro', macro('<jar destfile="app.jar" basedir="@{dir}"/>') + target('all', '<pack/>')],
    ['gives jar a new meaning', `<presetdef name="jar"><jar/></presetdef>${target('all', FROM_FILE)}`],
    ['runs a program first', target('all', `<java classname="Stamp"/>${FROM_FILE}`)],
    ['renames a header', target('all', `<replace dir="src" token="Require-" value="X-"/>${FROM_FILE}`)],
    ['has its default target run a tool', target('all', '<bnd/>') + target('old', FROM_FILE)],
    ['has two ways to a jar', target('a', FROM_FILE) + target('b', '<jar destfile="b.jar" basedir="src"/>')],
    [
      'packs sources, and a bundle from a folder that is not known',
      target('all', `<jar destfile="s.jar" basedir="src"/>${FROM_FILE.replace('"src"', '"${out}"')}`),
    ],
    ['imports a file that is not there', '<import file="kit.xml"/>'],
  ]) {
    it(`does not take a loose MANIFEST.MF for the jar's if the build ${how}`, () => {
      const result = report({ ...SOURCES, 'build.xml': `<project default="all">${body}</project>` });
      const { dependencies } = result.extensions.find(({ id }) => id === 'app');
      assert.deepEqual([codesOf(result), dependencies.map(({ id }) => id)], [[], [NO_LIST]]);
    });
  }

  it('does not know a file that a copy may leave in place', () => {
    const top = '<copy todir="out"><fileset dir="overlay"/></copy>';
    assertAnswer({ ...SOURCES, 'build.xml': antBuild(top) }, [NO_VERSION], '<copy>');
  });

  it('forgets the headers of a jar that is deleted and made again', () => {
    const again = '<delete file="app.jar"/><jar destfile="app.jar" basedir="out" update="true"/>';
    assertAnswer({ ...SOURCES, 'build.xml': build('', again) }, ['1.0']);
  });

  it('hands the parameters of a call on to one that inherits nothing', () => {
    const top = `<property name="v" value="0.1"/>${target('a', '<antcall target="b" inheritAll="false"/>')}${target('b', '<replace dir="out" token="1.0" value="${v}"/>')}`;
    const steps = '<antcall target="a"><param name="v" value="3.0"/></antcall>';
    assertAnswer({ ...SOURCES, 'build.xml': antBuild(top, { steps }) }, ['3.0']);
  });
});

describe('a plugin of a Maven build', () => {
  const DESCRIPTOR = 'src/main/resources/META-INF/extension.xml';
  const needs = (id) => `<Require-Bundle>${id}</Require-Bundle>`;
  const archive = (body) =>
    plugin('maven-jar-plugin', `<configuration><archive>${body}</archive></configuration>`);
  const ENTRIES = archive(`<manifestEntries>${needs('oracle.a')}</manifestEntries>`);
  const running = (artifactId, goal, configuration = '') =>
    plugin(
      artifactId,
      `<executions><execution><goals><goal>${goal}</goal></goals><configuration>${configuration}</configuration></execution></executions>`,
    );
  const antrun = (tasks) => running('maven-antrun-plugin', 'run', `<target>${tasks}</target>`);
  const assembly = (configuration) => running('maven-assembly-plugin', 'single', configuration);
  const shade = (configuration) => running('maven-shade-plugin', 'shade', configuration);
  const SHADE_ENTRIES = `<transformers><transformer implementation="a.ManifestResourceTransformer"><manifestEntries>${needs('oracle.b')}</manifestEntries></transformer></transformers>`;
  const project = (plugins, top = '<packaging>jar</packaging>') => ({
    [DESCRIPTOR]: manifest('app', { version: '${project.version}' }),
    'zip.xml': '<assembly><formats><format>zip</format></formats></assembly>',
    'pom.xml': pom(`${FILTERED}<plugins>${plugins}</plugins>`, `<version>1.0</version>${top}`),
  });
  const [KNOWN, UNKNOWN] = [
    ['1.0', 'oracle.a'],
    [NO_VERSION, NO_LIST],
  ];

  for (const [what, further, expected, reason] of [
    ['a plugin that only checks', running('maven-enforcer-plugin', 'enforce'), KNOWN],
    ['a plugin that is only called by hand', plugin('exec-maven-plugin', ''), KNOWN],
    ['a plugin that we do not know', running('exec-maven-plugin', 'exec'), UNKNOWN, 'runs exec-maven-plugin'],
    [
      'Ant tasks that check and install',
      antrun('<fail unless="a"/><copy file="target/app.jar" todir="${ide.home}/dropins"/>'),
      KNOWN,
    ],
    [
      'an Ant task on the classes',
      antrun('<replace dir="${project.build.outputDirectory}"/>'),
      [NO_VERSION, 'oracle.a'],
    ],
    ['an Ant task on the jar', antrun('<zip destfile="target/app.jar" update="true"/>'), UNKNOWN],
    ['an assembly of a zip', assembly('<descriptors><descriptor>zip.xml</descriptor></descriptors>'), KNOWN],
    [
      'an assembly of a jar',
      assembly('<descriptorRefs><descriptorRef>jar-with-dependencies</descriptorRef></descriptorRefs>'),
      UNKNOWN,
    ],
    [
      'the manifest of another jar',
      running(
        'maven-source-plugin',
        'jar',
        `<archive><manifestEntries>${needs('gone')}</manifestEntries></archive>`,
      ),
      KNOWN,
    ],
    ['Shade with no entries', shade(''), KNOWN],
    ["Shade's entries", shade(SHADE_ENTRIES), ['1.0', 'oracle.b']],
    [
      'a second jar from Shade',
      shade(`${SHADE_ENTRIES}<shadedArtifactAttached>true</shadedArtifactAttached>`),
      ['1.0', NO_LIST],
    ],
    [
      'delimiters of its own',
      plugin(
        'maven-resources-plugin',
        '<configuration><delimiters><delimiter>%</delimiter></delimiters></configuration>',
      ),
      [NO_VERSION, 'oracle.a'],
    ],
  ]) {
    it(`gives ${expected.join(' and ')} with ${what}`, () =>
      assertAnswer(project(ENTRIES + further), expected, reason));
  }

  const bnd = (instructions) => bundlePlugin(instructions).replace(/<\/?plugins>/g, '');
  const BUNDLE = '<packaging>bundle</packaging>';
  const WRITES_FILE = running(
    'maven-bundle-plugin',
    'manifest',
    `<instructions>${needs('oracle.b')}</instructions>`,
  );
  const PACKS_FILE = archive(
    '<manifestFile>${project.build.outputDirectory}/META-INF/MANIFEST.MF</manifestFile>',
  );
  for (const [what, files, list] of [
    ["bnd with the jar plugin's entries", project(bnd('') + ENTRIES, BUNDLE), 'oracle.a'],
    ['a header that both set', project(bnd(needs('gone')) + ENTRIES, BUNDLE), NO_LIST],
    ['bnd that does not run', project(bnd(needs('gone'))), NO_LIST],
    ["bnd's file, if it is packed", project(WRITES_FILE + PACKS_FILE), 'oracle.b'],
    ["bnd's file, if it is not", project(WRITES_FILE), NO_LIST],
    [
      'bnd and a MANIFEST.MF among the resources',
      { ...project(bnd(''), BUNDLE), 'src/main/resources/META-INF/MANIFEST.MF': STALE },
      NO_LIST,
    ],
  ])
    it(`gives ${list} for ${what}`, () => assertAnswer(files, ['1.0', list]));

  it('knows nothing if the pom above is another release of the parent', () =>
    assertAnswer(
      {
        ...project(
          ENTRIES,
          '<parent><artifactId>all</artifactId><version>1</version><relativePath>all</relativePath></parent>',
        ),
        'all/pom.xml': '<project><artifactId>all</artifactId><version>2</version></project>',
      },
      UNKNOWN,
      'a parent pom is not in the workspace',
    ));

  it('is found for resources in a folder of any name', () =>
    assertAnswer(
      {
        'src/main/ext/extension.xml': manifest('app', { version: '1.0' }),
        'pom.xml': pom(`<plugins>${ENTRIES}</plugins>`),
      },
      KNOWN,
    ));
});

describe('a build that is not read', () => {
  const SOURCES = {
    'app/src/META-INF/extension.xml': manifest('app', { version: '1.0' }),
    'app/src/META-INF/MANIFEST.MF': STALE,
  };
  const names = [
    'build.gradle.kts',
    'Makefile',
    'build.sh',
    'make-jar.bat',
    'bnd.bnd',
    'build.sbt',
    'ant/build.xml',
  ];

  for (const path of [...names.map((name) => `app/${name}`), 'settings.gradle']) {
    it(`is named as the reason, if it is ${path}`, () =>
      assertAnswer(
        { ...SOURCES, [path]: '' },
        [NO_VERSION, NO_LIST],
        `built by ${path.replace('app/', '')}`,
      ));
  }

  it('may be in a folder above', () =>
    assertAnswer(
      { ...SOURCES, 'build.xml': '<project><jar basedir="app/src"/></project>' },
      [NO_VERSION, NO_LIST],
      'a folder above',
    ));

  it('may fill a token of any shape', () =>
    assert.deepEqual(
      codesOf(report({ 'extension.xml': manifest('%ID%', { version: '%V%' }), 'build.sh': '' })),
      [],
    ));

  it('is not any script', () =>
    assert.deepEqual(codesOf(report({ ...SOURCES, 'app/run.sh': '' })), ['unsatisfied-dependency']));

  it('gives way to a build that is read and makes a bundle', () => {
    const headers = '<attribute name="Require-Bundle" value="oracle.a"/>';
    assertAnswer({ ...SOURCES, 'app/build.sh': 'ant', 'app/build.xml': antBuild('', { headers }) }, [
      '1.0',
      'oracle.a',
    ]);
  });
});
