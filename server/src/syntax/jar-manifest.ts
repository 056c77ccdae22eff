// MANIFEST.MF as java.util.jar.Manifest reads it, except that reading goes on after a fault.
import { linesOf, MappedText, type LineSpan, type Piece } from './mapped-text.js';
import type { Fault, Span, TextFile } from './text-file.js';

export const MAX_LINE_BYTES = 511;
const HEADER = /^[\w-]{1,70}:/;

interface Header {
  readonly name: string;
  readonly value: MappedText;
  readonly span: Span;
}

interface SyntaxFault extends Fault {
  /** What to write in its place, if that is obvious. */
  readonly replacement?: string;
}

export interface JarManifest {
  readonly file: TextFile;
  /** Of the main section, by lower-case name. */
  readonly headers: ReadonlyMap<string, Header>;
  readonly faults: readonly SyntaxFault[];
  /** The last header, if Java drops it because it has no final line break. */
  readonly dropped: Header | undefined;
}

export const byteLength = (text: string): number => new TextEncoder().encode(text).length;

interface ManifestOptions {
  /** Stops at the first blank line: a signed jar has a section for each of its entries. */
  readonly mainOnly?: boolean;
  /** Ant and Equinox keep a last header that has no line break, and Ant wraps long lines. */
  readonly reader?: 'java' | 'ant' | 'equinox';
}

export function parseJarManifest(
  file: TextFile,
  { mainOnly = false, reader = 'java' }: ManifestOptions = {},
): JarManifest {
  const parser = new ManifestParser(file, reader);
  for (const line of linesOf(file.text)) {
    if (line.start < line.end) parser.readLine(line);
    else if (mainOnly) break;
    else parser.endSection();
  }
  return parser.finish();
}

interface HeaderLines {
  readonly name: string;
  readonly start: number;
  readonly pieces: Piece[];
}

class ManifestParser {
  readonly #faults: SyntaxFault[];
  readonly #main: HeaderLines[] = [];
  #current: HeaderLines | undefined;
  #unterminated: HeaderLines | undefined;
  #section: 'main' | 'blank' | 'named' | 'stray' = 'main';
  /** Java never looks at a last line that has no break. */
  #isLineSeen = true;

  constructor(
    private readonly file: TextFile,
    private readonly reader: ManifestOptions['reader'],
  ) {
    this.#faults = encodingFaults(file);
  }

  readLine(line: LineSpan): void {
    const text = this.file.text.slice(line.start, line.end);
    const hasBreak = line.next > line.end;
    this.#isLineSeen = hasBreak || this.reader === 'ant';
    if (this.reader !== 'ant' && text.length * 3 > MAX_LINE_BYTES && byteLength(text) > MAX_LINE_BYTES)
      this.#report(
        line,
        'This line is too long: Java rejects a line of 512 bytes or more. Split it, and start the next line with one space.',
      );

    if (text.startsWith(' ')) this.#continueHeader(line, text, 1);
    else if (this.#startsHeader(text)) this.#startHeader(line, text);
    else if (this.#isLineSeen) this.#continueWithoutSpace(line, text);
    // It continues nothing, so the header above is whole.
    else return;
    if (!hasBreak) this.#unterminated = this.#current;
  }

  endSection(): void {
    this.#section = 'blank';
    this.#current = undefined;
  }

  finish(): JarManifest {
    const headers = new Map<string, Header>();
    let dropped: Header | undefined;
    for (const written of this.#main) {
      const { name, start, pieces } = written;
      const span = { start, end: pieces.at(-1)?.end ?? start };
      const header = { name, value: new MappedText(this.file, pieces), span };
      if (this.reader === 'java' && written === this.#unterminated) dropped = header;
      else headers.set(name.toLowerCase(), header);
    }
    return { file: this.file, headers, faults: this.#faults, dropped };
  }

  /** `resolution:=optional` is a continuation that lacks its space. */
  #startsHeader(text: string): boolean {
    return HEADER.test(text) && !(this.#current && text[text.indexOf(':') + 1] === '=');
  }

  #startHeader(line: LineSpan, text: string): void {
    const name = text.slice(0, text.indexOf(':'));
    const colon = line.start + name.length;
    const hasSpace = text[name.length + 1] === ' ';
    if (!hasSpace)
      this.#report({ start: colon, end: colon + 1 }, `A space is missing after "${name}:". Add it.`, ': ');
    if (this.#section === 'blank') {
      this.#section = name.toLowerCase() === 'name' ? 'named' : 'stray';
      if (this.#section === 'stray')
        this.#report(
          line,
          `The blank line before "${name}" ends the main section too early. Remove the blank line.`,
        );
    }
    this.#current = { name, start: line.start, pieces: [] };
    if (this.#section !== 'named') this.#main.push(this.#current);
    this.#continueHeader(line, text, name.length + (hasSpace ? 2 : 1));
  }

  #continueHeader(line: LineSpan, text: string, column: number): void {
    if (this.#current)
      this.#current.pieces.push({ text: text.slice(column), start: line.start + column, end: line.end });
    else
      this.#report(
        line,
        'This line starts with a space, but there is no header directly above it to continue. Remove the space, or the blank line above.',
      );
  }

  #continueWithoutSpace(line: LineSpan, text: string): void {
    if (!this.#current) return this.#report(line, 'This line is not a header. Write "Name: value".');
    const isTab = text.startsWith('\t');
    if (isTab)
      this.#report(
        { start: line.start, end: line.start + 1 },
        'This line starts with a tab. To continue the header above, start it with a space.',
        ' ',
      );
    else
      this.#report(
        line,
        'This line is not a header. To continue the header above, start it with a space.',
        ` ${text}`,
      );
    this.#continueHeader(line, text, isTab ? 1 : 0);
  }

  #report({ start, end }: Span, message: string, replacement?: string): void {
    if (this.#isLineSeen) this.#faults.push({ start, end, message, replacement });
  }
}

function encodingFaults({ text, encoding }: TextFile): Fault[] {
  if (!encoding?.signature) return [];
  const cause = encoding.signature === 'UTF-8' ? 'that starts with a byte-order mark' : 'in UTF-16';
  const message = `Java cannot read a MANIFEST.MF ${cause}. Save it as UTF-8 without a byte-order mark (BOM).`;
  return [{ start: 0, end: Math.min(1, text.length), message }];
}
