// All the inputs, and which of them wait to be read or checked.
import type { FileStore } from '../files/file-store.js';
import type { Logger } from '../files/logger.js';
import { NOTHING } from './input-reader.js';
import { Input } from './input.js';
import type { Progress } from './platforms.js';
import { isJarName } from './scan.js';

export class Inputs implements Iterable<Input> {
  readonly #byUri = new Map<string, Input>();
  readonly #unread = new Set<Input>();
  readonly #unchecked = new Set<Input>();
  /** The queue is filled when checking starts, and not on each keystroke. */
  #areAllUnchecked = false;

  constructor(
    private readonly store: FileStore,
    private readonly logger: Logger,
  ) {}

  [Symbol.iterator](): Iterator<Input> {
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
    for (const input of dropped) {
      // Frees the memory: the file store may keep the input as a reader for a long time.
      input.contents = NOTHING;
      this.#byUri.delete(input.uri);
      this.#unread.delete(input);
      this.#unchecked.delete(input);
    }
    for (const uri of uris) if (!this.#byUri.has(uri)) this.#add(uri);
    return dropped.map(({ uri }) => uri);
  }

  /** No setting changes what a jar says. */
  queueAllButJarsForReading(): void {
    for (const input of this) if (!isJarName(input.uri)) this.#unread.add(input);
  }

  queueAllForCheck(): void {
    this.#areAllUnchecked = true;
  }

  *readQueued(read: (input: Input) => void): Generator<Progress> {
    yield* drain(this.#unread, 'Reading extensions', (input) => {
      read(input);
      this.#unchecked.add(input);
    });
  }

  /** Open files come first. */
  *checkQueued(check: (input: Input) => void): Generator<Progress> {
    if (this.#areAllUnchecked) {
      this.#areAllUnchecked = false;
      this.#unchecked.clear();
      const open = [...this.store.openUris].flatMap((uri) => this.#byUri.get(uri) ?? []);
      for (const input of [...open, ...this]) this.#unchecked.add(input);
    }
    yield* drain(this.#unchecked, 'Checking', check);
  }

  #add(uri: string): void {
    const filesFor = (queue: Set<Input>) =>
      this.store.filesFor(() => {
        if (this.#byUri.get(uri) === input) queue.add(input);
      });
    const input = new Input(uri, filesFor(this.#unread), filesFor(this.#unchecked), this.logger);
    this.#byUri.set(uri, input);
    this.#unread.add(input);
  }
}

/** The queue may grow between steps. */
function* drain(queue: Set<Input>, activity: string, work: (input: Input) => void): Generator<Progress> {
  let done = 0;
  for (const input of queue) {
    queue.delete(input);
    work(input);
    done++;
    yield { activity, done, total: done + queue.size };
  }
}
