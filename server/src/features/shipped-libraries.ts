// Where a download keeps the libraries that bundles name by `external:`. The launcher sets some of those paths as it
// starts, and may prefer an Oracle Client. So no check relies on this, but the shipped copy will do to compile against.
import { ifFound } from '../base/lookup.js';
import type { Files } from '../files/files.js';
import { findPath } from '../files/listing.js';
import type { Platform } from '../platform/platform.js';
import { childOf, splitPath } from '../uri/keys.js';

/** Undefined for a library that should be there, but is not. */
export type FindLibrary = (path: string) => readonly string[] | undefined;

const SHIPPED = new Map([
  ['$jdbc.library$', { folder: 'jdbc/lib', name: /^ojdbc\d+\.jar$/ }],
  ['$xdb.library$', { folder: 'rdbms/jlib', name: /^xdb\d*\.jar$/ }],
  ['$xmlparser.library$', { folder: 'modules/oracle.xdk', name: /^xmlparserv2\.jar$/ }],
]);
/** Bundles name all of a client's jars in it, of which a download has only some. */
const GLOBALIZATION = { variable: '$orai18n.library.dir$/', folder: 'jlib' };

export function libraryFinderFor(files: Files, { uri: root, contents }: Platform): FindLibrary {
  const jarsIn = (path: string, isWanted: (name: string) => boolean): string[] => {
    const folder = ifFound(findPath(files, root, path, 'directory'));
    if (folder === undefined) return [];
    return files.list(folder).flatMap(({ name }) => (isWanted(name) ? [childOf(folder, name)] : []));
  };
  return (path) => {
    const known = contents.classes.findExternal(path);
    if (known !== undefined) return [known];
    if (path.startsWith(GLOBALIZATION.variable))
      return jarsIn(GLOBALIZATION.folder, (name) => name === splitPath(path)[1]);
    const place = SHIPPED.get(path);
    const jars = place ? jarsIn(place.folder, (name) => place.name.test(name)) : [];
    return jars.length > 0 ? jars : undefined;
  };
}
