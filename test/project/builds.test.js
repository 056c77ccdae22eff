import assert from 'node:assert/strict';
import { antBuild, bundlePlugin, FILTERED, pom } from '../support/builds.js';
import { checkDiagnostics, codesOf, dependenciesOf, report, statusesOf } from '../support/checks.js';
import { manifest } from '../support/fixture.js';

const versionsOf = ({ extensions }) => extensions.map(({ id, version }) => `${id} ${version}`);

describe('an Ant project', () => {
  it('gets its id, version and bundles through imports, and is faulted where the text is', () => {
    const result = checkDiagnostics(`
      //- app/etc/extension.xml
      <extension id="@@extension.id@@" version="@@extension.version@@.@@extension.build@@" .../>
      //- app/build.properties
      extension.id=com.acme.app
      extension.version=3.1
      //- app/build.xml
      <project>
        <import file="../kit/build.xml"/>
        <property name="osgi.required.bundles" value="%{core},own.gone,%{set.later},%{ui}"/>
                                                              ^^^^^^^^ unsatisfied-dependency
                                                                                    ^^^^^ duplicate-dependency: oracle.uic
      </project>
      //- kit/build.xml
      <project name="kit">
        <dirname property="kit.dir" file="%{ant.file.kit}"/>
        <property file="%{kit.dir}/bundles.properties"/>
        <property name="core" value="%{ui},kit.gone"/>
                                           ^^^^^^^^ unsatisfied-dependency
        <property name="core" value="too.late"/>
      </project>
      //- kit/bundles.properties
      ui=oracle.uic`);
    assert.deepEqual(versionsOf(result), ['com.acme.app 3.1.@@extension.build@@']);
    assert.deepEqual(dependenciesOf(result, 'com.acme.app'), [
      'oracle.uic assumed',
      'kit.gone missing',
      'own.gone missing',
      '${set.later} assumed',
    ]);
  });

  it('reports a fault in a shared file once', () =>
    checkDiagnostics(`
      //- a/extension.xml
      <extension id="a" .../>
      //- a/build.xml
      <project><import file="../kit.xml"/></project>
      //- b/extension.xml
      <extension id="b" .../>
      //- b/build.xml
      <project><import file="../kit.xml"/></project>
      //- kit.xml
      <project><property name="osgi.required.bundles" value="gone"/></project>
                                                             ^^^^ unsatisfied-dependency`));

  it('fills the tokens that its targets replace, of any shape', () => {
    const result = checkDiagnostics(`
      //- src/META-INF/extension.xml
      <extension id="@ID@" version="__VERSION__" .../>
      //- build.xml
      <project><property name="v" value="2.5"/><target name="jar">
        <filter token="ID" value="app"/><copy todir="out" filtering="true"><fileset dir="src"/></copy>
        <replace dir="out" includes="**/*.xml" token="__VERSION__" value="%{v}"/>
      </target></project>`);
    assert.deepEqual(versionsOf(result), ['app 2.5']);
  });

  const VERSIONED = {
    'src/META-INF/extension.xml': manifest('app', { version: '@v@' }),
    'build.properties': 'v=3',
  };
  const DEFAULT = '<property name="v" value="1"/>';
  const REPLACE = '<replace file="out/META-INF/extension.xml" token="@v@" value="${v}"/>';
  for (const [how, top, version, steps = REPLACE] of [
    ['no build.properties that is not loaded', DEFAULT, '1'],
    ['a file that is loaded first', `<property file="build.properties"/>${DEFAULT}`, '3'],
    ['a default after a file that is not there', `<property file="local.properties"/>${DEFAULT}`, '1'],
    [
      'a condition that the files decide',
      `<condition property="v" value="2"><isset property="basedir"/></condition>${DEFAULT}`,
      '2',
    ],
    [
      'nothing after a condition on the machine',
      `<condition property="v" value="2"><os family="unix"/></condition>${DEFAULT}`,
      '${v}',
    ],
    ['nothing after exec', `<exec executable="date" outputproperty="v"/>${DEFAULT}`, '${v}'],
    [
      'nothing after a file whose name is not known',
      `<property file="\${user.home}/a.properties"/>${DEFAULT}`,
      '${v}',
    ],
    ['nothing after an entity', `&common;${DEFAULT}`, '${version}'],
    ['nothing after an import that is not there', `<import file="kit.xml"/>${DEFAULT}`, '${version}'],
    [
      'no property that is defined later',
      '<property name="v" value="${w}"/><property name="w" value="1"/>',
      '${w}',
    ],
    ['no token of another file', DEFAULT, '@v@', REPLACE.replace('extension.xml', 'other.xml')],
    [
      'nothing after a regular expression',
      DEFAULT,
      '${version}',
      `${REPLACE}<replaceregexp file="out/META-INF/extension.xml" match="[0-9]+" replace="7"/>`,
    ],
  ]) {
    it(`takes ${how}`, () => {
      const result = report({ ...VERSIONED, 'build.xml': antBuild(top, { steps }) });
      assert.deepEqual([codesOf(result), versionsOf(result)], [[], [`app ${version}`]]);
    });
  }

  it('reads the manifest file as Ant does, and lets it overrule a nested manifest', () => {
    const bundlesWith = (jar) => {
      const result = report({
        'src/META-INF/extension.xml': manifest('app'),
        'src/META-INF/MANIFEST.MF': `Bundle-Name: ${'x'.repeat(600)}\nRequire-Bundle: oracle.file`,
        'build.xml': antBuild('', { jar, headers: '<attribute name="require-bundle" value="oracle.task"/>' }),
      });
      return [...codesOf(result), ...dependenciesOf(result, 'app')];
    };
    assert.deepEqual(bundlesWith(''), ['oracle.task assumed']);
    assert.deepEqual(bundlesWith('manifest="src/META-INF/MANIFEST.MF"'), ['oracle.file assumed']);
  });

  it('ends on targets that call each other without end', () => {
    const steps = '<antcall target="jar"/><antcall target="jar"/>';
    const result = report({ ...VERSIONED, 'build.xml': antBuild(DEFAULT, { steps: REPLACE + steps }) });
    assert.deepEqual(versionsOf(result), ['app @v@']);
    assert.match(JSON.stringify(result.unchecked), /the Ant build is too long for this tool to follow/);
  });
});

