// Places outside the symbol index that a rename must reach.
import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import type { ParsedExtension } from '../../manifest/extension.js';
import type { Model } from '../../model/model.js';
import { findPlaceholders } from '../../project/placeholders.js';
import { readable } from '../../syntax/limits.js';
import type { Location } from '../../syntax/text-file.js';
import { childOf, nameOf } from '../../uri/keys.js';
import { isExtension, type Document } from '../document.js';
import type { Occurrence } from '../navigation.js';

export function findInOtherFiles(
  document: Document,
  { owner, mention: { kind, name } }: Occurrence,
): Location[] {
  if (kind === 'extension') return findInSettings(document, name);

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
