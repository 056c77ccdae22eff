// Definitions and references, from the one symbol index.
import { readable } from '../base/limits.js';
import { ifFound } from '../base/lookup.js';
import { escapeRegExp } from '../base/wildcards.js';
import { packageOf, topLevelClassOf } from '../java/names.js';
import { isSource } from '../java/source-files.js';
import { summaryOfSource } from '../java/source-summary.js';
import { parsedOf, type Extension, type Mention } from '../manifest/extension.js';
import { isGlobalKind } from '../manifest/vocabulary/spec.js';
import { exportersOfClass } from '../model/classes.js';
import type { Model } from '../model/model.js';
import { sameSymbol } from '../symbols/symbol-index.js';
import { parseProperties, type Property } from '../syntax/properties.js';
import { locationKey, wholeFile, type Location } from '../syntax/text-file.js';
import { childOf } from '../uri/keys.js';
import { isExtension, type Document, type MentionOwner, type NameAtCursor } from './document.js';
import { findStringsNaming } from './source-strings.js';
import { termAt } from './terms.js';

export interface Occurrence {
  readonly owner: MentionOwner;
  readonly mention: Mention;
}

export function findDefinitions(document: Document, offset: number): Location[] {
  const subjects = document.namesAt(offset);
  // On a placeholder, its value is one step away, and what that value names is two.
  const subject =
    subjects.find(({ mention, location }) => mention.kind === 'placeholder' && location === mention) ??
    preferNamed(subjects);
  const inSchema = document.markup && termAt(document.markup, offset)?.definedAt;
  return distinct([
    ...(inSchema ? [inSchema] : []),
    ...(subject ? definitionsOf(document.model, subject) : []),
  ]);
}

export function findReferences(document: Document, offset: number, includeDeclaration: boolean): Location[] {
  const { model } = document;
  const subject = preferNamed(document.namesAt(offset));
  if (!subject) return [];
  const occurrences = occurrencesOf(model, subject);
  const mentions = occurrences.map(({ mention }) => mention);
  const owners = [subject, ...occurrences].map(({ owner }) => owner);
  const uses = [
    ...mentions.filter(({ isDefinition }) => !isDefinition).map((mention) => mention.literal ?? mention),
    ...findStringsNaming(model, subject.mention, owners),
  ];
  if (!includeDeclaration) return distinct(uses);
  const declarations = mentions.filter(({ isDefinition }) => isDefinition);
  return distinct([...(declarations.length > 0 ? declarations : definitionsOf(model, subject)), ...uses]);
}

/** The name that a placeholder stands for, if it stands for just one; else the narrowest. */
export function preferNamed(subjects: readonly NameAtCursor[]): NameAtCursor | undefined {
  const named = subjects.filter(({ mention }) => mention.kind !== 'placeholder');
  const ids = new Set(
    named.filter(({ mention }) => mention.kind === 'extension').map(({ mention }) => mention.name),
  );
  return ids.size > 1
    ? subjects.find(({ mention }) => mention.kind === 'placeholder')
    : (named[0] ?? subjects[0]);
}

/** Every mention of the subject, in the workspace and the platforms. */
export function occurrencesOf(model: Model, { owner, mention }: Occurrence): Occurrence[] {
  const everywhere = new Map<string, MentionOwner>();
  const installed = model.targets.flatMap(({ platform }) => platform?.contents.extensions ?? []);
  // This walks all mentions: a table of references would cost every `check` more than it saves a request.
  for (const extension of [...model.symbols.owners, ...installed]) {
    const parsed = parsedOf(extension);
    if (parsed) everywhere.set(parsed.uri, parsed);
  }
  for (const other of [...model.drafts.values(), ...model.updateBundles.values(), owner])
    everywhere.set(other.uri, other);

  // Keys and placeholders mean the same only where they come from the same place.
  const homeOf = ({ owner: where, mention: what }: Occurrence): string | undefined => {
    if (what.kind === 'key') {
      const bundle = isExtension(where) ? model.scopeOf(where).around(what).resourceBundle : undefined;
      return bundle?.uri ?? where.uri;
    }
    if (!what.filled) return undefined;
    const { origin = where.uri } = what.filled;
    return typeof origin === 'string' ? origin : locationKey(origin);
  };
  const home = homeOf({ owner, mention });
  return [...everywhere.values()]
    .flatMap((other) =>
      other.mentions
        .filter((found) => sameSymbol(found, mention))
        .map((found) => ({ owner: other, mention: found })),
    )
    .filter((occurrence) => homeOf(occurrence) === home);
}

