// Small edits that respect the file's own layout: its line ends, indentation and line length.
import { byteLength, MAX_LINE_BYTES } from '../syntax/jar-manifest.js';
import type { Location, TextFile } from '../syntax/text-file.js';
import { escapeXml } from '../syntax/xml-text.js';
import type { XmlElement } from '../syntax/xml-tree.js';

export interface Edit {
  readonly location: Location;
  readonly text: string;
}

/** The JAR specification's limit. Java reads longer lines, but other tools need not. */
const LINE_BYTES = 72;

export const isBundleManifest = ({ uri }: TextFile): boolean => /\/manifest\.mf$/i.test(uri);
export const isXmlFile = ({ text }: TextFile): boolean => /^\s*</.test(text);

export const insert = (file: TextFile, offset: number, text: string): Edit => ({
  location: file.at({ start: offset, end: offset }),
  text,
});
export const remove = (file: TextFile, start: number, end: number): Edit => ({
  location: file.at({ start, end }),
  text: '',
});

/** Writes a value in the syntax of the file that it goes into. */
export function writeValue(location: Location, value: string): Edit {
  if (isBundleManifest(location.file)) return { location, text: wrap(location, value) };
  return { location, text: isXmlFile(location.file) ? escapeXml(value) : value };
}

/** Breaks the new text where a line would grow too long, and leaves all other text as it is. */
function wrap({ file, start, end }: Location, value: string): string {
  if (/\s/.test(value)) return value;
  const [first, last] = [file.lineAt(start), file.lineAt(end)];
  const bytesIn = (from: number, to: number) => byteLength(file.text.slice(from, to));
  // Someone who writes long lines by hand does not want them broken.
  const limit = bytesIn(first.start, first.end) > LINE_BYTES ? MAX_LINE_BYTES - 2 : LINE_BYTES;
  const [before, after] = [bytesIn(first.start, start), bytesIn(end, last.end)];
  const continuation = `${file.lineBreak} `;
  let text = '';
  let column = before;
  for (const character of value) {
    if (column + byteLength(character) > limit) {
      text += continuation;
      column = 1;
    }
    text += character;
    column += byteLength(character);
  }
  return after > 0 && column + after > limit ? text + continuation : text;
}

/** The white space in front of `offset`, if nothing else is on its line. */
export function indentationAt(file: TextFile, offset: number): string | undefined {
  const before = file.text.slice(file.lineAt(offset).start, offset);
  return before.trim() === '' ? before : undefined;
}

/** With its lines, if it has them to itself. */
export function removeWithLines({ file, start, end }: Location): Edit {
  const indentation = indentationAt(file, start);
  const rest = /^[ \t]*(?:\r\n?|\n)/.exec(file.text.slice(end, end + 200))?.[0];
  return indentation === undefined || rest === undefined
    ? remove(file, start, end)
    : remove(file, start - indentation.length, end + rest.length);
}

export const indentUnitOf = ({ text }: TextFile): string => /[\r\n]([ \t]+)</.exec(text)?.[1] ?? '  ';

/** Adds `lines` as the last child. */
export function appendChild(file: TextFile, parent: XmlElement, lines: readonly string[]): Edit {
  const { lineBreak, text } = file;
  const outer = indentationAt(file, parent.start) ?? '';
  const lastChild = parent.children.at(-1);
  const inner = (lastChild && indentationAt(file, lastChild.start)) ?? outer + indentUnitOf(file);
  const added = lines.map((line) => lineBreak + inner + line).join('');
  if (parent.end === parent.tagEnd) {
    const slash = text.slice(0, parent.end - 2).trimEnd().length;
    return {
      location: file.at({ start: slash, end: parent.end }),
      text: `>${added}${lineBreak}${outer}</${parent.qualifiedName}>`,
    };
  }
  // In front of the end tag's line, so that this never overlaps the removal of the last child's.
  const closing = indentationAt(file, parent.contentEnd);
  if (closing === undefined) return insert(file, parent.contentEnd, added + lineBreak + outer);
  return insert(file, parent.contentEnd - closing.length, added.slice(lineBreak.length) + lineBreak);
}

/** How to write the name of a new child of `parent`, and the declaration that it needs, if any. */
export function qualify(
  parent: XmlElement | undefined,
  namespace: string,
  name: string,
): { tag: string; xmlns: string } {
  if ((parent?.defaultNamespace ?? '') === namespace) return { tag: name, xmlns: '' };
  for (let scope = parent; scope; scope = scope.parent) {
    for (const prefix of scope.prefixes?.keys() ?? []) {
      if (parent?.namespaceOf(prefix) === namespace) return { tag: `${prefix}:${name}`, xmlns: '' };
    }
  }
  return { tag: name, xmlns: ` xmlns="${escapeXml(namespace)}"` };
}
