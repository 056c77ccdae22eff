// What a bundle needs and offers, without the places where that is written.
import type { Unknown } from '../base/lookup.js';
import { matchesWildcards } from '../base/wildcards.js';
import { unknownVersion, type Version, type VersionRange } from '../versions/version.js';

export type Attributes = ReadonlyMap<string, string>;

export const REQUIREMENT_LISTS = [
  'import',
  'required-bundles',
  'Require-Bundle',
  'requires-extension',
  'Import-Package',
] as const;

/** A dependency without its place. */
export interface Requirement {
  /** Holds a placeholder if that is unknown. */
  readonly id: string;
  /** Only `Require-Bundle` compares with the bundle's version. */
  readonly list: (typeof REQUIREMENT_LISTS)[number];
  readonly range: VersionRange;
  readonly optional: boolean;
  /** What the provider must declare too. */
  readonly attributes?: Attributes;
  /** Whether those who require this bundle get the packages of the other as well. */
  readonly reexports?: boolean;
}

export interface Export {
  /** May have wildcards, where a build or NetBeans works out the list. */
  readonly name: string;
  readonly version: Version;
  readonly attributes?: Attributes;
}

export interface Wiring {
  /** Of its symbolic name. */
  readonly attributes?: Attributes;
  readonly requires: readonly Requirement[];
  readonly imports: readonly Requirement[];
  readonly exports: readonly Export[];
  /** Those of `exports`. They may be at hand without parsing the longest header. */
  readonly exportedNames: readonly string[];
  /** The entries of `Bundle-ClassPath`. */
  readonly classPath: readonly string[];
  /** By `external:` entry, the patterns of the jars that its `Class-Path` may add. */
  readonly classPathIncludes?: ReadonlyMap<string, readonly string[]>;
  /** Patterns of the packages that it can get from anyone: by dynamic imports, a buddy policy, or bnd's doing. */
  readonly openImports: readonly string[];
  /** Set if its build may give it other headers than these. */
  readonly unsure?: Unknown;
}

/** With every part worked out. */
export function toPlainWiring(wiring: Wiring): Wiring {
  const {
    attributes,
    requires,
    imports,
    exports,
    exportedNames,
    classPath,
    classPathIncludes,
    openImports,
    unsure,
  } = wiring;
  return {
    attributes,
    requires,
    imports,
    exports,
    exportedNames,
    classPath,
    classPathIncludes,
    openImports,
    unsure,
  };
}

export const ANY_VERSION: VersionRange = {};
export const ANY_PACKAGE: Export = { name: '*', version: unknownVersion('') };

/** The first attribute that is wanted, but not offered. */
export function unmatchedAttribute(
  { attributes }: Requirement,
  offered: Attributes | undefined,
): string | undefined {
  for (const [name, wanted] of attributes ?? []) {
    const value = offered?.get(name);
    if (value === undefined || !matchesWildcards(value, wanted)) return name;
  }
  return undefined;
}

const JAVAX =
  'accessibility|activation|activity|annotation|crypto|imageio|jnlp|jws|lang|management|naming|net|print|rmi|script|security|smartcardio|sound|sql|swing|tools|transaction|xml';
const RUNTIME_PACKAGE = new RegExp(
  `^(?:java|javafx|jdk|sun|com\\.sun|com\\.oracle\\.(?:net|nio|util)|netscape\\.javascript|javax\\.(?:${JAVAX})|org\\.(?:ietf\\.jgss|omg|w3c\\.dom|xml\\.sax|osgi))(?:\\.[\\w.]+)?$`,
);

/** Of some JDK that these IDEs run on, or of the framework. */
export const isRuntimePackage = (name: string): boolean => RUNTIME_PACKAGE.test(name);

/** A bundle may export a thousand packages, and is asked about each class that code uses. */
export function exportTest({ exportedNames }: Wiring): (name: string) => boolean {
  const names = new Set(exportedNames);
  const patterns = exportedNames.filter((name) => name.includes('*'));
  return (name) => names.has(name) || patterns.some((pattern) => matchesWildcards(name, pattern));
}
