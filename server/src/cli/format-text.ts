import { SEVERITIES, type Severity } from '../../../shared/src/settings.js';
import type { Diagnostic } from '../diagnostics/finding.js';
import { describeSkippedChecks, type SkippedCheck } from '../diagnostics/skipped-check.js';
import type { Model } from '../model/model.js';
import type { Location } from '../syntax/text-file.js';
import { pathInContainer } from '../uri/keys.js';
import { describeLoading, ownEntries } from '../workspace/describe-loading.js';
import { paint, plural, printable, shortPath, type Colour } from './terminal.js';

const COLOURS: Record<Severity, Colour> = {
  error: 'red',
  warning: 'yellow',
  information: 'blue',
  hint: 'cyan',
};
const NOUNS: Record<Severity, string> = {
  error: 'error',
  warning: 'warning',
  information: 'note',
  hint: 'hint',
};
/** How much of a long line to show on each side of the start of a range. */
const CONTEXT = 100;

const MAX_SKIPPED_LINES = 6;

export function toText(
  diagnostics: readonly Diagnostic[],
  skippedChecks: readonly SkippedCheck[],
  model: Model,
): string[] {
  const lines = describeSkippedChecks(skippedChecks);
  const rest = lines.length - MAX_SKIPPED_LINES;
  const shown =
    rest > 1
      ? [
          ...lines.slice(0, MAX_SKIPPED_LINES),
          `Checks were skipped for ${rest} more reasons. Use --format json to see them.`,
        ]
      : lines;
  return [
    ...diagnostics.flatMap(describe),
    ...shown.map((line) => paint('dim', line)),
    lastLine(diagnostics, model),
  ];
}

/** For the formats that can point at no more than the archive. */
export function withPlaceInArchive(message: string, { file, start }: Location): string {
  const path = pathInContainer(file.uri);
  const line = file.text === '' ? '' : `:${file.positionAt(start).line + 1}`;
  return path === '' ? message : `${path}${line}: ${message}`;
}

export function describeLocation({ file, start }: Location): string {
  // An archive or a class file has no lines.
  if (file.text === '') return shortPath(file.uri);
  const { line, character } = file.positionAt(start);
  return `${shortPath(file.uri)}:${line + 1}:${character + 1}`;
}

function describe({ location, severity, code, message, related = [] }: Diagnostic): string[] {
  const colour = COLOURS[severity];
  return [
    `${paint('bold', describeLocation(location))}: ${paint(colour, severity)}: ${printable(message)} ${paint('dim', `[${code}]`)}`,
    ...codeFrame(location, colour),
    ...related.map((item) => paint('dim', `  ${describeLocation(item.location)}: ${item.message}`)),
    '',
  ];
}

function codeFrame({ file, start, end }: Location, colour: Colour): string[] {
  if (file.text === '') return [];
  const line = file.lineAt(start);
  const [from, to] = [Math.max(line.start, start - CONTEXT), Math.min(line.end, start + CONTEXT)];
  const before = (from > line.start ? '…' : '') + file.text.slice(from, start);
  const shown = `${before}${file.text.slice(start, to)}${to < line.end ? '…' : ''}`;
  const number = String(file.positionAt(start).line + 1).padStart(4);
  const carets = '^'.repeat(Math.max(1, Math.min(end, to) - start));
  return [
    `${paint('dim', `${number} |`)} ${printable(shown)}`,
    `${paint('dim', `${' '.repeat(number.length)} |`)} ${' '.repeat(before.length)}${paint(colour, carets)}`,
  ];
}

function lastLine(diagnostics: readonly Diagnostic[], model: Model): string {
  const counts = SEVERITIES.flatMap((level) => {
    const { length } = diagnostics.filter(({ severity }) => severity === level);
    return length > 0 ? [paint(COLOURS[level], plural(length, NOUNS[level]))] : [];
  });
  const loading = printable(describeLoading(model));
  if (counts.length > 0) return `${counts.join(', ')}. ${loading}`;
  // With nothing checked, "No problems" would look like a pass.
  return ownEntries(model).length > 0
    ? `${paint('green', 'No problems')}. ${loading}`
    : paint('yellow', loading);
}
