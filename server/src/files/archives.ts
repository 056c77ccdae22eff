// Archives within archives. They are held in memory, and never unpacked to disk.
import { MAX_ARCHIVE_DEPTH, MAX_NESTED_BYTES, tooDeep, UnreadableError } from '../base/limits.js';
import { splitJarURI } from '../uri/keys.js';
import type { Archive, FileSystem } from './file-system.js';

export type NestedArchive = Archive & { readonly size: number };

/** Gives the archive at `uri`, which `open` inflates. A caller that keeps them need not call it. */
export type NestedArchiveCache = (
  uri: string,
  open: () => NestedArchive | undefined,
) => NestedArchive | undefined;

/** As `readArchive`, but `uri` may be an entry of another archive. */
export function withArchive<T>(
  fileSystem: FileSystem,
  uri: string,
  use: (archive: Archive) => T,
  cacheNested: NestedArchiveCache = (_, open) => open(),
): T | undefined {
  const inOuter = splitJarURI(uri);
  if (!inOuter) return fileSystem.readArchive(uri, use);
  if (uri.startsWith('jar:'.repeat(MAX_ARCHIVE_DEPTH))) throw tooDeep('archives', MAX_ARCHIVE_DEPTH);
  const openEntry = (outer: Archive) => {
    const entry = outer.findEntry(inOuter.entry);
    if (entry === undefined) return undefined;
    if (!outer.open) throw new UnreadableError('this file system cannot open an archive within another');
    return outer.open(entry, MAX_NESTED_BYTES);
  };
  const archive = cacheNested(uri, () => withArchive(fileSystem, inOuter.archive, openEntry, cacheNested));
  return archive && use(archive);
}