export function definitionsOf(model: Model, { owner, mention }: Occurrence): Location[] {
  const { kind, name, filled } = mention;
  const scope = isExtension(owner) ? model.scopeOf(owner).around(mention) : undefined;
  if (isGlobalKind(kind) && kind !== 'extension')
    return definersOf(model, { owner, mention }).flatMap((definer) =>
      declarationsIn(model, definer, mention),
    );
  switch (kind) {
    case 'placeholder':
      return typeof filled?.origin === 'object' ? [filled.origin] : [];
    case 'extension':
      return mention.isDefinition ? [mention] : providersOf(model, name);
    case 'key':
      return (scope?.resourceBundleFiles ?? []).flatMap((uri) =>
        keysOf(readable(model.files.parsed(uri, parseProperties))?.get(name)),
      );
    default: {
      let uri = ifFound(scope?.locate(mention))?.uri;
      if (kind === 'class') uri ??= exportersOfClass(model.classIndexes(), name)[0]?.uri;
      return uri === undefined ? [] : placeInFile(model, uri, mention);
    }
  }
}

function keysOf(property: Property | undefined): Location[] {
  const keys: Location[] = [];
  for (; property; property = property.overrides) keys.push(property.key);
  return keys;
}

/** Without the copies that are superseded, where there are others. A variant means its own definition. */
export function definersOf({ targets, copies }: Model, { owner, mention }: Occurrence): Extension[] {
  const all = targets.flatMap((target) =>
    target.declarations.definers(mention).map((extension) => ({ target, extension })),
  );
  if (all.length === 0) return [...copies.definers(mention)];
  const own = all.find(({ extension }) => extension.uri === owner.uri)?.extension;
  const meant = all.filter(({ target, extension }) =>
    extension.id === own?.id ? extension.uri === own.uri : !target.resolution.entryAt(extension.uri)?.winner,
  );
  return [...new Set((meant.length > 0 ? meant : all).map(({ extension }) => extension))];
}

function providersOf(model: Model, id: string): Location[] {
  for (const { resolution } of model.targets) {
    const { provider, bundle } = resolution.providers.link({
      id,
      list: 'Require-Bundle',
      range: {},
      optional: false,
    });
    if (provider)
      return declarationsIn(model, provider.extension, { kind: 'extension', name: provider.extension.id });
    if (bundle) return [search(model, bundle.uri, id)];
  }
  return model.copies.definers({ kind: 'extension', name: id }).map(({ idAt }) => idAt);
}

export function declarationsIn(
  model: Model,
  extension: Extension,
  symbol: Pick<Mention, 'kind' | 'name'>,
): Location[] {
  const parsed = parsedOf(extension);
  if (!parsed)
    return [search(model, extension.uri.replace(/#.*/, ''), symbol.name, `{"id":"${extension.id}"`)];
  return model
    .current(parsed)
    .mentions.filter((mention) => mention.isDefinition && sameSymbol(mention, symbol));
}

/** For the files that the index has no positions of: snapshots, bundle lists and the manifests of plain bundles. */
function search(model: Model, uri: string, name: string, after = ''): Location {
  const file = uri.endsWith('.jar') ? undefined : readable(model.files.text(uri));
  const whole = new RegExp(`(?<![\\w.-])${escapeRegExp(name)}(?![\\w.-])`, 'g');
  whole.lastIndex = Math.max(0, file?.text.indexOf(after) ?? 0);
  const start = file && whole.exec(file.text)?.index;
  return file && start !== undefined ? file.at({ start, end: start + name.length }) : wholeFile(uri);
}

function placeInFile(model: Model, uri: string, { kind, name }: Mention): Location[] {
  if (kind === 'package') {
    return model.files
      .list(uri)
      .flatMap((entry) => (entry.kind === 'file' ? [wholeFile(childOf(uri, entry.name))] : []));
  }
  if (kind === 'class' && uri.endsWith('.json'))
    return [search(model, uri, packageOf(topLevelClassOf(name) ?? name), '"classes"')];
  const summary = isSource(uri) ? ifFound(summaryOfSource(model.files, uri)) : undefined;
  return [summary?.types.get(name.split(/[.$]/).at(-1) ?? '') ?? wholeFile(uri)];
}

export const distinct = (locations: readonly Location[]): Location[] => [
  ...new Map(locations.map((location) => [locationKey(location), location])).values(),
];
