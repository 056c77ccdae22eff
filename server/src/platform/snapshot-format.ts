// Teams commit snapshots, so every released version of this format must stay readable.
import type { Requirement } from '../manifest/extension.js';
import type { SymbolKind } from '../manifest/vocabulary/spec.js';

export const FORMAT = 'jsr198-platform';
export const FORMAT_VERSION = 1;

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
    };

export type NamesByKind = Partial<Record<SymbolKind, string[]>>;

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
  /** Its recognizer hooks as XML, with their texts filled in. */
  recognizers?: string;
}

export interface Snapshot {
  format: typeof FORMAT;
  formatVersion: number;
  name: string;
  complete: boolean;
  extensions: StoredExtension[];
  bundles: [id: string, version: string, state?: 'unread'][];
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

const isDependency: Check = (value) =>
  isString(value) || !badField(value, { id: isString, min: optional(isString), max: optional(isString) });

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
    recognizers: optional(isString),
  });

/** The first field that does not have the shape of `Snapshot`. */
export const findDamagedField = (value: unknown): string | undefined =>
  badField(value, {
    name: isString,
    complete: isBoolean,
    extensions: listOf(isExtension),
    bundles: listOf((pair) => listOf(isString)(pair) && (pair as unknown[]).length >= 2),
  });
