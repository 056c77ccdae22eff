import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { LiveWorkspace, report } from '../support/checks.js';
import { classesIn, bundle, IDE_WITH_CLASSES } from '../support/classes.js';
import { folderWith, run } from '../support/disk.js';
import { expand, manifest, parseFixture } from '../support/fixture.js';
import { exportHook, EXPORTING_IDE, schema, triggers } from '../support/hooks.js';
import { bundleManifest, installation } from '../support/installation.js';
import { pathOf, uriOf } from '../support/memory.js';
import { marksOf, skippedOf } from '../support/outcomes.js';

const APP = 'app/src/META-INF/extension.xml';
const app = (headers = '', body = '') => ({
  [APP]: manifest('app', { body: expand(body) }),
  'app/src/META-INF/MANIFEST.MF': `Bundle-SymbolicName: app\n${headers && `${headers}\n`}`,
});
const using = (...names) => ({
  'app/src/Main.java': `class Main { void run() { ${names.map((name) => `new ${name}();`).join(' ')} } }`,
});

const extension = (id, { headers = '', ...options }) => ({
  [`ide/ide/extensions/${id}.jar!/META-INF/extension.xml`]: manifest(id, options),
  [`ide/ide/extensions/${id}.jar!/META-INF/MANIFEST.MF`]: bundleManifest(id, headers && `${headers}\n`),
});

function snapshotOf(ide) {
  const { status, stdout, stderr } = run(folderWith(ide), ['snapshot', 'ide']);
  assert.equal(status, 0, stderr);
  return stdout;
}

function answersOf(files, platform) {
  const result = report(files, { platforms: [uriOf(platform)] }, 'app');
  const statuses = Object.fromEntries(result.extensions.map(({ id, status }) => [id, status]));
  return { marks: marksOf(result, files), skipped: skippedOf(result), statuses };
}

/** The answers against `ide`, which its snapshot must give too. */
function onBoth(ide, files, snapshot = snapshotOf(ide)) {
  const answers = answersOf({ ...ide, ...files }, 'ide');
  assert.deepEqual(answersOf({ 'ide.json': snapshot, ...files }, 'ide.json'), answers);
  return answers;
}

function liveOnBoth(ide, files, snapshot = snapshotOf(ide)) {
  const all = { ...ide, 'ide.json': snapshot, ...files };
  return ['ide', 'ide.json'].map(
    (name) => new LiveWorkspace({ ...all, 'jsr198.json': JSON.stringify({ platforms: [name] }) }),
  );
}

/** Of one installed extension for each of the options. */
function statusesWith(needs) {
  const extensions = needs.map((options, index) => extension(`oracle.x${index}`, options));
  const { statuses } = onBoth(Object.assign({}, IDE_WITH_CLASSES, ...extensions), app());
  return needs.map((_, index) => statuses[`oracle.x${index}`]);
}

/** A snapshot has no documentation, so only these fields of a suggestion count. */
const OFFER = ['label', 'text', 'snippet', 'detail'];

