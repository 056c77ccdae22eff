// How the editor words a status. The command line and the JSON have the status itself, for programs to read.
import type { DependencyStatus, ExtensionStatus } from './reports.js';

export const STATUS_WORDS: Record<ExtensionStatus | DependencyStatus, string> = {
  loaded: 'loads',
  unsatisfied: 'problem with a dependency',
  invalid: 'the extension is invalid',
  disabled: 'the extension is disabled',
  superseded: 'another copy is used instead',
  resolved: 'found',
  assumed: 'assumed to exist',
  missing: 'not found',
  'version-mismatch': 'wrong version',
  'not-loaded': 'does not load',
};
