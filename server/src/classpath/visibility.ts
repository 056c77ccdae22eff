// Which classes a bundle can load from others, as Equinox finds them.
import { firstFound, firstOf, Unknown, type Lookup } from '../base/lookup.js';
import { matchesWildcards } from '../base/wildcards.js';
import { packageOf } from '../java/names.js';
import type { Requirement, Wiring } from '../osgi/wiring.js';
import type { ClassPath } from './class-path.js';

/** An extension or a plain bundle, with what it takes to follow a class through it. */
export interface ClassHolder {
  readonly id: string;
  /** Whether it belongs to the platform. */
  readonly isInstalled?: boolean;
  /** Unknown where its manifest could not be read, and then it could have any class. */
  readonly wiring: Wiring | Unknown;
  exports(packageName: string): boolean;
  /** Its own, without those of the bundles that it requires. */
  readonly classes: () => Pick<ClassPath, 'find'>;
}

export interface BundleGraph {
  providersOf(requirement: Requirement): readonly ClassHolder[];
  exportersOf(packageName: string): readonly ClassHolder[];
}

export interface ExportedClass {
  readonly holder: ClassHolder;
  readonly uri: string;
}

/** Where the resolver has a choice, as between two exporters, a class counts as visible through either. */
export function findThrough(
  graph: BundleGraph,
  wiring: Pick<Wiring, 'requires' | 'imports' | 'openImports'>,
  className: string,
): Lookup<string> {
  const name = packageOf(className);
  const required = () =>
    findAmong(
      graph,
      wiring.requires.flatMap((requirement) => graph.providersOf(requirement)),
      className,
    );
  const isImported =
    imports(wiring, name) || wiring.openImports.some((pattern) => matchesWildcards(name, pattern));
  // Second, since it takes every jar of an installation to know all exporters.
  const imported = () => (isImported ? findAmong(graph, graph.exportersOf(name), className) : undefined);
  return firstOf(required, imported);
}

const imports = (wiring: Pick<Wiring, 'imports'>, packageName: string): boolean =>
  wiring.imports.some(({ id }) => id === packageName);

function findAmong(graph: BundleGraph, holders: readonly ClassHolder[], className: string): Lookup<string> {
  const name = packageOf(className);
  const reached = new Set(holders);

  // The set grows as we go.
  return firstFound(reached, (holder) => {
    const { wiring: own } = holder;
    if (own instanceof Unknown) return holder.classes().find(className);
    const isExporter = holder.exports(name);
    const uri = isExporter ? holder.classes().find(className) : undefined;
    if (typeof uri === 'string') return uri;
    // A bundle that exports a package passes on the rest of it from all that it requires.
    for (const requirement of own.requires) {
      if (isExporter || requirement.reexports)
        graph.providersOf(requirement).forEach((next) => reached.add(next));
    }
    if (isExporter && imports(own, name))
      graph.exportersOf(name).forEach((substitute) => reached.add(substitute));
    return uri;
  });
}
