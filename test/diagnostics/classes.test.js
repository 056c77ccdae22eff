import assert from 'node:assert/strict';
import { toPlainText } from '../../server/src/features/markup.js';
import { antBuild, bundlePlugin, pom } from '../support/builds.js';
import { assertIncludes, checkDiagnostics, codesOf, LiveWorkspace, report } from '../support/checks.js';
import { classesIn, classFile, IDE_WITH_CLASSES } from '../support/classes.js';
import { folderWith, run, runJson, write } from '../support/disk.js';
import { manifest, parseFixture } from '../support/fixture.js';
import { triggers } from '../support/hooks.js';
import { bundleManifest } from '../support/installation.js';
import { pathOf, uriOf } from '../support/memory.js';

const MAIN = 'app/src/com/acme/Main.java';
const HEADERS = 'app/src/META-INF/MANIFEST.MF';
const named = (headers, id = 'app') => `Bundle-SymbolicName: ${id}\n${headers}`;
const APP = {
  ...IDE_WITH_CLASSES,
  'app/src/META-INF/extension.xml': manifest('app'),
  [HEADERS]: named('Require-Bundle: oracle.ide\n'),
};
const inMethod = (code, imports = '') => `package com.acme; ${imports} class Main { void run() { ${code} } }`;
const using = (name) => ({ [MAIN]: inMethod(`new ${name}();`) });
const HASH = 'import oracle.javatools.Hash;';

/** The bundle that each finding asks for, or else its code. */
const verdictOf = ({ diagnostics }) =>
  diagnostics.map(({ code, message }) => (code === 'class-not-visible' ? /"(.*?)"/.exec(message)[1] : code));
const verdictOn = (files) => verdictOf(report({ ...APP, ...files }));

