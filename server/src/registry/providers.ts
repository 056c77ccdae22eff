// Decides which extension or bundle stands for each id.
import { appendTo, compareText } from '../base/collections.js';
import { lazy, lazyBy } from '../base/lazy.js';
import type { Unknown } from '../base/lookup.js';
import { Names } from '../base/near-miss.js';
import {
  bundleSetOf,
  isValidId,
  type Bundle,
  type BundleSet,
  type Extension,
  type ResolvableExtension,
} from '../manifest/extension.js';
import { isRuntimePackage, unmatchedAttribute, type Requirement } from '../osgi/wiring.js';
import { couldBecome, hasPlaceholder } from '../project/placeholders.js';
import { NO_VERSION, withoutQualifier } from '../versions/osgi-version.js';
import { brokenBound, compareVersions, isEmptyRange, type Version } from '../versions/version.js';
import { isCandidate, isFailure, newEntry, type Entry, type Link, type Loadable } from './entry.js';
import { Exporters, suppliedBy } from './exporters.js';

/** OSGi's name for the framework itself, which no jar declares. */
export const SYSTEM_BUNDLE = 'system.bundle';
/** The bundle that has the classes of `SYSTEM_BUNDLE`. */
export const FRAMEWORK = 'org.eclipse.osgi';

/** Attributes that no bundle declares, since a directive or `bundle-version` was meant. */
const MISTAKEN_ATTRIBUTES = new Set(['version', 'resolution', 'visibility']);

const NO_BUNDLE = 'its jar is not an OSGi bundle';

export interface ResolutionInput {
  /** Whether the IDE loads only extensions that are OSGi bundles. */
  readonly needsBundles: boolean;
  readonly extensions: Iterable<Extension>;
  /** Extensions that projects keep as jars. Their own requirements are not checked. */
  readonly libraries: Iterable<Extension>;
  /** Plain bundles whose requirements are assumed to be met. */
  readonly bundles: BundleSet;
  /** Plain bundles that provide nothing unless their own requirements are met. */
  readonly ownBundles: Iterable<Bundle>;
  /** The likely ids of the inputs that could not be read. */
  readonly unreadIds: Iterable<string>;
  /** Set if something that was not read may provide any id. */
  readonly unknownIds: Unknown | undefined;
  /** Set unless all that could export a package has been read. */
  readonly unknownPackages: Unknown | undefined;
  /** What Check for Updates requires before it installs the extension at a URI. */
  readonly installRequirements: ReadonlyMap<string, readonly Requirement[]>;
  readonly isEnabled: (extension: ResolvableExtension) => boolean;
  /** Whether the IDE is taken to provide an id that nothing else does. */
  readonly isAssumed: (id: string) => boolean;
  /** Ids of the IDE that exist in some release, since a project keeps a copy of the jar. Their versions are unknown. */
  readonly copiedIds: ReadonlySet<string>;
  /** Whether the user is taken to have installed it, on any platform. */
  readonly isInstalled: (id: string) => boolean;
}

export const versionFor = (
  { list }: Requirement,
  { version, bundleVersion }: ResolvableExtension,
): Version => (list === 'Require-Bundle' ? bundleVersion : version);

export class Providers {
  /** Ordered by id, and within one id from winner to losers. */
  readonly entries: readonly Entry[];
  /** The entries, and the plain bundles that can fail. */
  readonly loadables: readonly Loadable[];
  readonly #entriesById = new Map<string, Entry[]>();
  readonly #ownBundleSet: BundleSet;
  readonly #aliases = new Map<string, Entry>();
  /** Extensions whose id is still a placeholder, by that id. */
  readonly #unnamed = new Map<string, Entry[]>();
  readonly #ownBundles = new Map<Bundle, Loadable>();
  readonly #unreadIds: ReadonlySet<string>;

