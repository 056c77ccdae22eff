// Finds the inputs that are only copies which a build has made of other inputs.
import { appendTo } from '../base/collections.js';
import type { ParsedExtension } from '../manifest/extension.js';
import { isInOutputFolder } from '../project/layout.js';
import { couldBecome, hasPlaceholder } from '../project/placeholders.js';
import { textAt } from '../syntax/text-file.js';
import { ancestorsOf, isWithin } from '../uri/keys.js';
import type { InputContents } from './input-reader.js';
import { isJarName } from './scan.js';

interface ReadInput {
  readonly uri: string;
  readonly contents: InputContents;
}

export function findBuildOutput<Candidate extends ReadInput>(inputs: readonly Candidate[]): Set<Candidate> {
  const projects = new Map<string, ParsedExtension[]>();
  for (const {
    contents: { extension },
  } of inputs) {
    if (extension?.project) appendTo(projects, extension.project.root, extension);
  }
  const rootsAround = (uri: string) => [...ancestorsOf(uri)].filter((folder) => projects.has(folder));

  // IntelliJ IDEA builds each module of a project into one folder beside them.
  const isCopiedByIdea = (uri: string, hasSameId: (original: ParsedExtension) => boolean): boolean => {
    const project = /^(.*)\/out\/production\//.exec(uri)?.[1];
    return (
      project !== undefined &&
      [...projects].some(
        ([root, all]) =>
          isWithin(root, project) && !isInOutputFolder(project, `${root}/`) && all.some(hasSameId),
      )
    );
  };

  const isCopiedExtension = ({ uri, contents: { extension, unread } }: ReadInput): boolean => {
    const id = extension?.id ?? unread?.id;
    const isJar = isJarName(uri);
    if (id === undefined || projects.size === 0 || (!isJar && !isInOutputFolder('', uri))) return false;
    // A copy may have been made before or after its placeholders were filled.
    const hasSameId = (original: ParsedExtension) =>
      original.uri !== uri &&
      (couldBecome(original.id, id) || (hasPlaceholder(id) && textAt(original.idAt) === id));
    if (isCopiedByIdea(uri, hasSameId)) return true;
    return rootsAround(uri).some(
      (root) => (isJar || isInOutputFolder(root, uri)) && projects.get(root)?.some(hasSameId),
    );
  };

  // Some projects keep their only bundle.xml in `build`, so a copy needs an original.
  const outputRootsAround = (uri: string) => rootsAround(uri).filter((root) => isInOutputFolder(root, uri));
  const copiedUpdates = [false, true].flatMap((isCentre) => {
    const ofKind = inputs.filter(({ contents }) => contents.updateBundle?.isCentre === isCentre);
    const rootsWithOriginal = new Set(
      ofKind.flatMap(({ uri }) => (outputRootsAround(uri).length > 0 ? [] : rootsAround(uri).slice(0, 1))),
    );
    return ofKind.filter(({ uri }) => outputRootsAround(uri).some((root) => rootsWithOriginal.has(root)));
  });
  return new Set([...inputs.filter(isCopiedExtension), ...copiedUpdates]);
}
