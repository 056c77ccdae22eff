// From one candidate file to what it contributes, and the findings that need nothing else.
import { readable, UnreadableError, withinLimits } from '../base/limits.js';
import { Unknown } from '../base/lookup.js';
import { unreadable, type Finding } from '../diagnostics/finding.js';
import { checkManifest } from '../diagnostics/manifest/manifest.js';
import { describeBackslashes } from '../diagnostics/releases/backslashes.js';
import { hasMisnamedManifest, isNoUpdateBundle } from '../diagnostics/releases/release.js';
import { checkUpdateFile } from '../diagnostics/releases/update-bundle.js';
import type { Files } from '../files/files.js';
import { SILENT_LOGGER } from '../files/logger.js';
import { isBundleList, readBundleList } from '../manifest/bundle-list.js';
import { isValidId, type Bundle, type ParsedExtension } from '../manifest/extension.js';
import { JSR } from '../manifest/namespaces.js';
import { readExtension, type ManifestReading } from '../manifest/read-extension.js';
import { idSuggestedBy, plainBundleOf, readHeadersOfJar, readManifestOfJar } from '../manifest/read-jar.js';
import { readUpdateBundle, type UpdateBundle } from '../manifest/update-bundle.js';
import { isUpdateCentre, updateRootOf } from '../manifest/vocabulary/updates.js';
import type { UnreadInput } from '../model/unknowns.js';
import { BundleHeaders } from '../osgi/bundle-headers.js';
import { describeRefusal, findRefusals } from '../osgi/refusals.js';
import { readProject } from '../project/project.js';
import {
  isManifestName,
  isUpdateBundleName,
  MANIFEST_NODE,
  UPDATE_BUNDLE_NODE,
} from '../recognizer/built-in.js';
import { scanHead, xmlHeadOf } from '../recognizer/candidate.js';
import { RecognizerChain } from '../recognizer/chain.js';
import { TextFile } from '../syntax/text-file.js';
import type { XmlDocument } from '../syntax/xml-tree.js';
import { parseXml } from '../syntax/xml.js';
import { isJarURI, newJarURI } from '../uri/factory.js';
import { nameOf } from '../uri/keys.js';
import { carryOver } from './carry-over.js';
import type { Configuration } from './configuration.js';
import { checkLayout, isExtensionPlace, isReleaseName } from './release.js';
import { isJarName } from './scan.js';

export interface InputContents {
  readonly findings: readonly Finding[];
  /** The text of the manifest, or as much as is legible, for its `jsr198-ignore` comments. */
  readonly manifest?: TextFile;
  readonly extension?: ParsedExtension;
  /** What a malformed buffer seems to say, while `extension` is its last good state. */
  readonly draft?: ParsedExtension;
  readonly bundles?: readonly Bundle[];
  readonly updateBundle?: UpdateBundle;
  readonly unread?: UnreadInput;
  /** Only its name suggests that it is an update bundle, and other products use that name too. */
  readonly isKnownByNameOnly?: boolean;
}

export const NOTHING: InputContents = { findings: [] };

export interface ReadContext {
  readonly files: Files;
  readonly properties: Readonly<Record<string, string>>;
  /** Whether the user named it, or the release that it is in. */
  readonly isNamed: boolean;
  readonly skipsChecks?: boolean;
  /** For an open buffer: the last text that was well-formed. */
  readonly lastGood?: () => TextFile | undefined;
}

export function readContextOf(uri: string, files: Files, configuration: Configuration): ReadContext {
  return { files, properties: configuration.at(uri).properties, isNamed: configuration.isNamed(uri) };
}

export function readInput(uri: string, context: ReadContext): InputContents {
  const name = nameOf(uri);
  if (isJarName(name)) return readJarInput(uri, context);
  if (isBundleList(uri)) return readListInput(uri, context);
  if (isReleaseName(name)) return readReleaseInput(uri, context);
  const mayBeManifest =
    context.isNamed || isManifestName(name.replace(/\?.*/, '')) || !uri.startsWith('file:');
  if (!mayBeManifest && !isUpdateBundleName(name) && !isUpdateCentre(scanHead(context.files.head(uri))?.root))
    return NOTHING;
  const file = context.files.text(uri);
  const document = file instanceof TextFile ? withinLimits(() => parseXml(file)) : file;
  if (!document) return NOTHING;
  const isOfUpdates = isUpdateBundleName(name) || !mayBeManifest || isUpdateCentre(readable(document)?.root);
  if (isOfUpdates) return readUpdateInput(uri, document, context);
  return document instanceof UnreadableError
    ? unreadManifest(uri, document, context)
    : readManifestInput(document, context);
}

export const unreadInput = (uri: string, error: UnreadableError, id?: string): InputContents => ({
  findings: [unreadable(uri, error)],
  unread: { id, why: Unknown.ofUnreadable(uri, error) },
});

function readReleaseInput(uri: string, { files }: ReadContext): InputContents {
  const findings = checkLayout(files, uri);
  return findings instanceof UnreadableError ? unreadInput(uri, findings, '') : { findings };
}

function readListInput(uri: string, { files }: ReadContext): InputContents {
  const listed = files.parsed(uri, readBundleList);
  if (listed instanceof UnreadableError) return unreadInput(uri, listed);
  return { findings: [], bundles: listed?.map(({ bundle }) => bundle) };
}

/** With the built-in rules only, so that no extension can change what counts as one. */
const BUILT_IN_CHAIN = RecognizerChain.of({
  readHead: () => undefined,
  caseSensitive: true,
  logger: SILENT_LOGGER,
});

function nodeTypeOf(document: XmlDocument): string | undefined {
  const head = xmlHeadOf(document);
  return head && BUILT_IN_CHAIN.nodeTypeOfRoot(nameOf(document.file.uri), head);
}

