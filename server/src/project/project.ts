import { lazyFor } from '../base/lazy.js';
import { readable } from '../base/limits.js';
import { andThen, ifFound, Unknown } from '../base/lookup.js';
import type { Files } from '../files/files.js';
import { entryNamed } from '../files/listing.js';
import { parseJarManifest } from '../syntax/jar-manifest.js';
import type { MappedText } from '../syntax/mapped-text.js';
import { locationKey } from '../syntax/text-file.js';
import { descendantsOf, type XmlDocument } from '../syntax/xml-tree.js';
import { mapValue } from '../syntax/xml.js';
import { childOf } from '../uri/keys.js';
import { byConvention, readAnt, REQUIRED_BUNDLES_PROPERTY } from './ant/index.js';
import { BuildReader, type Build, type Unreadable } from './build-reader.js';
import { allUnknown, headersOf, type WrittenHeaders } from './headers.js';
import { findBundleManifest, projectRootOf } from './layout.js';
import { readMaven } from './maven/index.js';
import { Expansion, Placeholders, reachOf } from './placeholders.js';

/** What the build files around a manifest say. */
export interface Project {
  readonly root: string;
  /** What the build puts into the manifest. */
  readonly placeholders: Placeholders;
  readonly headers: WrittenHeaders;
  /** Lists of bundles that may not reach the jar, but still name extensions. */
  readonly otherLists: readonly MappedText[];
  readonly declaredRoots: readonly string[];
  /** The group ids of what Maven may embed. */
  readonly libraries: readonly string[];
  readonly documents: readonly XmlDocument[];
  readonly unreadable: readonly Unreadable[];
}

/** What remains of a project once the trees of its build files are dropped. */
export interface ProjectOutline extends Pick<Project, 'root' | 'declaredRoots' | 'libraries'> {
  /** The URIs of the XML files that its build reads. */
  readonly buildFiles: readonly string[];
}

export function outlineOf({ root, declaredRoots, libraries, documents }: Project): ProjectOutline {
  return { root, declaredRoots, libraries, buildFiles: documents.map(({ file }) => file.uri) };
}

/** `descriptor` is an `extension.xml` or a `bundle.xml`. */
export function readProject(
  files: Files,
  descriptor: string,
  settings: Readonly<Record<string, string>>,
): Project {
  const root = projectRootOf(files, descriptor);
  const reader = new BuildReader(files, new Expansion(settings));
  const listing = files.list(root);
  const project = { root, descriptor, bundleManifest: findBundleManifest(files, root, descriptor) };
  const [antFile, pom] = ['build.xml', 'pom.xml'].map((name) =>
    entryNamed(listing, name)?.kind === 'file' ? reader.xml(childOf(root, name)) : undefined,
  );

  const ant = ifFound(andThen(antFile, (document) => readAnt(reader, document, project)));
  const maven = ifFound(andThen(pom, (document) => readMaven(reader, document, project)));
  const builds = (maven?.headers ? [maven, ant] : [ant, maven]).filter((build) => build !== undefined);
  if (!antFile && !pom) builds.push(byConvention(reader, root));
  const placeholders = combine(reader.expansion, builds);

  const isJDeveloper = listing.some(({ name }) => name.endsWith('.jpr'));
  const unreadBuild = [antFile, pom].find((file) => file instanceof Unknown);
  const chooseHeaders = (): WrittenHeaders => {
    const stated = builds.find((build) => build.headers)?.headers;
    // JDeveloper projects often have a build file besides, which makes no bundle.
    if (stated && (!isJDeveloper || stated.get('Require-Bundle') || stated.get('Bundle-SymbolicName')))
      return stated;
    if (unreadBuild && !isJDeveloper) return allUnknown('file', unreadBuild.reason);
    const maker = isJDeveloper ? 'jdeveloper' : 'file';
    if (project.bundleManifest === undefined) return headersOf(undefined, maker);
    if (maven && !maven.takesManifestFile && !ant && !isJDeveloper)
      return allUnknown('maven', 'the pom does not say that MANIFEST.MF goes into the jar');
    return reader.headersIn(project.bundleManifest, maker, placeholders);
  };
  const headers = chooseHeaders();

  return {
    root,
    placeholders,
    headers,
    otherLists: listsBesides(headers, reader, project.bundleManifest),
    declaredRoots: maven?.sourceRoots ?? [],
    libraries: maven?.libraries ?? [],
    documents: [...reader.documents],
    unreadable: reader.unreadable,
  };
}

/** Of two builds, the second fills only what the first does not know of. */
function combine(expansion: Expansion, builds: readonly Build[]): Placeholders {
  const all = builds.map(({ placeholders }) => placeholders.substitution);
  return new Placeholders(expansion, {
    ...reachOf(all),
    define: (use) => all.map((substitution) => substitution.define(use)).find(Boolean),
  });
}

const NAMING_HEADER = /^(?:require-bundle|bundle-symbolicname)$/i;

const listsIn = lazyFor((document: XmlDocument) =>
  (document.root ? descendantsOf(document.root) : []).flatMap((element) => {
    const name = element.attribute('name') ?? element.name;
    const isList = NAMING_HEADER.test(name) || name === REQUIRED_BUNDLES_PROPERTY;
    return isList ? [mapValue(document, element.findAttribute('value') ?? element.content)] : [];
  }),
);

function listsBesides(
  headers: WrittenHeaders,
  reader: BuildReader,
  bundleManifest: string | undefined,
): MappedText[] {
  const manifest =
    bundleManifest === undefined
      ? undefined
      : readable(reader.files.parsed(bundleManifest, parseJarManifest));
  const inManifest = [...(manifest?.headers.values() ?? []), manifest?.dropped].flatMap((header) =>
    header && NAMING_HEADER.test(header.name) ? [header.value] : [],
  );
  const inBuildFiles = [...reader.documents].flatMap(listsIn);
  const inUse = ['Require-Bundle', 'Bundle-SymbolicName'].map((name) =>
    ifFound(headers.get(name))?.value.locate(),
  );
  const isInUse = (list: MappedText) =>
    inUse.some((used) => used && locationKey(used) === locationKey(list.locate()));
  return [...inManifest, ...inBuildFiles].filter((list) => !isInUse(list));
}
