import assert from 'node:assert/strict';
import { antBuild, bundlePlugin, pom } from '../support/builds.js';
import { LiveWorkspace } from '../support/checks.js';
import { bundle, IDE_WITH_CLASSES } from '../support/classes.js';
import { expand, manifest } from '../support/fixture.js';
import { triggers } from '../support/hooks.js';
import { bundleManifest, installation } from '../support/installation.js';
import { uriOf } from '../support/memory.js';
import { outcomesOf } from '../support/outcomes.js';

const APP = 'app/src/META-INF/extension.xml';
const HEADERS = 'app/src/META-INF/MANIFEST.MF';
const header = (name, value) => `<attribute name="${name}" value="${value}"/>`;
const NAMED = header('Bundle-SymbolicName', 'app');

// Each puts a text into a project.
const inBody = (text) => ({ [APP]: manifest('app', { body: expand(text) }) });
const inImports = (text) => inBody(`<dependencies>${text}</dependencies>`);
const inHeaders = (text) => ({ ...inBody(''), [HEADERS]: `Bundle-SymbolicName: app\n${text}\n` });
const inAnt = (text) => ({ ...inBody(''), 'app/build.xml': antBuild('', { headers: NAMED + text }) });
const inPom = (text) => ({
  ...inBody(''),
  'app/pom.xml': pom(bundlePlugin(text), '<packaging>bundle</packaging>'),
});
const inPomList = (text) => inPom(`<Require-Bundle>${text}</Require-Bundle>`);
const inProperties = (text) => ({
  ...inBody(''),
  'app/build.xml': antBuild('<property file="build.properties"/>', {
    headers: NAMED + header('Require-Bundle', '${list}'),
  }),
  'app/build.properties': `other=1\nlist=${text}\n`,
});

/**
 * A row is where the text stands, the text, and what each fix makes of it. Fixes that change other files do not
 * count.
 */
function itFixes(code, rows, others = {}) {
  for (const [filesWith, before, ...afters] of rows) {
    it(`turns ${JSON.stringify(before)} into ${afters.map((text) => JSON.stringify(text)).join(' or ') || 'nothing'}`, () => {
      const files = filesWith(before);
      const path = Object.keys(files).at(-1);
      assert.deepEqual(
        outcomesOf({ ...others, ...files }, code).flatMap((changed) => changed[path] ?? []),
        afters.map((text) => filesWith(text)[path]),
      );
    });
  }
}

const OPTIONAL = 'gone;resolution:=optional';

