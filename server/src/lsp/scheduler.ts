// Does the workspace's work in slices, so that a request is never kept waiting for more than one.
import { LSPErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver/node';
import type { Progress } from '../workspace/platforms.js';
import type { Workspace } from '../workspace/workspace.js';

export const SLICE_MS = 10;
/** Lets the request that follows a keystroke go first, and a burst of keystrokes be checked once. */
const TYPING_PAUSE_MS = 20;

export type Goal = 'indexed' | 'checked';

interface SchedulerEvents {
  /** After each slice. `progress` is undefined once all is done. */
  worked(progress: Progress | undefined): void;
  failed(error: unknown): void;
}

export class Scheduler {
  readonly #waiters = new Set<{ goal: Goal; resolve: () => void }>();
  #indexing: Iterator<Progress> | undefined;
  #checking: Iterator<Progress> | undefined;
  #cancelTick: (() => void) | undefined;
  #holds = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly events: SchedulerEvents,
  ) {}

  /** Call after any change to the workspace. */
  wake(): void {
    if (this.#cancelTick) return;
    const timer = setTimeout(() => this.#tick(), TYPING_PAUSE_MS);
    this.#cancelTick = () => clearTimeout(timer);
  }

  /** No work starts until `until` settles: it would be done with settings that are about to change. */
  hold(until: Promise<unknown>): void {
    this.#holds++;
    void until.finally(() => {
      this.#holds--;
      this.#tickSoon();
    });
  }

  /** Gives up waiting after `patienceMs`. Rejects if the request is cancelled. */
  async reach(goal: Goal, token: CancellationToken, patienceMs = Infinity): Promise<void> {
    // After an edit there is one file to read, which need not wait for a turn.
    if (this.workspace.needsIndexing && !this.#indexing) this.#slice('indexed');
    if (!this.hasReached(goal) && !token.isCancellationRequested) {
      await new Promise<void>((resolve) => {
        const finish = () => {
          this.#waiters.delete(waiter);
          clearTimeout(timer);
          subscription.dispose();
          resolve();
        };
        const waiter = { goal, resolve: finish };
        const timer = Number.isFinite(patienceMs) ? setTimeout(finish, patienceMs) : undefined;
        const subscription = token.onCancellationRequested(finish);
        this.#waiters.add(waiter);
        this.#tickSoon();
      });
    }
    if (token.isCancellationRequested)
      throw new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.');
  }

  hasReached(goal: Goal): boolean {
    const { workspace } = this;
    return this.#holds === 0 && !workspace.needsIndexing && (goal === 'indexed' || !workspace.needsChecking);
  }

  #tickSoon(): void {
    this.#cancelTick?.();
    const immediate = setImmediate(() => this.#tick());
    this.#cancelTick = () => clearImmediate(immediate);
  }

  #tick(): void {
    this.#cancelTick = undefined;
    if (this.#holds > 0) return;
    const progress = this.#slice(this.workspace.needsIndexing ? 'indexed' : 'checked');
    const isDone = this.hasReached('checked');
    try {
      this.events.worked(isDone ? undefined : (progress ?? { activity: 'Checking', done: 0 }));
    } catch (error) {
      this.events.failed(error);
    }
    for (const { goal, resolve } of this.#waiters) if (this.hasReached(goal)) resolve();
    if (!isDone) this.#tickSoon();
  }

  #slice(goal: Goal): Progress | undefined {
    const deadline = performance.now() + SLICE_MS;
    let progress: Progress | undefined;
    while (this.#holds === 0 && !this.hasReached(goal) && performance.now() < deadline)
      progress = this.#step() ?? progress;
    return progress;
  }

  #step(): Progress | undefined {
    const { workspace } = this;
    const steps = workspace.needsIndexing
      ? (this.#indexing ??= workspace.index())
      : (this.#checking ??= workspace.check());
    try {
      const step = steps.next();
      if (!step.done) return step.value;
    } catch (error) {
      this.events.failed(error);
    }
    if (steps === this.#indexing) this.#indexing = undefined;
    else this.#checking = undefined;
    return undefined;
  }
}
