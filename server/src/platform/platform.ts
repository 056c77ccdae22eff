import { commonestFirst, compareText, groupBy } from '../base/collections.js';
import { lazy, lazyBy } from '../base/lazy.js';
import { Unknown } from '../base/lookup.js';
import { isOfIde } from '../java/ide-names.js';
import type { BundleSet, Extension } from '../manifest/extension.js';
import type { HookPlace } from '../manifest/hook-declarations.js';
import { isProvidedKind, type SymbolKind } from '../manifest/vocabulary/spec.js';
import { exportTest } from '../osgi/wiring.js';
import { namesIn, SymbolIndex } from '../symbols/symbol-index.js';
import type { Learnt, PlatformDetails } from './details.js';

/** Its message tells the user what is wrong with a path that was given as a platform. */
export class PlatformError extends Error {}

/** Snapshots of that format version do not list the private packages among these. */
const UNKNOWN_TO_VERSION_2 = /^oracle\.(?:ideimpl|jdevimpl|bali)\b/;

export const olderSnapshot = (name: string): Unknown =>
  new Unknown(`the snapshot of ${name} is of an older format (take a new one)`);

interface PlatformContents {
  /** Product and version where known, else the folder's name. */
  readonly name: string;
  /** Whether every bundle that it installs could be read. */
  readonly isComplete: boolean;
  /** Set if a list or folder could not be read, so that it may have bundles that we know nothing of. */
  readonly unlisted?: Unknown;
  /** Whether it has the lists of an OSGi framework, as releases from SQL Developer 4 on do. */
  readonly isOsgi: boolean;
  /** The ids that it lists, but has no jar for and runs without. */
  readonly notInstalled: readonly string[];
  /** Those that its jars are in. */
  readonly folders: readonly string[];
  /** Of a snapshot. */
  readonly formatVersion?: number;
  /** Set for a snapshot of format version 1. */
  readonly lacksDetails?: Unknown;
  readonly extensions: readonly Extension[];
  readonly bundles: BundleSet;
  readonly details: PlatformDetails;
}

/** An installation of an IDE, or a snapshot of one. */
export class Platform {
  readonly symbols: SymbolIndex<Extension>;

  constructor(
    /** The installation's root, or the snapshot file. */
    readonly uri: string,
    readonly contents: PlatformContents,
  ) {
    this.symbols = new SymbolIndex(contents.extensions);
  }

  provides(id: string): boolean {
    return (
      this.symbols.definers({ kind: 'extension', name: id }).length +
        this.contents.bundles.withId(id).length >
      0
    );
  }

  /** As if the extensions with these ids were not installed. A deployed copy must not vouch for its own source. */
  without(ids: ReadonlySet<string>): Platform {
    const { extensions, details } = this.contents;
    if (!extensions.some(({ id }) => ids.has(id))) return this;
    const isKept = ({ from }: Learnt<unknown>) => from === undefined || !ids.has(from);
    return new Platform(this.uri, {
      ...this.contents,
      extensions: extensions.filter(({ id }) => !ids.has(id)),
      details: {
        hookSpecs: (key) => details.hookSpecs(key).filter(isKept),
        objectTypes: () => details.objectTypes().filter(isKept),
        schemasFor: (namespace) => details.schemasFor(namespace),
        classesOf: (bundle) => details.classesOf(bundle),
        bootClasses: () => details.bootClasses(),
        findExternal: details.findExternal,
      },
    });
  }

  /** Where its own extensions use a hook. */
  placesUsedFor(hook: string): HookPlace[] {
    return (
      this.#placedHooks()
        .get(hook)
        ?.flatMap(({ place }) => place ?? []) ?? []
    );
  }

  readonly #placedHooks = lazy(() =>
    groupBy(
      this.contents.extensions.flatMap(({ declarations }) => declarations.filter(({ place }) => place)),
      ({ name }) => name,
    ),
  );

  /** Set if a bundle may have classes in a package that it does not export. */
  privacyOf(packageName: string): Unknown | undefined {
    const { name, formatVersion = Infinity } = this.contents;
    if (this.#privatePackages().has(packageName))
      return new Unknown(`a bundle keeps the package ${packageName} to itself`);
    return formatVersion < 3 && UNKNOWN_TO_VERSION_2.test(packageName) ? olderSnapshot(name) : undefined;
  }

  /** Every class that it exports, with the id of a bundle that does. */
  readonly exportedClasses = lazy(() => {
    const classes = new Map<string, string>();
    for (const { id, packages, isExported } of this.#contentsOfBundles()) {
      for (const [name, simpleNames] of packages) {
        if (isExported(name)) for (const simpleName of simpleNames) classes.set(`${name}.${simpleName}`, id);
      }
    }
    return new Map(
      [...classes].sort(([a], [b]) => Number(isOfIde(b)) - Number(isOfIde(a)) || compareText(a, b)),
    );
  });

  /** The names that its extensions define or use; first those that the most do. */
  readonly namesOf = lazyBy((kind: SymbolKind): readonly string[] => {
    if (kind === 'object-type')
      return [...new Set(this.contents.details.objectTypes().map(({ fact }) => fact))].sort();
    if (!isProvidedKind(kind)) return [...this.symbols.definedNames(kind)].sort();
    return commonestFirst(this.contents.extensions.flatMap((extension) => namesIn(extension, kind)).sort());
  });

  readonly #privatePackages = lazy(
    () =>
      new Set(
        this.#contentsOfBundles().flatMap(({ packages, isExported }) =>
          [...packages.keys()].filter((name) => !isExported(name)),
        ),
      ),
  );

  /** This opens every jar. */
  #contentsOfBundles() {
    const { extensions, bundles, details } = this.contents;
    return [...extensions, ...bundles.all()].flatMap((bundle) => {
      const [wiring, classes] = [bundle.wiring, details.classesOf(bundle)];
      return wiring && classes
        ? [{ id: bundle.id, packages: classes.packages(), isExported: exportTest(wiring) }]
        : [];
    });
  }
}
