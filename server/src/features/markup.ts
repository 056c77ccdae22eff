// Hover text as data, so that what comes from a manifest can never turn into markup.
import type { Location } from '../syntax/text-file.js';

export type Inline =
  | string
  | { readonly code: string }
  | { readonly strong: string }
  | { readonly link: string; readonly uri: string; readonly line?: number };

export type Line = readonly Inline[];
export type Block = Line | { readonly items: readonly Line[] };

const MAX_TEXT = 400;

export const code = (text: string): Inline => ({ code: text });
export const strong = (text: string): Inline => ({ strong: text });

export function linkTo(text: string, target: Location | string): Inline {
  if (typeof target === 'string') return { link: text, uri: target };
  return { link: text, uri: target.file.uri, line: target.file.positionAt(target.start).line + 1 };
}

/** A heading and a list, cut short if it is long. Nothing for an empty one. */
export function section<Item>(
  heading: string,
  items: readonly Item[],
  toLine: (item: Item) => Line,
  most = 60,
): Block[] {
  if (items.length === 0) return [];
  const rest = items.length > most ? [[`and ${items.length - most} more`]] : [];
  return [[strong(heading)], { items: [...items.slice(0, most).map(toLine), ...rest] }];
}

export function oneLine(text: string, most = MAX_TEXT): string {
  const flat = text.replace(/[\s\p{Cc}]+/gu, ' ');
  return flat.length > most ? `${flat.slice(0, most - 1)}…` : flat;
}

function render(blocks: readonly Block[], renderInline: (inline: Inline) => string): string {
  const renderLine = (line: Line) => line.map(renderInline).join('');
  return blocks
    .map((block) =>
      'items' in block ? block.items.map((item) => `- ${renderLine(item)}`).join('\n') : renderLine(block),
    )
    .join('\n\n');
}

export function toPlainText(blocks: readonly Block[]): string {
  return render(blocks, (inline) => {
    if (typeof inline === 'string') return oneLine(inline);
    if ('code' in inline) return oneLine(inline.code);
    return oneLine('strong' in inline ? inline.strong : inline.link);
  });
}

/** `hrefOf` gives a URI that the editor can open. */
export function toMarkdown(blocks: readonly Block[], hrefOf: (uri: string) => string): string {
  // Also what would become a link by itself.
  const escape = (text: string) => oneLine(text).replace(/[\\`*_[\]<>&~|#$@]|:(?=\/\/)|(?<=www)\./gi, '\\$&');
  const span = (text: string) => {
    const flat = oneLine(text) || ' ';
    const fence = '`'.repeat(Math.max(0, ...(flat.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
    return fence.length > 1 ? `${fence} ${flat} ${fence}` : `\`${flat}\``;
  };
  return render(blocks, (inline) => {
    if (typeof inline === 'string') return escape(inline);
    if ('code' in inline) return span(inline.code);
    if ('strong' in inline) return `**${escape(inline.strong.trim())}**`;
    return `[${escape(inline.link)}](${hrefOf(inline.uri)}${inline.line === undefined ? '' : `#L${inline.line}`})`;
  });
}
