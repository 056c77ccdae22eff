import { readable } from '../../base/limits.js';
import { inWords } from '../../diagnostics/finding.js';
import { isValidId, type Extension } from '../../manifest/extension.js';
import { describeKind, type SymbolKind } from '../../manifest/vocabulary/spec.js';
import type { Model } from '../../model/model.js';
import { isInOutputFolder } from '../../project/layout.js';
import { hasPlaceholder } from '../../project/placeholders.js';
import { sameSymbol } from '../../symbols/symbol-index.js';
import { parseProperties } from '../../syntax/properties.js';
import type { Location } from '../../syntax/text-file.js';
import { isJarURI } from '../../uri/factory.js';
import { containerOf, isWithin } from '../../uri/keys.js';
import { isExtension, type Document, type NameAtCursor } from '../document.js';
import { EditRefusal, writeValue, type Edit } from '../edits.js';
import { definitionsOf, distinct, occurrencesOf, preferNamed, type Occurrence } from '../navigation.js';
import { findStringsNaming } from '../source-strings.js';
import { noticesFor } from './notices.js';
import { findInOtherFiles } from './other-files.js';

/** Its message gives the user the reason. */
export class RenameRefusal extends Error {}

export interface Renaming {
  readonly edits: readonly Edit[];
  /** Strings in code. One may have the same text by chance, so the user must confirm each. */
  readonly proposals: readonly Edit[];
  /** What still holds the old name afterwards. */
  readonly notices: readonly string[];
}

const plainName = {
  isValid: (name: string) => /^[^\s\p{Cc}<>&"'$#@{}]+$/u.test(name),
  advice: 'Do not use spaces, quotes or any of < > & $ # @ { }.',
};
const idName = { isValid: isValidId, advice: 'Use only letters, digits, ".", "-" and "_".' };

const RENAMEABLE = new Map<SymbolKind, typeof idName>([
  ['extension', idName],
  ['key', idName],
  ['action', plainName],
  ['rule', plainName],
  ['rule-type', plainName],
  ['feature-category', plainName],
]);

/** @throws RenameRefusal */
export const prepareRename = (document: Document, offset: number): NameAtCursor | undefined =>
  planAt(document, offset)?.subject;

/**
 * Without `canConfirm`, there are no proposals, and a notice names the sources instead.
 * @throws RenameRefusal
 */
export function rename(
  document: Document,
  offset: number,
  newName: string,
  canConfirm: boolean,
): Renaming | undefined {
  const plan = planAt(document, offset);
  if (!plan) return undefined;
  const { subject, locations, occurrences } = plan;
  const { kind, name } = subject.mention;
  const syntax = RENAMEABLE.get(kind);
  if (newName === name) return { edits: [], proposals: [], notices: [] };
  if (!syntax?.isValid(newName))
    throw new RenameRefusal(`"${newName}" is not a valid name. ${syntax?.advice}`);
  if (isTaken(document.model, subject, newName))
    throw new RenameRefusal(`The name "${newName}" is already used by another ${describeKind(kind)}.`);
  const owners = [subject, ...occurrences].map(({ owner }) => owner);
  const strings = findStringsNaming(document.model, subject.mention, owners);
  const [proposed, left] = canConfirm ? [strings, []] : [[], strings];
  try {
    return {
      edits: locations.map((location) => writeValue(location, newName, name)),
      proposals: proposed.map((location) => writeValue(location, newName, name)),
      notices: noticesFor(document, subject, occurrences, [...locations, ...proposed], left),
    };
  } catch (error) {
    throw error instanceof EditRefusal
      ? new RenameRefusal(`"${name}" cannot be renamed. ${error.message}`)
      : error;
  }
}

interface Plan {
  readonly subject: NameAtCursor;
  readonly locations: readonly Location[];
  readonly occurrences: readonly Occurrence[];
}

function planAt(document: Document, offset: number): Plan | undefined {
  const subject = preferNamed(document.namesAt(offset));
  if (!subject || !RENAMEABLE.has(subject.mention.kind)) return undefined;
  const { model, workspace } = document;
  const { kind, name } = subject.mention;
  const what = `The ${describeKind(kind)} "${name}"`;
  if (hasPlaceholder(name))
    throw new RenameRefusal(`${what} cannot be renamed: it gets its value during the build.`);
  refuseIfDraftHides(document, subject);
  const occurrences = narrowToOneDefiner(occurrencesOf(model, subject), subject, what);
  const keys = kind === 'key' ? definitionsOf(model, subject) : [];
  const definitions = [
    ...keys,
    ...occurrences.map(({ mention }) => mention).filter(({ isDefinition }) => isDefinition),
  ];
  if (!definitions.some(({ file }) => !isJarURI(file.uri))) {
    const [elsewhere] = [...definitions, ...definitionsOf(model, subject)];
    if (!elsewhere)
      throw new RenameRefusal(
        `${what} cannot be renamed: it is not defined in ${kind === 'key' ? 'a properties file of ' : ''}the workspace.`,
      );
    throw new RenameRefusal(
      `${what} is defined in ${workspace.configuration.displayName(elsewhere.file.uri)}. That is in a jar or an installation, which cannot be edited.`,
    );
  }
  const written = occurrences
    .filter(({ owner }) => !isJarURI(owner.uri))
    .map(({ mention }) => {
      if (mention.literal !== null) return mention.literal ?? mention;
      throw new RenameRefusal(
        `${what} cannot be renamed: it is built from placeholders or settings in ${workspace.configuration.displayName(mention.file.uri)}. Change those by hand.`,
      );
    });
  const others = findInOtherFiles(document, subject);
  return { subject, locations: distinct([...keys, ...written, ...others]), occurrences };
}

/** A use that a malformed buffer had, but no longer shows, would keep the old name. */
function refuseIfDraftHides({ model, workspace }: Document, subject: NameAtCursor): void {
  const isNamedIn = ({ mentions }: Extension) =>
    mentions.some((mention) => sameSymbol(mention, subject.mention));
  for (const draft of model.drafts.values()) {
    if (isNamedIn(draft) || !isNamedIn(model.symbols.get(draft.uri) ?? draft)) continue;
    throw new RenameRefusal(
      `${workspace.configuration.displayName(draft.uri)} uses this name, but is not well-formed XML. Fix the XML first, then rename.`,
    );
  }
}

/** Where two extensions define one name, renaming is how the author tells them apart. */
function narrowToOneDefiner(occurrences: Occurrence[], { owner }: NameAtCursor, what: string): Occurrence[] {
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

function isTaken(model: Model, { owner, mention }: NameAtCursor, name: string): boolean {
  const { kind } = mention;
  if (kind === 'key') {
    const files = isExtension(owner) ? model.scopeOf(owner).around(mention).resourceBundleFiles : [];
    return files.some((uri) => readable(model.files.parsed(uri, parseProperties))?.has(name));
  }
  if (kind !== 'extension') return model.targets.some((target) => target.declarations.names(kind).has(name));
  // What the project built before an earlier rename has the old id, and must not hold it against its owner.
  const root = isExtension(owner) ? owner.project?.root : undefined;
  const isOwnOutput = (uri: string) =>
    root !== undefined && isWithin(containerOf(uri), root) && isInOutputFolder(root, containerOf(uri));
  return model.targets.some(
    (target) =>
      target.resolution.providers.bundles(name).length > 0 ||
      target.declarations.definers({ kind, name }).some(({ uri }) => !isOwnOutput(uri)),
  );
}
