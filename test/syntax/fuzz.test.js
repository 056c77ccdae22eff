// Mutates sound files. Whatever comes of it: no throw, no hang, and every range inside its file.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { ZipArchive } from '../../server/src/host/zip.js';
import { RenameRefusal } from '../../server/src/features/rename/index.js';
import { check } from '../../server/src/index.js';
import { loadsOfClassFile } from '../../server/src/java/bytecode-loads.js';
import { TextFile } from '../../server/src/syntax/text-file.js';
import { parseXml } from '../../server/src/syntax/xml.js';
import { LiveWorkspace } from '../support/checks.js';
import { classFile, IDE_WITH_CLASSES } from '../support/classes.js';
import { folderWith, jar, write } from '../support/disk.js';
import { filesOf, manifest } from '../support/fixture.js';
import { uriOf } from '../support/memory.js';
import { assertProperty } from '../support/properties.js';

const SOUND = filesOf(`
  //- a/src/META-INF/extension.xml
  <?xml version="1.0" encoding="UTF-8"?>
  <!DOCTYPE extension [<!ENTITY lib "b">]>
  <extension id="@@id@@" version="#V#" rsbundle-class="p.Res" ...>
    <owner rskey="K"><![CDATA[%{K}]]></owner>
    <dependencies><!-- jsr198-ignore missing-class --><import minVersion="1" version="2">&lib;</import></dependencies>
    <classpath>x</classpath>
    <trigger-hooks xmlns="IDE"><rules><rule id="r" type="context-has-node"/></rules><triggers>
      <actions xmlns="JDEV"><action id="run"><command-class>p.Run</command-class></action></actions>
      <context-menu-hook rule="r"><menu><section id="s"><item action-ref="run">res:%{ICON}</item></section></menu></context-menu-hook>
      <node-recognizers-hook><url-recognizer><file-content-patterns><pattern>a+</pattern><node-type>T</node-type></file-content-patterns></url-recognizer></node-recognizers-hook>
    </triggers></trigger-hooks>
  </extension>
  //- a/src/p/Res.properties
  K = a\\u00e9 \\
    b
  ICON: /p/x.png
  //- a/build.properties
  id=a
  //- a/build.xml
  <project name="p"><import file="build.xml"/><property file="build.properties"/><property name="osgi.required.bundles" value="%{id},b"/></project>
  //- a/bundle.xml
  <update-bundle xmlns="UPDATE"><update id="a"><version>1</version><requirements><requires-extension id="b" minVersion="9"/></requirements></update></update-bundle>
  //- b/extension.xml
  <extension id="b" version="%{project.version}" .../>
  //- b/pom.xml
  <project><version>1.0</version><build><Require-Bundle>c;bundle-version="[2,3)", <!-- x --> gone</Require-Bundle></build></project>
  //- c/extension.xml
  <extension id="c" ...><hooks><hook-handler-hook><hook-handler namespace="urn:h" tag-name="h" handler-class="c.Main" schema-location="hook.xsd"/></hook-handler-hook><h xmlns="urn:h" a=""><h/></h></hooks></extension>
  //- c/MANIFEST.MF
  Bundle-SymbolicName: c;singleton:=true
  Require-Bundle: b;bundle-version="[1,2)";resolu
   tion:=optional,gone
  //- c/src/c/Main.java
  package c; import static p.Run.*; import p.Run as R; /* c */ class Main<T> extends Run { char c = '"'; String s = """
    \\"""" + (Run) new p.Run().x(Run::y); }
  //- c/hook.xsd
  <schema xmlns="http://www.w3.org/2001/XMLSchema"><include schemaLocation="hook.xsd"/><element name="h" type="t"/><complexType name="t"><complexContent><extension base="t"><choice><element ref="h"/></choice><attribute name="a" use="required"/></extension></complexContent></complexType></schema>
  //- updates.xml
  <updates xmlns="http://xmlns.oracle.com/jdeveloper/updatecenter"><update id="a"><name>A</name><version>1</version></update></updates>
  //- jsr198.json
  { "disabled": ["x@^1"], "exclude": ["{y,z}/**"], "assumeProvided": ["o.*"], "severity": { "xml-syntax": "hint" }, /* c */ }`);

