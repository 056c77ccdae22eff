// What a class, resource bundle, resource or package is called once its file has moved.
import { isJavaKeyword } from '../../../../shared/src/new-extension.js';
import { ifFound } from '../../base/lookup.js';
import { isOfIde } from '../../java/ide-names.js';
import { IDENTIFIER } from '../../java/names.js';
import type { Mention, ParsedExtension } from '../../manifest/extension.js';
import { exportersOfClass } from '../../model/classes.js';
import type { Model } from '../../model/model.js';
import { existing, generatedRootsOf } from '../../project/layout.js';
import type { Scope } from '../../symbols/scope.js';
import { ancestorsOf, childOf, isWithin, nameOf, parentOf, pathFrom } from '../../uri/keys.js';

/** Of a file, or of a folder with all that is in it. */
export interface Move {
  readonly from: string;
  readonly to: string;
}

export interface MovedName {
  /** Of the file that the name leads to. */
  readonly move: Move;
  /** Undefined where the file has no such name any more, as outside the source folders. */
  readonly name: string | undefined;
}

const TEST_FOLDER = '(?:it|tests?|test[A-Z-]\\w*|\\w+(?:[-_]t|T)ests?)';
const TEST_ROOT = new RegExp(`/(?:src/${TEST_FOLDER}(?:/\\w+)?|tests?(?:/java|/src|/resources)?)$`);
/** Under `src`, these start source folders of their own, even before they exist. */
const INNER_ROOT = new RegExp(`^(?:(?:main|${TEST_FOLDER})/(?:java|resources)|java|resources|tests?)(?=/)`);
const WHOLE_IDENTIFIER = new RegExp(`^${IDENTIFIER}$`);

export function afterMoves(moves: readonly Move[], uri: string): string {
  const move = moves.find(({ from }) => isWithin(uri, from));
  return move ? move.to + uri.slice(move.from.length) : uri;
}

/** Undefined if the name leads to no file. */
export function nameAfterMoves(
  model: Model,
  scope: Scope,
  mention: Mention,
  moves: readonly Move[],
): MovedName | undefined {
  const found = ifFound(scope.locate(mention));
  const path = scope.pathOf(mention);
  if (!found || path === undefined) return undefined;
  const move = { from: found.uri, to: afterMoves(moves, found.uri) };
  const unchanged = { move, name: mention.name };
  if (move.from === move.to || isStandIn(model, scope.extension, mention)) return unchanged;

  const isPath = mention.kind === 'resource' || mention.kind === 'package';
  // In the other languages, a class is not named after its file.
  const suffix = isPath ? '' : /\.(?:java|properties)$/.exec(move.from)?.[0];
  if (suffix === undefined) return unchanged;
  const place = isPath ? placeOfPath(move.from, path) : placeOfType(move.from, path, suffix);
  if (!place || !isWrittenByHand(model, place.root)) return unchanged;
  if (mention.kind === 'package' && isLeftInAnotherRoot(scope, path, moves)) return unchanged;

  const newPath = pathInRoots(model, scope.extension, afterMoves(moves, place.root), move.to);
  // Where several extensions have it, we cannot tell whose is meant.
  const isAmbiguous = new Set(found.providers.map(({ id }) => id)).size > 1;
  if (!newPath?.endsWith(suffix) || isAmbiguous) return { move, name: undefined };
  const segments = newPath.slice(0, newPath.length - suffix.length).split('/');
  if (isPath) return { move, name: pathLike(mention, segments) };
  const isLegal = (segment: string) =>
    suffix === '.java' ? WHOLE_IDENTIFIER.test(segment) && !isJavaKeyword(segment) : !segment.includes('.');
  if (!segments.every(isLegal)) return { move, name: undefined };
  if (!place.isNamedAfterFile) segments.pop();
  const separator = mention.name.includes('/') ? '/' : '.';
  const rest = place.rest.replaceAll('/', '.');
  const name = [...segments, ...(place.isNamedAfterFile ? [] : [''])].join(separator) + rest;
  return { move, name: mention.name.startsWith('/') ? `/${name}` : name };
}

