// Which remedies change spelling only. Each test here errs towards leaving the choice to the author.
import { likelyTypo } from '../base/near-miss.js';
import type { Dependency } from '../manifest/extension.js';
import { textAt, type Location } from '../syntax/text-file.js';
import type { XmlElement } from '../syntax/xml-tree.js';
import { IGNORE_DIRECTIVE } from './silencing.js';

/** The IDE only shows these. Any other element would start to have an effect once it is spelt right. */
const LABELS = ['name', 'owner'];

export const isMisspeltLabel = ({ name, children, parent }: XmlElement, meant: string): boolean =>
  likelyTypo(name, LABELS) === meant &&
  children.length === 0 &&
  // Of two candidates, only the author knows which counts.
  parent?.children.filter((other) => other.name === meant || likelyTypo(other.name, [meant])).length === 1;

/** Unlike `xsi:type` and `xsi:nil`, these say nothing about the content. */
export const isSchemaHint = (attribute: string): boolean =>
  attribute === 'xsi:schemaLocation' || attribute === 'xsi:noNamespaceSchemaLocation';

/** A line of `MANIFEST.MF` that lacks a space may be meant as a header, or as more of the one above. */
export function hasOneReadingAsLine(fault: Location): boolean {
  const { file } = fault;
  const { start, end } = file.lineAt(fault.start);
  const line = file.text.slice(start, end);
  let last = start - 1;
  while (/\s/.test(file.text.charAt(last))) last--;
  const isListOpen = file.text[last] === ',';
  return textAt(fault) === ':'
    ? !isListOpen && /^[A-Z][A-Za-z]*(?:-[A-Za-z]+)+:/.test(line)
    : isListOpen && /^(?:\t\s*)?[a-z]\S*\s*$/.test(line);
}

/** Whether a replacement in an OSGi header only drops a separator or adds quotes. */
export function isPunctuation(location: Location, replacement: string): boolean {
  const bare = (text: string) => text.replace(/^[,;]$|["'\s]/g, '');
  return bare(textAt(location)) === bare(replacement);
}

const writtenAs = (location: Location): string => textAt(location).replace(/<!--.*?-->|\s/gs, '');

/** Whether `repeat` says nothing that `kept` does not, whatever values the build gives its properties. */
export function addsNothingTo(repeat: Dependency, kept: Dependency): boolean {
  const { extent, id } = repeat;
  if (!extent || extent.file !== kept.extent?.file || kept.via || isUnderDirective(extent)) return false;
  const written = writtenAs(extent);
  if (written === writtenAs(kept.extent)) return true;
  const isBare = written.replace(/^<([\w:-]+)>(.*)<\/\1>$/, '$2') === id;
  return isBare && !/[$@#]/.test(writtenAs(kept.extent)) && writtenAs(kept.location) === id;
}

/** With the element gone, such a comment would silence the next one. */
function isUnderDirective(element: Location): boolean {
  const { text } = element.file;
  let before = element.start;
  while (/\s/.test(text.charAt(before - 1))) before--;
  const start = text.endsWith('-->', before) ? text.lastIndexOf('<!--', before - 1) : element.start;
  return text.slice(start, element.end).includes(IGNORE_DIRECTIVE);
}
