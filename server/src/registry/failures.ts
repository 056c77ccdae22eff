// Which extensions and bundles are left out, and for which root cause.
import { appendTo, compareText } from '../base/collections.js';
import { blocks, isCandidate, type Link, type Loadable } from './entry.js';

/** Breadth first from those that fail by themselves, so that each gets its nearest root cause. */
export function propagateFailures(loadables: readonly Loadable[]): void {
  const failed: Loadable[] = [];
  const fail = (loadable: Loadable, link: Link, root: Loadable): void => {
    loadable.status = 'unsatisfied';
    loadable.blocker = { link, root };
    failed.push(loadable);
  };

  for (const loadable of loadables) {
    const [blocking] = needsOf(loadable)
      .filter(blocks)
      .sort((a, b) => compareText(a.requirement.id, b.requirement.id));
    if (blocking && isCandidate(loadable)) fail(loadable, blocking, loadable);
  }

  if (failed.length === 0) return;

  const needs = new Map<Loadable, [Loadable, Link][]>();
  for (const loadable of loadables.filter(({ isLibrary }) => !isLibrary)) {
    for (const link of needsOf(loadable))
      for (const supplier of link.suppliers ?? []) appendTo(needs, supplier, [loadable, link]);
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
const needsOf = ({ links, imports, installRequirements, extension }: Loadable): Link[] =>
  links.concat(imports, extension.isPacked ? installRequirements : []);
