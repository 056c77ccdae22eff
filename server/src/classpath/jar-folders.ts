// The jars and folders on a class path, by the packages that they have.
import { appendTo } from '../base/collections.js';
import { readable } from '../base/limits.js';
import type { Files } from '../files/files.js';
import { ArchiveFolders } from '../files/listing.js';
import { splitJarURI } from '../uri/keys.js';

export class LibraryRoots {
  /** Both hold places in `roots`, whose order decides between two that have one class. */
  readonly #byPackage = new Map<string, number[]>();
  readonly #unindexed: number[] = [];

  constructor(
    files: Files,
    private readonly roots: readonly string[],
  ) {
    for (const [place, root] of roots.entries()) {
      const inJar = splitJarURI(root);
      const folders = inJar?.entry === '' ? files.ask(foldersInJar, inJar.archive) : undefined;
      if (!folders) this.#unindexed.push(place);
      for (const folder of folders ?? []) appendTo(this.#byPackage, folder, place);
    }
  }

  /** A folder may have any package, and so may a jar that cannot be read. */
  thatMayHave(packagePath: string): string[] {
    const places = [...this.#unindexed, ...(this.#byPackage.get(packagePath) ?? [])];
    return places.sort((a, b) => a - b).flatMap((place) => this.roots[place] ?? []);
  }
}

/** A query. Undefined for a jar that cannot be read. */
export function foldersInJar(files: Files, jar: string): string[] | undefined {
  const entries = readable(files.archive(jar, (archive) => archive.entryNames()));
  return entries && [...new ArchiveFolders(entries).paths];
}
