// The `disabled` and `assumeProvided` settings.
import { matchesWildcards } from '../base/wildcards.js';
import libraries from '../late-libraries.cjs';
import { isValidId, type ResolvableExtension } from '../manifest/extension.js';

/** `id` or `id@range`. Undefined if it is neither. */
export function parseDisabled(rule: string): { id: string; range?: string } | undefined {
  const [, id = '', range] = /^([^@]*)(?:@(.*))?$/s.exec(rule.trim()) ?? [];
  const isRangeSound = range === undefined || (range !== '' && libraries.semver().validRange(range) !== null);
  return isValidId(id) && isRangeSound ? { id, range } : undefined;
}

export function enabledUnless(rules: readonly string[]): (extension: ResolvableExtension) => boolean {
  const disabled = rules.flatMap((rule) => parseDisabled(rule) ?? []);
  return ({ id, version: { parts, isOpen } }) =>
    !disabled.some((rule) => {
      if (rule.id !== id || rule.range === undefined) return rule.id === id;
      const semver = [0, 1, 2].map((index) => parts[index] ?? 0).join('.');
      return (!isOpen || parts.length >= 3) && libraries.semver().satisfies(semver, rule.range);
    });
}

/** `*` stands for any characters. */
export function matchesAny(patterns: readonly string[]): (id: string) => boolean {
  return (id) => patterns.some((pattern) => matchesWildcards(id, pattern));
}
