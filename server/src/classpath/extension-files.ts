// The classes and resources that a manifest can name: its project's or jar's, then the workspace's. A warning needs
// both a package that is surely the project's, and a search of the whole workspace that found nothing.
import { lazy } from '../base/lazy.js';
import { andThen, firstFound, firstOf, ifFound, type Lookup } from '../base/lookup.js';
import type { Files } from '../files/files.js';
import { entryNamed, findPath, isFinderFile } from '../files/listing.js';
import type { ClassFinder, ExtensionCode } from '../java/class-use.js';
import { latestJavaIn, type JavaOfClass } from '../java/class-version.js';
import { isOfIde, vendorOf } from '../java/ide-names.js';
import { readClassFiles } from '../java/jar-code.js';
import { isCapitalized, packageOf } from '../java/names.js';
import { findDeclaring, readSources } from '../java/project-code.js';
import { asRoot, findClassIn, findClassUnder } from '../java/source-files.js';
import { stringsUnder } from '../java/source-strings.js';
import { treeUnder, type SourceTree } from '../java/source-tree.js';
import type { ParsedExtension } from '../manifest/extension.js';
import { existing, generatedRootsOf } from '../project/layout.js';
import { isArchive, isJarURI, newJarURI } from '../uri/factory.js';
import { archiveOf, childOf, containerOf, parentOf, resolvePath, splitPath } from '../uri/keys.js';
import { EXTERNAL } from './class-path.js';
import { codeRootsOf } from './code-roots.js';
import { indexByPackage } from './jar-folders.js';
import type { ExtensionRef, PackageFolder, WorkspaceLayout } from './workspace-layout.js';

export interface Found {
  readonly uri: string;
  /** The other extensions that have it, if only they do. */
  readonly providers: readonly ExtensionRef[];
}

/** What it takes to read code for one target. */
export interface CodeSetting {
  finderFor(extension: ParsedExtension): ClassFinder;
  /** The Java whose part of a multi-release jar is used. Undefined where the framework ignores all such parts. */
  multiReleaseVersion(): number | undefined;
}

/** Looks for something in the folder of a package. */
type Picker = (folder: string) => Lookup<string>;

const asOwn = (uri: string): Found => ({ uri, providers: [] });
const isOwn = (lookup: Lookup<Found>): boolean => ifFound(lookup)?.providers.length === 0;

export class ExtensionFiles {
  readonly #sourceRoots: readonly string[];
  /** What is generated, then jars. */
  readonly #otherRootsFor = lazy(() => indexByPackage(this.files, this.#findOtherRoots()));

  constructor(
    readonly files: Files,
    private readonly extension: ParsedExtension,
    private readonly workspace: WorkspaceLayout,
  ) {
    const { project, uri } = extension;
    this.#sourceRoots = project?.sourceRoots ?? [newJarURI(archiveOf(uri))];
  }

