// MANIFEST.MF as java.util.jar.Manifest reads it, except that reading goes on after a fault.
import { linesOf, MappedText, type Piece } from './mapped-text.js';
import type { Fault, Span, TextFile } from './text-file.js';

export const MAX_LINE_BYTES = 511;
const HEADER = /^([\w-]{1,70}):( ?)/;

interface Header {
  readonly name: string;
  readonly value: MappedText;
  readonly span: Span;
}

interface SyntaxFault extends Fault {
  /** What to write in its place, where that is plain. */
  readonly replacement?: string;
}

export interface JarManifest {
  readonly file: TextFile;
  /** Of the main section, by lower-case name. */
  readonly headers: ReadonlyMap<string, Header>;
  readonly faults: readonly SyntaxFault[];
  /** The last header, if Java drops it for want of a final line break. */
  readonly dropped: Header | undefined;
}

export const byteLength = (text: string): number => new TextEncoder().encode(text).length;

interface Options {
  /** Stops at the first blank line: a signed jar has a section for each of its entries. */
  readonly mainOnly?: boolean;
  /** Ant and Equinox keep a last header that has no line break, and Ant wraps long lines. */
  readonly reader?: 'java' | 'ant' | 'equinox';
}

export function parseJarManifest(
  file: TextFile,
  { mainOnly = false, reader = 'java' }: Options = {},
): JarManifest {
  const { text } = file;
  const faults: SyntaxFault[] = encodingFaults(file);
  const main: { name: string; start: number; pieces: Piece[] }[] = [];
  let current: (typeof main)[number] | undefined;
  let section: 'main' | 'blank' | 'named' | 'stray' = 'main';
  let isMainUnterminated = false;

  for (const { start, end, next } of linesOf(text)) {
    const line = text.slice(start, end);
    if (line === '') {
      if (mainOnly) break;
      section = 'blank';
      current = undefined;
      continue;
    }
    // Java never looks at a last line that has no break.
    const isSeen = next > end || reader === 'ant';
    const report = (message: string, span: Span = { start, end }, replacement?: string) =>
      isSeen && faults.push({ ...span, message, replacement });
    const pieceFrom = (column: number): Piece => ({ text: line.slice(column), start: start + column, end });
    if (reader !== 'ant' && line.length * 3 > MAX_LINE_BYTES && byteLength(line) > MAX_LINE_BYTES) {
      report('Java refuses a line of 512 bytes or more. Break it, and start the next line with one space.');
    }
    const header = HEADER.exec(line);
    if (header && !(current && line[header[0].length] === '=' && !header[2])) {
      const name = header[1] ?? '';
      const colon = start + name.length;
      if (!header[2]) report(`Put a space after "${name}:".`, { start: colon, end: colon + 1 }, ': ');
      if (section === 'blank') {
        section = name.toLowerCase() === 'name' ? 'named' : 'stray';
        if (section === 'stray')
          report(`A blank line ends the main section. Remove the one before "${name}".`);
      }
      current = { name, start, pieces: [pieceFrom(header[0].length)] };
      if (section !== 'named') main.push(current);
    } else if (!isSeen && !line.startsWith(' ')) {
      // It continues nothing, so the header above is whole.
      break;
    } else if (!current) {
      report(
        line.startsWith(' ')
          ? 'A line that starts with a space continues a header, but none comes right before it. Remove it or the blank line.'
          : 'This line is no header. Write "Name: value".',
      );
    } else {
      const isTab = line.startsWith('\t');
      if (isTab) report('Start a continuation line with a space, not a tab.', { start, end: start + 1 }, ' ');
      else if (!line.startsWith(' '))
        report('Start this line with a space to continue the header above.', undefined, ` ${line}`);
      current.pieces.push(pieceFrom(isTab || line.startsWith(' ') ? 1 : 0));
    }
    isMainUnterminated = next === end && current !== undefined && section !== 'named';
  }

  const headers = new Map<string, Header>();
  let dropped: Header | undefined;
  for (const written of main) {
    const { name, start, pieces } = written;
    const header = {
      name,
      value: new MappedText(file, pieces),
      span: { start, end: pieces.at(-1)?.end ?? start },
    };
    if (reader === 'java' && isMainUnterminated && written === current) dropped = header;
    else headers.set(name.toLowerCase(), header);
  }
  return { file, headers, faults, dropped };
}

function encodingFaults({ text, encoding }: TextFile): Fault[] {
  if (!encoding?.signature) return [];
  const cause = encoding.signature === 'UTF-8' ? 'that starts with a byte-order mark' : 'in UTF-16';
  const message = `Java refuses a MANIFEST.MF ${cause}. Save it as UTF-8 without a byte-order mark.`;
  return [{ start: 0, end: Math.min(1, text.length), message }];
}
