// Where the cursor is in half-typed XML. The text before it decides; the tree only says what surrounds it.
import { IGNORE_DIRECTIVE } from '../../diagnostics/silencing.js';
import type { Binding } from '../../manifest/binding.js';
import type { XmlElement } from '../../syntax/xml-tree.js';
import type { OpenMarkup } from '../open-markup.js';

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

/** The end of a tag, or an attribute: its name, its quote, and the rest up to the closing quote, if that is typed. */
const TAG_TOKEN = /([\w:.-]+)\s*=\s*(["'])(.*?(?:\2|$))|>/gs;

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
    const parent = binding ? binding.parent : around(less);
    const existing = binding && isComplete(text, binding.element) ? binding : undefined;
    return { in: 'element-name', start: less + 1, parent, existing };
  }
  if (!binding) return undefined;
  for (const [token, attribute = '', quote = '', rest = ''] of tag.matchAll(TAG_TOKEN)) {
    if (token === '>') return inContent();
    if (!rest.endsWith(quote))
      return { in: 'attribute-value', start: offset - rest.trimStart().length, binding, attribute };
  }
  const start = startOfWord(text, offset, /[\w:.-]/);
  return /\s/.test(text[start - 1] ?? '') ? { in: 'attribute-name', start, binding } : undefined;
}

/** A bare `<name>` without its end tag is still being typed, in an editor that pairs brackets. */
function isComplete(text: string, { tagEnd, contentEnd, end, nameSpan }: XmlElement): boolean {
  if (text[tagEnd - 1] !== '>') return false;
  return end > contentEnd || tagEnd > nameSpan.end + 1;
}

export function startOfWord(text: string, offset: number, character: RegExp): number {
  while (offset > 0 && character.test(text[offset - 1] ?? '')) offset--;
  return offset;
}
