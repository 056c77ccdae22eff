// The two hooks by which manifests add to the chain: ordinary handlers on the registry's API.
import { messageOf } from '../base/limits.js';
import { writtenTextOf } from '../manifest/labels.js';
import { NODE_RECOGNIZERS_HOOK } from '../manifest/vocabulary/recognizer-hook.js';
import { DOCUMENT_HOOK } from '../manifest/vocabulary/standard-hooks.js';
import type { HandlerContext, HookHandler, ManifestElement } from '../registry/handlers.js';
import type { RecognizerChain } from './chain.js';
import type { Condition } from './types.js';

const DEFAULT_XML_DOCUMENT = 'javax.ide.model.xml.XMLDocument';

export function recognizerHookHandlers(chain: RecognizerChain): HookHandler[] {
  const handler = (
    { namespace, name }: Omit<HookHandler, 'handle'>,
    read: (reader: HookReader) => void,
  ): HookHandler => ({
    namespace,
    name,
    handle: (hook, context) => read(new HookReader(chain, hook, context)),
  });
  return [handler(NODE_RECOGNIZERS_HOOK, readNodeRecognizers), handler(DOCUMENT_HOOK, readDocuments)];
}

class HookReader {
  constructor(
    readonly chain: RecognizerChain,
    readonly hook: ManifestElement,
    readonly context: HandlerContext,
  ) {}

  /** Undefined for what is absent or empty. */
  text(parent: ManifestElement, name: string): string | undefined {
    return this.context.resolveText(writtenTextOf(parent.child(name))) || undefined;
  }

  /** A rule with a part missing is left out, as one being typed is. */
  add(at: ManifestElement, nodeType: string | undefined, condition: Condition | '' | undefined): void {
    const { extension, logger } = this.context;
    if (!nodeType || !condition) return;
    try {
      this.chain.addRule({
        ...condition,
        nodeType,
        declaredBy: extension.id,
        place: this.context.locate(at),
      });
    } catch (error) {
      logger.warn(`Skipped a <${at.name}> of ${extension.id}: ${messageOf(error)}`);
    }
  }
}

function readNodeRecognizers(reader: HookReader): void {
  const { chain, hook } = reader;
  const each = (
    path: string,
    keyName: string,
    condition: (key: string, rule: ManifestElement) => Condition,
  ): void => {
    for (const rule of hook.select(...path.split('/'))) {
      for (const key of rule.select(keyName)) {
        reader.add(
          key,
          reader.text(rule, 'node-type'),
          key.text && condition(reader.context.resolveText(key.text), rule),
        );
      }
    }
  };
  each('url-recognizer/file-extension', 'extension', (extension) => ({ kind: 'extension', extension }));
  each('url-recognizer/protocol', 'protocol', (protocol) => ({ kind: 'protocol', protocol }));
  each('url-recognizer/file-content-patterns', 'pattern', (pattern) => ({ kind: 'content', pattern }));
  each('xml-recognizer/root-elem', 'elem-name', (element) => ({ kind: 'root', element }));
  each('xml-recognizer/namespace', 'uri', (namespace, rule) => ({
    kind: 'namespace',
    namespace,
    element: reader.text(rule, 'elem-name'),
  }));
  each('xml-recognizer/schema', 'location', (location, rule) => ({
    kind: 'schema',
    location,
    element: reader.text(rule, 'root-elem'),
  }));
  for (const rule of hook.select('xml-recognizer', 'doctype')) {
    const [publicId, systemId] = [reader.text(rule, 'public-id'), reader.text(rule, 'system-id')];
    const at = rule.child(publicId ? 'public-id' : 'system-id') ?? rule;
    reader.add(at, reader.text(rule, 'node-type'), { kind: 'doctype', publicId, systemId });
  }

  for (const parent of [hook, ...hook.select('url-recognizer')]) {
    for (const mapping of parent.select('extension-to-content-type', 'mapping')) {
      const [extension, content] = [mapping.attribute('extension'), mapping.attribute('content')];
      if (extension && content) chain.mapExtensionToContentType(extension, content);
    }
  }
  for (const info of hook.select('document-infos', 'document-info')) {
    const nodeType = reader.text(info, 'node-type');
    const label = reader.text(info, 'label');
    if (nodeType)
      chain.registerDocumentInfo(nodeType, {
        // The text of a key is unknown where the resource bundle is a class.
        label: label?.includes('${') ? undefined : label,
        icon: reader.text(info, 'icon'),
      });
  }
  for (const conversion of hook.select('node-conversions', 'node-conversion')) {
    const [from, to] = [reader.text(conversion, 'old-type'), reader.text(conversion, 'new-type')];
    if (from && to) chain.registerConversion(from, to);
  }
}

function readDocuments(reader: HookReader): void {
  for (const rule of reader.hook.select('documents').flatMap(({ children }) => children)) {
    const declared = reader.context.resolveText(rule.attribute('document-class') ?? '');
    const xmlType = declared || DEFAULT_XML_DOCUMENT;
    const suffixes = rule.select('suffix').filter(({ text }) => text !== '');
    const extensions =
      suffixes.length > 0 ? suffixes.map(({ text }) => reader.context.resolveText(text)) : ['.xml'];
    const className = rule.attribute('recognizer-class');

    if (rule.name === 'by-suffix') {
      for (const suffix of suffixes)
        reader.add(suffix, declared, {
          kind: 'extension',
          extension: reader.context.resolveText(suffix.text),
        });
    } else if (rule.name === 'by-recognizer' && className) {
      reader.chain.noteJavaRecognizer(className, { declaredBy: reader.context.extension.id });
    }
    for (const root of rule.select('root-element')) {
      const [namespace = '', element] = [root.attribute('namespace'), root.attribute('localName')];
      reader.add(root, xmlType, element && { kind: 'namespace', namespace, element, extensions });
    }
    for (const doctype of rule.select('doc-type')) {
      const [publicId, systemId] = [doctype.attribute('public-id'), doctype.attribute('system-id')];
      reader.add(doctype, xmlType, { kind: 'doctype', publicId, systemId, extensions });
    }
  }
}
