// From findings to diagnostics: the `severity` setting and `jsr198-ignore` comments.
import type { Settings } from '../../../shared/src/settings.js';
import { lastIndexAtMost } from '../base/collections.js';
import { readable, withinLimits } from '../base/limits.js';
import type { Span, TextFile } from '../syntax/text-file.js';
import { scanXml } from '../syntax/xml-scanner.js';
import { descendantsOf } from '../syntax/xml-tree.js';
import { CATALOGUE } from './catalogue.js';
import type { Diagnostic, Finding } from './finding.js';

export const IGNORE_DIRECTIVE = 'jsr198-ignore';
const COMMENT = new RegExp(`^<!--\\s*${IGNORE_DIRECTIVE}\\s([^]*?)-->$`);

/** For one code: the elements that it is silenced on, outermost only and in order. */
interface Silence {
  readonly spans: Span[];
  readonly isOnRoot: boolean;
}

/** A manifest can make a message as long as it likes, by way of a name that is quoted in it. */
const MAX_MESSAGE = 2000;

/** A comment before the root of `manifest` also covers the files that have no XML comments, such as MANIFEST.MF. */
export function toDiagnostics(
  findings: readonly Finding[],
  input: string,
  manifest: TextFile | undefined,
  severities: Settings['severity'],
): Diagnostic[] {
  if (findings.length === 0) return [];
  const silences = new Map<TextFile, Map<string, Silence>>();
  const silenceIn = (file: TextFile, code: string): Silence | undefined => {
    if (!silences.has(file)) silences.set(file, findSilences(file));
    return silences.get(file)?.get(code);
  };
  return findings.flatMap((finding) => {
    const { code, location } = finding;
    const ofCode = severities[code] ?? CATALOGUE[code].severity;
    const severity = finding.isHint && ofCode !== 'off' ? 'hint' : ofCode;
    const isSilenced =
      holds(silenceIn(location.file, code)?.spans ?? [], location.start) ||
      (manifest && silenceIn(manifest, code)?.isOnRoot);
    return severity === 'off' || isSilenced
      ? []
      : [{ ...finding, message: shorten(finding.message), severity, input }];
  });
}

const shorten = (message: string): string =>
  message.length > MAX_MESSAGE ? `${message.slice(0, 200)}…${message.slice(-200)}` : message;

function holds(spans: readonly Span[], offset: number): boolean {
  const span = spans[lastIndexAtMost(spans.length, (index) => spans[index]?.start ?? 0, offset)];
  return span !== undefined && span.start <= offset && offset < span.end;
}

function findSilences(file: TextFile): Map<string, Silence> {
  const silences = new Map<string, Silence>();
  const document = file.text.includes(IGNORE_DIRECTIVE)
    ? readable(withinLimits(() => scanXml(file)))
    : undefined;
  const elements = document?.root ? descendantsOf(document.root) : [];
  let next = 0;
  for (const { start, end } of document?.comments ?? []) {
    while ((elements[next]?.start ?? Infinity) < end) next++;
    const element = elements[next];
    if (!element) break;
    for (const code of COMMENT.exec(file.text.slice(start, end))?.[1]?.split(/[\s,]+/) ?? []) {
      const silence = silences.get(code) ?? { spans: [], isOnRoot: next === 0 };
      if (!holds(silence.spans, element.start)) silence.spans.push(element);
      silences.set(code, silence);
    }
  }
  return silences;
}
