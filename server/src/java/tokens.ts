// Java, Groovy, Xtend and Kotlin as names and punctuation, without comments and strings.

import { IDENTIFIER } from './names.js';

export interface JvmToken {
  /** A name keeps its dots, as in `a.b.C.d`. A string is a lone quote. */
  readonly text: string;
  readonly start: number;
  /** Or a keyword. */
  readonly isName: boolean;
}

/** Comments and strings are only opened here: a pattern for a whole one could exhaust the stack. */
const TOKEN = new RegExp(`(${IDENTIFIER}(?:\\.${IDENTIFIER}){0,64})|//|/\\*|"""|'''|\\d[\\w.]*|::|\\S`, 'g');
const CLOSERS = new Map([
  ['//', /[\r\n]/g],
  ['/*', /\*\//g],
  ['"""', /\\[^]|"""/g],
  ["'''", /'''/g],
  ['"', /\\[^]|["\r\n]/g],
  ["'", /\\[^]|['\r\n]/g],
]);

export function tokenizeJvm(source: string): JvmToken[] {
  const tokens: JvmToken[] = [];
  TOKEN.lastIndex = 0;
  for (let match; (match = TOKEN.exec(source));) {
    const { 0: text, index: start } = match;
    const isName = match[1] !== undefined;
    const closer = isName ? undefined : CLOSERS.get(text);
    if (closer) TOKEN.lastIndex = endOf(closer, source, TOKEN.lastIndex);
    const isComment = text === '//' || text === '/*';
    if (!isComment) tokens.push({ text: closer ? '"' : text, start, isName });
  }
  return tokens;
}

function endOf(closer: RegExp, text: string, from: number): number {
  closer.lastIndex = from;
  for (let match; (match = closer.exec(text));) if (!match[0].startsWith('\\')) return closer.lastIndex;
  return text.length;
}
