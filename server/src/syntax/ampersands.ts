// A "&" that starts no entity.
import { textAt, type Location, type TextFile } from './text-file.js';
import type { Doctype } from './xml-tree.js';

const AMPERSAND_OR_SKIPPED = /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<\?.*?(?:\?>|$)|&/gs;
const REST_OF_ENTITY = /[^\s&;<>"']+;/y;
const NAME = /#?\w*/y;
/** XML's own, and those that people bring from HTML. */
const USUAL_ENTITIES =
  /^(?:#|(?:amp|lt|gt|quot|apos|nbsp|copy|reg|trade|euro|[mn]dash|hellip|szlig|\w(?:uml|acute|grave))$)/i;

function matchAt(pattern: RegExp, text: string, offset: number): string {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0] ?? '';
}

export const isBareAmpersand = (location: Location): boolean =>
  textAt(location) === '&' && matchAt(REST_OF_ENTITY, location.file.text, location.end) === '';

/** Whether a bare "&" is surely meant as that character, and not as an entity that lacks its semicolon. */
export function isPlainAmpersand({ file, end }: Location, doctype: Doctype | undefined): boolean {
  const name = matchAt(NAME, file.text, end);
  if (name === '') return true;
  // An external DTD may define any entity.
  if (doctype?.systemId !== undefined || USUAL_ENTITIES.test(name)) return false;
  return ![...(doctype?.entities.keys() ?? [])].some((entity) => file.text.startsWith(entity, end));
}

/** `from` must lie outside comments and CDATA sections. */
export function bareAmpersandsFrom(file: TextFile, from: number): Location[] {
  return Array.from(file.text.slice(from).matchAll(AMPERSAND_OR_SKIPPED), ({ 0: match, index }) =>
    file.at({ start: from + index, end: from + index + match.length }),
  ).filter(isBareAmpersand);
}
