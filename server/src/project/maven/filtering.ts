// What Maven puts into one file: by filtering resources, and through the replacer plugin.
import { matchesPathPattern, matchesWildcards } from '../../base/wildcards.js';
import { isWithin, nameOf, pathFrom } from '../../uri/keys.js';
import {
  isPropertyReference,
  withUnknownValue,
  withUnknownValueIfDefined,
  type Definition,
  type Substitution,
} from '../placeholders.js';
import { select, type Layer, type PomPart } from './layers.js';
import type { Plugin } from './plugins.js';
import type { MavenProperties } from './properties.js';

export interface MavenModel {
  readonly layers: readonly Layer[];
  readonly packaging: string;
  readonly plugins: readonly Plugin[];
  readonly properties: MavenProperties;
}

export function substitutionFor(model: MavenModel, file: string): Substitution {
  const { properties } = model;
  const filtering = filteringOf(model, file);
  const { tokens, rewrites } = replacementsIn(model, file);
  return {
    tokens: [...tokens.keys()],
    rewrites,
    define({ name, token }) {
      // For a bundle, bnd does the filtering, and knows only the one form.
      const isFiltered =
        isPropertyReference({ token }) || (token === `@${name}@` && model.packaging !== 'bundle');
      const property = isFiltered ? properties.get(name) : undefined;
      if (property && filtering) return property;
      // Where a property and a key have one name, we cannot say that the key is meant.
      return tokens.get(token) ?? withUnknownValueIfDefined(property);
    },
  };
}

/** Whether the file is surely filtered, with the usual delimiters. */
function filteringOf({ layers, plugins, properties }: MavenModel, file: string): boolean {
  const plugin = plugins.find(({ artifactId }) => artifactId === 'maven-resources-plugin');
  if (
    ['delimiters', 'useDefaultDelimiters', 'escapeString', 'nonFilteredFileExtensions'].some((name) =>
      plugin?.setting(name),
    )
  )
    return false;
  // A pom's list replaces its parent's, while a profile adds to the list of its pom.
  const lists = select(layers, 'build', 'resources');
  const resources = select(
    lists.filter(({ document }) => document === lists[0]?.document),
    'resource',
  );
  const holding = resources.filter((resource) => {
    const [folder] = select([resource], 'directory').map((part) => properties.path(part));
    if (folder === undefined || !isWithin(file, folder)) return false;
    const matches = (part: PomPart) => matchesPathPattern(pathFrom(folder, file), properties.text(part));
    const includes = select([resource], 'includes', 'include');
    return (
      (includes.length === 0 || includes.some(matches)) &&
      !select([resource], 'excludes', 'exclude').some(matches)
    );
  });
  const filters = (resource: PomPart) =>
    resource.isSure && select([resource], 'filtering').some((part) => properties.text(part) === 'true');
  return holding.length > 0 && holding.every(filters);
}

function replacementsIn(
  { plugins, properties }: MavenModel,
  file: string,
): { tokens: Map<string, Definition>; rewrites: boolean } {
  const tokens = new Map<string, Definition>();
  let rewrites = false;
  for (const plugin of plugins) {
    for (const configuration of plugin.configurations) {
      const named = (part: PomPart) =>
        ['file', 'filesToInclude']
          .flatMap((name) => select([part], name))
          .concat(select([part], 'includes', 'include'));
      const patterns =
        named(configuration).length > 0 ? named(configuration) : plugin.configurations.flatMap(named);
      const names = patterns
        .flatMap((part) => properties.text(part).split(','))
        .map((path) => path.trim().replace(/.*[/\\]/, ''));
      if (names.length > 0 && !names.some((name) => matchesWildcards(nameOf(file), name))) continue;
      for (const replacement of [configuration, ...select([configuration], 'replacements', 'replacement')]) {
        const [[written], [value]] = [select([replacement], 'token'), select([replacement], 'value')];
        if (!written) continue;
        // A token is a regular expression, though seldom more than a word.
        const pattern = properties.text(written);
        if (/(?<!\\)[[(*+]/.test(pattern) || /version\s*=/.test(pattern)) rewrites = true;
        const token = pattern.replace(/\\(.)/g, '$1');
        const isSure = value !== undefined && plugin.isSurelyUsed && !tokens.has(token);
        const definition = value && properties.definitionOf(value);
        tokens.set(token, isSure && definition ? definition : withUnknownValue(definition));
      }
    }
  }
  return { tokens, rewrites };
}
