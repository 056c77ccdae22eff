import type { Severity } from '../../../shared/src/settings.js';
import type { Dependency, Mention } from '../manifest/extension.js';
import type { ElementSpec } from '../manifest/vocabulary/spec.js';
import { wholeFile, type Location } from '../syntax/text-file.js';
import type { Version } from '../versions/version.js';
import type { Code } from './catalogue.js';

export interface Related {
  readonly location: Location;
  readonly message: string;
}

/** What would put a finding right, as data. Edits are worked out only when an editor asks. */
export type Remedy = Change & {
  /**
   * Set only where the change cannot alter meaning, so that `--fix` may make it unseen. To switch on what the IDE
   * ignores today alters meaning, however plain the slip.
   */
  readonly isSafe?: boolean;
};

type Change =
  | { readonly kind: 'escape-ampersand' }
  | { readonly kind: 'replace'; readonly title: string; readonly location: Location; readonly text: string }
  | { readonly kind: 'rename-element'; readonly name: string }
  | { readonly kind: 'set-namespace'; readonly namespace: string }
  | { readonly kind: 'move'; readonly namespace: string; readonly into: ElementSpec }
  | { readonly kind: 'use-min-version' }
  | { readonly kind: 'add-attribute'; readonly name: string; readonly value: string }
  | { readonly kind: 'add-child'; readonly name: string }
  | { readonly kind: 'remove-dependency' | 'make-optional'; readonly dependency: Dependency }
  | { readonly kind: 'admit-version'; readonly dependency: Dependency; readonly version: Version }
  | {
      readonly kind: 'add-dependency' | 'require-bundle' | 'assume-installed' | 'handle-action';
      readonly id: string;
    }
  | { readonly kind: 'create'; readonly mention: Mention }
  | { readonly kind: 'add-key'; readonly key: string; readonly resourceBundle: string };

export interface Finding {
  readonly code: Code;
  readonly location: Location;
  readonly message: string;
  /** The class or bundle that it is about, where its place does not tell, as in a class file. */
  readonly subject?: string;
  /** For a harmless case of a code that is otherwise a warning. A setting can only turn it off. */
  readonly isHint?: boolean;
  readonly related?: readonly Related[];
  readonly remedies?: readonly Remedy[];
}

/** A finding that was not silenced. */
export interface Diagnostic extends Finding {
  readonly severity: Severity;
  /** The manifest, jar or `bundle.xml` whose check found it. */
  readonly input: string;
}

export function unreadable(uri: string, { message }: Error): Finding {
  const location = wholeFile(uri);
  return { code: 'unreadable-source', location, message: `This file cannot be read: ${message}.` };
}

/** As `flatMap`, which is several times slower where nearly every item gives nothing. */
export function gather<Item, Found>(
  items: readonly Item[],
  check: (item: Item, index: number) => readonly Found[] | undefined,
): Found[] {
  const all: Found[] = [];
  items.forEach((item, index) => check(item, index)?.forEach((found) => all.push(found)));
  return all;
}

/** The second sentence of a message. */
export const didYouMean = (suggestion: string | undefined, otherwise: string): string =>
  suggestion === undefined ? otherwise : `Did you mean "${suggestion}"?`;

/** A location of null is a name that is put together from placeholders, and cannot be edited. */
export function changeTo(text: string | undefined, location: Location | null): Remedy[] {
  return text === undefined || !location
    ? []
    : [{ kind: 'replace', title: `Change to "${text}"`, location, text }];
}

export const relatedIf = (location: Location | null | undefined, message: string): Related[] =>
  location ? [{ location, message }] : [];

/** "a, b and c" */
export const inWords = (items: readonly string[], conjunction = 'and'): string =>
  items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
