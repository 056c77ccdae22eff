import type { Files } from '../files/files.js';
import { entryNamed } from '../files/listing.js';
import { parseJarManifest, type JarManifest } from '../syntax/jar-manifest.js';
import { MappedText } from '../syntax/mapped-text.js';
import type { XmlDocument } from '../syntax/xml-tree.js';
import { childOf } from '../uri/keys.js';
import { readAnt, REQUIRED_BUNDLES_PROPERTY } from './ant.js';
import { BuildReader, type Unreadable } from './build-reader.js';
import { findBundleManifest, projectRootOf } from './layout.js';
import { readMaven } from './maven.js';
import { Placeholders } from './placeholders.js';

/** What the build files around a manifest say. Headers are as written, with their placeholders. */
export interface Project {
  readonly root: string;
  readonly placeholders: Placeholders;
  readonly requireBundle: MappedText | undefined;
  readonly symbolicName: MappedText | undefined;
  readonly bundleVersion: MappedText | undefined;
  readonly bundleManifest: JarManifest | undefined;
  readonly declaredRoots: readonly string[];
  /** The group ids of what Maven may embed. */
  readonly libraries: readonly string[];
  readonly documents: readonly XmlDocument[];
  readonly unreadable: readonly Unreadable[];
}

/** `descriptor` is an `extension.xml` or a `bundle.xml`. */
export function readProject(
  files: Files,
  descriptor: string,
  settings: Readonly<Record<string, string>>,
): Project {
  const root = projectRootOf(files, descriptor);
  const placeholders = new Placeholders(settings);
  const reader = new BuildReader(files, placeholders);
  const listing = files.list(root);
  const find = (name: string) =>
    entryNamed(listing, name)?.kind === 'file' ? childOf(root, name) : undefined;
  const antFile = find('build.xml');
  const propertiesFile = find('build.properties');
  const pom = find('pom.xml');
  // Ant comes first because it knows when it loads build.properties, and what it defines before that.
  if (antFile) readAnt(reader, antFile);
  if (propertiesFile) reader.defineProperties(propertiesFile);
  const maven = pom === undefined ? undefined : readMaven(reader, pom);
  const fromAnt = antFile && placeholders.lookup(REQUIRED_BUNDLES_PROPERTY)?.value;
  const bundleManifest = findBundleManifest(files, root, descriptor);
  return {
    root,
    placeholders,
    requireBundle: maven?.header('Require-Bundle') ?? (fromAnt instanceof MappedText ? fromAnt : undefined),
    symbolicName: maven?.header('Bundle-SymbolicName'),
    bundleVersion: maven?.header('Bundle-Version'),
    bundleManifest: bundleManifest === undefined ? undefined : reader.read(bundleManifest, parseJarManifest),
    declaredRoots: maven?.sourceRoots ?? [],
    libraries: maven?.libraries ?? [],
    documents: reader.documents,
    unreadable: reader.unreadable,
  };
}
