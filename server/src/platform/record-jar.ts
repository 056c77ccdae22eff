// From a jar to its record.

import { compareText, groupBy } from '../base/collections.js';
import type { Archive } from '../files/file-system.js';
import type { Bundle, Mention, ParsedExtension } from '../manifest/extension.js';
import { allOf } from '../manifest/hook-declarations.js';
import { JSR } from '../manifest/namespaces.js';
import { readExtension } from '../manifest/read-extension.js';
import { plainBundleOf, readHeadersOfJar, readManifestOfJar } from '../manifest/read-jar.js';
import { isProvidedKind } from '../manifest/vocabulary/spec.js';
import { BundleHeaders } from '../osgi/bundle-headers.js';
import type { Attributes, Export, Requirement, Wiring } from '../osgi/wiring.js';
import { parseXml } from '../syntax/xml.js';
import { splitJarURI } from '../uri/keys.js';
import { NO_VERSION } from '../versions/osgi-version.js';
import type {
  BundleRecord,
  Complete,
  ExportRecord,
  ExtensionRecord,
  JarRecord,
  RequirementRecord,
  WiringRecord,
} from './jar-record.js';

/** Null for a library, which is neither an extension nor a bundle. */
export function recordJar(jar: string, archive: Archive): JarRecord | null {
  const written = readHeadersOfJar(jar, archive);
  const extension = parseInstalledExtension(jar, archive, written);
  if (extension) return recordExtension(extension);
  const headers = new BundleHeaders(written);
  const bundle = written.manifest && plainBundleOf(written.manifest.file.uri, headers);
  return bundle ? recordBundle(bundle, headers.text('OpenIDE-Module') !== undefined) : null;
}

export function parseInstalledExtension(
  jar: string,
  archive: Archive,
  headers = readHeadersOfJar(jar, archive),
): ParsedExtension | undefined {
  const manifest = readManifestOfJar(jar, archive);
  const document = manifest && parseXml(manifest);
  if (document?.root?.namespace !== JSR) return undefined;
  return readExtension({ document, origin: 'platform', project: undefined, headers }).extension;
}

const unlessEmpty = <Item>(items: readonly Item[]): Item[] | undefined =>
  items.length > 0 ? [...items] : undefined;
const entryOf = (uri: string | undefined): string => splitJarURI(uri ?? '')?.entry ?? '';
const toRecord = (attributes: Attributes | undefined) => attributes && Object.fromEntries(attributes);

function recordBundle({ id, version, uri, wiring }: Bundle, isModule: boolean): Complete<BundleRecord> {
  return {
    id,
    version: version.text,
    entry: entryOf(uri),
    isModule: isModule || undefined,
    wiring: wiring && recordWiring(wiring, wiring.requires),
  };
}

function recordExtension(extension: ParsedExtension): Complete<ExtensionRecord> {
  const { id, version, bundleVersion, wiring, mentions } = extension;
  const dependencies: ExtensionRecord['dependencies'] = {};
  for (const dependency of extension.dependencies)
    (dependencies[dependency.list] ??= []).push(recordRequirement(dependency));
  const declarations = allOf(extension.hookDeclarations);
  return {
    id,
    version: version.text,
    entry: entryOf(extension.uri),
    isModule: undefined,
    wiring: wiring && recordWiring(wiring, []),
    bundleVersion: bundleVersion.parts.length > 0 ? bundleVersion.text : undefined,
    name: extension.name,
    alias: extension.alias,
    defect: extension.defect,
    resourceBundle: extension.resourceBundle,
    classPath: unlessEmpty(extension.classPath),
    dependencies,
    defines: namesBy(
      'kind',
      mentions.filter(({ isDefinition, kind }) => isDefinition && kind !== 'extension'),
    ),
    uses: namesBy(
      'kind',
      mentions.filter(({ isDefinition, kind }) => !isDefinition && isProvidedKind(kind)),
    ),
    placedHooks: namesBy(
      'place',
      mentions.filter(({ place }) => place),
    ),
    hookPlaces: unlessEmpty(declarations.map(({ key, places }) => [key, ...places])),
    hookSchemas: unlessEmpty(declarations.map(({ schema }) => entryOf(schema))),
  };
}

/** Sorted, so that a snapshot diffs well. */
function namesBy(key: 'kind' | 'place', mentions: readonly Mention[]): Record<string, string[]> {
  const groups = [...groupBy(mentions, (mention) => mention[key] ?? '')].sort(([a], [b]) =>
    compareText(a, b),
  );
  return Object.fromEntries(
    groups.map(([value, group]) => [value, [...new Set(group.map(({ name }) => name))].sort()]),
  );
}

function recordWiring(wiring: Wiring, requires: readonly Requirement[]): Complete<WiringRecord> {
  const { attributes, imports, exports, classPath, classPathIncludes } = wiring;
  return {
    attributes: toRecord(attributes),
    requires: unlessEmpty(requires.map(recordRequirement)),
    imports: unlessEmpty(imports.map(recordRequirement)),
    exports: unlessEmpty(exports.map(recordExport)),
    classPath: [...classPath],
    classPathIncludes:
      classPathIncludes &&
      Object.fromEntries(Array.from(classPathIncludes, ([entry, patterns]) => [entry, [...patterns]])),
  };
}

function recordRequirement({ id, optional, reexports, attributes, range }: Requirement): RequirementRecord {
  const { min, max, excludesMin, excludesMax } = range;
  if (!optional && !reexports && !attributes && !min && !max) return id;
  const flags = Object.entries({ excludesMin, excludesMax, optional, reexports }).filter(
    ([, isSet]) => isSet,
  );
  return {
    id,
    min: min?.text,
    max: max?.text,
    ...Object.fromEntries(flags),
    attributes: toRecord(attributes),
  };
}

function recordExport({ name, version, attributes }: Export): ExportRecord {
  if (version.text === NO_VERSION.text && !attributes) return name;
  return { name, version: version.text, attributes: toRecord(attributes) };
}
