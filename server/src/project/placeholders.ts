// Values that a build puts into a manifest. Build files are read as data and never run.
import { expandsTooFar, MAX_DEPTH, MAX_EXPANSION, tooDeep, type UnreadableError } from '../syntax/limits.js';
import { MappedText, type Piece } from '../syntax/mapped-text.js';
import type { Location, TextFile } from '../syntax/text-file.js';

const NAME = '[A-Za-z_][\\w.-]*';
const PLACEHOLDER = new RegExp(`\\$\\{([^\${}]+)\\}|@@(${NAME})@@|@(${NAME})@|#(${NAME})#`, 'g');
const ANY_PLACEHOLDER = new RegExp(PLACEHOLDER.source);

export interface PlaceholderUse {
  /** With its delimiters. */
  readonly token: string;
  readonly name: string;
  readonly start: number;
  readonly end: number;
}

export function findPlaceholders(text: string): PlaceholderUse[] {
  const uses: PlaceholderUse[] = [];
  PLACEHOLDER.lastIndex = 0;
  for (let match; (match = PLACEHOLDER.exec(text));) {
    const name = match[1] ?? match[2] ?? match[3] ?? match[4] ?? '';
    uses.push({ token: match[0], name, start: match.index, end: PLACEHOLDER.lastIndex });
  }
  return uses;
}

export const hasPlaceholder = (text: string): boolean => ANY_PLACEHOLDER.test(text);

/** Whether some filling of `template`'s placeholders could give `text`. Only its two ends are compared. */
export function couldBecome(template: string, text: string): boolean {
  const uses = findPlaceholders(template);
  if (uses.length === 0) return template === text;
  return (
    text.startsWith(template.slice(0, uses[0]?.start)) && text.endsWith(template.slice(uses.at(-1)?.end))
  );
}

interface Definition {
  /** A string is computed or comes from settings; undefined is known only while building. */
  readonly value: MappedText | string | undefined;
  readonly origin?: Location;
  readonly isSetting?: boolean;
}

export class Placeholders {
  /** The first limit that was reached. Nothing is filled after it. */
  overflow: { readonly file: TextFile; readonly error: UnreadableError } | undefined;
  /** Whether a build file that may define more could not be found. */
  isIncomplete = false;
  readonly #definitions = new Map<string, Definition>();
  readonly #filled = new Map<Definition, MappedText | 'in progress'>();
  #budget = MAX_EXPANSION;

  constructor(private readonly settings: Readonly<Record<string, string>>) {}

  /** `key` is a property's name or a whole token. The first value wins, as in Ant. */
  define(key: string, value: Definition['value'], origin?: Location): void {
    if (this.#definitions.get(key)?.value !== undefined) return;
    this.#definitions.set(key, { value, origin: value instanceof MappedText ? value.locate() : origin });
  }

  lookup(name: string, token = name): Definition | undefined {
    const key = Object.hasOwn(this.settings, token) ? token : name;
    if (Object.hasOwn(this.settings, key)) return { value: this.settings[key], isSetting: true };
    return this.#definitions.get(token) ?? this.#definitions.get(name);
  }

  /** The value of a placeholder, and where that is written, at the end of any chain of properties. */
  explain({ name, token }: PlaceholderUse): {
    value: string | undefined;
    origin: Location | 'settings' | undefined;
  } {
    const definition = this.lookup(name, token);
    const value = this.#expand(definition, 0);
    if (value instanceof MappedText)
      return { value: value.text, origin: value.literal() ?? definition?.origin };
    return { value, origin: definition?.isSetting ? 'settings' : definition?.origin };
  }

  /** What is unknown, or refers to itself, stays as written. */
  fill(text: MappedText): MappedText {
    return this.#fill(text, findPlaceholders(text.text), 0);
  }

  /** Also fills a text that is, as a whole, a token of any shape that the build replaces. */
  fillWhole(text: MappedText): MappedText {
    const token = text.text;
    if (hasPlaceholder(token) || !this.#definitions.has(tokenKey(token))) return this.fill(text);
    return this.#fill(text, [{ token: tokenKey(token), name: token, start: 0, end: token.length }], 0);
  }

  /** For a build's replacement of one token. */
  defineToken(token: string, value: MappedText): void {
    this.define(hasPlaceholder(token) ? token : tokenKey(token), value);
  }

  #fill(text: MappedText, uses: readonly PlaceholderUse[], depth: number): MappedText {
    const pieces: Piece[][] = [];
    let done = 0;
    for (const { name, token, start, end } of uses) {
      const value = this.#expand(this.lookup(name, token), depth);
      if (value === undefined) continue;
      const isComputed = typeof value === 'string';
      const filled = isComputed ? value : value.text;
      if ((this.#budget -= filled.length) < 0)
        this.overflow ??= { file: text.file, error: expandsTooFar('properties') };
      if (this.overflow) return text;
      const place = text.locate(start, end);
      const piece = {
        text: filled,
        start: place.start,
        end: place.end,
        source: isComputed ? 'computed' : value,
      } as const;
      pieces.push(text.cut(done, start), [piece]);
      done = end;
    }
    if (pieces.length === 0) return text;
    return new MappedText(text.file, [...pieces.flat(), ...text.cut(done, text.text.length)]);
  }

  #expand(definition: Definition | undefined, depth: number): MappedText | string | undefined {
    const value = definition?.value;
    if (!definition || !(value instanceof MappedText)) return value;
    if (depth > MAX_DEPTH) this.overflow ??= { file: value.file, error: tooDeep('properties') };
    const known = this.#filled.get(definition);
    if (this.overflow || known === 'in progress') return undefined;
    if (known) return known;
    this.#filled.set(definition, 'in progress');
    const filled = this.#fill(value, findPlaceholders(value.text), depth + 1);
    this.#filled.set(definition, filled);
    return filled;
  }
}

/** Keeps a bare token such as `VERSION` apart from the property of that name. */
const tokenKey = (token: string): string => ` ${token}`;
