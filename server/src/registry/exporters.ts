// Who exports each package.
import type { Bundle, Extension } from '../manifest/extension.js';
import { unmatchedAttribute, type Export, type Requirement } from '../osgi/wiring.js';
import { appendTo } from '../syntax/collections.js';
import { matchesWildcards } from '../syntax/wildcards.js';
import { brokenBound } from '../versions/version.js';
import type { Link, Unit } from './entry.js';

interface Exporter {
  readonly export: Export;
  readonly subject: Extension | Bundle;
  /** Undefined for a bundle that cannot fail. */
  readonly unit: Unit | undefined;
}

export class Exporters {
  readonly #byName = new Map<string, Exporter[]>();
  readonly #byPattern: Exporter[] = [];

  add(subject: Extension | Bundle, unit: Unit | undefined): void {
    for (const exported of subject.wiring?.()?.exports ?? []) {
      const exporter = { export: exported, subject, unit };
      if (exported.name.includes('*')) this.#byPattern.push(exporter);
      else appendTo(this.#byName, exported.name, exporter);
    }
  }

  /** Without those that may export anything. */
  subjectsOf(name: string): (Extension | Bundle)[] {
    const byPattern = this.#byPattern.filter(
      (exporter) => exporter.export.name !== '*' && matchesWildcards(name, exporter.export.name),
    );
    return [...(this.#byName.get(name) ?? []), ...byPattern].map(({ subject }) => subject);
  }

  link(requirement: Requirement): Link {
    const { id, range } = requirement;
    const byPattern = this.#byPattern.filter((exporter) => matchesWildcards(id, exporter.export.name));
    const all = [...(this.#byName.get(id) ?? []), ...byPattern];
    const unmatched = all.map((exporter) => unmatchedAttribute(requirement, exporter.export.attributes));
    const matching = all.filter((_, index) => unmatched[index] === undefined);
    if (matching.length === 0) return { requirement, status: 'missing', unmatched: unmatched[0] };
    const fitting = matching.filter((exporter) => !brokenBound(exporter.export.version, range));
    if (fitting.length === 0) return { requirement, status: 'version-mismatch' };
    return suppliedBy(
      requirement,
      fitting.map(({ unit }) => unit),
    );
  }
}

/** Undefined stands for a supplier that cannot fail. */
export function suppliedBy(requirement: Requirement, candidates: readonly (Unit | undefined)[]): Link {
  const suppliers = candidates.filter((unit) => unit !== undefined);
  if (suppliers.length < candidates.length) return { requirement, status: 'resolved' };
  return {
    requirement,
    suppliers,
    status: suppliers.some(({ status }) => status === 'loaded') ? 'resolved' : 'not-loaded',
  };
}
