// Watches exactly the folders that the engine reads, from just before it reads them. A watching library
// would walk the tree a second time, without knowing what is ignored.
import { existsSync, readdirSync, statSync, watch, type FSWatcher } from 'node:fs';
import { basename, join } from 'node:path';
import type { FileSystem } from '../files/file-system.js';
import type { Logger } from '../files/logger.js';
import { ancestorsOf, childOf, parentOf } from '../uri/keys.js';
import { pathOf } from './disk.js';

const POLL_INTERVAL_MS = 1000;
/** Each round of polling stops after this long, and the next goes on from there. */
const POLL_BUDGET_MS = 20;

/** What a polled folder's entries looked like. */
type Stamps = Map<string, string>;

export class Watcher {
  readonly #watched = new Map<string, FSWatcher | 'elsewhere' | 'polled'>();
  readonly #polled = new Map<string, Stamps>();
  #timer: NodeJS.Timeout | undefined;

  /** `isWatchedElsewhere` names the folders that the editor reports on. */
  constructor(
    private readonly onChange: (uri: string) => void,
    private readonly isWatchedElsewhere: (directory: string) => boolean,
    private readonly logger: Logger,
  ) {}

  /** The same file system, but whatever is read through it is watched. */
  observe(fileSystem: FileSystem): FileSystem {
    return {
      ...fileSystem,
      readDirectory: (uri) => (this.watch(uri), fileSystem.readDirectory(uri)),
      readFile: (uri, limit) => (this.watch(parentOf(uri)), fileSystem.readFile(uri, limit)),
      readArchive: (uri, use) => (this.watch(parentOf(uri)), fileSystem.readArchive(uri, use)),
    };
  }

  /** Lets go of changed folders and all below them. They may be new folders now; reading watches them anew. */
  release(changed: ReadonlySet<string>): void {
    if (![...changed].some((uri) => this.#watched.has(uri))) return;
    for (const [uri, watcher] of this.#watched) {
      if (!changed.has(uri) && ![...ancestorsOf(uri)].some((ancestor) => changed.has(ancestor))) continue;
      if (typeof watcher === 'object') watcher.close();
      this.#watched.delete(uri);
      this.#polled.delete(uri);
    }
  }

  watch(uri: string | undefined): void {
    const path = uri === undefined || this.#watched.has(uri) ? undefined : pathOf(uri);
    if (uri === undefined || path === undefined) return;
    if (this.isWatchedElsewhere(uri)) return void this.#watched.set(uri, 'elsewhere');
    try {
      const watcher = watch(path, { persistent: false }, (_, name) => {
        const isAboutItself = !name || (name === basename(path) && !existsSync(join(path, name)));
        this.onChange(isAboutItself ? uri : childOf(uri, name));
      });
      watcher.on('error', () => this.onChange(uri));
      this.#watched.set(uri, watcher);
    } catch {
      // A folder that is not there yet will show up in its parent.
      if (existsSync(path)) this.#startPolling(uri, path);
      else this.watch(parentOf(uri));
    }
  }

  #startPolling(uri: string, path: string): void {
    if (!this.#timer)
      this.logger.warn(
        `Cannot watch ${path}, most likely for a limit of the system. Polling such folders instead.`,
      );
    this.#timer ??= setInterval(() => this.#poll(), POLL_INTERVAL_MS).unref();
    this.#watched.set(uri, 'polled');
    this.#polled.set(uri, stampsOf(path));
  }

  #poll(): void {
    const deadline = performance.now() + POLL_BUDGET_MS;
    for (const [uri, before] of [...this.#polled]) {
      if (performance.now() > deadline) return;
      const after = stampsOf(pathOf(uri) ?? '');
      this.#polled.delete(uri);
      this.#polled.set(uri, after);
      for (const name of new Set([...before.keys(), ...after.keys()])) {
        if (before.get(name) !== after.get(name)) this.onChange(childOf(uri, name));
      }
    }
  }
}

function stampsOf(directory: string): Stamps {
  const stampOf = (name: string): string => {
    const stats = statSync(join(directory, name), { throwIfNoEntry: false });
    return stats?.isFile() ? `${stats.ino} ${stats.size} ${stats.mtimeMs}` : `${stats?.ino}`;
  };
  const orElse = <T>(read: () => T, fallback: T): T => {
    try {
      return read();
    } catch {
      return fallback;
    }
  };
  return new Map(
    orElse(() => readdirSync(directory), []).map((name) => [name, orElse(() => stampOf(name), '')]),
  );
}
