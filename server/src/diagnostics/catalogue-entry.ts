import type { Severity } from '../../../shared/src/settings.js';
import { IDE, JSR } from '../manifest/namespaces.js';

/** Paths and their texts. */
export type Example = Readonly<Record<string, string>>;

export interface CatalogueEntry {
  readonly severity: Severity;
  /** A few words, for the table of all codes. This and the next three are Markdown. */
  readonly title: string;
  /** What is found. */
  readonly explanation: string;
  /** What the user would see in the IDE. Where nothing shows, or it is not known, this says so. */
  readonly effect: string;
  /** How to mend it. */
  readonly advice: string;
  /** A workspace that gives this diagnostic, and no other warning or error. */
  readonly failing: Example;
  /** The files to change or add so that it gives none. */
  readonly passing: Example;
  /** What its safe remedies do, as Markdown that goes on from "`check --fix`". Without this, none is applied. */
  readonly safeFix?: string;
  /** The file to check, where that is not the whole workspace. */
  readonly named?: string;
}

const indent = (lines: string): string => lines.replace(/^(?=.)/gm, '  ');

export function manifest(body = '', attributes = 'id="app" version="1.0"'): string {
  const content = indent(`<name>App</name>\n${body}`.trim());
  return `<extension xmlns="${JSR}" ${attributes} esdk-version="2.0">\n${content}\n</extension>\n`;
}

export const library = (body = '', version = '1.0'): string =>
  manifest(body, `id="lib" version="${version}"`);

export const imports = (id: string, bounds = ''): string =>
  `<dependencies><import${bounds && ` ${bounds}`}>${id}</import></dependencies>`;

export const triggers = (hooks: string): string =>
  `<trigger-hooks xmlns="${IDE}"><triggers>\n${indent(hooks)}\n</triggers></trigger-hooks>`;

/** For the many examples that differ in one word of one file. */
export function changing(
  path: string,
  text: (word: string) => string,
  from: string,
  to: string,
  others: Example = {},
) {
  return { failing: { [path]: text(from), ...others }, passing: { [path]: text(to) } };
}

/** A small installation, set as the platform. `a.jar!/b` is an entry of a jar. */
export const PLATFORM: Example = {
  'jsr198.json': '{ "platforms": ["ide"] }\n',
  'ide/configuration/bundles.info': 'oracle.ide,12.2.0,../oracle.ide.jar,4,false\n',
  'ide/oracle.ide.jar!/META-INF/MANIFEST.MF': 'Bundle-SymbolicName: oracle.ide\nExport-Package: oracle.ide\n',
  'ide/oracle.ide.jar!/oracle/ide/Context.class': '…\n',
};
