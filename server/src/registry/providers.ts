// Decides which extension or bundle stands for each id.
import type { Bundle, Extension, Requirement, Summary } from '../manifest/extension.js';
import { brokenBound, compareVersions, type Version } from '../manifest/version.js';
import { couldBecome, hasPlaceholder } from '../project/placeholders.js';
import { appendTo, compareText, type Entry, type Link } from './entry.js';

/** OSGi's name for the framework itself, which no jar declares. */
const SYSTEM_BUNDLE = 'system.bundle';

export interface ResolutionInput {
  readonly extensions: Iterable<Extension>;
  readonly bundles: Iterable<Bundle>;
  /** The ids that sources which could not be read most likely have. */
  readonly unreadIds: Iterable<string>;
  readonly isEnabled: (extension: Summary) => boolean;
  /** Whether the IDE is taken to provide an id that nothing else does. */
  readonly isAssumed: (id: string) => boolean;
}

export const versionFor = ({ list }: Requirement, { version, bundleVersion }: Summary): Version =>
  list === 'Require-Bundle' ? bundleVersion : version;

export class Providers {
  /** Ordered by id, and within one id from winner to losers. */
  readonly entries: readonly Entry[];
  readonly #rivals = new Map<string, Entry[]>();
  readonly #bundles = new Map<string, Bundle[]>();
  readonly #aliases = new Map<string, Entry>();
  /** Extensions whose id is still a placeholder, by that id. */
  readonly #unnamed = new Map<string, Entry[]>();
  readonly #unreadIds: ReadonlySet<string>;
  readonly #isAssumed: ResolutionInput['isAssumed'];

  constructor(input: ResolutionInput) {
    this.#unreadIds = new Set(input.unreadIds);
    this.#isAssumed = input.isAssumed;
    const entries = Array.from(input.extensions, (extension): Entry => {
      const status = extension.defect ? 'invalid' : input.isEnabled(extension) ? 'loaded' : 'disabled';
      return { extension, status, links: [], providers: [], dependants: [], rank: -1 };
    });
    this.entries = entries.sort(
      (a, b) => compareText(a.extension.id, b.extension.id) || comparePrecedence(a, b),
    );
    for (const entry of this.entries) this.#admit(entry);
    for (const bundle of input.bundles) appendTo(this.#bundles, bundle.id, bundle);
    for (const versions of this.#bundles.values()) {
      versions.sort((a, b) => compareVersions(b.version, a.version) || compareText(a.uri, b.uri));
    }
  }

  /** All with this id, the one that decides first. */
  rivals(id: string): readonly Entry[] {
    return this.#rivals.get(id) ?? [];
  }

  bundles(id: string): readonly Bundle[] {
    return this.#bundles.get(id) ?? [];
  }

  ids(): Set<string> {
    return new Set([...this.#rivals.keys(), ...this.#bundles.keys()]);
  }

  /** Final once resolution is done; until then an unsatisfied provider still looks loaded. */
  link(requirement: Requirement, asker?: Entry): Link {
    const { id, range } = requirement;
    if (hasPlaceholder(id)) return { requirement, status: 'assumed', assumption: 'unknown-id' };
    const bundles = this.bundles(id);
    const byAlias = requirement.list === 'import' || bundles.length > 0 ? undefined : this.#aliases.get(id);
    const provider = this.rivals(id)[0] ?? byAlias;
    if (provider) {
      if (!competes(provider)) return { requirement, status: 'not-loaded', provider };
      const fits = !brokenBound(versionFor(requirement, provider.extension), range);
      const status = !fits ? 'version-mismatch' : provider.status === 'loaded' ? 'resolved' : 'not-loaded';
      return { requirement, status, provider };
    }
    if (bundles.length > 0) {
      const bundle = bundles.find(
        ({ version, isUnread }) =>
          (isUnread && requirement.list !== 'Require-Bundle') || !brokenBound(version, range),
      );
      return { requirement, status: bundle ? 'resolved' : 'version-mismatch', bundle: bundle ?? bundles[0] };
    }
    if (id === SYSTEM_BUNDLE) return { requirement, status: 'resolved' };
    if (this.#isAssumed(id)) return { requirement, status: 'assumed', assumption: 'ide' };
    if (this.#couldBeUnread(id, asker))
      return { requirement, status: 'assumed', assumption: 'unread-source' };
    return { requirement, status: 'missing' };
  }

  #admit(entry: Entry): void {
    const { id, alias } = entry.extension;
    if (id === '') return;
    if (hasPlaceholder(id)) {
      if (competes(entry)) appendTo(this.#unnamed, id, entry);
      return;
    }
    const [winner] = this.rivals(id);
    appendTo(this.#rivals, id, entry);
    if (winner && competes(entry)) {
      entry.status = 'superseded';
      entry.winner = winner;
    } else if (alias !== undefined && competes(entry) && !this.#aliases.has(alias)) {
      this.#aliases.set(alias, entry);
    }
  }

  #couldBeUnread(id: string, asker: Entry | undefined): boolean {
    if (this.#unreadIds.has(id)) return true;
    for (const [template, entries] of this.#unnamed) {
      if (couldBecome(template, id) && entries.some((entry) => entry !== asker)) return true;
    }
    return false;
  }
}

export const competes = ({ status }: Entry): boolean => status === 'loaded' || status === 'unsatisfied';

const isInvalid = ({ parts, text }: Version): boolean => parts.length === 0 && !hasPlaceholder(text);

function comparePrecedence(first: Entry, second: Entry): number {
  const [a, b] = [first.extension, second.extension];
  return (
    Number(competes(second)) - Number(competes(first)) ||
    Number(a.origin === 'platform') - Number(b.origin === 'platform') ||
    Number(isInvalid(a.version)) - Number(isInvalid(b.version)) ||
    compareVersions(b.version, a.version) ||
    Number(a.isPacked) - Number(b.isPacked) ||
    compareText(a.uri, b.uri)
  );
}
