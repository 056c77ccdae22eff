// Places outside the symbol index that a rename must reach.
import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import { ifFound } from '../../files/lookup.js';
import type { ParsedExtension } from '../../manifest/extension.js';
import type { Model } from '../../model/model.js';
import { findPlaceholders } from '../../project/placeholders.js';
import { readable } from '../../syntax/limits.js';
import type { Location } from '../../syntax/text-file.js';
import { descendantsOf } from '../../syntax/xml-tree.js';
import { parseXml } from '../../syntax/xml.js';
import { isJarURI } from '../../uri/factory.js';
import { childOf, nameOf } from '../../uri/keys.js';
import { isExtension, type Document } from '../document.js';
import type { Occurrence } from '../navigation.js';

export function findInOtherFiles(
  document: Document,
  { owner, mention: { kind, name } }: Occurrence,
  occurrences: readonly Occurrence[],
): Location[] {
  if (kind === 'extension') return findInSettings(document, name);
  if (kind === 'action') return findInAccelerators(document.model, occurrences, name);
  return kind === 'key' && isExtension(owner) ? findInBuildFiles(document.model, owner, name) : [];
}

/** A build that reads the resource bundle has its keys as properties. */
function findInBuildFiles(model: Model, extension: ParsedExtension, key: string): Location[] {
  const [root, bundle] = [extension.project?.root, model.scopeOf(extension).bundle];
  if (root === undefined || !bundle) return [];
  return ['pom.xml', 'build.xml'].flatMap((name) => {
    const file = readable(model.files.text(childOf(root, name)));
    if (!file?.text.includes(nameOf(bundle.uri))) return [];
    return findPlaceholders(file.text)
      .filter(({ token }) => token === `\${${key}}`)
      .map(({ start, end }) => file.at({ start: start + '${'.length, end: end - '}'.length }));
  });
}

/** The items of `disabled` that are `id` or `id@version`. */
function findInSettings({ workspace, model }: Document, id: string): Location[] {
  return workspace.settingsFiles.flatMap((uri) => {
    const file = readable(model.files.text(uri));
    const tree = file?.text.includes(id) ? parseTree(file.text) : undefined;
    const items = (tree && findNodeAtLocation(tree, ['disabled'])?.children) ?? [];
    return items.flatMap(({ offset }) => {
      const [start, end] = [offset + 1, offset + 1 + id.length];
      return file?.text.startsWith(id, start) && /["@]/.test(file.text[end] ?? '')
        ? [file.at({ start, end })]
        : [];
    });
  });
}

/** In the files of keyboard shortcuts that belong to the extensions which name `action`. */
function findInAccelerators(model: Model, occurrences: readonly Occurrence[], action: string): Location[] {
  const extensions = new Set(occurrences.map(({ owner }) => owner).filter(isExtension));
  const resources = [...extensions].flatMap((extension) =>
    extension.mentions.flatMap((mention) =>
      mention.kind === 'resource' ? (ifFound(model.scopeOf(extension).locate(mention))?.uri ?? []) : [],
    ),
  );
  return resources
    .filter((uri) => uri.endsWith('.xml') && !isJarURI(uri))
    .flatMap((uri) => {
      const document = readable(model.files.parsed(uri, parseXml));
      if (document?.root?.name !== 'accelerators') return [];
      return descendantsOf(document.root).flatMap((element) => {
        const attribute = element.findAttribute('action');
        return attribute?.value === action ? [document.file.at(attribute)] : [];
      });
    });
}
