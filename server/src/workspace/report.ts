import type { CheckReport } from '../../../shared/src/reports.js';
import { reportRegistry } from '../model/report.js';
import { reportDiagnostic } from './diagnostic-store.js';
import type { Workspace } from './workspace.js';

/** The workspace must be indexed and checked. */
export function reportCheck({ diagnostics, model }: Workspace): CheckReport {
  return { diagnostics: diagnostics.all().map(reportDiagnostic), ...reportRegistry(model) };
}
