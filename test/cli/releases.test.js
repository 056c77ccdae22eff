import assert from 'node:assert/strict';
import { assertIncludes, checkDiagnostics, codesOf, LiveWorkspace } from '../support/checks.js';
import { classesIn, classFile, IDE_WITH_CLASSES } from '../support/classes.js';
import { Client, stopAllClients } from '../support/client.js';
import { folderWith, jar, packArchives, run, runJson } from '../support/disk.js';
import { expand, manifest } from '../support/fixture.js';
import { bundleManifest } from '../support/installation.js';
import { toPlainText } from '../../server/src/features/markup.js';

const ID = 'com.acme.app';
const ADDIN =
  '<hooks><jdeveloper-hook xmlns="JDEV"><addins><addin>com.acme.Main</addin></addins></jdeveloper-hook></hooks>';
const updateXml = ({ id = ID, version = '1.0', requires = '' } = {}) =>
  expand(
    `<update-bundle xmlns="UPDATE"><update xmlns="http://xmlns.oracle.com/jdeveloper/update" id="${id}"><name>App</name><version>${version}</version><requirements>${requires}</requirements></update></update-bundle>`,
  );
const SOUND = {
  'META-INF/bundle.xml': updateXml(),
  'app.jar!/META-INF/extension.xml': manifest(ID, { body: ADDIN }),
  'app.jar!/META-INF/MANIFEST.MF': bundleManifest(ID, 'Require-Bundle: oracle.ide\n', '1.0.0'),
  ...classesIn('app.jar', 'com.acme.Main'),
};

/** An undefined entry is left out. */
function released(changes = {}, move = (path) => path) {
  const entries = Object.entries({ ...SOUND, ...changes }).filter(([, content]) => content !== undefined);
  return {
    ...IDE_WITH_CLASSES,
    ...Object.fromEntries(entries.map(([path, content]) => [`app.zip!/${move(path)}`, content])),
  };
}
const problemsOf = (files) => runJson(folderWith(files), ['check', 'app.zip']);

