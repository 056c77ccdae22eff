// What the sources of a project declare and use.
import { appendTo } from '../base/collections.js';
import { ifFound, Unknown, type Lookup } from '../base/lookup.js';
import type { Files } from '../files/files.js';
import { nameOf } from '../uri/keys.js';
import type { ClassFinder, ExtensionCode } from './class-use.js';
import { qualified } from './names.js';
import type { Outline } from './outline.js';
import { declares, namedLevelsOf, sourcesIn } from './source-files.js';
import { outlineOfSource } from './source-outline.js';
import { summaryOfSource, type SourceSummary } from './source-summary.js';
import { treeUnder, type TreeEntry } from './source-tree.js';
import { SourceUses } from './source-uses.js';
import { TypeTable } from './type-table.js';

/** Source sets beside the main one. */
const NOT_SHIPPED = /^(?:it|tests?|test[A-Z-]\w*|\w+[-_]?[Tt]ests?)\/(?:java|groovy|kotlin|xtend)\//;
/** Sources there are templates. */
const RESOURCES = /\/src\/main\/resources(?:\/|$)/;

const isShipped = ({ path, uri }: TreeEntry) => !NOT_SHIPPED.test(path) && !RESOURCES.test(uri);

/** The URI of a source that declares a class, whatever its name and folder. */
export function findDeclaring(
  files: Files,
  roots: readonly string[],
  packageName: string,
  binaryName: string,
): Lookup<string> {
  const { sources, unread } = files.ask(declarationsUnder, ...roots);
  const sourcesOf = (name = '') => sources.get(qualified(packageName, name)) ?? [];
  const [exact] = sourcesOf(binaryName);
  const source =
    exact ?? sourcesOf(namedLevelsOf(binaryName)[0]).find(({ summary }) => declares(summary, binaryName));
  return source?.uri ?? unread(packageName);
}

/** A query. */
function declarationsUnder(files: Files, ...roots: string[]) {
  const tree = files.ask(treeUnder, ...roots);
  /** By the full names of their types, which need not be those of their files. */
  const sources = new Map<string, { uri: string; summary: SourceSummary }[]>();
  const halfTyped = new Map<string, Unknown>();
  let { unread } = tree;
  for (const uri of tree.folders.flatMap((folder) => sourcesIn(files, folder.uri))) {
    const summary = summaryOfSource(files, uri);
    if (summary instanceof Unknown) {
      unread ??= summary;
    } else if (summary) {
      if (summary.unread) halfTyped.set(summary.packageName, summary.unread);
      for (const type of summary.types.keys())
        appendTo(sources, qualified(summary.packageName, type), { uri, summary });
    }
  }
  return { sources, unread: (packageName: string) => unread ?? halfTyped.get(packageName) };
}

/** What the shipped sources load. */
export function readSources(files: Files, roots: readonly string[], others: ClassFinder): ExtensionCode {
  const { outlines, classes, failures } = files.ask(shippedCodeUnder, ...roots);
  const types = new TypeTable(files, {
    ...others,
    locate: (name) => classes.get(name) ?? others.locate(name),
  });
  const uses = [...outlines]
    .flatMap(([uri, outline]) => new SourceUses(files, uri, outline, types).all())
    .filter(({ candidates }) => !candidates.some((name) => classes.has(name)));
  return { uses, failures };
}

/** A query. */
function shippedCodeUnder(files: Files, ...roots: string[]) {
  const { folders, unread } = files.ask(treeUnder, ...roots);
  const outlines = new Map<string, Outline>();
  /** The URIs of the top-level ones, by their full names. */
  const classes = new Map<string, string>();
  const failures = unread ? [unread] : [];
  for (const uri of folders.filter(isShipped).flatMap((folder) => sourcesIn(files, folder.uri))) {
    if (nameOf(uri) === 'module-info.java') continue;
    const outline = files.ask(outlineOfSource, uri);
    if (outline instanceof Unknown) failures.push(outline);
    else if (outline) outlines.set(uri, outline);
    for (const name of topLevelClassesIn(files, uri, ifFound(outline))) classes.set(name, uri);
  }
  return { outlines, classes, failures };
}

function topLevelClassesIn(files: Files, uri: string, outline: Outline | undefined): string[] {
  if (outline?.classes.size)
    return Array.from(outline.classes.keys(), (name) => qualified(outline.packageName, name));
  const summary = ifFound(summaryOfSource(files, uri));
  return summary ? Array.from(summary.topLevelTypes, (name) => qualified(summary.packageName, name)) : [];
}
