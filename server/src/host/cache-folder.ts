import { homedir } from 'node:os';
import { join } from 'node:path';

/** The user may delete it at any time. */
export function cacheFolder(): string {
  return join(
    process.env.XDG_CACHE_HOME || process.env.LOCALAPPDATA || join(homedir(), '.cache'),
    'jsr198-ls',
  );
}
