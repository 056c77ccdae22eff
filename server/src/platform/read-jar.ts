// What a jar of an installation says of itself, as plain data that can be kept from one run to the next.
import { lazy } from '../base/lazy.js';
import { readable } from '../base/limits.js';
import type { Archive } from '../files/file-system.js';
import type { Files } from '../files/files.js';
import {
  isDeclaration,
  type BareMention,
  type Bundle,
  type Extension,
  type ParsedExtension,
} from '../manifest/extension.js';
import { JSR } from '../manifest/namespaces.js';
import { readExtension } from '../manifest/read-extension.js';
import { plainBundleOf, readHeadersOfJar, readManifestOfJar } from '../manifest/read-jar.js';
import { isProvidedKind } from '../manifest/vocabulary/spec.js';
import { BundleHeaders } from '../osgi/bundle-headers.js';
import { HeaderWiring } from '../osgi/header-wiring.js';
import type { Requirement } from '../osgi/wiring.js';
import type { WrittenHeaders } from '../project/headers.js';
import { MappedText } from '../syntax/mapped-text.js';
import { TextFile } from '../syntax/text-file.js';
import { scanXml } from '../syntax/xml-scanner.js';
import { parseXml } from '../syntax/xml.js';
import { parentOf } from '../uri/keys.js';

export interface JarSummary {
  /** The main section of its MANIFEST.MF, by lower-case name. */
  readonly headers: ReadonlyMap<string, string>;
  readonly exportedNames: readonly string[];
  readonly bundle: Omit<Bundle, 'wiring'> | undefined;
  readonly extension: Omit<Extension, 'wiring' | 'readTree' | 'parse'> | undefined;
}

/** Gives what `summarize` would, perhaps from an earlier run. Undefined is for a jar that cannot be read. */
export type JarCache = (jar: string, summarize: () => JarSummary | undefined) => JarSummary | undefined;

export const NO_CACHE: JarCache = (_, summarize) => summarize();

export interface JarContents {
  readonly extension: Extension | undefined;
  /** What its headers alone make of it. */
  readonly bundle: Bundle | undefined;
  /** Whether it is a module of NetBeans. */
  readonly isModule: boolean;
}

/** Undefined if it cannot be read. */
export function readInstalledJar(files: Files, cache: JarCache, jar: string): JarContents | undefined {
  // A change must be heard of, even where the cache spares opening the jar.
  files.list(parentOf(jar) ?? jar);
  files.dependOn(jar);
  const open = <T>(use: (archive: Archive) => T) => readable(files.archive(jar, use));
  const summary = cache(jar, () => open((archive) => summarize(jar, archive)));
  if (!summary) return undefined;

  const { bundle, extension } = summary;
  const wiring = new HeaderWiring(new BundleHeaders(restoreHeaders(jar, summary)), summary.exportedNames);
  const readTree = () =>
    open((archive) => {
      const manifest = readManifestOfJar(jar, archive);
      return manifest && scanXml(manifest).root;
    });
  const parse = () => open((archive) => parseExtension(jar, archive, readHeadersOfJar(jar, archive)));
  return {
    bundle: bundle && { ...bundle, wiring },
    isModule: summary.headers.has('openide-module'),
    extension: extension && { ...extension, wiring, readTree, parse: lazy(parse) },
  };
}

function summarize(jar: string, archive: Archive): JarSummary {
  const written = readHeadersOfJar(jar, archive);
  const { manifest } = written;
  const bundle = manifest && plainBundleOf(manifest.file.uri, new BundleHeaders(written));
  const extension = parseExtension(jar, archive, written);
  return {
    headers: new Map(Array.from(manifest?.headers ?? [], ([name, { value }]) => [name, value.text])),
    exportedNames: (extension ?? bundle)?.wiring?.exportedNames ?? [],
    bundle: bundle && { id: bundle.id, version: bundle.version, uri: bundle.uri },
    extension: extension && summarizeExtension(extension),
  };
}

function parseExtension(jar: string, archive: Archive, headers: WrittenHeaders): ParsedExtension | undefined {
  const manifest = readManifestOfJar(jar, archive);
  const document = manifest && parseXml(manifest);
  if (document?.root?.namespace !== JSR) return undefined;
  return readExtension({ document, origin: 'platform', project: undefined, headers }).extension;
}

function summarizeExtension(extension: ParsedExtension): JarSummary['extension'] {
  const byName = new Map<string, BareMention>();
  for (const { kind, name, isDefinition, place } of extension.mentions) {
    if (isDefinition || isProvidedKind(kind))
      byName.set(`${kind} ${isDefinition} ${place} ${name}`, { kind, name, isDefinition, place });
  }
  const mentions = [...byName.values()];
  return {
    uri: extension.uri,
    origin: 'platform',
    isPacked: true,
    id: extension.id,
    version: extension.version,
    bundleVersion: extension.bundleVersion,
    alias: extension.alias,
    defect: extension.defect,
    dependencies: extension.dependencies.map(withoutPlaces),
    name: extension.name,
    resourceBundle: extension.resourceBundle,
    classPath: extension.classPath,
    hookDeclarations: extension.hookDeclarations,
    declarations: mentions.filter(isDeclaration),
    mentions,
  };
}

function withoutPlaces({ id, list, range, optional, attributes, reexports }: Requirement): Requirement {
  return { id, list, range, optional, attributes, reexports };
}

function restoreHeaders(jar: string, { headers }: JarSummary): WrittenHeaders {
  return {
    maker: 'jar',
    manifest: undefined,
    get(name) {
      const text = headers.get(name.toLowerCase());
      if (text === undefined) return undefined;
      return {
        value: MappedText.of(new TextFile(jar, text), { start: 0, end: text.length }),
        placeholders: undefined,
      };
    },
  };
}
