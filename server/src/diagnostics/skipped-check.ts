// What a check says when it cannot tell: not a diagnostic, but a line on what was not checked.
import type { CheckKind } from '../../../shared/src/reports.js';
import { appendTo } from '../base/collections.js';
import type { Unknown } from '../base/lookup.js';
import { inWords, type Finding } from './finding.js';

export interface SkippedCheck {
  readonly check: CheckKind;
  readonly reason: string;
}

export type CheckResult = Finding | SkippedCheck;

export const skipped = (check: CheckKind, { reason }: Unknown): SkippedCheck => ({ check, reason });

export const isSkipped = (result: object): result is SkippedCheck => 'check' in result;

export const isFinding = (result: CheckResult): result is Finding => !isSkipped(result);

const SUBJECTS: Record<CheckKind, string> = {
  sources: 'other extensions',
  identity: 'id and version',
  dependencies: 'dependencies',
  packages: 'imported packages',
  hooks: 'hooks',
  rules: 'rules',
  classes: 'classes',
  resources: 'resources',
  keys: 'resource keys',
};

/** One sentence for each reason. */
export function describeSkippedChecks(skippedChecks: readonly SkippedCheck[]): string[] {
  const byReason = new Map<string, CheckKind[]>();
  for (const { check, reason } of skippedChecks) appendTo(byReason, reason, check);
  return Array.from(byReason, ([reason, checks]) => {
    const subjects = Object.entries(SUBJECTS).filter(([check]) => checks.includes(check as CheckKind));
    return `Not fully checked, since ${reason}: ${inWords(subjects.map(([, subject]) => subject))}.`;
  });
}
