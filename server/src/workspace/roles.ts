// Which inputs make up the registry, and as what.
import { isIdeBundle } from '../java/ide-names.js';
import { isJarURI } from '../uri/factory.js';
import { ancestorsOf } from '../uri/keys.js';
import { findBuildOutput } from './build-output.js';
import type { InputContents } from './input-reader.js';
import type { Input, InputRole } from './input.js';
import { isExtensionPlace } from './release.js';
import { isJarName } from './scan.js';

interface Placement {
  /** The user named this file, and not a folder around it. */
  isNamed(uri: string): boolean;
  /** Open, but in no folder. */
  isOutside(uri: string): boolean;
  /** From its root folder, with a slash in front. */
  pathOf(uri: string): string;
}

export function assignRoles(inputs: readonly Input[], placement: Placement): void {
  const output = findBuildOutput(inputs);
  const projectRoots = new Set(inputs.flatMap(({ contents }) => contents.extension?.project?.root ?? []));
  const idsInside = new Set(
    inputs.filter(({ uri }) => !placement.isOutside(uri)).map(({ contents }) => contents.extension?.id),
  );
  const roleOf = (input: Input): InputRole => {
    const { uri, contents } = input;
    if (isJarURI(uri) && isJarName(uri))
      return contents.extension && isExtensionPlace(uri) ? 'member' : 'library';
    if (placement.isNamed(uri)) return 'member';
    if (output.has(input)) return 'output';
    if (placement.isOutside(uri) && idsInside.has(contents.extension?.id)) return 'shadowed';
    const isInProject = isJarName(uri) && [...ancestorsOf(uri)].some((folder) => projectRoots.has(folder));
    // Several projects may share one folder of jars to compile against.
    const isSharedCopy =
      projectRoots.size > 0 && /\/libs?\//.test(placement.pathOf(uri)) && isCopyOfIde(input);
    return isInProject || isSharedCopy ? 'library' : 'member';
  };
  for (const input of inputs) input.role = roleOf(input);
}

const idIn = ({ extension, bundles, unread }: InputContents): string | undefined =>
  extension?.id ?? bundles?.[0]?.id ?? unread?.id;

/** A jar in a release is there to be installed, whatever its id. */
function isCopyOfIde({ uri, contents }: Input): boolean {
  return isJarName(uri) && !isJarURI(uri) && isIdeBundle(idIn(contents) ?? '');
}

/** What the model takes from inputs that have their roles. */
export function membersOf(inputs: readonly Input[]) {
  const contentsOf = (isWanted: (input: Input) => boolean) =>
    inputs.filter(isWanted).map(({ contents }) => contents);
  const members = contentsOf(({ role }) => role === 'member');
  const libraries = contentsOf((input) => input.role === 'library' && !isCopyOfIde(input));
  const ideCopies = contentsOf((input) => input.role === 'library' && isCopyOfIde(input));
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
    unreadInputs: [...members, ...libraries].flatMap(({ unread }) => unread ?? []),
    jars: inputs.filter(({ uri, role }) => isJarName(uri) && role !== 'output').map(({ uri }) => uri),
  };
}
