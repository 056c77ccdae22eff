// A schema's documentation as plain text. It may hold HTML, as elements or as escaped text.
import { mapXmlText } from '../syntax/xml-text.js';
import type { Component } from './schema-set.js';

const MAX_LENGTH = 2000;
const TAG = /<\/?[a-z][^<>]{0,200}>/gi;

export function documentationOf({ element, file }: Component): string {
  const [documentation] = element.select('annotation', 'documentation');
  if (!documentation) return '';
  const span = {
    start: documentation.tagEnd,
    end: Math.min(documentation.contentEnd, documentation.tagEnd + MAX_LENGTH),
  };
  return mapXmlText(file, span, undefined)
    .text.replace(TAG, ' ')
    .replace(/\s+/g, ' ')
    .replace(/ (?=[.,;:])/g, '')
    .trim();
}
