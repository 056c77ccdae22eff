// Notices changes in folders by looking again, which holds nothing open.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { childOf } from '../uri/keys.js';
import { pathOf } from './disk.js';

const POLL_INTERVAL_MS = 1000;
/** Each round stops after this long, and the next goes on from there. */
const POLL_BUDGET_MS = 20;

/** What a folder's entries looked like. */
type Stamps = Map<string, string>;

export class Poller {
  readonly #stamps = new Map<string, Stamps>();
  #hasStarted = false;

  constructor(private readonly onChange: (uri: string) => void) {}

  add(directory: string): void {
    if (!this.#hasStarted) setInterval(() => this.#poll(), POLL_INTERVAL_MS).unref();
    this.#hasStarted = true;
    this.#stamps.set(directory, stampsOf(directory));
  }

  remove(directory: string): void {
    this.#stamps.delete(directory);
  }

  #poll(): void {
    const deadline = performance.now() + POLL_BUDGET_MS;
    for (const [directory, before] of [...this.#stamps]) {
      if (performance.now() > deadline) return;
      const after = stampsOf(directory);
      this.#stamps.delete(directory);
      this.#stamps.set(directory, after);
      for (const name of new Set([...before.keys(), ...after.keys()])) {
        if (before.get(name) !== after.get(name)) this.onChange(childOf(directory, name));
      }
    }
  }
}

function stampsOf(directory: string): Stamps {
  const path = pathOf(directory) ?? '';
  const stampOf = (name: string): string => {
    const stats = statSync(join(path, name), { throwIfNoEntry: false });
    return stats?.isFile() ? `${stats.ino} ${stats.size} ${stats.mtimeMs}` : `${stats?.ino}`;
  };
  return new Map(orElse(() => readdirSync(path), []).map((name) => [name, orElse(() => stampOf(name), '')]));
}

function orElse<T>(read: () => T, fallback: T): T {
  try {
    return read();
  } catch {
    return fallback;
  }
}
