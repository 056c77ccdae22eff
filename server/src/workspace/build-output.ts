// Tells the copies that a build makes from the sources that it makes them from.
import type { ParsedExtension } from '../manifest/extension.js';
import { isInOutputFolder } from '../project/layout.js';
import { couldBecome } from '../project/placeholders.js';
import { appendTo } from '../registry/entry.js';
import { textAt } from '../syntax/text-file.js';
import { ancestorsOf } from '../uri/keys.js';
import type { Contents } from './source-reader.js';

interface Read {
  readonly uri: string;
  readonly contents: Contents;
}

export function findBuildOutput<Source extends Read>(sources: readonly Source[]): Set<Source> {
  const projects = new Map<string, ParsedExtension[]>();
  for (const {
    contents: { extension },
  } of sources) {
    if (extension?.project) appendTo(projects, extension.project.root, extension);
  }
  const rootsAround = (uri: string) => [...ancestorsOf(uri)].filter((folder) => projects.has(folder));

  const isCopiedExtension = ({ uri, contents: { extension, unreadId } }: Read): boolean => {
    const id = extension?.id ?? unreadId;
    const isJar = /\.jar$/i.test(uri);
    if (id === undefined || projects.size === 0 || (!isJar && !isInOutputFolder('', uri))) return false;
    // A copy may have been made before or after its placeholders were filled.
    const hasSameId = (original: ParsedExtension) =>
      original.uri !== uri &&
      (couldBecome(original.id, id) || (extension && textAt(original.idAt) === textAt(extension.idAt)));
    return rootsAround(uri).some(
      (root) => (isJar || isInOutputFolder(root, uri)) && projects.get(root)?.some(hasSameId),
    );
  };

  // Some projects keep their only bundle.xml in `build`, so a copy needs an original.
  const updateBundles = sources.filter(({ contents }) => contents.updateBundle);
  const isOutput = (uri: string) => rootsAround(uri).filter((root) => isInOutputFolder(root, uri));
  const rootsWithOriginal = new Set(
    updateBundles.flatMap(({ uri }) => (isOutput(uri).length > 0 ? [] : rootsAround(uri).slice(0, 1))),
  );
  const copiedUpdates = updateBundles.filter(({ uri }) =>
    isOutput(uri).some((root) => rootsWithOriginal.has(root)),
  );

  return new Set([...sources.filter(isCopiedExtension), ...copiedUpdates]);
}
