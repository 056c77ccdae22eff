import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { check } from '../../server/src/index.js';
import { assertIncludes, codesOf, dependenciesOf, report } from '../support/checks.js';
import { folderWith, run, runJson, write } from '../support/disk.js';
import { expand, manifest } from '../support/fixture.js';
import { bundleManifest, installation } from '../support/installation.js';
import { MemoryFileSystem, ROOT } from '../support/memory.js';

const triggers = (body, rules = '') =>
  expand(`<trigger-hooks xmlns="IDE"><rules>${rules}</rules><triggers>${body}</triggers></trigger-hooks>`);
const against = (platforms, files) => report({ 'jsr198.json': JSON.stringify({ platforms }), ...files });
const app = (options) => ({ 'app/extension.xml': manifest('app', options) });

const IDE_HOOKS = {
  'oracle.ide': {
    body:
      '<trigger-hooks xmlns="IDE"><registry><trigger-hook-handler namespace="urn:ide" tag-name="declared-hook" handler-class="x.H"/></registry></trigger-hooks>' +
      triggers(
        expand(
          '<used-hook/><context-menu-hook rule="used-rule"/><actions xmlns="JDEV"><action id="Ide.OPEN"/></actions>',
        ) +
          '<node-recognizers-hook><url-recognizer><file-extension><extension>.sql</extension><node-type>ide.Sql</node-type></file-extension></url-recognizer>' +
          '<document-infos><document-info><node-type>ide.Sql</node-type><label>SQL &amp; more</label></document-info></document-infos></node-recognizers-hook>',
        '<rule id="declared-rule" type="used-type"/>',
      ),
  },
  'oracle.broken': { imports: ['oracle.absent'] },
};

const USES_ALL = {
  ...app({
    body: triggers(
      expand(
        '<declared-hook xmlns="urn:ide"/><used-hook/><made-up-hook/><actions xmlns="JDEV"><action id="Ide.OPEN"/></actions>',
      ) +
        ['declared-rule', 'used-rule', 'made-up-rule']
          .map((rule) => `<context-menu-hook rule="${rule}"/>`)
          .join('') +
        '<node-recognizers-hook><url-recognizer><file-extension><extension>sql</extension><node-type>my.Sql</node-type></file-extension></url-recognizer></node-recognizers-hook>',
    ),
  }),
  'needy/extension.xml': manifest('needy', { imports: ['oracle.broken'] }),
  'needy/MANIFEST.MF': 'Require-Bundle: oracle.uic;bundle-version=13,oracle.uix,org.openide.util\n',
};
const ALL_FAULTS = [
  'unknown-hook',
  'duplicate-id',
  'unknown-rule',
  'recognizer-conflict',
  'dependency-version',
  'unsatisfied-dependency',
  'dependency-not-loaded',
];