describe('a snapshot keeps', () => {
  it('the names of classes that differ first in a digit', () => {
    const names = [
      'Base',
      'Base16',
      'Base64',
      'Base64Url',
      'Base65',
      'X1',
      'X2',
      'LongerThanTen',
      'LongerThanTens',
    ].map((name) => `oracle.ide.codec.${name}`);
    const ide = { ...IDE_WITH_CLASSES, ...bundle('codec', ['Export-Package: oracle.ide.codec'], ...names) };
    const files = { ...app('Require-Bundle: codec'), ...using(...names, 'oracle.ide.codec.Base6') };
    const text = snapshotOf(ide);
    assert.deepEqual(onBoth(ide, files, text).marks, ['class-not-found oracle.ide.codec.Base6']);
    // A start that is shared, and the name of an exported package, are stored once.
    assert.deepEqual([text.match(/LongerThanTen/g).length, text.match(/oracle\.ide\.codec/g).length], [1, 1]);
  });

  it('whether a range includes its bounds', () => {
    const RANGES = {
      '[12.2.0,13)': 'loaded',
      '(12.2.0,13)': 'unsatisfied',
      '[12,12.2.0]': 'loaded',
      '[12,12.2.0)': 'unsatisfied',
      '12.2.1': 'unsatisfied',
    };
    const needs = Object.keys(RANGES).map((range) => ({
      headers: `Require-Bundle: ui;bundle-version="${range}"`,
    }));
    assert.deepEqual(statusesWith(needs), Object.values(RANGES));
  });

  it('what else a requirement says', () => {
    const importing = (bounds) => ({
      body: `<dependencies><import ${bounds}>oracle.ide</import></dependencies>`,
    });
    const NEEDS = [
      [{ headers: 'Require-Bundle: gone;resolution:=optional' }, 'loaded'],
      [{ headers: 'Require-Bundle: ui;vendor=acme' }, 'unsatisfied'],
      [{ headers: 'Require-Bundle: oracle.ide;bundle-version=12' }, 'loaded'],
      [{ headers: 'Require-Bundle: oracle.ide;bundle-version=13' }, 'unsatisfied'],
      [importing('maxVersion="0.9"'), 'unsatisfied'],
      [importing('minVersion="0.9.0.1.2"'), 'loaded'],
      [importing('minVersion="1.0.0.0.1"'), 'unsatisfied'],
      [importing('minVersion="@least@"'), 'loaded'],
    ];
    assert.deepEqual(
      statusesWith(NEEDS.map(([options]) => options)),
      NEEDS.map(([, status]) => status),
    );
  });

  it('the versions and attributes of exports', () => {
    const exports =
      'Export-Package: org.a;version=2,org.b;version=2;vendor=acme,org.c;vendor=acme,org.d;version=1,org.d;version=3,org.e';
    const ide = { ...IDE_WITH_CLASSES, ...bundle('library', [exports], 'org.a.A', 'org.b.B', 'org.hid.H') };
    const text = snapshotOf(ide);
    const IMPORTS = {
      'org.a;version=2': 'loaded',
      'org.a;version=3': 'unsatisfied',
      'org.b;version=2;vendor=acme': 'loaded',
      'org.c;vendor=acme': 'loaded',
      'org.c;vendor=other': 'unsatisfied',
      'org.d;version=3': 'loaded',
      'org.d;version="[1,2)"': 'loaded',
      'org.d;version="[0,1)"': 'unsatisfied',
      'org.e': 'loaded',
      'org.e;version=1': 'unsatisfied',
      'org.hid': 'unsatisfied',
    };
    for (const [clause, status] of Object.entries(IMPORTS))
      assert.equal(onBoth(ide, app(`Import-Package: ${clause}`), text).statuses.app, status, clause);
  });

  it('the classes of each copy of a library, though it lists them once', () => {
    const copy = (id, version, name) => bundle(id, [`Export-Package: org.copy;version=${version}`], name);
    const ide = {
      ...IDE_WITH_CLASSES,
      ...copy('copy.a', 1, 'org.copy.Same'),
      ...copy('copy.b', 2, 'org.copy.Same'),
      ...copy('copy.c', 3, 'org.copy.Same'),
      ...copy('copy.d', 4, 'org.copy.Other'),
    };
    const text = snapshotOf(ide);
    const marksWith = (id) =>
      onBoth(ide, { ...app(`Require-Bundle: ${id}`), ...using('org.copy.Same') }, text).marks;
    assert.deepEqual(['copy.b', 'copy.c', 'copy.d'].map(marksWith), [
      [],
      [],
      ['class-not-visible org.copy.Same'],
    ]);
    assert.equal(text.match(/Same/g).length, 1);
  });

  it('the imports through which a bundle passes classes on', () => {
    const ide = {
      ...IDE_WITH_CLASSES,
      ...bundle('facade', ['Export-Package: oracle.ui', 'Import-Package: oracle.ui']),
    };
    const files = { ...app('Require-Bundle: facade'), ...using('oracle.ui.Button', 'org.nested.Inner') };
    assert.deepEqual(onBoth(ide, files).marks, ['class-not-visible org.nested.Inner']);
  });

  it('that the library of a bundle was not there', () =>
    assert.deepEqual(
      onBoth(IDE_WITH_CLASSES, { ...app('Require-Bundle: driver'), ...using('org.driver.Driver') }).skipped,
      ['classes'],
    ));

  it('that a jar could not be read, so that its listed version decides no import', () => {
    const ide = installation('ide', { bundles: ['sound'], unreadable: ['damaged'] });
    const imports = ['sound', 'damaged'].map((id) => `<import minVersion="13.${id.length}">${id}</import>`);
    const files = {
      ...app('Require-Bundle: damaged', `<dependencies>${imports.join('')}</dependencies>`),
      ...using('oracle.ide.Any'),
    };
    const { marks, skipped } = onBoth(ide, files);
    const onBounds = marks.filter((mark) => mark.startsWith('dependency-version'));
    assert.deepEqual([onBounds, skipped.includes('classes')], [['dependency-version 13.5'], true]);
  });

  it('that a jar could not be read, which may define any hook', () => {
    const ide = installation('ide', { unreadable: ['damaged'] });
    const { marks, skipped } = onBoth(ide, app('', triggers('<made-up-hook/>')));
    assert.deepEqual([marks, skipped], [[], ['hooks']]);
  });

  it('that a name is only used by the installation, which leaves it free to define', () => {
    const ide = {
      ...installation('ide'),
      ...extension('oracle.x', { body: triggers('<context-menu-hook rule="is-ready"/>') }),
    };
    const rule = triggers('', '<rules><rule id="is-ready" type="always-enabled"/></rules>');
    const { marks } = onBoth(ide, app('Require-Bundle: oracle.x', rule));
    assert.ok(!marks.includes('duplicate-id is-ready'));
  });

  it('the attributes of recognizer rules', () => {
    const hook = (content) => ({
      body: triggers(`<node-recognizers-hook>${content}</node-recognizers-hook>`),
    });
    const mapping = '<mapping extension=".a&amp;b" content="tabular"/>';
    const ide = {
      ...installation('ide'),
      ...extension('oracle.x', hook(`<extension-to-content-type>${mapping}</extension-to-content-type>`)),
    };
    for (const { analysis } of liveOnBoth(ide, app()))
      assert.equal(analysis.nodeType(uriOf('x.a&b'), false).contentType, 'tabular');
  });

  it('what completion offers in a hook', () => {
    const hooks = [
      exportHook('<$0'),
      exportHook('<exporter $0/>'),
      exportHook('<exporter quotes="$0"/>'),
      exportHook('<exporter><delimiter>$0</delimiter></exporter>'),
    ];
    const text = snapshotOf(EXPORTING_IDE);
    for (const hook of hooks) {
      const { files, cursor } = parseFixture(`//- ${APP}\n${manifest('app', { body: triggers(hook) })}`);
      const [installed, stored] = liveOnBoth(EXPORTING_IDE, files, text).map(({ analysis }) =>
        JSON.stringify(analysis.completion(uriOf(APP), cursor.position).result.suggestions, OFFER),
      );
      assert.match(installed, /printer|always|suffix|tab/);
      assert.equal(stored, installed);
    }
  });

  it('that a hook has more elements than it can hold', () => {
    const element = (name, children) =>
      `<xs:element name="${name}"><xs:complexType><xs:choice>${children}</xs:choice></xs:complexType></xs:element>`;
    const many = Array.from({ length: 2000 }, (_, index) => element(`e${index}`, '')).join('');
    const ide = {
      ...EXPORTING_IDE,
      'ide/ide/extensions/oracle.x.jar!/META-INF/export.xsd': schema(
        element('export-hook', many + element('last', element('inner', ''))),
      ),
    };
    const files = { ...app('', triggers(exportHook('<last><inner/></last>'))), 'ide.json': snapshotOf(ide) };
    const { marks, skipped } = answersOf(files, 'ide.json');
    assert.deepEqual([marks, skipped], [[], ['hooks']]);
  });

  it('a place to go to for each extension and bundle', () => {
    const [, { analysis }] = liveOnBoth(IDE_WITH_CLASSES, app('Require-Bundle: oracle.ide,ui'));
    const targetAt = (character) =>
      analysis
        .definitions(uriOf('app/src/META-INF/MANIFEST.MF'), { line: 1, character })
        .map(({ file }) => pathOf(file.uri).split('#')[0]);
    assert.deepEqual([18, 28].map(targetAt), [['ide.json'], ['ide.json']]);
  });
});