describe('a fix for a dependency that nothing provides', () => {
  itFixes('unsatisfied-dependency', [
    [
      inHeaders,
      'Require-Bundle: oracle.a,gone;resolution:=mandatory',
      'Require-Bundle: oracle.a',
      `Require-Bundle: oracle.a,${OPTIONAL}`,
    ],
    [
      inPomList,
      'oracle.a,gone;resolution := "mandatory"',
      'oracle.a',
      'oracle.a,gone;resolution := "optional"',
    ],
    [inPomList, 'oracle.a,<!-- why -->gone', 'oracle.a<!-- why -->', `oracle.a,<!-- why -->${OPTIONAL}`],
    [
      inPomList,
      'oracle.a, <!-- why --> gone',
      'oracle.a <!-- why --> ',
      `oracle.a, <!-- why --> ${OPTIONAL}`,
    ],
    [inPomList, 'gone<!-- why -->,oracle.a', '<!-- why -->oracle.a', `${OPTIONAL}<!-- why -->,oracle.a`],
    [inPomList, 'gone,<!-- why -->oracle.a', '<!-- why -->oracle.a', `${OPTIONAL},<!-- why -->oracle.a`],
    [inPomList, '<!-- why -->gone', `<!-- why -->${OPTIONAL}`],
    [inPom, '<Require-Bundle>gone</Require-Bundle>', '', `<Require-Bundle>${OPTIONAL}</Require-Bundle>`],
    [inAnt, header('Require-Bundle', 'gone'), '', header('Require-Bundle', OPTIONAL)],
    [
      inAnt,
      header('Require-Bundle', 'gone,oracle.a'),
      header('Require-Bundle', 'oracle.a'),
      header('Require-Bundle', `${OPTIONAL},oracle.a`),
    ],
    [inProperties, 'oracle.a,\\\n  gone', 'oracle.a', `oracle.a,\\\n  ${OPTIONAL}`],
    [inProperties, 'gone,\\\n  oracle.a', 'oracle.a', `${OPTIONAL},\\\n  oracle.a`],
    [inProperties, 'gone', OPTIONAL],
    [inImports, '<import><![CDATA[gone]]></import>', ''],
  ]);

  const inSettings = (text) => ({ ...inImports('<import>gone</import>'), 'jsr198.json': text });
  itFixes('unsatisfied-dependency', [
    [inSettings, '', '{\n  "assumeInstalled": [\n    "gone"\n  ]\n}'],
    [
      inSettings,
      '{\n    "assumeInstalled": [\n        "a",\n        "b"\n    ]\n}',
      '{\n    "assumeInstalled": [\n        "a",\n        "b",\n        "gone"\n    ]\n}',
    ],
    [
      inSettings,
      '{\r\n\t"exclude": []\r\n}',
      '{\r\n\t"exclude": [],\r\n\t"assumeInstalled": [\r\n\t\t"gone"\r\n\t]\r\n}',
    ],
    [inSettings, '{ "exclude": [ }'],
    [inSettings, '[]'],
    [inSettings, '{ "assumeInstalled": "a" }'],
  ]);

  it('leaves a settings file alone that it cannot read', () => {
    const files = inSettings(new Error('permission denied'));
    assert.deepEqual(outcomesOf(files, 'unsatisfied-dependency').flatMap(Object.keys), [APP]);
  });
});

describe('a fix for a bound', () => {
  const on = (...versions) =>
    Object.assign(
      { 'jsr198.json': JSON.stringify({ platforms: versions }) },
      ...versions.map((version) =>
        installation(version, { version, extensions: { 'oracle.ide': { version } } }),
      ),
    );
  const bounded = (bounds) => inImports(bounds && `<import ${bounds}>oracle.ide</import>`);

  itFixes(
    'dependency-version',
    [
      [bounded, 'maxVersion="1"', 'maxVersion="4.0"', ''],
      [bounded, 'minVersion="5" maxVersion="6"', 'minVersion="2.0" maxVersion="6"', ''],
    ],
    on('2.0', '4.0'),
  );

  it('is not offered if one release is too old and another too new', () => {
    const files = {
      ...on('2.0', '4.0'),
      ...inHeaders('Require-Bundle: oracle.ide;bundle-version="[3,3.5)"'),
    };
    for (const version of ['2.0', '4.0'])
      files[`${version}/ide/extensions/oracle.ide.jar!/META-INF/MANIFEST.MF`] = bundleManifest(
        'oracle.ide',
        '',
        version,
      );
    const texts = outcomesOf(files, 'dependency-version').map((changed) => changed[HEADERS]);
    assert.deepEqual(
      texts.map((text) => /"(.*)"/.exec(text)?.[1]),
      [undefined, '[3,3.5)'],
    );
  });

  const ranged = (range) => inHeaders(`Require-Bundle: oracle.ide;bundle-version="${range}"`);
  for (const [before, after] of Object.entries({
    '(13,14)': '[12.2.0,14)',
    '[13,14]': '[12.2.0,14]',
    '(1,2]': '(1,13)',
  }))
    it(`widens ${before} to ${after}`, () =>
      assert.deepEqual(outcomesOf({ ...on('2.0'), ...ranged(before) }, 'dependency-version')[0], {
        [HEADERS]: ranged(after)[HEADERS],
      }));

  itFixes('dependency-version', [[bounded, 'maxVersion="1"', 'maxVersion="3"', '']], {
    'ide/extension.xml': manifest('oracle.ide', { version: '2.5.@build@' }),
  });
});

