// Turns the remedies of a diagnostic into edits.
import type { Diagnostic, Remedy } from '../../diagnostics/finding.js';
import type { Model } from '../../model/model.js';
import { readable, withinLimits } from '../../syntax/limits.js';
import { scanXml } from '../../syntax/xml-scanner.js';
import { elementAt, type XmlElement } from '../../syntax/xml-tree.js';
import { isJarURI } from '../../uri/factory.js';
import { nameOf } from '../../uri/keys.js';
import { insert, isXmlFile, writeValue } from '../edits.js';
import {
  addDependency,
  admitVersions,
  makeOptional,
  removeDependency,
  requireBundle,
} from './dependency-fixes.js';
import {
  addAttribute,
  addChild,
  move,
  renameElement,
  setNamespace,
  silence,
  useMinVersion,
  type Fix,
} from './element-fixes.js';

export type { Fix };

/** The likeliest first; silencing comes last. */
export function fixesFor(model: Model, diagnostic: Diagnostic): Fix[] {
  const { file, start } = diagnostic.location;
  const element = isXmlFile(file)
    ? elementAt(readable(withinLimits(() => scanXml(file)))?.root, start)
    : undefined;
  const fixes = (diagnostic.remedies ?? []).flatMap((remedy) => apply(model, diagnostic, remedy, element));
  // Each platform proposes its own.
  const distinct = new Map(fixes.map((fix) => [fix.title, fix])).values();
  return [...distinct, ...silenceFix(model, diagnostic, element)].filter(
    ({ edits }) => !edits.some(({ location }) => isJarURI(location.file.uri)),
  );
}

function apply(
  model: Model,
  { location: { file }, source, remedies = [] }: Diagnostic,
  remedy: Remedy,
  element: XmlElement | undefined,
): Fix[] {
  switch (remedy.kind) {
    case 'replace':
      return [{ title: remedy.title, edits: [writeValue(remedy.location, remedy.text)] }];
    case 'rename-element':
      return element ? renameElement(file, element, remedy.name) : [];
    case 'set-namespace':
      return element ? setNamespace(file, element, remedy.namespace) : [];
    case 'use-min-version':
      return element ? useMinVersion(file, element) : [];
    case 'add-attribute':
      return element ? addAttribute(file, element, remedy.name, remedy.value) : [];
    case 'add-child':
      return element
        ? addChild(file, element, remedy.name, model.symbols.get(source)?.id ?? element.attribute('id') ?? '')
        : [];
    case 'move':
      return element ? move(file, element, remedy.namespace, remedy.into) : [];
    case 'remove-dependency':
      return removeDependency(remedy.dependency);
    case 'make-optional':
      return makeOptional(remedy.dependency);
    case 'admit-version':
      return admitVersions(
        remedy.dependency,
        remedies.flatMap((other) => (other.kind === 'admit-version' ? [other.version] : [])),
      );
    case 'add-dependency': {
      const extension = model.symbols.get(source);
      return extension ? addDependency(extension, remedy.id) : [];
    }
    case 'require-bundle': {
      const extension = model.symbols.get(source);
      return extension ? requireBundle(model.current(extension), remedy.id) : [];
    }
    case 'add-key':
      return addKey(model, remedy.bundle, remedy.key);
  }
}

function addKey({ files }: Model, bundle: string, key: string): Fix[] {
  const file = readable(files.text(bundle));
  if (!file) return [];
  const { text, lineBreak } = file;
  const finalBreak = text === '' || /[\r\n]$/.test(text) ? '' : lineBreak;
  // A last line that ends in a backslash would swallow the new one.
  const blankLine = /\\(?:\r\n?|\n)?$/.test(text) ? lineBreak : '';
  const line = `${key.replace(/[\\ :=#!]/g, '\\$&')} = ${key}${lineBreak}`;
  return [
    {
      title: `Add "${key}" to ${nameOf(bundle)}`,
      edits: [insert(file, text.length, finalBreak + blankLine + line)],
    },
  ];
}

function silenceFix(
  model: Model,
  { code, location, source }: Diagnostic,
  element: XmlElement | undefined,
): Fix[] {
  // These stop the file from being read, so silence would hide all else that is wrong in it.
  if (code === 'xml-syntax' || code === 'unreadable-source') return [];
  if (element) return [silence(location.file, element, code, `Silence ${code} here`)];
  const extension = model.symbols.get(source);
  const manifest = extension && model.current(extension);
  const root = manifest?.readTree();
  return manifest && root ? [silence(manifest.file, root, code, `Silence ${code} for this extension`)] : [];
}
