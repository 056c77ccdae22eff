// Document and workspace symbols.
import { isHook, type Binding } from '../manifest/binding.js';
import type { SymbolKind } from '../manifest/vocabulary/spec.js';
import type { Model } from '../model/model.js';
import type { Scope } from '../symbols/scope.js';
import { shortNameOf } from '../symbols/symbol-index.js';
import type { Location, Span } from '../syntax/text-file.js';
import type { XmlValue } from '../syntax/xml-tree.js';
import { oneLine } from './markup.js';
import type { OpenManifest, OpenMarkup } from './open-markup.js';

export interface OutlineItem {
  readonly name: string;
  readonly detail: string;
  readonly kind: SymbolKind | 'group' | 'item';
  readonly span: Span;
  readonly nameSpan: Span;
  readonly children: OutlineItem[];
}

export interface FoundSymbol {
  readonly name: string;
  readonly kind: SymbolKind;
  readonly container: string;
  readonly location: Location;
}

const NAMING_ATTRIBUTES = ['id', 'tag-name', 'action-ref', 'class', 'impl-class', 'package'];
const DESCRIPTOR_NAMING_ATTRIBUTES = ['id', 'action', 'name', 'category'];
const DESCRIPTOR_NAMING_CHILDREN = ['title', 'name'];
const MAX_SYMBOLS = 500;

/** Shows what has a name of its own, and leaves out the elements that only wrap others. */
export function outline(model: Model, { bindings, extension }: OpenManifest): OutlineItem[] {
  const scope = model.scopeOf(extension);
  return treeOfItems(bindings, (binding) => {
    const item = itemFor(binding, scope);
    if (!item || binding.parent) return item;
    return { ...item, name: oneLine(extension.id).trim() || item.name, detail: extension.version.text };
  });
}

/** Also serves accelerator files and `bundle.xml`. Menu items and viewers have their names in a child. */
export function outlineOfDescriptor({ bindings }: OpenMarkup): OutlineItem[] {
  return treeOfItems(bindings, ({ element, spec, parent }) => {
    const attribute = DESCRIPTOR_NAMING_ATTRIBUTES.map((name) => element.findAttribute(name)).find(
      (found) => found?.value,
    );
    const child = DESCRIPTOR_NAMING_CHILDREN.map((name) => element.child(name)).find((found) => found?.text);
    const value = parent && (attribute ?? child?.content);
    if (!value && parent?.parent) return undefined;
    const attributeSpec = attribute && spec?.attributes.get(attribute.name);
    return {
      name: oneLine(value?.value ?? '').trim() || element.qualifiedName,
      detail: value ? element.name : '',
      kind: value ? (attributeSpec?.defines ?? attributeSpec?.refers ?? 'item') : 'group',
      span: { start: element.start, end: element.end },
      nameSpan: value ?? element.nameSpan,
      children: [],
    };
  });
}

function treeOfItems(
  bindings: readonly Binding[],
  itemOf: (binding: Binding) => OutlineItem | undefined,
): OutlineItem[] {
  const top: OutlineItem[] = [];
  const homes = new Map<Binding | undefined, OutlineItem[]>();
  for (const binding of bindings) {
    const siblings = homes.get(binding.parent) ?? top;
    const item = itemOf(binding);
    if (item) siblings.push(item);
    homes.set(binding, item?.children ?? siblings);
  }
  return top;
}

function itemFor(binding: Binding, scope: Scope): OutlineItem | undefined {
  const { element, spec } = binding;
  const item = { span: { start: element.start, end: element.end }, children: [] };
  const named = (value: XmlValue, kind: OutlineItem['kind']) => ({
    ...item,
    name: oneLine(scope.resolveText(value.value)).trim() || element.qualifiedName,
    detail: element.name,
    kind,
    nameSpan: value,
  });

  const attribute = NAMING_ATTRIBUTES.map((name) => element.findAttribute(name)).find(
    (found) => found?.value,
  );
  const attributeSpec = attribute && spec?.attributes.get(attribute.name);
  if (attribute) return named(attribute, attributeSpec?.defines ?? attributeSpec?.refers ?? 'item');
  if (spec?.text?.refers && element.text !== '') return named(element.content, spec.text.refers);
  if (!isGroup(binding) && !isHook(binding)) return undefined;
  return {
    ...item,
    name: element.qualifiedName,
    detail: '',
    kind: isHook(binding) ? 'hook' : 'group',
    nameSpan: element.nameSpan,
  };
}

/** The root, the lists right under it, and those that hold hooks or rules. */
function isGroup({ element, spec, parent }: Binding): boolean {
  if (!parent) return true;
  if (spec?.text) return false;
  return !parent.parent || spec?.holdsHooks === true || element.name === 'rules';
}

/** The workspace's definitions whose names hold the letters of `query` in order. Those that hold it whole come first. */
export function findSymbols(model: Model, query: string): FoundSymbol[] {
  const wanted = query.toLowerCase();

  const [whole, scattered]: [FoundSymbol[], FoundSymbol[]] = [[], []];
  for (const extension of model.symbols.owners) {
    for (const mention of model.current(extension).mentions) {
      const name = mention.isDefinition && mention.kind !== 'rule-parameter' ? shortNameOf(mention) : '';
      if (name === '' || !hasLettersInOrder(name.toLowerCase(), wanted)) continue;
      (name.toLowerCase().includes(wanted) ? whole : scattered).push({
        name,
        kind: mention.kind,
        container: extension.id,
        location: mention,
      });
    }
  }
  return [...whole, ...scattered].slice(0, MAX_SYMBOLS);
}

export function hasLettersInOrder(text: string, letters: string): boolean {
  let from = 0;
  for (const letter of letters) if ((from = text.indexOf(letter, from) + 1) === 0) return false;
  return true;
}
