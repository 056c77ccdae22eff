import assert from 'node:assert/strict';
import {
  createRecognizerChain,
  loadRegistry,
  recognizerHookHandlers,
  RecognizerError,
} from '../../server/src/index.js';
import { assertIncludes, checkDiagnostics, LiveWorkspace } from '../support/checks.js';
import { filesOf } from '../support/fixture.js';
import { MemoryFileSystem, ROOT, uriOf } from '../support/memory.js';

const RULES = `
  //- ext/src/META-INF/extension.xml
  <extension id="ext" rsbundle-class="p.Res" ...>
    <trigger-hooks xmlns="IDE"><triggers><node-recognizers-hook>
      <url-recognizer>
        <file-extension><extension>pkg</extension><node-type>Pkg</node-type></file-extension>
        <file-extension><extension>.spec.pkg</extension><node-type>Spec</node-type></file-extension>
        <protocol><protocol>db</protocol><node-type>Db</node-type></protocol>
        <file-content-patterns><pattern>^#!.*sqlcl</pattern><pattern>(</pattern><pattern>(a+)+b</pattern><node-type>Script</node-type></file-content-patterns>
        <extension-to-content-type><mapping extension=".pkg" content="binary"/></extension-to-content-type>
      </url-recognizer>
      <xml-recognizer>
        <root-elem><elem-name>cart</elem-name><node-type>Root</node-type></root-elem>
        <doctype><public-id>-//Cart</public-id><system-id>cart.dtd</system-id><node-type>Doctype</node-type></doctype>
        <namespace><uri>urn:shop</uri><elem-name>cart</elem-name><node-type>Namespace</node-type></namespace>
        <schema><location>cart.xsd</location><root-elem>cart</root-elem><node-type>Schema</node-type></schema>
      </xml-recognizer>
      <document-infos><document-info><node-type>Pkg</node-type><label>%{PKG}</label><icon>res:/p.png</icon></document-info></document-infos>
      <node-conversions><node-conversion><old-type>Pkg</old-type><new-type>Spec</new-type></node-conversion></node-conversions>
    </node-recognizers-hook></triggers></trigger-hooks>
    <hooks><document-hook><documents>
      <by-suffix document-class="Note"><suffix>.note</suffix></by-suffix>
      <by-xml-root><suffix>.flow</suffix><root-element namespace="urn:flow" localName="flow"/></by-xml-root>
      <by-xml-doctype document-class="Book"><doc-type system-id="book.dtd"/></by-xml-doctype>
      <by-recognizer recognizer-class="x.Clever"/>
    </documents></document-hook></hooks>
  </extension>
  //- ext/src/p/Res.properties
  PKG = Package`;

const XSI = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance"';
const PNG = Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex');

function chainOver(files = {}, { caseSensitive, ...options } = {}) {
  const fileSystem = new MemoryFileSystem({ ...filesOf(RULES), ...files }, { caseSensitive });
  const chain = createRecognizerChain({ fileSystem, ...options });
  loadRegistry({ fileSystem, sources: [`${ROOT}/ext`], hookHandlers: recognizerHookHandlers(chain) });
  fileSystem.reads.length = 0;
  const typeOf = (path) => {
    const { nodeType, stage } = chain.recognize(path.includes(':') ? path : uriOf(path));
    return `${nodeType} ${stage}`;
  };
  return { chain, typeOf, reads: fileSystem.reads };
}

