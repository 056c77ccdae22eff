// The places in a built bundle from which Equinox loads its code, in order.
import { readable } from '../base/limits.js';
import { ifFound } from '../base/lookup.js';
import type { Files } from '../files/files.js';
import type { CodeRoot } from '../java/jar-code.js';
import { readHeadersOfJar } from '../manifest/read-jar.js';
import { isArchive, newJarURI } from '../uri/factory.js';
import { EXTERNAL } from './class-path.js';

/** Multi-release jars came with this Java. */
const FIRST_VERSION = 9;

/** `javaVersion` is undefined for a framework that does not know multi-release jars. */
export function codeRootsOf(
  files: Files,
  jar: string,
  classPath: readonly string[],
  javaVersion: number | undefined,
): CodeRoot[] {
  return classPath
    .filter((entry) => !entry.startsWith(EXTERNAL))
    .map((entry) => entry.replace(/^(?:\.?\/)+|^\.$|\/$/g, ''))
    .map((path) =>
      isArchive(path) ? { jar: newJarURI(jar, path), folder: '' } : { jar, folder: path && `${path}/` },
    )
    .flatMap((root) => [...versionedRootsOf(files, root, javaVersion ?? 0), root]);
}

/** The latest first. */
function versionedRootsOf(files: Files, { jar, folder }: CodeRoot, javaVersion: number): CodeRoot[] {
  const versions = files
    .list(newJarURI(jar, `${folder}META-INF/versions`))
    .map(({ name }) => Number(name))
    .filter((version) => version >= FIRST_VERSION && version <= javaVersion);
  if (versions.length === 0) return [];
  const headers = readable(files.archive(jar, (archive) => readHeadersOfJar(jar, archive)));
  if (ifFound(headers?.get('Multi-Release'))?.value.text.trim().toLowerCase() !== 'true') return [];
  return versions
    .sort((a, b) => b - a)
    .map((version) => ({ jar, folder: `${folder}META-INF/versions/${version}/` }));
}
