// One sentence on what will load, for the command line and the editor.
import type { Model } from '../model/model.js';
import { blocks, type Entry } from '../registry/entry.js';

export const ownEntries = ({ primary }: Model): Entry[] =>
  primary.resolution.entries.filter(
    ({ extension, isLibrary }) => extension.origin === 'workspace' && !isLibrary,
  );

export function describeLoading(model: Model): string {
  const { primary } = model;
  const own = ownEntries(model);
  if (own.length === 0) {
    const hasCentre = [...model.updateBundles.values()].some(({ isCentre }) => isCentre);
    return `Found no extension to check${hasCentre ? ', only an update centre' : ''}.`;
  }
  const refused = own.filter(({ installRequirements }) => installRequirements.some(blocks));
  const loaded = own.filter(
    ({ status, installRequirements }) => status === 'loaded' && !installRequirements.some(blocks),
  );
  const on = primary.name === undefined ? '' : ` on ${primary.name}`;
  const why = refused.length > 0 ? `: Check for Updates will reject ${refused.length}` : '';
  return `${loaded.length} of ${own.length} extension${own.length === 1 ? '' : 's'} will load${on}${why}.`;
}
