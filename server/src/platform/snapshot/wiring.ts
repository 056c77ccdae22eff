// Requirements and exports, to a snapshot and back.
import { lazy } from '../../base/lazy.js';
import {
  ANY_VERSION,
  type Attributes,
  type Export,
  type Requirement,
  type Wiring,
} from '../../osgi/wiring.js';
import { hasPlaceholder } from '../../project/placeholders.js';
import { NO_VERSION, toBundleVersion } from '../../versions/osgi-version.js';
import { parseVersion, unknownVersion, type Version } from '../../versions/version.js';
import { exportsIn, plainExportsOf } from './classes.js';
import type { StoredClasses, StoredDependency, StoredExport, StoredWiring } from './format.js';

const toRecord = (attributes: Attributes | undefined) => attributes && Object.fromEntries(attributes);
const toMap = (record: Record<string, string> | undefined) => record && new Map(Object.entries(record));
const unlessEmpty = <Item>(items: Item[]): Item[] | undefined => (items.length > 0 ? items : undefined);

export function storeDependency({
  id,
  optional,
  reexports,
  attributes,
  range,
}: Requirement): StoredDependency {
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

export function restoreDependency(stored: StoredDependency, list: Requirement['list']): Requirement {
  if (typeof stored === 'string') return { id: stored, list, range: ANY_VERSION, optional: false };
  const toBound = (text: string | undefined): Version | undefined => {
    if (text === undefined) return undefined;
    if (hasPlaceholder(text)) return unknownVersion(text);
    return (list === 'import' ? parseVersion(text) : undefined) ?? toBundleVersion(text);
  };
  const { id, min, max, excludesMin, excludesMax, optional = false, reexports, attributes } = stored;
  const range = { min: toBound(min), max: toBound(max), excludesMin, excludesMax };
  return { id, list, optional, reexports, attributes: toMap(attributes), range };
}

export function storeWiring(wiring: Wiring): StoredWiring {
  const { attributes, requires, imports } = wiring;
  const plain = plainExportsOf(wiring);
  const exports = wiring.exports.filter(({ name }) => !plain.has(name));
  return {
    attributes: toRecord(attributes),
    requires: unlessEmpty(requires.map(storeDependency)),
    imports: unlessEmpty(imports.map(storeDependency)),
    exports: unlessEmpty(exports.map(storeExport)),
  };
}

function storeExport({ name, version, attributes }: Export): StoredExport {
  if (version.text === NO_VERSION.text && !attributes) return name;
  return { name, version: version.text, attributes: toRecord(attributes) };
}

export function restoreWiring(stored: StoredWiring, classes: StoredClasses | undefined): Wiring {
  const { attributes, requires = [], imports = [], exports = [] } = stored;
  // Of most bundles, little is ever asked.
  const required = lazy(() => requires.map((item) => restoreDependency(item, 'Require-Bundle')));
  const imported = lazy(() => imports.map((item) => restoreDependency(item, 'Import-Package')));
  const exported = lazy(() => [...exportsIn(classes), ...exports.map(restoreExport)]);
  const names = lazy(() => exported().map(({ name }) => name));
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
    // Only what a bundle offers to others is asked of a platform.
    classPath: [],
    openImports: [],
  };
}

function restoreExport(stored: StoredExport): Export {
  if (typeof stored === 'string') return { name: stored, version: NO_VERSION };
  return {
    name: stored.name,
    version: toBundleVersion(stored.version),
    attributes: toMap(stored.attributes),
  };
}