describe('a fix for a version that is not enforced', () => {
  const versioned = (attributes) => inImports(`<import${attributes}>oracle.ide</import>`);
  itFixes('legacy-import-version', [
    [versioned, ' version="2"', ' minVersion="2"', ''],
    [versioned, ' version="2" minVersion="1"', ' minVersion="1"'],
  ]);
});

describe('a fix that adds a dependency', () => {
  const HOOK = triggers('<controllers><controller class="com.lib.Util"/></controllers>');
  const beforeHook = (text) => inBody(text + HOOK);
  itFixes(
    'undeclared-dependency',
    [
      [
        beforeHook,
        '<required-bundles>\n  <bundle>oracle.a</bundle>\n</required-bundles>',
        '<required-bundles>\n  <bundle>oracle.a</bundle>\n  <bundle>lib</bundle>\n</required-bundles>',
      ],
      [
        (text) => ({ [APP]: manifest('app', { body: HOOK }).replace('<dependencies>', `$&${text}`) }),
        '\n  <import>oracle.a</import>',
        '\n  <import>oracle.a</import>\n  <import>lib</import>',
      ],
    ],
    {
      'lib/extension.xml': manifest('lib'),
      'lib/src/com/lib/Util.java': 'package com.lib; public class Util {}',
    },
  );

  const NO_IMPORTS = '<Import-Package>!*</Import-Package>';
  const listed = (list) => `<Require-Bundle>${list}</Require-Bundle>`;
  const required = (list) => header('Require-Bundle', list);
  itFixes(
    'class-not-visible',
    [
      [inHeaders, 'Bundle-Name: App', 'Require-Bundle: ui\nBundle-Name: App'],
      [inAnt, '\n', `\n  ${required('ui')}\n`],
      [inPom, `\n  ${NO_IMPORTS}\n`, `\n  ${NO_IMPORTS}\n  ${listed('ui')}\n`],
      [inPom, listed('\n  tools\n') + NO_IMPORTS, listed('\n  tools,\n  ui\n') + NO_IMPORTS],
    ],
    { ...IDE_WITH_CLASSES, 'app/src/Main.java': 'class Main extends oracle.ui.Button {}' },
  );
});

describe('a fix for an element with a prefix', () => {
  itFixes('unknown-element', [
    [inBody, '<j:ower xmlns:j="JSR">Us</j:ower>', '<j:owner xmlns:j="JSR">Us</j:owner>'],
  ]);

  itFixes(
    'unknown-hook',
    [
      [
        inBody,
        '<hooks><p:controllers xmlns:p="JSR"/></hooks>',
        '<hooks><p:controllers xmlns:p="IDE"/></hooks>',
      ],
      // Other elements may use that prefix.
      [inBody, '<hooks xmlns:p="JSR"><p:controllers/></hooks>'],
    ],
    { ...installation('ide'), 'jsr198.json': '{ "platforms": ["ide"] }' },
  );
});

