// The little that we need to know of Java, Groovy, Xtend and Kotlin, read as text.
import { andThen, firstFound, ifFound, type Lookup } from '../base/lookup.js';
import type { Files } from '../files/files.js';
import { entryNamed, findPath } from '../files/listing.js';
import { isArchive, newJarURI } from '../uri/factory.js';
import { childOf } from '../uri/keys.js';
import { packageOf, simpleNameOf } from './names.js';
import { summaryOfSource, type SourceSummary } from './source-summary.js';

const SOURCE_SUFFIXES = ['.java', '.groovy', '.xtend', '.kt'];

export const isSource = (name: string): boolean => SOURCE_SUFFIXES.some((suffix) => name.endsWith(suffix));

export const sourcesIn = (files: Files, folder: string): string[] =>
  files
    .list(folder)
    .filter(({ kind, name }) => kind === 'file' && isSource(name) && !name.startsWith('.'))
    .map(({ name }) => childOf(folder, name));

/** Of `Outer$Inner`. Anonymous classes have no name to look for. */
export const namedLevelsOf = (binaryName: string): string[] =>
  binaryName.split('$').filter((name) => !/^\d|^Companion$/.test(name));

export const declares = ({ types }: SourceSummary, binaryName: string): boolean =>
  namedLevelsOf(binaryName).every((name) => types.has(name));

/** The source or class file of `Name` or `Outer$Inner` in the folder of its package. */
export function findClassIn(files: Files, folder: string, binaryName: string): Lookup<string> {
  const listing = files.list(folder);
  const [outer = '', ...nested] = binaryName.split('$');
  // A `$` may also be part of a top-level class's name.
  const exact =
    nested.length > 0
      ? SOURCE_SUFFIXES.find((suffix) => entryNamed(listing, binaryName + suffix))
      : undefined;
  if (exact) return childOf(folder, binaryName + exact);
  const sources = SOURCE_SUFFIXES.map((suffix) => outer + suffix);
  // Kotlin compiles the functions of Name.kt into NameKt.
  if (outer.endsWith('Kt')) sources.push(`${outer.slice(0, -2)}.kt`);
  for (const name of sources) {
    if (!entryNamed(listing, name)) continue;
    const uri = childOf(folder, name);
    const summary = nested.length === 0 ? undefined : ifFound(summaryOfSource(files, uri));
    if (!summary || summary.unread || declares(summary, nested.join('$'))) return uri;
  }
  return findPath(files, folder, `${binaryName}.class`, 'file');
}

/** `name` is that of a top-level class. */
export function findClassUnder(files: Files, roots: readonly string[], name: string): Lookup<string> {
  const folder = packageOf(name).replaceAll('.', '/');
  const simpleName = simpleNameOf(name);
  return firstFound(roots, (root) =>
    andThen(findPath(files, root, folder, 'directory'), (uri) => findClassIn(files, uri, simpleName)),
  );
}

/** A jar or a folder, as a place for packages to start from. */
export const asRoot = (uri: string): string => (isArchive(uri) ? newJarURI(uri) : uri);
