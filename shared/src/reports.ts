// The JSON that the command line prints, the custom requests answer and the library returns.
// Fields may be added; none may change or go.
import type { Severity } from './settings.js';

/** Zero-based, counted in UTF-16 units as in LSP. */
export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface Place {
  uri: string;
  range: Range;
}

export type ExtensionStatus = 'loaded' | 'unsatisfied' | 'disabled' | 'superseded' | 'invalid';
export type DependencyStatus = 'resolved' | 'assumed' | 'missing' | 'version-mismatch' | 'not-loaded';

export interface DependencyReport {
  id: string;
  status: DependencyStatus;
  optional: boolean;
  /** The URI of the extension or bundle that was found for it. */
  provider?: string;
  /** Present if it lies on a cycle. */
  cycle?: true;
}

export interface ExtensionReport {
  id: string;
  version: string;
  uri: string;
  origin: 'workspace' | 'platform';
  status: ExtensionStatus;
  /** Present for a jar that a project keeps as a library. It provides its id, and is not checked. */
  library?: true;
  /** Why it does not load. */
  reason?: string;
  dependencies: DependencyReport[];
  /** For a workspace extension that loads: what makes the IDE start it. At most 12 events are of dependants. */
  startsWhen?: { text: string; events: (Place & { text: string })[] };
  /** The status on each platform, for a workspace extension when platforms are set. */
  platforms?: { name: string; status: ExtensionStatus; reason?: string }[];
}

export interface RegistryReport {
  extensions: ExtensionReport[];
  loadOrder: string[];
  cycles: string[][];
  platforms: { name: string; uri: string; complete: boolean }[];
}

export interface DiagnosticReport extends Place {
  severity: Severity;
  code: string;
  message: string;
  related: (Place & { message: string })[];
}

/** Later releases may add kinds. */
export type CheckKind =
  'sources' | 'identity' | 'dependencies' | 'packages' | 'hooks' | 'rules' | 'classes' | 'resources' | 'keys';

/** A kind of check that was off, in whole or in part, for lack of evidence. */
export interface UncheckedReport {
  check: CheckKind;
  /** Completes "Class checks were skipped: …". */
  reason: string;
  /** The ids of those that it concerns. */
  extensions: string[];
}

export interface CheckReport extends RegistryReport {
  diagnostics: DiagnosticReport[];
  unchecked: UncheckedReport[];
}

export type Stage = 'custom' | 'user' | 'xml' | 'url' | 'low-priority' | 'signature' | 'default';

export interface StageReport {
  stage: Stage;
  outcome: 'matched' | 'no-match' | 'not-evaluated' | 'failed';
  detail: string;
}

export interface NodeTypeReport {
  uri: string;
  nodeType: string;
  stage: Stage;
  label: string | null;
  icon: string | null;
  contentType: string | null;
  /** The id of the extension whose rule decided. */
  declaredBy: string | null;
  /** Where that rule is written. */
  rule: Place | null;
  /** Each stage tried, when an explanation was asked for. */
  steps?: StageReport[];
}
