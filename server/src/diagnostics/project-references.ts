// Names that should lead to a file of the project: classes, resources, the resource bundle and its keys.
import type { Mention, ParsedExtension } from '../manifest/extension.js';
import type { SymbolKind } from '../manifest/vocabulary/spec.js';
import type { Model } from '../model/model.js';
import { hasPlaceholder } from '../project/placeholders.js';
import type { Entry } from '../registry/entry.js';
import { splitPath, type Found } from '../symbols/class-path.js';
import { isSource } from '../symbols/jvm-sources.js';
import type { Scope } from '../symbols/scope.js';
import { readable } from '../syntax/limits.js';
import { MAX_COMPARISONS, nearMiss } from '../syntax/near-miss.js';
import { findMalformedEscape } from '../syntax/properties.js';
import { textAt } from '../syntax/text-file.js';
import { nameOf } from '../uri/keys.js';
import { changeTo, didYouMean, gather, relatedIf, type Finding } from './finding.js';
import { ownPath } from './ownership.js';
import { idLocation } from './targets.js';

type Check = (scope: Scope, mention: Mention, model: Model) => Finding[];

const CHECKS: ReadonlyMap<SymbolKind, Check> = new Map([
  ['key', checkKey],
  ['class', checkClass],
  ['resource-bundle', checkBundle],
  ['resource', checkResource],
  ['package', checkResource],
]);

export function checkProjectReferences(model: Model, scope: Scope): Finding[] {
  return gather(scope.extension.mentions, (mention) => CHECKS.get(mention.kind)?.(scope, mention, model));
}

const editableAt = (mention: Mention) => (mention.literal === undefined ? mention : mention.literal);

export const misspelling = (mention: Mention, meant: string | undefined) => ({
  location: mention,
  related: relatedIf(mention.literal, 'The name comes from here.'),
  remedies: changeTo(meant, editableAt(mention)),
});

/** A near miss, or the only one of that name in another folder: it was renamed or moved. */
function likelyPath(path: string, known: readonly string[]): string | undefined {
  const namesakes = known.filter((other) => other !== path && splitPath(other)[1] === splitPath(path)[1]);
  return nearMiss(path, known) ?? (namesakes.length === 1 ? namesakes[0] : undefined);
}

function likelyClass(scope: Scope, path: string, isWanted: (file: string) => boolean): string | undefined {
  const stems = scope.classPath
    .list()
    .flatMap((file) => (isWanted(file.path) ? [file.path.replace(/\.\w+$/, '')] : []));
  const withoutSuffix = path.replace(/\/(?:properties|java|class)$/, '');
  return (
    stems.includes(withoutSuffix) && withoutSuffix !== path ? withoutSuffix : likelyPath(path, stems)
  )?.replaceAll('/', '.');
}

function checkBundle(scope: Scope, mention: Mention, model: Model): Finding[] {
  const escape = scope.bundle?.keys && findMalformedEscape(readable(scope.files.text(scope.bundle.uri)));
  if (escape) {
    const message =
      'Java cannot read this resource bundle: "\\u" needs four hexadecimal digits. Write "\\\\" for a backslash.';
    return [{ code: 'unreadable-source', location: escape, message }];
  }
  const path = scope.bundle ? undefined : ownPath(model, scope, mention);
  if (path === undefined) return [];
  const meant = likelyClass(scope, path, (file) => file.endsWith('.properties') || isSource(file));
  const message = `There is no resource bundle "${mention.name}". ${didYouMean(meant, `Create ${path}.properties.`)}`;
  return [{ code: 'missing-resource-bundle', message, ...misspelling(mention, meant) }];
}

function checkKey(scope: Scope, mention: Mention): Finding[] {
  const { name } = mention;
  const { bundle, extension } = scope;
  const code = 'missing-resource-key';
  if (bundle?.keys?.has(name) || hasPlaceholder(name)) return [];
  const isInBraces = mention.file.text[mention.start - 1] === '{';
  // Without a bundle, `${name}` is more likely a placeholder of a build that we do not know.
  if (extension.resourceBundle === undefined && !isInBraces) {
    return [
      {
        code,
        location: mention,
        message: `There is no resource bundle to find "${name}" in. Give the extension an rsbundle-class.`,
      },
    ];
  }
  if (!bundle?.keys) return [];
  const meant =
    extension.mentions.length * bundle.keys.size <= MAX_COMPARISONS
      ? nearMiss(name, bundle.keys.keys())
      : undefined;
  const isUnsure = mention.isGuess || (isInBraces && looksLikeMacro(name, bundle.keys.keys()));
  if ((isUnsure && meant === undefined) || isInBundleClass(scope, name)) return [];
  const { location, remedies } = misspelling(mention, meant);
  return [
    {
      code,
      location,
      message: `${nameOf(bundle.uri)} has no key "${name}". ${didYouMean(meant, 'Add it.')}`,
      related: relatedIf(
        meant === undefined ? undefined : bundle.keys.get(meant)?.key,
        'A key with a similar name.',
      ),
      remedies: [...remedies, { kind: 'add-key', key: name, bundle: bundle.uri }],
    },
  ];
}

