// What of an element must survive, to the character, when it is moved or removed.
import { textAt, type Location, type Span, type TextFile } from '../../syntax/text-file.js';
import type { XmlElement } from '../../syntax/xml-tree.js';
import { indentationAt, removeWithLines, type Edit } from '../edits.js';

const REMARK = /<!--.*?-->|<\?.*?\?>/gs;
const CDATA_OR_REMARK = new RegExp(`<!\\[CDATA\\[.*?\\]\\]>|${REMARK.source}`, 'gs');

/** Without its indentation. A line break that is a part of a value or a comment stays within its line. */
export function linesToReindent(file: TextFile, element: XmlElement): string[] {
  const { start, end } = element;
  const indentation = indentationAt(file, start) ?? '';
  const isVerbatim = new Uint8Array(end - start);
  for (const span of verbatimSpansOf(file, element)) isVerbatim.fill(1, span.start - start, span.end - start);

  const text = file.text.slice(start, end);
  const lines: string[] = [];
  let lineStart = 0;
  for (const { 0: lineBreak, index } of text.matchAll(/\r\n?|\n/g)) {
    if (isVerbatim[index]) continue;
    lines.push(text.slice(lineStart, index));
    lineStart = index + lineBreak.length;
    if (text.startsWith(indentation, lineStart)) lineStart += indentation.length;
  }
  return [...lines, text.slice(lineStart)];
}

function* verbatimSpansOf(file: TextFile, element: XmlElement): Generator<Span> {
  const { attributes, children, tagEnd, contentEnd } = element;
  for (const { nameStart, outerEnd } of attributes) yield { start: nameStart, end: outerEnd };
  const gaps = [...children.map(({ start }) => start), contentEnd].map((end, index) =>
    file.at({ start: children[index - 1]?.end ?? tagEnd, end }),
  );
  const holdsText =
    children.length === 0 ||
    element.attribute('xml:space') === 'preserve' ||
    gaps.some((gap) => textAt(gap).replace(REMARK, '').trim() !== '');
  if (holdsText) {
    yield { start: tagEnd, end: contentEnd };
    return;
  }
  for (const gap of gaps) {
    for (const { 0: remark, index } of textAt(gap).matchAll(REMARK))
      yield { start: gap.start + index, end: gap.start + index + remark.length };
  }
  for (const child of children) yield* verbatimSpansOf(file, child);
}

/** The comments in it take its place. */
export function removeElement(element: Location): Edit {
  const remarks = textAt(element).match(CDATA_OR_REMARK) ?? [];
  const text = remarks.filter((remark) => !remark.startsWith('<![')).join(' ');
  return text === '' ? removeWithLines(element) : { location: element, text };
}
