// Small edits that respect the file's own layout: its line ends, indentation and line length.
import { textAt, type Location, type TextFile } from '../syntax/text-file.js';
import { mapXmlText } from '../syntax/xml-text.js';
import type { XmlElement } from '../syntax/xml-tree.js';
import { nameOf } from '../uri/keys.js';
import { CDATA_END, CDATA_START, encoderFor, escapeXmlIn, isXmlFile, xmlContextAt } from './destination.js';
import { treeOf } from './parses.js';

export interface Edit {
  readonly location: Location;
  readonly text: string;
}

export const inTextOrder = (edits: readonly Edit[]): Edit[] =>
  edits.toSorted((a, b) => a.location.start - b.location.start || a.location.end - b.location.end);

/** An edit would lose text. The message tells the user why. */
export class EditRefusal extends Error {}

const OWN_ENTITY = /&(?!#|(?:lt|gt|amp|quot|apos);)[^\s&;<]+;/;

export const insert = (file: TextFile, offset: number, text: string): Edit => ({
  location: file.at({ start: offset, end: offset }),
  text,
});
export const remove = (file: TextFile, start: number, end: number): Edit => ({
  location: file.at({ start, end }),
  text: '',
});

/**
 * Writes a value in the syntax of the place that it goes to. `old` is the value that is meant to go.
 * @throws EditRefusal if more than that stands there.
 */
export function writeValue(place: Location, value: string, old?: string): Edit {
  const location = isXmlFile(place.file) ? wholeXmlValue(place, old) : place;
  return { location, text: encoderFor(location)(value) };
}

function wholeXmlValue(location: Location, old: string | undefined): Location {
  const { file, start, end } = location;
  const written = textAt(location);
  const refusal = (cause: string) =>
    new EditRefusal(
      `The text in ${nameOf(file.uri)}, line ${file.positionAt(start).line + 1}, ${cause}. Change it by hand first.`,
    );
  const entity = OWN_ENTITY.exec(written)?.[0];
  if (entity && mapXmlText(file, location, treeOf(file).doctype).text !== old)
    throw refusal(`is part of the XML entity ${entity}`);
  if (written.includes('<!--') || written.includes('<?')) throw refusal('has a comment inside it');

  const [startsInside, endsInside] = [start, end].map((offset) => xmlContextAt(file, offset) === 'cdata');
  if (startsInside === endsInside) return location;
  if (endsInside && file.text.startsWith(CDATA_END, end))
    return file.at({ start, end: end + CDATA_END.length });
  if (startsInside && file.text.endsWith(CDATA_START, start))
    return file.at({ start: start - CDATA_START.length, end });
  throw refusal('is partly inside a CDATA section');
}

export const xmlAttribute = (file: TextFile, name: string, value: string): string =>
  `${name}="${escapeXmlIn(file, '"', value)}"`;

export const xmlElement = (file: TextFile, tag: string, text: string): string =>
  `<${tag}>${escapeXmlIn(file, 'text', text)}</${tag}>`;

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
  file: TextFile,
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
  return { tag: name, xmlns: ` ${xmlAttribute(file, 'xmlns', namespace)}` };
}

/** For callers that offer nothing where an edit would lose text. */
export function unlessRefused<Result>(makeEdits: () => Result): Result | undefined {
  try {
    return makeEdits();
  } catch (error) {
    if (error instanceof EditRefusal) return undefined;
    throw error;
  }
}
