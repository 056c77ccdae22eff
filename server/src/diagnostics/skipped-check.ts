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
  sources: 'other extension',
  identity: 'id/version',
  dependencies: 'dependency',
  packages: 'Import-Package',
  hooks: 'hook',
  rules: 'rule',
  classes: 'class',
  resources: 'resource',
  keys: 'resource key',
};

/** One sentence for each reason. */
export function describeSkippedChecks(skippedChecks: readonly SkippedCheck[]): string[] {
  const byReason = new Map<string, CheckKind[]>();
  for (const { check, reason } of skippedChecks) appendTo(byReason, reason, check);
  return Array.from(byReason, ([reason, checks]) => {
    const subjects = Object.entries(SUBJECTS).filter(([check]) => checks.includes(check as CheckKind));
    const kinds = inWords(subjects.map(([, subject]) => subject));
    return `${kinds.charAt(0).toUpperCase()}${kinds.slice(1)} checks were skipped: ${reason}.`;
  });
}
