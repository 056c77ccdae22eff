// Takes one clause out of an OSGi header, wherever its list is written.
import { lazyFor } from '../../base/lazy.js';
import type { MappedText } from '../../syntax/mapped-text.js';
import { parseProperties } from '../../syntax/properties.js';
import {
  countBefore,
  textAt,
  touches,
  type Location,
  type Span,
  type TextFile,
} from '../../syntax/text-file.js';
import { mapXmlText } from '../../syntax/xml-text.js';
import { isBundleManifest, isXmlFile } from '../destination.js';
import { remove, removeWithLines, writeValue, type Edit } from '../edits.js';
import { elementIn, headersIn, treeOf } from '../parses.js';

interface List {
  readonly value: MappedText;
  /** All of the header, where the list is one and not a property. */
  readonly header?: Location;
}

const HEADER_NAME = /^(?:require-bundle|import-package)$/i;

const isComma = (character: Location): boolean => textAt(character) === ',';

/** Undefined where that would leave an empty property, and with it an empty header or clause, which OSGi refuses. */
export function removeClause(clause: Location): Edit[] | undefined {
  const removal = writeValue(clause, '');
  const { file, start, end } = removal.location;
  const list = listAround(clause);
  if (!list) return undefined;
  const { value, header } = list;
  const characters = visibleCharactersOf(value);
  const isOfClause = (character: Location) => character.end > start && character.start < end;
  if (characters.every((character) => isOfClause(character) || isComma(character)))
    return header && !textAt(header).includes('<!--') ? [removeWithLines(header)] : undefined;

  const before = characters[countBefore(characters, start) - 1];
  const firstAfter = countBefore(characters, end);
  const [after, next] = characters.slice(firstAfter, firstAfter + 2);
  // White space goes along, with the backslashes of a properties file. A comment stays.
  const isBlank = (from: number, to: number) => /^(?:\s|\\[\r\n])*$/.test(file.text.slice(from, to));
  if (before && isComma(before))
    return isBlank(before.end, start)
      ? [remove(file, before.start, end)]
      : [remove(file, before.start, before.end), removal];
  // The clause is joined to its neighbour by something that we cannot edit, such as an entity.
  if (before || !after || !isComma(after)) return undefined;
  const upTo = next && isBlank(after.end, next.start) ? next.start : after.end;
  return isBlank(end, after.start) ? [remove(file, start, upTo)] : [removal, remove(file, after.start, upTo)];
}

const visibleCharactersOf = lazyFor((value: MappedText) =>
  Array.from(value.text.matchAll(/\S/g), ({ index }) => value.locate(index, index + 1)),
);

const propertiesIn = lazyFor((file: TextFile) =>
  Array.from(parseProperties(file).values(), ({ value }) => ({ value, span: value.locate() })),
);

/** By the span of a value in its tree. */
const xmlValuesIn = lazyFor((file: TextFile) =>
  lazyFor((span: Span) => mapXmlText(file, span, treeOf(file).doctype)),
);

function listAround({ file, start }: Location): List | undefined {
  if (isBundleManifest(file)) {
    const header = headersIn(file).find(({ span }) => touches(span, start));
    return header && { value: header.value, header: file.at(header.span) };
  }
  if (!isXmlFile(file)) return propertiesIn(file).find(({ span }) => touches(span, start));

  const element = elementIn(file, start);
  if (!element) return undefined;
  const span = element.attributes.find((attribute) => touches(attribute, start)) ?? element.content;
  const isHeader = element.name !== 'property' && HEADER_NAME.test(element.attribute('name') ?? element.name);
  return { value: xmlValuesIn(file)(span), header: isHeader ? file.at(element) : undefined };
}
