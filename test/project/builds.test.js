import assert from 'node:assert/strict';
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
      <!DOCTYPE project [<!ENTITY common SYSTEM "common.xml">]>
      <project>&common;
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
        <filter token="ID" value="app"/><replace token="__VERSION__" value="%{v}"/>
      </target></project>`);
    assert.deepEqual(versionsOf(result), ['app 2.5']);
  });
});

describe('a Maven project', () => {
  it('fills tokens from the pom and its parent, and prefers the pom to MANIFEST.MF', () => {
    const result = checkDiagnostics(`
      //- pom.xml
      <project><artifactId>all</artifactId><properties><ide>oracle.ide</ide></properties></project>
      //- app/extension.xml
      <extension id="%{project.artifactId}" version="#VERSION#" .../>
      //- app/MANIFEST.MF
      Require-Bundle: overruled
      //- app/pom.xml
      <project>
        <parent><artifactId>all</artifactId><version>2.4-SNAPSHOT</version></parent>
        <artifactId>app</artifactId><description>S&oslash;ren</description>
        <build><plugins>
          <plugin><configuration><replacements><replacement>
            <token>#VERSION#</token>
            <value>%{parsedVersion.majorVersion}.%{parsedVersion.minorVersion}.%{parsedVersion.incrementalVersion}.%{buildNumber}</value>
          </replacement></replacements></configuration></plugin>
          <plugin><configuration><instructions><Require-Bundle>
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

  it('takes a snapshot version for its release', () => {
    const result = checkDiagnostics(`
      //- src/main/resources/META-INF/extension.xml
      <extension id="app" version="%{project.version}" .../>
      //- pom.xml
      <project><version>1.2-SNAPSHOT</version></project>`);
    assert.deepEqual(versionsOf(result), ['app 1.2']);
  });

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
