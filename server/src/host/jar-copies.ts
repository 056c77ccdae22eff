// Read-only copies of jar entries, since few editors can open a `jar:` URI.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { readable } from '../base/limits.js';
import { attempt, READ_LIMIT, readBytes } from '../files/read.js';
import { archiveOf, containerOf, nameOf } from '../uri/keys.js';
import { cacheFolder } from './cache-folder.js';
import { disk, pathOf, uriOf } from './disk.js';

/** Also in the VS Code client's `files.readonlyInclude`. */
const FOLDER = '/jsr198-ls/jars/';
const READ_ONLY = 0o444;

/** Names come from an archive, so nothing but a plain file name may be left of them. */
const plainName = (name: string): string => name.replace(/[^\w.$-]|^\./g, '_').slice(-100) || '_';

export class JarCopies {
  /** By entry and by the state of its archive, since a build replaces that. */
  readonly #copies = new Map<string, string>();
  readonly #entries = new Map<string, string>();
  #fallback: string | undefined;

  /** A `file:` URI with the content of `entry`. Undefined if that cannot be read or written. */
  copyOf(entry: string): string | undefined {
    try {
      const { ino, size, ctimeMs } = statSync(pathOf(containerOf(entry)) ?? '');
      const key = `${entry} ${ino} ${size} ${ctimeMs}`;
      const known = this.#copies.get(key);
      // The cache folder may be deleted at any time.
      const copy = known !== undefined && existsSync(pathOf(known) ?? '') ? known : this.#write(entry);
      if (copy === undefined) return undefined;
      this.#copies.set(key, copy);
      this.#entries.set(copy, entry);
      return copy;
    } catch {
      return undefined;
    }
  }

  entryOf(copy: string): string | undefined {
    return this.#entries.get(copy);
  }

  /** True also for a copy that an earlier run made. */
  isCopy(uri: string): boolean {
    return uri.includes(FOLDER);
  }

  #write(entry: string): string | undefined {
    const bytes = readBytes(disk, entry, READ_LIMIT);
    if (!bytes) return undefined;
    const hash = createHash('sha256').update(entry).update(bytes).digest('hex').slice(0, 16);
    const writeUnder = (folder: string): string => {
      const path = join(folder, hash, plainName(nameOf(archiveOf(entry))), plainName(nameOf(entry)));
      mkdirSync(dirname(path), { recursive: true });
      if (!existsSync(path)) writeFileSync(path, bytes, { mode: READ_ONLY, flag: 'wx' });
      return uriOf(path);
    };
    const cache = cacheFolder();
    const cached = cache && readable(attempt(() => writeUnder(join(cache, 'jars'))));
    if (cached) return cached;
    this.#fallback ??= mkdtempSync(join(tmpdir(), 'jsr198-'));
    return writeUnder(join(this.#fallback, FOLDER));
  }
}
