import assert from 'node:assert/strict';
import { applyPatch } from 'diff';
import iconv from 'iconv-lite';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { assertIncludes } from '../support/checks.js';
import { Client, stopAllClients } from '../support/client.js';
import { folderWith, run } from '../support/disk.js';
import { manifest } from '../support/fixture.js';
import { installation } from '../support/installation.js';

const PATH = 'a/extension.xml';
const withOwner = (owner) => manifest('a', { body: `\n\t${owner}` }).replaceAll('\n', '\r\n');
const [BROKEN, MENDED] = [withOwner('<ower>R & D ¤</ower>'), withOwner('<owner>R &amp; D ¤</owner>')];
const read = (root, path = PATH) => readFileSync(join(root, path));

describe('check --fix', () => {
  const ENCODINGS = [
    ['UTF-8', 'é😀'],
    ['UTF-8', 'é', true],
    ['UTF-16LE', 'é', true],
    ['UTF-16BE', 'é', true],
    ['windows-1252', '€é'],
    ['Shift_JIS', '表ｱ'],
  ];
  for (const [encoding, letters, addBOM = false] of ENCODINGS) {
    it(`mends one fault after another, and keeps ${encoding}${addBOM ? ' with its mark' : ''}, line ends and permissions`, () => {
      const encode = (text) =>
        iconv.encode(`<?xml version="1.0" encoding="${encoding}"?>${text.replace('¤', letters)}`, encoding, {
          addBOM,
        });
      const root = folderWith({ [PATH]: encode(BROKEN) });
      chmodSync(join(root, PATH), 0o660);
      const { stdout, status } = run(root, ['check', '--fix']);
      assertIncludes(
        stdout,
        'Fixed a/extension.xml:4:10: Change to "&amp;"',
        'Change to <owner>',
        'No problems',
      );
      assert.deepEqual(
        [status, read(root), statSync(join(root, PATH)).mode & 0o777, readdirSync(join(root, 'a'))],
        [0, encode(MENDED), 0o660, ['extension.xml']],
      );
    });
  }

  it('leaves what has more than one answer', () => {
    const text = manifest('a', { imports: ['lip'] });
    const root = folderWith({ [PATH]: text, 'lib/extension.xml': manifest('lib') });
    assert.deepEqual([run(root, ['check', '--fix']).status, read(root).toString()], [1, text]);
  });

  it('removes a repeated bundle only if the other says all that it does', () => {
    const root = folderWith({
      [PATH]: manifest('a'),
      'a/MANIFEST.MF':
        'Require-Bundle: oracle.a,oracle.a;visibility:=reexport,\n oracle.b;bundle-version=1,oracle.b;bundle-version=2\n',
    });
    run(root, ['check', '--fix']);
    assert.equal(
      read(root, 'a/MANIFEST.MF').toString(),
      'Require-Bundle: oracle.a;visibility:=reexport,\n oracle.b;bundle-version=1,oracle.b;bundle-version=2\n',
    );
  });

  it('names a file that it cannot write, and mends the others', () => {
    const root = folderWith({ [PATH]: BROKEN, 'b/extension.xml': BROKEN.replace('"a"', '"b"') });
    chmodSync(join(root, PATH), 0o444);
    const { stdout, stderr, status } = run(root, ['check', '--fix']);
    assertIncludes(stderr, 'Left a/extension.xml as it was');
    assertIncludes(stdout, 'Fixed b/extension.xml', 'a/extension.xml:4:10: error');
    assert.deepEqual([status, read(root).toString()], [2, BROKEN]);
  });

  it('keeps a link, and writes nothing outside the folder', () => {
    const outside = folderWith({ [PATH]: BROKEN });
    const root = folderWith({ 'a/README': '' });
    symlinkSync(join(outside, PATH), join(root, PATH));
    assert.equal(run(root, ['check', '--fix']).status, 1);
    assert.deepEqual(
      [read(outside).toString(), lstatSync(join(root, PATH)).isSymbolicLink()],
      [BROKEN, true],
    );
  });

  it('keeps standard output for JSON', () => {
    const { stdout, stderr } = run(folderWith({ [PATH]: BROKEN }), ['check', '--fix', '--format', 'json']);
    assert.deepEqual([JSON.parse(stdout).diagnostics, stderr.match(/^Fixed/gm).length], [[], 2]);
  });

  it('prints a patch that applies, however many lines change', () => {
    const withImports = (name) =>
      manifest('a', {
        body: `<dependencies>${`\n<import ${name}="1">oracle.ide</import>`.repeat(1200)}</dependencies>`,
      }).trimEnd();
    const settings = { 'jsr198.json': '{ "severity": { "duplicate-dependency": "off" } }' };
    const { stdout } = run(folderWith({ [PATH]: withImports('minVerson'), ...settings }), [
      'check',
      '--diff',
    ]);
    assert.equal(applyPatch(withImports('minVerson'), stdout), withImports('minVersion'));
  });

  it('with --diff only prints a patch', () => {
    const root = folderWith({ [PATH]: BROKEN });
    const { stdout, status } = run(root, ['check', '--fix', '--diff']);
    assert.deepEqual([status, read(root).toString(), applyPatch(BROKEN, stdout)], [1, BROKEN, MENDED]);
    assert.deepEqual(run(folderWith({ [PATH]: MENDED }), ['check', '--diff']).status, 0);
  });
});

describe('--help', () => {
  it('of a command has its options and no others', () => {
    const [check, list] = [
      ['check', '--help'],
      ['help', 'list'],
    ].map((args) => run(folderWith(), args).stdout);
    assert.deepEqual(
      [check, list].map((text) => [text.includes('--fix'), text.includes('--all')]),
      [
        [true, false],
        [false, true],
      ],
    );
  });
});

describe('an installation that is not set', () => {
  afterEach(stopAllClients);
  const BUILDS = {
    'pom.xml': (path) =>
      `<project><properties><v>24</v><sqldev.basedir>${path.replace(/24$/, '${v}')}</sqldev.basedir></properties></project>`,
    'build.properties': (path) => `sqldev.dir=${path}/sqldeveloper\n`,
    'build.xml': (path) => `<project><property name="oracle.home" location="${path}"/></project>`,
  };
  for (const [name, write] of Object.entries(BUILDS)) {
    it(`is named from ${name}, but not used`, () => {
      const path = join(folderWith(installation('ide24')), 'ide24');
      const { stdout, stderr } = run(
        folderWith({ [PATH]: manifest('a', { imports: ['oracle.gone'] }), [`a/${name}`]: write(path) }),
        ['check'],
      );
      assertIncludes(stderr, `SQL Developer 24.3.1, add --platform "${path}"`);
      assertIncludes(stdout, '1 of 1 extension will load.');
    });
  }

  it('is named from the home folder', () => {
    const home = folderWith({ ...installation('sqldeveloper-24'), 'oracle-notes/a.txt': '' });
    assertIncludes(
      run(folderWith({ [PATH]: manifest('a') }), ['check'], { env: { HOME: home } }).stderr,
      join(home, 'sqldeveloper-24'),
    );
  });

  it('can be told from another folder by an editor', async () => {
    const client = await Client.start({ ...installation('ide'), [PATH]: manifest('a') });
    const inspect = (path) => client.request('jsr198/inspectPlatform', { uri: client.uri(path) });
    assert.deepEqual(await inspect('ide/sqldeveloper'), {
      name: 'SQL Developer 24.3.1',
      path: join(client.root, 'ide'),
    });
    assertIncludes((await inspect('a')).problem, 'not an installation');
  });
});
