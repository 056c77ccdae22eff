// Finds the files that may be inputs. It lists folders, and reads nothing but `.gitignore`.
import type { Unknown } from '../base/lookup.js';
import type { FileSystem } from '../files/file-system.js';
import type { Files } from '../files/files.js';
import { entryNamed, isFinderFile } from '../files/listing.js';
import { isBundleList } from '../manifest/bundle-list.js';
import { UPDATE_CENTRE } from '../manifest/namespaces.js';
import { isProjectFile } from '../project/layout.js';
import { isManifestName, isUpdateBundleName } from '../recognizer/built-in.js';
import { childOf, isWithin, nameOf } from '../uri/keys.js';
import type { Configuration, RootSettings } from './configuration.js';
import { Exclusions, GITIGNORE } from './exclusions.js';
import type { Progress } from './platforms.js';
import { inputsInRelease, isReleaseName } from './release.js';

const NEVER_SCANNED = new Set(['.git', 'node_modules']);

export interface Scan {
  readonly candidates: string[];
  readonly directories: string[];
  /** The folders that could not be listed. */
  readonly unreadFolders: Map<string, Unknown>;
}

export const emptyScan = (): Scan => ({ candidates: [], directories: [], unreadFolders: new Map() });

export const isJarName = (name: string): boolean => /\.jar$/i.test(name);

const isCandidate = (directory: string, name: string): boolean =>
  isManifestName(name) ||
  isUpdateBundleName(name) ||
  (isJarName(name) && !isFinderFile(name)) ||
  (name.endsWith('.info') && isBundleList(childOf(directory, name)));

/** An update centre may have any name. Opening every XML file would cost too much, so this goes by where they are kept. */
const mayBeUpdateCentre = (name: string, isInProjectHome: boolean): boolean =>
  name.endsWith('.xml') && (isInProjectHome ? !isProjectFile(name) : /update|cent(?:er|re)/i.test(name));

/** Whether a buffer that no scan would find is an input for as long as it is open. */
export function isInputWhileOpen(uri: string, text: string, configuration: Configuration): boolean {
  if (uri.startsWith('untitled:')) return true;
  if (/^file:.*\.xml$/.test(uri) && text.includes(UPDATE_CENTRE)) return true;
  return isManifestName(nameOf(uri.replace(/\?.*/, ''))) && !configuration.rootOf(uri);
}

interface FolderToScan {
  readonly directory: string;
  readonly inherited: Exclusions;
}

/** Yields after each folder. `platforms` are installations that may lie inside a root. */
export function* scanRoots(
  files: Files,
  fileSystem: FileSystem,
  roots: readonly RootSettings[],
  platforms: readonly string[],
): Generator<Progress, Scan> {
  const scan = emptyScan();
  const realPathOf = (uri: string) => fileSystem.realPath(uri) ?? uri;
  // Each root is scanned by itself, with its own settings.
  const skipped = new Set([...roots.map(({ root }) => root.uri), ...platforms]);
  const covered = [...skipped].map(realPathOf);
  const scannedRoots = new Set<string>();

  /** A link to what is found anyway would count one location twice, or lead in a circle. */
  const isWorthFollowing = (link: string): boolean => {
    const target = realPathOf(link);
    if (covered.some((place) => isWithin(target, place) || isWithin(place, target))) return false;
    covered.push(target);
    return true;
  };

  /** Returns the folders in it that are to be scanned. */
  const scanFolder = ({ directory, inherited }: FolderToScan, isRoot: boolean): FolderToScan[] => {
    const listing = files.list(directory);
    const exclusions = entryNamed(listing, GITIGNORE)
      ? inherited.withGitignoreOf(files, directory)
      : inherited;
    scan.directories.push(directory);
    const unlisted = files.unlisted(directory);
    if (unlisted) scan.unreadFolders.set(directory, unlisted);
    const isHome = isRoot || listing.some(({ name }) => isProjectFile(name) || isUpdateBundleName(name));
    const folders: FolderToScan[] = [];
    for (const { name, kind, isLink } of listing) {
      const isDirectory = kind === 'directory';
      const isOfInterest = isDirectory
        ? !NEVER_SCANNED.has(name)
        : isCandidate(directory, name) || mayBeUpdateCentre(name, isHome);
      if (!isOfInterest) continue;
      const uri = childOf(directory, name);
      if (skipped.has(uri) || exclusions.excludes(uri, isDirectory)) continue;
      if (isLink && !isWorthFollowing(uri)) continue;
      if (isDirectory) folders.push({ directory: uri, inherited: exclusions.within(uri) });
      else scan.candidates.push(uri);
    }
    return folders;
  };

  for (const settings of roots) {
    const { root } = settings;
    if (scannedRoots.has(realPathOf(root.uri))) continue;
    scannedRoots.add(realPathOf(root.uri));
    if (root.isFile) {
      const enclosed = isReleaseName(root.uri) ? inputsInRelease(files, root.uri) : [];
      for (const uri of [root.uri, ...enclosed]) scan.candidates.push(uri);
      continue;
    }
    const pending: FolderToScan[] = [
      { directory: root.uri, inherited: Exclusions.forRoot(files, fileSystem, settings) },
    ];
    for (let next; (next = pending.pop());) {
      for (const folder of scanFolder(next, next.directory === root.uri)) pending.push(folder);
      yield { activity: 'Listing folders', done: scan.directories.length };
    }
  }
  return scan;
}
