// The files that are edited keep their parses, since one request may make thousands of edits to each.
import { lazyFor } from '../base/lazy.js';
import { readable, withinLimits } from '../base/limits.js';
import { parseJarManifest } from '../syntax/jar-manifest.js';
import type { TextFile } from '../syntax/text-file.js';
import { scanXml } from '../syntax/xml-scanner.js';
import { elementAt, type XmlDocument, type XmlElement } from '../syntax/xml-tree.js';

const NO_TREE = { root: undefined, doctype: undefined };

export const treeOf = lazyFor(
  (file: TextFile): Pick<XmlDocument, 'root' | 'doctype'> =>
    readable(withinLimits(() => scanXml(file))) ?? NO_TREE,
);

export const elementIn = (file: TextFile, offset: number): XmlElement | undefined =>
  elementAt(treeOf(file).root, offset);

export const headersIn = lazyFor((file: TextFile) => [...parseJarManifest(file).headers.values()]);
