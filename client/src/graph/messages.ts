import type { RegistryReport } from '../../../shared/src/reports.js';

export type ToWebview = RegistryReport;
export type FromWebview = { kind: 'ready' } | { kind: 'open'; uri: string };
