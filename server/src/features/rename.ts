import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import { inWords } from '../diagnostics/finding.js';
import { describeKind } from '../diagnostics/global-references.js';
import { isValidId, type ParsedExtension } from '../manifest/extension.js';
import type { SymbolKind } from '../manifest/vocabulary/spec.js';
import type { Model } from '../model/model.js';
import { hasPlaceholder } from '../project/placeholders.js';
import { readable } from '../syntax/limits.js';
import { parseProperties } from '../syntax/properties.js';
import type { Location } from '../syntax/text-file.js';
import { isJarURI } from '../uri/factory.js';
import { isExtension, type Document, type Subject } from './document.js';
import { writeValue, type Edit } from './edits.js';
import {
  definersOf,
  definitionsOf,
  distinct,
  occurrencesOf,
  preferNamed,
  type Occurrence,
} from './navigation.js';

/** Its message gives the user the reason. */
export class RenameRefusal extends Error {}

export interface Renaming {
  readonly edits: readonly Edit[];
  /** What still holds the old name afterwards. */
  readonly notices: readonly string[];
}

const plainName = {
  isValid: (name: string) => /^[^\s\p{Cc}<>&"'$#@{}]+$/u.test(name),
  advice: 'Leave out spaces, quotes and < > & $ # @ { }.',
};
const idName = { isValid: isValidId, advice: 'Use only letters, digits, ".", "-" and "_".' };

const RENAMEABLE = new Map<SymbolKind, typeof idName>([
  ['extension', idName],
  ['key', idName],
  ['action', plainName],
  ['rule', plainName],
]);
const MAX_FILES_NAMED = 5;

/** @throws RenameRefusal */
export function prepareRename(document: Document, offset: number): Subject | undefined {
  const subject = preferNamed(document.subjectsAt(offset));
  if (!subject || !RENAMEABLE.has(subject.mention.kind)) return undefined;
  placesToEdit(document, subject);
  return subject;
}

/** @throws RenameRefusal */
export function rename(document: Document, offset: number, newName: string): Renaming | undefined {
  const subject = prepareRename(document, offset);
  if (!subject) return undefined;
  const { kind, name } = subject.mention;
  const syntax = RENAMEABLE.get(kind);
  if (newName === name) return { edits: [], notices: [] };
  if (!syntax?.isValid(newName))
    throw new RenameRefusal(`"${newName}" is not a valid name. ${syntax?.advice}`);
  if (isTaken(document.model, subject, newName))
    throw new RenameRefusal(`The name "${newName}" is taken by another ${describeKind(kind)}.`);
  const { locations, occurrences } = placesToEdit(document, subject);
  return {
    edits: locations.map((location) => writeValue(location, newName)),
    notices: noticesFor(document, subject, occurrences),
  };
}

const isEditable = ({ owner }: Occurrence): boolean => !isJarURI(owner.uri);

function placesToEdit(
  document: Document,
  subject: Subject,
): { locations: Location[]; occurrences: Occurrence[] } {
  const { model, workspace } = document;
  const { kind, name } = subject.mention;
  const what = `The ${describeKind(kind)} "${name}"`;
  if (hasPlaceholder(name)) throw new RenameRefusal(`${what} is known only while building.`);
  const occurrences = narrowToOneDefiner(occurrencesOf(model, subject), subject, what);
  const keys = kind === 'key' ? definitionsOf(model, subject) : [];
  const definitions = [
    ...keys,
    ...occurrences.map(({ mention }) => mention).filter(({ isDefinition }) => isDefinition),
  ];
  if (!definitions.some(({ file }) => !isJarURI(file.uri))) {
    const [elsewhere] = [...definitions, ...definitionsOf(model, subject)];
    if (!elsewhere) throw new RenameRefusal(`${what} is not defined in the workspace.`);
    throw new RenameRefusal(
      `${what} is defined in ${workspace.displayName(elsewhere.file.uri)}, a jar or platform, which cannot be edited.`,
    );
  }
  const written = occurrences.filter(isEditable).map(({ mention }) => {
    if (mention.literal !== null) return mention.literal ?? mention;
    throw new RenameRefusal(
      `${what} is put together from placeholders or settings in ${workspace.displayName(mention.file.uri)}. Change those by hand.`,
    );
  });
  const disabled = kind === 'extension' ? findInSettings(document, name) : [];
  return { locations: distinct([...keys, ...written, ...disabled]), occurrences };
}

/** Where two extensions define one name, renaming is how the author tells them apart. */
function narrowToOneDefiner(occurrences: Occurrence[], { owner }: Subject, what: string): Occurrence[] {
  const idOf = (occurrence: Pick<Occurrence, 'owner'>) =>
    isExtension(occurrence.owner) ? occurrence.owner.id : '';
  const definers = new Set(occurrences.filter(({ mention }) => mention.isDefinition).map(idOf));
  if (definers.size < 2) return occurrences;
  if (definers.has(idOf({ owner })))
    return occurrences.filter((occurrence) => occurrence.owner.uri === owner.uri);
  throw new RenameRefusal(
    `${what} is defined by ${inWords([...definers])}. Rename it at one of its definitions.`,
  );
}

function findInSettings({ workspace, model }: Document, id: string): Location[] {
  return workspace.settingsFiles.flatMap((uri) => {
    const file = readable(model.files.text(uri));
    const tree = file?.text.includes(id) ? parseTree(file.text) : undefined;
    const items = (tree && findNodeAtLocation(tree, ['disabled'])?.children) ?? [];
    return items.flatMap(({ offset }) =>
      file?.text.startsWith(id, offset + 1) && /["@]/.test(file.text[offset + 1 + id.length] ?? '')
        ? [file.at({ start: offset + 1, end: offset + 1 + id.length })]
        : [],
    );
  });
}

function isTaken(model: Model, { owner, mention }: Subject, name: string): boolean {
  const { kind } = mention;
  if (kind === 'key') {
    const files = isExtension(owner) ? model.scopeOf(owner).bundleFiles : [];
    return files.some((uri) => readable(model.files.parsed(uri, parseProperties))?.has(name));
  }
  if (
    kind === 'extension' &&
    model.targets.some(({ resolution }) => resolution.providers.bundles(name).length > 0)
  )
    return true;
  return (
    definersOf(model, { ...mention, name }).length > 0 ||
    model.targets.some((target) => target.knownNames(kind).has(name))
  );
}

function noticesFor(
  { model, workspace }: Document,
  { owner, mention: { name } }: Subject,
  occurrences: readonly Occurrence[],
): string[] {
  const list = (uris: readonly string[]): string => {
    const names = [...new Set(uris.map((uri) => workspace.displayName(uri)))];
    const rest = names.length - MAX_FILES_NAMED;
    return inWords(rest > 0 ? [...names.slice(0, MAX_FILES_NAMED), `${rest} more`] : names);
  };
  const owners = [owner, ...occurrences.filter(isEditable).map((occurrence) => occurrence.owner)];
  const projects = new Set<ParsedExtension>(owners.filter(isExtension));
  const sources = [...projects]
    .flatMap((extension) => [...model.scopeOf(extension).classPath.sources()])
    .filter(({ text }) => text.includes(`"${name}"`) || text.includes(`'${name}'`));
  const jars = occurrences.filter(
    (occurrence) => !isEditable(occurrence) && !occurrence.mention.isDefinition,
  );
  return [
    ...(sources.length > 0
      ? [`Java sources also hold "${name}", and were not changed: ${list(sources.map(({ uri }) => uri))}.`]
      : []),
    ...(jars.length > 0
      ? [`Jars also refer to "${name}", and cannot be changed: ${list(jars.map((jar) => jar.owner.uri))}.`]
      : []),
  ];
}
