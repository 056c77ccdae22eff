// What cannot be called absent on one platform, and why.
import { Unknown } from '../base/lookup.js';
import { NO_PLATFORM } from '../classpath/class-index.js';
import type { Platform } from '../platform/platform.js';

export interface Unknowns {
  /** Any id may be provided by something that was not read. */
  readonly ids: Unknown | undefined;
  /** Hooks, rules and other names that manifests declare. */
  readonly names: Unknown | undefined;
  readonly packages: Unknown | undefined;
}

/** An input of the workspace that could not be read. */
export interface UnreadInput {
  /** The id that it most likely has. Undefined where it may have any. */
  readonly id: string | undefined;
  readonly why: Unknown;
}

export function unknownsOn(platform: Platform | undefined, unread: readonly UnreadInput[]): Unknowns {
  const ids = platform?.contents.unknown.ids ?? unread.find(({ id }) => id === undefined)?.why;
  if (!platform) return { ids, names: NO_PLATFORM, packages: NO_PLATFORM };
  const { facts, unknown } = platform.contents;
  const names = ids ?? unread[0]?.why ?? unknown.names;
  const withoutOsgi = facts.osgi ? undefined : new Unknown(`${facts.name} does not use OSGi`);
  return { ids, names, packages: unknown.exports ?? names ?? withoutOsgi };
}
