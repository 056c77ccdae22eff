// Each counterpart that docs/api.md gives for a Java method. The tests are named after the methods.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { createRecognizerChain, loadRegistry, URIFactory } from '../../server/src/index.js';
import { folderWith, PROJECT } from '../support/disk.js';
import { NAMESPACES } from '../support/fixture.js';

const { IDE } = NAMESPACES;
const SHOP = join(PROJECT, 'examples/shop');
const url = 'http://host:80/a?q#f';

const load = (options) => loadRegistry({ sources: [SHOP], ...options });
const as = (nodeType) => ({ recognize: () => nodeType });

describe('the counterpart of', () => {
  let registry, core, chain, seen;
  const see = (value) => seen.push(value);
  const typeOf = (text) => {
    const xml = text.replace(' xsi:', ' xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"$&');
    return chain.recognize(join(folderWith({ 'a.xml': xml }), 'a.xml')).nodeType;
  };

  before(() => {
    registry = load();
    core = registry.findExtension('com.acme.core');
  });
  beforeEach(() => {
    chain = createRecognizerChain();
    seen = [];
  });

  describe('ExtensionRegistry', () => {
    it('constructor, getExtensionRegistry, initialize, loadExtensions()', () => {
      const result = load();
      assert.equal(result.getExtensions().length, 3);
    });

    it('findExtension', () => {
      const result = registry.findExtension('com.acme.core');
      assert.equal(result.version, '2.1.0');
    });

    it('getExtensions', () => {
      const result = registry.getExtensions();
      assert.equal(result[0], core);
    });

    it('getHook', () => {
      const result = registry.getHook(IDE, 'node-recognizers-hook');
      assert.equal(result.contributions.length, 1);
    });

    it('getInstallRoot', () => {
      const result = registry.getInstallRoot(core);
      assert.ok(result.endsWith('/com.acme.core/'));
    });

    it('addToClassPath', () => {
      const result = registry.getClassPath(core);
      assert.ok(result[0].endsWith('/core/src/'));
    });

    it('findAllExtensionSources', () => {
      const result = load({ sources: () => [join(SHOP, 'core')] });
      assert.equal(result.getExtensions().length, 1);
    });

    it('isExtensionEnabled', () => {
      const result = load({ isEnabled: (id) => id !== core.id });
      assert.equal(result.getExtensions().length, 0);
    });

    it('createExtensionLogger', () => {
      load({ logger: { warn: see, error: see } });
      assert.equal(seen.length, 4);
    });

    it('createExtensionVisitor', () => {
      load({ rootHandler: see });
      assert.equal(seen[0].name, 'extension');
    });

    it('createHookVisitorFactory', () => {
      load({ hookHandlers: [{ namespace: IDE, name: 'node-recognizers-hook', handle: see }] });
      assert.equal(seen.length, 1);
    });

    it('createInitialContext', () => {
      load({ rootHandler: (_, context) => see(context) });
      assert.equal(seen[0].extension.id, core.id);
    });

    it('loadExtensions(ordered), loadExtension', () => {
      registry.visit({ rootHandler: see });
      assert.equal(seen.length, 3);
    });

    it('cycleEncountered', () => {
      load({ onCycle: see });
      assert.equal(seen[0].at(-1), seen[0][0]);
    });

    it('unsatisfiedExtensionDependencies', () => {
      load({ onUnsatisfied: see });
      assert.equal(seen[0].id, 'com.acme.reports');
    });
  });

  describe('Recognizer', () => {
    it('constructor, recognize, registerRecognizer', () => {
      chain.registerRecognizer(['x', '.y'], as('T'));
      assert.equal(chain.recognize('/a.y').nodeType, 'T');
    });

    it('registerLowPriorityRecognizer', () => {
      chain.registerLowPriorityRecognizer(as('T'));
      assert.equal(chain.recognize('/a').stage, 'low-priority');
    });

    it('setDefaultRecognizer', () => {
      chain.defaultRecognizer = as('T');
      assert.equal(chain.recognize('/a').nodeType, 'T');
    });

    it('getDefaultRecognizer, getDefaultNodeType', () => {
      const result = chain.defaultRecognizer.recognize();
      assert.equal(result, 'UnrecognizedTextNode');
    });

    it('recognizeURL(url)', () => {
      const result = chain.recognize('/a.jar');
      assert.equal(result.nodeType, 'ArchiveNode');
    });

    it('recognizeURL(url, default)', () => {
      const result = chain.recognize('/a', { defaultNodeType: 'T' });
      assert.equal(result.nodeType, 'T');
    });

    it('findRecognizer', () => {
      const result = chain.findRecognizer('/a.jar');
      assert.equal(result.name, 'url');
      assert.ok(!chain.findRecognizer('/a'));
    });

    it('create', () => {
      const result = chain.create('/a.x', 'T');
      assert.equal(result.uri, 'file:///a.x');
      assert.equal(result.nodeType, 'T');
    });

    it('validate', () => {
      const result = chain.validate('/b', '/a.jar');
      assert.equal(result, 'file:///b.jar');
    });

    it('canConvert', () => {
      const result = chain.canConvert('/a.xml', '/a.jar');
      assert.equal(result, false);
    });

    it('registerConversion', () => {
      chain.registerConversion('XmlNode', 'ArchiveNode');
      assert.ok(chain.canConvert('/a.xml', '/a.jar'));
    });

    it('mapExtensionToClass, getClassForExtension', () => {
      chain.addRule({ kind: 'extension', extension: 'x', nodeType: 'T' });
      assert.equal(chain.getNodeTypeForExtension('.x'), 'T');
    });

    it('mapExtensionToContentType, getContentTypeForExtension', () => {
      chain.mapExtensionToContentType('x', 'binary');
      assert.equal(chain.getContentTypeForExtension('.x'), 'binary');
    });

    it('getExtensionToClassMap, getExtensionToContentTypeMap, sanitizeExtension', () => {
      const result = createRecognizerChain({ fileTypes: { x: 'T' } }).getFileTypes();
      assert.equal(result[0].extension, '.x');
      assert.equal(result[0].nodeType, 'T');
    });

    it('mapExtensionToXML, isXmlExtension', () => {
      chain.treatExtensionAsXml('x');
      assert.ok(chain.isXmlExtension('.x'));
    });

    it('registerDocumentInfo, getDocumentInfo', () => {
      chain.registerDocumentInfo('T', { label: 'L' });
      assert.equal(chain.getDocumentInfo('T').label, 'L');
    });

    it('getLogger', () => {
      const result = createRecognizerChain({ logger: { error: see } });
      result.registerRecognizer('x', {});
      result.recognize('/a.x');
      assert.equal(seen.length, 1);
    });
  });

  describe('XMLRecognizer', () => {
    it('getInstance, recognize', () => {
      const result = chain.findRecognizer(core.uri);
      assert.equal(result.name, 'xml');
    });

    it('create, validate', () => {
      const result = chain.create(chain.validate('/b', '/a.xml'));
      assert.equal(result.uri, 'file:///b.xml');
    });

    it('treatExtensionAsXML', () => {
      chain.treatExtensionAsXml('x', () => [{ nodeType: 'T', conditions: [] }]);
      chain.recognize('/a.x');
      assert.equal(chain.findNodeInfo('T').nodeType, 'T');
    });

    it('mapNamespaceElemToClass', () => {
      chain.addRule({ kind: 'namespace', namespace: 'urn:n', element: 'r', nodeType: 'T' });
      assert.equal(typeOf('<r xmlns="urn:n"/>'), 'T');
    });

    it('mapSchemaInstanceToClass', () => {
      chain.addRule({ kind: 'schema', location: 'r.xsd', element: 'r', nodeType: 'T' });
      assert.equal(typeOf('<r xsi:noNamespaceSchemaLocation="r.xsd"/>'), 'T');
    });

    it('mapDoctypeToClass', () => {
      chain.addRule({ kind: 'doctype', systemId: 'r.dtd', nodeType: 'T' });
      assert.equal(typeOf('<!DOCTYPE r SYSTEM "r.dtd"><r/>'), 'T');
    });

    it('mapRootElementToClass', () => {
      chain.addRule({ kind: 'root', element: 'r', nodeType: 'T' });
      assert.equal(typeOf('<r/>'), 'T');
    });

    it('registerNodeInfo, findNodeInfo', () => {
      chain.registerNodeInfo({ nodeType: 'T', conditions: [{ kind: 'root', element: 'r' }] });
      assert.equal(chain.findNodeInfo(typeOf('<r/>')).nodeType, 'T');
    });
  });

  describe('URLFactory and URIFactory', () => {
    it('newURL(spec), newURI(spec), newURI(URL)', () => {
      const result = URIFactory.newURI(new URL('file:/a/./b'));
      assert.equal(result, 'file:///a/b');
    });

    it('newURL(spec, forceDir, assumeFile)', () => {
      const result = URIFactory.newURI('/a', { forceDirectory: true, assumeFile: true });
      assert.equal(result, 'file:///a/');
    });

    it('newURL, newURI from scheme and path', () => {
      const result = URIFactory.newURIFromParts({ scheme: 'db', path: '/a b' });
      assert.equal(result, 'db:/a%20b');
    });

    it('newDirURL, newDirURI from scheme and path', () => {
      const result = URIFactory.newURIFromParts({ scheme: 'db', path: '/a' }, { forceDirectory: true });
      assert.equal(result, 'db:/a/');
    });

    it('newURL, newURI from seven parts', () => {
      const result = URIFactory.newURIFromParts({ ...URIFactory.parseURI(url), userInfo: 'me' });
      assert.equal(result, 'http://me@host:80/a?q#f');
    });

    it('newURL, newURI from a base', () => {
      const result = URIFactory.newRelativeURI('file:///a', '/b');
      assert.equal(result, 'file:///a/b');
    });

    it('newDirURL, newDirURI from a base', () => {
      const result = URIFactory.newRelativeURI('file:///a', 'b', { forceDirectory: true });
      assert.equal(result, 'file:///a/b/');
    });

    it('newFileURL, newFileURI', () => {
      const result = URIFactory.newFileURI('/a b');
      assert.equal(URIFactory.toFilePath(result), '/a b');
    });

    it('newDirURL, newDirURI from a path or file', () => {
      const result = URIFactory.newDirURI('a');
      assert.equal(result, 'file:///a/');
    });

    it('newJarURL, newJarURI', () => {
      const result = URIFactory.newJarURI('/a.jar', 'b/c');
      assert.equal(result, 'jar:file:///a.jar!/b/c');
    });

    it('newIdeURL', () => {
      const result = URIFactory.newIdeURI('ide.x', 'file:///a');
      assert.equal(result, 'ide.x.file:///a');
      assert.ok(!URIFactory.newIdeURI('x', url));
    });

    it('newUniqueURL, newUniqueURI', () => {
      const result = URIFactory.newUniqueURI('db:/', ['a', 'b'], (uri) => uri === 'db:/a');
      assert.equal(result, 'db:/b');
    });

    it('copyURL', () => {
      const result = URIFactory.copyURI(url);
      assert.equal(result, url);
    });

    it('encodeURL', () => {
      const result = URIFactory.encodeURI('http://host/é', 'windows-1252');
      assert.equal(result, 'http://host/%E9');
    });

    it('replaceProtocolPart, replaceSchemePart', () => {
      const result = URIFactory.replaceSchemePart(url, 'ftp');
      assert.equal(result, 'ftp://host:80/a?q#f');
    });

    it('replaceHostPart', () => {
      const result = URIFactory.replaceHostPart(url, 'h');
      assert.equal(result, 'http://h:80/a?q#f');
    });

    it('replacePortPart', () => {
      const result = URIFactory.replacePortPart(url, undefined);
      assert.equal(result, 'http://host/a?q#f');
    });

    it('replacePathPart', () => {
      const result = URIFactory.replacePathPart(url, '/b');
      assert.equal(result, 'http://host:80/b?q#f');
    });

    it('replaceQueryPart', () => {
      const result = URIFactory.replaceQueryPart(url, 'x=1');
      assert.equal(result, 'http://host:80/a?x=1#f');
    });

    it('replaceRefPart, replaceFragmentPart', () => {
      const result = URIFactory.replaceFragmentPart(url, 'g');
      assert.equal(result, 'http://host:80/a?q#g');
    });

    it('isJarURI', () => {
      const result = URIFactory.isJarURI('jar:file:///a.jar!/');
      assert.ok(result);
      assert.ok(!URIFactory.isJarURI(null));
    });

    it('isArchive', () => {
      const result = URIFactory.isArchive('a.ZIP');
      assert.ok(result);
      assert.ok(!URIFactory.isArchive('a.xml'));
    });

    it('JAR_URI_SEPARATOR', () => {
      const result = URIFactory.JAR_URI_SEPARATOR;
      assert.equal(result, '!/');
    });
  });
});