describe('what an extension can see', () => {
  const SIGHTS = {
    'oracle.ide.Ide': [],
    'oracle.ui.Button': [],
    'oracle.ide.Split': [],
    'oracle.boot.Early': [],
    'javax.swing.JButton': [],
    'org.unheard.Of': [],
    'org.driver.Driver': [],
    'oracle.ide.inner.Secret': [],
    'oracle.ide.net.Url': ['idert'],
    'oracle.javatools.Hash': ['tools'],
    'oracle.javatools.Hash.Entry': ['tools'],
    'org.nested.Inner': ['nesting'],
    'org.outer.Outer': ['outside'],
    'org.outer.NotIncluded': [],
    'oracle.xml.jaxp.Factory': [],
    'oracle.ide.Drill.Link': ['drill'],
    'oracle.ide.Drill.Link.Kind': ['drill'],
    'oracle.ide.Drill.Dropped': ['class-not-found'],
    'oracle.ide.Dropped': ['class-not-found'],
    'oracle.ideimpl.Dropped': ['class-not-found'],
    'oracle.jdevimpl.Dropped': ['class-not-found'],
    'oracle.bali.Dropped': ['class-not-found'],
  };
  for (const [name, verdict] of Object.entries(SIGHTS))
    it(`gives [${verdict}] for ${name}`, () => assert.deepEqual(verdictOn(using(name)), verdict));

  it('is the same from a snapshot', () => {
    const projects = Object.keys(SIGHTS).flatMap((name, index) => [
      [`p${index}/src/META-INF/extension.xml`, manifest(`p${index}`)],
      [
        `p${index}/src/META-INF/MANIFEST.MF`,
        named(`Require-Bundle: oracle.ide${index % 2 ? ',outside.copy' : ''}\n`, `p${index}`),
      ],
      [`p${index}/src/Main.java`, inMethod(`new ${name}(); new org.outer.Outer();`)],
    ]);
    const ide = folderWith(IDE_WITH_CLASSES);
    write(ide, { 'ide.json': run(ide, ['snapshot', 'ide']).stdout });
    const root = folderWith(Object.fromEntries(projects));
    const [live, stored] = ['ide', 'ide.json'].map((name) =>
      runJson(root, ['check', '--platform', `${ide}/${name}`]),
    );
    assert.deepEqual(stored.diagnostics, live.diagnostics);
    assert.deepEqual(new Set(verdictOf(live)), new Set(Object.values(SIGHTS).flat()));
  });

  const IN_SIGHT = {
    'a required bundle': { [HEADERS]: named('Require-Bundle: tools\n') },
    'an optional one': { [HEADERS]: named('Require-Bundle: tools;resolution:=optional\n') },
    'an imported package': { [HEADERS]: named('Import-Package: oracle.javatools\n') },
    'a dynamic import': { [HEADERS]: named('Require-Bundle: ui\nDynamicImport-Package: oracle.*\n') },
    'a buddy policy': { [HEADERS]: named('Require-Bundle: ui\nEclipse-BuddyPolicy: global\n') },
    'a source of its own': {
      'app/src/oracle/javatools/Hash.java': 'package oracle.javatools; class Hash {}',
    },
    'a library of its own': {
      [HEADERS]: named('Require-Bundle: ui\nBundle-ClassPath: .,lib/copy.jar\n'),
      ...classesIn('app/lib/copy.jar', 'oracle.javatools.Hash'),
    },
  };
  for (const [way, files] of Object.entries(IN_SIGHT))
    it(`includes what comes through ${way}`, () =>
      assert.deepEqual(verdictOn({ ...using('oracle.javatools.Hash'), ...files }), []));

  it('is left open, and said to be, where a bundle in sight cannot be read', () => {
    const result = report({
      ...APP,
      ...using('oracle.javatools.Hash'),
      [HEADERS]: named('Require-Bundle: big\n'),
      'ide/configuration/bundles.info': 'big,1.0.0,../lib/big.jar,4,false\n',
      'ide/lib/big.jar': 'PK',
    });
    assert.deepEqual(verdictOf(result), []);
    assertIncludes(JSON.stringify(result.unchecked), 'cannot read the jar of big');
  });

  const uncheckedOn = (files) => {
    const result = report({ ...APP, ...files });
    assert.deepEqual(verdictOf(result), []);
    return result.unchecked.map(({ check, reason }) => `${check}: ${reason}`);
  };

  for (const list of ['driver', 'oracle.ide'])
    it(`is left open behind a variable of the launcher, when requiring ${list}`, () =>
      assert.deepEqual(
        uncheckedOn({ ...using('org.driver.Driver'), [HEADERS]: named(`Require-Bundle: ${list}\n`) }),
        ['classes: only the running IDE knows where $jdbc.library$ is'],
      ));

  for (const entry of ['lib/db.jar', 'external:$oracle.fcp.home$/ide/extensions/app/lib/db.jar'])
    it(`is left open while its own library ${entry} is not there`, () =>
      assert.deepEqual(
        uncheckedOn({
          ...using('oracle.javatools.Hash'),
          [HEADERS]: named(`Bundle-ClassPath: .,${entry}\n`),
        }),
        ['classes: the library db.jar was not found'],
      ));

  it('is left open for an attribute that only seems to name a class', () => {
    const withHook = (hook) => ({
      'app/src/META-INF/extension.xml': manifest('app', { body: triggers(hook) }),
    });
    const name = 'oracle.dbtools.jdbc.Driver';
    assert.deepEqual(uncheckedOn(withHook(`<controllers><driver driverClass="${name}"/></controllers>`)), [
      'classes: a hook may load its classes from a library that is not a bundle',
    ]);
    assert.deepEqual(verdictOn(withHook(`<controllers><controller class="${name}"/></controllers>`)), [
      'class-not-found',
    ]);
  });

  it('marks the class, and not what follows it', () => {
    const marked = (name) => {
      const [{ range }] = report({ ...APP, ...using(name) }).diagnostics;
      return using(name)[MAIN].slice(range.start.character, range.end.character);
    };
    assert.equal(marked('oracle.javatools.Hash.Entry'), 'oracle.javatools.Hash');
    assert.equal(marked('oracle.ide.Drill.Dropped.Kind'), 'oracle.ide.Drill.Dropped');
  });

  it('is left open where bnd works out the imports', () => {
    const withImports = (imports) =>
      verdictOf(
        report({
          ...IDE_WITH_CLASSES,
          'app/src/main/resources/META-INF/extension.xml': manifest('app'),
          'app/pom.xml': pom(
            bundlePlugin(`<Require-Bundle>ui</Require-Bundle>${imports}`),
            '<packaging>bundle</packaging>',
          ),
          'app/src/main/java/Main.java': inMethod('new oracle.javatools.Hash();'),
        }),
      );
    assert.deepEqual([withImports(''), withImports('<Import-Package>!*</Import-Package>')], [[], ['tools']]);
  });

  it('covers the extensions of the workspace, without a platform too', () =>
    checkDiagnostics(`
      //- lib/src/META-INF/extension.xml
      <extension id="lib" .../>
      //- lib/src/META-INF/MANIFEST.MF
      Export-Package: com.lib
      //- lib/src/com/lib/Util.java
      package com.lib; public class Util {}
      //- app/src/META-INF/extension.xml
      <extension id="app" .../>
      //- app/src/META-INF/MANIFEST.MF
      Bundle-SymbolicName: app
      Require-Bundle: oracle.ide
      //- app/src/Main.java
      import com.lib.Util;
             ^^^^^^^^^^^^ class-not-visible: "lib"
      class Main extends Util {}`));

  it('is not reported beside undeclared-dependency', () => {
    const hook =
      '<hooks><jdeveloper-hook xmlns="JDEV"><addins><addin>com.lib.Util</addin></addins></jdeveloper-hook></hooks>';
    const files = {
      'lib/src/META-INF/extension.xml': manifest('lib'),
      'lib/src/META-INF/MANIFEST.MF': 'Export-Package: com.lib\n',
      'lib/src/com/lib/Util.java': 'package com.lib; public class Util {}',
      'app/src/META-INF/extension.xml': manifest('app', { body: hook }),
    };
    assert.deepEqual(verdictOn({ ...files, ...using('com.lib.Util') }), ['undeclared-dependency']);
  });

  it('names the one release that lacks a class', () => {
    const older = Object.entries(IDE_WITH_CLASSES).map(([path, content]) => [
      path.replace(/^ide/, 'old'),
      content,
    ]);
    const { diagnostics } = report({
      ...Object.fromEntries(older),
      ...APP,
      ...using('oracle.ide.Dropped'),
      ...classesIn('old/lib/oracle.ide.jar', 'oracle.ide.Dropped'),
      'old/sqldeveloper/bin/version.properties': 'PRODUCT=SQL Developer\nVER_FULL=17.3\n',
      'jsr198.json': '{ "platforms": ["old", "ide"] }',
    });
    assert.deepEqual(codesOf({ diagnostics }), ['class-not-found']);
    assert.match(diagnostics[0].message, /oracle\.ide\.Dropped does not exist on SQL Developer 24\.3\.1\./);
  });
});

