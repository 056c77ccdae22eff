// The little that we need to know of Java, Groovy, Xtend and Kotlin, read as text.
import type { Files } from '../files/files.js';
import { entryNamed, findPath } from '../files/listing.js';
import { andThen, firstFound, type Lookup } from '../files/lookup.js';
import { packageOf } from '../osgi/wiring.js';
import { readable } from '../syntax/limits.js';
import { textAt, type Location, type TextFile } from '../syntax/text-file.js';
import { isArchive, newJarURI } from '../uri/factory.js';
import { childOf } from '../uri/keys.js';

const SOURCE_SUFFIXES = ['.java', '.groovy', '.xtend', '.kt'];
const COMMENT_STRING_OR_TYPE =
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|'\\?.'|"(?:[^"\\\n]|\\.){0,4096}"|\b(?:class|interface|enum|record|object|trait|annotation)\s+(?:class\s+)?([\p{L}_$][\p{L}\p{N}_$]*)/gu;

export const isSource = (name: string): boolean => SOURCE_SUFFIXES.some((suffix) => name.endsWith(suffix));

/** The names in the declarations of types, nested or not. */
export function* typeNamesIn(file: TextFile): Generator<Location> {
  for (const { 0: declaration, 1: name, index } of file.text.matchAll(COMMENT_STRING_OR_TYPE)) {
    const end = index + declaration.length;
    if (name) yield file.at({ start: end - name.length, end });
  }
}

export function findDeclaration(file: TextFile, simpleName: string): Location | undefined {
  if (!file.text.includes(simpleName)) return undefined;
  for (const name of typeNamesIn(file)) if (textAt(name) === simpleName) return name;
  return undefined;
}

/** Whether `file` declares each level of `Outer$Inner`. Anonymous classes have no name to look for. */
function declaresAll(file: TextFile, names: readonly string[]): boolean {
  return names.every((name) => /^\d|^Companion$/.test(name) || findDeclaration(file, name));
}

/** The source or class file of `Name` or `Outer$Inner` in the folder of its package. */
export function findClassIn(files: Files, folder: string, binaryName: string): Lookup<string> {
  const listing = files.list(folder);
  const [outer = '', ...nested] = binaryName.split('$');
  const sources = SOURCE_SUFFIXES.map((suffix) => outer + suffix);
  // Kotlin compiles the functions of Name.kt into NameKt.
  if (outer.endsWith('Kt')) sources.push(`${outer.slice(0, -2)}.kt`);
  for (const name of sources) {
    if (!entryNamed(listing, name)) continue;
    const uri = childOf(folder, name);
    const file = nested.length === 0 ? undefined : readable(files.text(uri));
    if (!file || declaresAll(file, nested)) return uri;
  }
  return findPath(files, folder, `${binaryName}.class`, 'file');
}

/** `name` is that of a top-level class. */
export function findClassUnder(files: Files, roots: readonly string[], name: string): Lookup<string> {
  const folder = packageOf(name).replaceAll('.', '/');
  const simpleName = name.slice(name.lastIndexOf('.') + 1);
  return firstFound(roots, (root) =>
    andThen(findPath(files, root, folder, 'directory'), (uri) => findClassIn(files, uri, simpleName)),
  );
}

/** A jar or a folder, as a place for packages to start from. */
export const asRoot = (uri: string): string => (isArchive(uri) ? newJarURI(uri) : uri);
