const QUIET_MS = 50;
const LONGEST_WAIT_MS = 2000;

/** Gathers a burst of file events, as from a build or a branch switch, so that it is handled once. */
export class FileEvents {
  #pending = new Set<string>();
  #timer: NodeJS.Timeout | undefined;
  #firstAt = 0;

  constructor(private readonly handle: (uris: ReadonlySet<string>) => void) {}

  add(uri: string): void {
    if (!this.#timer) this.#firstAt = performance.now();
    this.#pending.add(uri);
    this.#timer ??= setTimeout(() => this.flush(), QUIET_MS);
    if (performance.now() - this.#firstAt < LONGEST_WAIT_MS) this.#timer.refresh();
  }

  flush(): void {
    const uris = this.#pending;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (uris.size === 0) return;
    this.#pending = new Set();
    this.handle(uris);
  }
}
