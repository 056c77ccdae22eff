// Places outside the symbol index that a rename must reach.
import { readable } from '../../base/limits.js';
import libraries from '../../late-libraries.cjs';
import type { ParsedExtension } from '../../manifest/extension.js';
import { findPlaceholders } from '../../project/placeholders.js';
import type { Location } from '../../syntax/text-file.js';
import { nameOf } from '../../uri/keys.js';
import { isExtension, type Document } from '../document.js';
import type { Occurrence } from '../navigation.js';

export function findInOtherFiles(
  document: Document,
  { owner, mention: { kind, name } }: Occurrence,
): Location[] {
  if (kind === 'extension') return findInSettings(document, name);

  return kind === 'key' && isExtension(owner) ? findInBuildFiles(document, owner, name) : [];
}

/** A build that reads the resource bundle has its keys as properties. */
function findInBuildFiles({ model }: Document, extension: ParsedExtension, key: string): Location[] {
  const { resourceBundle: bundle } = model.scopeOf(extension);
  const buildFilesOf = (owner: ParsedExtension) =>
    (owner.project?.buildFiles ?? []).flatMap((uri) => readable(model.files.text(uri)) ?? []);
  const buildFiles = buildFilesOf(extension);
  if (!bundle || !buildFiles.some(({ text }) => text.includes(nameOf(bundle.uri)))) return [];
  // Another project may fill the same placeholder from a bundle of its own.
  const rivals = [...model.symbols.owners].filter((other) => {
    const scope = model.scopeOf(other);
    return scope.resourceBundle?.uri !== bundle.uri && scope.keys?.has(key);
  });
  const shared = new Set(rivals.flatMap(buildFilesOf).map(({ uri }) => uri));
  return buildFiles
    .filter(({ uri }) => !shared.has(uri))
    .flatMap((file) =>
      findPlaceholders(file.text)
        .filter(({ token }) => token === `\${${key}}`)
        .map(({ start, end }) => file.at({ start: start + '${'.length, end: end - '}'.length })),
    );
}

/** The items of `disabled` and `assumeInstalled` that are `id` or `id@version`. */
function findInSettings({ workspace, model }: Document, id: string): Location[] {
  return workspace.configuration.fileUris.flatMap((uri) => {
    const file = readable(model.files.text(uri));
    const tree = file?.text.includes(id) ? libraries.jsonc().parseTree(file.text) : undefined;
    const items = ['disabled', 'assumeInstalled'].flatMap(
      (key) => (tree && libraries.jsonc().findNodeAtLocation(tree, [key])?.children) ?? [],
    );
    return items.flatMap(({ offset }) => {
      const [start, end] = [offset + 1, offset + 1 + id.length];
      return file?.text.startsWith(id, start) && /["@]/.test(file.text[end] ?? '')
        ? [file.at({ start, end })]
        : [];
    });
  });
}
