// What a Maven build puts into a descriptor, and which headers it gives the jar.
import { readable } from '../../base/limits.js';
import { ifFound } from '../../base/lookup.js';
import { findPath } from '../../files/listing.js';
import type { XmlDocument } from '../../syntax/xml-tree.js';
import { parentOf } from '../../uri/keys.js';
import { isKnownPath, tokensIn, type Build, type BuildReader, type ProjectFiles } from '../build-reader.js';
import { Placeholders } from '../placeholders.js';
import { substitutionFor } from './filtering.js';
import { headersOfMaven } from './headers.js';
import { layersOf, select, withParents } from './layers.js';
import { pluginsInUse } from './plugins.js';
import { MavenProperties } from './properties.js';

export interface MavenBuild extends Build {
  readonly sourceRoots: string[];
  /** The group ids of its dependencies. */
  readonly libraries: string[];
  /** Whether it packs a MANIFEST.MF of the project without being told to, as Tycho does. */
  readonly takesManifestFile: boolean;
}

export function readMaven(reader: BuildReader, document: XmlDocument, files: ProjectFiles): MavenBuild {
  const poms = withParents(reader, document);
  const options = poms.map((pom) => optionsBeside(reader, pom.document.file.uri)).join('\n');
  const layers = layersOf(poms, options);
  const packaging = document.root?.child('packaging')?.text ?? 'jar';
  const plugins = pluginsInUse(layers, packaging);
  const properties = new MavenProperties(reader, files.root, layers, options);
  properties.addResultsOf(plugins);
  for (const filter of select(layers, 'build', 'filters', 'filter')) properties.addFile(filter);
  const model = { layers, packaging, plugins, properties };

  const roots = [
    ...select(layers, 'build', 'sourceDirectory'),
    ...select(layers, 'build', 'resources', 'resource', 'directory'),
  ];
  return {
    placeholders: new Placeholders(reader.expansion, {
      ...substitutionFor(model, files.descriptor),
      doubtfulTokens: tokensIn(reader.documents),
    }),
    headers: headersOfMaven(reader, model, files),
    sourceRoots: roots.map((part) => properties.path(part)).filter(isKnownPath),
    libraries: select(layers, 'dependencies', 'dependency', 'groupId').map((part) => properties.text(part)),
    takesManifestFile:
      packaging !== 'jar' || plugins.some((plugin) => plugin.setting('useDefaultManifestFile')),
  };
}

function optionsBeside({ files }: BuildReader, pom: string): string {
  const uri = ifFound(findPath(files, parentOf(pom) ?? pom, '.mvn/maven.config', 'file'));
  return (uri && readable(files.text(uri))?.text) ?? '';
}
