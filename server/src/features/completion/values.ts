// Names and other values.
import { appendTo, commonestFirst } from '../../base/collections.js';
import { ifFound } from '../../base/lookup.js';
import { exportedClassesOf } from '../../classpath/platform-classes.js';
import { CATALOGUE } from '../../diagnostics/catalogue.js';
import { simpleNameOf } from '../../java/names.js';
import { isSource } from '../../java/source-files.js';
import { summaryOfSource } from '../../java/source-summary.js';
import type { ParsedExtension } from '../../manifest/extension.js';
import type { BaseType } from '../../manifest/vocabulary/base-types.js';
import { BUILT_IN_NAMES } from '../../manifest/vocabulary/built-in-names.js';
import { isIdKind, type IdKind, type SymbolKind, type ValueSpec } from '../../manifest/vocabulary/spec.js';
import type { Model } from '../../model/model.js';
import type { Target } from '../../model/target.js';
import { hasPlaceholder } from '../../project/placeholders.js';
import type { Scope } from '../../symbols/scope.js';
import { namesIn } from '../../symbols/symbol-index.js';
import type { XmlElement } from '../../syntax/xml-tree.js';
import { splitPath } from '../../uri/keys.js';
import { toOsgiVersion } from '../../versions/osgi-version.js';
import { oneLine } from '../markup.js';
import type { Suggestion } from './item.js';

const plain = (kind: Suggestion['kind'], labels: Iterable<string>): Suggestion[] =>
  Array.from(new Set(labels), (label) => ({ label, kind }));

const dotted = (path: string) => path.replace(/\.\w+$/, '').replaceAll('/', '.');

export const suggestCodes = (): Suggestion[] => plain('value', Object.keys(CATALOGUE));

export function suggestValues(
  model: Model,
  scope: Scope,
  { oneOf, suggest, refers, holds, qualifier, namesDescriptors }: ValueSpec,
  element: XmlElement,
  base: BaseType | undefined,
): Suggestion[] {
  const prefix = qualifier?.(element) ?? '';
  const names = refers
    ? suggestNames(model, scope, refers).filter(({ label }) => label.startsWith(prefix))
    : [];
  const fitting = refers === 'class' && base ? classesDerivedFrom(scope, base) : undefined;
  const fits = ({ label }: Suggestion) => fitting?.has(label) ?? (namesDescriptors && label.endsWith('.xml'));
  return [
    ...plain('value', oneOf ?? suggest ?? []),
    ...[...names.filter(fits), ...names.filter((item) => !fits(item))].map((item) => ({
      ...item,
      label: item.label.slice(prefix.length),
    })),
    ...(holds === 'node-type' ? plain('class', model.primary.chain.declaredNodeTypes()) : []),
  ];
}

