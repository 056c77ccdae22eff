// The descriptors and accelerator files that a manifest names. What they name counts as the extension's own.
import { readable, UnreadableError, withinLimits } from '../base/limits.js';
import { ifFound } from '../base/lookup.js';
import type { Files } from '../files/files.js';
import { findPath } from '../files/listing.js';
import { hasPlaceholder } from '../project/placeholders.js';
import { decodeLeniently } from '../syntax/decode.js';
import { TextFile } from '../syntax/text-file.js';
import { scanXml } from '../syntax/xml-scanner.js';
import type { XmlDocument, XmlElement } from '../syntax/xml-tree.js';
import { parseXml } from '../syntax/xml.js';
import { childOf } from '../uri/keys.js';
import { bindByName } from './binding.js';
import type { Mention } from './extension.js';
import { isMacro } from './mentions.js';
import { DESCRIPTOR_ATTRIBUTES, DESCRIPTOR_ROOTS } from './vocabulary/descriptors.js';
import type { ElementSpec } from './vocabulary/spec.js';

export interface Descriptor {
  readonly uri: string;
  readonly document: XmlDocument | UnreadableError;
}

export const descriptorRootOf = (root: XmlElement | undefined): ElementSpec | undefined =>
  DESCRIPTOR_ROOTS.get(root?.name ?? '');

/** `roots` are the folders of the extension's own resources. */
export function findDescriptors(
  files: Files,
  roots: readonly string[],
  mentions: readonly Mention[],
): Descriptor[] {
  const found = new Map<string, Descriptor>();
  for (const { kind, name } of mentions.filter(({ namesDescriptors }) => namesDescriptors)) {
    const isPackage = kind === 'package';
    const path = (isPackage && !name.includes('/') ? name.split('.') : name.split('/'))
      .filter(Boolean)
      .join('/');
    // Several roots may each have a part of a package.
    const places = roots.flatMap(
      (root) => ifFound(findPath(files, root, path, isPackage ? 'directory' : 'file')) ?? [],
    );
    const uris = isPackage ? places.flatMap((folder) => xmlFilesIn(files, folder)) : places.slice(0, 1);
    for (const uri of path === '' ? [] : uris.filter((candidate) => /\.xml$/i.test(candidate))) {
      const document = files.parsed(uri, parseXml);
      if (!document) continue;
      // A package may hold other XML too.
      const root = document instanceof UnreadableError ? rootAtHead(files, uri) : document.root;
      if (!isPackage || descriptorRootOf(root)) found.set(uri, { uri, document });
    }
  }
  return [...found.values()];
}

const xmlFilesIn = (files: Files, folder: string): string[] =>
  files.list(folder).flatMap(({ name, kind }) => (kind === 'file' ? [childOf(folder, name)] : []));

function rootAtHead(files: Files, uri: string): XmlElement | undefined {
  const head = new TextFile(uri, decodeLeniently(files.head(uri) ?? new Uint8Array()));
  return readable(withinLimits(() => scanXml(head, { rootOnly: true })))?.root;
}

export function mentionsInDescriptor({ document }: Descriptor): Mention[] {
  const root = readable(document)?.root;
  const rootSpec = descriptorRootOf(root);
  if (document instanceof UnreadableError || !root || !rootSpec) return [];
  const bundle = root.attribute('RESOURCE_FILE');
  return bindByName(root, rootSpec).flatMap(({ element, spec }) =>
    element.attributes.flatMap(({ name: attribute, value: name, start, end }): Mention[] => {
      const known = spec?.attributes.get(attribute) ?? DESCRIPTOR_ATTRIBUTES.get(attribute);
      const kind = known?.defines ?? known?.refers;
      if (!kind || name === '' || hasPlaceholder(name)) return [];
      // Without a bundle of its own, a navigator has the IDE's.
      if (kind === 'key' && (!bundle || isMacro(name))) return [];
      const isDefinition = known?.defines !== undefined;
      // With queries of its own, a childType need not stand for any objectType.
      const isGuess = kind === 'object-type' && !isDefinition && element.children.length > 0;
      return [{ file: document.file, start, end, kind, name, isDefinition, isGuess, resourceBundle: bundle }];
    }),
  );
}