describe('a snapshot of format version 1', () => {
  const text = readFileSync(new URL('snapshot-version-1.json', import.meta.url), 'utf8');

  it('cannot tell that any class is absent', () => {
    const files = { 'ide.json': text, ...app('Require-Bundle: oracle.uic'), ...using('oracle.ide.Gone') };
    const { marks, skipped } = answersOf(files, 'ide.json');
    assert.deepEqual([marks, skipped.includes('classes')], [[], true]);
  });

  it('says that it cannot tell what the IDE ignores', () => {
    const answersFor = (body) =>
      answersOf({ 'ide.json': text, 'app/extension.xml': manifest('app', { body }) }, 'ide.json');
    assert.deepEqual(answersFor('').skipped, []);
    const { marks, skipped } = answersFor('<classpaths><classpath>a.jar</classpath></classpaths>');
    assert.deepEqual([marks, skipped], [[], ['classes']]);
  });

  it('says that it cannot tell whether a jar needs OSGi headers', () => {
    const files = { 'ide.json': text, 'app/app.jar!/META-INF/extension.xml': manifest('app') };
    const { marks, skipped } = answersOf(files, 'ide.json');
    assert.deepEqual([marks, skipped], [[], ['identity']]);
  });
});

describe('a snapshot of format version 2', () => {
  it('has the exports of a bundle in its list', () => {
    const stored = JSON.parse(readFileSync(new URL('snapshot-version-2.json', import.meta.url), 'utf8'));
    const text = JSON.stringify({ ...stored, bundles: [['library', '1.0', { exports: ['org.a'] }]] });
    const statusWith = (name) =>
      answersOf({ 'ide.json': text, ...app(`Import-Package: ${name}`) }, 'ide.json').statuses.app;
    assert.deepEqual(['org.a', 'org.b'].map(statusWith), ['loaded', 'unsatisfied']);
  });

  it('cannot tell that a class is absent from the packages that it left out', () => {
    const text = JSON.stringify({ ...JSON.parse(snapshotOf(IDE_WITH_CLASSES)), formatVersion: 2 });
    const files = { 'ide.json': text, ...app(), ...using('oracle.ideimpl.Gone', 'oracle.ide.Gone') };
    const { marks, skipped } = answersOf(files, 'ide.json');
    assert.deepEqual([marks, skipped], [['class-not-found oracle.ide.Gone'], ['classes']]);
  });
});

