// Source text without its comments and strings, by the rules of each language.
import { lastIndexAtMost } from '../base/collections.js';

export type Language = 'java' | 'groovy' | 'xtend' | 'kt';

export interface BareCode {
  /** Comments are blanks, and a string or a character is `""` and blanks. */
  readonly text: string;
  /** False if a comment or a string does not end, as in half-typed code. */
  readonly isSound: boolean;
  /** From an offset in `text` to one in the source. Java's `\u0041` makes them differ. */
  readonly sourceOffsetOf: (offset: number) => number;
}

interface Grammar {
  /** Finds what opens a comment or a string, and the braces that end the code in a string. */
  readonly opener: RegExp;
  /**
   * By opener, what matters inside: the `end`, the start of `code`, a `nested` comment, or a line break that leaves
   * it `broken`. Any other match is an escape. A pattern for a whole string could exhaust the stack.
   */
  readonly insides: Readonly<Record<string, RegExp>>;
}

const ONE_LINE = {
  '//': /(?<end>(?=[\r\n])|$)/g,
  '/*': /(?<end>\*\/)/g,
  '"': /\\.|(?<end>")|(?<broken>[\r\n])/g,
  "'": /\\.|(?<end>')|(?<broken>[\r\n])/g,
};
const WITH_CODE = /\\[^]|(?<end>")|(?<code>\$\{)|(?<broken>[\r\n])/g;

const GRAMMARS: Readonly<Record<Language, Grammar>> = {
  java: { opener: /\/[/*]|"""|["']/g, insides: { ...ONE_LINE, '"""': /\\[^]|(?<end>""")/g } },
  kt: {
    opener: /\/[/*]|"""|["'`{}]/g,
    insides: {
      ...ONE_LINE,
      '/*': /(?<end>\*\/)|(?<nested>\/\*)/g,
      '"': WITH_CODE,
      '"""': /(?<end>"""(?!"))|(?<code>\$\{)/g,
      '`': /(?<end>`)|(?<broken>[\r\n])/g,
    },
  },
  groovy: {
    // A slash starts a string where no operand stands before it.
    opener:
      /\/[/*]|"""|'''|["'{}]|\$\/|\/(?<=(?:^|[-+*=~(,:;?!&|<>{[\r\n]|\b(?:return|case|assert|in))[ \t]*\/)/g,
    insides: {
      ...ONE_LINE,
      '"': WITH_CODE,
      '"""': /\\[^]|(?<end>""")|(?<code>\$\{)/g,
      "'''": /\\[^]|(?<end>''')/g,
      '/': /\\\/|(?<end>\/)|(?<code>\$\{)/g,
      '$/': /\$[$/]|(?<end>\/\$)|(?<code>\$\{)/g,
    },
  },
  // Its marks « and » are written as escapes, since Node loads a bundle faster if it is all ASCII.
  xtend: {
    opener: /\/[/*]|'''|["'\u00bb]/g,
    insides: {
      ...ONE_LINE,
      '"': /\\[^]|(?<end>")/g,
      "'": /\\[^]|(?<end>')/g,
      "'''": /\u00ab{3}.*|(?<end>''')|(?<code>\u00ab)/g,
    },
  },
};

export const languageOf = (uri: string): Language =>
  (['groovy', 'xtend', 'kt'] as const).find((suffix) => uri.endsWith(`.${suffix}`)) ?? 'java';

export function bareCodeOf(source: string, language: Language): BareCode {
  const read = (text: string): BareCode => {
    const plain = language === 'java' ? withoutUnicodeEscapes(text) : { text, sourceOffsetOf: Number };
    return { ...plain, ...blankOut(plain.text, GRAMMARS[language]) };
  };
  const code = read(source);
  if (code.isSound) return code;
  // In Shift-JIS, Big5 and GBK, the second byte of a character may be that of a backslash.
  const asDoubleBytes = read(source.replace(/[\x80-\uffff][@-\uffff]/g, (pair) => pair.replace('\\', '_')));
  return asDoubleBytes.isSound ? asDoubleBytes : code;
}

function withoutUnicodeEscapes(source: string): Omit<BareCode, 'isSound'> {
  const shifts: { readonly after: number; readonly by: number }[] = [];
  let by = 0;
  const text = source.replace(/\\\\|\\u+([\da-fA-F]{4})/g, (escape, hex: string | undefined, at: number) => {
    if (hex === undefined) return escape;
    const after = at - by;
    by += escape.length - 1;
    shifts.push({ after, by });
    return String.fromCharCode(parseInt(hex, 16));
  });
  const sourceOffsetOf = (offset: number) => {
    const shift = shifts[lastIndexAtMost(shifts.length, (index) => shifts[index]?.after ?? 0, offset - 1)];
    return shift && shift.after < offset ? offset + shift.by : offset;
  };
  return { text, sourceOffsetOf };
}

function blankOut(source: string, grammar: Grammar): Pick<BareCode, 'text' | 'isSound'> {
  let text = '';
  let isSound = true;
  for (let opened; (opened = matchFrom(grammar.opener, source, text.length));) {
    const inside = grammar.insides[opened[0]];
    const start = opened.index + opened[0].length;
    if (!inside) {
      text += source.slice(text.length, start);
      continue;
    }
    const { end, isClosed } = skipInside(source, start, inside, grammar);
    const standIn = opened[0] === '//' || opened[0] === '/*' ? '' : '""';
    const length = end - opened.index;
    text += source.slice(text.length, opened.index) + standIn.slice(0, length).padEnd(length);
    isSound &&= isClosed;
  }
  text += source.slice(text.length);
  return { text, isSound: isSound && !text.includes('\\') };
}

/** A string may hold code, which may hold strings. */
function skipInside(source: string, start: number, inside: RegExp, { opener, insides }: Grammar) {
  const open = [inside];
  let end = start;
  for (let pattern; (pattern = open.at(-1));) {
    const match = matchFrom(pattern, source, end);
    if (!match) return { end: source.length, isClosed: false };
    const { 0: found, groups } = match;
    end = match.index + found.length;
    if (groups?.broken) return { end, isClosed: false };
    if (pattern === opener ? found === '}' || found === '»' : groups?.end !== undefined) open.pop();
    else if (pattern === opener) open.push(insides[found] ?? opener);
    else if (groups?.code) open.push(opener);
    else if (groups?.nested) open.push(pattern);
  }
  return { end, isClosed: true };
}

function matchFrom(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}
