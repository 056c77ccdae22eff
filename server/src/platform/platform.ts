import { commonestFirst, groupBy } from '../base/collections.js';
import { lazy, lazyBy } from '../base/lazy.js';
import { Unknown } from '../base/lookup.js';
import type { PlatformClasses } from '../classpath/platform-classes.js';
import type { BundleSet, Extension } from '../manifest/extension.js';
import type { HookPlace } from '../manifest/hook-declarations.js';
import { isProvidedKind, type SymbolKind } from '../manifest/vocabulary/spec.js';
import { namesIn, SymbolIndex } from '../symbols/symbol-index.js';
import type { Learnt, PlatformDetails } from './details.js';
import type { InstallationFacts } from './facts.js';
import type { InstalledExtension } from './restore-jar.js';

/** Its message tells the user what is wrong with a path that was given as a platform. */
export class PlatformError extends Error {}

export const unreadJarsOf = (name: string): Unknown => new Unknown(`some jars of ${name} cannot be read`);

interface PlatformContents {
  readonly facts: InstallationFacts;
  /** Each is set if the platform may have more of that than we know. */
  readonly unknown: {
    readonly ids?: Unknown;
    /** Hooks, rules and other names that manifests declare. */
    readonly names?: Unknown;
    readonly exports?: Unknown;
    /** Whether it uses OSGi. */
    readonly osgi?: Unknown;
    readonly hookContent?: Unknown;
    /** Which Java it needs, and whether it is lazy. */
    readonly launcher?: Unknown;
  };
  /** Those that its jars are in. None for a snapshot. */
  readonly folders: readonly string[];
  readonly extensions: readonly InstalledExtension[];
  readonly bundles: BundleSet;
  readonly classes: PlatformClasses;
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

  get name(): string {
    return this.contents.facts.name;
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

  /** The names that its extensions define or use; first those that the most do. */
  readonly namesOf = lazyBy((kind: SymbolKind): readonly string[] => {
    if (kind === 'object-type')
      return [...new Set(this.contents.details.objectTypes().map(({ fact }) => fact))].sort();
    if (!isProvidedKind(kind)) return [...this.symbols.definedNames(kind)].sort();
    return commonestFirst(this.contents.extensions.flatMap((extension) => namesIn(extension, kind)).sort());
  });
}
