import type { CheckReport, UncheckedReport } from '../../../shared/src/reports.js';
import { compareText } from '../base/collections.js';
import { skipped, type SkippedCheck } from '../diagnostics/skipped-check.js';
import { reportRegistry } from '../model/report.js';
import { reportDiagnostic } from './diagnostic-store.js';
import type { Workspace } from './workspace.js';

/** The workspace must be indexed and checked. */
export function reportCheck(workspace: Workspace): CheckReport {
  const { diagnostics, model } = workspace;
  return {
    diagnostics: diagnostics.all().map(reportDiagnostic),
    ...reportRegistry(model),
    unchecked: reportUnchecked(workspace),
  };
}

export function reportUnchecked({ model, inputs }: Workspace): UncheckedReport[] {
  const byReason = new Map<string, SkippedCheck & { ids: Set<string> }>();
  const note = (skippedCheck: SkippedCheck, id?: string) => {
    const key = `${skippedCheck.reason}\n${skippedCheck.check}`;
    const known = byReason.get(key) ?? { ...skippedCheck, ids: new Set() };
    if (id) known.ids.add(id);
    byReason.set(key, known);
  };
  for (const unknown of model.unreadFolders) note(skipped('sources', unknown));
  for (const { skippedChecks, contents } of inputs)
    for (const skippedCheck of skippedChecks) note(skippedCheck, contents.extension?.id);
  return [...byReason]
    .sort(([a], [b]) => compareText(a, b))
    .map(([, { check, reason, ids }]) => ({ check, reason, extensions: [...ids].sort() }));
}
