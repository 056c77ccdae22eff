// OSGi's versions: up to three numbers that fit a Java int, and a qualifier.
import {
  parseUnfinishedVersion,
  parseVersion,
  unknownVersion,
  type Version,
  type VersionRange,
} from './version.js';

const OSGI_PARTS = 3;
const OSGI_VERSION = /^\+?(\d+)(?:\.\+?(\d+)(?:\.\+?(\d+)(?:\.([\w-]+))?)?)?$/;
const MAX_PART = 2 ** 31 - 1;

/** What a bundle or a package has if it names none. */
export const NO_VERSION: Version = { text: '0.0.0', parts: [0, 0, 0], isOpen: false };

/** Undefined for bad syntax. A placeholder is bad too, unless a build is still to come. */
export function parseOsgiVersion(written: string, { isBuilt = false } = {}): Version | undefined {
  const text = written.trim();
  const match = OSGI_VERSION.exec(text);
  if (!match) return isBuilt ? undefined : parseUnfinishedVersion(text);
  const parts = match
    .slice(1, 1 + OSGI_PARTS)
    .filter(Boolean)
    .map(Number);
  return parts.some((part) => part > MAX_PART)
    ? undefined
    : { text, parts, isOpen: false, qualifier: match[4] };
}

/** For a version whose syntax is not checked here: a bad one counts as unknown. */
export const toBundleVersion = (text: string): Version => parseOsgiVersion(text) ?? unknownVersion(text);

/** `1.0` is a minimum; `[1.0,2)` an interval. */
export function parseOsgiRange(text: string, options?: { isBuilt: boolean }): VersionRange | undefined {
  const [, open, low = text, high, close] = /^([[(])([^,]*),([^,]*)([\])])$/.exec(text.trim()) ?? [];
  const min = parseOsgiVersion(low, options);
  const max = high === undefined ? undefined : parseOsgiVersion(high, options);
  if (!min || (high !== undefined && !max)) return undefined;
  return { min, max, excludesMin: open === '(', excludesMax: close === ')' };
}

/** What the IDE's own tools make of a manifest's version. What they put after three parts is not known. */
export function toOsgiVersion(version: Version): Version {
  if (version.parts.length < OSGI_PARTS) return version;
  const parts = version.parts.slice(0, OSGI_PARTS);
  const isOpen = version.isOpen || version.parts.length > OSGI_PARTS;
  return { text: parts.join('.'), parts, isOpen };
}

/** bnd turns any version into a valid one, such as `1.2-SNAPSHOT` into `1.2.0.SNAPSHOT`. */
export function asMendedByBnd(text: string): Version {
  const sound = parseOsgiVersion(text);
  if (sound) return sound;
  const leading = /^\d{1,9}(?:\.\d{1,9}){0,2}(?=[.-])/.exec(text)?.[0] ?? '';
  return { text, parts: parseVersion(leading)?.parts ?? [], isOpen: true };
}

/** For a bound that is not OSGi's, and so cannot be compared with a qualifier. */
export const withoutQualifier = (version: Version): Version =>
  version.qualifier === undefined ? version : { text: version.text, parts: version.parts, isOpen: true };
