// Who exports each package.
import { appendTo, groupBy } from '../base/collections.js';
import { lazyFor } from '../base/lazy.js';
import { matchesWildcards } from '../base/wildcards.js';
import { packageOf } from '../java/names.js';
import type { Bundle, Extension } from '../manifest/extension.js';
import { unmatchedAttribute, type Requirement } from '../osgi/wiring.js';
import { brokenBound } from '../versions/version.js';
import type { Link, Loadable } from './entry.js';

interface Exporter {
  /** May have wildcards. */
  readonly name: string;
  /** A function, since an edit replaces an extension while this index stays. */
  readonly current: () => Extension | Bundle;
  /** Undefined for a bundle that cannot fail. */
  readonly loadable: Loadable | undefined;
}

export class Exporters {
  readonly #byName = new Map<string, Exporter[]>();
  /** By the package name in front of their first wildcard. */
  readonly #byPattern = new Map<string, Exporter[]>();

  add(current: Exporter['current'], loadable: Loadable | undefined): void {
    for (const name of new Set(current().wiring?.exportedNames)) {
      const star = name.indexOf('*');
      if (star < 0) appendTo(this.#byName, name, { name, current, loadable });
      else appendTo(this.#byPattern, packageOf(name.slice(0, star)), { name, current, loadable });
    }
  }

  /** Without those that may export anything. */
  bundlesExporting(name: string): (Extension | Bundle)[] {
    return this.#of(name)
      .filter((exporter) => exporter.name !== '*')
      .map(({ current }) => current());
  }

  link(requirement: Requirement): Link {
    const { id, range } = requirement;
    const all = this.#of(id).flatMap(({ name, current, loadable }) =>
      (this.#exportsOf(current()).get(name) ?? []).map((exported) => ({ exported, loadable })),
    );
    const unmatched = all.map(({ exported }) => unmatchedAttribute(requirement, exported.attributes));
    const matching = all.filter((_, index) => unmatched[index] === undefined);
    if (matching.length === 0) return { requirement, status: 'missing', unmatched: unmatched[0] };
    const fitting = matching.filter(({ exported }) => !brokenBound(exported.version, range));
    if (fitting.length === 0) return { requirement, status: 'version-mismatch' };
    return suppliedBy(
      requirement,
      fitting.map(({ loadable }) => loadable),
    );
  }

  readonly #exportsOf = lazyFor(({ wiring }: Extension | Bundle) =>
    groupBy(wiring?.exports ?? [], ({ name }) => name),
  );

  #of(name: string): Exporter[] {
    const segments = name.split('.');
    const byPattern = segments
      .flatMap((_, length) => this.#byPattern.get(segments.slice(0, length).join('.')) ?? [])
      .filter((exporter) => matchesWildcards(name, exporter.name));
    return [...(this.#byName.get(name) ?? []), ...byPattern];
  }
}

/** Undefined stands for a supplier that cannot fail. */
export function suppliedBy(requirement: Requirement, candidates: readonly (Loadable | undefined)[]): Link {
  const suppliers = candidates.filter((loadable) => loadable !== undefined);
  if (suppliers.length < candidates.length) return { requirement, status: 'resolved' };
  return {
    requirement,
    suppliers,
    status: suppliers.some(({ status }) => status === 'loaded') ? 'resolved' : 'not-loaded',
  };
}
