// One diagnostic for a mistake, however many platforms it holds on.
import type { CheckKind } from '../../../shared/src/reports.js';
import { appendTo } from '../base/collections.js';
import { isParsed, type ResolvableExtension } from '../manifest/extension.js';
import type { Model } from '../model/model.js';
import type { Target } from '../model/target.js';
import { locationKey, type Location } from '../syntax/text-file.js';
import { gather, inWords, type Finding } from './finding.js';
import { isSkipped, skipped, type CheckResult, type SkippedCheck } from './skipped-check.js';

export interface TargetFinding extends Omit<Finding, 'message'> {
  /** `on` is empty, or like " on SQL Developer 24.3 and JDeveloper 12.2". */
  readonly message: (on: string) => string;
}

export function onEachTarget(
  { targets }: Model,
  check: (target: Target) => (TargetFinding | SkippedCheck)[],
): CheckResult[] {
  const skippedChecks: SkippedCheck[] = [];
  const byPlace = new Map<string, { finding: TargetFinding; name: string | undefined }[]>();
  for (const target of targets) {
    for (const finding of check(target)) {
      if (isSkipped(finding)) skippedChecks.push(finding);
      else
        appendTo(byPlace, `${finding.code} ${locationKey(finding.location)} ${finding.subject}`, {
          finding,
          name: target.name,
        });
    }
  }
  const findings = gather([...byPlace.values()], (hits): Finding[] => {
    const byWording = new Map<string, typeof hits>();
    for (const hit of hits) appendTo(byWording, hit.finding.message(''), hit);
    const messages = [...byWording.values()].map((alike) => {
      const names = [...new Set(alike.flatMap(({ name }) => name ?? []))];
      return alike[0]?.finding.message(names.length > 0 ? ` on ${inWords(names)}` : '');
    });
    const remedies = hits.flatMap(({ finding }) => finding.remedies ?? []);
    return hits[0] ? [{ ...hits[0].finding, message: messages.join(' '), remedies }] : [];
  });
  return [...findings, ...skippedChecks];
}

/** For what is a fault only from SQL Developer 4 on. */
export function onEachOsgiTarget(model: Model, check: CheckKind, find: () => TargetFinding[]): CheckResult[] {
  return onEachTarget(model, ({ platform }) => {
    const unknown = platform?.contents.unknown.osgi;
    if (unknown) return find().length > 0 ? [skipped(check, unknown)] : [];
    return platform?.contents.facts.osgi ? find() : [];
  });
}

/** No related location leads into a platform, so that a snapshot gives the very same diagnostics. */
export const inWorkspace = (extension: ResolvableExtension | undefined) =>
  extension?.origin === 'workspace' && isParsed(extension) ? extension : undefined;

export const idLocation = (extension: ResolvableExtension | undefined): Location | undefined =>
  inWorkspace(extension)?.idAt;
