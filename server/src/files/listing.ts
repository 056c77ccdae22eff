import { appendTo } from '../base/collections.js';
import type { Lookup } from '../base/lookup.js';
import { childOf, splitPath } from '../uri/keys.js';
import type { DirectoryEntry } from './file-system.js';
import type { Files, Listing } from './files.js';

export const byName = (a: DirectoryEntry, b: DirectoryEntry): number => (a.name < b.name ? -1 : 1);

export function entryNamed(listing: Listing, name: string): DirectoryEntry | undefined {
  let low = 0;
  let high = listing.length - 1;
  while (low <= high) {
    const middle = (low + high) >> 1;
    const entry = listing[middle];
    if (!entry || entry.name === name) return entry;
    if (entry.name < name) low = middle + 1;
    else high = middle - 1;
  }
  return undefined;
}

/** Follows a path through listings, so that letter case counts on every system, as it does in a jar. */
export function findPath(
  files: Files,
  from: string,
  path: string,
  kind: DirectoryEntry['kind'],
): Lookup<string> {
  let uri = from;
  let found: DirectoryEntry['kind'] = 'directory';
  for (const name of path === '' ? [] : path.split('/')) {
    if (found !== 'directory') return undefined;
    const entry = entryNamed(files.list(uri), name);
    if (!entry) return files.unlisted(uri);
    found = entry.kind;
    uri = childOf(uri, name);
  }
  return found === kind ? uri : undefined;
}

export function findIgnoringCase(files: Files, directory: string, name: string): string | undefined {
  const listing = files.list(directory);
  const entry = entryNamed(listing, name) ?? listing.find((other) => isNamed(other.name, name));
  return entry && childOf(directory, entry.name);
}

/** Compares without regard to letter case. */
export const isNamed = (name: string, wanted: string): boolean =>
  name.length === wanted.length && name.toLowerCase() === wanted.toLowerCase();

export function subdirectories(files: Files, directory: string): string[] {
  return files
    .list(directory)
    .filter(({ kind, name }) => kind === 'directory' && !name.startsWith('.'))
    .map(({ name }) => childOf(directory, name));
}

/** Those of `entries` that `listing` lacks. */
export function missingFrom(listing: Listing, entries: Listing): Listing {
  const describe = ({ name, kind, isLink }: DirectoryEntry) => `${kind} ${isLink ?? false} ${name}`;
  const present = new Set(listing.map(describe));
  return entries.filter((entry) => !present.has(describe(entry)));
}

/** The folders of an archive, which need not have entries for them. Few are ever listed. */
export class ArchiveFolders {
  /** By path, the paths of the files that are in it. */
  readonly #files = new Map<string, string[]>([['', []]]);
  readonly #subfolders = new Map<string, string[]>();

  constructor(entryNames: readonly string[]) {
    // The files of a folder mostly follow each other, and a jar may have tens of thousands.
    let prefix = '';
    let siblings = this.#filesIn('');
    for (const path of entryNames) {
      if (path.endsWith('/')) continue;
      if (!path.startsWith(prefix) || path.includes('/', prefix.length)) {
        prefix = path.slice(0, path.lastIndexOf('/') + 1);
        siblings = this.#filesIn(folderOf(path));
      }
      siblings.push(path);
    }
  }

  get paths(): Iterable<string> {
    return this.#files.keys();
  }

  list(folder: string): Listing {
    const entries = (paths: readonly string[] | undefined, kind: DirectoryEntry['kind']) =>
      (paths ?? []).map((path) => ({ name: splitPath(path)[1], kind }));
    return [
      ...entries(this.#files.get(folder), 'file'),
      ...entries(this.#subfolders.get(folder), 'directory'),
    ].sort(byName);
  }

  #filesIn(folder: string): string[] {
    for (let path = folder; !this.#files.has(path); path = folderOf(path)) {
      this.#files.set(path, []);
      appendTo(this.#subfolders, folderOf(path), path);
    }
    return this.#files.get(folder) ?? [];
  }
}

const folderOf = (path: string): string => splitPath(path)[0];

/** macOS keeps the attributes of `x` in `._x`: in a zip, and on a drive that has no place for them. */
export const isFinderFile = (path: string): boolean => /^__MACOSX[/\\]|(?:^|[/\\])\._[^/\\]*$/.test(path);
