// Which files belong to the workspace. No request may read any other.
import type { Model } from '../model/model.js';
import { containerOf, isWithin } from '../uri/keys.js';
import type { Configuration } from './configuration.js';

/** Whether a file is open, or belongs to a root, a platform or an input. */
export function belongsToWorkspace(
  { model, configuration }: { readonly model: Model; readonly configuration: Configuration },
  uri: string,
): boolean {
  const file = containerOf(uri);
  if (model.files.isOpen(file) || configuration.rootOf(file)) return true;
  return model.targets.some(
    ({ platform, resolution }) =>
      resolution.entryAt(uri) ??
      [platform?.uri ?? [], platform?.contents.folders ?? []].flat().some((place) => isWithin(file, place)),
  );
}
