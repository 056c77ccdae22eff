import assert from 'node:assert/strict';
import fc from 'fast-check';
import { pathToFileURL } from 'node:url';
import { URI } from 'vscode-uri';
import { URIFactory } from '../../server/src/index.js';
import { assertProperty } from '../support/properties.js';

const { newURI, newFileURI, newJarURI, newRelativeURI, newURIFromParts, parseURI, copyURI } = URIFactory;

describe('the URI factory', () => {
  const SPELLINGS = {
    'file:///c%3A/My%20Dir/a.xml': [
      ...[
        'file:///C:/My Dir/a.xml',
        'file:/c:/My%20Dir/a.xml',
        'file:///c%3a/My%20Dir/./b/../a.xml',
        'FILE://C:/My Dir//a.xml',
      ],
      ...[
        'C:\\My Dir\\a.xml',
        'c:/My Dir/a.xml',
        '\\\\?\\C:\\My Dir\\a.xml',
        'file:///C:%5CMy%20Dir%5Ca.xml',
        'file:C:\\..\\My Dir\\a.xml',
      ],
    ],
    'file://server/share/a.xml': [
      '\\\\SERVER\\share\\a.xml',
      'file:////server/share/a.xml',
      'file://Server/share/a.xml',
      '\\\\?\\UNC\\server\\share\\a.xml',
    ],
    'file:///tmp/%C3%A9%20%231%21%20100%25': [
      '/tmp/é #1! 100%',
      'file://localhost/tmp/%c3%a9%20%231!%20100%25',
      'file:/tmp/é %231! 100%',
    ],
    'jar:file:///c%3A/wow%21/a%20b.jar!/META-INF/x%23.xml': [
      'jar:file:/C:/wow!/a b.jar!/META-INF/./x%23.xml',
      URI.parse('jar:file:///c%3A/wow%21/a%20b.jar!/META-INF/x%23.xml').toString(),
    ],
    'https://example.org:8443/b?x=1&y=a%26b#top': ['HTTPS://Example.ORG:8443/a/../b?x=1&y=a%26b#top'],
  };
  for (const [key, spellings] of Object.entries(SPELLINGS)) {
    it(`gives ${key} for every spelling of it`, () => {
      for (const spelling of spellings) assert.equal(newURI(spelling, { assumeFile: true }), key, spelling);
    });
  }

  it('takes a spec without a scheme only if told to', () =>
    assert.throws(() => newURI('C:\\a.xml'), /no scheme/));

  it('leaves dot segments and backslashes alone in verbatim operations', () => {
    assert.equal(newRelativeURI('file:///a/b.txt', '/../c\\d'), 'file:///a/b.txt/../c%5Cd');
    assert.equal(newURIFromParts({ scheme: 'file', path: '/a/./b' }), 'file:///a/./b');
    assert.equal(newJarURI('file:/A/../x.jar', 'p/../q'), 'jar:file:/A/../x.jar!/p/../q');
  });

  it('keeps an escaped slash and an empty segment in the path of a server', () => {
    assert.equal(URIFactory.newURI('HTTP://Host/a%2fb//c/./d/../e f'), 'http://host/a%2Fb//c/e%20f');
    assert.equal(URIFactory.newURI('http://host//'), 'http://host//');
    assert.equal(URIFactory.newURI('file:///a%2Fb//c'), 'file:///a/b/c');
  });

  it('keeps through its parts the escapes that decoding would lose', () => {
    for (const uri of ['http://h/a%2Fb/c', 'http://h/caf%E9', 'file:///a%2fb'])
      assert.equal(newURIFromParts(parseURI(uri)), uri);
    const parts = parseURI('http://h/a%2Fb');
    assert.deepEqual(
      [
        parts.path,
        newURIFromParts({ ...parts, port: 8 }, { forceDirectory: true }),
        newURIFromParts({ ...parts, path: `${parts.path}/c d` }),
        newURIFromParts({ ...parts, path: '/x/y' }),
        URIFactory.replacePathPart('http://h/a%2Fb', '/a/b'),
      ],
      ['/a/b', 'http://h:8/a%2Fb/', 'http://h/a%2Fb/c%20d', 'http://h/x/y', 'http://h/a/b'],
    );
  });

  it('gives no directory for no path', () => assert.equal(URIFactory.newDirURI(null), null));

  it('says why it cannot encode', () => {
    assert.throws(() => URIFactory.encodeURI('file:///é', 'klingon'), /Unknown charset "klingon"/);
    assert.throws(() => URIFactory.encodeURI('file:///語', 'latin1'), /cannot be written in latin1/);
  });

  const name = fc
    .string({ unit: fc.constantFrom(...'aZ9 #%!?&:+;=@[é語😀.-', '%41', '%2F'), minLength: 1, maxLength: 5 })
    .filter((text) => !/^\.+$|^\w:$/.test(text));
  const path = fc.array(name, { minLength: 1, maxLength: 4 }).map((names) => `/${names.join('/')}`);

  it('agrees with Node and VS Code on any path, and gives it back', () =>
    assertProperty(
      fc.property(path, (text) => {
        const uri = newFileURI(text);
        fc.pre(!/^\/\w:/.test(text));
        assert.deepEqual([newURI(pathToFileURL(text)), URI.file(text).toString()], [uri, uri]);
        assert.equal(URIFactory.toFilePath(uri), text);
      }),
      500,
    ));

  it('gives a Windows path one key', () =>
    assertProperty(
      fc.property(path, (text) =>
        assert.equal(newFileURI(`D:${text.replaceAll('/', '\\')}`), newURI(URI.file(`d:${text}`).toString())),
      ),
    ));

  it('keeps the escapes of a path when it copies or replaces another part', () =>
    assert.deepEqual(
      [
        copyURI('mailto:a@b.c'),
        copyURI('http://h/%E9'),
        URIFactory.replacePortPart('http://h/a%2Fb;v=1', 8),
        URIFactory.newIdeURI('ide.x', 'jar:file:///a%20b.jar!/c'),
      ],
      ['mailto:a@b.c', 'http://h/%E9', 'http://h:8/a%2Fb;v=1', 'ide.x.jar:file:///a%20b.jar!/c'],
    ));

  it('is idempotent, and round-trips through parts', () => {
    const starts = [
      'file:',
      'file://',
      'file:///',
      'file:///C:',
      'file://host',
      'http://u@h:1',
      'untitled:',
      'jar:file:/a.jar!',
      'jar:jar:file:/a.jar!/b.jar!',
    ];
    const pieces = fc.array(fc.oneof(name, fc.constantFrom('/', '//', '/../', '/./', '\\')), {
      maxLength: 6,
    });
    const spec = fc
      .tuple(fc.constantFrom(...starts), pieces)
      .map(([start, rest]) => `${start}/${rest.join('')}`);
    return assertProperty(
      fc.property(spec, (text) => {
        const uri = newURI(text);
        assert.deepEqual([newURI(uri), copyURI(uri)], [uri, uri]);
        assert.equal(newURIFromParts(parseURI(uri)), uri);
      }),
      1000,
    );
  });
});
