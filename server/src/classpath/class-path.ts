// A class path: jars and folders that are searched in order. That of a built bundle has its jar, the jars inside
// that, and those that it keeps outside.
import { appendTo } from '../base/collections.js';
import { lazy } from '../base/lazy.js';
import { firstFound, ifFound, Unknown, type Lookup } from '../base/lookup.js';
import { matchesPathPattern } from '../base/wildcards.js';
import type { Archive } from '../files/file-system.js';
import type { Files, Listing } from '../files/files.js';
import { entryNamed, findPath } from '../files/listing.js';
import { asRoot } from '../java/source-files.js';
import { resolveBeside } from '../manifest/hook-declarations.js';
import { readHeadersOfJar } from '../manifest/read-jar.js';
import type { Wiring } from '../osgi/wiring.js';
import { isArchive, newJarURI } from '../uri/factory.js';
import { childOf, nameOf, parentOf, resolvePath, splitPath } from '../uri/keys.js';
import { unescapePath } from '../uri/parts.js';
import { foldersOfRoot } from './jar-folders.js';

/** Starts an entry of `Bundle-ClassPath` that is not in the bundle's jar. */
export const EXTERNAL = 'external:';
/** Both stand for the root of the installation. Others are set while the IDE starts. */
const HOME = /^\$oracle\.(?:fcp|jrf)\.home\$\//;
/** Through links, `Class-Path` headers can lead on without end. */
const MAX_JARS = 1000;
const TOO_MANY_JARS = new Unknown('a class path has more than the limit of 1,000 jars');
/** A resource bundle in one language, which no code names. */
const TRANSLATION = /_[a-z]{2}(?:_[A-Z]{2})?\.class$/;

export interface ClassPath {
  /** The URI of a top-level class. */
  find(name: string): Lookup<string>;
  /** The simple names of the top-level classes, by package, without translations. */
  packages(): ReadonlyMap<string, readonly string[]>;
  /** Whether `packages` has it. This opens only the jars that have its folder. */
  hasPackage(name: string): boolean;
  /** Set if it has a library that could not be read. */
  readonly unread: Unknown | undefined;
}

/** `missing` tells of a library that is not among the roots. */
export function classPathOf(files: Files, roots: readonly string[], missing?: Unknown): ClassPath {
  const indexed = roots.map((root) => ({ root, folders: foldersOfRoot(files, root) }));
  const unread =
    roots.length > MAX_JARS
      ? TOO_MANY_JARS
      : (missing ??
        indexed.map(({ root, folders }) => (folders ? undefined : files.unlisted(root))).find(Boolean));
  const rootsWith = (folder: string) =>
    indexed.filter(({ folders }) => folders?.has(folder) ?? true).map(({ root }) => root);
  return {
    unread,
    packages: lazy(() => packagesUnder(files, roots)),
    hasPackage(name) {
      const folder = name.replaceAll('.', '/');
      return rootsWith(folder).some((root) => {
        const uri = ifFound(findPath(files, root, folder, 'directory'));
        return uri !== undefined && topLevelClassesIn(files.list(uri)).length > 0;
      });
    },
    find(name) {
      const path = `${name.replaceAll('.', '/')}.class`;
      const found = firstFound(rootsWith(splitPath(path)[0]), (root) => findPath(files, root, path, 'file'));
      return ifFound(found) ?? unread;
    },
  };
}

/** It may have any class. */
export const unknownClassPath = (unread: Unknown): ClassPath => ({
  unread,
  packages: () => new Map(),
  hasPackage: () => false,
  find: () => unread,
});

function packagesUnder(files: Files, roots: readonly string[]): Map<string, string[]> {
  const packages = new Map<string, string[]>();
  const folders = roots.map((uri) => ({ uri, name: '' }));
  for (const folder of folders) {
    const listing = files.list(folder.uri);
    for (const { name, kind } of listing) {
      if (kind === 'directory' && !/[.-]/.test(name))
        folders.push({ uri: childOf(folder.uri, name), name: folder.name ? `${folder.name}.${name}` : name });
    }
    for (const simpleName of topLevelClassesIn(listing)) appendTo(packages, folder.name, simpleName);
  }
  return packages;
}

function topLevelClassesIn(listing: Listing): string[] {
  // A `$` may be part of a name. It marks a nested class only if the outer one is there.
  const isNested = (name: string) =>
    name.includes('$', 1) &&
    entryNamed(listing, `${name.slice(0, name.indexOf('$', 1))}.class`) !== undefined;
  return listing
    .filter(
      ({ name, kind }) =>
        kind === 'file' && /^[^\s-]+\.class$/.test(name) && !isNested(name) && !TRANSLATION.test(name),
    )
    .map(({ name }) => name.slice(0, -'.class'.length));
}

/** Finds the jar of an `external:` entry. Undefined if it is nowhere to be seen. */
export type FindExternal = (path: string) => string | undefined;

export const inInstallation =
  (files: Files, root: string): FindExternal =>
  (path) => {
    const uri = HOME.test(path) ? resolvePath(root, `./${path.replace(HOME, '')}`) : undefined;
    return uri !== undefined && entryNamed(files.list(parentOf(uri) ?? root), nameOf(uri)) ? uri : undefined;
  };

export function classPathOfJar(
  files: Files,
  jar: string,
  { classPath, classPathIncludes }: Pick<Wiring, 'classPath' | 'classPathIncludes'>,
  findExternal: FindExternal,
): ClassPath {
  const roots: string[] = [];
  let missing: Unknown | undefined;
  for (const entry of classPath) {
    if (!entry.startsWith(EXTERNAL)) {
      roots.push(entry === '.' ? newJarURI(jar) : asRoot(resolvePath(newJarURI(jar), `./${entry}`)));
      continue;
    }
    const path = entry.slice(EXTERNAL.length);
    const library = findExternal(path);
    const isIncluded = (other: string) =>
      classPathIncludes?.get(entry)?.some((pattern) => matchesPathPattern(other, pattern)) ?? false;
    if (library === undefined) missing ??= unknownLibrary(path);
    else roots.push(...withClassPaths(files, [library], isIncluded).map(asRoot));
  }
  return classPathOf(files, roots, missing);
}

function unknownLibrary(path: string): Unknown {
  const variable = HOME.test(path) ? undefined : /\$[^$/]+\$/.exec(path)?.[0];
  return new Unknown(
    variable
      ? `only the running IDE knows where ${variable} is`
      : `the library ${splitPath(path)[1]} was not found`,
  );
}

/** With the jars that their `Class-Path` headers lead to. Many are empty but for that. */
export function withClassPaths(
  files: Files,
  jars: readonly string[],
  isIncluded: (path: string) => boolean = () => true,
): string[] {
  const all = new Set(jars);
  for (const jar of all) {
    for (const path of isArchive(jar) ? files.ask(classPathHeaderOf, jar) : [])
      if (all.size <= MAX_JARS && isIncluded(path)) all.add(resolveBeside(jar, path));
  }
  return [...all];
}

function classPathHeaderOf(files: Files, jar: string): string[] {
  const read = (archive: Archive) =>
    ifFound(readHeadersOfJar(jar, archive).get('Class-Path'))?.value.text ?? '';
  return (files.cachedOfArchive(jar, 'Class-Path', read)?.match(/\S+/g) ?? []).map(unescapePath);
}
