// Watches exactly the folders that the engine reads, from just before it reads them. A watching library
// would walk the tree a second time, without knowing what is ignored.
import { existsSync, watch, type FSWatcher } from 'node:fs';
import { basename, join } from 'node:path';
import type { FileSystem } from '../files/file-system.js';
import type { Logger } from '../files/logger.js';
import { ancestorsOf, childOf, parentOf } from '../uri/keys.js';
import { pathOf } from './disk.js';
import { Poller } from './poller.js';

/**
 * On Windows a watch holds its folder open, and a clean step then cannot delete the folder around it. So
 * there only workspace folders are watched, each with all below it, and the rest is polled.
 */
const WATCHES_BLOCK_DELETION = process.platform === 'win32';

export interface WatchPolicy {
  /** The workspace folder that a folder lies in, unless a link leads there. */
  folderAround(directory: string): string | undefined;
  /** Whether the editor reports on the workspace folders. */
  isEditorWatching(): boolean;
}

export class Watcher {
  /** Null for a folder that needs no watch of its own. */
  readonly #watched = new Map<string, FSWatcher | null>();
  readonly #poller: Poller;
  #hasWarned = false;

  constructor(
    private readonly onChange: (uri: string) => void,
    private readonly policy: WatchPolicy,
    private readonly logger: Logger,
  ) {
    this.#poller = new Poller(onChange);
  }

  /** The same file system, but whatever is read through it is watched. */
  observe(fileSystem: FileSystem): FileSystem {
    return {
      ...fileSystem,
      readDirectory: (uri) => {
        this.watch(uri);
        return fileSystem.readDirectory(uri);
      },
      readFile: (uri, limit) => {
        this.watch(parentOf(uri));
        return fileSystem.readFile(uri, limit);
      },
      readArchive: (uri, use) => {
        this.watch(parentOf(uri));
        return fileSystem.readArchive(uri, use);
      },
    };
  }

  /** Lets go of changed folders and all below them. They may be new folders now; reading watches them anew. */
  release(changed: ReadonlySet<string>): void {
    if (![...changed].some((uri) => this.#watched.has(uri))) return;
    for (const [uri, watcher] of this.#watched) {
      if (!changed.has(uri) && ![...ancestorsOf(uri)].some((ancestor) => changed.has(ancestor))) continue;
      watcher?.close();
      this.#watched.delete(uri);
      this.#poller.remove(uri);
    }
  }

  watch(uri: string | undefined): void {
    if (uri === undefined || this.#watched.has(uri)) return;
    const path = pathOf(uri);
    if (path === undefined) return;
    const folder = this.policy.folderAround(uri);
    if (folder !== undefined && this.policy.isEditorWatching()) {
      this.#watched.set(uri, null);
    } else if (!WATCHES_BLOCK_DELETION || folder === uri) {
      this.#watchNatively(uri, path);
    } else if (folder !== undefined && this.#watchesTree(folder)) {
      this.#watched.set(uri, null);
    } else {
      this.#poll(uri, path);
    }
  }

  #watchesTree(folder: string): boolean {
    this.watch(folder);
    return Boolean(this.#watched.get(folder));
  }

  #watchNatively(uri: string, path: string): void {
    const recursive = WATCHES_BLOCK_DELETION;
    try {
      const watcher = watch(path, { persistent: false, recursive }, (event, name) => {
        const isAboutItself = !name || (name === basename(path) && !existsSync(join(path, name)));
        if (isAboutItself) return this.onChange(uri);
        const changed = childOf(uri, recursive ? name.replaceAll('\\', '/') : name);
        // Windows calls a folder changed whenever a file in it is.
        const isEcho = recursive && event === 'change' && this.#watched.has(changed);
        if (!isEcho) this.onChange(changed);
      });
      watcher.on('error', () => this.onChange(uri));
      this.#watched.set(uri, watcher);
    } catch {
      if (existsSync(path) && !this.#hasWarned) {
        this.#hasWarned = true;
        this.logger.warn(
          `Cannot watch ${path} for changes, probably because of a system limit. Such folders are checked from time to time instead, so changes may show later.`,
        );
      }
      this.#poll(uri, path);
    }
  }

  #poll(uri: string, path: string): void {
    // A folder that is not there yet will show up in its parent.
    if (!existsSync(path)) return this.watch(parentOf(uri));
    this.#watched.set(uri, null);
    this.#poller.add(uri);
  }
}
