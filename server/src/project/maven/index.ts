// What a Maven build puts into a descriptor, and which headers it gives the jar.
import { readable } from '../../base/limits.js';
import { ifFound, Unknown } from '../../base/lookup.js';
import { findPath } from '../../files/listing.js';
import type { XmlDocument } from '../../syntax/xml-tree.js';
import { nameOf, parentOf } from '../../uri/keys.js';
import { isKnownPath, tokensIn, type Build, type BuildReader, type ProjectFiles } from '../build-reader.js';
import { Placeholders } from '../placeholders.js';
import { doubtAboutIncludedResources } from './bnd.js';
import { javaTargetOf } from './compiler.js';
import { sourcesOfEntry, substitutionFor } from './filtering.js';
import { headersOfMaven } from './headers.js';
import { layersOf, select, withParents, type Layer } from './layers.js';
import type { MavenModel } from './model.js';
import { pluginsInUse } from './plugins.js';
import { MavenProperties } from './properties.js';
import { findDoubts } from './steps.js';

export interface MavenBuild extends Build {
  readonly sourceRoots: string[];
  /** The group ids of its dependencies. */
  readonly libraries: string[];
}

export function readMaven(reader: BuildReader, document: XmlDocument, files: ProjectFiles): MavenBuild {
  const poms = withParents(reader, document);
  const options = poms.map((pom) => optionsBeside(reader, pom.document.file.uri)).join('\n');
  const layers = layersOf(poms, options);
  const packaging = packagingOf(document, layers);
  const plugins = pluginsInUse(layers, packaging);
  const properties = new MavenProperties(reader, files.root, layers, options);
  properties.addResultsOf(plugins);
  for (const filter of select(layers, 'build', 'filters', 'filter')) properties.addFile(filter);
  const model = {
    root: files.root,
    buildFolder: properties.folder('project.build.directory'),
    classesFolder: properties.folder('project.build.outputDirectory'),
    layers,
    packaging,
    plugins,
    properties,
  };
  const doubts = findDoubts(reader, model, files.descriptor);
  const substitution = substitutionFor(model, files.descriptor);

  const roots = [
    ...select(layers, 'build', 'sourceDirectory'),
    ...select(layers, 'build', 'resources', 'resource', 'directory'),
  ];
  return {
    placeholders: new Placeholders(reader.expansion, {
      ...substitution,
      rewrites:
        doubts.files ??
        substitution.rewrites ??
        doubtAboutIncludedResources(model, files.descriptor) ??
        findRival(reader, model, files.descriptor),
      doubtfulTokens: tokensIn(reader.documents),
    }),
    headers: headersOfMaven(reader, model, doubts),
    mayMakeOtherJar:
      mayMakeOtherJar(model) ||
      sourcesOfEntry(model, 'META-INF/extension.xml').every((uri) => uri !== files.descriptor),
    javaTarget: doubts.jar ? undefined : javaTargetOf(model),
    sourceRoots: roots.map((part) => properties.path(part)).filter(isKnownPath),
    libraries: select(layers, 'dependencies', 'dependency', 'groupId').map((part) => properties.text(part)),
  };
}

function packagingOf({ root }: XmlDocument, layers: readonly Layer[]): string {
  const stated = root?.child('packaging')?.text;
  if (stated !== undefined) return stated;
  // Maven cannot build a pom with no modelVersion, so such a fragment is taken at its word.
  const namesBnd = select(layers, 'build', 'plugins', 'plugin', 'artifactId').some(
    ({ element }) => element.text === 'maven-bundle-plugin',
  );
  return namesBnd && !root?.child('modelVersion') ? 'bundle' : 'jar';
}

/** A profile that waits for `-P` is not followed, and neither is a goal that is called by hand. */
function mayMakeOtherJar({ layers }: MavenModel): boolean {
  return layers.some(({ document }) =>
    /Bundle-SymbolicName|manifestFile|bundle-plugin|bnd/i.test(document.file.text),
  );
}

function findRival(reader: BuildReader, model: MavenModel, descriptor: string): Unknown | undefined {
  const name = nameOf(descriptor);
  const hasRival = sourcesOfEntry(model, `META-INF/${name}`).some(
    (uri) => uri !== descriptor && reader.hasFile(uri),
  );
  return hasRival ? new Unknown(`the resources of the pom have a second ${name}`) : undefined;
}

function optionsBeside({ files }: BuildReader, pom: string): string {
  const uri = ifFound(findPath(files, parentOf(pom) ?? pom, '.mvn/maven.config', 'file'));
  return (uri && readable(files.text(uri))?.text) ?? '';
}