describe('a platform', () => {
  it('provides extensions, bundles, listed names and modules, and nothing is assumed', () => {
    const imports = ['oracle.ide', 'oracle.uic', 'oracle.listed', 'org.openide.util', 'oracle.gone'];
    const result = against(['ide'], {
      ...app({ imports }),
      ...installation('ide', { bundles: ['oracle.uic'], unreadable: ['oracle.listed'] }),
    });
    assert.deepEqual(
      dependenciesOf(result, 'app'),
      imports.map((id) => `${id} ${id === 'oracle.gone' ? 'missing' : 'resolved'}`),
    );
    assert.deepEqual(
      result.diagnostics.map(({ code }) => code),
      ['unsatisfied-dependency'],
    );
    assert.deepEqual(
      result.extensions.map(({ id, origin }) => `${id} ${origin}`),
      ['oracle.ide platform', 'app workspace'],
    );
  });

  it('does not hold minVersion against a listed bundle whose jar cannot be read', () => {
    const body = '<dependencies><import minVersion="24.3">oracle.big</import></dependencies>';
    assert.deepEqual(
      codesOf(against(['ide'], { ...app({ body }), ...installation('ide', { unreadable: ['oracle.big'] }) })),
      [],
    );
  });

  for (const [picked, root] of [
    ['SQL Developer.app', 'SQL Developer.app/Contents/Resources/sqldeveloper'],
    ['unzipped', 'unzipped/sqldeveloper'],
    ['ide/sqldeveloper', 'ide'],
  ]) {
    it(`is found from ${picked}`, () => {
      const [{ name, uri }] = against([picked], installation(root)).platforms;
      assert.deepEqual([name, decodeURI(uri)], ['SQL Developer 24.3.1', `${ROOT}/${root}`]);
    });
  }

  it('may have the old layout, and is then named after its folder', () => {
    const result = against(['jdev10'], {
      ...app({ imports: ['oracle.old'] }),
      'jdev10/jdev/extensions/oracle.old.10.1.3.jar!/meta-inf/extension.xml': manifest('oracle.old'),
    });
    assert.deepEqual([result.loadOrder, result.platforms[0].name], [['oracle.old', 'app'], 'jdev10']);
  });

  it('is refused with the reason if it is no installation, or several', () => {
    assert.throws(() => against(['app'], app()), /app as an installation: it is not an installation/);
    assert.throws(() => against(['nowhere'], app()), /does not exist/);
    assert.throws(
      () => against(['all'], { ...installation('all/one'), ...installation('all/two') }),
      /several installations \(one, two\)/,
    );
  });

  it('is shadowed by the workspace whatever the versions', () => {
    const { extensions, diagnostics } = against(['ide'], {
      ...app(),
      ...installation('ide', { extensions: { app: { version: '99' } } }),
    });
    assert.deepEqual(
      [extensions.map(({ origin, status }) => `${origin} ${status}`), diagnostics],
      [['workspace loaded', 'platform superseded'], []],
    );
  });

  it('makes unknown names faults only if it is complete', () => {
    const options = { extensions: IDE_HOOKS, bundles: ['oracle.uic'] };
    assert.deepEqual(codesOf(against(['ide'], { ...USES_ALL, ...installation('ide', options) })), ALL_FAULTS);
    const incomplete = against(['ide'], {
      ...USES_ALL,
      ...installation('ide', { ...options, unreadable: ['x'] }),
    });
    assert.deepEqual(
      codesOf(incomplete),
      ALL_FAULTS.filter((code) => !code.startsWith('unknown')),
    );
  });

  const LIBRARIES = {
    'ide/ide/extensions/oracle.ide.jar!/oracle/Big.class': 'x',
    'ide/netbeans/modules/acme-util_2.1.jar!/META-INF/MANIFEST.MF': 'OpenIDE-Module: acme.util\n',
    'ide/netbeans/modules/other.jar!/META-INF/MANIFEST.MF': 'OpenIDE-Module: acme.hidden\n',
    'ide/modules/copy.jar!/META-INF/MANIFEST.MF': bundleManifest('oracle.uic', '', '99.0.0'),
  };
  const entriesReadFor = (imports) => {
    const fileSystem = new MemoryFileSystem({
      ...installation('ide', { bundles: ['oracle.uic'] }),
      ...LIBRARIES,
      ...app({ imports }),
    });
    const result = check({ fileSystem, sources: [`${ROOT}/app`], settings: { platforms: [`${ROOT}/ide`] } });
    assert.deepEqual(codesOf(result), []);
    return fileSystem.reads
      .flatMap(({ path }) => /[^/]*\.jar!.*/.exec(path.replace('META-INF/', '')) ?? [])
      .sort();
  };

  it('has only the jars opened that a question needs, and two entries of each read', () => {
    const always = [
      'oracle.ide.jar!/MANIFEST.MF',
      'oracle.ide.jar!/extension.xml',
      'oracle.uic.jar!/MANIFEST.MF',
    ];
    assert.deepEqual(entriesReadFor(['oracle.ide', 'oracle.uic']), always);
    assert.deepEqual(entriesReadFor(['acme.util']), ['acme-util_2.1.jar!/MANIFEST.MF', ...always]);
    assert.equal(entriesReadFor(['acme.hidden']).length, always.length + 3);
  });

  it('provides a bundle in the version that it lists, whatever copies lie about and whichever were opened', () => {
    const body = '<dependencies><import minVersion="99">oracle.uic</import></dependencies>';
    for (const imports of [[], ['acme.hidden']]) {
      const files = {
        ...installation('ide', { bundles: ['oracle.uic'] }),
        ...LIBRARIES,
        ...app({ imports, body }),
      };
      assert.deepEqual(codesOf(against(['ide'], files)), ['dependency-version']);
    }
  });

  const BEFORE_OSGI = { 'ide/ide/extensions/oracle.ide.jar!/META-INF/extension.xml': manifest('oracle.ide') };

  it('provides the id of an extension that lies elsewhere, before OSGi', () => {
    const files = {
      ...BEFORE_OSGI,
      'ide/modules/addons/x.jar!/META-INF/extension.xml': manifest('oracle.x'),
      ...app({ imports: ['oracle.x'] }),
    };
    assert.deepEqual(dependenciesOf(against(['ide'], files), 'app'), ['oracle.x resolved']);
  });

  it('has the extensions in the lib folder of its product, before OSGi', () => {
    const files = {
      ...BEFORE_OSGI,
      'ide/sqldeveloper/lib/x.jar!/META-INF/extension.xml': manifest('oracle.x'),
    };
    assert.deepEqual(against(['ide'], { ...files, ...app() }).loadOrder, ['oracle.ide', 'oracle.x', 'app']);
  });
});

