// A schema's documentation as plain text. It may hold HTML, as elements or as escaped text.
import { mapXmlText } from '../syntax/xml-text.js';
import type { Component } from './schema-set.js';

const MAX_LENGTH = 2000;
/** Only HTML's own: the `<String>` of `List<String>` is text, and so is the name of an element. */
const TAG =
  /<\/?(?:\w+:)?(?:a|b|i|p|u|br|hr|em|strong|code|tt|pre|ul|ol|li|dl|dt|dd|h[1-6]|div|span|font|blockquote|table|tbody|thead|tr|td|th|html|body|sub|sup|img)(?:\s[^<>]{0,200})?\/?>/gi;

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
