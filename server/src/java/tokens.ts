// Java, Groovy, Xtend and Kotlin as names and punctuation, without comments and strings.

export interface JvmToken {
  /** A name keeps its dots, as in `a.b.C.d`. A string is a lone quote. */
  readonly text: string;
  readonly start: number;
  /** Or a keyword. */
  readonly isName: boolean;
}

/** Beyond ASCII and outside comments and strings, a source that compiles has nothing but names. */
export const IDENTIFIER = '[A-Za-z_$\\xaa-\\uffff][\\w$\\xaa-\\uffff]*';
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

export function isCapitalized(name: string): boolean {
  const first = name.charAt(0);
  return first !== first.toLowerCase();
}

export const simpleNameOf = (name: string): string => name.slice(name.lastIndexOf('.') + 1);

/** `a.Outer` of `a.Outer$Inner`. */
export const withoutNestedNames = (binaryName: string): string => binaryName.replace(/(?<=[^.])\$.*/, '');

/**
 * What the top-level class of a dotted name could be, shortest first. Spelling cannot tell: `a.B.C` may be a class
 * nested in `a.B`, or a class in the package `a.B`.
 */
export function topLevelClassesOf(name: string): string[] {
  const segments = withoutNestedNames(name).split('.');
  return segments.flatMap((segment, index) =>
    isCapitalized(segment) ? [segments.slice(0, index + 1).join('.')] : [],
  );
}

/** By spelling alone, for where nothing can be looked up. */
export const topLevelClassOf = (name: string): string | undefined => topLevelClassesOf(name)[0];
