// The classes and resources that an extension can see. Ownership is judged narrowly and existence widely,
// so that a warning needs both a package that is surely the project's and a search that found nothing.
import type { Files } from '../files/files.js';
import { entryNamed, findPath } from '../files/listing.js';
import { andThen, asLookup, firstFound, firstOf, ifFound, type Lookup } from '../files/lookup.js';
import type { ParsedExtension } from '../manifest/extension.js';
import { existing, generatedRootsOf, sourceRootsOf } from '../project/layout.js';
import type { TextFile } from '../syntax/text-file.js';
import { isArchive, isJarURI, newJarURI } from '../uri/factory.js';
import { archiveOf, childOf, containerOf, parentOf, resolvePath } from '../uri/keys.js';
import { EXTERNAL } from './bundle-classes.js';
import { isOfIde } from './code-uses.js';
import { asRoot, findClassIn, findClassUnder, isSource } from './jvm-sources.js';
import type { Owner, PackageFolder, PackageIndex } from './package-index.js';
import { summarizeSource, type SourceSummary } from './source-summary.js';

const MAX_FILES = 50_000;

export interface Found {
  readonly uri: string;
  /** The other extensions that have it, if only they do. */
  readonly providers: readonly Owner[];
}

export class ClassPath {
  readonly #sourceRoots: readonly string[];
  #listed: ReturnType<ClassPath['list']> | undefined;
  #otherRoots: readonly string[] | undefined;

  constructor(
    readonly files: Files,
    private readonly extension: ParsedExtension,
    private readonly workspace: () => PackageIndex,
  ) {
    const { project, uri } = extension;
    this.#sourceRoots = project ? sourceRootsOf(files, project, uri) : [newJarURI(archiveOf(uri))];
  }

  /** `package` if the project has a file in the path's own package, `parent` if only in one above it. */
  ownership(path: string): 'package' | 'parent' | undefined {
    const segments = path.split('/');
    let depth = 0;
    for (let folder of this.#sourceRoots) {
      for (const [index, name] of segments.entries()) {
        if (name === 'META-INF' || entryNamed(this.files.list(folder), name)?.kind !== 'directory') break;
        folder = childOf(folder, name);
        const hasFile = this.files
          .list(folder)
          .some((entry) => entry.kind === 'file' && !entry.name.startsWith('.'));
        if (hasFile) depth = Math.max(depth, index + 1);
      }
    }
    return depth === 0 ? undefined : depth >= segments.length - 1 ? 'package' : 'parent';
  }

  findFile(path: string): Lookup<Found> {
    const [folder, name] = splitPath(path);
    return this.find(folder, (uri) => findPath(this.files, uri, name, 'file'));
  }

  findPackage(path: string): Lookup<Found> {
    return this.find(path, (uri) => uri);
  }

  findClass(name: string): Lookup<Found> {
    // `a.Outer.Inner` is how a source names `a.Outer$Inner`.
    const outer = /^.*?\.\p{Lu}[^.]*(?=\.)/u.exec(name)?.[0];
    const spellings = outer ? [name, outer + name.slice(outer.length).replaceAll('.', '$')] : [name];
    const results = spellings.map((spelling) => this.#findBinaryName(spelling));
    return results.find(isOwn) ?? firstFound(results, (result) => result);
  }

  #findBinaryName(name: string): Lookup<Found> {
    const path = name.replaceAll('.', '/');
    const [folder, binaryName] = splitPath(path);
    const inFolder = this.find(folder, (uri) => findClassIn(this.files, uri, binaryName));
    if (isOwn(inFolder) || (!inFolder && !this.ownership(path))) return inFolder;
    return firstOf(
      () => this.#searchSources(folder, binaryName),
      () => inFolder,
    );
  }