export function suggestNames(model: Model, scope: Scope, kind: SymbolKind): Suggestion[] {
  const paths = () =>
    scope.ownFiles.tree.entries.flatMap(({ path }) => (/^meta-inf\//i.test(path) ? [] : [path]));
  const resources = () => paths().filter((path) => !isSource(path) && !path.endsWith('.class'));
  switch (kind) {
    case 'extension':
      return suggestExtensions(model, scope.extension);
    case 'key':
      return Array.from(scope.keys ?? [], ([label, { value }]) => ({
        label,
        kind: 'key',
        detail: oneLine(value.text, 80),
      }));
    case 'class':
      return [
        ...plain('class', [scope, ...scopesOfDependencies(model, scope)].flatMap(classesIn)),
        ...classesOfPlatforms(model),
      ];
    case 'resource-bundle':
      return plain(
        'file',
        paths()
          .filter((path) => /(?<!_[a-z]{2}(?:_[A-Z]{2})?)\.properties$/.test(path))
          .map(dotted),
      );
    case 'resource':
      return plain(
        'file',
        resources().map((path) => `/${path}`),
      );
    case 'package':
      return plain(
        'file',
        resources()
          .map((path) => splitPath(path)[0].replaceAll('/', '.'))
          .filter(Boolean),
      );
    default: {
      const own = scope.extension.mentions
        .filter((mention) => mention.isDefinition && mention.kind === kind)
        .map(({ name }) => name);
      const known = (target: Target) => [...target.declarations.names(kind)].sort();
      const names = new Set([
        ...own,
        ...(isIdKind(kind) ? commonIds(model, scope, kind) : model.targets.flatMap(known)),
        ...model.copies.definedNames(kind),
      ]);
      return Array.from(names, (name) => ({
        label: name,
        kind: 'symbol',
        detail: model.primary.declarations.definers({ kind, name })[0]?.id,
      }));
    }
  }
}

/** Those of the platform, which has them in order of use already, then those that the workspace uses most. */
function commonIds({ targets, symbols }: Model, { extension }: Scope, kind: IdKind): string[] {
  const others = [...symbols.owners].filter(({ uri }) => uri !== extension.uri);
  const inWorkspace = commonestFirst(others.flatMap((other) => namesIn(other, kind)).sort());
  const inPlatforms = targets.flatMap(({ platform }) => [...(platform?.namesOf(kind) ?? [])]);
  return [...inPlatforms, ...(BUILT_IN_NAMES.get(kind) ?? []), ...inWorkspace].filter(
    (id) => !hasPlaceholder(id),
  );
}

function scopesOfDependencies(model: Model, { extension }: Scope): Scope[] {
  const providers = model.primary.resolution.entryAt(extension.uri)?.providers ?? [];
  return providers
    .flatMap(({ extension: { uri } }) => model.symbols.get(uri) ?? [])
    .map((provider) => model.scopeOf(provider));
}

function classesOfPlatforms({ targets }: Model): Suggestion[] {
  const classes = new Map(
    targets.flatMap(({ platform }) => [...(platform ? exportedClassesOf(platform.contents.classes) : [])]),
  );
  return Array.from(classes, ([label, detail]) => ({ label, kind: 'class', detail }));
}

/** By simple names, through the project's own classes. The IDE's are mostly named after theirs, as `TextNode` is. */
function classesDerivedFrom({ ownFiles, files }: Scope, base: BaseType): Set<string> {
  const sources = ownFiles.tree.entries.flatMap(({ path, uri }) => {
    const summary = isSource(path) ? ifFound(summaryOfSource(files, uri)) : undefined;
    return summary ? [{ name: dotted(path), supertypes: summary.supertypes }] : [];
  });
  const subtypes = new Map<string, string[]>();
  for (const { name, supertypes } of sources)
    for (const supertype of supertypes) appendTo(subtypes, supertype, name);
  const roots = [...subtypes.keys()].filter(
    (name) => name.endsWith(base) || (name === 'Traversable' && base.includes(name)),
  );
  const derived = new Set(roots.flatMap((name) => subtypes.get(name) ?? []));
  // The set grows as we go.
  for (const name of derived)
    for (const subtype of subtypes.get(simpleNameOf(name)) ?? []) derived.add(subtype);
  return derived;
}

function classesIn({ ownFiles }: Scope): string[] {
  return ownFiles.tree.entries.flatMap(({ path }) =>
    (isSource(path) || /^[^$]*\.class$/.test(path)) && !path.includes('-') ? [dotted(path)] : [],
  );
}

/** For `a.Outer$`. Reading every source for its nested types would be too slow to offer them unasked. */
export function suggestNestedClasses({ ownFiles, files }: Scope, outer: string): Suggestion[] {
  const uri = ifFound(ownFiles.findClass(outer))?.uri;
  const summary = uri !== undefined && isSource(uri) ? ifFound(summaryOfSource(files, uri)) : undefined;
  const names = [...(summary?.types.keys() ?? [])];
  return plain(
    'class',
    names.filter((name) => name !== outer.split('.').at(-1)).map((name) => `${outer}$${name}`),
  );
}

/** The workspace's first, then the platforms', then plain bundles, then what other projects assume of the IDE. */
export function suggestExtensions(
  { targets, primary }: Model,
  self: ParsedExtension | undefined,
): Suggestion[] {
  const details = new Map<string, string>();
  const offer = (id: string, detail: string) => details.has(id) || details.set(id, detail);
  for (const origin of ['workspace', 'platform']) {
    for (const { resolution, name } of targets) {
      for (const { extension } of resolution.entries) {
        if (extension.origin === origin)
          offer(extension.id, `${extension.version.text}, ${origin === 'platform' ? name : origin}`);
      }
    }
  }
  for (const { providers } of targets.map(({ resolution }) => resolution)) {
    for (const id of providers.ids())
      offer(id, `${providers.bundles(id)[0]?.version.text ?? ''} bundle`.trim());
  }
  for (const { links, extension } of primary.resolution.entries) {
    for (const { assumption, requirement } of extension.uri === self?.uri ? [] : links)
      if (assumption === 'ide') offer(requirement.id, 'assumed');
  }
  return [...details]
    .filter(([id]) => id !== '' && id !== self?.id && !hasPlaceholder(id))
    .map(([label, detail]) => ({ label, kind: 'extension', detail }));
}

/** What the providers of `id` have, in full and shortened. */
export function suggestVersions({ targets }: Model, id: string, isOsgi: boolean): Suggestion[] {
  const versions = targets.flatMap(({ resolution: { providers } }) => [
    ...providers
      .entriesWithId(id)
      .map(({ extension }) => (isOsgi ? extension.bundleVersion : extension.version)),
    ...providers.bundles(id).map(({ version }) => version),
  ]);
  const texts = versions
    .flatMap((version) => [version, toOsgiVersion(version)])
    .map(({ text, parts, isOpen }) => (isOpen ? parts.join('.') : text));
  return plain('value', texts.filter(Boolean));
}