describe('a fix that moves an element', () => {
  const inOuter = (declarations, content) =>
    `<hooks>\n  <jdeveloper-hook xmlns="JDEV"${declarations}>${content}</jdeveloper-hook>`;
  const ROWS = [
    [' xmlns:j="JSR"', '<j:menu-hook/>', '<j:menu-hook xmlns:j="JSR"/>'],
    [' xmlns:j="urn:other"', '<j:menu-hook xmlns:j="JSR"/>', '<j:menu-hook xmlns:j="JSR"/>'],
    [
      ' xmlns:a="urn:a"',
      '<menu-hook xmlns="JSR" a:b="c"/>',
      '<menu-hook xmlns:a="urn:a" xmlns="JSR" a:b="c"/>',
    ],
    [
      ' xmlns:j="JSR"',
      '<j:menu-hook><note/></j:menu-hook>',
      '<j:menu-hook xmlns="JDEV" xmlns:j="JSR"><note/></j:menu-hook>',
    ],
  ];
  itFixes(
    'misplaced-element',
    ROWS.map(([declarations, before, after]) => [
      inBody,
      `${inOuter(declarations, before)}\n</hooks>`,
      `${inOuter(declarations, '')}\n  ${after}\n</hooks>`,
    ]),
  );

  const moved = (element, expected = element) => [
    inBody,
    `\n<hooks>\n  <menu-hook/>\n</hooks>\n${element}`,
    `\n<hooks>\n  <menu-hook/>\n  ${expected}\n</hooks>`,
  ];
  itFixes('misplaced-element', [
    moved('<menu-hook xml:space="preserve">\n<menus/>\n</menu-hook>'),
    moved('<menu-hook>One\n<menus/>\n</menu-hook>'),
    moved('<menu-hook>\n</menu-hook>'),
    moved(
      '<menu-hook>\n<!-- One\ntwo -->\n<menus/></menu-hook>',
      '<menu-hook>\n  <!-- One\ntwo -->\n  <menus/></menu-hook>',
    ),
  ]);
});

describe('a fix that adds what is missing', () => {
  const inRoot = (text) => ({
    [APP]: expand(`<extension id="app" version="1.0" esdk-version="2.0" xmlns="JSR">${text}</extension>`),
  });
  itFixes('missing-element', [[inRoot, '\n', '\n  <name>app</name>\n']]);
});

describe('a fix that adds a key', () => {
  const inTexts = (text) => ({
    [APP]: expand('<extension id="app" rsbundle-class="p.Res" ...><owner rskey="K"/></extension>'),
    'app/src/p/Res.properties': text,
  });
  itFixes('missing-resource-key', [
    [inTexts, 'NAME = a\\\\b\n', 'NAME = a\\\\b\nK = K\n'],
    [inTexts, 'NAME = a\\', 'NAME = a\\\n\nK = K\n'],
    [inTexts, 'NAME = a\\\n', 'NAME = a\\\n\nK = K\n'],
  ]);
});

describe('no fix at all', () => {
  const CASES = {
    'silences a syntax error': ['xml-syntax', inBody('<hooks a=b/>')],
    'silences a file that cannot be read': ['unreadable-source', { 'app.jar': 'PK' }],
    'edits a jar': [
      'unsatisfied-dependency',
      // No fix can add to such settings.
      { 'jsr198.json': '[]', 'app.jar!/META-INF/extension.xml': manifest('app', { imports: ['gone'] }) },
    ],
  };
  for (const [what, [code, files]] of Object.entries(CASES)) {
    it(what, () => {
      const live = new LiveWorkspace(files);
      const { uri, range } = live.report().diagnostics.find((diagnostic) => diagnostic.code === code);
      assert.deepEqual(
        live.analysis.fixes(uri, range).flatMap(({ fixes }) => fixes),
        [],
      );
    });
  }
});

