import type { Span } from '../../syntax/text-file.js';

export interface Suggestion {
  readonly label: string;
  readonly kind:
    'element' | 'attribute' | 'snippet' | 'value' | 'extension' | 'symbol' | 'class' | 'file' | 'key';
  /** Markup, in LSP's snippet syntax. */
  readonly snippet?: string;
  /** Without a snippet: the value to insert, if not the label. */
  readonly text?: string;
  readonly detail?: string;
  readonly documentation?: string;
  /** What the user's typing is matched against, if not the label. */
  readonly filter?: string;
}

/** The likeliest first. */
export interface Completion {
  readonly replaces: Span;
  readonly suggestions: readonly Suggestion[];
  /** Text elsewhere that changes with the choice, such as an end tag. */
  readonly also?: { readonly span: Span; textFor(suggestion: Suggestion): string };
}

export const escapeSnippet = (text: string): string => text.replace(/[\\$}]/g, '\\$&');

/** From `start` to the end of the word that the cursor is in. */
export function wordFrom(
  text: string,
  start: number,
  cursor: number,
  rest = /(?:[\w.$()-]|\/(?!>))*/y,
): Span {
  rest.lastIndex = cursor;
  return { start, end: cursor + (rest.exec(text)?.[0].length ?? 0) };
}
