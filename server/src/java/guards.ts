// Code that expects a class to be missing, and catches the error.
import { appendTo } from '../base/collections.js';

export const catchesMissingClass = (exception: string): boolean =>
  /^(?:java\.lang\.)?(?:NoClassDefFoundError|LinkageError|Error|Throwable)$/.test(exception);

export interface CodePlace {
  /** Whether it is inside a `try` that catches a missing class. */
  readonly isGuarded: boolean;
  /** The classes and methods around it that only the code at hand can reach, each by some key. */
  readonly helpers: readonly string[];
}

/** A guard also covers a helper that is used only from guarded code. */
export function guardTest(
  mentions: readonly { readonly helper: string; readonly place: CodePlace }[],
): (place: CodePlace) => boolean {
  const outside = mentions.filter(({ helper, place }) => !place.helpers.includes(helper));
  const unguardedCounts = new Map<string, number>();
  const inside = new Map<string, typeof outside>();
  for (const mention of outside) {
    unguardedCounts.set(mention.helper, (unguardedCounts.get(mention.helper) ?? 0) + 1);
    for (const helper of mention.place.helpers) appendTo(inside, helper, mention);
  }
  // The set grows as we go.
  const guarded = new Set(outside.filter(({ place }) => place.isGuarded));
  for (const { helper } of guarded) {
    const count = (unguardedCounts.get(helper) ?? 0) - 1;
    unguardedCounts.set(helper, count);
    if (count === 0) inside.get(helper)?.forEach((mention) => guarded.add(mention));
  }
  return ({ isGuarded, helpers }) => isGuarded || helpers.some((helper) => unguardedCounts.get(helper) === 0);
}
