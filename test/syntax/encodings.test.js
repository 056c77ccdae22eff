import assert from 'node:assert/strict';
import iconv from 'iconv-lite';
import { loadRegistry } from '../../server/src/index.js';
import { assertIncludes, codesOf, dependenciesOf, LiveWorkspace, report } from '../support/checks.js';
import { expand, manifest } from '../support/fixture.js';
import { MemoryFileSystem, ROOT, uriOf } from '../support/memory.js';

const nameIn = (files) =>
  loadRegistry({ fileSystem: new MemoryFileSystem(files), sources: [ROOT] }).findExtension('a')?.name;
const named = (name, attributes = '') =>
  expand(
    `<extension xmlns="JSR" id="a" version="1" esdk-version="1.0"${attributes}>\n<name>${name}</name>\n</extension>\n`,
  );
const declared = (encoding, text) => `<?xml version="1.0" encoding="${encoding}"?>\n${text}`;

const FORMS = {
  'UTF-8 with a byte-order mark': (text) => `\uFEFF${text}`,
  'UTF-16LE': (text) => iconv.encode(text, 'utf-16le', { addBOM: true }),
  'UTF-16BE': (text) => iconv.encode(text, 'utf-16be', { addBOM: true }),
  'UTF-16 without a mark': (text) => iconv.encode(text, 'utf-16le'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
};

describe('files as people save them', () => {
  for (const [form, save] of Object.entries(FORMS)) {
    it(`reads a manifest and settings in ${form}`, () => {
      const files = {
        'src/META-INF/extension.xml': save(named('${NAME}', ' rsbundle-class="p.Res"')),
        'src/p/Res.properties': (form.startsWith('UTF') ? String : save)('NAME = Zoë \\\n 😀\n'),
        'b/extension.xml': save(manifest('b', { imports: ['gone'] })),
        'jsr198.json': save('{\n// why\n"severity": { "unsatisfied-dependency": "hint", },\n}\n'),
      };
      assert.equal(nameIn(files), 'Zoë 😀');
      const [{ severity, range }, ...others] = report(files).diagnostics;
      assert.deepEqual([severity, range.start, others], ['hint', { line: 2, character: 10 }, []]);
    });

    it(`reads a resource bundle in ${form} as Java does, and names the cause once`, () => {
      const { diagnostics } = report({
        'src/META-INF/extension.xml': named('${A} ${A} ${B}', ' rsbundle-class="p.Res"'),
        'src/p/Res.properties': save('A = a\nB = b\n'),
      });
      const causes = diagnostics.map(({ code, uri, message }) => [
        code,
        uri,
        /UTF-16|starts with a byte-order mark/.exec(message)[0],
      ]);
      const cause = form.startsWith('UTF-16') ? 'UTF-16' : 'starts with a byte-order mark';
      assert.deepEqual(
        causes,
        form.startsWith('UTF') ? [['missing-resource-key', uriOf('src/p/Res.properties'), cause]] : [],
      );
    });

    it(`reads MANIFEST.MF in ${form}, with one message if Java does not`, () => {
      const result = report({
        'extension.xml': manifest('a'),
        'MANIFEST.MF': save('Require-Bundle: oracle.i\n de\n'),
      });
      assert.deepEqual(dependenciesOf(result, 'a'), ['oracle.ide assumed']);
      assert.deepEqual(codesOf(result), form.startsWith('UTF') ? ['bundle-manifest-syntax'] : []);
    });
  }

  for (const [encoding, name] of [
    ['windows-1252', '“€” Société'],
    ['Cp1252', '€'],
    ['ISO8859_1', 'é'],
    ['Cp850', 'plain'],
    ['Shift_JIS', '拡張'],
    ['GBK', '扩展'],
  ]) {
    it(`reads a manifest that declares ${encoding}`, () => {
      assert.equal(
        nameIn({ 'extension.xml': iconv.encode(declared(encoding, named(name)), encoding) }),
        name,
      );
    });
  }

  it('reads a resource bundle in Latin-1', () => {
    const files = {
      'src/META-INF/extension.xml': named('${N}', ' rsbundle-class="p.Res"'),
      'src/p/Res.properties': Buffer.from('N=Société', 'latin1'),
    };
    assert.equal(nameIn(files), 'Société');
  });

  it('names the cause when a manifest is not in the encoding that XML takes it to have', () => {
    const [latin1] = report({ 'extension.xml': Buffer.from(named('é'), 'latin1') }).diagnostics;
    assertIncludes(latin1.message, 'not valid UTF-8');
    assert.deepEqual(latin1.range.start, { line: 1, character: 6 });
    assertIncludes(
      report({ 'extension.xml': declared('UTF-16', named('a')) }).diagnostics[0].message,
      'declares the encoding UTF-16',
    );
  });

  it('keeps the fault of an encoding while the manifest is open, until the text mends it', () => {
    const live = new LiveWorkspace({ 'extension.xml': Buffer.from(named('é'), 'latin1') });
    const messagesFor = (text) => (
      live.type('extension.xml', text),
      live.report().diagnostics.map(({ message }) => message.slice(0, 33))
    );
    assert.deepEqual(messagesFor(named('\uFFFD')), ['This character is not valid UTF-8']);
    assert.deepEqual(messagesFor(named('é')), ['This character is not valid UTF-8']);
    assert.deepEqual(messagesFor(named('e')), []);
    assert.deepEqual(messagesFor(declared('ISO-8859-1', named('é'))), []);
    live.save('extension.xml', named('é'));
    assert.deepEqual(messagesFor(named('é')), []);
    assert.deepEqual(messagesFor(declared('UTF-16', named('é'))), ['The file declares the encoding UT']);
    live.save('extension.xml', FORMS['UTF-16LE'](declared('UTF-16', named('é'))));
    assert.deepEqual(live.report().diagnostics, []);
  });

  it('takes no text with a byte-order mark for a class file, open or closed', () => {
    const live = new LiveWorkspace({
      'a.sql': '\uFEFFselect 1',
      'b.sql': FORMS['UTF-16LE']('select 1'),
      'c.sql': '',
    });
    live.type('c.sql', 'select 1');
    for (const path of ['a.sql', 'b.sql', 'c.sql'])
      assert.equal(live.analysis.nodeType(uriOf(path), false).nodeType, 'UnrecognizedTextNode');
  });

  it('knows all the syntax of properties files', () => {
    const cases = {
      'N value': 'value',
      ' \tN\t:\tvalue': 'value',
      'N==value': '=value',
      'N=a\\u00e9\\:\\\\b': 'aé:\\b',
      'N=a\\\n   b\\\n#c': 'ab#c',
      '# comment\\\nN=kept': 'kept',
      '! comment\nN=first\nN=last': 'last',
      'N=even\\\\\nM=next': 'even\\',
      '\\u004e=escaped key': 'escaped key',
      'N\\ M=other\nN=own': 'own',
      'N=at the end\\': 'at the end',
    };
    for (const [text, value] of Object.entries(cases)) {
      assert.equal(
        nameIn({
          'src/META-INF/extension.xml': named('${N}', ' rsbundle-class="p.Res"'),
          'src/p/Res.properties': text,
        }),
        value,
        text,
      );
    }
  });
});
