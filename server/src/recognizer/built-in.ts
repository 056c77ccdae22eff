// The node types that exist before any extension loads.
import libraries from '../late-libraries.cjs';
import { JSR, UPDATE_BUNDLE } from '../manifest/namespaces.js';
import { hasByteOrderMark } from '../syntax/decode.js';
import type { DocumentInfo, Rule } from './types.js';

export const MANIFEST_NODE = 'ExtensionManifestNode';
export const UPDATE_BUNDLE_NODE = 'UpdateBundleNode';
export const XML_NODE = 'XmlNode';
export const DEFAULT_NODE = 'UnrecognizedTextNode';

export const XML_EXTENSIONS = ['.xml', '.xsd', '.xsl', '.xslt'];

/** The IDE finds its descriptors in any letter case, on every file system. */
export const isManifestName = (name: string): boolean =>
  name.length === 13 && name.toLowerCase() === 'extension.xml';
export const isUpdateBundleName = (name: string): boolean =>
  name.length === 10 && name.toLowerCase() === 'bundle.xml';

export const BUILT_IN_RULES: readonly Rule[] = [
  { kind: 'namespace', namespace: JSR, element: 'extension', nodeType: MANIFEST_NODE },
  { kind: 'namespace', namespace: UPDATE_BUNDLE, element: 'update-bundle', nodeType: UPDATE_BUNDLE_NODE },
  { kind: 'namespace', namespace: UPDATE_BUNDLE, element: 'bundle', nodeType: UPDATE_BUNDLE_NODE },
];

interface BuiltInType extends DocumentInfo {
  readonly names?: RegExp;
  /** As magic-bytes.js calls them. Signatures as short as `BM` are left out, since texts start so too. */
  readonly signatures?: readonly string[];
}

export const BUILT_IN_TYPES = new Map<string, BuiltInType>([
  [MANIFEST_NODE, { label: 'Extension manifest' }],
  [UPDATE_BUNDLE_NODE, { label: 'Update bundle' }],
  [XML_NODE, { label: 'XML file' }],
  [DEFAULT_NODE, { label: 'Text file' }],
  ['BundleManifestNode', { label: 'Bundle manifest', names: /^manifest\.mf$/i }],
  ['ArchiveNode', { label: 'Archive', names: /\.(?:jar|zip)$/i, signatures: ['zip', 'jar'] }],
  ['ClassFileNode', { label: 'Class file', names: /\.class$/i, signatures: ['class'] }],
  [
    'ImageNode',
    {
      label: 'Image',
      names: /\.(?:png|gif|jpe?g|bmp|ico|webp)$/i,
      signatures: ['png', 'gif', 'jpg', 'webp', 'tif'],
    },
  ],
]);

export function builtInTypeByName(name: string): string | undefined {
  for (const [nodeType, { names }] of BUILT_IN_TYPES) if (names?.test(name)) return nodeType;
  return undefined;
}

export function builtInTypeBySignature(head: Uint8Array): string | undefined {
  // magic-bytes.js lists the byte-order marks among the signatures of a class file.
  if (hasByteOrderMark(head)) return undefined;
  const found = libraries.magicBytes().filetypename(head);
  for (const [nodeType, { signatures }] of BUILT_IN_TYPES)
    if (signatures?.some((name) => found.includes(name))) return nodeType;
  return undefined;
}
