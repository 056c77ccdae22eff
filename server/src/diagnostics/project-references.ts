// Names that should lead to a file of the project: classes, resources, the resource bundle and its keys.
import { Unknown } from '../files/lookup.js';
import type { Mention, ParsedExtension } from '../manifest/extension.js';
import type { SymbolKind } from '../manifest/vocabulary/spec.js';
import type { Model } from '../model/model.js';
import { hasPlaceholder } from '../project/placeholders.js';
import type { Entry } from '../registry/entry.js';
import type { Found } from '../symbols/class-path.js';
import type { Scope } from '../symbols/scope.js';
import { nearMiss } from '../syntax/near-miss.js';
import { textAt } from '../syntax/text-file.js';
import { changeTo, didYouMean, gather, relatedIf, type Finding } from './finding.js';
import { gapIn, type Observation } from './gaps.js';
import { editableAt, likelyClass, missingFile, ownClassNear } from './misspelling.js';
import { ownPath } from './ownership.js';
import { checkBundle, checkKey } from './resource-bundle.js';
import { idLocation } from './targets.js';

type Check = (scope: Scope, mention: Mention, model: Model) => Observation[];

const CHECKS: ReadonlyMap<SymbolKind, Check> = new Map([
  ['key', checkKey],
  ['class', checkClass],
  ['resource-bundle', checkBundle],
  ['resource', checkResource],
  ['package', checkResource],
]);

export function checkProjectReferences(model: Model, scope: Scope): Observation[] {
  return gather(scope.extension.mentions, (mention) =>
    CHECKS.get(mention.kind)?.(scope.around(mention), mention, model),
  );
}

function checkClass(scope: Scope, mention: Mention, model: Model): Observation[] {
  const found = scope.locate(mention);
  if (found instanceof Unknown) return [gapIn('classes', found)];
  if (found) return mention.isGuess ? [] : checkReach(model, scope, mention, found);
  const path = ownPath(model, scope, mention);
  // Some hooks name a resource bundle as if it were a class.
  if (mention.isGuess && path !== undefined && scope.classPath.findFile(`${path}.properties`)) return [];
  const classes = scope.classPath.tree.classes();
  const meant = path === undefined ? ownClassNear(mention.name, classes) : likelyClass(path, classes);
  if (path === undefined && meant === undefined) return [];
  // Projects also put classes of their own into the packages of others.
  if (model.holdersOf(mention.name, scope.files).some(({ holder }) => holder.id !== scope.extension.id))
    return [];
  const message = scope.extension.project
    ? `The project has no class "${mention.name}". ${didYouMean(meant, 'Create it, or correct the name.')}`
    : `The jar has no class "${mention.name}". ${didYouMean(meant, 'Make the build pack it, or correct the name.')}`;
  return [{ code: 'missing-class', message, ...missingFile(mention, meant) }];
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
      subject: provider.id,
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

function checkResource(scope: Scope, mention: Mention, model: Model): Observation[] {
  const found = scope.locate(mention);
  if (found instanceof Unknown) return [gapIn('resources', found)];
  const path = found ? undefined : ownPath(model, scope, mention);
  if (path === undefined) return [];
  const isPackage = mention.kind === 'package';
  const { tree } = scope.classPath;
  const likely = (isPackage ? tree.packages() : tree.resources()).likelyMeantBy(path);

  // For `res:${KEY}`, the path is written in the bundle.
  const key = /^\$\{(.*)\}$/.exec(mention.name)?.[1];
  const inBundle = key === undefined ? undefined : scope.keys?.get(key)?.value.trim().locate();
  const written = inBundle ? textAt(inBundle) : mention.name;
  const meant = likely && spelledLike(written, likely, isPackage);
  const editable = hasPlaceholder(written) ? null : editableAt(mention);
  return [
    {
      code: 'missing-resource',
      location: mention,
      message: `The ${scope.extension.project ? 'project' : 'jar'} has no ${isPackage ? 'package' : 'resource'} "${written}". ${didYouMean(meant, 'Add it, or correct the path.')}`,
      related: relatedIf(inBundle ?? mention.literal, 'The path comes from here.'),
      remedies: [...changeTo(meant, inBundle ?? editable), { kind: 'create', mention }],
    },
  ];
}

function spelledLike(written: string, path: string, isPackage: boolean): string {
  if (isPackage && !written.includes('/')) return path.replaceAll('/', '.');
  return written.startsWith('/') ? `/${path}` : path;
}