  constructor(private readonly input: ResolutionInput) {
    this.#unreadIds = new Set(input.unreadIds);
    const entries = Array.from(input.extensions, (extension) => {
      const defect = extension.defect ?? (input.needsBundles && extension.isNoBundle ? NO_BUNDLE : undefined);
      if (defect) return { ...newEntry(extension, 'invalid'), defect };
      return newEntry(extension, input.isEnabled(extension) ? 'loaded' : 'disabled');
    });
    for (const library of input.libraries)
      entries.push({
        ...newEntry(library, input.isEnabled(library) ? 'loaded' : 'disabled'),
        isLibrary: true,
      });
    this.entries = entries.sort(
      (a, b) => compareText(a.extension.id, b.extension.id) || comparePrecedence(a, b),
    );
    for (const entry of this.entries) this.#register(entry);
    for (const bundle of input.ownBundles)
      this.#ownBundles.set(bundle, {
        ...newEntry(asResolvable(bundle), bundle.defect ? 'invalid' : 'loaded'),
        defect: bundle.defect,
      });
    this.loadables = [...this.entries, ...this.#ownBundles.values()];
    this.#ownBundleSet = bundleSetOf([...this.#ownBundles.keys()]);
  }

  /** All with this id. The winner comes first. */
  entriesWithId(id: string): readonly Entry[] {
    return this.#entriesById.get(id) ?? [];
  }

  /** The latest first. */
  readonly bundles = lazyBy((id: string): readonly Bundle[] =>
    [...this.input.bundles.withId(id), ...this.#ownBundleSet.withId(id)].sort(
      (a, b) => compareVersions(b.version, a.version) || compareText(a.uri, b.uri),
    ),
  );

  // These two open every jar of an installation.

  readonly ids = lazy(
    () => new Names([...this.#entriesById.keys(), ...this.#allBundles().map(({ id }) => id)]),
  );

  readonly exporters = lazy(() => {
    const exporters = new Exporters();
    for (const entry of this.entries) exporters.add(() => entry.extension, entry);
    for (const bundle of this.#allBundles()) exporters.add(() => bundle, this.#ownBundles.get(bundle));
    return exporters;
  });

  /** Final once resolution is done; until then an unsatisfied provider still looks loaded. */
  link(requirement: Requirement, dependant?: Loadable): Link {
    const link =
      requirement.list === 'Import-Package'
        ? this.#linkPackage(requirement)
        : this.#linkBundle(requirement, dependant);
    if (dependant?.isLibrary && isFailure(link))
      return { requirement, status: 'assumed', assumption: 'library' };
    const hasProvider =
      link.status !== 'assumed' && link.status !== 'missing' && (link.provider ?? link.bundle);
    return hasProvider ? link : failIfImpossible(link);
  }

  #allBundles(): Bundle[] {
    return [...this.input.bundles.all(), ...this.#ownBundleSet.all()];
  }

  #linkBundle(requirement: Requirement, dependant: Loadable | undefined): Link {
    const { id } = requirement;
    const winner = this.entriesWithId(id)[0];
    if (winner) return linkToExtension(requirement, winner);
    if (hasPlaceholder(id))
      return isLeftByBuild(requirement, dependant)
        ? { requirement, status: 'missing' }
        : { requirement, status: 'assumed', assumption: 'unknown-id' };
    const bundles = id === SYSTEM_BUNDLE ? [] : this.bundles(id);
    if (bundles.length > 0) return this.#linkToBundles(requirement, bundles);
    const byAlias = requirement.list === 'import' ? undefined : this.#aliases.get(id);
    if (byAlias) return linkToExtension(requirement, byAlias);
    if (id === SYSTEM_BUNDLE) return linkToRuntime(requirement);
    if (!isValidId(id)) return { requirement, status: 'missing' };
    if (this.input.isInstalled(id)) return { requirement, status: 'assumed', assumption: 'installed' };
    if (this.input.copiedIds.has(id)) return { requirement, status: 'resolved', assumption: 'ide' };
    if (this.input.isAssumed(id)) return { requirement, status: 'assumed', assumption: 'ide' };
    if (this.#couldBeUnread(id, dependant))
      return { requirement, status: 'assumed', assumption: 'unread-source' };
    return { requirement, status: 'missing' };
  }

  #linkToBundles(requirement: Requirement, bundles: readonly Bundle[]): Link {
    const isOsgi = requirement.list === 'Require-Bundle';
    const unmatched = bundles.map(({ wiring }) => unmatchedOn(requirement, wiring));
    const matching = bundles.filter((_, index) => unmatched[index] === undefined);
    if (matching.length === 0) return { requirement, status: 'missing', unmatched: unmatched[0] };
    const fitting = matching.filter(({ version, isUnread }) => {
      if (isOsgi) return !brokenBound(version, requirement.range);
      return isUnread || !brokenBound(withoutQualifier(version), requirement.range);
    });
    if (fitting.length === 0) return { requirement, status: 'version-mismatch', bundle: matching[0] };
    return {
      ...suppliedBy(
        requirement,
        fitting.map((bundle) => this.#ownBundles.get(bundle)),
      ),
      bundle: fitting[0],
    };
  }

  #linkPackage(requirement: Requirement): Link {
    if (hasPlaceholder(requirement.id)) return { requirement, status: 'assumed', assumption: 'unknown-id' };
    if (isRuntimePackage(requirement.id)) return linkToRuntime(requirement);
    if (this.input.unknownPackages) return { requirement, status: 'assumed', assumption: 'unread-source' };
    return this.exporters().link(requirement);
  }

  #register(entry: Entry): void {
    const { id, alias } = entry.extension;
    if (id === '') return;
    if (hasPlaceholder(id)) {
      if (isCandidate(entry)) appendTo(this.#unnamed, id, entry);
      return;
    }
    const [winner] = this.entriesWithId(id);
    appendTo(this.#entriesById, id, entry);
    if (winner && isCandidate(entry)) {
      entry.status = 'superseded';
      entry.winner = winner;
    } else if (alias !== undefined && isCandidate(entry) && !this.#aliases.has(alias)) {
      this.#aliases.set(alias, entry);
    }
  }

  #couldBeUnread(id: string, dependant: Loadable | undefined): boolean {
    if (this.input.unknownIds || this.#unreadIds.has(id)) return true;
    for (const [template, entries] of this.#unnamed) {
      if (couldBecome(template, id) && entries.some((entry) => entry !== dependant)) return true;
    }
    return false;
  }
}

/** Some requirements fail whatever the provider turns out to be. */
function failIfImpossible(link: Link): Link {
  const { requirement } = link;
  const unmatched = mistakenAttribute(requirement);
  if (unmatched !== undefined && !link.suppliers) return { requirement, status: 'missing', unmatched };
  if (isEmptyRange(requirement.range) && link.status !== 'missing')
    return { requirement, status: 'version-mismatch' };
  return link;
}

const mistakenAttribute = ({ attributes }: Requirement): string | undefined =>
  attributes && [...attributes.keys()].find((name) => MISTAKEN_ATTRIBUTES.has(name));

/** In a built jar, a placeholder is just a name that no bundle has. */
const isLeftByBuild = ({ list }: Requirement, dependant: Loadable | undefined): boolean =>
  list === 'Require-Bundle' && dependant?.extension.origin === 'workspace' && dependant.extension.isPacked;

function linkToExtension(requirement: Requirement, provider: Entry): Link {
  if (!isCandidate(provider)) return { requirement, status: 'not-loaded', provider };
  const unmatched = unmatchedOn(requirement, provider.extension.wiring);
  if (unmatched !== undefined) return { requirement, status: 'missing', unmatched };
  if (brokenBound(versionFor(requirement, provider.extension), requirement.range))
    return { requirement, status: 'version-mismatch', provider };
  return {
    requirement,
    status: provider.status === 'loaded' ? 'resolved' : 'not-loaded',
    provider,
    suppliers: [provider],
  };
}

function linkToRuntime(requirement: Requirement): Link {
  const { attributes, range } = requirement;
  const takesAny = !attributes && !range.max && !brokenBound(NO_VERSION, range);
  return takesAny
    ? { requirement, status: 'resolved' }
    : { requirement, status: 'assumed', assumption: 'runtime' };
}

function unmatchedOn(requirement: Requirement, wiring: Bundle['wiring']): string | undefined {
  if (!requirement.attributes) return undefined;
  return wiring ? unmatchedAttribute(requirement, wiring.attributes) : mistakenAttribute(requirement);
}

function asResolvable({ id, version, uri, defect, wiring }: Bundle): ResolvableExtension {
  const dependencies = wiring?.requires ?? [];
  return {
    uri,
    origin: 'workspace',
    isPacked: true,
    id,
    version,
    bundleVersion: version,
    defect,
    dependencies,
    wiring,
  };
}

const isInvalid = ({ parts, text }: Version): boolean => parts.length === 0 && !hasPlaceholder(text);

function comparePrecedence(first: Entry, second: Entry): number {
  const [a, b] = [first.extension, second.extension];
  return (
    Number(isCandidate(second)) - Number(isCandidate(first)) ||
    Number(a.origin === 'platform') - Number(b.origin === 'platform') ||
    Number(isInvalid(a.version)) - Number(isInvalid(b.version)) ||
    compareVersions(b.version, a.version) ||
    Number(a.isPacked) - Number(b.isPacked) ||
    compareText(a.uri, b.uri)
  );
}
