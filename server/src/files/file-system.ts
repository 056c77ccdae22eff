export interface DirectoryEntry {
  readonly name: string;
  /** Of a link, what it leads to. `other` is a pipe, a device or a dead link. */
  readonly kind: 'file' | 'directory' | 'other';
  readonly isLink?: boolean;
}

export interface Archive {
  entryNames(): string[];
  /** The entry with this name in any letter case, preferring the exact one. */
  findEntry(name: string): string | undefined;
  /** At most `limit` leading bytes, inflated. */
  read(entry: string, limit: number): Uint8Array;
  /** An entry that is an archive itself, held in memory. Throws if it inflates to more than `limit` bytes. */
  open?(entry: string, limit: number): Archive & { readonly size: number };
}

/**
 * All the I/O that the engine does. Locations are sanitized URIs. A method throws an error whose
 * message names the cause when something exists but cannot be read.
 */
export interface FileSystem {
  readonly caseSensitive: boolean;
  /** Undefined if there is no such directory. */
  readDirectory(uri: string): DirectoryEntry[] | undefined;
  /** At most `limit` leading bytes; undefined if there is no such file. */
  readFile(uri: string, limit: number): Uint8Array | undefined;
  /** The archive is open only during the call. Undefined if there is no such file. */
  readArchive<T>(uri: string, use: (archive: Archive) => T): T | undefined;
  /** With links followed; undefined if nothing is there. */
  realPath(uri: string): string | undefined;
}
