// Which sources make up the registry, and as what.
import { isIdeBundle } from '../java/ide-names.js';
import { isJarURI } from '../uri/factory.js';
import { ancestorsOf } from '../uri/keys.js';
import { findBuildOutput } from './build-output.js';
import type { Contents } from './input-reader.js';
import type { Role, Source } from './input.js';
import { isExtensionPlace } from './release.js';
import { isJarName } from './scan.js';

interface Placement {
  /** Given by itself, in place of a folder. */
  isNamed(uri: string): boolean;
  /** Open, but in no folder. */
  isOutside(uri: string): boolean;
  /** From its root folder, with a slash in front. */
  pathOf(uri: string): string;
}

export function assignRoles(sources: readonly Source[], placement: Placement): void {
  const output = findBuildOutput(sources);
  const projectRoots = new Set(sources.flatMap(({ contents }) => contents.extension?.project?.root ?? []));
  const idsInside = new Set(
    sources.filter(({ uri }) => !placement.isOutside(uri)).map(({ contents }) => contents.extension?.id),
  );
  const roleOf = (source: Source): Role => {
    const { uri, contents } = source;
    if (isJarURI(uri) && isJarName(uri))
      return contents.extension && isExtensionPlace(uri) ? 'member' : 'library';
    if (placement.isNamed(uri)) return 'member';
    if (output.has(source)) return 'output';
    if (placement.isOutside(uri) && idsInside.has(contents.extension?.id)) return 'shadowed';
    const isInProject = isJarName(uri) && [...ancestorsOf(uri)].some((folder) => projectRoots.has(folder));
    // Several projects may share one folder of jars to compile against.
    const isSharedCopy =
      projectRoots.size > 0 && /\/libs?\//.test(placement.pathOf(uri)) && isCopyOfIde(source);
    return isInProject || isSharedCopy ? 'library' : 'member';
  };
  for (const source of sources) source.role = roleOf(source);
}

const idIn = ({ extension, bundles, unread }: Contents): string | undefined =>
  extension?.id ?? bundles?.[0]?.id ?? unread?.id;

/** A jar in a release is there to be installed, whatever its id. */
function isCopyOfIde({ uri, contents }: Source): boolean {
  return isJarName(uri) && !isJarURI(uri) && isIdeBundle(idIn(contents) ?? '');
}

/** What the model takes from sources that have their roles. */
export function membersOf(sources: readonly Source[]) {
  const contentsOf = (isWanted: (source: Source) => boolean) =>
    sources.filter(isWanted).map(({ contents }) => contents);
  const members = contentsOf(({ role }) => role === 'member');
  const libraries = contentsOf((source) => source.role === 'library' && !isCopyOfIde(source));
  const ideCopies = contentsOf((source) => source.role === 'library' && isCopyOfIde(source));
  const bundles = members.flatMap((contents) => contents.bundles ?? []);
  const [plain, listed] = [bundles.filter(({ wiring }) => wiring), bundles.filter(({ wiring }) => !wiring)];
  return {
    extensions: members.flatMap(({ extension }) => extension ?? []),
    drafts: members.flatMap(({ draft }) => draft ?? []),
    bundles: plain,
    libraries: {
      extensions: libraries.flatMap(({ extension }) => extension ?? []),
      bundles: [...libraries.flatMap((contents) => contents.bundles ?? []), ...listed],
    },
    ideCopies: {
      ids: new Set(ideCopies.flatMap((contents) => idIn(contents) ?? [])),
      extensions: ideCopies.flatMap(({ extension }) => extension ?? []),
    },
    updateBundles: members.flatMap(({ updateBundle }) => updateBundle ?? []),
    unreadSources: [...members, ...libraries].flatMap(({ unread }) => unread ?? []),
    jars: sources.filter(({ uri, role }) => isJarName(uri) && role !== 'output').map(({ uri }) => uri),
  };
}
