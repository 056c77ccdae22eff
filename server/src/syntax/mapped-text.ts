import { lastIndexAtMost } from '../base/collections.js';
import type { Location, Span, TextFile } from './text-file.js';

/** A run of text and the span that stands for it: the same characters, an escape, or a placeholder. */
export interface Piece extends Span {
  readonly text: string;
  /** For a filled placeholder: its value as written elsewhere, or `computed` if it is written nowhere. */
  readonly source?: MappedText | 'computed';
}

/**
 * A value that knows where each of its characters is written, through continuation lines, escapes,
 * comments and placeholders.
 */
export class MappedText {
  readonly text: string;
  /** Whether a placeholder was replaced in it. */
  readonly isFilled: boolean;
  /** Where each piece starts in the text. */
  readonly #offsets: readonly number[];

  /** There is at least one piece, so that an empty value has a place too. */
  constructor(
    readonly file: TextFile,
    readonly pieces: readonly Piece[],
  ) {
    let text = '';
    this.#offsets = pieces.map((piece) => (text += piece.text).length - piece.text.length);
    this.isFilled = pieces.some(isPlaceholder);
    this.text = text;
  }

  static of(file: TextFile, { start, end }: Span): MappedText {
    return new MappedText(file, [{ text: file.text.slice(start, end), start, end }]);
  }

  /** Where a part of the text stands in this file. Part of an escape or placeholder gives all of it. */
  locate(start = 0, end = this.text.length): Location {
    const first = this.#indexAt(start);
    const last = end > start ? this.#indexAt(end - 1) : first;
    return {
      file: this.file,
      start: this.#project(first, start, 'start'),
      end: this.#project(last, end, 'end'),
    };
  }

  /** Where a part is spelt out, following placeholders. Undefined if it is computed or put together. */
  literal(start = 0, end = this.text.length): Location | undefined {
    const first = this.#indexAt(start);
    const last = end > start ? this.#indexAt(end - 1) : first;
    const source = this.pieces.slice(first, last + 1).find((piece) => piece.source)?.source;
    if (!source) return this.locate(start, end);
    if (source === 'computed' || first !== last) return undefined;
    const base = this.#offsets[first] ?? 0;
    return source.literal(start - base, end - base);
  }

  /** The pieces of a part of the text. */
  cut(start: number, end: number): Piece[] {
    const pieces: Piece[] = [];
    for (let index = this.#indexAt(start), from = start; from < end; index++) {
      const to = Math.min(end, this.#offsets[index + 1] ?? end);
      const text = this.text.slice(from, to);
      const whole = this.pieces[index]?.source;
      const base = this.#offsets[index] ?? 0;
      const source = whole instanceof MappedText ? whole.slice(from - base, to - base) : whole;
      pieces.push({
        text,
        start: this.#project(index, from, 'start'),
        end: this.#project(index, to, 'end'),
        source,
      });
      from = to;
    }
    return pieces;
  }

  slice(start: number, end: number): MappedText {
    if (end - start === this.text.length) return this;
    if (start < end) return new MappedText(this.file, this.cut(start, end));
    const place = this.locate(start, end).start;
    return MappedText.of(this.file, { start: place, end: place });
  }

  trim(): MappedText {
    const { start, end } = trimSpan(this.text, 0, this.text.length);
    return this.slice(start, end);
  }

  #indexAt(offset: number): number {
    if (this.#offsets.length === 1) return 0;
    return lastIndexAtMost(this.#offsets.length, (index) => this.#offsets[index] ?? 0, offset);
  }

  #project(index: number, offset: number, side: 'start' | 'end'): number {
    const piece = this.pieces[index];
    if (!piece) return 0;
    const isVerbatim = !piece.source && piece.text.length === piece.end - piece.start;
    return isVerbatim ? piece.start + offset - (this.#offsets[index] ?? 0) : piece[side];
  }
}

const isPlaceholder = (piece: Piece): boolean => piece.source !== undefined;

export const isSpace = (code: number): boolean => code === 32 || code === 10 || code === 9 || code === 13;

export function trimSpan(text: string, start: number, end: number): Span {
  while (start < end && isSpace(text.charCodeAt(end - 1))) end--;
  while (start < end && isSpace(text.charCodeAt(start))) start++;
  return { start, end };
}

export interface LineSpan extends Span {
  /** Where the next line starts; `end` is before the break. */
  readonly next: number;
}

export function* linesOf(text: string): Generator<LineSpan> {
  const content = /[^\r\n]*/y;
  for (let start = 0; start < text.length;) {
    content.lastIndex = start;
    content.test(text);
    const end = content.lastIndex;
    const next = Math.min(text.length, end + (text.startsWith('\r\n', end) ? 2 : 1));
    yield { start, end, next };
    start = next;
  }
}