  get tree(): SourceTree {
    return this.files.ask(treeUnder, ...this.#sourceRoots);
  }

  /** What its shipped code loads: by its sources in a project, and by its class files in a jar. */
  readUses(index: CodeSetting): ExtensionCode {
    const { extension, files } = this;
    const finder = index.finderFor(extension);
    if (extension.project) return readSources(files, this.#sourceRoots, finder);
    const classPath = extension.wiring?.classPath ?? ['.'];
    const roots = codeRootsOf(files, archiveOf(extension.uri), classPath, index.multiReleaseVersion());
    return readClassFiles(files, roots, this.#vendors(), finder);
  }

  /** Of the class files in its jar. */
  latestJava(): JavaOfClass | undefined {
    const { extension, files } = this;
    return extension.project ? undefined : latestJavaIn(files, archiveOf(extension.uri), this.#vendors());
  }

  /** Those of its own classes, as far as its id and its manifest show them. */
  #vendors(): Set<string> {
    const { id, mentions } = this.extension;
    return new Set(
      [id, ...mentions.filter(({ kind }) => kind === 'class').map(({ name }) => name)].map(vendorOf),
    );
  }

  /** Whether a source has `text` as a string. */
  findString(text: string): Lookup<true> {
    const { texts, unread } = this.files.ask(stringsUnder, ...this.#sourceRoots);
    return texts.has(text) || unread;
  }

  /** `package` if the project has a file in the path's own package, `parent` if only in one above it. */
  ownership(path: string): 'package' | 'parent' | undefined {
    const segments = path.split('/');
    const depth = Math.max(0, ...this.#sourceRoots.map((root) => this.#depthWithFiles(root, segments)));
    if (depth === 0) return undefined;
    return depth >= segments.length - 1 ? 'package' : 'parent';
  }

  findFile(path: string): Lookup<Found> {
    const [folder, name] = splitPath(path);
    return this.find(folder, (uri) => findPath(this.files, uri, name, 'file'));
  }

  findPackage(path: string): Lookup<Found> {
    return this.find(path, (uri) => uri);
  }

  findClass(name: string): Lookup<Found> {
    const results = binaryNamesOf(name).map((binaryName) => this.#findBinaryName(binaryName));
    return results.find(isOwn) ?? firstFound(results, (result) => result);
  }

  /** Tries the project's own folders for a package, then those of the rest of the workspace. */
  find(packagePath: string, pick: Picker): Lookup<Found> {
    const own = firstOf(
      () => this.#findUnder(this.#sourceRoots, packagePath, pick),
      () => this.#findUnder(this.#otherRootsFor()(packagePath), packagePath, pick),
    );
    if (typeof own === 'string') return asOwn(own);
    const { project } = this.extension;
    if (!project) return own;

    const elsewhere = this.#findElsewhere(packagePath, pick);
    if (isOwn(elsewhere)) return elsewhere;
    // What could not be read here may have it too, and then it needs no other extension.
    const unknown = own ?? this.workspace.unreadFolderIn(project.root);
    return unknown ?? elsewhere;
  }

  /** Only in folders of its own project, without a search through sources. */
  findOwnClass(name: string): Lookup<string> {
    // A project's jar with classes of the IDE is there to compile against.
    const skipsJars = isOfIde(name) && this.extension.project !== undefined;
    const others = this.#otherRootsFor()(packageOf(name).replaceAll('.', '/'));
    const roots = [...this.#sourceRoots, ...others].filter((root) => !skipsJars || !isJarURI(root));
    return findClassUnder(this.files, roots, name);
  }

  /** How many of `segments` lead from `root` to the deepest folder that has a file. */
  #depthWithFiles(root: string, segments: readonly string[]): number {
    let depth = 0;
    let folder = root;
    for (const [index, name] of segments.entries()) {
      if (name === 'META-INF' || entryNamed(this.files.list(folder), name)?.kind !== 'directory') break;
      folder = childOf(folder, name);
      if (this.files.ask(hasFiles, folder)) depth = index + 1;
    }
    return depth;
  }

  #findBinaryName(name: string): Lookup<Found> {
    const path = name.replaceAll('.', '/');
    const [folder, binaryName] = splitPath(path);
    const inFolder = this.find(folder, (uri) => findClassIn(this.files, uri, binaryName));
    if (isOwn(inFolder)) return inFolder;
    if (!inFolder && !this.ownership(path)) return undefined;
    // A file may declare types that it is not named after, and need not lie in its package's folder.
    return firstOf(
      () =>
        andThen(findDeclaring(this.files, this.#sourceRoots, folder.replaceAll('/', '.'), binaryName), asOwn),
      () => inFolder,
    );
  }

  #findUnder(roots: readonly string[], packagePath: string, pick: Picker): Lookup<string> {
    return firstFound(roots, (root) => andThen(findPath(this.files, root, packagePath, 'directory'), pick));
  }

  #findElsewhere(packagePath: string, pick: Picker): Found | undefined {
    let first: string | undefined;
    const providers: ExtensionRef[] = [];
    for (const folder of this.workspace.foldersOf(packagePath)) {
      const uri = this.#isOfVariant(folder) ? undefined : ifFound(pick(folder.uri));
      if (uri === undefined) continue;
      const isFree =
        folder.owners.length === 0 || folder.owners.some((owner) => owner.uri === this.extension.uri);
      if (isFree) return asOwn(uri);
      first ??= uri;
      providers.push(...folder.owners);
    }
    return first === undefined ? undefined : { uri: first, providers };
  }

  /** Another project with the same id is never installed beside this one. */
  #isOfVariant({ owners }: PackageFolder): boolean {
    const { id, uri } = this.extension;
    return owners.length > 0 && owners.every((owner) => owner.id === id && owner.uri !== uri);
  }

  #findOtherRoots(): string[] {
    const { files, extension } = this;
    const root = extension.project?.root;
    if (root === undefined) return this.#librariesOfJar();
    const libraries = existing(files, root, ['lib', 'libs']).flatMap((folder) =>
      files
        .list(folder)
        .flatMap(({ name }) => (isArchive(name) && !isFinderFile(name) ? [childOf(folder, name)] : [])),
    );
    const declared = [...libraries, ...extension.classPath.map((path) => resolvePath(root, path))];
    return [...generatedRootsOf(files, root), ...declared.map(asRoot)];
  }

  /** Those inside it, and those that its release ships beside it. */
  #librariesOfJar(): string[] {
    const { extension } = this;
    const jar = archiveOf(extension.uri);
    const inside = (extension.wiring?.classPath ?? []).filter(
      (entry) => entry !== '.' && !entry.startsWith(EXTERNAL),
    );
    const beside = [
      ...this.workspace.jarsWithin(containerOf(jar)),
      ...extension.classPath.map((path) => resolvePath(parentOf(jar) ?? jar, path)),
    ];
    return [
      ...inside.map((entry) => resolvePath(newJarURI(jar), entry.replace(/^\/+/, ''))),
      ...beside.filter((uri) => uri !== jar),
    ].map(asRoot);
  }
}

const hasFiles = (files: Files, folder: string): boolean =>
  files.list(folder).some(({ kind, name }) => kind === 'file' && !name.startsWith('.'));

/** `a.Outer.Inner` is how a source names `a.Outer$Inner`. */
function binaryNamesOf(name: string): string[] {
  const segments = name.split('.');
  const asNested = (outer: number) =>
    [...segments.slice(0, outer), segments.slice(outer).join('$')].join('.');
  const outers = segments
    .slice(0, -1)
    .flatMap((segment, index) => (index > 0 && isCapitalized(segment) ? [index] : []));
  return [name, ...outers.map(asNested)];
}
