import { ifFound } from '../base/lookup.js';
import type { Files } from '../files/files.js';
import { BundleHeaders } from '../osgi/bundle-headers.js';
import { wiringOf } from '../osgi/header-wiring.js';
import { describeRefusal, findRefusals, type Refusal } from '../osgi/refusals.js';
import type { WrittenHeaders } from '../project/headers.js';
import { hasPlaceholder } from '../project/placeholders.js';
import { outlineOf, type Project } from '../project/project.js';
import type { Location, TextFile } from '../syntax/text-file.js';
import { scanXml } from '../syntax/xml-scanner.js';
import type { XmlDocument, XmlElement } from '../syntax/xml-tree.js';
import { mapValue } from '../syntax/xml.js';
import { isJarURI } from '../uri/factory.js';
import { toOsgiVersion } from '../versions/osgi-version.js';
import { unknownVersion } from '../versions/version.js';
import { bindManifest, hasUnknownName, type Binding } from './binding.js';
import { readBundleHeaders } from './bundle-headers.js';
import { DeferredParts } from './deferred-parts.js';
import { readDependencyElement } from './dependencies.js';
import { findDescriptors, mentionsInDescriptor, type Descriptor } from './descriptors.js';
import {
  isDeclaration,
  isValidId,
  type Dependency,
  type ParsedExtension,
  type ResolvableExtension,
} from './extension.js';
import { byHook, readHookDeclarations } from './hook-declarations.js';
import { writtenTextOf } from './labels.js';
import { readMentions } from './mentions.js';
import { JSR } from './namespaces.js';
import { readRuntimeHeaders } from './runtime-headers.js';
import { readStartUp } from './start-up.js';
import { ValueReader, type BadValue } from './values.js';
import { BUNDLE, IMPORT } from './vocabulary/index.js';

interface ManifestInput {
  readonly document: XmlDocument;
  readonly origin: ResolvableExtension['origin'];
  /** Undefined in a jar. */
  readonly project: Project | undefined;
  readonly headers: WrittenHeaders;
  /** Where to look for the descriptors that it names. Undefined where they are of no interest. */
  readonly resources?: { readonly files: Files; readonly roots: readonly string[] };
}

/** An extension, and what its checks need before the tree is dropped. */
export interface ManifestReading {
  readonly input: ManifestInput;
  readonly extension: ParsedExtension;
  readonly bindings: readonly Binding[];
  readonly badValues: readonly BadValue[];
  readonly refusals: readonly Refusal[];
  readonly descriptors: readonly Descriptor[];
  /** Where `extension.alias` is written. */
  readonly aliasAt: Location | undefined;
}

