// Where an installation keeps its lists of bundles and its jars, and what each place means to the IDE.

import { MAX_DEPTH } from '../base/limits.js';
import type { Files } from '../files/files.js';
import { isFinderFile, subdirectories } from '../files/listing.js';
import { existing } from '../project/layout.js';
import { childOf, nameOf, parentOf } from '../uri/keys.js';

/** The Java runtime and translations: many jars, and no bundle that an extension can require. */
const IRRELEVANT_FOLDER = /^(?:jdk|jre|locale|\..*)$/;

/** These three take a path from the installation's root. */
export const isInExtensionFolder = (path: string): boolean =>
  /(?:^|\/)(?:extensions|dropins)\/[^/]*$/.test(path);

/** Among many libraries, these have a few extensions too. From OSGi on, those in `lib` count only if they are listed. */
export function mayBeExtensionPlace(path: string, isOsgi: boolean): boolean {
  return (
    path.startsWith('dropins/') ||
    (!isOsgi && /^(?:ide|jdev|sqldeveloper|datamodeler)\/lib\/[^/]*$/.test(path))
  );
}

export const isModulePlace = (path: string): boolean => /(?:^|\/)netbeans\//.test(path);

/** JDeveloper also installs what the products beside it, such as SOA Suite, keep in `<product>/plugins/jdeveloper`. */
export function pluginFoldersOf(files: Files, root: string): string[] {
  const middleware = parentOf(root);
  const isJDeveloper = nameOf(root) === 'jdeveloper' || existing(files, root, ['jdev/bin']).length > 0;
  if (middleware === undefined || !isJDeveloper) return [];
  return subdirectories(files, middleware)
    .filter((product) => product !== root)
    .flatMap((product) => existing(files, product, [`plugins/${nameOf(root)}`]));
}

export function findJars(files: Files, root: string): { jars: string[]; unreadFolder: string | undefined } {
  const jars: string[] = [];
  const folders = [{ uri: root, depth: 0, isLinked: false }];
  for (const { uri, depth, isLinked } of folders) {
    for (const { name, kind, isLink = false } of files.list(uri)) {
      if (kind === 'file' && /\.jar$/i.test(name) && !isFinderFile(name)) jars.push(childOf(uri, name));
      if (kind !== 'directory' || IRRELEVANT_FOLDER.test(name) || depth >= MAX_DEPTH) continue;
      // One link on a path is followed, and no second: that ends any loop.
      if (isLink && isLinked) continue;
      folders.push({ uri: childOf(uri, name), depth: depth + 1, isLinked: isLinked || isLink });
    }
  }
  return { jars, unreadFolder: folders.find(({ uri }) => files.unlisted(uri))?.uri };
}
