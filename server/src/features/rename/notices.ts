// What a rename leaves behind, which the user must hear of.
import { readable } from '../../base/limits.js';
import { escapeRegExp } from '../../base/wildcards.js';
import { inWords } from '../../diagnostics/finding.js';
import { subdirectories } from '../../files/listing.js';
import { isSource } from '../../java/source-files.js';
import type { Mention, ParsedExtension } from '../../manifest/extension.js';
import type { Model } from '../../model/model.js';
import { existing } from '../../project/layout.js';
import { isManifestName } from '../../recognizer/built-in.js';
import { touches, type Location, type TextFile } from '../../syntax/text-file.js';
import { isJarURI } from '../../uri/factory.js';
import { ancestorsOf, childOf } from '../../uri/keys.js';
import { belongsToWorkspace } from '../../workspace/coverage.js';
import type { Workspace } from '../../workspace/workspace.js';
import { isExtension, type Document, type NameAtCursor } from '../document.js';
import type { Occurrence } from '../navigation.js';

const MAX_FILES_NAMED = 5;
const DESCRIPTOR = /\.(?:xml|jpr)$/;
const BUILD_FILE = /\.(?:xml|jpr|properties|mf|bnd)$/i;
const BUILD_FOLDERS = ['build', 'ant', 'deploy', 'etc', 'release'];

/** None without files. */
export function fileNotice({ configuration }: Workspace, text: string, uris: readonly string[]): string[] {
  const names = [...new Set(uris.map((uri) => configuration.displayName(uri)))];
  const rest = names.length - MAX_FILES_NAMED;
  const shown = rest > 0 ? [...names.slice(0, MAX_FILES_NAMED), `${rest} more`] : names;
  return names.length > 0 ? [`${text}: ${inWords(shown)}.`] : [];
}

export function noticesFor(
  { model, workspace }: Document,
  { owner, mention }: NameAtCursor,
  occurrences: readonly Occurrence[],
  edited: readonly Location[],
  stringsLeft: readonly Location[],
): string[] {
  const { kind, name } = mention;
  const notice = (text: string, uris: readonly string[]) => fileNotice(workspace, text, uris);
  const extensions = new Set([owner, ...occurrences.map((found) => found.owner)].filter(isExtension));
  const isEdited = (uri: string) => edited.some(({ file }) => file.uri === uri);
  const inBuild = [...extensions]
    .flatMap((extension) => buildFilesOf(workspace, extension))
    .filter((uri) => keepsName(readable(model.files.text(uri)), mention, edited));
  const holders = [...extensions]
    .flatMap((extension) => filesHolding(model, extension, mention, edited))
    .filter((uri) => isSource(uri) || !isEdited(uri))
    .concat(
      inBuild,
      stringsLeft.map(({ file }) => file.uri),
    );
  const definers = occurrences.filter((found) => found.mention.isDefinition).map((found) => found.owner.uri);
  const users = occurrences.filter((found) => !found.mention.isDefinition).map((found) => found.owner.uri);
  const variants = definers.filter((uri) => !isJarURI(uri));
  return [
    ...notice(`These Java files also contain "${name}", and were not changed`, holders.filter(isSource)),
    ...notice(
      `These other files also contain "${name}", and were not changed`,
      holders.filter((uri) => !isSource(uri)),
    ),
    ...notice(`These jars also refer to "${name}", and cannot be changed`, users.filter(isJarURI)),
    ...notice(`Each manifest that defined "${name}" was changed`, new Set(variants).size > 1 ? variants : []),
    ...notice(
      'Build again. This build output still has the old id',
      kind === 'extension' ? buildOutputWithId(workspace, name) : [],
    ),
  ];
}

function buildOutputWithId({ inputs }: Workspace, id: string): string[] {
  return [...inputs]
    .filter(({ role, contents }) => role === 'output' && contents.extension?.id === id)
    .map(({ uri }) => uri);
}

/** Those that its build reads, and those in the usual folders, which no build that we follow need reach. */
function buildFilesOf(workspace: Workspace, extension: ParsedExtension): string[] {
  const { project } = extension;
  if (!project) return [];
  const { files } = workspace.model;
  const homes = [project.root, ...ancestorsOf(project.root)].filter((uri) =>
    belongsToWorkspace(workspace, uri),
  );
  const folders = homes.flatMap((home) => existing(files, home, BUILD_FOLDERS));
  const withSubfolders = folders.flatMap((folder) => [folder, ...subdirectories(files, folder)]);
  const found = withSubfolders.flatMap((folder) =>
    files
      .list(folder)
      .flatMap(({ name }) => (BUILD_FILE.test(name) && !isManifestName(name) ? [childOf(folder, name)] : [])),
  );
  return [...project.buildFiles, ...found];
}

/** Whether a build file has an id, or the placeholder of a key, in a place that is not edited. */
function keepsName(
  file: TextFile | undefined,
  { kind, name }: Mention,
  edited: readonly Location[],
): boolean {
  if (!file || (kind !== 'extension' && kind !== 'key')) return false;
  const escaped = escapeRegExp(name);
  const pattern = kind === 'key' ? `(?<=\\$\\{)${escaped}\\}` : `(?<![\\w.<-]|</)${escaped}(?![\\w.-])`;
  return [...file.text.matchAll(new RegExp(pattern, 'g'))].some(
    ({ index }) => !isAmong(edited, file.uri, index),
  );
}

/** Sources and descriptors in which the name stands as a whole value. Java also names a key as a constant. */
function filesHolding(
  model: Model,
  extension: ParsedExtension,
  { kind, name }: Mention,
  edited: readonly Location[],
): string[] {
  const root = extension.project?.root;
  if (root === undefined) return [];
  const escaped = escapeRegExp(name);
  const holds = new RegExp(`["'>]${escaped}["'<]${kind === 'key' ? `|\\.${escaped}\\b` : ''}`, 'g');
  const uris = [
    ...model.files.list(root).map((entry) => childOf(root, entry.name)),
    ...model.scopeOf(extension).ownFiles.tree.entries.map(({ uri }) => uri),
  ];
  return uris.filter((uri) => {
    const file = isSource(uri) || DESCRIPTOR.test(uri) ? readable(model.files.text(uri)) : undefined;
    return [...(file?.text.matchAll(holds) ?? [])].some(({ index }) => !isAmong(edited, uri, index + 1));
  });
}

const isAmong = (places: readonly Location[], uri: string, offset: number): boolean =>
  places.some((place) => place.file.uri === uri && touches(place, offset));
