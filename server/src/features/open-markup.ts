import type { Binding } from '../manifest/binding.js';
import type { ParsedExtension } from '../manifest/extension.js';
import type { XmlDocument } from '../syntax/xml-tree.js';

/** A file that has a vocabulary. */
export interface OpenMarkup {
  readonly xml: XmlDocument;
  readonly bindings: readonly Binding[];
  /** The one whose classes and keys it can name. */
  readonly extension: ParsedExtension | undefined;
}

export interface OpenManifest extends OpenMarkup {
  readonly extension: ParsedExtension;
}
