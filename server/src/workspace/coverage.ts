// Which files are the workspace's business. No request may read any other.
import { containerOf, isWithin } from '../uri/keys.js';
import type { Workspace } from './workspace.js';

/** Whether a file is open, or belongs to a root, a platform or a source. */
export function isCovered(
  { model, configuration }: Pick<Workspace, 'model' | 'configuration'>,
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
