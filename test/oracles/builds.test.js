// The source predicts the jar: check a project, build it with the real tool, and check what comes out.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { check } from '../../server/src/index.js';
import { folderWith, write } from '../support/disk.js';
import { manifest } from '../support/fixture.js';
import { samples } from './tools.js';

const some = (choices, maxLength) =>
  fc.array(fc.constantFrom(...choices), { maxLength }).map((parts) => parts.join('\n'));
const seldom = (choices, oneIn) =>
  fc.oneof({ arbitrary: fc.constant(''), weight: oneIn - 1 }, fc.constantFrom(...choices));
const isUnknown = (text) => /[$@#]/.test(text);

function answerOf(source) {
  const {
    extensions: [{ id, version, status, dependencies }],
  } = check({ sources: [source] });
  return { id, version, status, needs: dependencies.map((dependency) => dependency.id) };
}

/** `build` makes `jar` in each of the folders that it is given. */
function compare(projects, jar, build) {
  const root = folderWith();
  const folders = projects.map((files, index) => write(join(root, `p${index}`), files));
  const predictions = folders.map((folder) => answerOf(join(folder, 'src')));
  build(root, folders);
  const counts = { built: 0, version: 0, needs: 0 };
  const disagreements = folders.flatMap((folder, index) => {
    if (!existsSync(join(folder, jar))) return [];
    const [ours, real] = [predictions[index], answerOf(join(folder, jar))];
    const [knowsVersion, knowsNeeds] = [!isUnknown(ours.version), !ours.needs.some(isUnknown)];
    counts.built++;
    counts.version += knowsVersion;
    counts.needs += knowsNeeds;
    const agrees =
      ours.id === real.id &&
      (!knowsVersion || ours.version === real.version) &&
      (knowsNeeds
        ? String(ours.needs) === String(real.needs) && ours.status === real.status
        : ours.status === 'loaded' || real.status !== 'loaded');
    return agrees ? [] : [JSON.stringify({ ours, real, files: projects[index] })];
  });
  assert.deepEqual(disagreements, []);
  // Saying unknown every time would agree too.
  assert.ok(
    counts.built > projects.length * 0.8 &&
      counts.version > counts.built * 0.2 &&
      counts.needs > counts.built * 0.4,
    JSON.stringify(counts),
  );
}

describe('an Ant project', () => {
  const definitions = (name, [a, b, c, d, e]) => [
    `<property name="${name}" value="${a}"/>`,
    `<property name="${name}" value="${a}"/>`,
    `<property name="${name}">${b}</property>`,
    `<property name="${name}" value="\${${name}2}"/>`,
    `<property name="${name}2" value="${c}"/>`,
    `<property name="${name}" value="${d}" if:set="flag"/>`,
    `<property name="${name}" value="${d}" unless:set="flag"/>`,
    `<condition property="${name}" value="${e}"><isset property="flag"/></condition>`,
    `<condition property="${name}" value="${e}" else="${c}"><not><equals arg1="\${flag}" arg2="on"/></not></condition>`,
    `<condition property="${name}" value="${b}"><os family="unix"/></condition>`,
    `<loadfile property="${name}" srcFile="${name}.txt"/>`,
    `<exec executable="echo" outputproperty="${name}"><arg value="${d}"/></exec>`,
  ];
  const DEFINITIONS = [
    ...definitions('v', ['1.0', '2.0', '3.0', '4.0-SNAPSHOT', '5.0']),
    ...definitions('needs', [
      'oracle.a',
      'oracle.b,gone',
      'oracle.c,',
      'oracle.d',
      'oracle.e;resolution=optional',
    ]),
    '<property name="flag" value="on"/>',
    '<property file="build.properties"/>',
    '<property file="build.properties" prefix="other"/>',
    '<property file="absent.properties"/>',
    '<loadproperties srcFile="marked.properties"/>',
    '<property environment="env"/><property file="${env.ORACLE_FILE}.properties"/>',
  ];
  const TOP_ONLY = [
    '<import file="kit/outer.xml"/>',
    '<import file="absent.xml" optional="true"/>',
    '&shared;',
  ];
  const OUT = 'out/META-INF/extension.xml';
  const COPY = '<copy todir="out"><fileset dir="src"/></copy>';
  const copying = (filter, attributes = '') =>
    `<copy todir="out" ${attributes}><fileset dir="src"/>${filter}</copy>`;
  const STEPS = [
    `${COPY}<replace file="${OUT}" token="@v@" value="\${v}"/>`,
    `${COPY}<replace file="${OUT}" token="@v@" value="\${v}"/><replace file="${OUT}" token="@v@" value="9"/>`,
    `${COPY}<replace file="out/other.txt" token="@v@" value="9"/><replace dir="out" includes="**/*.xml"><replacefilter token="@v@" value="\${v}"/></replace>`,
    `${COPY}<replace dir="out" excludes="META-INF/" token="@v@" value="9"/>`,
    `${COPY}<replace file="${OUT}"><replacetoken>@v@</replacetoken><replacevalue>8.0</replacevalue></replace>`,
    `${COPY}<replaceregexp file="${OUT}" match="@.@" replace="7.0"/>`,
    copying('<filterset><filter token="v" value="${v}"/></filterset>'),
    copying('<filterset begintoken="#" endtoken="#"><filter token="v" value="9"/></filterset>'),
    copying('<filterset><filtersfile file="build.properties"/></filterset>'),
    copying('<filterchain><replacetokens><token key="v" value="${v}"/></replacetokens></filterchain>'),
    copying('<filterchain><tokenfilter><replacestring from="@v@" to="${v}"/></tokenfilter></filterchain>'),
    `<filter token="v" value="\${v}"/>${copying('', 'filtering="true"')}`,
    `<filter token="v" value="9"/>${COPY}`,
    COPY + copying('<filterset><filter token="v" value="9"/></filterset>'),
    COPY + copying('<filterset><filter token="v" value="${v}"/></filterset>', 'overwrite="true"'),
    `${COPY}<antcall target="stamp"/>`,
    `${COPY}<antcall target="stamp"><param name="v" value="6.0"/></antcall>`,
    `${COPY}<antcall target="stamp" inheritall="false"/>`,
  ];
  const NEEDS = '<attribute name="Require-Bundle" value="${needs}"/>';
  const jar = (attributes, body = '') => `<jar destfile="app.jar" basedir="out" ${attributes}>${body}</jar>`;
  const PACKINGS = [
    jar(''),
    jar('', `<manifest>${NEEDS}</manifest>`),
    jar('manifest="src/META-INF/MANIFEST.MF"'),
    jar('manifest="out/META-INF/MANIFEST.MF"'),
    jar('manifest="src/META-INF/MANIFEST.MF"', `<manifest>${NEEDS}</manifest>`),
    jar('filesetmanifest="merge"'),
    `<manifest file="made.mf">${NEEDS}</manifest>${jar('manifest="made.mf"')}`,
    `<manifest file="out/META-INF/MANIFEST.MF" mode="update"><attribute name="Bundle-Name" value="x"/></manifest>${jar('manifest="out/META-INF/MANIFEST.MF"')}`,
    `${jar('')}<manifest file="made.mf">${NEEDS}</manifest><jar destfile="app.jar" update="true" manifest="made.mf"/>`,
    `${jar('', `<manifest>${NEEDS}</manifest>`)}<jar destfile="other.jar" basedir="kit"><manifest><attribute name="Require-Bundle" value="gone"/></manifest></jar>`,
  ];

  /** Steps that we do not model, or only in part, on a file before it is packed. */
  const MF = 'out/META-INF/MANIFEST.MF';
  const MEDDLING = [
    `<exec executable="sed"><arg line="-i s/oracle.file/oracle.sed/;s/@v@/7.1/ src/META-INF/MANIFEST.MF src/META-INF/extension.xml"/></exec>`,
    '<ant antfile="kit/stamp.xml"/>',
    '<subant genericantfile="kit/stamp.xml"><dirset dir="." excludes="*/**"/></subant>',
    '<sync todir="out"><fileset dir="overlay"/></sync>',
    '<copy todir="out"><fileset dir="overlay"/></copy>',
    '<copy todir="src" overwrite="true"><fileset dir="overlay"/></copy>',
    '<copy todir="src/META-INF" overwrite="true" flatten="true"><path><fileset dir="overlay"/></path></copy>',
    '<zip destfile="o.zip" basedir="overlay"/><unzip src="o.zip" dest="src"/>',
    '<concat destfile="src/META-INF/MANIFEST.MF">Require-Bundle: oracle.concat&#10;</concat>',
    '<presetdef name="stamp"><replace dir="src" token="@v@" value="7.2"/></presetdef><stamp/>',
    '<macrodef name="stamp"><attribute name="in"/><sequential><replace file="@{in}" token="@v@" value="7.3"/></sequential></macrodef><stamp in="src/META-INF/extension.xml"/>',
    '<replace token="@v@" value="7.4"><filelist dir="src/META-INF" files="extension.xml"/></replace>',
    '<replace dir="src" token="@v@" value="7.5-x"/><replace dir="src" token="-x" value=""/>',
    '<replace dir="src" token="Require-Bundle" value="X-Old"/>',
    `<mkdir dir="out/META-INF"/><echo file="${MF}">Require-Bundle: oracle.echo&#10;</echo>`,
  ];
  /** The same, on the jar. */
  const REPACKING = [
    '<zip destfile="app.jar" update="true" basedir="overlay"/>',
    '<delete file="app.jar"/><jar destfile="app.jar" basedir="overlay" manifest="overlay/META-INF/MANIFEST.MF"/>',
    '<jar destfile="new.jar" basedir="overlay" filesetmanifest="merge"/><move file="new.jar" tofile="app.jar"/>',
    '<move file="app.jar" tofile="old.jar"/><jar destfile="app.jar" manifest="overlay/META-INF/MANIFEST.MF"><zipfileset src="old.jar"/></jar>',
    '<jar destfile="new.jar" basedir="overlay" filesetmanifest="merge"/><exec executable="cp"><arg line="new.jar app.jar"/></exec>',
    '<jar destfile="sources.jar" basedir="src"/>',
    '<copy file="app.jar" todir="dropins"/><zip destfile="update.zip" basedir="dropins"/>',
  ];

  const project = fc
    .record({
      meddling: seldom(MEDDLING, 5),
      repacking: seldom(REPACKING, 10),
      top: some([...DEFINITIONS, ...TOP_ONLY], 4),
      inTarget: some(DEFINITIONS, 1),
      guard: fc.constantFrom('', '', 'if="flag"', 'unless="flag"'),
      steps: fc.constantFrom(...STEPS),
      packing: fc.constantFrom(...PACKINGS),
      ending: fc.constantFrom('\n', '', ',\n', `,${'oracle.long'.padEnd(600, 'g')}\n`),
    })
    .map(({ top, inTarget, guard, meddling, steps, packing, repacking, ending }) => ({
      'build.xml': `<!DOCTYPE project [<!ENTITY shared SYSTEM "shared.ent">]>
        <project default="jar" xmlns:if="ant:if" xmlns:unless="ant:unless">${top}
        <target name="init" ${guard}>${inTarget}</target>
        <target name="stamp"><replace file="${OUT}" token="@v@" value="\${v}"/></target>
        <target name="unused"><property name="v" value="9"/><replace file="${OUT}" token="@v@" value="9"/></target>
        <target name="jar" depends="init"><property name="v" value="0.1"/><property name="needs" value="oracle.last"/>${meddling}${steps}${packing}${repacking}</target></project>`,
      'src/META-INF/extension.xml': manifest('app', { version: '@v@' }),
      'src/META-INF/MANIFEST.MF': `Manifest-Version: 1.0\nRequire-Bundle: oracle.file${ending}`,
      'src/other.txt': '@v@',
      'build.properties': 'needs=${base},oracle.more\nbase=oracle.base\nv=1.1\n',
      'marked.properties': '\uFEFFv=1.2\nneeds=oracle.marked\n',
      'named.properties': 'v=1.3\nneeds=oracle.named\n',
      'shared.ent': '<property name="v" value="1.4"/>',
      'kit/outer.xml':
        '<project><import file="inner.xml"/><property name="needs" value="oracle.kit"/></project>',
      'kit/inner.xml': '<project><property name="v" value="1.5"/><target name="stamp"/></project>',
      'kit/stamp.xml':
        '<project default="s"><target name="s"><replace dir="${basedir}/src" token="@v@" value="7.6"/></target></project>',
      'overlay/META-INF/extension.xml': manifest('app', { version: '7.7' }),
      'overlay/META-INF/MANIFEST.MF': 'Manifest-Version: 1.0\nRequire-Bundle: oracle.overlay\n',
      'v.txt': '1.6',
      'needs.txt': 'oracle.text',
    }));

  it('has the id, version, dependencies and verdict of its jar, or they are unknown', () =>
    compare(samples(project, 340), 'app.jar', (root) => {
      write(root, {
        'all.xml':
          '<project><subant failonerror="false"><fileset dir="." includes="p*/build.xml"/></subant></project>',
      });
      execFileSync('ant', ['-quiet', '-f', 'all.xml'], {
        cwd: root,
        stdio: 'ignore',
        env: { ...process.env, ORACLE_FILE: 'named' },
      });
    }));
});

describe('a Maven project', () => {
  /** Offline, Maven finds only the versions that Debian has. */
  const PINNED = Object.entries({
    resources: '3.3.0',
    compiler: '3.10.1',
    surefire: '2.22.3',
    jar: '3.3.0',
    install: '3.1.0',
    deploy: '3.0.0',
  })
    .map(
      ([name, version]) =>
        `<plugin><artifactId>maven-${name}-plugin</artifactId><version>${version}</version></plugin>`,
    )
    .join('');
  const bnd = (instructions, attributes = '') =>
    `<plugin><groupId>org.apache.felix</groupId><artifactId>maven-bundle-plugin</artifactId><version>3.5.1</version><extensions>true</extensions><configuration><instructions ${attributes}>${instructions}</instructions></configuration></plugin>`;
  const needs = (list) => `<Require-Bundle>${list}</Require-Bundle>`;
  const instructions = (own) =>
    fc.constantFrom(
      ...[
        '',
        needs(''),
        needs(`oracle.${own}`),
        needs(`\n  oracle.${own},\n  gone\n`),
        needs(`oracle.${own},`),
        needs('${needs}'),
      ],
      ...[
        `<list>oracle.macro</list>${needs('$(list)')}`,
        `<needs>oracle.macro</needs>${needs('${needs},$(needs)')}`,
      ],
      ...[
        `<_include>more.bnd</_include>${needs('oracle.included')}`,
        needs('oracle.a;bundle-version="[2,1)"'),
        '<Bundle-Version>1.0-beta</Bundle-Version>',
      ],
    );
  const properties = (number) =>
    some(
      [
        `<v>${number}.0</v>`,
        `<v>${number}.1</v>`,
        `<v>\${w}.${number}</v><w>${number}</w>`,
        `<needs>oracle.n${number}</needs>`,
        '<v>${project.version}</v>',
      ],
      3,
    ).map((list) => `<properties>${list}</properties>`);
  const ACTIVATIONS = [
    '',
    '<activeByDefault>true</activeByDefault>',
    '<activeByDefault>true</activeByDefault>',
    '<jdk>[1.8,)</jdk>',
    '<property><name>absent</name></property>',
    '<property><name>!absent</name></property>',
  ];
  const profiles = (number) =>
    fc
      .array(
        fc.tuple(
          fc.constantFrom(...ACTIVATIONS),
          properties(number),
          fc.constantFrom('', '', `<build><plugins>${bnd(needs('oracle.profile'))}</plugins></build>`),
        ),
        { maxLength: 2 },
      )
      .map((all) =>
        all.map(
          ([activation, ...rest], index) =>
            `<profile><id>p${index}</id><activation>${activation}</activation>${rest.join('')}</profile>`,
        ),
      )
      .map((all) => `<profiles>${all.join('')}</profiles>`);
  const resources = (details) =>
    `<resources><resource><directory>src/main/resources</directory>${details}</resource></resources>`;
  const FILTERING = '<filtering>true</filtering>';
  const archive = (body) =>
    `<plugin><artifactId>maven-jar-plugin</artifactId><configuration><archive>${body}</archive></configuration></plugin>`;
  const ARCHIVERS = [
    archive(`<manifestEntries>${needs('${needs}')}</manifestEntries>`),
    archive('<manifestFile>own.mf</manifestFile>'),
  ];
  const running = (coordinates, phase, goal, configuration) => {
    const [group, artifact, version] = coordinates.split(':');
    return `<plugin><groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version><executions><execution><id>more</id><phase>${phase}</phase><goals><goal>${goal}</goal></goals><configuration>${configuration}</configuration></execution></executions></plugin>`;
  };
  const apache = (name, version) => `org.apache.maven.plugins:maven-${name}-plugin:${version}`;
  const antrun = (phase, tasks) =>
    running(apache('antrun', '3.1.0'), phase, 'run', `<target>${tasks}</target>`);
  const shade = (configuration) => running(apache('shade', '3.4.1'), 'package', 'shade', configuration);
  const shadeEntries = (entries) =>
    shade(
      `<transformers><transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer"><manifestEntries>${entries}</manifestEntries></transformer></transformers>`,
    );
  /** Plugins that we do not model, or only in part. */
  const FURTHER_PLUGINS = [
    shade(''),
    shadeEntries(needs('oracle.shade')),
    shadeEntries('<Built-By>x</Built-By>'),
    antrun('validate', '<echo message="x"/>'),
    antrun(
      'prepare-package',
      '<copy todir="target/classes" overwrite="true"><fileset dir="overlay"/></copy>',
    ),
    antrun('package', '<jar destfile="target/app.jar" update="true" manifest="own.mf"/>'),
    running(
      'org.codehaus.mojo:exec-maven-plugin:3.1.0',
      'prepare-package',
      'exec',
      '<executable>cp</executable><commandlineArgs>-R overlay/META-INF target/classes</commandlineArgs>',
    ),
    running(
      apache('resources', '3.3.0'),
      'prepare-package',
      'copy-resources',
      '<overwrite>true</overwrite><outputDirectory>target/classes</outputDirectory><resources><resource><directory>overlay</directory></resource></resources>',
    ),
  ];
  const bndGoal = (goal, list) =>
    bnd(list).replace(
      '<extensions>true</extensions>',
      `<executions><execution><goals><goal>${goal}</goal></goals></execution></executions>`,
    );

  const project = fc.record({
    parent: fc.tuple(
      properties(1),
      fc.option(profiles(2), { nil: '', freq: 2 }),
      instructions('parent'),
      fc.boolean(),
    ),
    own: fc.tuple(properties(3), fc.option(profiles(4), { nil: '', freq: 2 })),
    managed: fc.option(instructions('managed'), { freq: 2 }),
    plugin: fc.oneof(
      { arbitrary: instructions('own').map(bnd), weight: 4 },
      instructions('own').map((list) => bnd(list, 'combine.self="override"')),
      { arbitrary: fc.constantFrom(...ARCHIVERS), weight: 2 },
      fc.tuple(instructions('own').map(bnd), fc.constantFrom(...ARCHIVERS)).map((both) => both.join('')),
      fc.constantFrom(
        bndGoal('bundle', needs('oracle.goal')) + ARCHIVERS[1],
        bndGoal('bundle', '') + ARCHIVERS[0],
        bndGoal('manifest', needs('oracle.goal')),
        bndGoal('manifest', needs('oracle.goal')) +
          archive('<manifestFile>target/classes/META-INF/MANIFEST.MF</manifestFile>'),
      ),
    ),
    further: seldom(FURTHER_PLUGINS, 4),
    resources: fc.constantFrom(
      resources(FILTERING),
      resources(FILTERING),
      `${resources(FILTERING)}<filters><filter>filter.properties</filter></filters>`,
      resources(''),
      '',
    ),
    token: fc.constantFrom('${v}', '@v@', '${project.version}'),
    version: fc.constantFrom('1.2.3', '1.2-SNAPSHOT'),
  });

  function toFiles(
    {
      parent: [parentProperties, parentProfiles, parentInstructions, parentUses],
      own,
      managed,
      plugin,
      further,
      resources: declared,
      token,
      version,
    },
    index,
  ) {
    const coordinates = `<groupId>g</groupId><artifactId>parent${index}</artifactId><version>${version}</version>`;
    const isBundle = plugin.includes('<extensions>');
    const inParent = isBundle ? bnd(parentInstructions) : '';
    const [parentManaged, parentPlugins] = parentUses ? ['', inParent] : [inParent, ''];
    const pom = (head, build) =>
      `<project><modelVersion>4.0.0</modelVersion>${head}<build>${build}</build></project>`;
    const pluginLists = (inManagement, inUse) =>
      `<pluginManagement><plugins>${inManagement}</plugins></pluginManagement><plugins>${inUse}</plugins>`;
    return {
      'parent/pom.xml': pom(
        `${coordinates}<packaging>pom</packaging>${parentProperties}${parentProfiles}`,
        pluginLists(PINNED + parentManaged, parentPlugins),
      ),
      'pom.xml': pom(
        `<parent>${coordinates}<relativePath>parent</relativePath></parent><artifactId>p${index}</artifactId><packaging>${isBundle ? 'bundle' : 'jar'}</packaging>${own.join('')}`,
        `<finalName>app</finalName>${declared}${pluginLists(managed === null ? '' : bnd(managed), plugin + further)}`,
      ),
      'src/main/resources/META-INF/extension.xml': manifest('app', { version: token }),
      'overlay/META-INF/extension.xml': manifest('app', { version: '7.7' }),
      'build.properties': 'v=9\n',
      'filter.properties': 'v=5.0\n',
      'more.bnd': 'Require-Bundle: oracle.bnd\n',
      'own.mf': 'Manifest-Version: 1.0\nRequire-Bundle: oracle.file\n',
    };
  }

  it('has the id, version, dependencies and verdict of its jar, or they are unknown', () =>
    compare(samples(project, 90).map(toFiles), 'target/app.jar', (root, folders) => {
      const modules = folders.map((_, index) => `<module>p${index}</module>`).join('');
      write(root, {
        'pom.xml': `<project><modelVersion>4.0.0</modelVersion><groupId>g</groupId><artifactId>all</artifactId><version>1</version><packaging>pom</packaging><modules>${modules}</modules></project>`,
      });
      // Maven writes to its repository.
      const repository = join(folderWith(), 'repository');
      execFileSync('cp', ['-RL', '/usr/share/maven-repo', repository]);
      spawnSync(
        'mvn',
        [
          '--offline',
          '--batch-mode',
          '--fail-never',
          `-Dmaven.repo.local=${repository}`,
          '--log-file',
          'log',
          'package',
        ],
        { cwd: root },
      );
    }));
});
