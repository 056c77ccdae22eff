import { hasPlaceholder } from '../project/placeholders.js';
import type { MappedText } from '../syntax/mapped-text.js';
import { parseClauses, type Clause } from '../syntax/osgi-clauses.js';
import type { XmlElement, XmlValue } from '../syntax/xml-tree.js';
import { mapValue } from '../syntax/xml.js';
import { isValidId, type Dependency } from './extension.js';
import type { ValueReader } from './values.js';
import { isEmptyRange, parseOsgiRange, type VersionRange } from './version.js';

const ANY_VERSION: VersionRange = {};

/** An `import`, a `bundle` or a `requires-extension`, whose id is `value`. */
export function readDependencyElement(
  reader: ValueReader,
  element: XmlElement,
  list: Dependency['list'],
  value: XmlValue,
): Dependency | undefined {
  const { file } = reader.document;
  const text = reader.read(value);
  if (text.text === '') {
    reader.badValues.push({
      problem: 'empty',
      text: element.name,
      location: file.at(element.nameSpan),
      origin: undefined,
    });
    return undefined;
  }
  // A `bundle` ends up in Require-Bundle, so it may carry that header's parameters.
  const clause =
    list === 'required-bundles' && text.text.includes(';') ? parseClauses(text.text)[0] : undefined;
  if (clause) return { ...readClause(reader, text, clause), list, extent: file.at(element) };

  reader.mention('extension', text);
  checkId(reader, text, 0, text.text.length);
  const min = element.findAttribute('minVersion');
  const max = element.findAttribute('maxVersion');
  let range =
    min || max ? { min: min && reader.readVersion(min), max: max && reader.readVersion(max) } : ANY_VERSION;
  if (min && isEmptyRange(range)) {
    reader.reject('empty-range', mapValue(reader.document, min));
    range = ANY_VERSION;
  }
  return {
    id: text.text,
    list,
    range,
    optional: false,
    location: text.locate(),
    extent: file.at(element),
    via: undefined,
    minAt: min && file.at(min),
    maxAt: max && file.at(max),
  };
}

export function readRequireBundle(reader: ValueReader, written: MappedText): Dependency[] {
  const header = reader.fill(written);
  return parseClauses(header.text).map((clause) => readClause(reader, header, clause));
}

function readClause(reader: ValueReader, header: MappedText, clause: Clause): Dependency {
  const { name, parameters } = clause;
  const inOwnList = header.locate(name.start, name.end);
  const location = header.literal(name.start, name.end) ?? inOwnList;
  reader.mention('extension', header, 'reference', name.start, name.end);
  checkId(reader, header, name.start, name.end);

  const bounds = parameters.get('bundle-version');
  const lacksQuotes = bounds?.text.includes(',') && header.text[bounds.start - 1] === '=';
  let range = lacksQuotes ? undefined : bounds ? parseOsgiRange(bounds.text) : ANY_VERSION;
  if (bounds && (!range || isEmptyRange(range))) {
    reader.reject(range ? 'empty-range' : 'range', header, bounds.start, bounds.end);
    range = undefined;
  }
  const boundsAt = bounds && header.literal(bounds.start, bounds.end);
  return {
    id: name.text,
    list: 'Require-Bundle',
    range: range ?? ANY_VERSION,
    optional: parameters.get('resolution')?.text === 'optional',
    location,
    extent: header.literal(clause.start, clause.end),
    via: location.file === inOwnList.file && location.start === inOwnList.start ? undefined : inOwnList,
    minAt: boundsAt,
    maxAt: boundsAt,
  };
}

function checkId(reader: ValueReader, text: MappedText, start: number, end: number): void {
  const id = text.text.slice(start, end);
  if (!isValidId(id) && !hasPlaceholder(id)) reader.reject('id', text, start, end);
}
