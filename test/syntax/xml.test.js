import assert from 'node:assert/strict';
import { checkDiagnostics, report } from '../support/checks.js';
import { manifest } from '../support/fixture.js';

const inManifest = (lines) =>
  checkDiagnostics(
    `\n//- extension.xml\n<extension id="a" ...>\n${lines.replace(/^\n/, '').trimEnd()}\n</extension>`,
  );

describe('a manifest that is not well-formed', () => {
  const faults = {
    'a bare ampersand': `
      <owner>R & D</owner>
               ^ xml-syntax: &amp;
      <hooks a="x;"></hooks>`,
    'a bare ampersand in an attribute': `
      <hooks url="a?b=1&c=2"/>
                       ^ xml-syntax: &amp;`,
    'an element that is never closed': `
      <dependencies>
        <import>b
         ^^^^^^ xml-syntax: </import>
        <import>c</import>
      </dependencies>`,
    'a misspelt end tag': `
      <owner>Acme</ownr>
                 ^^^^^^^ xml-syntax: </owner>`,
    'an end tag too many': `
      <hooks><menu-hook/></menu-hook></hooks>
                         ^^^^^^^^^^^^ xml-syntax: no start tag`,
    'a quote that is never closed': `
      <owner rskey="OWNER/>
                   ^^^^^^ xml-syntax: no closing quote
      <hooks a="b"/>`,
    'a quote that the next attribute seems to close': `
      <hooks a="1 b="2"/>
               ^^ xml-syntax: no closing quote`,
    'a value without quotes': `
      <owner rskey=OWNER/>
             ^^^^^^^^^^^ xml-syntax: in quotes`,
    'a tag that does not end': `
      <hooks
       ^^^^^ xml-syntax: does not end
      <owner/>`,
    'a comment that does not end': `
      <!-- later
      ^^^^ xml-syntax: -->`,
    'two hyphens in a comment': `
      <!-- a -- b -->
             ^^ xml-syntax: hyphen`,
    'an attribute given twice': `
      <owner rskey="A" rskey="B"/>
                       ^^^^^ xml-syntax: twice`,
    'an entity of HTML': `
      <owner>A&nbsp;B</owner>
              ^^^^^^ xml-syntax: not defined`,
    'a less-than sign in text': `
      <owner>a < b</owner>
               ^ xml-syntax: &lt;`,
    'an element with an undeclared prefix': `
      <x:hook/>
       ^^^^^^ xml-syntax: xmlns:x`,
  };
  for (const [name, lines] of Object.entries(faults))
    it(`is reported once, at ${name}`, () => inManifest(lines));

  it('is reported at a declaration that does not come first', () =>
    checkDiagnostics(`
      //- extension.xml

      <?xml version="1.0"?>
      ^^^^^^ xml-syntax: must come first
      <extension id="a" .../>`));

  it('is reported at an entity that contains itself', () =>
    checkDiagnostics(`
      //- extension.xml
      <!DOCTYPE extension [<!ENTITY e "x&e;">]>
                                        ^^^ xml-syntax: contains itself
      <extension id="a" ...><owner>&e;</owner></extension>`));

  it('may be an empty file in META-INF', () => {
    assert.deepEqual(
      report({ 'src/META-INF/extension.xml': '\n' }).diagnostics.map(({ message }) => message),
      ['The file has no root element. Add <extension>.'],
    );
  });

  it('is reported at text after the root', () =>
    checkDiagnostics(`
      //- extension.xml
      <extension id="a" .../>
      stray
      ^ xml-syntax: outside the root`));

  it('is invalid, so that what needs it says why it does not load', () =>
    checkDiagnostics(`
      //- lib/extension.xml
      <extension id="lib" ...><owner>&</owner></extension>
                                     ^ xml-syntax
      //- app/extension.xml
      <extension id="app" ...><dependencies><import>lib</import></dependencies></extension>
                                                    ^^^ dependency-not-loaded: XML syntax error`));
});

describe('well-formed XML', () => {
  it('may write an id with entities, CDATA and comments', () =>
    checkDiagnostics(`
      //- lib/extension.xml
      <extension id="a.lib" .../>
      //- app/extension.xml
      <!DOCTYPE extension [ <!-- it's ]> --> <!ENTITY dot "&#46;"> <!ENTITY lib "a&dot;lib"> ]>
      <extension id="app" ...>
        <owner><![CDATA[R & D]]></owner>
        <dependencies><import> <!-- ours --> &lib; </import></dependencies>
        <required-bundles><bundle><![CDATA[a.lib]]></bundle></required-bundles>
      </extension>`));

  it('never loads an external entity or DTD', () => {
    const text = `<!DOCTYPE extension SYSTEM "defs.dtd" [<!ENTITY x SYSTEM "secret.txt">]>${manifest('a&x;', { body: '<owner>&fromDtd;</owner>' })}`;
    const { diagnostics, loadOrder } = report({
      'extension.xml': text,
      'secret.txt': 'secret',
      'defs.dtd': '<!ENTITY x "y">',
    });
    assert.deepEqual([diagnostics, loadOrder], [[], ['a']]);
  });

  it('has columns in UTF-16 units', () =>
    inManifest(`
      <owner>😀é</owner><dependencies><import>gone</import></dependencies>
                                              ^^^^ unsatisfied-dependency`));
});
