import { lazy } from '../base/lazy.js';
import { readable, withinLimits } from '../base/limits.js';
import { XSI } from '../manifest/namespaces.js';
import { decodeLeniently } from '../syntax/decode.js';
import { TextFile } from '../syntax/text-file.js';
import { scanXml } from '../syntax/xml-scanner.js';
import { prefixOf, type XmlDocument } from '../syntax/xml-tree.js';
import { nameOf } from '../uri/keys.js';
import type { Candidate, XmlHead } from './types.js';

export function candidateFor(uri: string, readHead: () => Uint8Array | undefined): Candidate {
  const head = lazy(readHead);
  const xml = lazy(() => {
    const document = scanHead(head());
    return document && xmlHeadOf(document);
  });
  return { uri, name: nameOf(uri.replace(/[?#].*/s, '')), head, xml };
}

/** Up to the root's start tag, if the bytes begin like XML. */
export function scanHead(bytes: Uint8Array | undefined): XmlDocument | undefined {
  const text = bytes ? decodeLeniently(bytes) : '';
  if (!/^\s*</.test(text)) return undefined;
  return readable(withinLimits(() => scanXml(new TextFile('', text), { rootOnly: true })));
}

export function xmlHeadOf({ root, doctype }: XmlDocument): XmlHead | undefined {
  if (!root) return undefined;
  const xsi = (localName: string) =>
    root.attributes.find(
      ({ name }) => name.endsWith(`:${localName}`) && root.namespaceOf(prefixOf(name) ?? '') === XSI,
    )?.value;
  const pairs = xsi('schemaLocation')?.split(/\s+/) ?? [];
  const schemaLocation =
    root.namespace === ''
      ? xsi('noNamespaceSchemaLocation')
      : pairs.find((_, index) => index % 2 === 1 && pairs[index - 1] === root.namespace);
  return {
    namespace: root.namespace,
    name: root.name,
    schemaLocation,
    publicId: doctype?.publicId,
    systemId: doctype?.systemId,
  };
}
