// Finds the names that a manifest defines and uses, other than its id and dependencies.
import { likelyTypo } from '../base/near-miss.js';
import { IDENTIFIER } from '../java/names.js';
import { findPlaceholders, hasPlaceholder, originOf, type PlaceholderUse } from '../project/placeholders.js';
import type { MappedText } from '../syntax/mapped-text.js';
import type { XmlAttribute, XmlElement, XmlValue } from '../syntax/xml-tree.js';
import { mapValue } from '../syntax/xml.js';
import { isHook, type Binding } from './binding.js';
import { hookKey } from './namespaces.js';
import { ValueReader } from './values.js';
import { BUNDLE, EXTENSION, IMPORT, TRIGGERS } from './vocabulary/index.js';
import { isIdKind, type ElementSpec, type SymbolKind, type ValueSpec } from './vocabulary/spec.js';

export const RESOURCE_PREFIX = 'res:';
const CLASS_NAME = new RegExp(`^${IDENTIFIER}(?:\\.${IDENTIFIER})+$`);
const LONE_CONSTANT = /^(?:res:)?\$\{[A-Z][A-Z\d_.]*\}$/;
/** The IDE's macros, and what Maven and Ant know only while they run. */
const NOT_A_KEY =
  /^(?:\w*Icons|ide|oracle|jdev|env|project|pom|maven|parsedVersion|settings|ant|java|user|os)\.|^(?:buildNumber|timestamp)$|:/;

export const isMacro = (name: string): boolean => NOT_A_KEY.test(name);

/** `declarationsOnly` leaves out the references, other than to hooks and to the resource bundle. */
export function readMentions(
  reader: ValueReader,
  bindings: readonly Binding[],
  declarationsOnly = false,
): void {
  for (const binding of bindings) {
    const { element, spec } = binding;
    if (spec === IMPORT || spec === BUNDLE) continue;
    if (isHook(binding)) noteHook(reader, binding);
    if (!spec) noteMisspeltDefinition(reader, binding);
    if (declarationsOnly && !spec) continue;

    for (const attribute of element.attributes) {
      if (isWanted(spec, attribute.name, declarationsOnly)) readAttribute(reader, binding, attribute);
    }
    if (element.text !== '' && (!declarationsOnly || spec?.text?.defines))
      readValue(reader, element.content, spec?.text, element.name, spec?.attributes.has('rskey'));
  }
}

function isWanted(spec: ElementSpec | undefined, attribute: string, declarationsOnly: boolean): boolean {
  if (attribute.startsWith('xmlns')) return false;
  if (spec === EXTENSION) return attribute === 'rsbundle-class';
  if (!declarationsOnly) return true;
  const known = spec?.attributes.get(attribute);
  return Boolean(known?.defines ?? known?.definedBy);
}

function readAttribute(reader: ValueReader, { element, spec }: Binding, attribute: XmlAttribute): void {
  const { name, value } = attribute;
  const known = spec?.attributes.get(name);
  if (known?.defines === 'hook') {
    const key = hookKey({ namespace: element.attribute('namespace') ?? '', name: value });
    reader.note('hook', key, attribute, 'definition');
  } else if (known && (known.qualifier ?? known.isList ?? known.definedBy)) {
    readIds(reader, element, attribute, known);
  } else if (name === 'value' && element.name === 'param') {
    readValue(reader, attribute, undefined, element.attribute('name') ?? '');
  } else {
    readValue(reader, attribute, known, name, known !== undefined && name === 'label');
  }
}

function noteHook(reader: ValueReader, { element, parent }: Binding): void {
  const outer = parent?.spec;
  // A parent in the wrong namespace passes that on.
  const isParentSound = parent?.element.namespace === outer?.namespace;
  // jdeveloper-hook has children that no manifest declares.
  const isSure = isParentSound && outer?.holdsHooks === true;
  const place = outer === TRIGGERS ? 'triggers' : 'hooks';
  reader.note('hook', hookKey(element), element.nameSpan, isSure ? 'reference' : 'guess', {
    inheritsNamespace: isParentSound && element.inheritsNamespace,
    place: isSure ? place : undefined,
  });
}

