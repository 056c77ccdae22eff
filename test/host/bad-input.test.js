// On the real disk, through the built executable, in a small heap.
import { Zip, ZipDeflate } from 'fflate';
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { check } from '../../server/src/index.js';
import { assertIncludes, codesOf, report } from '../support/checks.js';
import { EXECUTABLE, folderWith, jar, runJson } from '../support/disk.js';
import { manifest } from '../support/fixture.js';
import { MemoryFileSystem, ROOT } from '../support/memory.js';

const GOOD = { 'good/extension.xml': manifest('good') };
const checkIn = (root) => runJson(root, ['check'], { nodeOptions: ['--max-old-space-size=128'] });
const packed = (text = manifest('packed'), options) => jar({ 'META-INF/extension.xml': text }, options);

function withComment(zip, comment) {
  const result = Buffer.concat([zip, Buffer.from(comment)]);
  result.writeUInt16LE(Buffer.byteLength(comment), zip.length - 2);
  return result;
}

function streamed(text) {
  const chunks = [];
  const zip = new Zip((_, chunk) => chunks.push(chunk));
  const entry = new ZipDeflate('META-INF/extension.xml');
  zip.add(entry);
  entry.push(Buffer.from(text), true);
  zip.end();
  return Buffer.concat(chunks);
}

/** Moves the sizes and offsets of an archive with one entry into Zip64 fields. */
function asZip64(zip, extensibleData = Buffer.alloc(0)) {
  const wide = (...values) => Buffer.from(new BigUint64Array(values.map(BigInt)).buffer);
  const start = zip.readUInt32LE(zip.length - 6);
  const record = Buffer.from(zip.subarray(start, -22));
  const extra = Buffer.concat([
    Buffer.from([1, 0, 24, 0]),
    wide(...[24, 20, 42].map((at) => record.readUInt32LE(at))),
  ]);
  for (const at of [24, 20, 42]) record.writeUInt32LE(0xffffffff, at);
  record.writeUInt16LE(extra.length, 30);
  const length = record.length + extra.length;
  const end64 = Buffer.concat([
    Buffer.from('PK\x06\x06'),
    wide(44 + extensibleData.length),
    Buffer.alloc(12),
    wide(1, 1, length, start),
    extensibleData,
  ]);
  const locator = Buffer.concat([
    Buffer.from('PK\x06\x07\0\0\0\0'),
    wide(start + length),
    Buffer.from([1, 0, 0, 0]),
  ]);
  return Buffer.concat([
    zip.subarray(0, start),
    record,
    extra,
    end64,
    locator,
    Buffer.from(zip.subarray(-22)).fill(0xff, 8, 20),
  ]);
}

function claimingSize(zip, size) {
  zip.writeUInt32LE(size, zip.readUInt32LE(zip.length - 6) + 24);
  return zip;
}

describe('a jar', () => {
  const FORMS = {
    'is stored': () => packed(undefined, { level: 0 }),
    'is Zip64': () => asZip64(packed()),
    'is Zip64 with extensible data': () => asZip64(packed(), Buffer.alloc(40, 7)),
    'has bytes after its end': () =>
      Buffer.concat([packed(), Buffer.from(`PK\x05\x06${'signature'.repeat(2000)}`)]),
    'has the manifest twice, and the last is the one': () => {
      const twice = jar({
        'META-INF/extension.xm_': manifest('first'),
        'META-INF/extension.xml': manifest('packed'),
      });
      return Buffer.from(twice.toString('latin1').replaceAll('.xm_', '.xml'), 'latin1');
    },
    'has a long comment that looks like its end': () =>
      withComment(packed(), `PK\x05\x06${'x'.repeat(20_000)}`),
    'uses data descriptors': () => streamed(manifest('packed')),
    'has bytes in front': () => Buffer.concat([Buffer.from('#!/bin/sh\nexec java -jar "$0"\n'), packed()]),
    'is Zip64 with bytes in front': () => Buffer.concat([Buffer.alloc(9000), asZip64(packed())]),
  };
  for (const [form, make] of Object.entries(FORMS)) {
    it(`is read if it ${form}`, () =>
      assert.deepEqual(check({ sources: [folderWith({ 'x.jar': make() })] }).loadOrder, ['packed']));
  }
});