/** Other products use the same file name. A broken manifest is still known by `esdk-version` or the namespace. */
export function isManifest(document: XmlDocument): boolean {
  const { root, fault, file } = document;
  if (nodeTypeOf(document) === MANIFEST_NODE) return true;
  if (root?.findAttribute('esdk-version') && (root.name === 'extension' || root.namespace === JSR))
    return true;
  if (!root && /\/meta-inf\/[^/]*$/i.test(file.uri) && file.text.trim() === '') return true;
  return fault !== undefined && file.text.includes(JSR);
}

/** `document` must be a loose manifest. */
export function readLooseManifest(
  document: XmlDocument,
  { files, properties }: ReadContext,
): ManifestReading {
  const project = readProject(files, document.file.uri, properties);
  return readExtension({
    document,
    origin: 'workspace',
    project,
    headers: project.headers,
    resources: { files, roots: project.sourceRoots },
  });
}

function readManifestInput(document: XmlDocument, context: ReadContext): InputContents {
  const lastGoodDocument = document.fault && lastGoodManifest(context);
  if (!lastGoodDocument && !isManifest(document)) return NOTHING;

  const reading = readLooseManifest(document, context);
  const findings = context.skipsChecks ? [] : checkManifest(reading);
  // Such as a new buffer, or an old revision in a diff: it is checked, but joins no registry.
  if (!document.file.uri.startsWith('file:')) return { findings };
  const contents = { findings, manifest: document.file, extension: reading.extension };
  if (!lastGoodDocument) return contents;
  const lastGood = readLooseManifest(lastGoodDocument, context);
  const earlier = checkManifest(lastGood).filter(({ location }) => location.file === lastGoodDocument.file);
  return {
    ...contents,
    findings: [...findings, ...carryOver(earlier, lastGoodDocument.file, document.file)],
    extension: lastGood.extension,
    draft: reading.extension,
  };
}

function lastGoodManifest({ lastGood }: ReadContext): XmlDocument | undefined {
  const file = lastGood?.();
  const document = file && readable(withinLimits(() => parseXml(file)));
  return document && !document.fault && isManifest(document) ? document : undefined;
}

function unreadManifest(uri: string, error: UnreadableError, { files }: ReadContext): InputContents {
  const head = scanHead(files.head(uri));
  if (head?.root && !isManifest(head)) return NOTHING;
  const id = head?.root?.attribute('id');
  return { ...unreadInput(uri, error, id && isValidId(id) ? id : undefined), manifest: head?.file };
}

function readJarInput(uri: string, { files, isNamed, skipsChecks }: ReadContext): InputContents {
  const contents = files.archive(uri, (archive): InputContents => {
    const manifest = readManifestOfJar(uri, archive);
    const misnamed = manifest ? undefined : archive.findEntry('META-INF\\extension.xml');
    if (misnamed !== undefined) return unreadMisnamedJar(uri, misnamed, isNamed);
    const headers = readHeadersOfJar(uri, archive, { inFull: manifest !== undefined });
    const document = manifest && parseXml(manifest);
    if (!document || !isManifest(document)) return readPlainJar(new BundleHeaders(headers));
    const resources = isNamed ? { files, roots: [newJarURI(uri)] } : undefined;
    const reading = readExtension({ document, origin: 'workspace', project: undefined, headers, resources });
    return { findings: skipsChecks ? [] : checkManifest(reading), manifest, extension: reading.extension };
  });
  if (contents instanceof UnreadableError) return unreadInput(uri, contents, idSuggestedBy(uri));
  return contents ?? NOTHING;
}

/** Only a jar that the user asks about must be an extension. One that just lies in a folder fails no check. */
function unreadMisnamedJar(uri: string, entry: string, isNamed: boolean): InputContents {
  const contents = unreadInput(uri, new UnreadableError(describeBackslashes(entry)), idSuggestedBy(uri));
  const isMeantToLoad = isNamed && (!isJarURI(uri) || isExtensionPlace(uri));
  return isMeantToLoad ? { ...contents, findings: [hasMisnamedManifest(uri, entry)] } : contents;
}

function readPlainJar(headers: BundleHeaders): InputContents {
  const uri = headers.written.manifest?.file.uri;
  const bundle = uri === undefined ? undefined : plainBundleOf(uri, headers);
  return { findings: [], bundles: bundle && [{ ...bundle, defect: describeRefusal(findRefusals(headers)) }] };
}

/** A file that is cut short may have lost its namespace. */
function isUpdateFile(document: XmlDocument): boolean {
  const { root, fault } = document;
  if (isUpdateCentre(root) || nodeTypeOf(document) === UPDATE_BUNDLE_NODE) return true;
  return fault !== undefined && root?.name === 'update-bundle';
}

function readUpdateInput(
  uri: string,
  document: XmlDocument | UnreadableError,
  context: ReadContext,
): InputContents {
  const { files, properties } = context;
  const head = document instanceof UnreadableError ? scanHead(files.head(uri)) : document;
  const isReleased = isJarURI(uri);
  const isOurs = isReleased || (head !== undefined && isUpdateFile(head));
  if (!isOurs && (head?.root || !isUpdateBundleName(nameOf(uri)))) return NOTHING;
  const isKnownByNameOnly = !isOurs && !context.isNamed;
  if (document instanceof UnreadableError)
    return { findings: [unreadable(uri, document)], isKnownByNameOnly };
  if (isReleased && !document.fault && !updateRootOf(document.root))
    return { findings: [isNoUpdateBundle(document)] };
  const updateBundle = readUpdateBundle(
    document,
    isReleased ? undefined : readProject(files, uri, properties),
  );
  return { findings: checkUpdateFile(document, updateBundle), updateBundle, isKnownByNameOnly };
}
