// From the record of a jar to an extension or a bundle.

import { lazy } from '../base/lazy.js';
import type { ClassPath } from '../classpath/class-path.js';
import type { HasClassPath } from '../classpath/platform-classes.js';
import { isDeclaration, type BareMention, type Bundle, type Extension } from '../manifest/extension.js';
import { HOOK_PLACES, byHook } from '../manifest/hook-declarations.js';
import type { SymbolKind } from '../manifest/vocabulary/spec.js';
import { ANY_VERSION, type Export, type Requirement, type Wiring } from '../osgi/wiring.js';
import { hasPlaceholder } from '../project/placeholders.js';
import { NO_VERSION, toBundleVersion } from '../versions/osgi-version.js';
import { parseVersion, unknownVersion, type Version } from '../versions/version.js';
import type {
  BundleRecord,
  ExportRecord,
  ExtensionRecord,
  RequirementRecord,
  WiringRecord,
} from './jar-record.js';

/** What a record leaves out. An installation reads it from the jar, and a snapshot has as much as it stores. */
export interface JarAccess {
  /** The URI of an entry, or else the nearest thing that a user can open. */
  readonly locate: (entry: string | undefined) => string;
  readonly classes: (wiring: Wiring | undefined) => ClassPath;
  readonly readTree: Extension['readTree'];
  readonly parse?: Extension['parse'];
}

export type InstalledBundle = Bundle & HasClassPath & { readonly record: BundleRecord };
export type InstalledExtension = Extension & HasClassPath & { readonly record: ExtensionRecord };

/** A name that a list gives has no jar that was read. */
export const hasRecord = (bundle: Bundle): bundle is InstalledBundle => 'record' in bundle;

const toMap = <Value>(record: Record<string, Value> | undefined) => record && new Map(Object.entries(record));

export function restoreBundle(
  record: BundleRecord,
  access: Pick<JarAccess, 'locate' | 'classes'>,
): InstalledBundle {
  const { id, version, entry } = record;
  const wiring = record.wiring && restoreWiring(record.wiring);
  const classes = lazy(() => access.classes(wiring));
  return { record, id, version: toBundleVersion(version), uri: access.locate(entry), wiring, classes };
}

export function restoreExtension(record: ExtensionRecord, access: JarAccess): InstalledExtension {
  const { id, name, alias, defect, resourceBundle, classPath = [], hookPlaces = [], hookSchemas } = record;
  const wiring =
    record.wiring && restoreWiring({ ...record.wiring, requires: record.dependencies['Require-Bundle'] });
  const mentions = [
    ...toMentions({ ...record.defines, extension: [id] }, true),
    ...toMentions(record.uses, false),
    ...HOOK_PLACES.flatMap((place) =>
      toMentions({ hook: record.placedHooks?.[place] ?? [] }, false).map((mention) => ({
        ...mention,
        place,
      })),
    ),
  ];
  return {
    record,
    uri: access.locate(record.entry),
    origin: 'platform',
    isPacked: true,
    id,
    version: parseVersion(record.version) ?? unknownVersion(record.version),
    bundleVersion: toBundleVersion(record.bundleVersion ?? ''),
    name,
    alias,
    defect,
    resourceBundle,
    classPath,
    dependencies: Object.entries(record.dependencies).flatMap(([list, requirements]) =>
      requirements.map((requirement) => restoreRequirement(requirement, list as Requirement['list'])),
    ),
    wiring,
    classes: lazy(() => access.classes(wiring)),
    hookDeclarations: byHook(
      hookPlaces.map(([key, ...places], index) => {
        const schema = hookSchemas?.[index];
        return { key, places, schema: schema ? access.locate(schema) : undefined };
      }),
    ),
    declarations: mentions.filter(isDeclaration),
    mentions,
    readTree: access.readTree,
    parse: access.parse,
  };
}

function toMentions(namesByKind: Record<string, readonly string[]>, isDefinition: boolean): BareMention[] {
  return Object.entries(namesByKind).flatMap(([kind, names]) =>
    names.map((name) => ({ kind: kind as SymbolKind, name, isDefinition })),
  );
}

function restoreWiring(record: WiringRecord): Wiring {
  const { attributes, requires = [], imports = [], exports = [], classPath = [], classPathIncludes } = record;
  // Of most bundles, little is ever asked.
  const required = lazy(() => requires.map((item) => restoreRequirement(item, 'Require-Bundle')));
  const imported = lazy(() => imports.map((item) => restoreRequirement(item, 'Import-Package')));
  const exported = lazy(() => exports.map(restoreExport));
  const names = lazy(() => exports.map((item) => (typeof item === 'string' ? item : item.name)));
  return {
    attributes: toMap(attributes),
    get requires() {
      return required();
    },
    get imports() {
      return imported();
    },
    get exports() {
      return exported();
    },
    get exportedNames() {
      return names();
    },
    classPath,
    classPathIncludes: toMap(classPathIncludes),
    // Only what a bundle offers to others is asked of a platform.
    openImports: [],
  };
}

function restoreRequirement(record: RequirementRecord, list: Requirement['list']): Requirement {
  if (typeof record === 'string') return { id: record, list, range: ANY_VERSION, optional: false };
  const toBound = (text: string | undefined): Version | undefined => {
    if (text === undefined) return undefined;
    if (hasPlaceholder(text)) return unknownVersion(text);
    return (list === 'import' ? parseVersion(text) : undefined) ?? toBundleVersion(text);
  };
  const { id, min, max, excludesMin, excludesMax, optional = false, reexports, attributes } = record;
  const range = { min: toBound(min), max: toBound(max), excludesMin, excludesMax };
  return { id, list, optional, reexports, attributes: toMap(attributes), range };
}

function restoreExport(record: ExportRecord): Export {
  if (typeof record === 'string') return { name: record, version: NO_VERSION };
  return {
    name: record.name,
    version: toBundleVersion(record.version),
    attributes: toMap(record.attributes),
  };
}
