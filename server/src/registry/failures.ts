// Which extensions and bundles are left out, and for which root cause.
import { appendTo, compareText } from '../base/collections.js';
import { blocks, competes, type Link, type Unit } from './entry.js';

/** Breadth first from those that fail by themselves, so that each gets its nearest root cause. */
export function propagateFailures(units: readonly Unit[]): void {
  const failed: Unit[] = [];
  const fail = (unit: Unit, link: Link, root: Unit): void => {
    unit.status = 'unsatisfied';
    unit.blocker = { link, root };
    failed.push(unit);
  };

  for (const unit of units) {
    const [blocking] = needsOf(unit)
      .filter(blocks)
      .sort((a, b) => compareText(a.requirement.id, b.requirement.id));
    if (blocking && competes(unit)) fail(unit, blocking, unit);
  }

  if (failed.length === 0) return;

  const needs = new Map<Unit, [Unit, Link][]>();
  for (const unit of units.filter(({ isLibrary }) => !isLibrary)) {
    for (const link of needsOf(unit))
      for (const supplier of link.suppliers ?? []) appendTo(needs, supplier, [unit, link]);
  }
  for (const supplier of failed) {
    for (const [dependant, link] of needs.get(supplier) ?? []) {
      if (link.status !== 'resolved' || link.suppliers?.some(({ status }) => status === 'loaded')) continue;
      link.status = 'not-loaded';
      if (dependant.status === 'loaded' && !link.requirement.optional)
        fail(dependant, link, supplier.blocker?.root ?? supplier);
    }
  }
}

/** A project may still be deployed by hand where Check for Updates would refuse its release. */
const needsOf = ({ links, imports, gates, extension }: Unit): Link[] =>
  links.concat(imports, extension.isPacked ? gates : []);
