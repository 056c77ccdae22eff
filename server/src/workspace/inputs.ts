// All the sources, and which of them wait to be read or checked.
import type { FileStore } from '../files/file-store.js';
import type { Logger } from '../files/logger.js';
import { NOTHING } from './input-reader.js';
import { Source } from './input.js';
import type { Progress } from './platforms.js';
import { isJarName } from './scan.js';

export class Sources implements Iterable<Source> {
  readonly #byUri = new Map<string, Source>();
  readonly #unread = new Set<Source>();
  readonly #unchecked = new Set<Source>();
  /** Spares each keystroke the filling of the queue. */
  #areAllUnchecked = false;

  constructor(
    private readonly store: FileStore,
    private readonly logger: Logger,
  ) {}

  [Symbol.iterator](): Iterator<Source> {
    return this.#byUri.values();
  }

  get areAnyUnread(): boolean {
    return this.#unread.size > 0;
  }

  get areAnyUnchecked(): boolean {
    return this.#areAllUnchecked || this.#unchecked.size > 0;
  }

  /** Returns the URIs of those that were dropped. */
  setTo(uris: ReadonlySet<string>): string[] {
    const dropped = [...this].filter(({ uri }) => !uris.has(uri));
    for (const source of dropped) {
      // The files that it has read may hold on to it for a long time.
      source.contents = NOTHING;
      this.#byUri.delete(source.uri);
      this.#unread.delete(source);
      this.#unchecked.delete(source);
    }
    for (const uri of uris) if (!this.#byUri.has(uri)) this.#add(uri);
    return dropped.map(({ uri }) => uri);
  }

  /** No setting changes what a jar says. */
  unreadAllButJars(): void {
    for (const source of this) if (!isJarName(source.uri)) this.#unread.add(source);
  }

  uncheckAll(): void {
    this.#areAllUnchecked = true;
  }

  *eachUnread(read: (source: Source) => void): Generator<Progress> {
    yield* drain(this.#unread, 'Reading extensions', (source) => {
      read(source);
      this.#unchecked.add(source);
    });
  }

  /** Open files come first. */
  *eachUnchecked(check: (source: Source) => void): Generator<Progress> {
    if (this.#areAllUnchecked) {
      this.#areAllUnchecked = false;
      this.#unchecked.clear();
      const open = [...this.store.openUris].flatMap((uri) => this.#byUri.get(uri) ?? []);
      for (const source of [...open, ...this]) this.#unchecked.add(source);
    }
    yield* drain(this.#unchecked, 'Checking', check);
  }

  #add(uri: string): void {
    const filesFor = (queue: Set<Source>) =>
      this.store.filesFor(() => {
        if (this.#byUri.get(uri) === source) queue.add(source);
      });
    const source = new Source(uri, filesFor(this.#unread), filesFor(this.#unchecked), this.logger);
    this.#byUri.set(uri, source);
    this.#unread.add(source);
  }
}

/** The queue may grow between steps. */
function* drain(queue: Set<Source>, activity: string, work: (source: Source) => void): Generator<Progress> {
  let done = 0;
  for (const source of queue) {
    queue.delete(source);
    work(source);
    done++;
    yield { activity, done, total: done + queue.size };
  }
}
