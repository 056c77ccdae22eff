import { SaxesParser } from 'saxes';
import type { MappedText } from './mapped-text.js';
import type { Fault, Span, TextFile } from './text-file.js';
import { scanXml, type ScannedXml } from './xml-scanner.js';
import { mapXmlText } from './xml-text.js';
import type { XmlDocument } from './xml-tree.js';

const BARE_AMPERSAND = /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<\?.*?(?:\?>|$)|&(?![^\s&;<>"']+;)/gs;

const PLAIN_WORDS: readonly (readonly [RegExp, string])[] = [
  [
    /^undefined entity/,
    'This entity is not defined. Write the character itself, or a reference such as "&#160;".',
  ],
  [/^duplicate attribute: (.*)\.$/, 'The attribute "$1" is given twice. Remove one.'],
  [
    /XML declaration must (?:be|appear) at the start/,
    'The XML declaration must come first. Remove everything before it.',
  ],
  [/^malformed comment/, 'A comment cannot contain "--". Remove one hyphen.'],
  [/^text data outside of root/, 'There is text outside the root element. Remove it.'],
  [/only one root/, 'This element comes after the end of the root element. Move it inside.'],
  [/must contain a root/, 'The file has no root element. Add <extension>.'],
  [/^no whitespace between attributes/, 'A space is missing between these attributes. Add it.'],
  [/^disallowed character\.$/, 'XML does not allow this character. Remove it.'],
];

/**
 * Always gives a tree, even for half-typed text.
 * @throws UnreadableError past a limit.
 */
export function parseXml(file: TextFile, { anyEntity = false } = {}): XmlDocument {
  const scan = scanXml(file);
  // An external DTD, which is never loaded, may define any entity.
  const fault = file.encoding?.fault ?? firstFault(scan, anyEntity || scan.doctype?.systemId !== undefined);
  return { file, root: scan.root, doctype: scan.doctype, comments: scan.comments, fault };
}

/** An attribute's value or an element's content, with the place of each character. */
export const mapValue = ({ file, doctype }: XmlDocument, value: Span): MappedText =>
  mapXmlText(file, value, doctype);

function firstFault(scan: ScannedXml, anyEntity: boolean): Fault | undefined {
  const { text } = scan.file;
  const error = firstSaxesError(scan, anyEntity);
  if (!error) return scan.fault;
  const ampersand = findBareAmpersand(text, scan.root?.start ?? text.length);
  if (ampersand < Math.min(error.position, scan.faultSeenAt)) {
    return {
      start: ampersand,
      end: ampersand + 1,
      message: 'XML does not allow a plain "&". Write "&amp;".',
    };
  }
  // The scanner reads to the end of a tag before it reports, and saxes stops inside it.
  const tagEnd = text.indexOf('>', error.position);
  if (scan.fault && scan.faultSeenAt <= (tagEnd < 0 ? text.length : tagEnd + 1)) return scan.fault;
  return { ...spanOfError(scan, error), message: inPlainWords(error.message) };
}

interface SaxesError {
  readonly message: string;
  readonly position: number;
}

function firstSaxesError({ file, doctype }: ScannedXml, anyEntity: boolean): SaxesError | undefined {
  const parser = new SaxesParser({ position: false });
  for (const name of doctype?.entities.keys() ?? []) parser.ENTITIES[name] = '';
  // Half a surrogate pair at the very end makes saxes throw without a report.
  let message = 'disallowed character.';
  parser.on('error', (error) => {
    if (anyEntity && error.message.startsWith('undefined entity')) return;
    message = error.message;
    throw error;
  });
  try {
    parser.write(file.text).close();
    return undefined;
  } catch {
    return { message, position: Math.min(parser.position, file.text.length) };
  }
}

function findBareAmpersand(text: string, from: number): number {
  for (const match of text.slice(from).matchAll(BARE_AMPERSAND))
    if (match[0] === '&') return from + match.index;
  return Infinity;
}

function spanOfError({ file: { text }, root }: ScannedXml, { message, position: end }: SaxesError): Span {
  const repeated = /^duplicate attribute: (.*)\.$/.exec(message)?.[1];
  if (repeated) {
    const tagStart = text.lastIndexOf('<', end - 1);
    const name = new RegExp(`\\s${repeated.replaceAll('.', '\\.')}\\s*=`, 'g');
    const start = tagStart + 1 + ([...text.slice(tagStart, end).matchAll(name)][1]?.index ?? 0);
    return { start, end: Math.min(start + repeated.length, end) };
  }
  if (message.startsWith('text data')) {
    const gap = text.lastIndexOf('>', end - 2) + 1;
    const from = root && end > root.end ? Math.max(root.end, gap) : gap;
    const start = from + Math.max(0, text.slice(from).search(/\S/));
    return { start, end: Math.min(start + 1, text.length) };
  }
  if (message.startsWith('malformed comment')) return { start: Math.max(0, end - 3), end: end - 1 };
  const backTo = (opener: string) => ({ start: Math.max(0, text.lastIndexOf(opener, end - 1)), end });
  if (message.includes('entity')) return backTo('&');
  if (/start of the document|one root/.test(message)) return backTo('<');
  return { start: Math.max(0, end - 1), end };
}

function inPlainWords(message: string): string {
  for (const [pattern, words] of PLAIN_WORDS) {
    const match = pattern.exec(message);
    if (match) return words.replace('$1', () => match[1] ?? '');
  }
  return `XML syntax error: ${message}`;
}
