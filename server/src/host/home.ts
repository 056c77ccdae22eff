import { homedir } from 'node:os';
import { isAbsolute } from 'node:path';
import { readable } from '../base/limits.js';
import { attempt } from '../files/read.js';
import { uriOf } from './disk.js';

/** The user of a container often has none. A relative one would lie in the project. */
export function homeFolder(): string | undefined {
  const home = readable(attempt(homedir));
  return home !== undefined && isAbsolute(home) ? home : undefined;
}

export function homeUri(): string | undefined {
  const home = homeFolder();
  return home && uriOf(home);
}