describe('the recognizer chain', () => {
  const CASES = [
    ['a.pkg', '', 'Pkg url'],
    ['a.spec.pkg', '', 'Spec url'],
    ['apkg', '', 'UnrecognizedTextNode default'],
    ['a.PKG', '', 'UnrecognizedTextNode default'],
    ['db://scott/a.pkg', '', 'Db url'],
    ['a.note', '', 'Note url'],
    ['run', '#!/usr/bin/env sqlcl\n', 'Script url'],
    ['backtracking', 'a'.repeat(5000), 'UnrecognizedTextNode default'],
    ['root.xml', '<!-- <no/> --><cart><broken></cart>', 'Root xml'],
    ['utf16.xml', Buffer.from('\uFEFF<cart/>', 'utf16le'), 'Root xml'],
    ['public.xml', '<!DOCTYPE cart PUBLIC "-//Cart" "other.dtd"><cart/>', 'Doctype xml'],
    ['system.xml', "<!DOCTYPE cart SYSTEM 'cart.dtd'><cart/>", 'Doctype xml'],
    ['other-public.xml', '<!DOCTYPE cart PUBLIC "-//Other" "cart.dtd"><cart/>', 'Root xml'],
    ['book.xml', '<!DOCTYPE b PUBLIC "-//Any" "book.dtd"><b/>', 'Book xml'],
    ['namespace.xml', '<!DOCTYPE cart SYSTEM "cart.dtd"><s:cart xmlns:s="urn:shop"/>', 'Namespace xml'],
    [
      'schema.xml',
      `<cart xmlns="urn:shop" ${XSI} i:schemaLocation="urn:a a.xsd urn:shop cart.xsd"/>`,
      'Schema xml',
    ],
    ['unpaired.xml', `<cart xmlns="urn:shop" ${XSI} i:schemaLocation="urn:a cart.xsd"/>`, 'Namespace xml'],
    ['bare.xml', `<cart ${XSI} i:noNamespaceSchemaLocation="cart.xsd"/>`, 'Schema xml'],
    ['a.flow', '<flow xmlns="urn:flow"/>', 'javax.ide.model.xml.XMLDocument xml'],
    ['flow.xml', '<flow xmlns="urn:flow"/>', 'XmlNode url'],
    ['other.flow', '<other/>', 'XmlNode url'],
    ['cart.dat', '<cart/>', 'UnrecognizedTextNode default'],
    ['x.jar!/in/cart.xml', '<cart/>', 'Root xml'],
    ['MANIFEST.MF', '', 'BundleManifestNode url'],
    ['picture', PNG, 'ImageNode signature'],
    ['compiled', Buffer.from('cafebabe00000041', 'hex'), 'ClassFileNode signature'],
    ['packed', 'PK\x03\x04\x14\x00', 'ArchiveNode signature'],
    ['cars', 'BMW and others', 'UnrecognizedTextNode default'],
  ];
  for (const [path, content, expected] of CASES) {
    it(`takes ${path} for ${expected}`, () =>
      assert.equal(chainOver({ [path]: content }).typeOf(path), expected));
  }

  it('follows the letter case of the file system', () =>
    assert.equal(chainOver({}, { caseSensitive: false }).typeOf('a.PKG'), 'Pkg url'));

  it('gives the label, icon, content type and origin', () => {
    const { label, icon, contentType, declaredBy, rule } = chainOver().chain.recognize(uriOf('a.pkg'));
    assert.deepEqual(
      [label, icon, contentType, declaredBy, rule.range.start.line],
      ['Package', 'res:/p.png', 'binary', 'ext', 3],
    );
  });

  it('tries its seven stages in order, and says what it could not evaluate', () => {
    const { steps } = chainOver().chain.recognize(uriOf('plain'), { explain: true });
    assert.deepEqual(
      [...new Set(steps.map(({ stage }) => stage))],
      ['custom', 'user', 'xml', 'url', 'low-priority', 'signature', 'default'],
    );
    assertIncludes(
      steps.find(({ outcome }) => outcome === 'not-evaluated').detail,
      'x.Clever',
      'was skipped',
    );
  });

  it('puts custom recognizers before the user, and low-priority ones between rules and signatures', () => {
    const { chain, typeOf } = chainOver({ picture: PNG }, { fileTypes: { pkg: 'Mine' } });
    chain.registerRecognizer('pkg', {
      recognize: ({ name }) => (name.startsWith('c') ? 'First' : undefined),
    });
    chain.registerRecognizer(['.pkg'], { recognize: ({ name }) => (name < 'e' ? 'Second' : undefined) });
    chain.registerLowPriorityRecognizer({ recognize: () => 'Low' });
    assert.deepEqual(['c.pkg', 'd.pkg', 'e.pkg', 'a.note', 'picture'].map(typeOf), [
      'First custom',
      'Second custom',
      'Mine user',
      'Note url',
      'Low low-priority',
    ]);
  });

  it('logs and skips a recognizer that throws', () => {
    const logged = [];
    const { chain, typeOf } = chainOver({}, { logger: { error: (message) => logged.push(message) } });
    chain.registerRecognizer('pkg', { name: 'flaky', recognize: () => assert.fail('boom') });
    assert.equal(typeOf('a.pkg'), 'Pkg url');
    assertIncludes(logged.join(), 'flaky', 'boom');
  });

  it('reads nothing when the name decides', () => {
    const { typeOf, reads } = chainOver({ 'a.pkg': 'x', 'a.png': PNG });
    assert.deepEqual(
      [typeOf('a.pkg'), typeOf('a.png'), typeOf('db:/x'), reads],
      ['Pkg url', 'ImageNode url', 'Db url', []],
    );
  });

  it('shares one bounded read among all stages', () => {
    const { chain, typeOf, reads } = chainOver({
      'big.xml': `<other>${' '.repeat(1 << 20)}`,
      'big.dat': 'x'.repeat(1 << 20),
    });
    const curious = { recognize: (file) => void [file.head(), file.xml()] };
    chain.registerRecognizer(['xml', 'dat'], curious);
    chain.registerLowPriorityRecognizer(curious);
    assert.deepEqual([typeOf('big.xml'), typeOf('big.dat')], ['XmlNode url', 'UnrecognizedTextNode default']);
    assert.deepEqual(reads, [
      { path: 'big.xml', limit: 65536 },
      { path: 'big.dat', limit: 65536 },
    ]);
  });

  it('runs a loader once, on first need', () => {
    const { chain, typeOf } = chainOver({ 'a.page': '<page/>' });
    let runs = 0;
    chain.treatExtensionAsXml(
      'page',
      () => (runs++, [{ nodeType: 'Page', conditions: [{ kind: 'root', element: 'page' }] }]),
    );
    assert.deepEqual([typeOf('other.xml'), runs], ['XmlNode url', 0]);
    assert.deepEqual([typeOf('a.page'), typeOf('a.page'), runs], ['Page xml', 'Page xml', 1]);
  });

  it('takes a relative path from the working directory', () =>
    assert.equal(
      createRecognizerChain().recognize('examples/shop/core/src/META-INF/extension.xml').nodeType,
      'ExtensionManifestNode',
    ));

  it('reads the head of an XML file as a parser would', () => {
    const { chain } = chainOver({
      'a.xml': '<!DOCTYPE n [<!ENTITY ns "urn:n">]><n xmlns="&ns;"/>',
      'b.xml': '<!DOCTYPE n PUBLIC "-//A//DTD\n  B//EN" "b.dtd"><n/>',
    });
    chain.addRule({ kind: 'namespace', namespace: 'urn:n', nodeType: 'A' });
    chain.addRule({ kind: 'doctype', publicId: '-//A//DTD B//EN', nodeType: 'B' });
    assert.deepEqual(
      ['a.xml', 'b.xml'].map((path) => chain.recognize(uriOf(path)).nodeType),
      ['A', 'B'],
    );
  });

  it('validates a new name', () => {
    const { chain } = chainOver({ 'cart.xml': '<cart/>' });
    const validate = (to, from) => chain.validate(uriOf(to), uriOf(from));
    const refuses = (to, from, words) =>
      assert.throws(
        () => validate(to, from),
        (error) => error instanceof RecognizerError && words.test(error.message),
      );
    assert.deepEqual(
      [validate('b', 'a.spec.pkg'), validate('b.spec.pkg', 'a.pkg'), validate('new', 'cart.xml')],
      ['b.spec.pkg', 'b.spec.pkg', 'new.xml'].map(uriOf),
    );
    assert.equal(validate('com.acme.core', 'a.pkg'), uriOf('com.acme.core.pkg'));
    assert.equal(
      createRecognizerChain({ fileTypes: { 'tar.gz': 'T' } }).validate('/b', '/a.tar.gz'),
      'file:///b.tar.gz',
    );
    refuses('b.pkg', 'a.spec.pkg', /from Spec to Pkg/);
    refuses('b?.pkg', 'a.pkg', /cannot contain "\?"/);
    refuses('', 'a.pkg', /Enter a name/);
  });

  it('lets a recognizer create, validate and convert its own files', () => {
    const { chain } = chainOver();
    chain.registerRecognizer('own', {
      recognize: () => 'Own',
      create: (uri) => ({ uri, isOwn: true }),
      validate: (uri) => `${uri}.own`,
      canConvert: () => true,
    });
    assert.deepEqual(
      [
        chain.create(uriOf('a.own')).isOwn,
        chain.validate(uriOf('b.c'), uriOf('a.own')),
        chain.canConvert(uriOf('a.pkg'), uriOf('a.own')),
      ],
      [true, uriOf('b.c.own'), true],
    );
  });

  it('follows unsaved edits of rules, labels and the file itself', () => {
    const live = new LiveWorkspace(RULES);
    const [path, text] = Object.entries(live.files)[0];
    const at = (file) => live.analysis.nodeType(uriOf(file), false);
    assert.equal(at('a.pkg').label, 'Package');
    live.type('ext/src/p/Res.properties', 'PKG = Parcel');
    assert.equal(at('a.pkg').label, 'Parcel');
    live.type(path, text.replace('>Root<', '>Basket<'));
    live.type('new.xml', '<?xml version="1.0" encoding="UTF-16"?><cart/>');
    assert.equal(at('new.xml').nodeType, 'Basket');
  });

  it('reports a conflict on the loser, and only where two claims overlap and differ', () =>
    checkDiagnostics(`
      //- a/extension.xml
      <extension id="a" ...><hooks><document-hook><documents>
        <by-suffix document-class="A"><suffix>.one</suffix><suffix>.two</suffix></by-suffix>
        <by-xml-root document-class="A"><suffix>.a</suffix><root-element namespace="urn:x" localName="r"/></by-xml-root>
      </documents></document-hook></hooks></extension>
      //- b/extension.xml
      <extension id="b" ...><hooks><document-hook><documents>
        <by-suffix document-class="B"><suffix>one</suffix></by-suffix>
                                              ^^^ recognizer-conflict: file extension .one for A
        <by-suffix document-class="A"><suffix>.two</suffix></by-suffix>
        <by-xml-root document-class="B"><suffix>.b</suffix><root-element namespace="urn:x" localName="r"/></by-xml-root>
      </documents></document-hook></hooks></extension>`));
});