describe('a use of a class', () => {
  const LOADING = [
    'new Hash();',
    'Hash.of(1);',
    'f(Hash.shared);',
    'f(Hash::of);',
    'f(o instanceof Hash);',
    'f((Hash) o);',
    'Hash h = g(); h.update();',
    'class Sub extends Hash {}',
    'Hash.INSTANCE.m();',
    'A<B<C, D<E>>> all = new A<B<?>>(a << b >> c, a < b >> c); new Hash();',
    'Hash to = with(uses); to.update();',
    'Hash\n  .of(1);',
    '\\u0048ash.of(1);',
    'f(Hash[].class);',
    'Hash[] all = g(); all[0].update();',
    'try (Hash h = g()) {}',
    'Hash h = () -> {};',
    'if (!Hash.TRACING) new Hash();',
    'try { new Hash(); } catch (Exception e) {}',
    '{ String Hash; } Hash.of(1);',
  ];
  const IDLE = [
    '',
    'f(Hash.SIZE);',
    'f(Hash.defaultSize);',
    'f((Hash.SIZE) + 1);',
    'f(Hash.class == null ? 1 : 2); }}}',
    'Object object = f(object != null ? object : Hash.SIZE);',
    'String Hash = g(); Hash.trim();',
    'class Hash {} new Hash();',
    'class Own<Hash> { Object o = (Hash) g(); }',
    'Hash h = g(); f((Hash) h, h.hashCode());',
    'Hash out = g(); new java.io.PrintWriter(w) { { out.flush(); } };',
    'if (Hash.TRACING) new Hash();',
    'if (Hash.SIZE > 8) new Hash();',
    'assert Hash.of(1);',
    'try { new Hash(); } catch (NoClassDefFoundError e) {}',
    'try { new Hash(); } catch (Exception | LinkageError e) {}',
    'try { f(); } catch (Hash e) { e.print(); }',
    'Hash h = null;',
    '@Hash int i;',
    'class Sub extends Base<Hash> {}',
    '// new Hash()\n',
    '/* new Hash() */',
    'f("\\" new Hash()");',
    `f('"', "new Hash()");`,
    'f("""\n " new Hash()\n""");',
  ];
  for (const code of [...LOADING, ...IDLE])
    it(`is ${LOADING.includes(code) ? '' : 'not '}seen in ${JSON.stringify(code)}`, () =>
      assert.deepEqual(verdictOn({ [MAIN]: inMethod(code, HASH) }), LOADING.includes(code) ? ['tools'] : []));

  const SOURCES = {
    'Star.java': inMethod('new Hash();', 'import java.util.*; import oracle.javatools.*;'),
    'Static.java': inMethod('of(1);', 'import static oracle.javatools.Hash.of;'),
    'A.groovy': 'import oracle.javatools.Hash as H\ndef h = new H()\n',
    'A.xtend': 'import oracle.javatools.Hash\nclass A { val h = new Hash }\n',
    'A.kt': 'import oracle.javatools.Hash\nfun f() = Hash()\n',
  };
  for (const [name, text] of Object.entries(SOURCES))
    it(`is seen in ${name}`, () =>
      assert.deepEqual(verdictOn({ [`app/src/com/acme/${name}`]: text }), ['tools']));

  const QUOTED = {
    'A.kt': [
      '/* /* */ Hash() */',
      'val s = """\\""" + "Hash()"',
      'val s = "${f("Hash()")}"',
      'val n = Hash.defaultSize',
    ],
    'A.groovy': [
      'def r = /new Hash()/',
      'def r = $/ new Hash() /$',
      "def s = '''\\''' new Hash()'''",
      'def s = "${f("new Hash()")}"',
    ],
    'A.xtend': ['val s = "\nnew Hash\n"', "val s = '''«f(\"'''\")» new Hash'''"],
  };
  for (const [name, texts] of Object.entries(QUOTED))
    for (const text of texts)
      it(`is not seen in ${JSON.stringify(text)} of ${name}, but right after it`, () => {
        const verdictWith = (more) =>
          verdictOn({ [`app/src/${name}`]: `import oracle.javatools.Hash\n${text}\n${more}` });
        assert.deepEqual([verdictWith(''), verdictWith('Hash.of(1)')], [[], ['tools']]);
      });

  it('is seen after a Shift-JIS character that ends like a backslash', () => {
    const source = Buffer.from(inMethod('f("\x95\\"); new Hash();', HASH), 'latin1');
    assert.deepEqual(verdictOn({ [MAIN]: source }), ['tools']);
  });

  it('is marked where it is written, after a Unicode escape too', () => {
    const source = inMethod('f("\\u00e4"); new oracle.javatools.H\\u0061sh();');
    const [{ range }] = report({ ...APP, [MAIN]: source }).diagnostics;
    assert.equal(source.slice(range.start.character, range.end.character), 'oracle.javatools.H\\u0061sh');
  });

  it('is not of an imported class that an inherited one hides', () => {
    const extending = (nested) =>
      verdictOn({
        [MAIN]: `${HASH} class Main extends oracle.ide.Addin { Object o = new Hash(); }`,
        'ide/lib/oracle.ide.jar!/oracle/ide/Addin.class': classFile('oracle.ide.Addin', { nested }),
      });
    assert.deepEqual([extending(['Hash']), extending([])], [[], ['tools']]);
  });

  it('is told from a package by looking it up', () => {
    const library = classesIn('ide/lib/tools.jar', 'oracle.javatools.lower', 'oracle.javatools.Odd$Name');
    for (const name of ['lower', 'Odd$Name'])
      assert.deepEqual(verdictOn({ ...library, [MAIN]: inMethod(`oracle.javatools.${name}.call();`) }), [
        'tools',
      ]);
  });

  it('is left open for a field against a snapshot', () => {
    const root = folderWith({ ...APP, [MAIN]: inMethod('f(Hash.shared);', HASH) });
    write(root, { 'ide.json': run(root, ['snapshot', 'ide']).stdout });
    const result = runJson(root, ['check', 'app', '--platform', 'ide.json']);
    assert.deepEqual(verdictOf(result), []);
    assertIncludes(JSON.stringify(result.unchecked), 'a snapshot does not record the fields');
  });

  for (const [code, cause] of [
    ['new Hash(', 'Main.java cannot be read (it has a syntax error'],
    ['new Hash(); /*', 'a comment or a string that is not closed'],
    [`new Hash(); f(${'1 + '.repeat(5000)}1);`, 'Main.java cannot be read'],
  ])
    it(`is left open, and said to be, in ${code.slice(0, 20)}`, () => {
      const result = report({ ...APP, [MAIN]: inMethod(code, HASH) });
      assert.deepEqual(verdictOf(result), []);
      assertIncludes(JSON.stringify(result.unchecked), cause);
    });

  it('leaves the classes of a manifest in place while their source is half typed', () => {
    const addins = '<addin>com.acme.Main$Inner</addin><addin>com.acme.Second</addin>';
    const body = `<hooks><jdeveloper-hook xmlns="JDEV"><addins>${addins}</addins></jdeveloper-hook></hooks>`;
    const verdictWith = (code) =>
      verdictOn({
        'app/src/META-INF/extension.xml': manifest('app', { body }),
        [MAIN]: `package com.acme; class Main { ${code} class Inner {} } class Second {}`,
      });
    for (const code of ['void f() { g(', '/*', 'String s = "', '} }'])
      assert.deepEqual(verdictWith(code), [], code);
  });

  it('is of a class in the same package before one that a wildcard imports', () =>
    assert.deepEqual(
      verdictOn({
        [MAIN]: SOURCES['Star.java'],
        'app/src/com/acme/Hash.java': 'package com.acme; class Hash {}',
      }),
      [],
    ));

  it('does not count in tests', () =>
    assert.deepEqual(
      verdictOn({
        [MAIN]: inMethod('new Hash();', `import org.junit.Test; ${HASH}`),
        'app/src/test/java/Helper.java': inMethod('new Hash();', HASH),
      }),
      [],
    ));

  it('is reported once for each bundle', () => {
    const { diagnostics } = report({
      ...APP,
      ...using('oracle.javatools.Hash'),
      'app/src/com/acme/Other.java': inMethod('new oracle.javatools.Lock();'),
    });
    assert.deepEqual(
      diagnostics.map(({ uri }) => pathOf(uri)),
      [MAIN],
    );
    assertIncludes(diagnostics[0].message, 'oracle.javatools.Hash', 'one more class');
  });

  it('is seen in the class files of a named jar, unless it loads nothing', () => {
    const inJar = (content) =>
      report(
        {
          ...IDE_WITH_CLASSES,
          'app.jar!/META-INF/extension.xml': manifest('com.acme.app'),
          'app.jar!/META-INF/MANIFEST.MF': bundleManifest('com.acme.app', '', '1.0'),
          'app.jar!/com/acme/Main.class': content,
        },
        { platforms: [uriOf('ide')] },
        'app.jar',
      );
    const verdictFor = (options) => verdictOf(inJar(classFile('com.acme.Main', options)));
    assert.deepEqual(verdictFor({ superclass: 'oracle.ui.Button$Big', calls: ['org.nested.Inner'] }).sort(), [
      'nesting',
      'ui',
    ]);
    assert.deepEqual(verdictFor({ calls: ['oracle.ide.Drill.Link$1'] }), ['drill']);
    assert.deepEqual(verdictFor({ names: ['oracle.ui.Button'] }), []);
    assertIncludes(JSON.stringify(inJar('no class').unchecked), 'it is not a class file');
  });
});

