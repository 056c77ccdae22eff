import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Place, Position } from '../../../shared/src/reports.js';
import { lastIndexAtMost } from '../base/collections.js';

/** UTF-16 offsets; the end is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Holds the very text that was analysed, so it stays meaningful while the file changes. */
export interface Location extends Span {
  readonly file: TextFile;
}

export interface Fault extends Span {
  readonly message: string;
  /** For an end tag that does not match: the name in it, and the one that would. */
  readonly endTag?: Span & { readonly expected: string };
}

/** What decoding found out and the text no longer shows. */
export interface Encoding {
  readonly signature?: 'UTF-8' | 'UTF-16';
  readonly fault?: Fault;
  /** Whether the bytes are not UTF-8, though XML takes them to be. */
  readonly isInvalidUtf8?: boolean;
}

export class TextFile {
  #document: TextDocument | undefined;
  #lineBreak: string | undefined;

  constructor(
    readonly uri: string,
    readonly text: string,
    readonly encoding?: Encoding,
  ) {}

  at({ start, end }: Span): Location {
    return { file: this, start, end };
  }

  positionAt(offset: number): Position {
    return this.#lines().positionAt(offset);
  }

  /** A position out of range is moved to the nearest one in range. */
  offsetAt(position: Position): number {
    return this.#lines().offsetAt(position);
  }

  /** Without its line break. */
  lineAt(offset: number): Span {
    const { line } = this.positionAt(offset);
    return {
      start: this.offsetAt({ line, character: 0 }),
      end: this.offsetAt({ line, character: Infinity }),
    };
  }

  get lineBreak(): string {
    return (this.#lineBreak ??= /\r\n?|\n/.exec(this.text)?.[0] ?? '\n');
  }

  #lines(): TextDocument {
    return (this.#document ??= TextDocument.create(this.uri, '', 0, this.text));
  }
}

export const textAt = ({ file, start, end }: Location): string => file.text.slice(start, end);

/** A cursor at either end counts as inside. */
export const touches = (span: Span, offset: number): boolean => span.start <= offset && offset <= span.end;

/** How many of `spans`, which are in order, start before `offset`. */
export function countBefore(spans: readonly Span[], offset: number): number {
  const startAt = (index: number) => spans[index]?.start ?? offset;
  const last = lastIndexAtMost(spans.length, startAt, offset - 1);
  return startAt(last) < offset ? last + 1 : 0;
}

export function placeOf({ file, start, end }: Location): Place {
  return { uri: file.uri, range: { start: file.positionAt(start), end: file.positionAt(end) } };
}

export const locationKey = ({ file, start, end }: Location): string => `${file.uri}#${start}-${end}`;

/** For what has no lines to point at, such as an archive or a class file. */
export const wholeFile = (uri: string): Location => new TextFile(uri, '').at({ start: 0, end: 0 });
