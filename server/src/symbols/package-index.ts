// Where in the whole workspace a Java package may be.
import type { Files } from '../files/files.js';
import { findPath } from '../files/listing.js';
import { ifFound, type Unknown } from '../files/lookup.js';
import type { ParsedExtension } from '../manifest/extension.js';
import { appendTo } from '../syntax/collections.js';
import { newJarURI } from '../uri/factory.js';
import { ancestorsOf, archiveOf, childOf, containerOf, isWithin } from '../uri/keys.js';

export interface PackageFolder {
  readonly uri: string;
  /** The extensions whose project or jar it is in. None for a library or a module without a manifest. */
  readonly owners: readonly Owner[];
}

export type Owner = Pick<ParsedExtension, 'id' | 'uri'>;

export class PackageIndex {
  readonly #projects = new Map<string, Owner[]>();
  readonly #packages = new Map<string, PackageFolder[]>();
  #foldersByName: Map<string, string[]> | undefined;

  constructor(
    private readonly files: Files,
    private readonly directories: readonly string[],
    private readonly jars: readonly string[],
    extensions: Iterable<ParsedExtension>,
    private readonly unreadFolders: ReadonlyMap<string, Unknown>,
  ) {
    for (const { id, uri, project } of extensions)
      appendTo(this.#projects, project?.root ?? archiveOf(uri), { id, uri });
  }

  /** The extensions of the nearest project around `uri`, and its root. */
  projectAround(uri: string): { root: string; owners: readonly Owner[] } | undefined {
    for (const root of [uri, ...ancestorsOf(uri)]) {
      const owners = this.#projects.get(root);
      if (owners) return { root, owners };
    }
    return undefined;
  }

  /** In a project's folder, or in a release. */
  jarsWithin(place: string): string[] {
    return this.jars.filter((jar) => isWithin(containerOf(jar), place));
  }

  /** A folder of the project that cannot be listed may be a source root. */
  unreadFolderIn(root: string): Unknown | undefined {
    return [...this.unreadFolders].find(([uri]) => isWithin(uri, root))?.[1];
  }

  /** Any folder whose path ends in `path` counts, since builds can put source roots anywhere. */
  foldersOf(path: string): readonly PackageFolder[] {
    const folders = this.#packages.get(path) ?? (path === '' ? [] : this.#search(path));
    this.#packages.set(path, folders);
    return folders;
  }

  #search(path: string): PackageFolder[] {
    if (!this.#foldersByName) {
      this.#foldersByName = new Map();
      for (const uri of this.directories) appendTo(this.#foldersByName, lastSegment(uri), uri);
    }
    const ending = childOf('', path);
    const onDisk = (this.#foldersByName.get(lastSegment(ending)) ?? [])
      .filter((uri) => uri.endsWith(ending))
      .map((uri) => ({ uri, owners: this.projectAround(uri)?.owners ?? [] }));
    const inJars = this.jars.flatMap((jar) => {
      // A jar that cannot be read matters only to the extensions that have it on their class path.
      const uri = ifFound(findPath(this.files, newJarURI(jar), path, 'directory'));
      return uri === undefined ? [] : [{ uri, owners: this.#projects.get(jar) ?? [] }];
    });
    return [...onDisk, ...inJars];
  }
}

const lastSegment = (uri: string): string => uri.slice(uri.lastIndexOf('/') + 1);