  /** Tries the project's own folders for a package, then those of the rest of the workspace. */
  find(packagePath: string, pick: (folder: string) => Lookup<string>): Lookup<Found> {
    const inRoots = (roots: readonly string[]) =>
      firstFound(roots, (root) => andThen(findPath(this.files, root, packagePath, 'directory'), pick));
    const own = firstOf(
      () => inRoots(this.#sourceRoots),
      () => inRoots((this.#otherRoots ??= this.#findOtherRoots())),
    );
    if (typeof own === 'string') return { uri: own, providers: [] };
    const { project } = this.extension;
    if (!project) return own;
    const elsewhere = this.#findElsewhere(packagePath, pick);
    return isOwn(elsewhere) ? elsewhere : (own ?? this.workspace().unreadFolderIn(project.root) ?? elsewhere);
  }

  #findElsewhere(packagePath: string, pick: (folder: string) => Lookup<string>): Found | undefined {
    const hits = this.workspace()
      .foldersOf(packagePath)
      .filter((folder) => !this.#isOfVariant(folder))
      .flatMap(({ uri: folder, owners }) => {
        const uri = ifFound(pick(folder));
        return uri
          ? [{ uri, providers: owners.some((owner) => owner.uri === this.extension.uri) ? [] : owners }]
          : [];
      });
    const free = hits.find(({ providers }) => providers.length === 0);
    return free ?? (hits[0] && { uri: hits[0].uri, providers: hits.flatMap(({ providers }) => providers) });
  }

  /** Only in folders of its own project, without a search through sources. */
  findOwnClass(name: string): Lookup<string> {
    const roots = [...this.#sourceRoots, ...(this.#otherRoots ??= this.#findOtherRoots())];
    // Such a jar is there to compile against.
    return findClassUnder(
      this.files,
      isOfIde(name) && this.extension.project ? roots.filter((root) => !isJarURI(root)) : roots,
      name,
    );
  }

  /** Every file under the source roots. */
  list(): readonly { path: string; uri: string }[] {
    return (this.#listed ??= this.#list());
  }

  #list(): { path: string; uri: string }[] {
    const found: { path: string; uri: string }[] = [];
    const folders = this.#sourceRoots.map((uri) => ({ uri, path: '' }));
    const roots = new Set(this.#sourceRoots);
    for (const folder of folders) {
      for (const { name, kind, isLink } of this.files.list(folder.uri)) {
        const [uri, path] = [childOf(folder.uri, name), folder.path + name];
        if (name.startsWith('.') || roots.has(uri) || path === 'test' || found.length >= MAX_FILES) continue;
        if (kind === 'file') found.push({ path, uri });
        else if (kind === 'directory' && !isLink) folders.push({ uri, path: `${path}/` });
      }
    }
    return found;
  }

  /** The first source that passes `test`. */
  findSource(test: (file: TextFile) => boolean): Lookup<TextFile> {
    const sources = this.list().filter(({ path }) => isSource(path));
    return firstFound(sources, ({ uri }) =>
      andThen(asLookup(uri, this.files.text(uri)), (file) => (test(file) ? file : undefined)),
    );
  }

  /** A file may declare types that it is not named after, and need not lie in its package's folder. */
  #searchSources(folder: string, binaryName: string): Lookup<Found> {
    const packageName = folder.replaceAll('/', '.');
    const names = binaryName.split('$').filter((name) => !/^\d|^Companion$/.test(name));
    const declares = (summary: SourceSummary) =>
      summary.packageName === packageName && names.every((name) => summary.types.has(name));
    const sources = this.list().filter(({ path }) => isSource(path));
    return firstFound(sources, ({ uri }) =>
      andThen(this.files.digest(uri, summarizeSource), (summary) =>
        declares(summary) ? { uri, providers: [] } : undefined,
      ),
    );
  }

  /** Another project with the same id is never installed beside this one. */
  #isOfVariant({ owners }: PackageFolder): boolean {
    const { id, uri } = this.extension;
    return owners.length > 0 && owners.every((owner) => owner.id === id && owner.uri !== uri);
  }

  /** Those inside it, and those that its release ships beside it. */
  #librariesOfJar(): string[] {
    const { extension } = this;
    const jar = archiveOf(extension.uri);
    const inside = (extension.wiring()?.classPath ?? []).filter(
      (entry) => entry !== '.' && !entry.startsWith(EXTERNAL),
    );
    const beside = [
      ...this.workspace().jarsWithin(containerOf(jar)),
      ...extension.classPath.map((path) => resolvePath(parentOf(jar) ?? jar, path)),
    ];
    return [
      ...inside.map((entry) => resolvePath(newJarURI(jar), entry.replace(/^\/+/, ''))),
      ...beside.filter((uri) => uri !== jar),
    ].map(asRoot);
  }

  #findOtherRoots(): string[] {
    const { files, extension } = this;
    const root = extension.project?.root;
    if (root === undefined) return this.#librariesOfJar();
    const libraries = existing(files, root, ['lib', 'libs']).flatMap((folder) =>
      files.list(folder).flatMap(({ name }) => (isArchive(name) ? [childOf(folder, name)] : [])),
    );
    const declared = [...libraries, ...extension.classPath.map((path) => resolvePath(root, path))];
    return [...generatedRootsOf(files, root), ...declared.map(asRoot)];
  }
}

const isOwn = (lookup: Lookup<Found>): boolean => ifFound(lookup)?.providers.length === 0;

export function splitPath(path: string): [folder: string, name: string] {
  const slash = path.lastIndexOf('/');
  return [path.slice(0, Math.max(slash, 0)), path.slice(slash + 1)];
}
