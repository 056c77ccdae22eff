import type { Lookup, Unknown } from '../base/lookup.js';
import type { Location } from '../syntax/text-file.js';

/** A place in code that seems to load a class. */
export interface ClassUse {
  /** The full name of a top-level class; or, for a name that only wildcards import, each that it could be. */
  readonly candidates: readonly string[];
  readonly isByWildcard: boolean;
  /** The import that names it, or else the use itself. */
  readonly location: () => Location;
  /**
   * Whether it does load this candidate, and is not a constant, dead code, or a name that something inherited hides.
   * That takes class files to tell, so ask only where the answer matters.
   */
  readonly loads: (className: string) => Lookup<true>;
}

export interface ExtensionCode {
  /** In the order of files. Without those of its own classes. */
  readonly uses: readonly ClassUse[];
  /** Why some of it could not be read. */
  readonly failures: readonly Unknown[];
}

/** The classes that an extension's code could have been compiled against, in sight or not. */
export interface ClassFinder {
  /** The URI of a class file, a source or a snapshot. */
  readonly locate: (binaryName: string) => Lookup<string>;
  /** The part of a dotted name that is a top-level class, or would be if it were there. */
  readonly topLevelClassOf: (name: string) => string | undefined;
  readonly isOfJdk: (className: string) => boolean;
}
