// Some Windows tools part the folders in an archive with backslashes. To Java, those are letters of one long name.
import { lazy } from '../../base/lazy.js';
import { readable } from '../../base/limits.js';
import type { Files } from '../../files/files.js';
import { textAt } from '../../syntax/text-file.js';
import type { Code } from '../catalogue.js';
import type { Finding } from '../finding.js';

export const REPACK = 'Pack it with a tool that writes forward slashes, such as jar, Ant or Maven';

export const describeBackslashes = (entry: string): string =>
  `the entry "${entry}" has backslashes in its name, and Java does not read them as folder separators`;

const OF_ABSENCE = new Set<Code>([
  'missing-class',
  'missing-resource',
  'missing-resource-bundle',
  'not-a-bundle',
]);

/** Alike for a class, a resource path and an entry. */
const looseFormOf = (name: string): string => name.replace(/^(?:res:)?[/\\]?/, '').replace(/[.$\\]/g, '/');

/** Rewords the findings that call something absent from a jar that has it under such a name. */
export function blameBackslashes(findings: readonly Finding[], files: Files, jar: string): Finding[] {
  const misnamed = lazy(() => {
    const entries = readable(files.archive(jar, (archive) => archive.entryNames())) ?? [];
    return new Map(
      entries
        .filter((entry) => entry.includes('\\'))
        .map((entry) => [looseFormOf(entry.replace(/\.(?:class|properties)$/, '')), entry]),
    );
  });
  return findings.map((finding) => {
    const { code, location } = finding;
    if (!OF_ABSENCE.has(code)) return finding;
    const wanted = code === 'not-a-bundle' ? 'META-INF/MANIFEST.MF' : textAt(location);
    const entry = misnamed().get(looseFormOf(wanted));
    if (entry === undefined) return finding;
    const message = `The IDE will not find "${wanted}" in this jar: ${describeBackslashes(entry)}. ${REPACK}.`;
    return { ...finding, message, remedies: [] };
  });
}
