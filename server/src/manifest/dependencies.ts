import { parseHeader } from '../osgi/clauses.js';
import { readRequirements, type WrittenRequirement } from '../osgi/requirements.js';
import { ANY_VERSION } from '../osgi/wiring.js';
import { hasPlaceholder } from '../project/placeholders.js';
import type { MappedText } from '../syntax/mapped-text.js';
import type { XmlElement, XmlValue } from '../syntax/xml-tree.js';
import { mapValue } from '../syntax/xml.js';
import { parseOsgiRange } from '../versions/osgi-version.js';
import { isEmptyRange } from '../versions/version.js';
import { isValidId, type Dependency } from './extension.js';
import type { ValueReader } from './values.js';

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
  const clauses =
    list === 'required-bundles' && text.text.includes(';') ? parseHeader(text.text).clauses : [];
  const [written] = readRequirements('Require-Bundle', text, clauses);
  if (written) {
    const { bounds } = written;
    if (bounds && !parseOsgiRange(bounds.text)) reader.reject('range', text, bounds.start, bounds.end);
    return { ...readRequiredBundle(reader, written), list, attributes: undefined, extent: file.at(element) };
  }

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

export function readRequiredBundle(reader: ValueReader, written: WrittenRequirement): Dependency {
  const { requirement, header, name, bounds } = written;
  reader.mention('extension', header, 'reference', name.start, name.end);
  // One that is optional does no harm, however hopeless.
  if (requirement.optional) return toDependency(written);
  checkId(reader, header, name.start, name.end);
  if (bounds && isEmptyRange(requirement.range))
    reader.reject('empty-range', header, bounds.start, bounds.end);
  return toDependency(written);
}

export function toDependency({ requirement, header, clause, name, bounds }: WrittenRequirement): Dependency {
  const inOwnList = header.locate(name.start, name.end);
  const location = header.literal(name.start, name.end) ?? inOwnList;
  const boundsAt = bounds && header.literal(bounds.start, bounds.end);
  const keys = requirement.attributes
    ? clause.parameters.filter(({ isDirective }) => !isDirective).map(({ key }) => key)
    : undefined;
  // A spread with more fields after it is slow in Node 20, and this runs for every clause.
  const { id, list, range, optional, attributes, reexports } = requirement;
  return {
    id,
    list,
    range,
    optional,
    attributes,
    reexports,
    location,
    extent: clause.names.length === 1 ? header.literal(clause.start, clause.end) : undefined,
    via: location.file === inOwnList.file && location.start === inOwnList.start ? undefined : inOwnList,
    minAt: boundsAt,
    maxAt: boundsAt,
    attributesAt:
      keys &&
      new Map(
        keys.map(({ text, start, end }) => [text, header.literal(start, end) ?? header.locate(start, end)]),
      ),
  };
}

function checkId(reader: ValueReader, text: MappedText, start: number, end: number): void {
  const id = text.text.slice(start, end);
  if (!isValidId(id) && !hasPlaceholder(id)) reader.reject('id', text, start, end);
}
