// The real file system. Calls are synchronous: one file is open at a time, and none stays open.
import type { Dirent, Stats } from 'node:fs';
import {
  closeSync,
  constants,
  fstatSync,
  openSync,
  readdirSync,
  readSync,
  realpathSync,
  statSync,
} from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { messageOf } from '../base/limits.js';
import type { DirectoryEntry, FileSystem } from '../files/file-system.js';
import { toFilePath } from '../uri/factory.js';
import { keyOf } from '../uri/keys.js';
import { escapePath, hasScheme, unescapePath } from '../uri/parts.js';
import { ZipArchive, type ReadAt } from './zip.js';

const ABSENT = new Set(['ENOENT', 'ENOTDIR', 'EISDIR', 'ELOOP', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE']);
const NOT_REGULAR = 'it is not a regular file';
const CAUSES = new Map([
  ['ESPIPE', NOT_REGULAR],
  ['ENXIO', NOT_REGULAR],
  ['EACCES', 'permission is denied'],
  ['EPERM', 'permission is denied'],
  ['EBUSY', 'another program has locked it'],
  ['EMFILE', 'too many files are open'],
]);

/** Just under the size up to which Node takes buffers from its pool. */
const FIRST_READ_BYTES = 4088;

const isPosix = sep === '/';

/** Undefined for a URI that is not on this disk. */
export function pathOf(uri: string): string | undefined {
  if (isPosix && uri.startsWith('file:///')) return unescapePath(uri.slice('file://'.length));
  return uri.startsWith('file:') ? toFilePath(uri) : undefined;
}

/** Takes a URI, or a path that is absolute or relative to the working directory. */
export function uriOf(location: string): string {
  if (hasScheme(location) && /^[^:]+:\/|^jar:/.test(location)) return keyOf(location);
  // On POSIX a backslash is an ordinary character, which `keyOf` would take for a separator.
  return keyOf(isPosix ? `file://${escapePath(resolve(location))}` : resolve(location));
}

export const disk: FileSystem = {
  caseSensitive: process.platform !== 'win32' && process.platform !== 'darwin',

  readDirectory: (uri) =>
    onDisk(uri, (path) => readdirSync(path, { withFileTypes: true }).map((entry) => describe(path, entry))),

  readFile: (uri, limit) => withFile(uri, (readAt, size) => readAt(0, Math.min(size, limit))),

  readArchive: (uri, use) => withFile(uri, (readAt, size) => use(new ZipArchive(readAt, size))),

  realPath(uri) {
    try {
      return onDisk(uri, (path) => uriOf(realpathSync.native(path)));
    } catch {
      return undefined;
    }
  },
};

function kindOf(entry: Dirent | Stats): DirectoryEntry['kind'] {
  if (entry.isFile()) return 'file';
  return entry.isDirectory() ? 'directory' : 'other';
}

function describe(directory: string, entry: Dirent): DirectoryEntry {
  const { name } = entry;
  if (!entry.isSymbolicLink()) return { name, kind: kindOf(entry) };
  try {
    return { name, kind: kindOf(statSync(join(directory, name))), isLink: true };
  } catch {
    return { name, kind: 'other', isLink: true };
  }
}

function onDisk<T>(uri: string, use: (path: string) => T): T | undefined {
  const path = pathOf(uri);
  try {
    return path === undefined ? undefined : use(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    if (ABSENT.has(code)) return undefined;
    throw new Error(CAUSES.get(code) ?? messageOf(error), { cause: error });
  }
}

function withFile<T>(uri: string, use: (readAt: ReadAt, size: number) => T): T | undefined {
  return onDisk(uri, (path) => {
    // Without O_NONBLOCK, opening a pipe waits for a writer.
    const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    try {
      // Most files end within the first read, which then tells their size at less cost than asking for it.
      const first = readFully(descriptor, 0, FIRST_READ_BYTES);
      if (first.length < FIRST_READ_BYTES)
        return use((position, length) => first.subarray(position, position + length), first.length);
      const stats = fstatSync(descriptor);
      if (!stats.isFile()) throw new Error(NOT_REGULAR);
      const readAt: ReadAt = (position, length) =>
        position + length <= first.length
          ? first.subarray(position, position + length)
          : readFully(descriptor, position, length);
      return use(readAt, stats.size);
    } finally {
      closeSync(descriptor);
    }
  });
}

function readFully(descriptor: number, position: number, length: number): Buffer {
  const buffer = Buffer.allocUnsafe(length);
  return buffer.subarray(0, readSync(descriptor, buffer, 0, length, position));
}
