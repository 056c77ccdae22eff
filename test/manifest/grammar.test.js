import assert from 'node:assert/strict';
import { checkDiagnostics, dependenciesOf, statusesOf } from '../support/checks.js';

describe('the grammar of a manifest', () => {
  it('accepts what shipped manifests do', () => {
    const result = checkDiagnostics(`
      //- app/Extension.XML
      <e:extension xmlns:e="JSR" xmlns:s="urn:s" s:note="x" id=" App_1 " version="12.2.1.6.42.220506.0654" esdk-version="1.0">
        <e:hooks><vendor-hook xmlns="urn:vendor"><import/><section/></vendor-hook></e:hooks>
        <e:dependencies><e:import>
          lib
        </e:import></e:dependencies>
        <e:name>A</e:name><e:name>B</e:name>
        <e:dependencies><e:import>oracle.ide</e:import></e:dependencies>
        <feature-member xmlns="IDE" id="x"/><other xmlns="urn:other"/>
      </e:extension>
      //- lib/extension.xml
      <extension id="lib" .../>`);
    assert.deepEqual(dependenciesOf(result, 'App_1'), ['lib resolved', 'oracle.ide assumed']);
  });

  it('leaves the extension.xml of other products alone, even when it is broken', () => {
    const result = checkDiagnostics(`
      //- shop/extension.xml
      <extension type="module"><name>A & B</name></extension>
      //- blog/extension.xml
      <?xml version="1.0" encoding="unheard-of"?><plugin/>
      //- empty/extension.xml
      //- other/bundle.xml
      <bundle><broken></bundle>`);
    assert.deepEqual(result.extensions, []);
  });

  it('gives one diagnostic for each mistake', () =>
    checkDiagnostics(`
      //- extension.xml
      <extension xmlns="JSR" id="a" verison="1" esdk-version="3.0">
                                    ^^^^^^^ missing-attribute: "version" for "verison"
                                                              ^^^ invalid-value: "1.0" or "2.0"
        <Name>A</Name>
         ^^^^ unknown-element: Did you mean "name"?
        <dependencies>
          <import/>
           ^^^^^^ invalid-value: is empty
          <import>two words</import>
                  ^^^^^^^^^ invalid-id
          <import minVersion="2" maxVersion="1">oracle.a</import>
                              ^ invalid-value: No version
          <import maxVersion="1.x">oracle.b</import>
                              ^^^ invalid-version
          <import version="1" match="false">oracle.c</import>
                  ^^^^^^^ legacy-import-version
        </dependencies>
        <classpath>lib/a.jar</classpath>
         ^^^^^^^^^ misplaced-element: <classpaths>
        <platform-info><toolkit>awt</toolkit></platform-info>
                                ^^^ invalid-value
        <hooks xsi:type="t"><import>gone</import></hooks>
               ^^^^^^^^ unbound-prefix
                             ^^^^^^ misplaced-element: <dependencies>
      </extension>`));

  it('reports a namespace that is inherited by mistake once, and still reads what is inside', () =>
    checkDiagnostics(`
      //- extension.xml
      <extension id="a" ...>
        <trigger-hooks xmlns="IDE"><triggers>
          <actions><action id="run"/></actions>
           ^^^^^^^ wrong-namespace: jdeveloper/1013/extension
          <context-menu-hook><menu>
            <section id="s"><item action-ref="run"/></section>
             ^^^^^^^ wrong-namespace: jcp.org
          </menu></context-menu-hook>
          <editors xmlns="urn:another-vendor"/>
        </triggers></trigger-hooks>
      </extension>`));

  it('says which namespace trigger-hooks needs', () =>
    checkDiagnostics(`
      //- extension.xml
      <extension id="a" ...>
        <trigger-hooks><triggers><controllers/></triggers></trigger-hooks>
         ^^^^^^^^^^^^^ unknown-element: xmlns.oracle.com/ide/extension
      </extension>`));

  it('accepts a known name in a namespace where an extension declares it', () =>
    checkDiagnostics(`
      //- extension.xml
      <extension id="a" ...><hooks>
        <hook-handler-hook><hook-handler namespace="JSR" tag-name="editors" handler-class="x.H"/></hook-handler-hook>
        <editors/>
      </hooks></extension>`));

  it('tells a dependant the true cause when the root or its id is misspelt', () =>
    checkDiagnostics(`
      //- a/extension.xml
      <extension xmlns="JSR" ID="a" version="1" esdk-version="1.0"><name/></extension>
                             ^^ missing-attribute
      //- b/extension.xml
      <Extension xmlns="JSR" id="b" version="1" esdk-version="1.0"/>
       ^^^^^^^^^ unknown-element: must be <extension>
      //- c/extension.xml
      <extension id="c" ...><dependencies><import>a</import><import>b</import></dependencies>
                                                  ^ dependency-not-loaded: id is missing or invalid
                                                                    ^ dependency-not-loaded: root element
        <hooks><dependencies><import>idle</import></dependencies></hooks>
                ^^^^^^^^^^^^ misplaced-element
      </extension>`));

  it('holds an extension without a usable id invalid', () => {
    const result = checkDiagnostics(`
      //- a/extension.xml
      <extension xmlns="JSR" version="1" esdk-version="1.0"><name/></extension>
       ^^^^^^^^^ missing-attribute: "id"
      //- b.jar!/META-INF/extension.xml
      <extension id="@@id@@" version="%{v}" .../>
                     ^^^^^^ invalid-id: still the placeholder
                                      ^^^^ invalid-version: still the placeholder`);
    assert.deepEqual(statusesOf(result), [' invalid', '@@id@@ invalid']);
  });

  it('silences only the named codes, and only on the next element', () =>
    checkDiagnostics(`
      //- extension.xml
      <extension id="a" ...><dependencies>
        <!-- jsr198-ignore unknown-attribute, unsatisfied-dependency -->
        <!-- It comes with the installer. -->
        <import note="x">first</import>
        <import>second</import>
                ^^^^^^ unsatisfied-dependency
        <!-- jsr198-ignore missing-class -->
        <import>third</import>
                ^^^^^ unsatisfied-dependency
      </dependencies></extension>`));
});