/** What a misspelt element was meant to define must not be reported as missing, too. */
function noteMisspeltDefinition(reader: ValueReader, { element, parent }: Binding): void {
  const id = element.findAttribute('id');
  const siblings = id ? (parent?.spec?.children ?? []) : [];
  const meant = likelyTypo(
    element.name,
    siblings.map(({ name }) => name),
  );
  const kind = siblings.find(({ name }) => name === meant)?.attributes.get('id')?.defines;
  if (id && (kind === 'action' || kind === 'rule' || kind === 'rule-type'))
    reader.note(kind, id.value, id, 'definition');
}

function readIds(reader: ValueReader, element: XmlElement, value: XmlValue, spec: ValueSpec): void {
  const kind = spec.defines ?? spec.refers;
  if (!kind || value.value === '' || hasPlaceholder(value.value)) return readValue(reader, value, {}, '');
  const role = (spec.defines ?? element.child(spec.definedBy ?? '')) ? 'definition' : 'reference';
  if (!spec.isList) return reader.note(kind, (spec.qualifier?.(element) ?? '') + value.value, value, role);
  const written = mapValue(reader.document, value);
  for (const { 0: item, index } of written.text.matchAll(/[^\s,;]+/g))
    reader.mention(kind, written, role, index, index + item.length);
}

function readValue(
  reader: ValueReader,
  value: XmlValue,
  spec: ValueSpec | undefined,
  name: string,
  isProse = false,
): void {
  if (value.value === '') return;
  const kind = spec ? (spec.defines ?? spec.refers) : guessKind(name, value.value);
  const role = roleOf(spec, kind);
  const isResource = value.value.startsWith(RESOURCE_PREFIX);
  const isTemplate = hasPlaceholder(value.value);
  if (!isResource && !isTemplate) {
    const details = spec?.namesDescriptors ? { namesDescriptors: true } : undefined;
    if (kind) reader.note(kind, value.value, value, role, details);
    return;
  }

  const written = mapValue(reader.document, value);
  const { placeholders } = reader;
  if (isTemplate) readPlaceholders(reader, written, kind, isProse);
  if (!isResource && !kind) return;
  const filled = isTemplate && placeholders ? placeholders.fill(written) : written;
  if (isResource) reader.mention('resource', filled, 'reference', RESOURCE_PREFIX.length);
  else if (kind) reader.mention(kind, filled, role);
}

function roleOf(spec: ValueSpec | undefined, kind: SymbolKind | undefined) {
  if (spec?.defines) return 'definition';
  return spec || kind === 'key' ? 'reference' : 'guess';
}

/** `kind` is what the whole value names. */
function readPlaceholders(
  reader: ValueReader,
  written: MappedText,
  kind: SymbolKind | undefined,
  isProse: boolean,
): void {
  // Outside text for the user, a key may as well be a macro or a build property that we could not find.
  const isSureProse = isProse && !reader.placeholders?.expansion.isIncomplete;
  const isLoneConstant = (!kind || isIdKind(kind)) && LONE_CONSTANT.test(written.text);
  const role = isSureProse || isLoneConstant ? 'reference' : 'guess';
  for (const use of findPlaceholders(written.text)) {
    if (!use.token.startsWith('$') || isBuildProperty(reader, use)) reader.notePlaceholder(written, use);
    else if (!isMacro(use.name)) reader.mention('key', written, role, use.start + 2, use.end - 1);
  }
}

/** A build often reads the resource bundle for the extension's name. What it finds there is still a key. */
function isBuildProperty({ placeholders, document }: ValueReader, { name, token }: PlaceholderUse): boolean {
  const definition = placeholders?.lookup(name, token);
  if (!definition) return false;
  const bundle = document.root?.attribute('rsbundle-class')?.replaceAll('.', '/');
  return !originOf(definition)?.file.uri.endsWith(`/${bundle}.properties`);
}

/** For hooks that the vocabulary lacks, going by the naming habits of those that it has. */
export function guessKind(name: string, value: string): SymbolKind | undefined {
  if (name === 'rskey') return 'key';
  if (name === 'rule') return 'rule';
  if (name === 'rsbundle-class') return 'resource-bundle';
  if (name === 'action-ref') return 'action';
  if (name === 'extension-id') return 'extension';
  return /class(?:-?name)?$/i.test(name) && CLASS_NAME.test(value) ? 'class' : undefined;
}
