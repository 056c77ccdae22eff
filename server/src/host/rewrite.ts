// The only place where a user's file is written.

import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { decode } from '../syntax/decode.js';
import { encodeLike } from '../syntax/encode.js';
import type { TextFile } from '../syntax/text-file.js';
import { pathOf } from './disk.js';

/**
 * Replaces a file whole or not at all, and keeps its encoding, owner and permissions.
 * @throws an error that names the cause.
 */
export function rewrite({ uri, text: before }: TextFile, text: string): void {
  const path = realpathSync(pathOf(uri) ?? uri);
  // Renaming would replace a read-only file too.
  accessSync(path, constants.W_OK);
  const { mode, uid, gid } = statSync(path);
  if ((mode & 0o222) === 0) throw new Error('it is read-only');
  const original = readFileSync(path);
  if (decode(uri, original).text !== before) throw new Error('it has changed since it was checked');
  const bytes = encodeLike(original, text);
  if (!bytes) throw new Error('it would not keep its encoding');

  const temporary = join(dirname(path), `.jsr198-${crypto.randomUUID()}`);
  try {
    writeFileSync(temporary, bytes, { flag: 'wx', mode, flush: true });
    const created = statSync(temporary);
    if (created.uid !== uid || created.gid !== gid) chownSync(temporary, uid, gid);
    chmodSync(temporary, mode);
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}
