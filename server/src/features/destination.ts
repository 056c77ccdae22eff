// How new text must be written for the place that it goes to. Every fix, rename and completion asks here.
import { lazyFor } from '../base/lazy.js';
import { holdsAllCharacters } from '../syntax/decode.js';
import { byteLength, MAX_LINE_BYTES } from '../syntax/jar-manifest.js';
import { countBefore, type Location, type Span, type TextFile } from '../syntax/text-file.js';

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

export const [CDATA_START, CDATA_END] = ['<![CDATA[', ']]>'];
/** A CDATA section, a comment, or a start tag. */
const MARKUP = /<!\[CDATA\[(.*?)(?:\]\]>|$)|<!--.*?(?:-->|$)|<(?![/!?])(?:"[^"<]*"?|'[^'<]*'?|[^"'<>]+)*/gs;
const VALUE = /(["'])(.*?)(?:\1|$)/gs;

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

export function xmlContextAt(file: TextFile, offset: number): XmlContext {
  const regions = regionsOf(file);
  const region = regions[countBefore(regions, offset + 1) - 1];
  return region && offset <= region.end ? region.context : 'text';
}

/** The contents of CDATA sections and attribute values. Either may be half typed, and lack its end. */
const regionsOf = lazyFor(({ text }: TextFile) => {
  const regions: (Span & { readonly context: XmlContext })[] = [];
  for (const { 0: markup, 1: data, index } of text.matchAll(MARKUP)) {
    const dataStart = index + CDATA_START.length;
    if (data !== undefined)
      regions.push({ context: 'cdata', start: dataStart, end: dataStart + data.length });
    if (markup.startsWith('<!')) continue;
    for (const { 1: quote, 2: value = '', index: within } of markup.matchAll(VALUE)) {
      const start = index + within + 1;
      regions.push({ context: quote === '"' ? '"' : "'", start, end: start + value.length });
    }
  }
  return regions;
});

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
