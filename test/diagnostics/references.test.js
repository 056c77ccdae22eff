import { checkDiagnostics } from '../support/checks.js';

describe('resource bundles', () => {
  it('have their keys checked, but not macros, build properties or unsure uses', () =>
    checkDiagnostics(`
      //- src/main/resources/META-INF/extension.xml
      <extension id="a" rsbundle-class="acme.Res" ...>
        <owner rskey="OWNR"/>
                      ^^^^ missing-resource-key: Did you mean "OWNER"?
        <hooks><feature-hook>
          <description>%{OWNER} %{menu.title} %{built.by} %{project.version} %{ide.home}</description>
                                  ^^^^^^^^^^ missing-resource-key: Add it
          <iconpath>%{OracleIcons.DUKE} %{RaptorPackagedLabel.TITLE}</iconpath>
        </feature-hook>
        <libraries xmlns="urn:vendor" name="%{LIBRARY}"><path>%{groovy.home}/lib</path></libraries>
                                              ^^^^^^^ missing-resource-key
        </hooks>
      </extension>
      //- src/main/resources/acme/Res.properties
      OWNER = Acme
      //- pom.xml
      <project><properties><built.by>us</built.by></properties></project>`));

  it('have unknown keys if they are a class, or only translations', () =>
    checkDiagnostics(`
      //- a/src/META-INF/extension.xml
      <extension id="a" rsbundle-class="a.Res" ...><owner rskey="ANY"/></extension>
      //- a/src/a/Res.java
      //- b/src/META-INF/extension.xml
      <extension id="b" rsbundle-class="b.Res" ...><owner rskey="ANY"/></extension>
      //- b/src/b/Res_en.properties
      //- c/src/META-INF/extension.xml
      <extension id="c" rsbundle-class="c.Res" ...><owner rskey="IN_CLASS"/></extension>
      //- c/src/c/Res.properties
      //- c/src/c/Res.java
      class Res extends java.util.ListResourceBundle { Object[][] all = {{"IN_CLASS", "x"}}; }`));

  it('may lack what a build file that we do not have could define', () =>
    checkDiagnostics(`
      //- extension.xml
      <extension id="a" rsbundle-class="p.Res" ...><owner>%{company}</owner></extension>
      //- pom.xml
      <project><parent><artifactId>corporate</artifactId></parent></project>
      //- src/main/resources/p/Res.properties`));

  it('are unreadable for Java with a malformed escape', () =>
    checkDiagnostics(`
      //- src/META-INF/extension.xml
      <extension id="a" rsbundle-class="p.Res" .../>
      //- src/p/Res.properties
      FINE = \\u00e9 \\\\users
      HOME = C:\\users
               ^^ unreadable-source: four hexadecimal`));

  it('give one diagnostic when they are missing, whatever uses them', () =>
    checkDiagnostics(`
      //- a/src/META-INF/extension.xml
      <extension id="a" rsbundle-class="acme.old.Res" ...><owner rskey="A">%{B}</owner></extension>
                                        ^^^^^^^^^^^^ missing-resource-bundle: Did you mean "acme.Res"?
      //- a/src/acme/Res.properties
      //- b/src/META-INF/extension.xml
      <extension id="b" ...><owner rskey="A">%{perhaps.built}</owner></extension>
                                          ^ missing-resource-key: rsbundle-class`));
});