/** Code can register macros, named like `RaptorPackagedLabel.TITLE`. A bundle may name its keys so, too. */
function looksLikeMacro(name: string, keys: Iterable<string>): boolean {
  const family = /^[A-Z][a-z]+[A-Z]\w*\.(?=[A-Z][A-Z\d_]*$)/.exec(name)?.[0];
  return family !== undefined && ![...keys].some((key) => key.startsWith(family));
}

/** Java prefers a class to a properties file of the same name. One that build tools generate has no more keys. */
function isInBundleClass({ classPath, extension, files }: Scope, key: string): boolean {
  const [folder, name] = splitPath((extension.resourceBundle ?? '').replaceAll('.', '/'));
  const source = classPath.list().find(({ path }) => isSource(path) && path.startsWith(`${folder}/${name}.`));
  const text = source && readable(files.text(source.uri))?.text;
  return text !== undefined && /extends\s+[\w.]*ResourceBundle/.test(text) && text.includes(`"${key}"`);
}

function checkClass(scope: Scope, mention: Mention, model: Model): Finding[] {
  const found = scope.locate(mention);
  if (found) return mention.isGuess ? [] : checkReach(model, scope, mention, found);
  const path = ownPath(model, scope, mention);
  if (path === undefined) return [];
  const meant = likelyClass(scope, path, isSource);
  const message = `The project has no class "${mention.name}". ${didYouMean(meant, 'Create it, or correct the name.')}`;
  return [{ code: 'missing-class', message, ...misspelling(mention, meant) }];
}

function checkReach(model: Model, { extension }: Scope, mention: Mention, { providers }: Found): Finding[] {
  const [provider] = providers;
  const entry = provider && model.primary.resolution.entryAt(extension.uri);
  if (!provider || !entry || isMeantToBeDeclared(extension, entry, provider.id)) return [];
  if (mayReach(entry, new Set(providers.map(({ id }) => id)))) return [];
  const providerEntry = model.primary.resolution.entryAt(provider.uri);
  const closesCycle = providerEntry && mayReach(providerEntry, new Set([extension.id]));
  const advice = closesCycle
    ? 'That one depends on this, so move the class or this use of it.'
    : 'Add the dependency.';
  return [
    {
      code: 'undeclared-dependency',
      location: mention,
      message: `"${mention.name}" comes from "${provider.id}", which this extension does not depend on. ${advice}`,
      related: relatedIf(idLocation(model.symbols.get(provider.uri)), 'The extension that has the class.'),
      remedies:
        closesCycle || hasPlaceholder(provider.id) ? [] : [{ kind: 'add-dependency', id: provider.id }],
    },
  ];
}

/** A dependency that is misspelt, or in a header that Java drops, has had its diagnostic. */
function isMeantToBeDeclared({ mentions, file }: ParsedExtension, { links }: Entry, id: string): boolean {
  const missing = links.filter(({ status }) => status === 'missing').map(({ requirement }) => requirement.id);
  return (
    nearMiss(id, missing) !== undefined ||
    mentions.some((mention) => mention.isGuess && mention.name === id && mention.file !== file)
  );
}

function mayReach(start: Entry, ids: ReadonlySet<string>): boolean {
  const reached = new Set([start]);
  for (const { links } of reached) {
    for (const { requirement, provider, assumption } of links) {
      const isUnknown = assumption !== undefined && assumption !== 'ide';
      if (isUnknown || ids.has(provider?.extension.id ?? requirement.id)) return true;
      if (provider) reached.add(provider);
    }
  }
  return false;
}

function checkResource(scope: Scope, mention: Mention, model: Model): Finding[] {
  const path = scope.locate(mention) ? undefined : ownPath(model, scope, mention);
  if (path === undefined) return [];
  const isPackage = mention.kind === 'package';
  const files = scope.classPath.list().map((file) => file.path);
  const likely = likelyPath(path, isPackage ? [...new Set(files.map((file) => splitPath(file)[0]))] : files);

  // For `res:${KEY}`, the path is written in the bundle.
  const key = /^\$\{(.*)\}$/.exec(mention.name)?.[1];
  const inBundle = key === undefined ? undefined : scope.bundle?.keys?.get(key)?.value.trim().locate();
  const written = inBundle ? textAt(inBundle) : mention.name;
  const meant =
    likely &&
    (isPackage && !written.includes('/')
      ? likely.replaceAll('/', '.')
      : written.replace(/^(\/?).*/s, '$1') + likely);
  return [
    {
      code: 'missing-resource',
      location: mention,
      message: `The project has no ${isPackage ? 'package' : 'resource'} "${written}". ${didYouMean(meant, 'Add it, or correct the path.')}`,
      related: relatedIf(inBundle ?? mention.literal, 'The path comes from here.'),
      remedies: changeTo(meant, inBundle ?? (hasPlaceholder(written) ? null : editableAt(mention))),
    },
  ];
}
