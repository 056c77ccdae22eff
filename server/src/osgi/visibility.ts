// Which classes a bundle can load from others, as Equinox finds them.
import { andThen, firstFound, Unknown, type Lookup } from '../files/lookup.js';
import { matchesWildcards } from '../syntax/wildcards.js';
import { packageOf, type Requirement, type Wiring } from './wiring.js';

export interface ClassHolder {
  readonly id: string;
  /** Unknown where its manifest could not be read, and then it could have any class. */
  readonly wiring: Wiring | Unknown;
  exports(packageName: string): boolean;
  /** The URI of a class on its own class path. */
  find(className: string): Lookup<string>;
}

export interface BundleGraph {
  providersOf(requirement: Requirement): readonly ClassHolder[];
  exportersOf(packageName: string): readonly ClassHolder[];
}

export interface Sighting {
  readonly holder: ClassHolder;
  readonly uri: string;
}

/** Where the resolver has a choice, as between two exporters, a class counts as visible through either. */
export function findThrough(
  graph: BundleGraph,
  wiring: Pick<Wiring, 'requires' | 'imports' | 'openImports'>,
  className: string,
): Lookup<Sighting> {
  const name = packageOf(className);
  const importsIt = ({ imports }: Pick<Wiring, 'imports'>) => imports.some(({ id }) => id === name);
  const reached = new Set(wiring.requires.flatMap((requirement) => graph.providersOf(requirement)));
  if (importsIt(wiring) || wiring.openImports.some((pattern) => matchesWildcards(name, pattern)))
    for (const exporter of graph.exportersOf(name)) reached.add(exporter);

  // The set grows as we go.
  return firstFound(reached, (holder) => {
    const { wiring: own } = holder;
    if (own instanceof Unknown) return andThen(holder.find(className), (uri) => ({ holder, uri }));
    const isExporter = holder.exports(name);
    // A bundle that exports a package passes on the rest of it from all that it requires.
    const passedOn = own.requires
      .filter(({ reexports }) => isExporter || reexports)
      .flatMap((requirement) => graph.providersOf(requirement));
    const substitutes = isExporter && importsIt(own) ? graph.exportersOf(name) : [];
    for (const next of [...passedOn, ...substitutes]) reached.add(next);
    return isExporter ? andThen(holder.find(className), (uri) => ({ holder, uri })) : undefined;
  });
}
