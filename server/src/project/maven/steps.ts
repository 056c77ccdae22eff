// The Maven plugins that we know. Any other that runs may do anything to the jar.
import { ifFound, Unknown } from '../../base/lookup.js';
import { descendantsOf } from '../../syntax/xml-tree.js';
import { childOf, isWithin, nameOf, parentOf } from '../../uri/keys.js';
import { isKnownPath, parseBuildFile, type BuildReader } from '../build-reader.js';
import { antrunOutputs } from './antrun.js';
import { select, type PomPart } from './layers.js';
import type { MavenModel } from './model.js';
import { REPLACERS, type Plugin } from './plugins.js';

/** Why we do not know what the build makes. */
export interface Doubts {
  /** A step may change the packed jar, and so everything. */
  readonly jar: Unknown | undefined;
  /** A step may change the descriptor or a manifest file before they are packed. */
  readonly files: Unknown | undefined;
}

/** They check, compile, generate sources, define properties, or make other files than the jar. */
const HARMLESS = new Set(
  `clean compiler surefire failsafe install deploy site enforcer source javadoc gpg jarsigner release scm toolchains
  checkstyle pmd spotbugs findbugs jacoco sonar versions help eclipse idea project-info-reports surefire-report jxr
  animal-sniffer dependency-check cyclonedx checksum nexus-staging central-publishing flatten
  buildnumber build-helper properties git-commit-id xtend kotlin scala aspectj jcabi jaxb2 antlr3 antlr4 javacc`.split(
    /\s+/,
  ),
);
/** What they do to the descriptor and the headers is worked out elsewhere. */
const MODELLED = new Set(['maven-jar-plugin', 'maven-bundle-plugin', 'maven-shade-plugin', ...REPLACERS]);
const COPYING_GOAL = /^(?:copy-resources|unpack|unpack-dependencies)$/;

const shortNameOf = ({ artifactId }: Plugin): string =>
  artifactId.replace(/^maven-|(?:-maven)?-plugin$/g, '');

export const notFollowed = ({ artifactId }: Plugin): Unknown =>
  new Unknown(`the pom runs ${artifactId || 'a plugin'}, which may change what goes into the jar`);

export function findDoubts(reader: BuildReader, model: MavenModel, descriptor: string): Doubts {
  let jar = doubtAboutLifeCycle(reader, model);
  let files: Unknown | undefined;
  for (const plugin of model.plugins) {
    const outputs = outputsOf(reader, model, plugin, descriptor);
    if (!outputs || outputs.some((uri) => mayBeJar(model, uri))) jar ??= notFollowed(plugin);
    else if (outputs.some((uri) => mayHoldManifests(model, uri, descriptor))) files ??= notFollowed(plugin);
  }
  return { jar, files: jar ?? files };
}

function doubtAboutLifeCycle(reader: BuildReader, { layers, packaging }: MavenModel): Unknown | undefined {
  if (layers.some(({ lacksParent }) => lacksParent))
    return new Unknown('a parent pom is not in the workspace, and may change what goes into the jar');
  if (packaging !== 'jar' && packaging !== 'bundle')
    return new Unknown(`the pom has the packaging ${packaging}, which this tool does not read`);
  const extension = select(layers, 'build', 'extensions', 'extension', 'artifactId').find(
    ({ element }) => !/^(?:wagon-|os-maven-plugin$)/.test(element.text),
  );
  if (extension) return new Unknown(`the pom uses ${extension.element.text}, which may change the build`);
  const hasCoreExtensions = layers.some(({ document: { file } }) =>
    reader.hasFile(childOf(parentOf(file.uri) ?? file.uri, '.mvn/extensions.xml')),
  );
  return hasCoreExtensions ? new Unknown('.mvn/extensions.xml may change the build') : undefined;
}

/** The files and folders that a plugin writes in a way that we do not follow. Undefined if they may be any. */
function outputsOf(
  reader: BuildReader,
  model: MavenModel,
  plugin: Plugin,
  descriptor: string,
): string[] | undefined {
  const name = shortNameOf(plugin);
  if (HARMLESS.has(name) || MODELLED.has(plugin.artifactId)) return [];
  const { executions } = plugin;
  // It is there to be called by hand.
  if (executions.length === 0) return plugin.isExtension ? undefined : [];
  if (name === 'antrun') return antrunOutputs(model, plugin, descriptor);
  if (name === 'assembly') return assemblesNoJar(reader, model, plugin) ? [] : undefined;
  if (name !== 'resources' && name !== 'dependency') return undefined;
  return executions
    .filter(({ id, goals }) => goals.some((goal) => COPYING_GOAL.test(goal) || isExtraCopy(id, goal)))
    .flatMap(({ configurations, goals }) => {
      const folders = configurations
        .flatMap((part) => descendantsOf(part.element).map((element) => ({ ...part, element })))
        .filter(({ element }) => element.name === 'outputDirectory');
      if (folders.length === 0 && goals.includes('resources')) return [model.classesFolder];
      return folders.map((part) => model.properties.path(part));
    });
}

const isExtraCopy = (id: string, goal: string): boolean => goal === 'resources' && id !== 'default-resources';

function assemblesNoJar(reader: BuildReader, { properties }: MavenModel, plugin: Plugin): boolean {
  const { configurations } = plugin;
  const builtIn = select(configurations, 'descriptorRefs', 'descriptorRef');
  const own = [
    ...select(configurations, 'descriptors', 'descriptor'),
    ...select(configurations, 'descriptor'),
  ];
  const isPlainFormat = ({ text }: PomPart['element']) => /^(?:zip|dir|tar|tgz|tbz2|tar\.\w+)$/.test(text);
  const makesNoJar = (part: PomPart) => {
    const root = ifFound(reader.read(properties.path(part), parseBuildFile))?.root;
    return root?.select('formats', 'format').every(isPlainFormat) ?? false;
  };
  return (
    builtIn.length + own.length > 0 &&
    builtIn.every(({ element }) => /^(?:bin|src|project)$/.test(element.text)) &&
    own.every(makesNoJar) &&
    select(configurations, 'formats', 'format').every(({ element }) => isPlainFormat(element))
  );
}

function mayBeJar({ buildFolder }: MavenModel, uri: string): boolean {
  return parentOf(uri) === buildFolder && /\.jar$|\}$/.test(nameOf(uri));
}

function mayHoldManifests({ classesFolder }: MavenModel, uri: string, descriptor: string): boolean {
  const name = nameOf(uri);
  if (name === nameOf(descriptor) || /\.mf$/i.test(name)) return true;
  if (!isKnownPath(uri)) return name.endsWith('}');
  return uri === classesFolder || uri === childOf(classesFolder, 'META-INF') || isWithin(descriptor, uri);
}
