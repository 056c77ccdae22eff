// One sentence on what will load, for the command line and the editor.
import type { Model } from '../model/model.js';
import { blocks } from '../registry/entry.js';

export function describeLoading({ primary }: Model): string {
  const own = primary.resolution.entries.filter(
    ({ extension, isLibrary }) => extension.origin === 'workspace' && !isLibrary,
  );
  const refused = own.filter(({ gates }) => gates.some(blocks));
  const loaded = own.filter(({ status, gates }) => status === 'loaded' && !gates.some(blocks));
  const on = primary.name === undefined ? '' : ` on ${primary.name}`;
  const why = refused.length > 0 ? `: Check for Updates will refuse ${refused.length}` : '';
  return `${loaded.length} of ${own.length} extension${own.length === 1 ? '' : 's'} will load${on}${why}.`;
}
