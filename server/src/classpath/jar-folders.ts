// The folders in jars, so that a search for a package opens only the jars that have it.
import { appendTo } from '../base/collections.js';
import type { Files } from '../files/files.js';
import { ArchiveFolders } from '../files/listing.js';
import { splitJarURI } from '../uri/keys.js';

/** The folders of a jar are kept as one string, since an installation has tens of thousands and few are asked for. */
const SEPARATOR = '\0';

interface JarFolders {
  has(folder: string): boolean;
  all(): string[];
}

/** Gives the roots that may have a package, in their order. A folder may have any, and so may an unreadable jar. */
export function indexByPackage(files: Files, roots: readonly string[]): (packagePath: string) => string[] {
  const byPackage = new Map<string, number[]>();
  const unindexed: number[] = [];
  for (const [place, root] of roots.entries()) {
    const folders = foldersOfRoot(files, root);
    if (!folders) unindexed.push(place);
    for (const folder of folders?.all() ?? []) appendTo(byPackage, folder, place);
  }
  return (packagePath) =>
    [...unindexed, ...(byPackage.get(packagePath) ?? [])]
      .sort((a, b) => a - b)
      .flatMap((place) => roots[place] ?? []);
}

/** Undefined unless `root` is a whole jar, and can be read. */
export function foldersOfRoot(files: Files, root: string): JarFolders | undefined {
  const inJar = splitJarURI(root);
  return inJar?.entry === '' ? files.ask(foldersInJar, inJar.archive) : undefined;
}

/** A query. Undefined for a jar that cannot be read. */
export function foldersInJar(files: Files, jar: string): JarFolders | undefined {
  const joined = files.cachedOfArchive(jar, 'folders', (archive) =>
    [...new ArchiveFolders(archive.entryNames()).paths].join(SEPARATOR),
  );
  if (joined === undefined) return undefined;
  const framed = SEPARATOR + joined + SEPARATOR;
  return {
    has: (folder) => framed.includes(SEPARATOR + folder + SEPARATOR),
    all: () => joined.split(SEPARATOR),
  };
}