describe('a damaged snapshot', () => {
  const DAMAGE = [
    ['classes', { boot: { packages: { a: [1] } } }],
    ['classes', { boot: {} }],
    ['hooks', [{ hook: 'a', account: 0 }]],
    ['hooks', [{ hook: 'a', account: 0, elements: [{ name: 'a', children: 1 }] }]],
    ['hooks', [{ hook: 'a', account: 0, elements: [{ name: 'a', text: { values: 'b' } }] }]],
    ['bundles', [[1, 2]]],
    ['objectTypes', [[1, 2]]],
  ];
  const SOUND = { format: 'jsr198-platform', formatVersion: 3, name: 'IDE', complete: true, extensions: [] };
  const open = (fields) =>
    answersOf({ ...app(), 's.json': JSON.stringify({ ...SOUND, bundles: [], ...fields }) }, 's.json');

  for (const [field, value] of DAMAGE)
    it(`is refused, with the field named, for ${field}: ${JSON.stringify(value)}`, () => {
      assert.equal(open({}).statuses.app, 'loaded');
      assert.throws(() => open({ [field]: value }), new RegExp(`\\b${field}\\b`));
    });
});

describe('a NetBeans module that makes org.** public', () => {
  const module = {
    ...IDE_WITH_CLASSES,
    'ide/netbeans/platform/core/asm.jar!/META-INF/MANIFEST.MF':
      'OpenIDE-Module: org.asm\nOpenIDE-Module-Public-Packages: org.**\nClass-Path: ext/asm-9.jar\n',
  };
  const whole = {
    ...module,
    ...classesIn('ide/netbeans/platform/core/ext/asm-9.jar', 'org.objectweb.asm.Type'),
  };
  const statusOf = (name, ide) => onBoth(ide, app(`Import-Package: ${name}`)).statuses.app;

  it('exports the packages that it has, and no others', () =>
    assert.deepEqual(
      [statusOf('org.objectweb.asm', whole), statusOf('org.slf4j', whole)],
      ['loaded', 'unsatisfied'],
    ));

  it('may export any, if one of its jars is not there', () =>
    assert.equal(statusOf('org.slf4j', module), 'loaded'));
});
