// Manifest versions are dotted integers of any number and size. They are not semver.
import { findPlaceholders } from '../project/placeholders.js';

export interface Version {
  readonly text: string;
  /** The leading parts that are known. */
  readonly parts: readonly (number | bigint)[];
  /** Whether unknown parts may follow. */
  readonly isOpen: boolean;
}

export interface VersionRange {
  readonly min?: Version;
  readonly max?: Version;
  readonly excludesMin?: boolean;
  readonly excludesMax?: boolean;
}

const OSGI_PARTS = 3;
const OSGI_VERSION = /^(\d+(?:\.\d+){0,2})$|^(\d+\.\d+\.\d+)\.[\w-]+$/;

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

/** Qualifiers are not compared: one counts as an unknown part, which never fails a bound by itself. */
function parseOsgiVersion(text: string): Version | undefined {
  const [, plain, qualified] = OSGI_VERSION.exec(text) ?? [];
  const dotted = plain ?? qualified;
  return dotted === undefined
    ? parseUnfinishedVersion(text)
    : { text, parts: toParts(dotted), isOpen: !plain };
}

/** Nobody is told of a bad `Bundle-Version`; it counts as unknown. */
export const toBundleVersion = (text: string): Version => parseOsgiVersion(text) ?? unknownVersion(text);

/** `1.0` is a minimum; `[1.0,2)` an interval. */
export function parseOsgiRange(text: string): VersionRange | undefined {
  const [, open, low = text, high, close] = /^([[(])([^,]*),([^,]*)([\])])$/.exec(text) ?? [];
  const min = parseOsgiVersion(low.trim());
  const max = high === undefined ? undefined : parseOsgiVersion(high.trim());
  if (!min || (high !== undefined && !max)) return undefined;
  return { min, max, excludesMin: open === '(', excludesMax: close === ')' };
}

/** What stands in for a missing `Bundle-Version`. */
export function toOsgiVersion(version: Version): Version {
  if (version.parts.length < OSGI_PARTS) return version;
  const parts = version.parts.slice(0, OSGI_PARTS);
  return { text: parts.join('.'), parts, isOpen: false };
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
  return 0;
}

/** A total order. What is not built yet counts as later than all that is. */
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