describe('a released zip', () => {
  it('passes, is listed and is explained when it is sound', () => {
    const root = folderWith(released());
    const { stdout, status } = run(root, ['check', 'app.zip']);
    assert.equal(status, 0);
    assertIncludes(stdout, 'No problems', '1 of 1 extension will load');
    assertIncludes(run(root, ['list', 'app.zip']).stdout, ID);
    assertIncludes(run(root, ['why', ID, 'app.zip']).stdout, 'loads (number 2');
  });

  it('may keep its jar where the IDE does', () =>
    assert.deepEqual(
      codesOf(problemsOf(released({}, (path) => path.replace('app.jar', 'sqldeveloper/extensions/$&')))),
      [],
    ));

  const FAULTS = {
    'no bundle.xml': [{ 'META-INF/bundle.xml': undefined }, 'invalid-release'],
    'a bundle.xml of something else': [{ 'META-INF/bundle.xml': '<beans/>' }, 'invalid-release'],
    'another id': [{ 'META-INF/bundle.xml': updateXml({ id: 'other' }) }, 'invalid-release'],
    'another version': [{ 'META-INF/bundle.xml': updateXml({ version: '2.0' }) }, 'update-mismatch'],
    'a placeholder left in': [
      { 'META-INF/bundle.xml': updateXml({ version: '@version@' }) },
      'invalid-version',
    ],
    'a class left out': [
      { 'app.jar!/com/acme/Main.class': undefined, ...classesIn('app.jar', 'com.acme.Other') },
      'missing-class',
    ],
    'no headers': [{ 'app.jar!/META-INF/MANIFEST.MF': undefined }, 'not-a-bundle'],
    'a bundle not required': [
      { 'app.jar!/com/acme/Main.class': classFile('com.acme.Main', { calls: ['oracle.javatools.Hash'] }) },
      'class-not-visible',
    ],
  };
  for (const [fault, [changes, code]] of Object.entries(FAULTS))
    it(`with ${fault} gets ${code}`, () => assert.deepEqual(codesOf(problemsOf(released(changes))), [code]));

  it('of a folder is told so', () =>
    assertIncludes(
      problemsOf(released({}, (path) => `app/${path}`)).diagnostics[0].message,
      'Zip the contents of "app"',
    ));

  it('will be refused if a requirement fails, and the summary agrees', () => {
    const requires = '<requires-extension id="oracle.ide" minVersion="13"/>';
    const { stdout, status } = run(folderWith(released({ 'META-INF/bundle.xml': updateXml({ requires }) })), [
      'check',
      'app.zip',
    ]);
    assertIncludes(stdout, 'Check for Updates will reject this update', '0 of 1 extension will load');
    assert.equal(status, 1);
  });

  it('has locations that can be read in every format', () => {
    const root = folderWith(released(FAULTS['a class left out'][0]));
    const output = (format) => run(root, ['check', 'app.zip', '--format', format]).stdout;
    assertIncludes(output('text'), 'app.zip!/app.jar!/META-INF/extension.xml:3:', '<addin>com.acme.Main');
    assert.match(
      JSON.parse(output('json')).diagnostics[0].uri,
      /^jar:jar:file:.*\/app\.zip!\/app\.jar!\/META-INF\/extension\.xml$/,
    );
    const [{ message, locations }] = JSON.parse(output('sarif')).runs[0].results;
    assert.equal(locations[0].physicalLocation.artifactLocation.uri, 'app.zip');
    for (const text of [message.text, output('github')])
      assertIncludes(text, 'app.jar!/META-INF/extension.xml');
  });

  const claimingToBeHuge = () => {
    const zip = jar({ 'app.jar': 'x'.repeat(1000), 'META-INF/bundle.xml': updateXml() });
    zip.writeUInt32LE(0x7fffffff, zip.indexOf('PK\x01\x02', 0, 'latin1') + 24);
    return zip;
  };
  const DAMAGED = {
    'is cut short': packArchives(released())['app.zip'].subarray(0, 200),
    'is empty': '',
    'has a damaged jar': jar({ 'META-INF/bundle.xml': updateXml(), 'a.jar': 'PK\x03\x04' }),
    'has a jar past the limit': claimingToBeHuge(),
  };
  for (const [fault, bytes] of Object.entries(DAMAGED))
    it(`gets one diagnostic if it ${fault}`, () =>
      assert.deepEqual(codesOf(problemsOf({ 'app.zip': bytes })), ['unreadable-source']));

  const FAULTY = FAULTS['a class left out'][0];

  it("is checked past the Finder's files", () =>
    assert.deepEqual(
      codesOf(problemsOf(released({ ...FAULTY, '._app.jar': 'Finder', 'a/._b.jar': 'Finder' }))),
      ['missing-class'],
    ));

  it('is checked past damaged libraries, and names each', () => {
    const result = problemsOf(released({ ...FAULTY, 'a/empty.jar': '', 'a/short.jar': 'PK\x03\x04' }));
    assert.deepEqual(codesOf(result).sort(), ['missing-class', 'unreadable-source', 'unreadable-source']);
  });

  it('counts damaged jars towards the limit on what it inflates', () => {
    const zip = jar(
      { 'a.jar': 'x', 'b.jar': 'x', 'c.jar': 'x', 'd.jar': 'x', 'META-INF/bundle.xml': updateXml() },
      { level: 0 },
    );
    for (let at = 0, count = 0; count < 3; count++) {
      at = zip.indexOf('PK\x01\x02', at + 1, 'latin1');
      zip.writeUInt32LE(200 << 20, at + 24);
    }
    assertIncludes(problemsOf({ 'app.zip': zip }).diagnostics.at(-1).message, 'limit of 512 MB');
  });

  const BACKSLASHED = {
    'META-INF/bundle.xml': 'invalid-release',
    'META-INF/extension.xml': 'invalid-release',
    'META-INF/MANIFEST.MF': 'not-a-bundle',
    'com/acme/Main.class': 'missing-class',
  };
  for (const [entry, code] of Object.entries(BACKSLASHED))
    it(`names the backslashes in ${entry} as the cause`, () => {
      const written = entry.replaceAll('/', '\\');
      const result = problemsOf(
        released(classesIn('app.jar', 'com.acme.Other'), (path) => path.replace(entry, written)),
      );
      assert.deepEqual(codesOf(result), [code]);
      assertIncludes(result.diagnostics[0].message, `"${written}" has backslashes`);
    });

  it('fails a jar with backslashes only if it is named, and tells the other commands why', () => {
    const root = folderWith({ 'app.jar': jar({ 'META-INF\\extension.xml': manifest(ID) }) });
    assert.deepEqual(
      [codesOf(runJson(root, ['check', 'app.jar'])), codesOf(runJson(root, ['check']))],
      [['invalid-release'], ['unreadable-source']],
    );
    assertIncludes(run(root, ['list', 'app.jar']).stderr, 'backslashes');
  });

  it('is told from a file that is nothing of ours', () => {
    const root = folderWith({ 'notes.txt': 'Hello', 'other.xml': '<beans/>' });
    for (const name of ['notes.txt', 'other.xml']) {
      const { status, stderr } = run(root, ['check', name]);
      assert.equal(status, 2);
      assertIncludes(stderr, name);
    }
  });

  describe('in the editor', () => {
    afterEach(stopAllClients);

    it('is checked on request, apart from its source', async () => {
      const client = await Client.start({
        ...released(FAULTS['another version'][0]),
        'app/extension.xml': manifest(ID),
      });
      const { diagnostics, summary } = await client.request('jsr198/checkRelease', {
        uri: client.uri('app.zip'),
      });
      assert.deepEqual(codesOf({ diagnostics }), ['update-mismatch']);
      assertIncludes(summary[0], '1 of 1 extension will load');
      await assert.rejects(
        client.request('jsr198/checkRelease', { uri: client.uri('app/extension.xml') }),
        /not a jar or zip/,
      );
    });
  });
});