describe('classes', () => {
  it('are found in any language, nested, compiled, generated or in a library', () =>
    checkDiagnostics(`
      //- app/extension.xml
      <extension id="a" ...><hooks><jdeveloper-hook xmlns="JDEV"><addins>
        <addin>acme.Plain$Inner</addin><addin>acme.Second</addin><addin>acme.Script</addin><addin>acme.Xt</addin>
        <addin>acme.kotlin.Flat</addin><addin>acme.Generated</addin><addin>acme.Compiled$1</addin>
        <addin>acme.lib.Packed</addin><addin>acme.core.Sibling</addin><addin>org.other.NotOurs</addin>
        <addin>acme.Plain$Gone</addin>
               ^^^^^^^^^^^^^^^ missing-class
        <addin>acme.plain</addin>
               ^^^^^^^^^^ missing-class: Did you mean "acme.Plain"?
        <addin>acme.Commented</addin>
               ^^^^^^^^^^^^^^ missing-class
      </addins></jdeveloper-hook>
      <vendor xmlns="urn:v" implClass="acme.Renamed"/></hooks></extension>
                                       ^^^^^^^^^^^^ missing-class
      //- app/.gitignore
      target/
      *.jar
      //- app/src/main/java/acme/Plain.java
      package acme;
      // class Commented
      public class Plain { static class Inner {} }
      class Second {}
      //- app/src/main/groovy/acme/Script.groovy
      //- app/src/main/java/acme/Xt.xtend
      //- app/src/main/kotlin/Things.kt
      package acme.kotlin
      object Flat
      //- app/target/generated-sources/apt/acme/Generated.java
      //- app/target/classes/acme/Compiled$1.class
      //- app/lib/x.jar!/acme/lib/Packed.class
      //- core/src/acme/core/Sibling.java`));

  it('below a package of the IDE are not ours just because we put a class there', () =>
    checkDiagnostics(`
      //- src/META-INF/extension.xml
      <extension id="a" ...><hooks><v xmlns="urn:v" class="oracle.dbtools.raptor.navigator.Node"/></hooks></extension>
      //- src/oracle/dbtools/raptor/Bridge.java`));

  it('may be in a package of the same vendor that we cannot see into', () =>
    checkDiagnostics(`
      //- jsr198.json
      { "assumeProvided": ["com.acme.core"] }
      //- a/src/META-INF/extension.xml
      <extension id="a" ...><dependencies><import>com.acme.core</import></dependencies>
        <hooks><v xmlns="urn:v" class="com.acme.core.Unseen" otherClass="com.acme.Gone"/></hooks>
                                                                         ^^^^^^^^^^^^^ missing-class
      </extension>
      //- a/src/com/acme/Main.java
      //- b/extension.xml
      <extension id="b" ...><hooks><v xmlns="urn:v" class="org.b.embedded.Unseen"/></hooks></extension>
      //- b/pom.xml
      <project><dependencies><dependency><groupId>org.b</groupId></dependency></dependencies></project>
      //- b/src/main/java/org/b/Main.java`));

  it('of a dependency that is misspelt cause no second diagnostic', () =>
    checkDiagnostics(`
      //- base/extension.xml
      <extension id="base" .../>
      //- base/src/base/Addin.java
      //- app/extension.xml
      <extension id="app" ...><dependencies><import>bsae</import></dependencies>
                                                    ^^^^ unsatisfied-dependency
        <hooks><jdeveloper-hook xmlns="JDEV"><addins><addin>base.Addin</addin></addins></jdeveloper-hook></hooks>
      </extension>`));

  it('of another extension need a chain of dependencies to it', () =>
    checkDiagnostics(`
      //- base.jar!/META-INF/extension.xml
      <extension id="base" .../>
      //- base.jar!/base/Addin.class
      //- middle/extension.xml
      <extension id="middle" ...><dependencies><import>base</import></dependencies></extension>
      //- near/extension.xml
      <extension id="near" ...><dependencies><import>middle</import></dependencies>
        <hooks><jdeveloper-hook xmlns="JDEV"><addins><addin>base.Addin</addin></addins></jdeveloper-hook></hooks>
      </extension>
      //- far/extension.xml
      <extension id="far" ...>
        <hooks><jdeveloper-hook xmlns="JDEV"><addins><addin>base.Addin</addin></addins></jdeveloper-hook></hooks>
                                                            ^^^^^^^^^^ undeclared-dependency: "base"
      </extension>`));

  it('and other references are not checked in a jar', () =>
    checkDiagnostics(`
      //- a.jar!/META-INF/extension.xml
      <extension id="a" rsbundle-class="a.Gone" ...><hooks><menu-hooks/></hooks></extension>
      //- a.jar!/a/Here.class`));
});

