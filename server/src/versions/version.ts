// Manifest versions are dotted integers of any number and size. They are not semver.
import { findPlaceholders } from '../project/placeholders.js';

export interface Version {
  readonly text: string;
  /** The leading parts that are known. */
  readonly parts: readonly (number | bigint)[];
  /** Whether unknown parts may follow. */
  readonly isOpen: boolean;
  /** The fourth part of an OSGi version, which is compared as text. */
  readonly qualifier?: string;
}

export interface VersionRange {
  readonly min?: Version;
  readonly max?: Version;
  readonly excludesMin?: boolean;
  readonly excludesMax?: boolean;
}

export const unknownVersion = (text: string): Version => ({ text, parts: [], isOpen: true });

const toPart = (digits: string) => (digits.length < 16 ? Number(digits) : BigInt(digits));
const toParts = (dotted: string): Version['parts'] => dotted.match(/\d+/g)?.map(toPart) ?? [];

/** Undefined for bad syntax. */
export function parseVersion(text: string): Version | undefined {
  return /^\d+(?:\.\d+)*$/.test(text) ? { text, parts: toParts(text), isOpen: false } : undefined;
}

/** As far as a version with a placeholder is known. Undefined if it has none. */
export function parseUnfinishedVersion(text: string): Version | undefined {
  const [first] = findPlaceholders(text);
  if (!first) return undefined;
  return { text, parts: toParts(/^(?:\d+\.)*/.exec(text.slice(0, first.start))?.[0] ?? ''), isOpen: true };
}

type Reading = 'lowest' | 'highest';

function compareAs(a: Version, aReading: Reading, b: Version, bReading: Reading): number {
  const aRest = a.isOpen && aReading === 'highest' ? Infinity : 0;
  const bRest = b.isOpen && bReading === 'highest' ? Infinity : 0;
  for (let index = 0; index <= Math.max(a.parts.length, b.parts.length); index++) {
    const x = a.parts[index] ?? aRest;
    const y = b.parts[index] ?? bRest;
    if (x < y) return -1;
    if (x > y) return 1;
  }
  const [x = '', y = ''] = [a.qualifier, b.qualifier];
  return Number(x > y) - Number(x < y);
}

/** A total order. Parts that only the build knows count as higher than any number. */
export const compareVersions = (a: Version, b: Version): number => compareAs(a, 'highest', b, 'highest');

/** Whether the known parts decide that `a` is below `b`, or at most equal to it. */
export function isSurelyBelow(a: Version, b: Version, orEqual = false): boolean {
  return compareAs(a, 'highest', b, 'lowest') < (orEqual ? 1 : 0);
}

export const surelyDiffer = (a: Version, b: Version): boolean => isSurelyBelow(a, b) || isSurelyBelow(b, a);

/** The bound that `version` surely breaks, if any. */
export function brokenBound(version: Version, range: VersionRange): 'min' | 'max' | undefined {
  if (range.min && isSurelyBelow(version, range.min, range.excludesMin)) return 'min';
  if (range.max && isSurelyBelow(range.max, version, range.excludesMax)) return 'max';
  return undefined;
}

export function isEmptyRange({ min, max, excludesMin, excludesMax }: VersionRange): boolean {
  return min !== undefined && max !== undefined && isSurelyBelow(max, min, excludesMin || excludesMax);
}

export function describeRange({ min, max, excludesMin, excludesMax }: VersionRange): string {
  const bounds = [
    min && `${excludesMin ? 'above' : 'at least'} ${min.text}`,
    max && `${excludesMax ? 'below' : 'at most'} ${max.text}`,
  ];
  return bounds.filter(Boolean).join(' and ') || 'any version';
}
