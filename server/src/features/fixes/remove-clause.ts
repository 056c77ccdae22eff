// Takes one clause out of an OSGi header, wherever its list is written.
import { parseJarManifest } from '../../syntax/jar-manifest.js';
import type { MappedText } from '../../syntax/mapped-text.js';
import { parseProperties } from '../../syntax/properties.js';
import { textAt, touches, type Location } from '../../syntax/text-file.js';
import { scanXml } from '../../syntax/xml-scanner.js';
import { mapXmlText } from '../../syntax/xml-text.js';
import { elementAt } from '../../syntax/xml-tree.js';
import { isBundleManifest, isXmlFile } from '../destination.js';
import { remove, removeWithLines, writeValue, type Edit } from '../edits.js';

interface List {
  readonly value: MappedText;
  /** All of the header, where the list is one and not a property. */
  readonly header?: Location;
}

const HEADER_NAME = /^(?:require-bundle|import-package)$/i;

/** Undefined where that would leave an empty property, and with it an empty header or clause, which OSGi refuses. */
export function removeClause(clause: Location): Edit[] | undefined {
  const removal = writeValue(clause, '');
  const { file, start, end } = removal.location;
  const list = listAround(clause);
  if (!list) return undefined;
  const { value, header } = list;
  const others = Array.from(value.text.matchAll(/\S/g), ({ index }) => value.locate(index, index + 1)).filter(
    (character) => character.end <= start || character.start >= end,
  );
  const isComma = (character: Location | undefined) => character !== undefined && textAt(character) === ',';
  if (others.every(isComma))
    return header && !textAt(header).includes('<!--') ? [removeWithLines(header)] : undefined;

  const before = others.findLast((character) => character.end <= start);
  const [after, next] = others.filter((character) => character.start >= end);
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

function listAround({ file, start }: Location): List | undefined {
  if (isBundleManifest(file)) {
    const header = [...parseJarManifest(file).headers.values()].find(({ span }) => touches(span, start));
    return header && { value: header.value, header: file.at(header.span) };
  }
  if (!isXmlFile(file))
    return [...parseProperties(file).values()].find(({ value }) => touches(value.locate(), start));

  const { root, doctype } = scanXml(file);
  const element = elementAt(root, start);
  if (!element) return undefined;
  const span = element.attributes.find((attribute) => touches(attribute, start)) ?? element.content;
  const isHeader = element.name !== 'property' && HEADER_NAME.test(element.attribute('name') ?? element.name);
  return { value: mapXmlText(file, span, doctype), header: isHeader ? file.at(element) : undefined };
}
