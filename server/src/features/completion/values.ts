// Names and other values.
import { CATALOGUE } from '../../diagnostics/catalogue/index.js';
import { ifFound } from '../../files/lookup.js';
import type { ParsedExtension } from '../../manifest/extension.js';
import type { SymbolKind, ValueSpec } from '../../manifest/vocabulary/spec.js';
import type { Model } from '../../model/model.js';
import { hasPlaceholder } from '../../project/placeholders.js';
import { splitPath } from '../../symbols/class-path.js';
import { isSource, typeNamesIn } from '../../symbols/jvm-sources.js';
import type { Scope } from '../../symbols/scope.js';
import { readable } from '../../syntax/limits.js';
import { textAt } from '../../syntax/text-file.js';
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
  { oneOf, suggest, refers, holds }: ValueSpec,
): Suggestion[] {
  return [
    ...plain('value', oneOf ?? suggest ?? []),
    ...(refers ? suggestNames(model, scope, refers) : []),
    ...(holds === 'node-type' ? plain('class', model.primary.chain.declaredNodeTypes()) : []),
  ];
}

export function suggestNames(model: Model, scope: Scope, kind: SymbolKind): Suggestion[] {
  const paths = () => scope.classPath.list().flatMap(({ path }) => (/^meta-inf\//i.test(path) ? [] : [path]));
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
      return plain('class', [scope, ...scopesOfDependencies(model, scope)].flatMap(classesIn));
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
      const names = new Set([
        ...own,
        ...model.targets.flatMap((target) => [...target.knownNames(kind)].sort()),
      ]);
      return Array.from(names, (name) => ({
        label: name,
        kind: 'symbol',
        detail: model.primary.definers({ kind, name })[0]?.id,
      }));
    }
  }
}

function scopesOfDependencies(model: Model, { extension }: Scope): Scope[] {
  const providers = model.primary.resolution.entryAt(extension.uri)?.providers ?? [];
  return providers
    .flatMap(({ extension: { uri } }) => model.symbols.get(uri) ?? [])
    .map((provider) => model.scopeOf(provider));
}

function classesIn({ classPath }: Scope): string[] {
  return classPath
    .list()
    .flatMap(({ path }) =>
      (isSource(path) || /^[^$]*\.class$/.test(path)) && !path.includes('-') ? [dotted(path)] : [],
    );
}

/** For `a.Outer$`. Reading every source for its nested types would be too slow to offer them unasked. */
export function suggestNestedClasses({ classPath, files }: Scope, outer: string): Suggestion[] {
  const uri = ifFound(classPath.findClass(outer))?.uri;
  const source = uri !== undefined && isSource(uri) ? readable(files.text(uri)) : undefined;
  const names = source ? Array.from(typeNamesIn(source), textAt) : [];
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
    ...providers.rivals(id).map(({ extension }) => (isOsgi ? extension.bundleVersion : extension.version)),
    ...providers.bundles(id).map(({ version }) => version),
  ]);
  const texts = versions
    .flatMap((version) => [version, toOsgiVersion(version)])
    .map(({ text, parts, isOpen }) => (isOpen ? parts.join('.') : text));
  return plain('value', texts.filter(Boolean));
}
