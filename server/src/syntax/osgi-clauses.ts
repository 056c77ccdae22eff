import { trimSpan } from './mapped-text.js';
import type { Span } from './text-file.js';

/** Spans are offsets in the header's value. */
interface Token extends Span {
  readonly text: string;
}

/** `name;attribute="value";directive:=value`, as in `Require-Bundle`. */
export interface Clause extends Span {
  readonly name: Token;
  /** Values without their quotes. */
  readonly parameters: ReadonlyMap<string, Token>;
}

export function parseClauses(header: string): Clause[] {
  const token = ({ start, end }: Span): Token => ({ text: header.slice(start, end), start, end });
  return split(header, { start: 0, end: header.length }, ',').map((clause) => {
    const parts = split(header, clause, ';');
    const parameters = new Map<string, Token>();
    for (const part of parts.slice(1)) {
      const key = /^([\w.-]+)\s*:?=\s*/.exec(header.slice(part.start, part.end));
      if (!key?.[1]) continue;
      const start = part.start + key[0].length;
      const quote =
        part.end - start >= 2 && /["']/.test(header[start] ?? '') && header[start] === header[part.end - 1];
      parameters.set(
        key[1],
        token(quote ? trimSpan(header, start + 1, part.end - 1) : { start, end: part.end }),
      );
    }
    return { start: clause.start, end: clause.end, name: token(parts[0] ?? clause), parameters };
  });
}

/** The trimmed, non-empty parts. A separator inside quotes does not split. */
function split(text: string, span: Span, separator: string): Span[] {
  const parts: Span[] = [];
  let quote: string | undefined;
  for (let start = span.start, at = start; at <= span.end; at++) {
    const character = text[at];
    if (at === span.end || (character === separator && !quote)) {
      const part = trimSpan(text, start, at);
      if (part.start < part.end) parts.push(part);
      start = at + 1;
    } else if (character === quote) quote = undefined;
    else if (character === '"' || character === "'") quote ??= character;
    // A range without its quotes is one mistake, not a bad version and a bad name.
    else if (!quote && text[at - 1] === '=')
      quote = /^[[(][^,;]*,[^,;]*?([\])])/.exec(text.slice(at, at + 100))?.[1];
  }
  return parts;
}
