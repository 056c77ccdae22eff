import { MAX_FILE_BYTES, messageOf, tooLarge, UnreadableError } from '../base/limits.js';
import { decode } from '../syntax/decode.js';
import type { TextFile } from '../syntax/text-file.js';
import { splitJarURI } from '../uri/keys.js';
import { withArchive, type NestedArchiveCache } from './archives.js';
import type { Archive, FileSystem } from './file-system.js';

/** One byte past the limit tells a file that is too large from one that just fits. */
export const READ_LIMIT = MAX_FILE_BYTES + 1;

/** Enough for a licence comment and a doctype in front of the root element. */
export const HEAD_BYTES = 64 << 10;

/** Reads a file or an entry of an archive. */
export function readBytes(
  fileSystem: FileSystem,
  uri: string,
  limit: number,
  cacheNested?: NestedArchiveCache,
): Uint8Array | undefined {
  const inJar = splitJarURI(uri);
  if (!inJar) return fileSystem.readFile(uri, limit);
  const readEntry = (archive: Archive) => {
    const entry = archive.findEntry(inJar.entry);
    return entry === undefined ? undefined : archive.read(entry, limit);
  };
  return withArchive(fileSystem, inJar.archive, readEntry, cacheNested);
}

/** @throws UnreadableError if `bytes`, read with `READ_LIMIT`, are too many or in an unknown encoding. */
export function toText(uri: string, bytes: Uint8Array): TextFile {
  return decode(uri, withinFileLimit(bytes));
}

/** @throws UnreadableError if `bytes`, read with `READ_LIMIT`, are too many. */
export function withinFileLimit(bytes: Uint8Array): Uint8Array {
  if (bytes.length > MAX_FILE_BYTES) throw tooLarge();
  return bytes;
}

/** Any failure of the file system makes the one file unreadable. */
export function attempt<T>(read: () => T): T | UnreadableError {
  try {
    return read();
  } catch (error) {
    return error instanceof UnreadableError ? error : new UnreadableError(messageOf(error));
  }
}
