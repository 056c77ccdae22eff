import type { Unknown } from '../files/lookup.js';
import type { Bundle, Extension } from '../manifest/extension.js';
import { ID_KINDS, type SymbolKind } from '../manifest/vocabulary/spec.js';
import { exportTest } from '../osgi/wiring.js';
import type { ClassSet } from '../symbols/bundle-classes.js';
import { isOfIde } from '../symbols/code-uses.js';
import { namesIn, SymbolIndex } from '../symbols/symbol-index.js';
import { commonestFirst, compareText, remembered } from '../syntax/collections.js';
import { lazy } from '../syntax/lazy.js';
import type { Knowledge } from './knowledge.js';

/** Its message tells the user what is wrong with a path that was given as a platform. */
export class PlatformError extends Error {}

/** The kinds that the IDE's code may provide, so that a use by the platform shows that they exist. */
export const PROVIDED_KINDS = [
  'rule',
  'rule-type',
  'rule-parameter',
  'hook',
  ...ID_KINDS,
] as const satisfies SymbolKind[];

interface PlatformContents {
  /** Product and version where known, else the folder's name. */
  readonly name: string;
  /** Whether every bundle that it lists could be read. */
  readonly isComplete: boolean;
  /** Set if a list or folder could not be read, so that it may have bundles that we know nothing of. */
  readonly unlisted?: Unknown;
  /** Whether it has the lists of an OSGi framework, as releases from SQL Developer 4 on do. */
  readonly isOsgi: boolean;
  /** Set for a snapshot of format version 1. */
  readonly lacksDetails?: Unknown;
  readonly extensions: readonly Extension[];
  readonly bundles: readonly Bundle[];
  readonly knowledge: Knowledge;
}

/** An installation of an IDE, or a snapshot of one. */
export class Platform {
  readonly symbols: SymbolIndex<Extension>;
  readonly #members = lazy(() => new Set(this.bundles));
  readonly #known = new Map<SymbolKind, ReadonlySet<string>>();

  constructor(
    /** The installation's root, or the snapshot file. */
    readonly uri: string,
    readonly contents: PlatformContents,
  ) {
    this.symbols = new SymbolIndex(contents.extensions);
  }

  /** Its extensions, and the plain bundles whose jars were read. */
  get bundles(): (Extension | Bundle)[] {
    return [...this.contents.extensions, ...this.contents.bundles.filter(({ wiring }) => wiring)];
  }

  has(bundle: Extension | Bundle): boolean {
    return this.#members().has(bundle);
  }

  /** Every class that it exports, with the id of a bundle that does. */
  readonly exportedClasses = lazy(() => {
    const classes = new Map<string, string>();
    for (const bundle of this.bundles) {
      for (const [name, simpleNames] of exportedPackagesOf(
        bundle,
        this.contents.knowledge.classesOf(bundle),
      )) {
        for (const simpleName of simpleNames) classes.set(`${name}.${simpleName}`, bundle.id);
      }
    }
    return new Map(
      [...classes].sort(([a], [b]) => Number(isOfIde(b)) - Number(isOfIde(a)) || compareText(a, b)),
    );
  });

  /** The names that its extensions define or use; first those that the most do. */
  known(kind: SymbolKind): ReadonlySet<string> {
    return remembered(this.#known, kind, () => {
      if (kind === 'object-type') return new Set(this.contents.knowledge.objectTypes());
      if (!PROVIDED_KINDS.some((provided) => provided === kind))
        return new Set([...this.symbols.definedNames(kind)].sort());
      return new Set(
        commonestFirst(this.contents.extensions.flatMap((extension) => namesIn(extension, kind)).sort()),
      );
    });
  }
}

export function exportedPackagesOf(
  bundle: Extension | Bundle,
  classes: ClassSet | undefined,
): [string, readonly string[]][] {
  const wiring = bundle.wiring?.();
  if (!wiring || !classes) return [];
  const isExported = exportTest(wiring);
  return [...classes.packages()].filter(([name]) => isExported(name));
}
