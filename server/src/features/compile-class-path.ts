// The jars of an installation that a compiler needs. They are more than a bundle can see as it runs, since the
// compiler also reads the supertypes of each class. So every requirement is followed, re-exported or not.
import { lazyBy } from '../base/lazy.js';
import { readable } from '../base/limits.js';
import { ifFound } from '../base/lookup.js';
import { EXTERNAL, withClassPaths, type ClassPath } from '../classpath/class-path.js';
import { inWords } from '../diagnostics/finding.js';
import type { Files } from '../files/files.js';
import { isParsed, type Bundle, type Extension } from '../manifest/extension.js';
import type { Model } from '../model/model.js';
import type { Requirement } from '../osgi/wiring.js';
import type { Platform } from '../platform/platform.js';
import { FRAMEWORK, SYSTEM_BUNDLE, type Providers } from '../registry/providers.js';
import { newJarURI } from '../uri/factory.js';
import { childOf, containerOf, isWithin, nameOf, parentOf, resolvePath, splitPath } from '../uri/keys.js';
import { ownEntries } from '../workspace/describe-loading.js';
import { libraryFinderFor, type FindLibrary } from './shipped-libraries.js';

export interface CompileClassPath {
  readonly installation: string;
  /** URIs. Those that the extensions require themselves come first. */
  readonly jars: readonly string[];
  /** A sentence for each reason why it may lack a jar. */
  readonly notes: readonly string[];
}

/** Why there is none. */
interface Obstacle {
  readonly problem: string;
  readonly needsInstallation: boolean;
}

type Holder = Extension | Bundle;

/** As opposed to a snapshot. */
export const isInstallation = ({ contents }: Platform): boolean => contents.folders.length > 0;

const isLost = (holder: Holder): boolean => 'isUnread' in holder && holder.isUnread === true;

/** `javac` stops at a damaged one. */
const isReadableJar = (files: Files, jar: string): boolean =>
  readable(files.archive(jar, () => true)) === true;

/** For the workspace's extensions, or those in the folder `within`, on the first installation that is set. */
export function compileClassPathOf(model: Model, within?: string): CompileClassPath | Obstacle {
  const target = model.targets.find(({ platform }) => platform && isInstallation(platform));
  if (!target?.platform) {
    const problem = model.primary.platform
      ? 'A snapshot contains no jars, so you cannot compile against it.'
      : 'No installation is set, so there are no jars to compile against.';
    return { problem, needsInstallation: true };
  }
  const own = ownEntries(model)
    .map(({ extension }) => extension)
    .filter(({ uri }) => within === undefined || isWithin(containerOf(uri), within));
  if (own.length === 0)
    return { problem: 'There is no extension to compile in this folder.', needsInstallation: false };

  const { files } = model;
  const { name, contents } = target.platform;
  const { holders, missingIds } = closureOf(own, target.resolution.providers);
  const installed = new Set<Holder>(contents.classes.bundles());
  const findLibrary = libraryFinderFor(files, target.platform);
  const [lost, present] = [holders.filter(isLost), holders.filter((holder) => !isLost(holder))];
  const libraries = present.map((holder) => librariesOf(files, findLibrary, holder, installed.has(holder)));
  const wanted = [...new Set(libraries.flatMap(({ jars }) => jars))];
  const isReadable = lazyBy((jar: string) => isReadableJar(files, jar));
  const unread = [...lost.map(({ id }) => id), ...wanted.filter((jar) => !isReadable(jar)).map(nameOf)];
  const gaps: [items: string[], sentence: (list: string) => string][] = [
    [missingIds, (list) => `${name} does not have ${list}.`],
    [unread, (list) => `Cannot read ${list}.`],
    [libraries.flatMap(({ unfound }) => unfound), (list) => `Cannot find ${list} in the installation.`],
    [
      libraries.flatMap(({ nested }) => nested),
      (list) => `A compiler cannot read a jar inside a jar: ${list}.`,
    ],
  ];
  return {
    installation: name,
    jars: [...new Set([...withClassPaths(files, wanted), ...jarsIn(contents.classes.boot())])].filter(
      isReadable,
    ),
    notes: [
      ...own.flatMap((extension) =>
        isParsed(extension) && extension.unknownList
          ? [
              `Cannot tell all the bundles that ${extension.id} requires, because ${extension.unknownList.reason}.`,
            ]
          : [],
      ),
      ...gaps.flatMap(([items, sentence]) =>
        items.length > 0 ? [sentence(inWords([...new Set(items)]))] : [],
      ),
    ],
  };
}

/** Nearest first. A version out of range is for `check` to report: the author still wants to compile. */
function closureOf(
  own: readonly Extension[],
  providers: Providers,
): { holders: Holder[]; missingIds: string[] } {
  const providersOf = (requirement: Requirement): Holder[] => {
    if (requirement.list === 'Import-Package') return providers.exporters().bundlesExporting(requirement.id);
    const id = requirement.id === SYSTEM_BUNDLE ? FRAMEWORK : requirement.id;
    const { provider, bundle } = providers.link({ ...requirement, id });
    const holder = provider?.extension ?? bundle;
    return holder ? [holder] : [];
  };
  const holders = new Set<Holder>(own);
  const missingIds: string[] = [];
  // The set grows as we go.
  for (const holder of holders) {
    const { requires = [], imports = [] } = holder.wiring ?? {};
    const isOwn = 'origin' in holder && holder.origin === 'workspace';
    for (const requirement of [...('dependencies' in holder ? holder.dependencies : requires), ...imports]) {
      const { id, list, optional } = requirement;
      const found = providersOf(requirement);
      found.forEach((provider) => holders.add(provider));
      // A package may also come from Java itself, or from the launcher.
      if (isOwn && found.length === 0 && !optional && list !== 'Import-Package') missingIds.push(id);
    }
  }
  return { holders: [...holders], missingIds };
}

/** Of a bundle of the workspace, only what it takes from the installation counts. */
function librariesOf(
  files: Files,
  findLibrary: FindLibrary,
  holder: Holder,
  isInstalled: boolean,
): { jars: string[]; unfound: string[]; nested: string[] } {
  const entries = holder.wiring?.classPath ?? [];
  const external = entries
    .filter((entry) => entry.startsWith(EXTERNAL))
    .map((entry) => entry.slice(EXTERNAL.length));
  const jars = external.flatMap((path) => findLibrary(path) ?? []);
  const unfound = external.filter((path) => !findLibrary(path)).map((path) => splitPath(path)[1]);
  if (!isInstalled) return { jars, unfound, nested: [] };

  const jar = containerOf(holder.uri);
  const isReadable = (uri: string) => isReadableJar(files, uri);
  // Before OSGi, the manifest named the libraries.
  const beside = ('classPath' in holder ? holder.classPath : []).map((path) =>
    resolvePath(parentOf(jar) ?? jar, path),
  );
  const nested = entries
    .filter(
      (entry) =>
        !entry.startsWith(EXTERNAL) && entry.endsWith('.jar') && isReadable(childOf(newJarURI(jar), entry)),
    )
    .map((entry) => `${nameOf(jar)}!/${entry}`);
  return { jars: [jar, ...jars, ...beside.filter(isReadable)], unfound, nested };
}

/** Those that give it a class. */
function jarsIn(classPath: ClassPath): string[] {
  return [...classPath.packages()]
    .flatMap(([name, classes]) => classes.map((simpleName) => classPath.find(`${name}.${simpleName}`)))
    .flatMap((lookup) => ifFound(lookup) ?? [])
    .map(containerOf);
}
