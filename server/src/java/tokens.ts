// Java, Groovy, Xtend and Kotlin as names and punctuation, without comments and strings.
import { bareCodeOf, type BareCode, type Language } from './bare-code.js';
import { IDENTIFIER } from './names.js';

export interface JvmToken {
  /** A name keeps its dots, as in `a.b.C.d`. A string is a lone quote. */
  readonly text: string;
  readonly start: number;
  /** Or a keyword. */
  readonly isName: boolean;
}

const TOKEN = new RegExp(`(${IDENTIFIER}(?:\\.${IDENTIFIER}){0,64})|""|\\d[\\w.]*|::|\\S`, 'g');

export const tokenizeJvm = (source: string, language: Language = 'java'): JvmToken[] =>
  tokensOf(bareCodeOf(source, language));

export const tokensOf = ({ text, sourceOffsetOf }: BareCode): JvmToken[] =>
  Array.from(text.matchAll(TOKEN), (match) => ({
    text: match[0] === '""' ? '"' : match[0],
    start: sourceOffsetOf(match.index),
    isName: match[1] !== undefined,
  }));
