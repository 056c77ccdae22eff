// What the sources of a project declare and use. It is summed up folder by folder, so that a save redoes little.
import { appendTo } from '../base/collections.js';
import { lazy } from '../base/lazy.js';
import { Unknown, type Lookup } from '../base/lookup.js';
import type { Files } from '../files/files.js';
import { packageOf } from './names.js';
import { declares, namedLevelsOf, sourcesIn } from './source-files.js';
import { distinctUses, summaryOfSource, type ClassUse, type SourceSummary } from './source-summary.js';
import { treeUnder, type TreeEntry } from './source-tree.js';

/** Source sets beside the main one. */
const NOT_SHIPPED = /^(?:it|tests?|test[A-Z-]\w*|\w+[-_]?[Tt]ests?)\/(?:java|groovy|kotlin|xtend)\//;
/** Sources there are templates. */
const RESOURCES = /\/src\/main\/resources(?:\/|$)/;

export interface ExtensionCode {
  /** The first of each, in the order of files. Without those of its own classes. */
  readonly uses: readonly ClassUse[];
  /** Why some of it could not be read. */
  readonly failures: readonly Unknown[];
}

interface FolderCode extends ExtensionCode {
  readonly packages: ReadonlySet<string>;
  /** By the full names of their types, which need not be those of their files. */
  readonly sources: ReadonlyMap<string, readonly { uri: string; summary: SourceSummary }[]>;
}

export class ProjectCode {
  readonly #all: readonly FolderCode[];
  readonly #shipped: ReadonlySet<FolderCode>;
  readonly #byPackage = new Map<string, FolderCode[]>();
  readonly #unread: Unknown | undefined;

  /** `unlisted` is set if there may be more folders. */
  constructor(
    folders: readonly { folder: TreeEntry; code: FolderCode }[],
    private readonly unlisted: Unknown | undefined,
  ) {
    const isShipped = ({ path, uri }: TreeEntry) => !NOT_SHIPPED.test(path) && !RESOURCES.test(uri);
    this.#all = folders.map(({ code }) => code);
    this.#shipped = new Set(folders.filter(({ folder }) => isShipped(folder)).map(({ code }) => code));
    this.#unread = unlisted ?? this.#all.flatMap(({ failures }) => failures)[0];
    for (const code of this.#all) for (const name of code.packages) appendTo(this.#byPackage, name, code);
  }

  readonly shipped = lazy((): ExtensionCode => {
    const folders = [...this.#shipped];
    const isOwn = (name: string) =>
      this.#byPackage.get(packageOf(name))?.some((code) => this.#shipped.has(code) && code.sources.has(name));
    return {
      uses: distinctUses(folders.flatMap(({ uses }) => uses)).filter(
        ({ candidates }) => !candidates.some(isOwn),
      ),
      failures: [...(this.unlisted ? [this.unlisted] : []), ...folders.flatMap(({ failures }) => failures)],
    };
  });

  /** The URI of a source that declares a class, whatever its name and folder. */
  findDeclaring(packageName: string, binaryName: string): Lookup<string> {
    const name = `${packageName}.${namedLevelsOf(binaryName)[0]}`;
    const sources = this.#byPackage.get(packageName)?.flatMap((code) => code.sources.get(name) ?? []);
    return sources?.find(({ summary }) => declares(summary, binaryName))?.uri ?? this.#unread;
  }
}

/** A query. */
export function codeUnder(files: Files, ...roots: string[]): ProjectCode {
  const { folders, unread } = files.ask(treeUnder, ...roots);
  return new ProjectCode(
    folders.map((folder) => ({ folder, code: files.ask(codeInFolder, folder.uri) })),
    unread,
  );
}

function codeInFolder(files: Files, folder: string): FolderCode {
  const packages = new Set<string>();
  const sources = new Map<string, { uri: string; summary: SourceSummary }[]>();
  const uses: (readonly ClassUse[])[] = [];
  const failures: Unknown[] = [];
  for (const uri of sourcesIn(files, folder)) {
    const summary = summaryOfSource(files, uri);
    if (summary instanceof Unknown) {
      failures.push(summary);
    } else if (summary) {
      packages.add(summary.packageName);
      for (const type of summary.types.keys())
        appendTo(sources, `${summary.packageName}.${type}`, { uri, summary });
      uses.push(summary.uses);
    }
  }
  return { packages, sources, uses: distinctUses(uses.flat()), failures };
}
