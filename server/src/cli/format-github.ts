// Workflow commands, which GitHub Actions shows as annotations.
import type { Diagnostic } from '../diagnostics/finding.js';
import { placeOf } from '../syntax/text-file.js';
import { containerOf } from '../uri/keys.js';
import { withPlaceInArchive } from './format-text.js';
import { printable, shortPath } from './terminal.js';

const escapeData = (text: string): string => printable(text.replace(/[%\r\n]/g, encodeURIComponent));
const escapeProperty = (text: string): string => escapeData(text).replace(/[:,]/g, encodeURIComponent);

export function toGitHub({ location, severity, code, message }: Diagnostic): string {
  const { uri, range } = placeOf(location);
  const file = containerOf(uri);
  const lines = { line: range.start.line + 1, endLine: range.end.line + 1 };
  // GitHub refuses columns on an annotation of several lines.
  const columns = lines.line === lines.endLine && {
    col: range.start.character + 1,
    endColumn: range.end.character + 1,
  };
  const properties = Object.entries({
    file: shortPath(file),
    ...(file === uri && { ...lines, ...columns }),
    title: code,
  });
  const level = severity === 'error' || severity === 'warning' ? severity : 'notice';
  return `::${level} ${properties.map(([name, value]) => `${name}=${escapeProperty(String(value))}`).join(',')}::${escapeData(withPlaceInArchive(message, location))}`;
}
