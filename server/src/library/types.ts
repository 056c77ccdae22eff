// Types that programs both build and read, and that have gained a member since the first release.
//
// A required member breaks the programs that build one without it, and an optional member those that read it.
// An index signature for its name lets it be left out, and reads as present. Any further member must be optional.
import type { UncheckedReport, CheckReport as WholeReport } from '../../../shared/src/reports.js';
import type { Settings as WholeSettings } from '../../../shared/src/settings.js';

/** The keys of `jsr198.json`. `assumeInstalled` may be left out. */
export interface Settings extends Omit<WholeSettings, 'assumeInstalled'> {
  [assumeInstalled: `assumeInstalled${string}`]: string[];
}

/** `unchecked` may be left out of a report that a program builds. */
export interface CheckReport extends Omit<WholeReport, 'unchecked'> {
  [unchecked: `unchecked${string}`]: UncheckedReport[];
}

/** A report as `check` gives it. */
export interface FullCheckReport extends CheckReport {
  unchecked: UncheckedReport[];
}