describe('the class files of a jar', () => {
  const USING = classFile('com.acme.Main', { calls: ['oracle.javatools.Hash'] });
  const verdictOnJar = (entries, headers = '', more = {}) =>
    verdictOf(
      report(
        {
          ...IDE_WITH_CLASSES,
          ...more,
          'app.jar!/META-INF/extension.xml': manifest('com.acme.app'),
          'app.jar!/META-INF/MANIFEST.MF': bundleManifest('com.acme.app', headers, '1.0'),
          ...Object.fromEntries(Object.entries(entries).map(([path, bytes]) => [`app.jar!/${path}`, bytes])),
        },
        { platforms: [uriOf('ide')] },
        'app.jar',
      ),
    );
  const withMain = (options) => ({ 'com/acme/Main.class': classFile('com.acme.Main', options) });

  it('load what they cast to', () =>
    assert.deepEqual(verdictOnJar(withMain({ casts: ['[[Loracle.javatools.Hash;'] })), ['tools']));

  it('may catch the error', () => {
    const catching = (catches) => verdictOnJar(withMain({ calls: ['oracle.javatools.Hash'], catches }));
    assert.deepEqual([catching('java.lang.LinkageError'), catching('java.lang.Exception')], [[], ['tools']]);
  });

  for (const name of ['oracle.javatools.Odd$Name', 'oracle.javatools.Größe𝒳'])
    it(`can name ${name}`, () =>
      assert.deepEqual(verdictOnJar(withMain({ calls: [name] }), '', classesIn('ide/lib/tools.jar', name)), [
        'tools',
      ]));

  it('count only where Bundle-ClassPath leads', () => {
    const nested = { 'lib/in.jar!/com/acme/Main.class': USING };
    assert.deepEqual(verdictOnJar(nested, 'Bundle-ClassPath: .,lib/in.jar\n'), ['tools']);
    assert.deepEqual(verdictOnJar({ ...nested, ...withMain() }, 'Bundle-ClassPath: .,lib/in.jar\n'), []);
    assert.deepEqual(verdictOnJar({ ...nested, 'old/com/acme/Main.class': USING }), []);
  });

  it('count for a later Java only where Equinox would take them', () => {
    const forJava = (version) => ({
      ...withMain(),
      [`META-INF/versions/${version}/com/acme/Main.class`]: USING,
    });
    const header = 'Multi-Release: true\n';
    const oldEquinox = {
      'ide/configuration/bundles.info': 'org.eclipse.osgi,3.9.1,../lib/osgi.jar,4,false\n',
      'ide/lib/osgi.jar!/META-INF/MANIFEST.MF': bundleManifest('org.eclipse.osgi', '', '3.9.1'),
    };
    assert.deepEqual(verdictOnJar(forJava(11), header), ['tools']);
    assert.deepEqual(verdictOnJar(forJava(11)), []);
    assert.deepEqual(verdictOnJar(forJava(99), header), []);
    assert.deepEqual(verdictOnJar(forJava(11), header, oldEquinox), []);
  });
});