describe('an update centre', () => {
  const ROOT =
    '<updates xmlns="http://xmlns.oracle.com/jdeveloper/updatecenter" xmlns:u="http://xmlns.oracle.com/jdeveloper/update">';
  const around = (body) =>
    `//- app/extension.xml\n<extension id="app" .../>\n//- center.xml\n${ROOT}\n${body}\n</updates>`;

  it('is validated, but not held against the sources or a platform', () =>
    checkDiagnostics(
      around(
        [
          '<u:update id="app"><u:name>A</u:name><u:version>0.9</u:version><u:autor/>',
          '                                                                ^^^^^^^ unknown-element',
          '<u:requirements><u:requires-extension id="gone" minVersion="x"/></u:requirements></u:update>',
          '                                                            ^ invalid-version',
        ].join('\n'),
      ),
    ));

  it('is named in the summary when there is nothing else', () =>
    assertIncludes(
      run(folderWith({ 'center.xml': `${ROOT}</updates>` }), ['check']).stdout,
      'only an update centre',
    ));

  it('has completion and hover', () => {
    const typing = new LiveWorkspace(
      around('<u:update id="app"><u:requirements><$0</u:requirements></u:update>'),
    );
    assert.deepEqual(
      typing.analysis
        .completion(...typing.at)
        .result.suggestions.map(({ filter }) => filter)
        .sort(),
      ['u:requires-agreement', 'u:requires-extension'],
    );
    const reading = new LiveWorkspace(around('<u:update id="app"><u:bundle$0-url/></u:update>'));
    assertIncludes(
      toPlainText(reading.analysis.hover(...reading.at).blocks),
      'The address of the zip to download',
    );
  });
});
