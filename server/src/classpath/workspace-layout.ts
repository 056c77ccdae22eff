// Where in the whole workspace a Java package may be.
import { appendTo } from '../base/collections.js';
import { lazy, lazyBy } from '../base/lazy.js';
import type { Unknown } from '../base/lookup.js';
import type { Files } from '../files/files.js';
import type { ParsedExtension } from '../manifest/extension.js';
import { newJarURI } from '../uri/factory.js';
import { ancestorsOf, archiveOf, childOf, containerOf, isWithin } from '../uri/keys.js';
import { foldersInJar } from './jar-folders.js';

export interface PackageFolder {
  readonly uri: string;
  /** The extensions whose project or jar it is in. None for a library or a module without a manifest. */
  readonly owners: readonly ExtensionRef[];
}

export type ExtensionRef = Pick<ParsedExtension, 'id' | 'uri'>;

interface Scanned {
  readonly files: Files;
  readonly directories: readonly string[];
  readonly jars: readonly string[];
  readonly unreadFolders: ReadonlyMap<string, Unknown>;
}

export class WorkspaceLayout {
  readonly #projects = new Map<string, ExtensionRef[]>();

  constructor(
    private readonly scanned: Scanned,
    extensions: Iterable<ParsedExtension>,
  ) {
    for (const { id, uri, project } of extensions)
      appendTo(this.#projects, project?.root ?? archiveOf(uri), { id, uri });
  }

  /** The extensions of the nearest project around `uri`. */
  ownersAround(uri: string): readonly ExtensionRef[] {
    for (const root of [uri, ...ancestorsOf(uri)]) {
      const owners = this.#projects.get(root);
      if (owners) return owners;
    }
    return [];
  }

  /** In a project's folder, or in a release. */
  jarsWithin(place: string): readonly string[] {
    return this.#jarsByPlace().get(place) ?? [];
  }

  /** A folder of the project that cannot be listed may be a source root. */
  readonly unreadFolderIn = lazyBy(
    (root: string) => [...this.scanned.unreadFolders].find(([uri]) => isWithin(uri, root))?.[1],
  );

  /** Any folder whose path ends in `path` counts, since builds can put source roots anywhere. */
  readonly foldersOf = lazyBy((path: string): readonly PackageFolder[] => {
    if (path === '') return [];
    const ending = childOf('', path);
    const onDisk = (this.#foldersByEnd().get(endOf(ending)) ?? [])
      .filter((uri) => uri.endsWith(ending))
      .map((uri) => ({ uri, owners: this.ownersAround(uri) }));
    const inJars = (this.#jarsByFolder().get(path) ?? []).map((jar) => ({
      uri: newJarURI(jar, path),
      owners: this.#projects.get(jar) ?? [],
    }));
    return [...onDisk, ...inJars];
  });

  /** By their last name, and by their last two: a thousand projects may each have a package `ui`. */
  readonly #foldersByEnd = lazy(() => {
    const folders = new Map<string, string[]>();
    for (const uri of this.scanned.directories)
      for (const end of [uri.slice(uri.lastIndexOf('/')), endOf(uri)]) appendTo(folders, end, uri);
    return folders;
  });

  readonly #jarsByFolder = lazy(() => {
    const { files, jars } = this.scanned;
    const byFolder = new Map<string, string[]>();
    // A jar that cannot be read matters only to the extensions that have it on their class path.
    for (const jar of jars)
      for (const folder of files.ask(foldersInJar, jar)?.all() ?? []) appendTo(byFolder, folder, jar);
    return byFolder;
  });

  readonly #jarsByPlace = lazy(() => {
    const byPlace = new Map<string, string[]>();
    for (const jar of this.scanned.jars)
      for (const place of [containerOf(jar), ...ancestorsOf(containerOf(jar))]) appendTo(byPlace, place, jar);
    return byPlace;
  });
}

/** The last two names of a path, or its only one. */
const endOf = (path: string): string => path.slice(path.lastIndexOf('/', path.lastIndexOf('/') - 1));
