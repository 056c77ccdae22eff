// What cannot be called absent on one platform, and why.
import { Unknown } from '../base/lookup.js';
import { olderSnapshot, type Platform } from '../platform/platform.js';

export const NO_PLATFORM = new Unknown('no platform is set');

export interface Unknowns {
  /** Any id may be provided by something that was not read. */
  readonly ids: Unknown | undefined;
  /** Hooks, rules and other names that manifests declare. */
  readonly names: Unknown | undefined;
  readonly packages: Unknown | undefined;
}

/** A source of the workspace that could not be read. */
export interface UnreadInput {
  /** The id that it most likely has. Undefined where it may have any. */
  readonly id: string | undefined;
  readonly why: Unknown;
}

export function unknownsOn(platform: Platform | undefined, unread: readonly UnreadInput[]): Unknowns {
  const ids = platform?.contents.unlisted ?? unread.find(({ id }) => id === undefined)?.why;
  if (!platform) return { ids, names: NO_PLATFORM, packages: NO_PLATFORM };
  const { name, isOsgi, lacksDetails } = platform.contents;
  const names = ids ?? unread[0]?.why ?? whyIncomplete(platform);
  const packages = lacksDetails ?? names ?? (isOsgi ? undefined : new Unknown(`${name} does not use OSGi`));
  return { ids, names, packages };
}

function whyIncomplete({
  contents: { name, isComplete, formatVersion = Infinity },
}: Platform): Unknown | undefined {
  if (isComplete) return undefined;
  // Older snapshots count the jars that Oracle never ships as unreadable.
  return formatVersion < 3 ? olderSnapshot(name) : new Unknown(`some jars of ${name} cannot be read`);
}