describe('a fix that creates a file', () => {
  const command = (name) =>
    `<hooks><actions xmlns="JDEV"><action id="acme.run"><command-class>${name}</command-class></action></actions></hooks>`;
  const OTHER = { 'app/src/com/acme/Other.java': 'package com.acme; class Other {}' };
  const created = (body, code, others = OTHER) =>
    Object.assign({}, ...outcomesOf({ ...others, ...inBody(body) }, code));

  it('writes a command that compiles, and names its action', () =>
    assert.deepEqual(created(command('com.acme.Run'), 'missing-class'), {
      'app/src/com/acme/Run.java': [
        'package com.acme;\n',
        'import oracle.ide.Ide;\nimport oracle.ide.controller.Command;\n',
        'public class Run extends Command {',
        '  public Run() {\n    super(Ide.findOrCreateCmdID("acme.run"));\n  }\n',
        '  @Override\n  public int doit() {\n    return OK;\n  }',
        '}\n',
      ].join('\n'),
    }));

  it('writes a bare class where the base type is not known', () =>
    assert.deepEqual(created('<hooks><x xmlns="urn:x" class="com.acme.Run"/></hooks>', 'missing-class'), {
      'app/src/com/acme/Run.java': 'package com.acme;\n\npublic class Run {\n}\n',
    }));

  it('is not offered for a nested class', () =>
    assert.deepEqual(created(command('com.acme.Other$Inner'), 'missing-class'), {}));

  it('is not offered for a name that Java would take for a package', () =>
    assert.deepEqual(created(command('com.acme.run'), 'missing-class'), {}));

  it('is not offered for a path that needs escaping', () => {
    const navigator = (name) =>
      triggers(
        `<sqldev-navigator-hook xmlns="http://xmlns.oracle.com/sqldeveloper/sqldev-navigator"><descriptor>/com/acme/${name}</descriptor></sqldev-navigator-hook>`,
      );
    assert.deepEqual(
      ['nodes.xml', 'a b.xml'].map((name) => Object.keys(created(navigator(name), 'missing-resource'))),
      [['app/src/com/acme/nodes.xml'], []],
    );
  });

  it('writes an empty method where none needs a result', () => {
    const addin =
      '<hooks><jdeveloper-hook xmlns="JDEV"><addins><addin>com.acme.Run</addin></addins></jdeveloper-hook></hooks>';
    assert.match(Object.values(created(addin, 'missing-class'))[0], /void initialize\(\) \{\s*\}/);
  });

  it('is not offered for an image', () =>
    assert.deepEqual(created('<owner>res:/com/acme/logo.png</owner>', 'missing-resource'), {}));

  const pathsOffered = (files, name) => {
    const path = Object.keys(files)[0];
    const position = { line: 0, character: files[path].indexOf(name) + 1 };
    const found = new LiveWorkspace(files).analysis.fixes(uriOf(path), { start: position, end: position });
    return found.flatMap(({ fixes }) => fixes.flatMap(({ creates }) => creates?.uri ?? []));
  };
  const TEXTS = expand('<extension id="com.acme.app" rsbundle-class="com.acme.Res" ...></extension>');
  const COMMAND = expand(`<extension id="com.acme.app" ...>${command('com.acme.Run')}</extension>`);

  it('puts texts with the other texts, and classes with the other classes', () => {
    const others = { 'app/res/other/A.properties': '', 'app/src/other/A.java': 'package other; class A {}' };
    assert.deepEqual(
      [
        pathsOffered({ 'app/extension.xml': TEXTS, ...others }, 'com.acme.Res'),
        pathsOffered({ 'app/extension.xml': COMMAND, ...others }, 'com.acme.Run'),
      ],
      [[uriOf('app/res/com/acme/Res.properties')], [uriOf('app/src/com/acme/Run.java')]],
    );
  });

  for (const [folder, root] of Object.entries({
    'src/java/meta-inf': 'src/java',
    'src/java/etc': 'src',
    'META-INF': 'src',
  }))
    it(`puts the first class into ${root} for a manifest in ${folder}`, () =>
      assert.deepEqual(pathsOffered({ [`app/${folder}/extension.xml`]: COMMAND }, 'com.acme.Run'), [
        uriOf(`app/${root}/com/acme/Run.java`),
      ]));

  it('is not offered for a class that is declared elsewhere', () => {
    const places = [
      { 'app/src/com/acme/Other.java': 'package com.acme; class Other {} class Run {}' },
      { ...IDE_WITH_CLASSES, ...bundle('acme', ['Export-Package: com.acme'], 'com.acme.Run') },
    ];
    for (const files of places)
      assert.deepEqual(pathsOffered({ [APP]: COMMAND, ...files }, 'com.acme.Run'), []);
  });
});