describe('a Maven project', () => {
  it('fills tokens from the pom and its parent, and prefers the pom to MANIFEST.MF', () => {
    const result = checkDiagnostics(`
      //- pom.xml
      <project><artifactId>all</artifactId><properties><ide>oracle.ide</ide></properties></project>
      //- app/extension.xml
      <extension id="app" version="#VERSION#" .../>
      //- app/MANIFEST.MF
      Require-Bundle: overruled
      //- app/pom.xml
      <project>
        <parent><artifactId>all</artifactId><version>2.4-SNAPSHOT</version></parent>
        <artifactId>app</artifactId><description>S&oslash;ren</description>
        <build><plugins>
          <plugin><artifactId>replacer</artifactId><executions><execution/></executions><configuration><replacements><replacement>
            <token>#VERSION#</token>
            <value>%{parsedVersion.majorVersion}.%{parsedVersion.minorVersion}.%{parsedVersion.incrementalVersion}.%{buildNumber}</value>
          </replacement></replacements></configuration></plugin>
          <plugin><artifactId>maven-bundle-plugin</artifactId><configuration><instructions><Require-Bundle>
            %{ide}, <!-- old, -->
            oracle.db;bundle-version=&quot;[1,2)&quot;, gone
                                                        ^^^^ unsatisfied-dependency
          </Require-Bundle></instructions></configuration></plugin>
        </plugins></build>
      </project>`);
    assert.deepEqual(versionsOf(result), ['app 2.4.0.${buildNumber}']);
    assert.deepEqual(dependenciesOf(result, 'app'), [
      'oracle.ide assumed',
      'oracle.db assumed',
      'gone missing',
    ]);
  });

  it('leaves -SNAPSHOT in a version, as Maven does', () =>
    checkDiagnostics(`
      //- src/main/resources/META-INF/extension.xml
      <extension id="app" version="%{project.version}" .../>
                                   ^^^^^^^^^^^^^^^^^^ invalid-version: 1.2-SNAPSHOT
      //- pom.xml
      ${pom(FILTERED, '<version>1.2-SNAPSHOT</version>')}`));

  const VERSIONED = { 'src/main/resources/META-INF/extension.xml': manifest('app', { version: '${v}' }) };
  const profile = (activation, value) =>
    `<profile><activation>${activation}</activation><properties><v>${value}</v></properties></profile>`;
  const BY_DEFAULT = profile('<activeByDefault>true</activeByDefault>', 2);
  const withProfiles = (profiles) =>
    pom(FILTERED, `<properties><v>1</v></properties><profiles>${profiles}</profiles>`);
  for (const [how, files, version] of [
    [
      'the last of a repeated property',
      { 'pom.xml': pom(FILTERED, '<properties><v>1</v><v>2</v></properties>') },
      '2',
    ],
    ['a profile that is active by default', { 'pom.xml': withProfiles(BY_DEFAULT) }, '2'],
    [
      'no profile that waits for -D',
      { 'pom.xml': withProfiles(profile('<property><name>release</name></property>', 3)) },
      '1',
    ],
    [
      'nothing where the machine picks the profile',
      { 'pom.xml': withProfiles(BY_DEFAULT + profile('<jdk>11</jdk>', 3)) },
      '${v}',
    ],
    [
      'nothing where the file is not filtered',
      { 'pom.xml': pom('', '<properties><v>1</v></properties>') },
      '${v}',
    ],
    ['nothing from build.properties', { 'pom.xml': pom(FILTERED), 'build.properties': 'v=1' }, '${v}'],
    ['maven.config before the pom', { 'pom.xml': withProfiles(''), '.mvn/maven.config': '-Dv=4' }, '4'],
  ]) {
    it(`takes ${how}`, () =>
      assert.deepEqual(versionsOf(report({ ...VERSIONED, ...files })), [`app ${version}`]));
  }

  const requiring = (list, more = '') => bundlePlugin(`${more}<Require-Bundle>${list}</Require-Bundle>`);
  const managed = `<pluginManagement>${requiring('oracle.managed')}</pluginManagement>`;
  for (const [how, build, ids] of [
    ['the plugin before pluginManagement', managed + requiring('oracle.own'), ['oracle.own']],
    ['pluginManagement for a plugin in use', managed + bundlePlugin(''), ['oracle.managed']],
    ['nothing for a plugin that is not in use', managed, []],
    ["bnd's macros", requiring('$(more),$(unset)', '<more>oracle.a</more>'), ['oracle.a', '${unset}']],
    ['nothing where a macro has arguments', requiring('$(if;a;b,c)'), ['${Require-Bundle}']],
    [
      'nothing where bnd includes a file',
      requiring('gone', '<_include>osgi.bnd</_include>'),
      ['${Require-Bundle}'],
    ],
  ]) {
    it(`takes its bundles from ${how}`, () => {
      const result = report({ 'extension.xml': manifest('app'), 'pom.xml': pom(build) });
      assert.deepEqual(
        [codesOf(result), dependenciesOf(result, 'app')],
        [[], ids.map((id) => `${id} assumed`)],
      );
    });
  }

  it('reports the syntax of a pom only if dependencies are read from it', () => {
    assert.deepEqual(
      codesOf(report({ 'extension.xml': manifest('a'), 'pom.xml': '<project><a></project>' })),
      [],
    );
    const pom = '<project><build><Require-Bundle>oracle.ide</build></project>';
    assert.deepEqual(codesOf(report({ 'extension.xml': manifest('a'), 'pom.xml': pom })), ['xml-syntax']);
  });
});

