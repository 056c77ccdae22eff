// The files under an extension's source roots, going by their names alone. So saving a file does not change the tree.
import { commonestFirst, groupBy } from '../base/collections.js';
import { lazy, lazyBy } from '../base/lazy.js';
import { Unknown } from '../base/lookup.js';
import { Names } from '../base/near-miss.js';
import type { Files } from '../files/files.js';
import { ancestorsOf, childOf, splitPath } from '../uri/keys.js';
import { isSource } from './source-files.js';

const MAX_FILES = 50_000;
const TOO_MANY_FILES = new Unknown('the source folders hold more than the limit of 50,000 files');

export interface TreeEntry {
  /** From its root. That of a folder ends in a slash, unless it is the root. */
  readonly path: string;
  readonly uri: string;
}

export const isSourceOrClass = (path: string): boolean => isSource(path) || path.endsWith('.class');

const stemOf = (path: string): string => path.replace(/\.\w+$/, '');

export class SourceTree {
  constructor(
    readonly entries: readonly TreeEntry[],
    readonly folders: readonly TreeEntry[],
    /** Set if there may be more. */
    readonly unread: Unknown | undefined,
  ) {}

  readonly resources = lazy(() => new Paths(this.entries.map(({ path }) => path)));
  readonly packages = lazy(() => new Paths(this.entries.map(({ path }) => splitPath(path)[0])));
  /** Without their suffixes, as are the bundles. */
  readonly classes = lazy(() => this.#stemsOf(isSourceOrClass));
  readonly resourceBundles = lazy(() =>
    this.#stemsOf((path) => path.endsWith('.properties') || isSource(path)),
  );

  /** The root that has the most files with this suffix. */
  readonly usualRootOf = lazyBy((suffix: string): string | undefined => {
    const rootOf = ({ uri, path }: TreeEntry) => [...ancestorsOf(uri)][path.split('/').length - 1] ?? [];
    return commonestFirst(this.entries.filter(({ path }) => path.endsWith(suffix)).flatMap(rootOf))[0];
  });

  /** The URI of the source at a path without its suffix. */
  sourceAt(stem: string): string | undefined {
    return this.#sources().get(stem)?.[0]?.uri;
  }

  readonly #sources = lazy(() =>
    groupBy(
      this.entries.filter(({ path }) => isSource(path)),
      ({ path }) => stemOf(path),
    ),
  );

  #stemsOf(isWanted: (path: string) => boolean): Paths {
    return new Paths(this.entries.filter(({ path }) => isWanted(path)).map(({ path }) => stemOf(path)));
  }
}

export class Paths extends Names {
  readonly #byName = lazy(() => groupBy(this, (path) => splitPath(path)[1]));

  /** A near miss, or the only one of that name in another folder: it was renamed or moved. */
  likelyMeantBy(path: string): string | undefined {
    const near = this.nearest(path);
    if (near !== undefined) return near;
    const namesakes = this.#byName().get(splitPath(path)[1]) ?? [];
    return namesakes.length === 1 && namesakes[0] !== path ? namesakes[0] : undefined;
  }
}

/** A query. */
export function treeUnder(files: Files, ...roots: string[]): SourceTree {
  const entries: TreeEntry[] = [];
  const folders = roots.map((uri) => ({ uri, path: '' }));
  let unread: Unknown | undefined;
  for (const folder of folders) {
    unread ??= files.unlisted(folder.uri);
    for (const { name, kind, isLink } of files.list(folder.uri)) {
      const entry = { uri: childOf(folder.uri, name), path: folder.path + name };
      if (name.startsWith('.') || entry.path === 'test') continue;
      if (kind === 'file' && entries.length >= MAX_FILES)
        return new SourceTree(entries, folders, TOO_MANY_FILES);
      if (kind === 'file') entries.push(entry);
      if (kind === 'directory' && !isLink && !roots.includes(entry.uri))
        folders.push({ uri: entry.uri, path: `${entry.path}/` });
    }
  }
  return new SourceTree(entries, folders, unread);
}
