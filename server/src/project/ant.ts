import { MAX_DEPTH } from '../syntax/limits.js';
import type { MappedText } from '../syntax/mapped-text.js';
import { descendantsOf, type XmlDocument, type XmlElement } from '../syntax/xml-tree.js';
import { mapValue } from '../syntax/xml.js';
import { parentOf, resolvePath } from '../uri/keys.js';
import type { BuildReader } from './build-reader.js';

/** The property from which Oracle's Ant kit writes `Require-Bundle`. */
export const REQUIRED_BUNDLES_PROPERTY = 'osgi.required.bundles';

/** Defines what Ant would know before it runs any target, and the tokens that targets replace. */
export function readAnt(reader: BuildReader, uri: string): void {
  const document = reader.xml(uri);
  if (!document?.root) return;
  const base = resolvePath(parentOf(uri) ?? uri, document.root.attribute('basedir') ?? '.');
  reader.placeholders.define('basedir', base);
  readFile(reader, document, base, 0);
}

function readFile(reader: BuildReader, document: XmlDocument, base: string, depth: number): void {
  const { root, file } = document;
  const { placeholders } = reader;
  if (!root) return;
  const valueOf = (element: XmlElement, name: string): MappedText | undefined => {
    const attribute = element.findAttribute(name);
    return attribute && mapValue(document, attribute);
  };
  const pathOf = (element: XmlElement, name: string, directory = base): string | undefined => {
    const path = valueOf(element, name);
    return path && reader.resolve(directory, path);
  };
  placeholders.define(`ant.file.${root.attribute('name') ?? ''}`, file.uri);

  for (const element of root.children.filter(isUnconditional)) {
    const name = element.attribute('name');
    if (element.name === 'import' || element.name === 'include') {
      const imported = pathOf(element, 'file', parentOf(file.uri));
      const next = imported !== undefined && depth < MAX_DEPTH && reader.xml(imported);
      if (next) readFile(reader, next, base, depth + 1);
      else if (!reader.documents.some((read) => read.file.uri === imported)) placeholders.isIncomplete = true;
    } else if (element.name === 'property' && name !== undefined) {
      const text = element.text === '' ? undefined : mapValue(document, element.content);
      placeholders.define(name, valueOf(element, 'value') ?? pathOf(element, 'location') ?? text);
    } else if (element.name === 'property' || element.name === 'loadproperties') {
      const path = pathOf(element, 'file') ?? pathOf(element, 'srcFile') ?? pathOf(element, 'srcfile');
      if (path !== undefined)
        reader.defineProperties(path, element.attribute('prefix')?.replace(/\.?$/, '.'));
    } else if (element.name === 'dirname') {
      // Ant takes an unset property for a file name, and Oracle's kit relies on that.
      placeholders.define(
        element.attribute('property') ?? '',
        parentOf(pathOf(element, 'file') ?? '') ?? base,
      );
    }
  }

  for (const element of descendantsOf(root)) {
    const token = element.attribute('token');
    const value = token === undefined ? undefined : valueOf(element, 'value');
    if (token && value) placeholders.defineToken(element.name === 'filter' ? `@${token}@` : token, value);
    const setWhileBuilding = element.attribute(element.name === 'property' ? 'name' : 'property');
    if (setWhileBuilding) placeholders.define(setWhileBuilding, undefined, file.at(element.nameSpan));
  }
}

const isUnconditional = (element: XmlElement): boolean =>
  !element.attributes.some(({ name }) => /^(?:if|unless):/.test(name));
