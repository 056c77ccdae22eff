// The names and values that manifests use in a hook. Many hooks have no schema, and many uses break theirs.
import { appendTo, commonestFirst } from '../base/collections.js';
import { isPlainAttribute } from '../manifest/binding.js';
import { guessKind } from '../manifest/mentions.js';
import { hookKey, parseHookKey } from '../manifest/namespaces.js';
import { lazySpec, type ElementSpec, type SpecContent, type ValueSpec } from '../manifest/vocabulary/spec.js';
import { descendantsOf, type XmlElement } from '../syntax/xml-tree.js';

const MAX_VALUES = 12;
/** A word that another manifest could use as well: no sentence, class, path or placeholder. */
const REUSABLE_VALUE = /^[\w-]{1,40}$/;
/** Each manifest makes up its own. */
const OWN_TO_EACH = new Set(['id', 'rskey', 'label', 'description', 'tooltip']);

/** Elements of one name are taken to be alike wherever they stand in the hook. */
export function learnFromUses(uses: readonly XmlElement[]): ElementSpec | undefined {
  const namesakes = new Map<string, XmlElement[]>();
  for (const element of uses.flatMap((use) => descendantsOf(use)))
    appendTo(namesakes, hookKey(element), element);
  const specs = new Map<string, ElementSpec>();
  for (const [key, elements] of namesakes)
    specs.set(
      key,
      lazySpec({ ...parseHookKey(key), doc: '' }, () => contentOf(elements, specs)),
    );
  return uses[0] && specs.get(hookKey(uses[0]));
}

function contentOf(elements: readonly XmlElement[], specs: ReadonlyMap<string, ElementSpec>): SpecContent {
  const values = new Map<string, string[]>();
  for (const { name, value } of elements.flatMap(({ attributes }) => attributes.filter(isPlainAttribute)))
    appendTo(values, name, value);
  const children = commonestFirst(elements.flatMap((element) => element.children.map(hookKey))).flatMap(
    (key) => specs.get(key) ?? [],
  );
  const texts = elements.map(({ text }) => text).filter(Boolean);
  return {
    attributes: new Map(Array.from(values, ([name, all]) => [name, valueOf(name, all)])),
    children,
    text: texts.length > 0 && children.length === 0 ? valueOf(elements[0]?.name ?? '', texts) : undefined,
  };
}

function valueOf(name: string, values: readonly string[]): ValueSpec {
  const refers = values.map((value) => guessKind(name, value)).find(Boolean);
  const suggest = OWN_TO_EACH.has(name)
    ? []
    : commonestFirst(values.filter((value) => REUSABLE_VALUE.test(value))).slice(0, MAX_VALUES);
  return refers ? { refers } : { suggest };
}