describe('a class out of sight', () => {
  it('follows buffers and saves', () => {
    const live = new LiveWorkspace({ ...APP, [MAIN]: inMethod('') });
    const after = (change) => (change(), verdictOf(live.report()));
    assert.deepEqual(verdictOf(live.report()), []);
    assert.deepEqual(
      after(() => live.type(MAIN, inMethod('new Hash();', HASH))),
      ['tools'],
    );
    assert.deepEqual(
      after(() => live.save('app/src/New.java', inMethod('new org.nested.Inner();'))),
      ['nesting', 'tools'],
    );
    assert.deepEqual(
      after(() => live.type(HEADERS, named('Require-Bundle: tools\n'))),
      ['nesting'],
    );
    assert.deepEqual(
      after(() => live.save('app/src/New.java', undefined)),
      [],
    );
  });

  const LISTS = {
    'src/META-INF/MANIFEST.MF': named('Require-Bundle: ui\n'),
    'pom.xml': pom(
      `<resources><resource><directory>src</directory></resource></resources>${bundlePlugin('<Require-Bundle>ui</Require-Bundle><Import-Package>!*</Import-Package>')}`,
      '<packaging>bundle</packaging>',
    ),
    'build.xml': antBuild('', {
      headers:
        '<attribute name="Bundle-SymbolicName" value="app"/><attribute name="Require-Bundle" value="ui"/>',
    }),
  };
  for (const [path, text] of Object.entries(LISTS)) {
    it(`has a fix that adds the bundle to ${path}`, () => {
      const live = new LiveWorkspace({
        ...IDE_WITH_CLASSES,
        'app/src/META-INF/extension.xml': manifest('app'),
        [`app/${path}`]: text,
        ...using('oracle.javatools.Hash'),
      });
      const [{ uri, range }] = live.report().diagnostics;
      const [{ fixes }] = live.analysis.fixes(uri, range);
      const changed = live.apply(fixes[0].edits);
      assert.deepEqual(Object.keys(changed), [`app/${path}`]);
      assert.match(changed[`app/${path}`], /ui,\s*tools/);
      assert.deepEqual(live.report().diagnostics, []);
    });
  }
});

