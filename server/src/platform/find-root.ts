// From the folder that a user picks to the root of the installation.
import { readable } from '../base/limits.js';
import { ifFound } from '../base/lookup.js';
import type { Files } from '../files/files.js';
import { findPath, subdirectories } from '../files/listing.js';
import { isBundleList } from '../manifest/bundle-list.js';
import { existing } from '../project/layout.js';
import { parseProperties } from '../syntax/properties.js';
import { childOf, nameOf, parentOf, pathFrom } from '../uri/keys.js';
import { PlatformError } from './platform.js';

/** By the product's folder, in the order in which to believe them: one product ships parts of the next. */
const PRODUCTS = new Map([
  ['sqldeveloper', 'SQL Developer'],
  ['datamodeler', 'Data Modeler'],
  ['jdev', 'JDeveloper'],
]);
export const PRODUCT_FOLDERS = [...PRODUCTS.keys()];
const MARKERS = ['dropins', ...['ide', ...PRODUCT_FOLDERS].map((folder) => `${folder}/extensions`)];
/** As deep as `X.app/Contents/Resources/<product>` lies under the folder that holds the app. */
const SEARCH_DEPTH = 4;
const MAX_FOLDERS_SEARCHED = 2000;

export const NO_INSTALLATION =
  'it is not an installation of SQL Developer, JDeveloper or Data Modeler. Choose the folder that contains ide/extensions or configuration/bundles.info';

export function bundleListsOf(files: Files, root: string): string[] {
  return existing(files, root, ['configuration']).flatMap((folder) =>
    files
      .list(folder)
      .map(({ name }) => childOf(folder, name))
      .filter(isBundleList),
  );
}

/** @throws PlatformError */
export function findInstallationRoot(files: Files, picked: string): string {
  const isRoot = (uri: string) =>
    existing(files, uri, MARKERS).length > 0 || bundleListsOf(files, uri).length > 0;
  const parent = parentOf(picked);
  if (isRoot(picked)) return picked;
  // The folder with the launcher, which has the same name as the root around it.
  if (
    parent !== undefined &&
    PRODUCTS.has(nameOf(picked)) &&
    existing(files, picked, ['bin', 'extensions']).length > 0 &&
    isRoot(parent)
  ) {
    return parent;
  }
  let level = [picked];
  for (let depth = 0; depth < SEARCH_DEPTH; depth++) {
    level = level.flatMap((uri) => subdirectories(files, uri)).slice(0, MAX_FOLDERS_SEARCHED);
    const [root, ...others] = level.filter(isRoot);
    if (root === undefined) continue;
    if (others.length === 0) return root;
    const names = [root, ...others].map((uri) => pathFrom(picked, uri)).join(', ');
    throw new PlatformError(`it contains several installations (${names}). Choose one of them`);
  }
  throw new PlatformError(NO_INSTALLATION);
}

export function productNameOf(files: Files, root: string): string | undefined {
  for (const [folder, product] of PRODUCTS) {
    const uri = ifFound(findPath(files, root, `${folder}/bin/version.properties`, 'file'));
    const properties = uri === undefined ? undefined : readable(files.parsed(uri, parseProperties));
    const value = (key: string) => properties?.get(key)?.value.text.trim();
    const version = value('VER_FULL') ?? value('VER');
    if (version) return `${value('PRODUCT') || product} ${version}`;
  }
  return undefined;
}
