// A limit that is hit is named, and nothing beyond it is called absent.
import assert from 'node:assert/strict';
import { toPlainText } from '../../server/src/features/markup.js';
import { assertIncludes, codesOf, LiveWorkspace, report } from '../support/checks.js';
import { manifest } from '../support/fixture.js';
import { declaration, exportHook, schema, triggers } from '../support/hooks.js';
import { uriOf } from '../support/memory.js';

const APP = 'app/src/META-INF/extension.xml';
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

function assertNamed(files, kind, words) {
  const live = new LiveWorkspace(files);
  const result = live.report();
  assert.deepEqual(codesOf(result), []);
  const gap = result.unchecked.find(({ reason }) => reason.includes(words));
  assert.deepEqual([gap?.check, gap?.extensions], [kind, ['app']]);
  assertIncludes(toPlainText(live.analysis.hover(uriOf(APP), { line: 0, character: 16 }).blocks), words);
}

describe('the limit on source files', () => {
  it('is named, and hides no class', () =>
    assertNamed(
      {
        [APP]: manifest('app', {
          body: '<hooks><jdeveloper-hook xmlns="JDEV"><addins><addin>acme.Helper</addin></addins></jdeveloper-hook></hooks>',
        }),
        'app/src/acme/Main.java': 'package acme; class Main {}',
        ...Object.fromEntries(times(50_000, (index) => [`app/src/data/${index}.txt`, ''])),
        'app/src/data/more/Other.java': 'package acme; class Helper {}',
      },
      'classes',
      'limit of 50,000 files',
    ));
});

describe('a schema', () => {
  const HOOK = '<xs:element name="export-hook" type="t0"/>';
  const FIRST = '<xs:attribute name="format"/><xs:sequence><xs:element name="writer"/></xs:sequence>';
  /** Its names are one edit from those of the first type. */
  const last = (name) =>
    `<xs:complexType name="${name}"><xs:attribute name="formal"/><xs:sequence><xs:element name="writes"/></xs:sequence></xs:complexType>`;
  const link = (index) =>
    `<xs:complexType name="t${index}"><xs:extension base="t${index + 1}">${index === 0 ? FIRST : ''}</xs:extension></xs:complexType>`;
  const include = (index) => `<xs:include schemaLocation="${index}.xsd"/>`;
  const using = (main, others = []) => ({
    [APP]: manifest('app', { body: triggers(exportHook('<writes/>').replace('>', ' formal="x">')) }),
    'lib/extension.xml': manifest('lib', { body: declaration() }),
    'lib/export.xsd': schema(main),
    ...Object.fromEntries(others.map((text, index) => [`lib/${index}.xsd`, text])),
  });
  const including = (count, tail = schema(last('t1'))) =>
    using(times(count, include).join('') + HOOK + link(0), [...times(count - 1, () => schema('')), tail]);

  it('within the limit on files is read in full', () => {
    const result = report(including(99));
    assert.deepEqual(
      [codesOf(result), result.unchecked.filter(({ reason }) => /limit/.test(reason))],
      [[], []],
    );
    assert.deepEqual(codesOf(report(including(99, schema('')))), ['unknown-attribute', 'unknown-element']);
  });

  it('past the limit on files says so', () => assertNamed(including(100), 'hooks', 'limit of 100 files'));

  it('whose hook lies past that limit says so', () =>
    assertNamed(
      using(times(100, include).join(''), [...times(99, () => schema('')), schema(HOOK)]),
      'hooks',
      'limit of 100 files',
    ));

  it('with a file that cannot be read says so', () =>
    assertNamed(including(1, new Error('permission is denied')), 'hooks', '0.xsd cannot be read'));

  it('with a chain of types past the limit says so', () =>
    assertNamed(
      using(HOOK + times(10_001, link).join('') + last('t10001')),
      'hooks',
      'limit of 20,000 parts',
    ));
});
