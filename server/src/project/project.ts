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
import type { JavaTarget } from './java-target.js';
import { findBundleManifest, projectRootOf, sourceRootsOf } from './layout.js';
import { readMaven } from './maven/index.js';
import { Expansion, Placeholders, reachOf } from './placeholders.js';
import { findBuildAbove, findUnreadBuild } from './unread-builds.js';

/** What the build files around a manifest say. */
export interface Project {
  readonly root: string;
  /** What the build puts into the manifest. */
  readonly placeholders: Placeholders;
  readonly headers: WrittenHeaders;
  /** Lists of bundles that may not reach the jar, but still name extensions. */
  readonly otherLists: readonly MappedText[];
  /** The folders whose packages the project's authors write. */
  readonly sourceRoots: readonly string[];
  /** The group ids of what Maven may embed. */
  readonly libraries: readonly string[];
  /** What the build surely compiles the main code for. */
  readonly javaTarget?: JavaTarget;
  /** Whether we understand the whole build, and its jar surely gets no `Bundle-SymbolicName`. */
  readonly writesNoOsgiHeaders: boolean;
  readonly documents: readonly XmlDocument[];
  readonly unreadable: readonly Unreadable[];
}

/** What remains of a project once the trees of its build files are dropped. */
export interface ProjectOutline extends Pick<
  Project,
  'root' | 'sourceRoots' | 'libraries' | 'javaTarget' | 'writesNoOsgiHeaders'
> {
  /** The step of its build that may change any text of the manifest. */
  readonly rewritingStep: Unknown | undefined;
  /** The URIs of the XML files that its build reads. */
  readonly buildFiles: readonly string[];
}

export function outlineOf(project: Project): ProjectOutline {
  const { root, sourceRoots, libraries, javaTarget, writesNoOsgiHeaders } = project;
  return {
    root,
    sourceRoots,
    libraries,
    javaTarget,
    writesNoOsgiHeaders,
    rewritingStep: project.placeholders.substitution.rewrites,
    buildFiles: project.documents.map(({ file }) => file.uri),
  };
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
  const isJDeveloper = listing.some(({ name }) => name.endsWith('.jpr'));
  const unreadBuild =
    [antFile, pom].find((file) => file instanceof Unknown) ??
    findUnreadBuild(files, root) ??
    ((antFile ?? pom) ? undefined : findBuildAbove(files, root));
  const builds: Build[] = [maven, ant]
    .filter((build) => build !== undefined)
    .sort((a, b) => rankOf(b) - rankOf(a));
  const [main] = builds;
  const makesBundle = main !== undefined && rankOf(main) >= RANKS.mayMakeBundle;
  const packsOnlyJar = builds.length === 1 && !isJDeveloper && !unreadBuild;
  // JDeveloper projects often have a build file besides, which makes no bundle.
  const packer = makesBundle || packsOnlyJar ? main : undefined;
  const unreadPacker = packer?.headers || isJDeveloper ? undefined : unreadBuild;
  if (!antFile && !pom && !unreadPacker) builds.push(byConvention(reader, root));
  const placeholders = combine(reader.expansion, builds, unreadPacker);
  if (placeholders.substitution.rewrites) reader.expansion.isIncomplete = true;

  const chooseHeaders = (): WrittenHeaders => {
    if (packer?.headers) return packer.headers;
    if (unreadPacker) return allUnknown('file', unreadPacker.reason);
    const hasSteps = maven !== undefined || ant?.hasSteps === true;
    if (hasSteps && !isJDeveloper) {
      const reason = placeholders.substitution.rewrites?.reason;
      return allUnknown('file', reason ?? 'the build does not show how extension.xml gets into the jar');
    }
    const maker = isJDeveloper ? 'jdeveloper' : 'file';
    if (project.bundleManifest === undefined) return headersOf(undefined, maker);
    return reader.headersIn(project.bundleManifest, maker, placeholders);
  };
  const headers = chooseHeaders();
  const isFullyKnown = packsOnlyJar && main?.headers !== undefined && !main.mayMakeOtherJar;

  return {
    root,
    placeholders,
    headers,
    javaTarget: packer?.javaTarget,
    writesNoOsgiHeaders:
      isFullyKnown &&
      !headers.get('Bundle-SymbolicName') &&
      !reader.expansion.overflow &&
      ![...reader.documents].some(({ fault }) => fault),
    otherLists: listsBesides(headers, reader, project.bundleManifest),
    sourceRoots: sourceRootsOf(files, root, descriptor, maven?.sourceRoots ?? []),
    libraries: maven?.libraries ?? [],
    documents: [...reader.documents],
    unreadable: reader.unreadable,
  };
}

const RANKS = { makesBundle: 3, mayMakeBundle: 2, makesPlainJar: 1, makesNoJar: 0 };

/** Of two builds in one project, the one that makes a bundle is the one that ships. */
function rankOf({ headers }: Build): number {
  if (!headers) return RANKS.makesNoJar;
  const naming = [headers.get('Require-Bundle'), headers.get('Bundle-SymbolicName')];
  if (naming.some(ifFound)) return RANKS.makesBundle;
  return naming.some(Boolean) ? RANKS.mayMakeBundle : RANKS.makesPlainJar;
}

/** Of two builds, the second fills only what the first does not know of. */
function combine(expansion: Expansion, builds: readonly Build[], unread: Unknown | undefined): Placeholders {
  const all = builds.map(({ placeholders }) => placeholders.substitution);
  const { tokens, doubtfulTokens } = reachOf(all);
  return new Placeholders(expansion, {
    tokens,
    doubtfulTokens,
    rewrites: unread ?? all[0]?.rewrites,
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