const TOKENS = [
  ...'<>/&;"\'=:,\\ \t\n\r{}[]()#@!?*.-0\0é😀',
  '${',
  '<!--',
  '-->',
  '<![CDATA[',
  ']]>',
  '</',
  '/>',
  '\n ',
  '\\u',
  '&#x',
  '\uFEFF',
  '\uD800',
];
const mutation = fc.record({
  at: fc.nat(2000),
  remove: fc.constantFrom(0, 0, 1, 3, 20, 2000),
  insert: fc.constantFrom('', ...TOKENS),
});
const mutate = (text, { at, remove, insert }) =>
  text.slice(0, at % (text.length + 1)) + insert + text.slice((at % (text.length + 1)) + remove);

/** Every location, wherever it is in a result. */
function assertInsideFiles(value, file, seen = new Set()) {
  if (typeof value !== 'object' || value === null || seen.has(value)) return;
  seen.add(value);
  const own = value.file ?? file;
  if (own && 'start' in value && 'end' in value) {
    assert.ok(
      0 <= value.start && value.start <= value.end && value.end <= own.text.length,
      `${value.start}-${value.end} in ${own.uri}`,
    );
  }
  for (const inner of Object.values(value)) assertInsideFiles(inner, own, seen);
}

describe('fuzzing', () => {
  for (const [path, sound] of Object.entries(SOUND)) {
    it(`breaks nothing through ${path}`, () =>
      assertProperty(
        fc.property(
          fc.array(mutation, { minLength: 1, maxLength: 4 }),
          fc.boolean(),
          (mutations, isTyped) => {
            const live = new LiveWorkspace(SOUND);
            const [text, uri] = [mutations.reduce(mutate, sound), uriOf(path)];
            live.settle();
            if (isTyped) live.type(path, text);
            else live.save(path, text);
            const { analysis, workspace } = live;
            const diagnostics = workspace.diagnostics.all();
            const everywhere = { start: { line: 0, character: 0 }, end: { line: 1e6, character: 0 } };
            const position =
              workspace.model.files.text(uri).positionAt?.(mutations.at(-1).at % (text.length + 1)) ??
              everywhere.start;
            assertInsideFiles([
              diagnostics,
              analysis.fixes(uri, everywhere),
              analysis.outline(uri),
              analysis.inlayHints(uri),
              analysis.nodeType(uri, true),
            ]);
            assertInsideFiles(
              ['hover', 'completion', 'definitions', 'references'].map((feature) =>
                analysis[feature](uri, position, true),
              ),
            );
            try {
              assertInsideFiles(analysis.rename(uri, position, 'renamed'));
            } catch (error) {
              if (!(error instanceof RenameRefusal)) throw error;
            }
          },
        ),
        60,
      ));
  }

  it('agrees with saxes on what is well-formed', () => {
    const plain =
      '<?xml version="1.0"?>\n<!-- a-b -->\n<r a="1" b="x y">\n<e c="">&amp; t</e><e/><!---->\n</r>\n';
    const more = fc.record({
      at: fc.nat(200),
      remove: fc.nat(2),
      insert: fc.constantFrom(' a="2"', '<e/>', '--', '\x01', '\uFFFE', '&a;'),
    });
    return assertProperty(
      fc.property(fc.array(fc.oneof(mutation, more), { minLength: 1, maxLength: 2 }), (mutations) => {
        const text = mutations.reduce(mutate, plain);
        // Prefixes are checked apart, a byte-order mark is gone by now, and saxes misreads half a surrogate pair.
        fc.pre(!/[:\uFEFF]/.test(text) && text.isWellFormed());
        let isWellFormed = true;
        try {
          new SaxesParser().write(text).close();
        } catch {
          isWellFormed = false;
        }
        assert.equal(parseXml(new TextFile('', text)).fault === undefined, isWellFormed);
      }),
      5000,
    );
  });

  const damageTo = (sound) =>
    fc
      .tuple(
        fc.array(fc.tuple(fc.nat(sound.length - 1), fc.constantFrom(0, 1, 7, 0x7f, 0xff)), {
          minLength: 1,
          maxLength: 6,
        }),
        fc.option(fc.nat(sound.length), { nil: sound.length, freq: 2 }),
      )
      .map(([changes, length]) => {
        const bytes = Buffer.from(sound);
        for (const [at, value] of changes) bytes[at] = value;
        return bytes.subarray(0, length);
      });
  const MAIN = classFile('com.acme.Main', { superclass: 'oracle.ide.Ide', calls: ['a.B', '[La.C;'] });

  it('reports on a project, however its sources are damaged', () => {
    const source = Buffer.from(`package a; import oracle.javatools.*; import static oracle.javatools.Hash.*;
      class A<T extends Hash> extends B.C { static final boolean X = B.Y, Z = !X; enum E { ONE { } }
        void f(T t, Hash... all) { if (X && SIZE > 1) t.m((Hash) all[0], () -> new Lock() { }, "\\u0041"); } }
      class B extends A.E { static final boolean Y = A.X; /* c */ }`);
    assertProperty(
      fc.property(
        damageTo(source),
        fc.constantFrom('java', 'java', 'kt', 'groovy', 'xtend'),
        (bytes, suffix) => {
          const { diagnostics } = new LiveWorkspace({
            ...IDE_WITH_CLASSES,
            'app/src/META-INF/extension.xml': manifest('app'),
            'app/src/META-INF/MANIFEST.MF': 'Bundle-SymbolicName: app\nRequire-Bundle: oracle.ide\n',
            [`app/src/a/A.${suffix}`]: bytes,
          }).report();
          for (const { code } of diagnostics) assert.match(code, /^class-not-/);
        },
      ),
      150,
    );
  });

  it('gets names or a named cause out of any damaged class file', () =>
    assertProperty(
      fc.property(damageTo(MAIN), (bytes) => {
        try {
          assert.ok(loadsOfClassFile(bytes).loads.every(({ className }) => className.length < bytes.length));
        } catch (error) {
          assert.match(error.message, /^it is (?:not )?a class file/);
        }
      }),
      2000,
    ));

  it('reports on a release, whichever of its archives is damaged', () => {
    const stored = { level: 0 };
    const library = jar({ 'a/B.class': classFile('a.B') }, stored);
    const extension = jar(
      {
        'META-INF/extension.xml': manifest('com.acme'),
        'META-INF/MANIFEST.MF': 'Bundle-SymbolicName: com.acme\nBundle-ClassPath: .,b.jar\n',
        'com/acme/Main.class': MAIN,
        'b.jar': library,
      },
      stored,
    );
    const release = (inner) => jar({ 'META-INF/bundle.xml': SOUND['a/bundle.xml'], 'a.jar': inner });
    const root = folderWith(IDE_WITH_CLASSES);
    const logger = { warn: () => undefined, error: assert.fail };
    return assertProperty(
      fc.property(fc.oneof(damageTo(extension).map(release), damageTo(release(extension))), (bytes) => {
        write(root, { 'a.zip': bytes });
        const { diagnostics } = check({
          sources: [join(root, 'a.zip')],
          settings: { platforms: [join(root, 'ide')] },
          logger,
        });
        assert.ok(diagnostics.length > 0, 'the release is faulty even when it is whole');
        assert.ok(diagnostics.every(({ uri }) => uri.includes('/a.zip')));
      }),
      200,
    );
  });

  it('gets a named cause, or bytes within the limit, out of any damaged zip', () => {
    const sound = jar({ 'META-INF/MANIFEST.MF': 'Manifest-Version: 1.0\n', 'a.txt': 'a'.repeat(5000) });
    return assertProperty(
      fc.property(damageTo(sound), (bytes) => {
        let lengths;
        try {
          const archive = new ZipArchive(
            (position, length) => bytes.subarray(position, position + length),
            bytes.length,
          );
          lengths = archive.entryNames().map((name) => archive.read(name, 100).length);
        } catch (error) {
          return assert.match(
            error.message,
            /^it (?:is not a complete zip archive|does not contain)| in it /,
          );
        }
        assert.ok(lengths.every((length) => length <= 100));
      }),
      1000,
    );
  });
});
