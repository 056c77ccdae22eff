// How new text must be written for the place that it goes to. Every fix, rename and completion asks here.
import { holdsAllCharacters } from '../syntax/decode.js';
import { byteLength, MAX_LINE_BYTES } from '../syntax/jar-manifest.js';
import type { Location, TextFile } from '../syntax/text-file.js';

/** The JAR specification's limit. Java reads longer lines, but other tools need not. */
const LINE_BYTES = 72;
const BEYOND_ASCII = /[^\0-\x7f]/gu;
const XML_ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '"': '&quot;',
  "'": '&apos;',
  ']]>': ']]&gt;',
};
const XML_SPECIALS = { text: /[&<]|\]\]>/g, '"': /[&<"]/g, "'": /[&<']/g };

type XmlContext = keyof typeof XML_SPECIALS | 'cdata';

export const isBundleManifest = ({ uri }: TextFile): boolean => /\.mf$/i.test(uri);
export const isXmlFile = ({ text }: TextFile): boolean => /^\s*</.test(text);

export function encoderFor(location: Location): (value: string) => string {
  const { file, start } = location;
  if (isBundleManifest(file)) return (value) => wrap(location, value);
  if (file.uri.endsWith('.json')) return (value) => JSON.stringify(value).slice(1, -1);
  if (!isXmlFile(file)) return escapeProperty;
  const context = xmlContextAt(file, start);
  return (value) => escapeXmlIn(file, context, value);
}

export function xmlContextAt({ text }: TextFile, offset: number): XmlContext {
  const before = text.slice(0, offset);
  if (before.lastIndexOf('<![CDATA[') > before.lastIndexOf(']]>')) return 'cdata';
  const tag = before.slice(before.lastIndexOf('<'));
  if (/^<[/!?]/.test(tag)) return 'text';
  // What is left after the finished values is either an open value or the end of the tag.
  const [open] = /["'>]/.exec(tag.replace(/=\s*(?:"[^"]*"|'[^']*')/g, '')) ?? [];
  return open === '"' || open === "'" ? open : 'text';
}

export function escapeXmlIn(file: TextFile, context: XmlContext, value: string): string {
  const toReference = (character: string) => `&#${character.codePointAt(0)};`;
  if (context === 'cdata') {
    const split = value.replaceAll(']]>', ']]]]><![CDATA[>');
    if (holdsAllCharacters(file)) return split;
    return split.replace(BEYOND_ASCII, (character) => `]]>${toReference(character)}<![CDATA[`);
  }
  const escaped = value.replace(XML_SPECIALS[context], (special) => XML_ESCAPES[special] ?? special);
  return holdsAllCharacters(file) ? escaped : escaped.replace(BEYOND_ASCII, toReference);
}

/** Java 8 reads these files as Latin-1 and later ones as UTF-8, so only ASCII is safe. */
export const escapeProperty = (value: string): string =>
  value
    .replaceAll('\\', '\\\\')
    .replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

export const escapePropertyKey = (key: string): string => escapeProperty(key).replace(/[ :=#!]/g, '\\$&');

/** Breaks the new text where a line would grow too long, and leaves all other text as it is. */
function wrap({ file, start, end }: Location, value: string): string {
  const [first, last] = [file.lineAt(start), file.lineAt(end)];
  const bytesIn = (from: number, to: number) => byteLength(file.text.slice(from, to));
  // Someone who writes long lines by hand does not want them broken.
  const limit = bytesIn(first.start, first.end) > LINE_BYTES ? MAX_LINE_BYTES - 2 : LINE_BYTES;
  const after = bytesIn(end, last.end);
  const continuation = `${file.lineBreak} `;
  let text = '';
  let column = bytesIn(first.start, start);
  for (const character of value) {
    if (character === '\r' || character === '\n') {
      column = 0;
    } else if (column + byteLength(character) > limit) {
      text += continuation;
      column = 1 + byteLength(character);
    } else {
      column += byteLength(character);
    }
    text += character;
  }
  return value !== '' && after > 0 && column + after > limit ? text + continuation : text;
}
