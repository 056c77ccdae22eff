// The grammar of an OSGi header, as Equinox has it, except that reading goes on after a fault.
import { isSpace, trimSpan } from '../syntax/mapped-text.js';
import type { Fault, Span } from '../syntax/text-file.js';

/** Spans are offsets in the header's value. */
export interface Token extends Span {
  /** Without quotes and escapes. */
  readonly text: string;
}

export interface Parameter {
  readonly key: Token;
  /** `key:=value`, as opposed to an attribute. */
  readonly isDirective: boolean;
  readonly value: Token;
}

/** `name;name;attribute="value";directive:=value` */
export interface Clause extends Span {
  readonly names: readonly Token[];
  readonly parameters: readonly Parameter[];
}

/** Its message names the fault, so that " in Require-Bundle" can follow. */
export interface GrammarFault extends Fault {
  readonly advice: string;
  /** What to write in its place, where that is plain. */
  readonly replacement?: string;
}

export interface ParsedHeader {
  readonly clauses: readonly Clause[];
  readonly faults: readonly GrammarFault[];
}

/** The last counts where there are several. */
export const attributeOf = ({ parameters }: Clause, name: string): Token | undefined =>
  parameters.findLast(({ key, isDirective }) => !isDirective && key.text === name)?.value;

export const directiveOf = ({ parameters }: Clause, name: string): Token | undefined =>
  parameters.findLast(({ key, isDirective }) => isDirective && key.text === name)?.value;

export const parseHeader = (text: string): ParsedHeader => new ClauseParser(text).parse();

const NAME_END = /[;,]|$/g;
const NAME_OR_KEY_END = /[;,=]|:=|$/g;
/** Once a parameter has begun, Equinox expects only parameters, and reads over any separator in search of one. */
const KEY_END = /=|:=|$/g;
const QUOTED = /"((?:[^"\\]|\\[^]?)*)("?)/y;
const UNQUOTED_RANGE = /'?([[(][^,;"]{0,100},[^,;"]{0,100}?[\])])'?/y;

class ClauseParser {
  readonly #faults: GrammarFault[] = [];
  #position = 0;

  constructor(private readonly text: string) {}

  parse(): ParsedHeader {
    const clauses: Clause[] = [];
    do {
      const clause = this.#clause();
      if (clause) clauses.push(clause);
    } while (this.#take(','));
    return { clauses, faults: this.#faults };
  }

  #clause(): Clause | undefined {
    const first = this.#string(NAME_END);
    if (!first) {
      this.#reportEmptyClause();
      this.#until(/,|$/g);
      return undefined;
    }
    const names = [first.token];
    const parameters: Parameter[] = [];
    let { end } = first.outer;
    while (this.#take(';')) {
      const semicolon = { start: this.#position - 1, end: this.#position };
      const key = parameters.length === 0 ? this.#string(NAME_OR_KEY_END) : this.#unquoted(KEY_END);
      if (!key) {
        this.#report(semicolon, 'Trailing semicolon', 'Remove the semicolon.', '');
        continue;
      }
      const isDirective = this.#take(':=');
      if (isDirective || this.#take('=')) {
        const value = this.#value(key.token, isDirective);
        if (value) parameters.push({ key: key.token, isDirective, value: value.token });
        end = value?.outer.end ?? this.#position;
      } else if (parameters.length === 0) {
        names.push(key.token);
        end = key.outer.end;
      }
    }
    const rest = this.#until(/,|$/g);
    if (rest.start < rest.end)
      this.#report(rest, 'Unexpected text', 'Put a comma before this text, or remove it.');
    return { start: first.outer.start, end, names, parameters };
  }

  #value(key: Token, isDirective: boolean): Written | undefined {
    this.#skipSpace();
    const start = (UNQUOTED_RANGE.lastIndex = this.#position);
    const range = !isDirective && key.text.endsWith('version') ? UNQUOTED_RANGE.exec(this.text) : null;
    if (range) {
      // One mistake, not a bad version and a bad name.
      const outer = { start, end: (this.#position = UNQUOTED_RANGE.lastIndex) };
      const text = range[1] ?? '';
      this.#report(
        outer,
        'Version range without double quotes',
        'Put the range in double quotes, because it has a comma.',
        `"${text}"`,
      );
      return { outer, token: { ...outer, text } };
    }
    const value = this.#string(NAME_END);
    if (!value) this.#report(key, `No value for "${key.text}"`, 'Add a value, or remove the parameter.');
    return value;
  }

  #reportEmptyClause(): void {
    const { text } = this;
    if (text.trim() === '')
      return this.#report({ start: 0, end: text.length }, 'No value', 'Remove the empty header.');
    if (text[this.#position] === ';')
      return this.#report(
        { start: this.#position, end: this.#position + 1 },
        'Missing name',
        'Write a name before this semicolon.',
      );
    const isLast = this.#position === text.length;
    const comma = isLast ? text.lastIndexOf(',') : this.#position;
    if (this.#faults.at(-1)?.start === comma) return;
    this.#report(
      { start: comma, end: comma + 1 },
      isLast ? 'Trailing comma' : 'Extra comma',
      'Remove the comma.',
      '',
    );
  }

  #string(end: RegExp): Written | undefined {
    this.#skipSpace();
    const start = (QUOTED.lastIndex = this.#position);
    const quoted = QUOTED.exec(this.text);
    if (!quoted) return this.#unquoted(end);
    const [, inner = ''] = quoted;
    const outer = { start, end: (this.#position = QUOTED.lastIndex) };
    this.#skipSpace();
    return {
      outer,
      token: { text: inner.replace(/\\([^]?)/g, '$1'), start: start + 1, end: start + 1 + inner.length },
    };
  }

  #unquoted(stop: RegExp): Written | undefined {
    const outer = this.#until(stop);
    const { start, end } = outer;
    return start < end ? { outer, token: { text: this.text.slice(start, end), start, end } } : undefined;
  }

  /** The trimmed span up to `end`. */
  #until(end: RegExp): Span {
    const start = (end.lastIndex = this.#position);
    this.#position = end.exec(this.text)?.index ?? this.text.length;
    return trimSpan(this.text, start, this.#position);
  }

  #take(symbol: string): boolean {
    const isThere = this.text.startsWith(symbol, this.#position);
    if (isThere) this.#position += symbol.length;
    return isThere;
  }

  #skipSpace(): void {
    while (isSpace(this.text.charCodeAt(this.#position))) this.#position++;
  }

  #report({ start, end }: Span, message: string, advice: string, replacement?: string): void {
    this.#faults.push({ start, end, message, advice, replacement });
  }
}

interface Written {
  readonly token: Token;
  /** With its quotes. */
  readonly outer: Span;
}
