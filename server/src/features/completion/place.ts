// Where the cursor is in half-typed XML. The text before it decides; the tree only says what surrounds it.
import { IGNORE_DIRECTIVE } from '../../diagnostics/silencing.js';
import type { Binding } from '../../manifest/binding.js';
import type { OpenMarkup } from '../document.js';

export type Place =
  /** `existing` is a complete tag whose name is being changed. */
  | {
      readonly in: 'element-name';
      readonly start: number;
      readonly parent: Binding | undefined;
      readonly existing: Binding | undefined;
    }
  | { readonly in: 'attribute-name'; readonly start: number; readonly binding: Binding }
  | {
      readonly in: 'attribute-value';
      readonly start: number;
      readonly binding: Binding;
      readonly attribute: string;
    }
  | { readonly in: 'end-tag'; readonly start: number; readonly binding: Binding }
  | { readonly in: 'ignore-comment'; readonly start: number }
  | { readonly in: 'content'; readonly start: number; readonly binding: Binding | undefined };

const TAG_TOKEN = /([\w:.-]+)\s*=\s*(?:"([^"]*)("|$)|'([^']*)('|$))|>/g;

export function placeAt({ xml, bindings }: OpenMarkup, offset: number): Place | undefined {
  const { text } = xml.file;
  const comment = xml.comments.find(
    ({ start, end }) => start < offset && (offset < end || !text.startsWith('-->', end - 3)),
  );
  if (comment) {
    const isDirective = new RegExp(`^<!--\\s*${IGNORE_DIRECTIVE}\\s`).test(text.slice(comment.start, offset));
    return isDirective ? { in: 'ignore-comment', start: startOfWord(text, offset, /[\w-]/) } : undefined;
  }
  const around = (position: number) =>
    bindings.findLast(
      ({ element }) =>
        element.tagEnd <= position &&
        position <= element.contentEnd &&
        /[^/]>$/.test(text.slice(element.tagEnd - 2, element.tagEnd)),
    );
  const inContent = (): Place => ({
    in: 'content',
    start: startOfWord(text, offset, /[^\s<>]/),
    binding: around(offset),
  });

  const less = offset > 0 ? text.lastIndexOf('<', offset - 1) : -1;
  const tag = text.slice(less, offset);
  if (less < 0) return inContent();
  const toClose = /^<\/[\w:.-]*$/.test(tag) && around(less);
  if (toClose) return { in: 'end-tag', start: less + '</'.length, binding: toClose };
  if (/^<[/!?]/.test(tag)) return tag.includes('>') ? inContent() : undefined;
  const binding = bindings.find(({ element }) => element.start === less);
  if (/^<[\w:.-]*$/.test(tag)) {
    // A bare `<name>` without its end tag is still being typed, in an editor that pairs brackets.
    const element = binding?.element;
    const isComplete =
      element &&
      text[element.tagEnd - 1] === '>' &&
      (element.end > element.contentEnd || element.tagEnd > element.nameSpan.end + 1);
    return {
      in: 'element-name',
      start: less + 1,
      parent: binding ? binding.parent : around(less),
      existing: isComplete ? binding : undefined,
    };
  }
  if (!binding) return undefined;
  for (const {
    0: token,
    1: attribute = '',
    2: doubled,
    3: closed,
    4: single,
    5: closedSingle,
  } of tag.matchAll(TAG_TOKEN)) {
    if (token === '>') return inContent();
    if (!closed && !closedSingle)
      return {
        in: 'attribute-value',
        start: offset - (doubled ?? single ?? '').trimStart().length,
        binding,
        attribute,
      };
  }
  const start = startOfWord(text, offset, /[\w:.-]/);
  return /\s/.test(text[start - 1] ?? '') ? { in: 'attribute-name', start, binding } : undefined;
}

export function startOfWord(text: string, offset: number, character: RegExp): number {
  while (offset > 0 && character.test(text[offset - 1] ?? '')) offset--;
  return offset;
}
