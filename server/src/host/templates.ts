// The files of the top-level folder `templates`. In them, `{{id}}` is a value as it is, and `{{name|xml}}` a value
// that is escaped for its place.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { escapeProperty } from '../features/destination.js';

const toReference = (character: string): string => `&#${character.codePointAt(0)};`;

const ESCAPES: Readonly<Record<string, (text: string) => string>> = {
  /** Also against the build, which would take `${x}` and `@x@` for placeholders. */
  xml: (text) => text.replace(/[&<>"'$@#\\]/g, toReference),
  /** Maven reads the XML before it fills placeholders, so these stay in force. */
  pom: (text) => text.replace(/[&<>]/g, toReference),
  properties: escapeProperty,
  markdown: (text) => text.replace(/[\\`*_[\]<>&#|~$]/g, '\\$&'),
};

export function fillTemplate(name: string, values: Readonly<Record<string, string>>): string {
  // This code runs from a file in dist/parts. The suffix keeps npm, editors and our own scan from taking a
  // template for what it will become.
  const template = readFileSync(join(__dirname, '..', 'templates', `${name}.template`), 'utf8');
  return template.replace(/\{\{(\w+)(?:\|(\w+))?\}\}/g, (blank, key: string, place: string | undefined) => {
    const [value, escape] = [values[key], place === undefined ? String : ESCAPES[place]];
    if (value === undefined || !escape) throw new Error(`The template ${name} has an unknown ${blank}.`);
    return escape(value);
  });
}
