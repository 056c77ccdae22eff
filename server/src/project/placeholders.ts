// Values that a build puts into a manifest. Build files are read as data and never run.
import { expandsTooFar, MAX_DEPTH, MAX_EXPANSION, tooDeep, type UnreadableError } from '../base/limits.js';
import type { Unknown } from '../base/lookup.js';
import { escapeRegExp } from '../base/wildcards.js';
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

export interface Definition {
  /** A string is computed or comes from settings; undefined is known only while building. */
  readonly value: MappedText | string | undefined;
  /** Fills the placeholders in `value`. */
  readonly within?: Placeholders;
  readonly origin?: Location;
  readonly isSetting?: boolean;
}

/** The same place, but no value to rely on. */
export const withUnknownValue = (definition: Definition | undefined): Definition => ({
  value: undefined,
  origin: originOf(definition),
});

export const originOf = (definition: Definition | undefined): Location | undefined =>
  definition?.value instanceof MappedText ? definition.value.locate() : definition?.origin;

/** What all the placeholders of one project share. */
export class Expansion {
  /** The first limit that was reached. Nothing is filled after it. */
  overflow: { readonly file: TextFile; readonly error: UnreadableError } | undefined;
  /** Whether a build file or a step that we cannot read may define more. */
  isIncomplete = false;
  budget = MAX_EXPANSION;
  readonly filled = new Map<Definition, MappedText | 'in progress'>();

  constructor(readonly settings: Readonly<Record<string, string>>) {}
}

export interface Substitution {
  define(use: Pick<PlaceholderUse, 'name' | 'token'>): Definition | undefined;
  /** What is replaced, whatever its shape. */
  readonly tokens?: readonly string[];
  /** What a part of the build that we cannot follow may replace. */
  readonly doubtfulTokens?: readonly string[];
  /** The step that may change any of the text, as a regular expression or a script can. */
  readonly rewrites?: Unknown;
}

/** All that several substitutions may touch. What they put there is for the caller to decide. */
export const reachOf = (all: readonly Substitution[]): Omit<Substitution, 'define'> => ({
  tokens: all.flatMap(({ tokens = [] }) => tokens),
  doubtfulTokens: all.flatMap(({ doubtfulTokens = [] }) => doubtfulTokens),
  rewrites: all.find(({ rewrites }) => rewrites)?.rewrites,
});

/** What a build puts into one text at one moment. */
export class Placeholders {
  constructor(
    readonly expansion: Expansion,
    readonly substitution: Substitution,
  ) {}

  lookup(name: string, token: string): Definition | undefined {
    const { settings } = this.expansion;
    const key = Object.hasOwn(settings, token) ? token : name;
    if (Object.hasOwn(settings, key)) return { value: settings[key], isSetting: true };
    return this.substitution.define({ name, token });
  }

  /** `withDoubtful` is for a text that makes no sense as it stands. */
  find(text: string, { withDoubtful = false } = {}): PlaceholderUse[] {
    const { tokens = [], doubtfulTokens = [], rewrites } = this.substitution;
    const present = [...tokens, ...(withDoubtful ? doubtfulTokens : [])].filter(
      (token) => token !== '' && text.includes(token),
    );
    // A step that we cannot follow may use tokens of any shape.
    if (withDoubtful && rewrites && text !== '' && present.length === 0 && !hasPlaceholder(text))
      present.push(text);
    if (present.length === 0) return findPlaceholders(text);
    const choices = [...present.map(escapeRegExp), PLACEHOLDER.source];
    return Array.from(text.matchAll(new RegExp(choices.join('|'), 'g')), ({ 0: token, index: start }) => ({
      token,
      name: findPlaceholders(token)[0]?.name ?? token.replace(/[^\w.-]/g, ''),
      start,
      end: start + token.length,
    }));
  }

  /** The value of a placeholder, and where that is written, at the end of any chain of properties. */
  explain({ name, token }: PlaceholderUse): {
    value: string | undefined;
    origin: Location | 'settings' | undefined;
  } {
    const definition = this.lookup(name, token);
    const value = this.#expand(definition, 0);
    if (value instanceof MappedText)
      return { value: value.text, origin: value.literal() ?? originOf(definition) };
    return { value, origin: definition?.isSetting ? 'settings' : definition?.origin };
  }

  /** What is unknown, or refers to itself, stays a placeholder. */
  fill(text: MappedText, uses = this.find(text.text)): MappedText {
    return this.#fill(text, uses, 0);
  }

  #fill(text: MappedText, uses: readonly PlaceholderUse[], depth: number): MappedText {
    const { expansion } = this;
    const pieces: Piece[][] = [];
    let done = 0;
    for (const { name, token, start, end } of uses) {
      const standIn = hasPlaceholder(token) ? undefined : `\${${name || 'token'}}`;
      const value = this.#expand(this.lookup(name, token), depth) ?? standIn;
      if (value === undefined) continue;
      const isComputed = typeof value === 'string';
      const filled = isComputed ? value : value.text;
      expansion.budget -= filled.length;
      if (expansion.budget < 0)
        expansion.overflow ??= { file: text.file, error: expandsTooFar('properties') };
      if (expansion.overflow) return text;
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
    const { expansion } = this;
    const value = definition?.value;
    const within = definition?.within;
    if (!definition || !within || !(value instanceof MappedText)) return value;
    if (depth > MAX_DEPTH) expansion.overflow ??= { file: value.file, error: tooDeep('properties') };
    const known = expansion.filled.get(definition);
    if (expansion.overflow || known === 'in progress') return undefined;
    if (known) return known;
    expansion.filled.set(definition, 'in progress');
    const filled = within.#fill(value, within.find(value.text), depth + 1);
    expansion.filled.set(definition, filled);
    return filled;
  }
}

/** A value that holds a token may have that replaced in turn. */
export function unlessReplacedAgain(definition: Definition, tokens: readonly string[]): Definition {
  if (tokens.length === 0) return definition;
  const { value, within } = definition;
  const text = value instanceof MappedText ? (within?.fill(value) ?? value).text : value;
  return tokens.some((token) => text?.includes(token)) ? withUnknownValue(definition) : definition;
}

/** A token with markup in it replaces more than a value. */
export const hasMarkup = (token: string): boolean => /["'<>=]/.test(token);

/** Of `${name}`, as opposed to a token. */
export const isPropertyReference = ({ token }: Pick<PlaceholderUse, 'token'>): boolean =>
  token.startsWith('${');

export const withUnknownValueIfDefined = (definition: Definition | undefined): Definition | undefined =>
  definition && withUnknownValue(definition);