/** Never fails: what is wrong is left for the checks to say. */
export function readExtension(input: ManifestInput): ManifestReading {
  const { document, project } = input;
  const { file, root } = document;
  const reader = new ValueReader(document, project?.placeholders);
  const bindings = root ? bindManifest(root) : [];

  const { id, idAt, isUsable } = readId(reader, root);
  const versionValue = root?.findAttribute('version');
  const version = versionValue ? reader.readOwnVersion(versionValue) : unknownVersion('');

  const dependencies = readDependencyElements(reader, bindings);
  const headers = new BundleHeaders(input.headers);
  const osgi = readBundleHeaders(reader, headers, project);
  const runtime = readRuntimeHeaders(reader, headers);
  // What a malformed build file seems to say is a guess, and the platform's bundles are known to work.
  const isSure = ({ location }: Refusal) =>
    !project?.documents.some(({ file, fault }) => fault && file === location.file);
  const refusals = input.origin === 'workspace' ? findRefusals(headers).filter(isSure) : [];

  const defect = defectOf(document, isUsable);
  const symbolicName = osgi.symbolicName?.text ?? id;
  const isAlias = isUsable && symbolicName !== id && !hasPlaceholder(id + symbolicName);

  const isWorkspaceJar = !input.resources && input.origin === 'workspace';
  const deferred = isWorkspaceJar ? new DeferredParts(file, [...reader.mentions]) : undefined;
  readMentions(reader, bindings, isWorkspaceJar);
  const { resources } = input;
  const descriptors = resources ? findDescriptors(resources.files, resources.roots, reader.mentions) : [];
  for (const mention of descriptors.flatMap(mentionsInDescriptor)) reader.mentions.push(mention);
  const atHand: Omit<ParsedExtension, keyof DeferredParts> = {
    uri: file.uri,
    origin: input.origin,
    isPacked: isJarURI(file.uri),
    id,
    version,
    bundleVersion: headers.version ?? toOsgiVersion(version),
    alias: isAlias ? symbolicName : undefined,
    defect: defect ?? describeRefusal(refusals),
    isNoBundle: project ? project.writesNoOsgiHeaders : osgi.symbolicName === undefined,
    hasUsableManifest: defect === undefined,
    dependencies: dependencies.concat(osgi.dependencies),
    imports: osgi.imports,
    isCheckedInFull: resources !== undefined,
    hasSymbolicName: osgi.symbolicName !== undefined,
    headerAt: ['Bundle-ManifestVersion', 'Import-Package', 'Bundle-SymbolicName']
      .map((name) => ifFound(input.headers.get(name))?.value.locate())
      .find(Boolean),
    runtime,
    unknownList: osgi.unknownList,
    wiring: wiringOf(headers),
    name: writtenTextOf(root?.child('name')),
    resourceBundle: resourceBundleIn(reader),
    hookDeclarations: byHook(readHookDeclarations(file.uri, bindings)),
    hasUnknownNames: bindings.some(hasUnknownName),
    descriptors: descriptors.map(({ uri }) => uri),
    classPath: root?.select('classpaths', 'classpath').map(({ text }) => text) ?? [],
    declarations: reader.mentions.filter(isDeclaration),
    readTree: treeReader(file),
    file,
    idAt,
    project: project && outlineOf(project),
  };
  // Only a jar needs getters. For the others, a plain object is smaller and faster to read.
  const extension = deferred
    ? Object.assign(deferred, atHand)
    : Object.assign(atHand, { mentions: reader.mentions, startUp: readStartUp(file, root, bindings) });
  return {
    input,
    extension,
    bindings,
    badValues: reader.badValues,
    refusals,
    descriptors,
    aliasAt: osgi.symbolicName?.location,
  };
}

function readDependencyElements(reader: ValueReader, bindings: readonly Binding[]): Dependency[] {
  const dependencies: Dependency[] = [];
  for (const { element, spec, parent, belongsIn } of bindings) {
    const isMisplaced = belongsIn ?? parent?.belongsIn;
    if ((spec !== IMPORT && spec !== BUNDLE) || isMisplaced) continue;
    const list = spec === IMPORT ? 'import' : 'required-bundles';
    const dependency = readDependencyElement(reader, element, list, element.content);
    if (dependency) dependencies.push(dependency);
  }
  return dependencies;
}

function resourceBundleIn({ document, mentions }: ValueReader): string | undefined {
  if (!document.root?.attribute('rsbundle-class')) return undefined;
  return mentions.find(({ kind }) => kind === 'resource-bundle')?.name;
}

/** Apart, so that the closure holds the text and not the tree. */
const treeReader = (file: TextFile) => () => scanXml(file).root;

function readId(reader: ValueReader, root: XmlElement | undefined) {
  const { file } = reader.document;
  const value = root?.findAttribute('id');
  // What the author meant as the id lets a dependant be told the true cause.
  const meant = () => /extension\s[^<>]*?\bid\s*=\s*["']([\w.-]+)/i.exec(file.text.slice(0, 4096))?.[1] ?? '';
  if (!value) return { id: meant(), idAt: file.at(root?.nameSpan ?? { start: 0, end: 0 }), isUsable: false };
  const filled = reader.fill(mapValue(reader.document, value), { withDoubtful: !isValidId(value.value) });
  const id = filled.text;
  const isUsable = hasPlaceholder(id) ? reader.placeholders !== undefined : isValidId(id);
  if (id !== '') reader.mention('extension', filled, 'definition');
  if (!isUsable) reader.reject(hasPlaceholder(id) ? 'unfilled-id' : 'id', filled);
  return { id, idAt: file.at(value), isUsable };
}

function defectOf({ root, fault }: XmlDocument, hasUsableId: boolean): string | undefined {
  if (fault) return 'its manifest has an XML syntax error';
  if (root?.namespace !== JSR) return 'its manifest is not in the JSR-198 namespace';
  if (root.name !== 'extension') return 'its root element is not <extension>';
  return hasUsableId ? undefined : 'its id is missing or invalid';
}
