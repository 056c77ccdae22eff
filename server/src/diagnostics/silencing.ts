// From findings to diagnostics: the `severity` setting and `jsr198-ignore` comments.
import type { Settings } from '../../../shared/src/settings.js';
import { readable, withinLimits } from '../syntax/limits.js';
import type { Span, TextFile } from '../syntax/text-file.js';
import { scanXml } from '../syntax/xml-scanner.js';
import { descendantsOf } from '../syntax/xml-tree.js';
import { CATALOGUE } from './catalogue/index.js';
import type { Diagnostic, Finding } from './finding.js';

export const IGNORE_DIRECTIVE = 'jsr198-ignore';
const COMMENT = new RegExp(`^<!--\\s*${IGNORE_DIRECTIVE}\\s([^]*?)-->$`);

interface Silence extends Span {
  readonly codes: readonly string[];
  readonly isOnRoot: boolean;
}

/** A comment before the root of `manifest` also covers the files that have no XML comments, such as MANIFEST.MF. */
export function toDiagnostics(
  findings: readonly Finding[],
  source: string,
  manifest: TextFile | undefined,
  severities: Settings['severity'],
): Diagnostic[] {
  if (findings.length === 0) return [];
  const silences = new Map<TextFile, Silence[]>();
  const silencesIn = (file: TextFile, code: string): Silence[] => {
    const all = silences.get(file) ?? findSilences(file);
    silences.set(file, all);
    return all.filter(({ codes }) => codes.includes(code));
  };
  return findings.flatMap((finding) => {
    const { code, location } = finding;
    const severity = severities[code] ?? CATALOGUE[code].severity;
    const isSilenced =
      silencesIn(location.file, code).some(
        ({ start, end }) => start <= location.start && location.start < end,
      ) ||
      (manifest && silencesIn(manifest, code).some(({ isOnRoot }) => isOnRoot));
    return severity === 'off' || isSilenced ? [] : [{ ...finding, severity, source }];
  });
}

function findSilences(file: TextFile): Silence[] {
  const document = file.text.includes(IGNORE_DIRECTIVE)
    ? readable(withinLimits(() => scanXml(file)))
    : undefined;
  if (!document?.root) return [];
  const elements = descendantsOf(document.root);
  let next = 0;
  return document.comments.flatMap(({ start, end }) => {
    const codes = COMMENT.exec(file.text.slice(start, end))?.[1]?.split(/[\s,]+/);
    while ((elements[next]?.start ?? Infinity) < end) next++;
    const element = elements[next];
    return codes && element ? [{ codes, start: element.start, end: element.end, isOnRoot: next === 0 }] : [];
  });
}
