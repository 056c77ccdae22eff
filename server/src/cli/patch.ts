// Unified diffs: of bytes for `git apply` and `patch`, and of text for a terminal.
import type { StructuredPatchHunk } from 'diff';
import libraries from '../late-libraries.cjs';
import { paint, printable } from './terminal.js';

/** The search for the smallest patch costs the square of its lines. Past this, one replaces the whole file. */
const MAX_LINES_COMPARED = 2000;

/** Those tools know no encodings: a line is whatever ends in the byte 10. */
export function patchOfBytes(path: string, before: Uint8Array, after: Uint8Array): Buffer {
  const byteForByte = (bytes: Uint8Array) => Buffer.from(bytes).toString('latin1');
  const lines = patchLines(inHeader(byteForByte(Buffer.from(path))), byteForByte(before), byteForByte(after));
  return Buffer.from(`${lines.join('\n')}\n`, 'latin1');
}

export function patchToShow(path: string, before: string, after: string): string[] {
  return patchLines(path, before, after).map((line) => {
    if (line.startsWith('+')) return paint('green', line);
    return line.startsWith('-') ? paint('red', line) : printable(line);
  });
}

/** As git writes it. Not every `patch` reads quotes, so a tab ends a name whose only oddity is a space. */
function inHeader(path: string): string {
  const toOctal = (byte: string) => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`;
  const escaped = path.replace(/[^ -~\x80-\xff]|["\\]|^ /g, toOctal);
  if (escaped !== path) return `"${escaped}"`;
  return path.includes(' ') ? `${path}\t` : path;
}

function patchLines(name: string, before: string, after: string): string[] {
  const range = (start: number, count: number) => `${count === 0 ? start - 1 : start},${count}`;
  return [
    `--- ${name}`,
    `+++ ${name}`,
    ...hunksOf(before, after).flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
      `@@ -${range(oldStart, oldLines)} +${range(newStart, newLines)} @@`,
      ...lines,
    ]),
  ];
}

function hunksOf(before: string, after: string): StructuredPatchHunk[] {
  const { structuredPatch } = libraries.diff();
  const smallest = structuredPatch('', '', before, after, undefined, undefined, {
    maxEditLength: MAX_LINES_COMPARED,
  });
  if (smallest) return smallest.hunks;
  const [removal] = structuredPatch('', '', before, '').hunks;
  const [addition] = structuredPatch('', '', '', after).hunks;
  return [
    {
      oldStart: 1,
      oldLines: removal?.oldLines ?? 0,
      newStart: 1,
      newLines: addition?.newLines ?? 0,
      lines: [...(removal?.lines ?? []), ...(addition?.lines ?? [])],
    },
  ];
}