describe('several platforms', () => {
  it('give one diagnostic that names those on which it holds, and a status for each', () => {
    const { diagnostics, extensions } = against(['a', 'b', 'c'], {
      ...app({ imports: ['oracle.uic'] }),
      ...installation('a', { version: '19.4', bundles: ['oracle.uic'] }),
      ...installation('b', { version: '23.1' }),
      ...installation('c', { version: '24.3' }),
    });
    assert.equal(diagnostics.length, 1);
    assertIncludes(
      diagnostics[0].message,
      '"oracle.uic" was not found on SQL Developer 23.1 and SQL Developer 24.3.',
    );
    const own = extensions.find(({ id }) => id === 'app');
    assert.deepEqual(
      [own.status, own.platforms.map(({ status }) => status)],
      ['loaded', ['loaded', 'unsatisfied', 'unsatisfied']],
    );
  });
});

describe('a snapshot', () => {
  const installed = () =>
    folderWith({
      ...USES_ALL,
      ...installation('ide', { extensions: IDE_HOOKS, bundles: ['oracle.uic'] }),
      'a.sql': '',
    });
  // Never rewrite these files: they stand for the snapshots that users have committed.
  const stored = (version) =>
    readFileSync(new URL(`snapshot-version-${version}.json`, import.meta.url), 'utf8');

  for (const [name, snapshotIn] of [
    ['written now', (root) => run(root, ['snapshot', 'ide']).stdout],
    ['of format version 1', () => stored(1)],
    ['of format version 3', () => stored(3)],
  ]) {
    it(`${name} gives the same answers as its installation`, () => {
      const root = installed();
      write(root, { 'ide.json': snapshotIn(root) });
      const answers = (platform) => {
        const { diagnostics, loadOrder } = runJson(root, ['check', 'app', 'needy', '--platform', platform]);
        const [{ nodeType, label, declaredBy }] = runJson(root, [
          'recognize',
          'a.sql',
          '--root',
          'app',
          '--platform',
          platform,
        ]);
        return { diagnostics, loadOrder, type: [nodeType, label, declaredBy] };
      };
      const fromSnapshot = answers('ide.json');
      assert.deepEqual(fromSnapshot, answers('ide'));
      assert.deepEqual(
        [codesOf(fromSnapshot), fromSnapshot.type],
        [ALL_FAULTS, ['ide.Sql', 'SQL & more', 'oracle.ide']],
      );
    });
  }

  it('is the same wherever the installation lies', () => {
    assert.equal(run(installed(), ['snapshot', 'ide']).stdout, run(installed(), ['snapshot', 'ide']).stdout);
  });

  it('is refused with the reason if it is from a later release, damaged, or something else', () => {
    const changed = (fields) => () =>
      against(['s.json'], { 's.json': JSON.stringify({ ...JSON.parse(stored(1)), ...fields }) });
    assert.throws(
      changed({ formatVersion: 4, extensions: 'new' }),
      /format version is 4, and this release reads only up to 3\. Update/,
    );
    assert.throws(changed({ extensions: [{ id: 1 }] }), /"extensions" is damaged/);
    assert.throws(changed({ format: undefined }), /not a snapshot/);
    assert.throws(() => against(['s.json'], { 's.json': '{' }), /neither a folder nor a snapshot/);
  });
});
