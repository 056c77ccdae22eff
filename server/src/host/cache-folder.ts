import { isAbsolute, join } from 'node:path';
import { homeFolder } from './home.js';

/** The user may delete it at any time. Undefined if there is no place for it. */
export function cacheFolder(): string | undefined {
  const home = homeFolder();
  const choices = [process.env.XDG_CACHE_HOME, process.env.LOCALAPPDATA, home && join(home, '.cache')];
  // A relative path would lead into the project, and the XDG specification says to ignore one.
  const parent = choices.find((path) => path !== undefined && isAbsolute(path));
  return parent && join(parent, 'jsr198-ls');
}
