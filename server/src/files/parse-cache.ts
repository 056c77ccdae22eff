import { withinLimits, type UnreadableError } from '../base/limits.js';
import type { TextFile } from '../syntax/text-file.js';

/** Enough for the build files that projects share. Keeping every tree would cost more than parsing again. */
const CAPACITY = 32;

/** Keeps the parses that were used last. */
export class ParseCache {
  readonly #recent = new Map<TextFile, { by: unknown; result: unknown }>();

  get<T>(file: TextFile, parse: (file: TextFile) => T): T | UnreadableError {
    const known = this.#recent.get(file);
    const entry = known?.by === parse ? known : { by: parse, result: withinLimits(() => parse(file)) };
    this.#recent.delete(file);
    this.#recent.set(file, entry);
    const [oldest] = this.#recent.keys();
    if (oldest && this.#recent.size > CAPACITY) this.#recent.delete(oldest);
    return entry.result as T | UnreadableError;
  }
}
