// Character data and entities.
import { expandsTooFar, MAX_DEPTH, MAX_EXPANSION, tooDeep } from '../base/limits.js';
import { MappedText, type Piece } from './mapped-text.js';
import type { Span, TextFile } from './text-file.js';
import type { Doctype } from './xml-tree.js';

const PREDEFINED = new Map([
  ['lt', '<'],
  ['gt', '>'],
  ['amp', '&'],
  ['quot', '"'],
  ['apos', "'"],
]);
const REFERENCE = /&([^\s&;<]+);/g;
const MARKUP = /&([^\s&;<]+);|<!\[CDATA\[(.*?)(?:\]\]>|$)|<!--.*?(?:-->|$)|<\?.*?(?:\?>|$)/gs;
const LITERAL = `("[^"]*"|'[^']*')`;
const EXTERNAL_ID = new RegExp(`^<!DOCTYPE\\s+[^\\s[>]+\\s+(?:PUBLIC\\s+${LITERAL}|SYSTEM)\\s*${LITERAL}?`);
const ENTITY = new RegExp(`<!--.*?(?:-->|$)|<!ENTITY\\s+([^\\s%<]+)\\s+${LITERAL}?`, 'gs');

function builtInValue(name: string): string | undefined {
  if (!name.startsWith('#')) return PREDEFINED.get(name);
  const code = Number(name.replace(/^#x/, '0x').replace('#', ''));
  return Number.isInteger(code) && code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
}

/** The trimmed value of an attribute or of an element without children. */
export function mapXmlText(file: TextFile, span: Span, doctype: Doctype | undefined): MappedText {
  const raw = file.text.slice(span.start, span.end);
  if (!raw.includes('&') && !raw.includes('<')) return MappedText.of(file, span).trim();
  const pieces: Piece[] = [];
  const addVerbatim = (start: number, end: number) =>
    pieces.push({ text: file.text.slice(start, end), start, end });
  let done = span.start;
  for (const { 0: markup, 1: entity, 2: cdata, index } of raw.matchAll(MARKUP)) {
    const start = span.start + index;
    if (start > done) addVerbatim(done, start);
    done = start + markup.length;
    if (cdata) addVerbatim(start + '<![CDATA['.length, start + '<![CDATA['.length + cdata.length);
    const text = entity && (builtInValue(entity) ?? doctype?.entities.get(entity) ?? markup);
    if (text) pieces.push({ text, start, end: done });
  }
  if (done < span.end || pieces.length === 0) addVerbatim(done, span.end);
  return new MappedText(file, pieces).trim();
}

/**
 * Expands the entities that `body`, the text after the declaration, uses.
 * @throws UnreadableError if they expand or nest too far.
 */
export function readDoctype(declaration: string, body: string): Doctype {
  const written = new Map<string, string>();
  for (const [, name, literal] of declaration.matchAll(ENTITY)) {
    if (name && !written.has(name)) written.set(name, literal?.slice(1, -1) ?? '');
  }
  const entities = new Map<string, string>();
  const inProgress = new Set<string>();
  let circular: string | undefined;
  let budget = MAX_EXPANSION;
  const expand = (reference: string, name: string, depth: number): string => {
    const text = written.get(name);
    if (text === undefined) return builtInValue(name) ?? reference;
    if (inProgress.has(name)) {
      circular ??= name;
      return '';
    }
    if (depth > MAX_DEPTH) throw tooDeep('entities');
    inProgress.add(name);
    const value =
      entities.get(name) ?? text.replace(REFERENCE, (inner, id: string) => expand(inner, id, depth + 1));
    inProgress.delete(name);
    entities.set(name, value);
    budget -= value.length;
    if (budget < 0) throw expandsTooFar('entities');
    return value;
  };
  if (written.size > 0)
    for (const [reference, name] of body.matchAll(MARKUP)) if (name) expand(reference, name, 0);
  const [, publicId, systemId] = EXTERNAL_ID.exec(declaration) ?? [];
  return {
    publicId: publicId?.slice(1, -1).trim().replace(/\s+/g, ' '),
    systemId: systemId?.slice(1, -1),
    entities,
    circular,
  };
}

export const escapeXml = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');