describe('a rule of document-hook', () => {
  it('may take its suffix from a placeholder, and leaves other XML files to a later rule', () => {
    const live = new LiveWorkspace(`
      //- a/extension.xml
      <extension id="a" ...><hooks><document-hook><documents>
        <by-xml-root document-class="A"><suffix>@@suffix@@</suffix><root-element namespace="urn:x" localName="r"/></by-xml-root>
      </documents></document-hook></hooks></extension>
      //- a/build.properties
      suffix=.special
      //- b/extension.xml
      <extension id="b" ...><trigger-hooks xmlns="IDE"><triggers><node-recognizers-hook><xml-recognizer>
        <namespace><uri>urn:x</uri><elem-name>r</elem-name><node-type>B</node-type></namespace>
      </xml-recognizer></node-recognizers-hook></triggers></trigger-hooks></extension>
      //- r.special
      <r xmlns="urn:x"/>
      //- r.xml
      <r xmlns="urn:x"/>`);
    assert.deepEqual(live.report().diagnostics, []);
    const { chain } = live.workspace.model.primary;
    assert.deepEqual(
      ['r.special', 'r.xml'].map((path) => chain.recognize(uriOf(path)).nodeType),
      ['A', 'B'],
    );
  });
});

describe('creating a node', () => {
  it('gives none for a type of null, and recognizes the file if the type is left out', () => {
    const chain = createRecognizerChain();
    assert.deepEqual([chain.create('/a.jar', null), chain.create('/a.jar').nodeType], [null, 'ArchiveNode']);
  });
});
