import type { Files } from '../files/files.js';
import { Unknown } from '../files/lookup.js';
import { readBundleList } from '../manifest/bundle-list.js';
import type { Bundle, Extension } from '../manifest/extension.js';
import { groupBy } from '../syntax/collections.js';
import { lazyBy } from '../syntax/lazy.js';
import { MAX_DEPTH, readable } from '../syntax/limits.js';
import { childOf, nameOf, pathFrom } from '../uri/keys.js';
import { bundleListsOf, findInstallationRoot, NO_INSTALLATION, productNameOf } from './find-root.js';
import { InstalledBundles, unreadBundleIn } from './installed-bundles.js';
import { readInstalledJar, type JarCache, type JarContents } from './jar-summary.js';
import { InstalledKnowledge } from './knowledge.js';
import { Platform, PlatformError } from './platform.js';

/** The Java runtime and translations: many jars, and no bundle that an extension can require. */
const IRRELEVANT_FOLDER = /^(?:jdk|jre|locale|\..*)$/;
/** The IDE installs whatever lies there. */
const EXTENSION_PLACE = /(?:^|\/)(?:extensions|dropins)\/[^/]*$/;
/** Among many libraries, these have a few extensions too. */
const MIXED_PLACE = /^(?:ide|jdev|sqldeveloper|datamodeler)\/lib\/[^/]*$|^dropins\//;

type Listed = ReturnType<typeof readBundleList>[number];

/**
 * Yields after each jar. It opens those that are listed, and those that lie where extensions do.
 * @throws PlatformError
 */
export function* readInstallation(
  files: Files,
  picked: string,
  openCache: (root: string) => JarCache,
): Generator<{ done: number; total: number }, Platform> {
  const root = findInstallationRoot(files, picked);
  const lists = bundleListsOf(files, root).map((uri) => ({
    uri,
    bundles: readable(files.parsed(uri, readBundleList)),
  }));
  const listed = groupBy(
    lists.flatMap(({ bundles = [] }) => bundles),
    ({ jar }) => jar,
  );
  const found = findJars(files, root);
  const isInstalled = (jar: string) => listed.has(jar) || EXTENSION_PLACE.test(pathFrom(root, jar));
  const jars = [...new Set([...found.jars, ...listed.keys()])].sort();
  const opened = jars.filter((jar) => isInstalled(jar) || MIXED_PLACE.test(pathFrom(root, jar)));

  const cache = openCache(root);
  const read = lazyBy((jar: string) => readInstalledJar(files, cache, jar));
  const extensions: Extension[] = [];
  const installed: Bundle[] = [];
  const others = new Set(jars);
  for (const [done, jar] of opened.entries()) {
    const contents = read(jar);
    if (contents?.extension) extensions.push(contents.extension);
    if (isInstalled(jar)) installed.push(...bundlesOf(jar, contents, listed.get(jar)));
    if (isInstalled(jar) || contents?.extension) others.delete(jar);
    yield { done: done + 1, total: opened.length };
  }
  const unreadPlace = lists.find(({ bundles }) => !bundles)?.uri ?? found.unreadFolder;
  if (extensions.length + listed.size === 0 && unreadPlace === undefined)
    throw new PlatformError(NO_INSTALLATION);

  const name = productNameOf(files, root) ?? nameOf(picked);
  const unlisted =
    unreadPlace === undefined
      ? undefined
      : new Unknown(`${pathFrom(root, unreadPlace) || '.'} of ${name} cannot be read`);
  const bundles = new InstalledBundles(read, installed, [...others]);
  return new Platform(root, {
    name,
    isComplete: !unlisted && !installed.some(({ isUnread }) => isUnread),
    unlisted,
    isOsgi: lists.length > 0,
    extensions,
    bundles,
    knowledge: new InstalledKnowledge(files, root, extensions, bundles),
  });
}

/** `contents` is undefined for a jar that cannot be read. One that can says more than the lists do. */
function bundlesOf(jar: string, contents: JarContents | undefined, listed: readonly Listed[] = []): Bundle[] {
  if (!contents)
    return listed.length > 0
      ? listed.map(({ bundle }) => ({ ...bundle, isUnread: true }))
      : [unreadBundleIn(jar)];
  const { id } = contents.extension ?? contents.bundle ?? {};
  const otherNames = listed.map(({ bundle }) => bundle).filter((bundle) => bundle.id !== id);
  return contents.bundle && !contents.extension ? [contents.bundle, ...otherNames] : otherNames;
}

function findJars(files: Files, root: string): { jars: string[]; unreadFolder: string | undefined } {
  const jars: string[] = [];
  const folders = [{ uri: root, depth: 0, isLinked: false }];
  for (const { uri, depth, isLinked } of folders) {
    for (const { name, kind, isLink = false } of files.list(uri)) {
      if (kind === 'file' && /\.jar$/i.test(name)) jars.push(childOf(uri, name));
      if (kind !== 'directory' || IRRELEVANT_FOLDER.test(name) || depth >= MAX_DEPTH) continue;
      // One link on a path is followed, and no second: that ends any loop.
      if (isLink && isLinked) continue;
      folders.push({ uri: childOf(uri, name), depth: depth + 1, isLinked: isLinked || isLink });
    }
  }
  return { jars, unreadFolder: folders.find(({ uri }) => files.unlisted(uri))?.uri };
}