describe('resources', () => {
  it('are checked in every form, with their letter case', () =>
    checkDiagnostics(`
      //- src/META-INF/extension.xml
      <extension id="a" rsbundle-class="acme.Res" ...><hooks>
        <feature-hook>
          <iconpath>res:/acme/Run.png</iconpath>
                        ^^^^^^^^^^^^^ missing-resource: Did you mean "/acme/run.png"?
          <iconpath>res:%{GONE}</iconpath>
                        ^^^^^^^ missing-resource: "/acme/gone.png"
          <iconpath>res:%{ICON}</iconpath><iconpath>res:run.png</iconpath><iconpath>res:/oracle/ide/any.png</iconpath>
        </feature-hook>
        <sqldev-reports-hook xmlns="http://xmlns.oracle.com/sqldeveloper/sqldev-reports">
          <report package="/acme/reports"/><report package="acme.reports"/><report package="acme.report"/>
                                                                                            ^^^^^^^^^^^ missing-resource: "acme.reports"
        </sqldev-reports-hook>
      </hooks></extension>
      //- src/acme/Res.properties
      ICON = /acme/run.png
      GONE = /acme/gone.png
      //- src/acme/run.png
      //- src/acme/reports/all.xml`));
});

describe('global names', () => {
  it('are reported only as likely slips while no platform is set', () =>
    checkDiagnostics(`
      //- src/META-INF/extension.xml
      <extension id="a" ...><trigger-hooks xmlns="IDE">
        <rules>
          <rule id="is-table(s)" type="context-has-nodes"/>
                                       ^^^^^^^^^^^^^^^^^ unknown-rule: rule type
          <composite-rule id="both"><and><rule-reference id="is-table(s)"/><rule-reference id="of-the-ide"/></and></composite-rule>
        </rules>
        <triggers>
          <actions xmlns="JDEV"><action id="export1"/></actions>
          <controllers><controller class="x.C">
                                   <update-rules rule="Both">
                                                       ^^^^ unknown-rule: Did you mean "both"?
            <action id="export2"/><action id="export3"/><action id="Ide.DELETE"/>
                                              ^^^^^^^ unknown-action: "export1"
          </update-rules></controller></controllers>
          <setting-ui-hook/><unheard-of-hook/>
           ^^^^^^^^^^^^^^^ unknown-hook: "settings-ui-hook"
          <gallery xmlns="http://xmlns.oracle.com/jdeveloper/1013/extensions"/>
           ^^^^^^^ unknown-hook: 1013/extension"?
        </triggers>
      </trigger-hooks></extension>
      //- src/acme/Addin.java
      class Addin { int id = Ide.findOrCreateCmdID("export2"); }`));

  it('are duplicates only among extensions that load', () =>
    checkDiagnostics(`
      //- a/extension.xml
      <extension id="a" ...><dependencies><import>b</import></dependencies>
        <feature-category xmlns="IDE" id="tools"/>
                                          ^^^^^ duplicate-id: by "b"
      </extension>
      //- b/extension.xml
      <extension id="b" ...><feature-category xmlns="IDE" id="tools"/>
        <trigger-hooks xmlns="IDE"><rules><composite-rule id="r"/>
                                                        <composite-rule id="r"/></rules></trigger-hooks>
                                                                            ^ duplicate-id: in this manifest
      </extension>
      //- old/extension.xml
      <extension id="b" version="0.1" ...><feature-category xmlns="IDE" id="tools"/></extension>
                     ^ superseded-extension`));
});

describe('bundle.xml', () => {
  it('must match its project, and have what it requires', () =>
    checkDiagnostics(`
      //- a/extension.xml
      <extension id="a" version="2.0" .../>
      //- a/bundle.xml
      <update-bundle xmlns="UPDATE"><update id="copied"><name>N</name><version>2</version><requirements>
                                                ^^^^^^ update-mismatch: "a"
        <requires-extension id="oracle.sqldeveloper" minVersion="#MIN#"/><requires-extension id="gone"/>
                                                                                                 ^^^^ unsatisfied-dependency
        <requires-extension id="b" minVersion="5"/>
                                               ^ dependency-version
      </requirements></update></update-bundle>
      //- a/classes/META-INF/bundle.xml
      <update-bundle xmlns="UPDATE"><update id="a"><name>N</name><version>0.1</version></update></update-bundle>
      //- b/src/META-INF/extension.xml
      <extension id="b" version="1.1.#BUILD#" .../>
      //- b/build/bundle.xml
      <update-bundle xmlns="UPDATE"><update id="b"><name>N</name><version>1.1.7</version></update></update-bundle>
      //- release/bundle.xml
      <update-bundle xmlns="UPDATE"><update id="b"><name>N</name><version>1.0</version></update></update-bundle>
                                                                          ^^^ update-mismatch`));
});
