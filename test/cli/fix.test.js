import assert from 'node:assert/strict';
import { applyPatch } from 'diff';
import iconv from 'iconv-lite';
import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  chownSync,
  linkSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { join } from 'node:path';
import { assertIncludes } from '../support/checks.js';
import { Client, stopAllClients } from '../support/client.js';
import { EXECUTABLE, folderWith, run } from '../support/disk.js';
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
    assertIncludes(stderr, 'Did not change a/extension.xml');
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

  it('with --diff only prints a patch', () => {
    const root = folderWith({ [PATH]: BROKEN });
    const { stdout, status } = run(root, ['check', '--fix', '--diff']);
    assert.deepEqual([status, read(root).toString(), applyPatch(BROKEN, stdout)], [1, BROKEN, MENDED]);
    assert.deepEqual(run(folderWith({ [PATH]: MENDED }), ['check', '--diff']).status, 0);
  });
});

const isPresent = (tool) => !spawnSync(tool, ['--version']).error;

describe('writing a fix', () => {
  const filesIn = (root) => readdirSync(join(root, 'a'));
  /** Runs `code` in the executable before it starts. */
  const fixAfter = (code, root) => {
    const preload = join(
      folderWith({ 'preload.cjs': `const fs = require('node:fs');\n${code}` }),
      'preload.cjs',
    );
    return run(root, ['check', '--fix'], { nodeOptions: ['--require', preload] });
  };
  const withHardLink = (link = 'copy.txt') => {
    const root = folderWith({ [PATH]: BROKEN, 'b/README': '' });
    linkSync(join(root, PATH), join(root, link));
    return root;
  };

  for (const link of ['copy.txt', 'b/extension.xml']) {
    it(`keeps a hard link as ${link}`, () => {
      const root = withHardLink(link);
      const { status } = run(root, ['check', '--fix']);
      assert.deepEqual(
        [status, read(root, link).toString(), statSync(join(root, PATH)).nlink],
        [0, MENDED, 2],
      );
    });
  }

  for (const [folder, mode] of Object.entries({ writable: 0o777, 'read-only': 0o755 })) {
    it(`keeps the owner of a file that only its group lets us write, in a ${folder} folder`, function () {
      if (process.getuid?.() !== 0) this.skip();
      const root = folderWith({ [PATH]: BROKEN });
      chmodSync(root, 0o755);
      chmodSync(join(root, 'a'), mode);
      chownSync(join(root, PATH), 1234, 5678);
      chmodSync(join(root, PATH), 0o664);
      const { status } = fixAfter('process.setgid(5678); process.seteuid(4321);', root);
      assert.deepEqual(
        [status, read(root).toString(), statSync(join(root, PATH)).uid, filesIn(root)],
        [0, MENDED, 1234, ['extension.xml']],
      );
    });
  }

  it('ends on Ctrl+C, with the file whole and no other left', function () {
    if (process.platform === 'win32') this.skip();
    const root = folderWith({ [PATH]: BROKEN });
    const { status } = fixAfter(
      `const { chmodSync } = fs;
      fs.chmodSync = (...args) => (process.kill(process.pid, 'SIGINT'), chmodSync(...args));`,
      root,
    );
    assert.deepEqual([status, read(root).toString(), filesIn(root)], [null, MENDED, ['extension.xml']]);
  });

  it('puts the old bytes back if it fails halfway', () => {
    const root = withHardLink();
    const { status, stderr } = fixAfter(
      `const { fsyncSync } = fs;
      fs.fsyncSync = () => { fs.fsyncSync = fsyncSync; throw new Error('the disk is full'); };`,
      root,
    );
    assertIncludes(stderr, 'Did not change a/extension.xml: the disk is full.');
    assert.deepEqual([status, read(root).toString()], [2, BROKEN]);
  });

  it('saves the old bytes elsewhere if it cannot put them back', () => {
    const { status, stderr } = fixAfter(
      `process.env.TMPDIR = process.env.TEMP = ${JSON.stringify(folderWith())};
      fs.ftruncateSync = () => { throw new Error('the disk is gone'); };`,
      withHardLink(),
    );
    const [, copy] = /Only a part of a\/extension.xml was written.* is in (.*)\.$/m.exec(stderr);
    assert.deepEqual([status, readFileSync(copy, 'utf8')], [2, BROKEN]);
  });
});

describe('check --diff', () => {
  const inEncoding = (encoding, addBOM) =>
    iconv.encode(`<?xml version="1.0" encoding="${encoding}"?>${BROKEN.replace('¤', 'é上')}`, encoding, {
      addBOM,
    });
  const FILES = {
    'mark/extension.xml': inEncoding('UTF-8', true),
    'latin/extension.xml': inEncoding('ISO-8859-1'),
    'little/extension.xml': inEncoding('UTF-16LE', true),
    'big/extension.xml': inEncoding('UTF-16BE', true),
    'unended/extension.xml': BROKEN.trimEnd(),
    'mixed/extension.xml': BROKEN.replace('\r\n', '\n'),
    'old-mac/extension.xml': BROKEN.replaceAll('\n', ''),
    'controls/extension.xml': BROKEN.replace('¤', '\u202e\x85'),
    'my project/extension.xml': BROKEN,
    'Büro 表/extension.xml': BROKEN,
    'long/extension.xml': withOwner(`<owner>${'R & D\n'.repeat(1200)}</owner>`).trimEnd(),
    ...(process.platform !== 'win32' && { ' a "b"\tc/extension.xml': BROKEN }),
  };
  const contentsOf = (root) => Object.keys(FILES).map((path) => [path, read(root, path).toString('latin1')]);

  for (const [tool, ...args] of [
    ['git', 'apply', '-p0'],
    ['patch', '-p0'],
  ]) {
    it(`gives with ${tool} the very bytes that --fix gives`, function () {
      if (!isPresent(tool)) this.skip();
      const [patched, fixed] = [folderWith(FILES), folderWith(FILES)];
      const env = { ...process.env, FORCE_COLOR: '1' };
      const input = spawnSync(process.execPath, [EXECUTABLE, 'check', '--diff'], {
        cwd: patched,
        env,
      }).stdout;
      const { status, stderr } = spawnSync(tool, args, { cwd: patched, input, encoding: 'utf8' });
      assert.equal(status, 0, stderr);
      run(fixed, ['check', '--fix']);
      for (const [path, content] of Object.entries(FILES))
        assert.notDeepEqual(read(fixed, path), Buffer.from(content), path);
      assert.deepEqual(contentsOf(patched), contentsOf(fixed));
    });
  }

  it('shows a terminal the text, without its control characters', () => {
    const text = `<?xml version="1.0" encoding="UTF-16"?>${BROKEN.replace('¤', 'é\u202e\x9b')}`;
    const root = folderWith({
      [PATH]: iconv.encode(text, 'UTF-16'),
      'tty.cjs': 'process.stdout.isTTY = true;',
    });
    const { stdout } = run(root, ['check', '--diff'], {
      nodeOptions: ['--require', './tty.cjs'],
      env: { NO_COLOR: '1' },
    });
    assertIncludes(stdout, '<owner>R &amp; D é\uFFFD\uFFFD</owner>');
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
