import { groupBy } from '../base/collections.js';
import { lazy, lazyBy } from '../base/lazy.js';
import { readable } from '../base/limits.js';
import { Unknown } from '../base/lookup.js';
import { bootClassPathOf } from '../classpath/boot-class-path.js';
import { inInstallation } from '../classpath/class-path.js';
import type { Files } from '../files/files.js';
import { readBundleList } from '../manifest/bundle-list.js';
import type { Bundle, Extension } from '../manifest/extension.js';
import { isWithin, nameOf, pathFrom } from '../uri/keys.js';
import { InstallationDetails } from './details.js';
import type { InstallationFacts } from './facts.js';
import { bundleListsOf, findInstallationRoot, NO_INSTALLATION, productNameOf } from './find-root.js';
import { anyBundleIn, InstalledBundles, moduleIn, unreadBundleIn } from './installed-bundles.js';
import {
  findJars,
  isInExtensionFolder,
  isModulePlace,
  mayBeExtensionPlace,
  pluginFoldersOf,
} from './jar-places.js';
import type { Complete } from './jar-record.js';
import { isLazy, lowestJavaOf } from './launcher.js';
import { Platform, PlatformError, unreadJarsOf } from './platform.js';
import { readInstalledJar, type JarCache, type JarContents } from './read-jar.js';
import type { InstalledExtension } from './restore-jar.js';

/** No release runs without it. */
const CORE_BUNDLE = 'oracle.ide';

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
  const folders = [root, ...pluginFoldersOf(files, root)];
  const lists = folders
    .flatMap((folder) => bundleListsOf(files, folder))
    .map((uri) => ({ uri, bundles: readable(files.parsed(uri, readBundleList)) }));
  const isOsgi = lists.length > 0;
  const listed = groupBy(
    lists.flatMap(({ bundles = [] }) => bundles),
    ({ jar }) => jar,
  );
  const found = findJars(files, root);
  const isInstalled = (jar: string) => listed.has(jar) || isInExtensionFolder(pathFrom(root, jar));
  const jars = [...new Set([...found.jars, ...listed.keys()])].sort();
  const opened = jars.filter((jar) => isInstalled(jar) || mayBeExtensionPlace(pathFrom(root, jar), isOsgi));

  const cache = openCache(root);
  const findExternal = inInstallation(files, root);
  const read = lazyBy((jar: string) => readInstalledJar(files, cache, findExternal, jar));
  const extensions: InstalledExtension[] = [];
  const installed: Bundle[] = [];
  const absent: Bundle[] = [];
  const others = new Set(jars);
  for (const [done, jar] of opened.entries()) {
    const contents = read(jar);
    if (contents?.extension) extensions.push(contents.extension);
    if (isInstalled(jar)) {
      const isAbsent = !contents && !mayExist(files, jar);
      (isAbsent ? absent : installed).push(...bundlesOf(jar, contents, listed.get(jar)));
    }
    if (isInstalled(jar) || contents?.extension) others.delete(jar);
    yield { done: done + 1, total: opened.length };
  }
  const { lost, notInstalled } = divideAbsent(absent, extensions, installed);
  installed.push(...lost);
  const unreadPlace = lists.find(({ bundles }) => !bundles)?.uri ?? found.unreadFolder;
  if (extensions.length + listed.size === 0 && unreadPlace === undefined)
    throw new PlatformError(NO_INSTALLATION);

  const name = productNameOf(files, root) ?? nameOf(picked);
  const unlisted =
    unreadPlace === undefined
      ? undefined
      : new Unknown(`${describePlace(root, unreadPlace)} of ${name} cannot be read`);
  // From OSGi on, any other jar is a library, whatever its headers say.
  const bundles = isOsgi
    ? new InstalledBundles(
        installed,
        [...others].filter((jar) => isModulePlace(pathFrom(root, jar))),
        (jar) => moduleIn(jar, read(jar)),
      )
    : new InstalledBundles(installed, [...others], (jar) => anyBundleIn(jar, read(jar)));
  const hasUnreadJars = unlisted !== undefined || installed.some(({ isUnread }) => isUnread);
  const facts: Complete<InstallationFacts> = {
    name,
    complete: !hasUnreadJars,
    unlisted: unlisted?.reason,
    osgi: isOsgi,
    notInstalled,
    lowestJava: lowestJavaOf(files, root),
    lazy: isLazy(files, root),
  };
  return new Platform(root, {
    facts,
    unknown: { ids: unlisted, names: hasUnreadJars ? unreadJarsOf(name) : undefined },
    folders,
    extensions,
    bundles,
    classes: {
      bundles: () => [...extensions, ...bundles.all()],
      lowestJava: facts.lowestJava,
      boot: lazy(() => bootClassPathOf(files, root)),
      findExternal,
    },
    details: new InstallationDetails(files, root, extensions),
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
  return contents.bundle ? [contents.bundle, ...otherNames] : otherNames;
}

/** A listed bundle may also be a folder, which we do not read. */
function mayExist(files: Files, jar: string): boolean {
  return files.list(jar).length > 0 || files.archive(jar, () => true) !== undefined;
}

/**
 * Oracle's downloads list a few jars that they do not ship, and run without them. A jar that the rest cannot do
 * without was there once, so we only lack a copy of it.
 */
function divideAbsent(
  absent: readonly Bundle[],
  extensions: readonly Extension[],
  bundles: readonly Bundle[],
): { lost: Bundle[]; notInstalled: string[] } {
  const present = new Set([...extensions, ...bundles].map(({ id }) => id));
  const candidates = absent.filter(({ id }) => !present.has(id));
  if (candidates.length === 0) return { lost: [], notInstalled: [] };
  const requirements = [
    ...extensions.flatMap(({ dependencies }) => dependencies),
    ...bundles.flatMap(({ wiring }) => wiring?.requires ?? []),
  ];
  const needed = new Set([
    CORE_BUNDLE,
    ...requirements.filter(({ optional }) => !optional).map(({ id }) => id),
  ]);
  return {
    lost: candidates.filter(({ id }) => needed.has(id)),
    notInstalled: [...new Set(candidates.map(({ id }) => id).filter((id) => !needed.has(id)))].sort(),
  };
}

function describePlace(root: string, uri: string): string {
  return isWithin(uri, root) ? pathFrom(root, uri) || '.' : nameOf(uri);
}
