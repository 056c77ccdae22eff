// The syntax of java.util.Properties.load.
import { linesOf, MappedText, type Piece } from './mapped-text.js';
import type { Location, TextFile } from './text-file.js';

const ESCAPES: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f' };
const KEY_END = /\\.|[=: \t\f]/gs;
const SEPARATOR = /[ \t\f]*[=:]?[ \t\f]*/y;

export interface Property {
  readonly key: Location;
  readonly value: MappedText;
  /** An earlier definition of the same key. */
  readonly overrides: Property | undefined;
}

/** The last definition of a key wins. */
export function parseProperties(file: TextFile): ReadonlyMap<string, Property> {
  const properties = new Map<string, Property>();
  for (const line of logicalLines(file)) {
    const keyEnd = findKeyEnd(line.text);
    SEPARATOR.lastIndex = keyEnd;
    SEPARATOR.test(line.text);
    const value = unescape(line, SEPARATOR.lastIndex, line.text.length);
    const written = line.text.slice(0, keyEnd);
    const key = written.includes('\\') ? unescape(line, 0, keyEnd).text : written;
    properties.set(key, { key: line.locate(0, keyEnd), value, overrides: properties.get(key) });
  }
  return properties;
}

/** Without comments and indentation, and joined where a line ends in an odd number of backslashes. */
function logicalLines(file: TextFile): MappedText[] {
  const lines: MappedText[] = [];
  let pieces: Piece[] = [];
  for (const line of linesOf(file.text)) {
    const written = file.text.slice(line.start, line.end).replace(/^[ \t\f]+/, '');
    if (pieces.length === 0 && /^(?:[#!]|$)/.test(written)) continue;
    let backslashes = 0;
    while (written[written.length - 1 - backslashes] === '\\') backslashes++;
    const continues = backslashes % 2 === 1;
    const text = continues ? written.slice(0, -1) : written;
    const start = line.end - written.length;
    if (text !== '') pieces.push({ text, start, end: start + text.length });
    if (pieces.length > 0 && (!continues || line.next === file.text.length)) {
      lines.push(new MappedText(file, pieces));
      pieces = [];
    }
  }
  return lines;
}

function findKeyEnd(line: string): number {
  KEY_END.lastIndex = 0;
  for (let match; (match = KEY_END.exec(line));) if (match[0].length === 1) return match.index;
  return line.length;
}

function unescape(line: MappedText, from: number, to: number): MappedText {
  const written = line.text.slice(from, to);
  if (!written.includes('\\')) return line.slice(from, to);
  const pieces: Piece[][] = [];
  let done = from;
  for (const { 0: escape, 1: code, 2: letter = '', index } of written.matchAll(
    /\\(?:u([\dA-Fa-f]{4})|(.))/gs,
  )) {
    pieces.push(line.cut(done, from + index));
    done = from + index + escape.length;
    const { start, end } = line.locate(from + index, done);
    pieces.push([
      { text: code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[letter] ?? letter), start, end },
    ]);
  }
  return new MappedText(line.file, [...pieces.flat(), ...line.cut(done, to)]);
}

/** It makes Java refuse the whole file, and is easily written as part of a Windows path. */
export function findMalformedEscape(file: TextFile | undefined): Location | undefined {
  for (const line of file?.text.includes('\\u') ? logicalLines(file) : []) {
    const found = [...line.text.matchAll(/\\(?:(u(?![\dA-Fa-f]{4}))|.)/gs)].find((escape) => escape[1]);
    if (found) return line.locate(found.index, found.index + found[0].length);
  }
  return undefined;
}

/** What Java makes of a file in an encoding that `Properties.load` does not expect. */
export interface LoadedProperties {
  readonly visible: ReadonlyMap<string, Property>;
  /** A byte-order mark becomes part of the first key, and UTF-16 garbles all. */
  readonly hidden: ReadonlyMap<string, Property>;
}

export function loadProperties(file: TextFile): LoadedProperties {
  const all = parseProperties(file);
  const signature = file.encoding?.signature;
  if (!signature) return { visible: all, hidden: new Map() };
  const hiddenUpTo = signature === 'UTF-16' ? Infinity : file.lineAt(0).end;
  const where = (isHidden: boolean) =>
    new Map([...all].filter(([, { key }]) => key.start < hiddenUpTo === isHidden));
  return { visible: where(false), hidden: where(true) };
}