describe('bad input', () => {
  const doubling = Array.from(
    { length: 40 },
    (_, index) => `v${index}=\${v${index + 1}}\${v${index + 1}}`,
  ).join('\n');
  const chain = Array.from({ length: 5000 }, (_, index) => `v${index}=\${v${index + 1}}`).join('\n');
  const entities = Array.from(
    { length: 30 },
    (_, index) => `<!ENTITY e${index} "&e${index + 1};&e${index + 1};">`,
  ).join('');
  const UNREADABLE = {
    'an empty jar': [() => ({ 'x.jar': '' }), 'not a complete zip archive'],
    'a jar that is being written': [
      () => ({ 'x.jar': packed().subarray(0, -30) }),
      'not a complete zip archive',
    ],
    'a damaged entry': [() => ({ 'x.jar': packed().fill(0xff, 60, 90) }), 'is damaged'],
    'a zip bomb': [() => ({ 'x.jar': packed(' '.repeat(60 << 20)) }), '8 MB'],
    'a zip bomb that claims to be small': [
      () => ({ 'x.jar': claimingSize(packed(' '.repeat(60 << 20)), 10) }),
      '8 MB',
    ],
    'a huge manifest': [() => ({ 'extension.xml': manifest('a', { body: ' '.repeat(9 << 20) }) }), '8 MB'],
    'deep nesting': [() => ({ 'extension.xml': manifest('a', { body: '<x>'.repeat(100_000) }) }), '256'],
    'entities that double': [
      () => ({ 'extension.xml': `<!DOCTYPE e [${entities}]>${manifest('&e0;')}` }),
      '1 MB',
    ],
    'a million elements': [
      () => ({ 'extension.xml': manifest('a', { body: '<y/>'.repeat(1e6) }) }),
      'elements',
    ],
    'properties that double': [
      () => ({ 'extension.xml': manifest('a', { version: '${v0}' }), 'build.properties': doubling }),
      '1 MB',
    ],
    'a long chain of properties': [
      () => ({ 'extension.xml': manifest('a', { version: '${v0}' }), 'build.properties': chain }),
      '256',
    ],
    'a huge build file': [() => ({ 'extension.xml': manifest('a'), 'pom.xml': ' '.repeat(9 << 20) }), '8 MB'],
  };
  for (const [name, [make, cause]] of Object.entries(UNREADABLE)) {
    it(`such as ${name} gets one warning with the cause, and the rest goes on`, () => {
      const result = checkIn(folderWith({ ...GOOD, ...make() }));
      assert.deepEqual([codesOf(result), result.loadOrder.includes('good')], [['unreadable-source'], true]);
      assertIncludes(result.diagnostics[0].message, cause);
    });
  }

  it('such as a pipe, a folder, an empty or a binary file with the name of a manifest stops nothing', () => {
    const root = folderWith({
      ...GOOD,
      'empty/extension.xml': '',
      'binary/extension.xml': packed(),
      'pipe/.keep': '',
    });
    execFileSync('mkfifo', [
      join(root, 'pipe/extension.xml'),
      join(root, 'pipe/x.jar'),
      join(root, 'good/pom.xml'),
    ]);
    mkdirSync(join(root, 'extension.xml'));
    const { diagnostics, loadOrder } = checkIn(root);
    assert.deepEqual(
      [diagnostics.map(({ message }) => message), loadOrder],
      [Array(2).fill('This file cannot be read: it is not a regular file.'), ['good']],
    );
  });

  it('such as a file that vanishes or is forbidden stops nothing', () => {
    const files = {
      ...GOOD,
      'gone/extension.xml': undefined,
      'secret/extension.xml': new Error('permission is denied'),
    };
    const { diagnostics, loadOrder } = check({ fileSystem: new MemoryFileSystem(files), sources: [ROOT] });
    assert.deepEqual(
      [diagnostics.map(({ message }) => message), loadOrder],
      [['This file cannot be read: permission is denied.'], ['good']],
    );
  });

  it('such as links that loop, dangle or lead to the same place counts each project once', () => {
    const root = folderWith(GOOD);
    const outside = folderWith({ 'extension.xml': manifest('linked') });
    for (const [name, target] of Object.entries({
      'good/up': '..',
      self: 'self',
      dead: 'nowhere',
      alias: 'good',
      one: outside,
      two: outside,
    })) {
      symlinkSync(target, join(root, name));
    }
    const { diagnostics, loadOrder } = checkIn(root);
    assert.deepEqual([diagnostics, loadOrder], [[], ['good', 'linked']]);
  });

  it('such as names from Object.prototype is just text', () => {
    const result = report({
      'extension.xml': manifest('__proto__', { imports: ['toString'], version: '@@constructor@@' }),
    });
    assert.deepEqual(codesOf(result), ['unsatisfied-dependency']);
  });
});

describe('a large workspace', () => {
  const many = (count, importsOf) =>
    Array.from({ length: count }, (_, index) => [
      `p${index}/extension.xml`,
      manifest(`e${index}`, { imports: importsOf(index) }),
    ]);

  it('needs no stack for a cycle or a chain of any length', () => {
    const size = 3000;
    const inSmallStack = (files) =>
      runJson(folderWith(Object.fromEntries(files)), ['check'], { nodeOptions: ['--stack-size=120'] });
    const cycle = inSmallStack(many(size, (index) => [`e${(index + 1) % size}`]));
    assert.deepEqual(
      [cycle.loadOrder.length, cycle.cycles[0].length, cycle.diagnostics.length],
      [size, size + 1, size],
    );
    assertIncludes(cycle.diagnostics[0].message, 'e0 → e1 → … → e0, among 3000');
    assertIncludes(
      inSmallStack(many(size, (index) => [`e${index + 1}`])).diagnostics[0].message,
      'e2999 needs e3000',
    );
  });

  it('needs few open files', () => {
    const root = folderWith(
      Object.fromEntries(
        many(300, () => []).map(([path, text]) => [path.replace('/', '.jar!/META-INF/'), text]),
      ),
    );
    const output = execFileSync(
      'sh',
      ['-c', 'ulimit -n 32 && exec "$@"', 'sh', process.execPath, EXECUTABLE, 'check'],
      { cwd: root, encoding: 'utf8' },
    );
    assertIncludes(output, 'No problems. 300 of 300');
  });
});