interface Place {
  /** The folder that the name starts from. */
  readonly root: string;
  /** False for a second class in the file of another, which changes only its package. */
  readonly isNamedAfterFile: boolean;
  /** The end of the name that no file or folder stands for, such as `$Inner`. */
  readonly rest: string;
}

function rootAbove(uri: string, path: string): string | undefined {
  return [uri, ...ancestorsOf(uri)].find((root) => pathFrom(root, uri) === path);
}

function placeOfPath(uri: string, path: string): Place | undefined {
  const root = rootAbove(uri, path);
  return root === undefined ? undefined : { root, isNamedAfterFile: true, rest: '' };
}

/** Undefined for a file outside the folder of its package, whose place says nothing of its name. */
function placeOfType(uri: string, path: string, suffix: string): Place | undefined {
  const stem = nameOf(uri).slice(0, -suffix.length);
  const segments = path.split('/');
  for (let depth = segments.length - 1; depth >= 0; depth--) {
    const root = rootAbove(parentOf(uri) ?? uri, segments.slice(0, depth).join('/'));
    if (root === undefined) continue;
    const type = segments.slice(depth).join('/');
    if (type.startsWith(stem) && /^(?:$|[$/])/.test(type.slice(stem.length)))
      return { root, isNamedAfterFile: true, rest: type.slice(stem.length) };
    const isMisplaced = depth === 0 && segments.length > 1;
    return suffix === '.java' && !isMisplaced ? { root, isNamedAfterFile: false, rest: type } : undefined;
  }
  return undefined;
}

/** A project may keep a source of one of the IDE's classes. The manifest means the IDE's own. */
function isStandIn(model: Model, { id }: ParsedExtension, { kind, name }: Mention): boolean {
  if (kind !== 'class' || !isOfIde(name)) return false;
  return exportersOfClass(model.classIndexes(), name).some(({ holder }) => holder.id !== id);
}

/** And shipped: no test, and nothing that a build makes. */
function isWrittenByHand(model: Model, root: string): boolean {
  const projects = model.extensionsBeside(root).flatMap(({ project }) => project?.root ?? []);
  const generated = projects.flatMap((project) => generatedRootsOf(model.files, project));
  return !isTestRoot(model, root) && !generated.some((folder) => isWithin(root, folder));
}

/** A project itself may be called `test`. */
function isTestRoot(model: Model, root: string): boolean {
  const project = model.extensionsBeside(root)[0]?.project?.root;
  return TEST_ROOT.test(project === undefined ? root : root.slice(project.length));
}

function isLeftInAnotherRoot({ files, extension }: Scope, path: string, moves: readonly Move[]): boolean {
  const roots = extension.project?.sourceRoots ?? [];
  return roots.flatMap((root) => existing(files, root, [path])).some((uri) => afterMoves(moves, uri) === uri);
}

/** From the innermost source folder around `uri`, in this project or in another one that is no variant of it. */
function pathInRoots(model: Model, own: ParsedExtension, knownRoot: string, uri: string): string | undefined {
  const others = model.extensionsBeside(uri).filter(({ id }) => id !== own.id);
  const roots = [own, ...others].flatMap(({ project }) => project?.sourceRoots ?? []);
  const outer = [...ancestorsOf(uri)].find((folder) => folder === knownRoot || roots.includes(folder));
  if (outer === undefined) return undefined;
  const inner = nameOf(outer) === 'src' ? INNER_ROOT.exec(pathFrom(outer, uri))?.[0] : undefined;
  const root = inner === undefined ? outer : childOf(outer, inner);
  return isTestRoot(model, root) ? undefined : pathFrom(root, uri);
}

function pathLike({ kind, name }: Mention, segments: readonly string[]): string {
  if (kind === 'package' && !name.includes('/')) return segments.join('.');
  return `${name.startsWith('/') ? '/' : ''}${segments.join('/')}${name.endsWith('/') ? '/' : ''}`;
}
