import assert from 'node:assert/strict';
import { toPlainText } from '../../server/src/features/markup.js';
import { assertIncludes, codesOf, LiveWorkspace, report } from '../support/checks.js';
import { manifest, parseFixture } from '../support/fixture.js';
import { declaration, schema, triggers } from '../support/hooks.js';

const hookOf = (content) =>
  `<xs:element name="export-hook"><xs:complexType><xs:sequence>${content}</xs:sequence></xs:complexType></xs:element>`;
const ITEM =
  '<xs:element name="item"><xs:complexType><xs:attribute name="suffix"/></xs:complexType></xs:element>';
const filesWith = (xsd, use) => ({
  'lib/META-INF/extension.xml': manifest('lib', { body: declaration() }),
  'lib/META-INF/export.xsd': xsd,
  'app/extension.xml': manifest('app', {
    body: triggers(`<export-hook xmlns="urn:export">${use}</export-hook>`),
  }),
});
function at(xsd, use) {
  const files = filesWith(xsd, use);
  const typed = parseFixture(`//- app/extension.xml\n${files['app/extension.xml']}`);
  return Object.assign(new LiveWorkspace({ ...files, ...typed.files }), { cursor: typed.cursor });
}

describe('a schema', () => {
  const UNQUALIFIED = schema(hookOf(ITEM)).replace(' elementFormDefault="qualified"', '');

  it('with unqualified elements describes them in no namespace, and in its own', () => {
    for (const xmlns of ['xmlns=""', ''])
      assert.deepEqual(codesOf(report(filesWith(UNQUALIFIED, `<item ${xmlns} sufix="a"/>`))), [
        'unknown-attribute',
      ]);
  });

  it('with unqualified elements has them completed in no namespace', () => {
    const live = at(UNQUALIFIED, '<$0');
    const [{ snippet }] = live.analysis.completion(...live.at).result.suggestions;
    assertIncludes(snippet, 'item xmlns=""');
  });

  it('with qualified elements does not describe those in no namespace', () =>
    assert.deepEqual(codesOf(report(filesWith(schema(hookOf(ITEM)), '<item xmlns="" sufix="a"/>'))), []));

  it('gives the last of a chain of substitutes the type of the first, and survives a circle', () => {
    const link = (name, head) => `<xs:element name="${name}" substitutionGroup="${head}"/>`;
    const chain = link('b', 'item') + link('c', 'b') + link('x', 'y') + link('y', 'x');
    const xsd = schema(hookOf('<xs:element ref="item"/><xs:element ref="x"/>') + ITEM + chain);
    assert.deepEqual(codesOf(report(filesWith(xsd, '<x a="1"/><b sufix="a"/><c sufix="a"/>'))), [
      'unknown-attribute',
      'unknown-attribute',
    ]);
  });

  it('keeps angle brackets that are no HTML in its documentation', () => {
    const doc =
      '<xs:annotation><xs:documentation>A &lt;b>List&lt;/b>&lt;String&gt; of names.</xs:documentation></xs:annotation>';
    const live = at(schema(hookOf(`<xs:element name="item">${doc}</xs:element>`)), '<it$0em/>');
    assertIncludes(toPlainText(live.analysis.hover(...live.at).blocks), 'A List <String> of names.');
  });
});