describe('a placeholder that stays unknown', () => {
  it('fails a bound only where the known parts decide it', () =>
    checkDiagnostics(`
      //- lib/extension.xml
      <extension id="lib" version="3.1.#BUILD#" .../>
      //- a/extension.xml
      <extension id="a" ...><dependencies><import minVersion="3.1.999" maxVersion="3.1.999">lib</import></dependencies></extension>
      //- b/extension.xml
      <extension id="b" ...><dependencies><import minVersion="3.2">lib</import></dependencies></extension>
                                                              ^^^ dependency-version`));

  it('makes no duplicates of ids, and may stand for what another extension needs', () => {
    const result = checkDiagnostics(`
      //- a/extension.xml
      <extension id="com.acme.@@name@@" .../>
      //- b/extension.xml
      <extension id="com.acme.@@name@@" .../>
      //- c/extension.xml
      <extension id="c" ...><dependencies><import>com.acme.x</import><import>org.other</import></dependencies></extension>
                                                                             ^^^^^^^^^ unsatisfied-dependency`);
    assert.deepEqual(dependenciesOf(result, 'c'), ['com.acme.x assumed', 'org.other missing']);
  });

  it('can be given in the settings, which come before build files', () => {
    const files = { 'extension.xml': manifest('@@id@@', { version: '#V#' }), 'build.properties': 'id=built' };
    assert.deepEqual(versionsOf(report(files, { properties: { id: 'set', '#V#': '7' } })), ['set 7']);
  });
});

describe('build output', () => {
  it('is ignored, filled or not, loose or packed, where the project has the same id', () => {
    const stale = manifest('app', { version: '9', imports: ['stale'] });
    const result = report({
      'app/etc/extension.xml': manifest('@@id@@'),
      'app/build.properties': 'id=app',
      'app/built/extension.xml': stale,
      'app/target/classes/META-INF/extension.xml': manifest('@@id@@'),
      'app/dist/app.jar!/META-INF/extension.xml': stale,
      'out/production/app/META-INF/extension.xml': stale,
      'app/lib/other.jar!/META-INF/extension.xml': manifest('other'),
      'build/tool/extension.xml': manifest('tool'),
    });
    assert.deepEqual(
      [codesOf(result), statusesOf(result)],
      [[], ['app loaded', 'other loaded', 'tool loaded']],
    );
  });
});
