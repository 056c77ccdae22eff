// Teams commit snapshots, so every released version of this format must stay readable.
import type { HookPlace } from '../../manifest/hook-declarations.js';
import type { SymbolKind } from '../../manifest/vocabulary/spec.js';
import type { Requirement } from '../../osgi/wiring.js';

export const FORMAT = 'jsr198-platform';
export const FORMAT_VERSION = 3;

/** A bare id is mandatory and takes any version. */
export type StoredDependency =
  | string
  | {
      id: string;
      min?: string;
      max?: string;
      excludesMin?: boolean;
      excludesMax?: boolean;
      optional?: boolean;
      reexports?: boolean;
      attributes?: Record<string, string>;
    };

/** A bare name has no version. */
export type StoredExport = string | { name: string; version: string; attributes?: Record<string, string> };

/** From format version 2 on. An extension's required bundles are among its dependencies. */
export interface StoredWiring {
  attributes?: Record<string, string>;
  requires?: StoredDependency[];
  imports?: StoredDependency[];
  /** Those that are not among its `packages`. */
  exports?: StoredExport[];
}

export type NamesByKind = Partial<Record<SymbolKind, string[]>>;

/**
 * Classes alone stand for an export without a version. In a pair, the version is absent where the package is
 * exported in a way that only `StoredExport` can tell.
 */
export type StoredPackage = string | [classes: string, version?: string];

export interface StoredClasses {
  /** Why it may have more. */
  unread?: string;
  /** The IDE's own packages that it has, but keeps to itself. */
  private?: string[];
  packages: Record<string, StoredPackage>;
}

/** Names and values only: no snapshot holds the documentation of a schema. */
export interface StoredValue {
  refers?: SymbolKind;
  values?: readonly string[];
  expected?: true;
}

export interface StoredElement {
  name: string;
  /** Absent if it is that of the hook. */
  namespace?: string;
  attributes?: Record<string, StoredValue>;
  text?: StoredValue;
  /** As indexes of elements. */
  children?: number[];
  /** Why it may have more attributes and children. */
  unread?: string;
}

/** One account of a hook, which is its first element. */
export interface StoredHook {
  hook: string;
  /** Its rank among the accounts of that hook. */
  account: number;
  /** The id of the added extension that it is learnt from. */
  from?: string;
  elements: StoredElement[];
}

export interface StoredExtension {
  id: string;
  version: string;
  bundleVersion?: string;
  name: string;
  /** Of its jar, from the installation's root. */
  path: string;
  alias?: string;
  defect?: string;
  dependencies: Partial<Record<Requirement['list'], StoredDependency[]>>;
  defines: NamesByKind;
  uses: NamesByKind;
  /** From format version 3 on: the hooks among its `uses`, by where they stand. */
  placedHooks?: Partial<Record<HookPlace, string[]>>;
  /** Its recognizer hooks as XML, with their texts filled in. */
  recognizers?: string;
  wiring?: StoredWiring;
  /** Where the hooks that it defines may be used. */
  hookPlaces?: [key: string, ...places: HookPlace[]][];
}

export interface Snapshot {
  format: typeof FORMAT;
  formatVersion: number;
  name: string;
  complete: boolean;
  /** Why it may have bundles that are not here. */
  unlisted?: string;
  osgi?: boolean;
  /** From format version 3 on. */
  notInstalled?: string[];
  hooks?: StoredHook[];
  /** A pair is the id of an added extension, and a type that is learnt from it. */
  objectTypes?: (string | [from: string, name: string])[];
  /** By the path of an extension, by the id and version of a plain bundle, and for `boot`. */
  classes?: Record<string, StoredClasses>;
  extensions: StoredExtension[];
  bundles: [id: string, version: string, details?: 'unread' | StoredWiring][];
}

type Check = (value: unknown) => boolean;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isString: Check = (value) => typeof value === 'string';
const isBoolean: Check = (value) => typeof value === 'boolean';
const optional =
  (check: Check): Check =>
  (value) =>
    value === undefined || check(value);
const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && value.every(check);
const listsOf =
  (check: Check): Check =>
  (value) =>
    isRecord(value) && Object.values(value).every(listOf(check));
const badField = (value: unknown, fields: Record<string, Check>): string | undefined =>
  Object.entries(fields).find(([name, check]) => !isRecord(value) || !check(value[name]))?.[0];

const hasFields =
  (fields: Record<string, Check>): Check =>
  (value) =>
    isRecord(value) && !badField(value, fields);
const either =
  (first: Check, second: Check): Check =>
  (value) =>
    first(value) || second(value);

const valuesOf =
  (check: Check): Check =>
  (value) =>
    isRecord(value) && Object.values(value).every(check);

const isAttributes = optional(valuesOf(isString));
const isDependency = either(
  isString,
  hasFields({ id: isString, min: optional(isString), max: optional(isString), attributes: isAttributes }),
);
const isWiring = hasFields({
  attributes: isAttributes,
  requires: optional(listOf(isDependency)),
  imports: optional(listOf(isDependency)),
  exports: optional(
    listOf(either(isString, hasFields({ name: isString, version: isString, attributes: isAttributes }))),
  ),
});
const isValue = hasFields({ refers: optional(isString), values: optional(listOf(isString)) });
const isElement = hasFields({
  name: isString,
  namespace: optional(isString),
  attributes: optional(valuesOf(isValue)),
  text: optional(isValue),
  unread: optional(isString),
  children: optional(listOf(Number.isInteger)),
});
const isBundle: Check = (value) =>
  Array.isArray(value) &&
  isString(value[0]) &&
  isString(value[1]) &&
  optional(either(isString, isWiring))(value[2]);

const isExtension: Check = (value) =>
  !badField(value, {
    id: isString,
    version: isString,
    bundleVersion: optional(isString),
    name: isString,
    path: isString,
    alias: optional(isString),
    defect: optional(isString),
    dependencies: listsOf(isDependency),
    defines: listsOf(isString),
    uses: listsOf(isString),
    placedHooks: optional(listsOf(isString)),
    recognizers: optional(isString),
    wiring: optional(isWiring),
    hookPlaces: optional(listOf(listOf(isString))),
  });

/** The first field that does not have the shape of `Snapshot`. */
export const findDamagedField = (value: unknown): string | undefined =>
  badField(value, {
    name: isString,
    complete: isBoolean,
    extensions: listOf(isExtension),
    unlisted: optional(isString),
    bundles: listOf(isBundle),
    hooks: optional(
      listOf(
        hasFields({
          hook: isString,
          account: Number.isInteger,
          from: optional(isString),
          elements: listOf(isElement),
        }),
      ),
    ),
    notInstalled: optional(listOf(isString)),
    objectTypes: optional(listOf(either(isString, listOf(isString)))),
    classes: optional(
      valuesOf(
        hasFields({
          unread: optional(isString),
          private: optional(listOf(isString)),
          packages: valuesOf(either(isString, listOf(isString))),
        }),
      ),
    ),
  });
