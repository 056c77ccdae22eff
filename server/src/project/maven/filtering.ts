// What Maven puts into one file: by filtering resources, and through the replacer plugin.
import { Unknown } from '../../base/lookup.js';
import { matchesPathPattern, matchesWildcards } from '../../base/wildcards.js';
import { childOf, isWithin, nameOf, pathFrom } from '../../uri/keys.js';
import {
  couldBecome,
  hasMarkup,
  isPropertyReference,
  unlessReplacedAgain,
  withUnknownValue,
  withUnknownValueIfDefined,
  type Definition,
  type Substitution,
} from '../placeholders.js';
import { select, type PomPart } from './layers.js';
import { pluginNamed, type MavenModel } from './model.js';
import { REPLACERS, type Execution } from './plugins.js';

const OWN_DELIMITERS = new Unknown('the pom filters resources with custom delimiters');
const BY_REPLACER = new Unknown('the replacer plugin may change any text of the file');
const PLAIN_RESOURCE_SETTING = /^(?:encoding|propertiesEncoding|addDefaultExcludes|includeEmptyDirs)$/;
const PLAIN_REPLACER_SETTING =
  /^(?:file|includes|filesToInclude|basedir|token|value|replacements|regex|quiet|encoding|ignoreMissingFile|ignoreErrors)$/;
const PHASE_BEFORE_PACKING = /^(?:process-resources|compile|process-classes|prepare-package)$/;

export function substitutionFor(model: MavenModel, file: string): Substitution {
  const { properties } = model;
  const resources = resourcesHolding(model, file);
  const mayBeFiltered = select(resources, 'filtering').length > 0;
  const hasOwnDelimiters = pluginNamed(model, 'maven-resources-plugin')?.setting('delimiters') !== undefined;
  const isSurelyFiltered = isFiltered(model, file) && !properties.unreadFile;
  const replacements = replacementsIn(model, file);
  const { tokens = [] } = replacements;
  const isPackedByBnd =
    model.packaging === 'bundle' ||
    pluginNamed(model, 'maven-bundle-plugin')?.executions.some(({ goals }) => goals.includes('bundle'));
  return {
    tokens,
    rewrites: mayBeFiltered && hasOwnDelimiters ? OWN_DELIMITERS : replacements.rewrites,
    define({ name, token }) {
      // For a bundle, bnd does the filtering, and knows only the one form.
      const isReference = isPropertyReference({ token }) || (token === `@${name}@` && !isPackedByBnd);
      const property = isReference ? properties.get(name) : undefined;
      if (property && isSurelyFiltered) return unlessReplacedAgain(property, tokens);
      // Where a property and a key have one name, we cannot say that the key is meant.
      if (property && mayBeFiltered) return withUnknownValue(property);
      return replacements.define({ name, token }) ?? withUnknownValueIfDefined(property);
    },
  };
}

/** Whether the file is surely filtered, in the usual way. */
export function isFiltered(model: MavenModel, file: string): boolean {
  const plugin = pluginNamed(model, 'maven-resources-plugin');
  const hasUnusualSetting = plugin?.configurations
    .flatMap(({ element }) => element.children)
    .some(
      ({ name }) =>
        !PLAIN_RESOURCE_SETTING.test(name) && plugin.settingOfExecution('default-resources', name),
    );
  const holding = resourcesHolding(model, file);
  const filters = (resource: PomPart) =>
    resource.isSure && select([resource], 'filtering').some((part) => model.properties.text(part) === 'true');
  return !hasUnusualSetting && holding.length > 0 && holding.every(filters);
}

/** A pom's list replaces its parent's, while a profile adds to the list of its pom. */
function resourcesOf({ layers }: MavenModel): PomPart[] {
  const lists = select(layers, 'build', 'resources');
  return select(
    lists.filter(({ document }) => document === lists[0]?.document),
    'resource',
  );
}

function resourcesHolding(model: MavenModel, file: string): PomPart[] {
  const { properties } = model;
  return resourcesOf(model).filter((resource) => {
    const [folder] = select([resource], 'directory').map((part) => properties.path(part));
    if (folder === undefined || !isWithin(file, folder)) return false;
    const matches = (part: PomPart) => matchesPathPattern(pathFrom(folder, file), properties.text(part));
    const includes = select([resource], 'includes', 'include');
    return (
      (includes.length === 0 || includes.some(matches)) &&
      !select([resource], 'excludes', 'exclude').some(matches)
    );
  });
}

/** The files that would be copied to `path` in the jar, if they were there. */
export function sourcesOfEntry(model: MavenModel, path: string): string[] {
  const { properties, root } = model;
  const resources = resourcesOf(model);
  if (resources.length === 0) return [childOf(root, `src/main/resources/${path}`)];
  const sources = resources.flatMap((resource) => {
    const [folder] = select([resource], 'directory').map((part) => properties.path(part));
    const [prefix = ''] = select([resource], 'targetPath').map((part) =>
      properties
        .text(part)
        .replace(/\/?$/, '/')
        .replace(/^\.?\//, ''),
    );
    return folder !== undefined && path.startsWith(prefix)
      ? [childOf(folder, path.slice(prefix.length))]
      : [];
  });
  return [...new Set(sources)].filter((uri) => resourcesHolding(model, uri).length > 0);
}

export function replacementsIn(model: MavenModel, file: string): Substitution {
  const { properties } = model;
  const definitions = new Map<string, Definition>();
  let rewrites: Unknown | undefined;
  const executions = model.plugins
    .filter(({ artifactId }) => REPLACERS.includes(artifactId))
    .flatMap((plugin) => plugin.executions)
    .filter((execution) => mayWorkOn(model, execution, file));
  for (const { configurations, phase = 'compile', isSure } of executions) {
    const listed = select(configurations, 'replacements', 'replacement');
    const replacements = [...configurations, ...listed];
    const settings = replacements.flatMap(({ element }) => element.children);
    if (settings.some(({ name }) => !PLAIN_REPLACER_SETTING.test(name))) rewrites = BY_REPLACER;
    for (const replacement of replacements) {
      const [[written], [value]] = [select([replacement], 'token'), select([replacement], 'value')];
      if (!written) continue;
      // A token is a regular expression, though seldom more than a word.
      const pattern = properties.text(written);
      if (/(?<!\\)[[(*+?|^]|\\\w/.test(pattern) || hasMarkup(pattern)) rewrites = BY_REPLACER;
      const token = pattern.replace(/\\(.)/g, '$1');
      const isKnown = isSure && PHASE_BEFORE_PACKING.test(phase) && !definitions.has(token);
      const definition = value && properties.definitionOf(value);
      definitions.set(token, isKnown && definition ? definition : withUnknownValue(definition));
    }
  }
  const tokens = [...definitions.keys()];
  return {
    tokens,
    rewrites,
    define({ token }) {
      const definition = definitions.get(token);
      return definition && unlessReplacedAgain(definition, tokens);
    },
  };
}

/** By name alone, since the plugin works on a copy. */
function mayWorkOn({ properties }: MavenModel, { configurations }: Execution, file: string): boolean {
  const names = [['file'], ['outputFile'], ['filesToInclude'], ['includes', 'include']]
    .flatMap((path) => select(configurations, ...path))
    .flatMap((part) => properties.text(part).split(','))
    .map((path) => path.trim().replace(/.*[/\\]/, ''));
  const matches = (name: string) => matchesWildcards(nameOf(file), name) || couldBecome(name, nameOf(file));
  return names.length === 0 || names.some(matches);
}
