// Java, Groovy, Xtend and Kotlin as names and punctuation, without comments and strings.
import type { Span } from './text-file.js';

export interface JvmToken extends Span {
  /** A name keeps its dots, as in `a.b.C.d`. A string is a lone quote. */
  readonly text: string;
}

const IDENTIFIER = '[\\p{L}_$][\\p{L}\\p{N}_$]*';
/** Comments and strings are only opened here: a pattern for a whole one could exhaust the stack. */
const TOKEN = new RegExp(
  `//|/\\*|"""|'''|["']|${IDENTIFIER}(?:\\.${IDENTIFIER}){0,64}|\\d[\\w.]*|::|\\S`,
  'gu',
);
const CLOSERS = new Map([
  ['//', /[\r\n]/g],
  ['/*', /\*\//g],
  ['"""', /\\[^]|"""/g],
  ["'''", /'''/g],
  ['"', /\\[^]|["\r\n]/g],
  ["'", /\\[^]|['\r\n]/g],
]);

export function tokenizeJvm(text: string): JvmToken[] {
  const tokens: JvmToken[] = [];
  TOKEN.lastIndex = 0;
  for (let match; (match = TOKEN.exec(text));) {
    const { 0: found, index: start } = match;
    const closer = CLOSERS.get(found);
    if (closer) TOKEN.lastIndex = endOf(closer, text, TOKEN.lastIndex);
    if (!closer || !found.startsWith('/'))
      tokens.push({ text: closer ? '"' : found, start, end: TOKEN.lastIndex });
  }
  return tokens;
}

function endOf(closer: RegExp, text: string, from: number): number {
  closer.lastIndex = from;
  for (let match; (match = closer.exec(text));) if (!match[0].startsWith('\\')) return closer.lastIndex;
  return text.length;
}