describe('a class of the platform', () => {
  function open(fixture) {
    const { files, cursor } = parseFixture(fixture);
    return Object.assign(new LiveWorkspace({ ...APP, ...using('oracle.ide.Ide'), ...files }), { cursor });
  }
  const asAddin = (name) =>
    open(
      `//- app/src/META-INF/extension.xml\n<extension id="app" ...><hooks><jdeveloper-hook xmlns="JDEV"><addins><addin>${name}</addin></addins></jdeveloper-hook></hooks></extension>`,
    );

  it('is offered in a manifest, if it is exported', () => {
    const { analysis, at } = asAddin('oracle.$0');
    const offered = new Map(
      analysis.completion(...at).result.suggestions.map(({ label, detail }) => [label, detail]),
    );
    assert.deepEqual(
      [offered.get('oracle.ui.Button'), offered.has('oracle.ide.inner.Secret')],
      ['ui', false],
    );
  });

  it('has a hover that names its bundle, and a definition', () => {
    const { analysis, at } = asAddin('oracle.ide.Sp$0lit');
    assertIncludes(toPlainText(analysis.hover(...at).blocks), 'idert');
    assert.deepEqual(
      analysis.definitions(...at).map(({ file }) => pathOf(file.uri)),
      ['ide/lib/idert.jar!/oracle/ide/Split.class'],
    );
  });

  it('is listed in the hover on the bundle that brings it', () => {
    const { analysis, at } = open(`//- ${HEADERS}\nRequire-Bundle: oracle.i$0de`);
    assertIncludes(toPlainText(analysis.hover(...at).blocks), 'oracle.ide.Ide');
  });
});
