import type { CheckReport, UncheckedReport } from '../../../shared/src/reports.js';
import { compareText } from '../base/collections.js';
import { gapIn, type Gap } from '../diagnostics/skipped-check.js';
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

export function reportUnchecked({ model, sources }: Workspace): UncheckedReport[] {
  const byGap = new Map<string, Gap & { ids: Set<string> }>();
  const note = (gap: Gap, id?: string) => {
    const key = `${gap.reason}\n${gap.check}`;
    const known = byGap.get(key) ?? { ...gap, ids: new Set() };
    if (id) known.ids.add(id);
    byGap.set(key, known);
  };
  for (const unknown of model.unreadFolders) note(gapIn('sources', unknown));
  for (const { gaps, contents } of sources) for (const gap of gaps) note(gap, contents.extension?.id);
  return [...byGap]
    .sort(([a], [b]) => compareText(a, b))
    .map(([, { check, reason, ids }]) => ({ check, reason, extensions: [...ids].sort() }));
}
