// All that reaches a terminal goes through here, so that text from manifests stays text.
import { relative } from 'node:path';
import { pathOf } from '../host/disk.js';
import { splitJarURI } from '../uri/keys.js';
import type { Progress } from '../workspace/platforms.js';

const COLOURS = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, blue: 34, cyan: 36 };
export type Colour = keyof typeof COLOURS;

const PROGRESS_DELAY_MS = 300;
const PROGRESS_INTERVAL_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** Control and direction characters could move the cursor or forge lines. Keeps the length. */
export const printable = (text: string): string =>
  text.replace(/[\t\r\n]/g, ' ').replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, '\uFFFD');

export function paint(colour: Colour, text: string): string {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isColoured = FORCE_COLOR ? FORCE_COLOR !== '0' : !NO_COLOR && TERM !== 'dumb' && process.stdout.isTTY;
  return isColoured && text !== '' ? `\x1b[${COLOURS[colour]}m${printable(text)}\x1b[0m` : printable(text);
}

/** Relative to the working directory, with forward slashes. */
export function shortPath(uri: string): string {
  const inJar = splitJarURI(uri);
  if (inJar) return `${shortPath(inJar.archive)}!/${inJar.entry}`;
  const path = pathOf(uri);
  return path === undefined ? uri : relative('.', path).replaceAll('\\', '/') || '.';
}

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** JSON leaves some control characters as they are. */
export function toJson(value: unknown): string {
  const escape = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value, undefined, process.stdout.isTTY ? 2 : 0).replace(/[\x7f-\x9f]/g, escape);
}

export function complain(message: string): void {
  const lines = message.split('\n').map((line) => `jsr198-ls: ${printable(line)}\n`);
  process.stderr.write((process.stderr.isTTY ? CLEAR_LINE : '') + lines.join(''));
}

/** Runs `work`, with a progress line on a terminal if it takes long. */
export function withProgress<T>(work: (onProgress?: (progress: Progress) => void) => T): T {
  if (!process.stderr.isTTY) return work();
  let nextAt = performance.now() + PROGRESS_DELAY_MS;
  try {
    return work(({ activity, done, total }) => {
      if (performance.now() < nextAt) return;
      nextAt = performance.now() + PROGRESS_INTERVAL_MS;
      process.stderr.write(
        `${CLEAR_LINE}${printable(activity)}: ${done}${total === undefined ? '' : ` of ${total}`}`,
      );
    });
  } finally {
    process.stderr.write(CLEAR_LINE);
  }
}

export type Cell = string | readonly [Colour, string];

/** The first row is the heading. */
export function table([heading = [], ...body]: readonly (readonly Cell[])[]): string[] {
  const textOf = (cell: Cell | undefined): string => (typeof cell === 'string' ? cell : (cell?.[1] ?? ''));
  const rows = [heading.map((cell): Cell => ['bold', textOf(cell)]), ...body];
  const widths = heading.map((_, column) =>
    rows.reduce((width, row) => Math.max(width, textOf(row[column]).length), 0),
  );
  const render = (cell: Cell, column: number): string =>
    (typeof cell === 'string' ? printable(cell) : paint(...cell)) +
    ' '.repeat((widths[column] ?? 0) - textOf(cell).length);
  return rows.map((row) => row.map(render).join('  ').trimEnd());
}
