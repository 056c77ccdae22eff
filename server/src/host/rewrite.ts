// The only place where a user's file is written.

import {
  accessSync,
  chmodSync,
  chownSync,
  closeSync,
  constants,
  fsyncSync,
  ftruncateSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  writeSync,
  type Stats,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { messageOf } from '../base/limits.js';
import { decode } from '../syntax/decode.js';
import { encodeLike } from '../syntax/encode.js';
import type { TextFile } from '../syntax/text-file.js';
import { pathOf } from './disk.js';

export interface Rewriting {
  /** With symbolic links resolved. */
  readonly path: string;
  readonly before: Uint8Array;
  readonly after: Uint8Array;
}

/** Unlike after any other error, the file is not as it was. */
export class HalfWrittenError extends Error {}

/** The file may be writable although its folder is not, its owner is another, or it is mounted by itself. */
const CANNOT_REPLACE = new Set(['EACCES', 'EPERM', 'EBUSY', 'EROFS', 'EINVAL', 'ENOTSUP']);
const CHANGED = 'it has changed since it was checked';

/**
 * The bytes that give a file the new text in its old encoding.
 * @throws an error that names the cause.
 */
export function planRewrite({ uri, text: checked }: TextFile, text: string): Rewriting {
  const path = realpathSync(pathOf(uri) ?? uri);
  const before = readFileSync(path);
  if (decode(uri, before).text !== checked) throw new Error(CHANGED);
  const after = encodeLike(before, text);
  if (!after) throw new Error('the fix would change its encoding');
  return { path, before, after };
}

/**
 * Changes a file whole or not at all, and keeps its links, owner and permissions.
 * @throws an error that names the cause.
 */
export function rewrite(rewriting: Rewriting): void {
  const { path, before, after } = rewriting;
  const current = readFileSync(path);
  // It was written under another of its names.
  if (current.equals(after)) return;
  if (!current.equals(before)) throw new Error(CHANGED);
  const stats = statSync(path);
  if ((stats.mode & 0o222) === 0) throw new Error('it is read-only');
  // Renaming would replace a file that we may not write, too.
  accessSync(path, constants.W_OK);
  if (stats.nlink > 1 || !replace(rewriting, stats)) overwrite(rewriting);
}

/** This survives even a power cut, so it comes first. False if it is not allowed. */
function replace({ path, after }: Rewriting, { mode, uid, gid }: Stats): boolean {
  const temporary = join(dirname(path), `.jsr198-${crypto.randomUUID()}`);
  try {
    writeFileSync(temporary, after, { flag: 'wx', mode, flush: true });
    const created = statSync(temporary);
    if (created.uid !== uid || created.gid !== gid) chownSync(temporary, uid, gid);
    chmodSync(temporary, mode);
    renameSync(temporary, path);
    return true;
  } catch (error) {
    rmSync(temporary, { force: true });
    if (CANNOT_REPLACE.has((error as NodeJS.ErrnoException).code ?? '')) return false;
    throw error;
  }
}

function overwrite(rewriting: Rewriting): void {
  const { path, before, after } = rewriting;
  const descriptor = openSync(path, 'r+');
  try {
    // The file grows first, so that a full disk shows before an old byte is touched.
    writeFrom(descriptor, after, before.length);
    fill(descriptor, after);
  } catch (error) {
    restore(descriptor, rewriting);
    throw error;
  } finally {
    closeSync(descriptor);
  }
}

function restore(descriptor: number, { path, before }: Rewriting): void {
  try {
    if (statSync(path).size > before.length) ftruncateSync(descriptor, before.length);
    if (!readFileSync(path).equals(before)) fill(descriptor, before);
  } catch (error) {
    throw new HalfWrittenError(`${messageOf(error)}. ${rescue(path, before)}`);
  }
}

/** Says where the old content is. */
function rescue(path: string, bytes: Uint8Array): string {
  const copy = join(tmpdir(), `jsr198-${crypto.randomUUID()}-${basename(path)}`);
  try {
    writeFileSync(copy, bytes, { flag: 'wx', mode: 0o600, flush: true });
    return `Its old content is in ${copy}`;
  } catch {
    return 'Restore it from version control';
  }
}

function fill(descriptor: number, bytes: Uint8Array): void {
  writeFrom(descriptor, bytes, 0);
  ftruncateSync(descriptor, bytes.length);
  fsyncSync(descriptor);
}

function writeFrom(descriptor: number, bytes: Uint8Array, start: number): void {
  for (let offset = start; offset < bytes.length;)
    offset += writeSync(descriptor, bytes, offset, bytes.length - offset, offset);
}
