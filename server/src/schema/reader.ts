// Flattens a hook's schema to sets of names. Order, counts and types are left out: working manifests break
// them, and no validator compiles the shipped schemas.
import { remembered } from '../base/collections.js';
import { Unknown } from '../base/lookup.js';
import type { Extension } from '../manifest/extension.js';
import { allOf, type HookDeclaration } from '../manifest/hook-declarations.js';
import { parseHookKey, type ElementName } from '../manifest/namespaces.js';
import { MENU, SECTION } from '../manifest/vocabulary/menus.js';
import { mergeContents } from '../manifest/vocabulary/merge.js';
import {
  classValue,
  FLAG,
  lazySpec,
  RSKEY,
  type ElementSpec,
  type SpecContent,
  type ValueSpec,
} from '../manifest/vocabulary/spec.js';
import type { Location } from '../syntax/text-file.js';
import { isXmlName, rootOf, type XmlElement } from '../syntax/xml-tree.js';
import { nameOf } from '../uri/keys.js';
import { documentationOf } from './documentation.js';
import { SchemaSet, toName, XSD, type Component, type SchemaFinder, type Space } from './schema-set.js';

/** They only wrap what they hold. */
const TRANSPARENT = new Set([
  'complexType',
  'simpleType',
  'complexContent',
  'simpleContent',
  'sequence',
  'choice',
  'all',
  'extension',
  'restriction',
  'union',
  'group',
  'attributeGroup',
]);
const MAX_STEPS = 20_000;

const tooManySteps = ({ file }: Component): Unknown =>
  new Unknown(`a type in ${nameOf(file.uri)} is built from more than the limit of 20,000 parts`);

const contentWith = (parts: Partial<SpecContent>): SpecContent => ({
  attributes: new Map(),
  children: [],
  text: undefined,
  ...parts,
});
const TRANSLATED_TEXT = contentWith({ text: {}, attributes: new Map([['rskey', RSKEY]]) });
const IDENTIFIED = new Map([['id', {}]]);

/** What the types of the core schema add, for when it is not at hand. */
const CORE_TYPES = new Map<string, SpecContent>([
  ['i18n_string', TRANSLATED_TEXT],
  ['i18n_char', TRANSLATED_TEXT],
  ['resourceKey', TRANSLATED_TEXT],
  ['className', contentWith({ text: classValue() })],
  ['identifiableType', contentWith({ attributes: IDENTIFIED })],
  ['sectionContainerType', contentWith({ attributes: IDENTIFIED, children: [SECTION] })],
  ['sectionType', SECTION],
  ['menuType', MENU],
]);

/** Undefined if the schema does not describe the hook. Its content is read on first use. */
function readHookSchema(source: SchemaFinder, uri: string, hook: ElementName): ElementSpec | undefined {
  const schemas = new SchemaSet(source, uri);
  const declaration = schemas.find('element', hook);
  if (declaration) return new Flattener(schemas).specOf({ ...declaration, targetNamespace: hook.namespace });
  const { unread } = schemas;
  return unread && lazySpec({ ...hook, doc: '' }, () => contentWith({ unread }));
}

class Flattener {
  readonly #specs = new Map<XmlElement, ElementSpec>();
  readonly #unqualified = new Map<XmlElement, ElementSpec>();
  /** By element, what its type gives it. The members of a substitution group share their head's. */
  readonly #contents = new Map<XmlElement, SpecContent>();

  constructor(private readonly schemas: SchemaSet) {}

  specOf(declaration: Component): ElementSpec {
    const { element, targetNamespace: namespace } = declaration;
    const spec =
      this.#specs.get(element) ??
      lazySpec(
        {
          name: element.attribute('name') ?? '',
          namespace,
          doc: this.#docOf(declaration),
          definedAt: nameLocation(declaration),
        },
        () => this.#sharedContentOf(declaration),
      );
    this.#specs.set(element, spec);
    return spec;
  }

  /** Each link of a chain of substitutes is walked once, however many of them are asked about. */
  #sharedContentOf(start: Component): SpecContent {
    const chain = new Set<XmlElement>();
    let typed = start;
    for (let head; !this.#contents.has(typed.element) && (head = this.#headGivingType(typed)); typed = head) {
      chain.add(typed.element);
      if (chain.has(head.element)) break;
    }
    const content = remembered(this.#contents, typed.element, () => this.#contentOf(typed));
    for (const element of chain) this.#contents.set(element, content);
    return content;
  }

  /** An element with no type of its own has that of its head. */
  #headGivingType(declaration: Component): Component | undefined {
    const { element } = declaration;
    const hasType = element.attribute('type') ?? element.child('complexType') ?? element.child('simpleType');
    return hasType
      ? undefined
      : this.#resolve(declaration, 'element', element.attribute('substitutionGroup'));
  }

  /** An unqualified element is also taken in the schema's namespace, since the IDE does not validate. */
  #formsOf(declaration: Component): ElementSpec[] {
    const { element } = declaration;
    const spec = this.specOf(declaration);
    const form = element.attribute('form') ?? rootOf(element).attribute('elementFormDefault');
    const isGlobal = element.parent?.name === 'schema' || element.parent?.name === 'redefine';
    if (isGlobal || form === 'qualified' || spec.namespace === '') return [spec];
    const { name, doc, definedAt } = spec;
    return [
      remembered(this.#unqualified, element, () =>
        lazySpec({ name, namespace: '', doc, definedAt }, () => spec),
      ),
      spec,
    ];
  }

  #docOf(declaration: Component): string {
    const type = this.#resolve(declaration, 'type', declaration.element.attribute('type'));
    const isOwnType = type?.targetNamespace === declaration.targetNamespace;
    return documentationOf(declaration) || (isOwnType ? documentationOf(type) : '');
  }

  /** Without recursion, since types may extend each other in a circle or in a chain of any length. */
  #contentOf(start: Component, { isAttribute = false } = {}): SpecContent {
    const attributes = new Map<string, ValueSpec>();
    const children: ElementSpec[] = [];
    const values: string[] = [];
    const others: SpecContent[] = [];
    const pending = new Map([[start.element, start]]);
    let cutShort: Unknown | undefined;
    const follow = (next: Component | undefined) => {
      if (!next || pending.has(next.element)) return;
      if (pending.size < MAX_STEPS) pending.set(next.element, next);
      else cutShort ??= tooManySteps(start);
    };

    for (const declaration of pending.values()) {
      const { element } = declaration;
      for (const type of ['type', 'base', 'memberTypes'].flatMap(
        (name) => element.attribute(name)?.split(/\s+/) ?? [],
      )) {
        const given = givenContent(toName(element, type));
        if (given) others.push(given);
        follow(this.#resolve(declaration, 'type', type));
      }
      if (element.name === 'group' || element.name === 'attributeGroup')
        follow(this.#resolve(declaration, element.name, element.attribute('ref')));
      if (element.name.startsWith('simple')) others.push(contentWith({ text: {} }));
      for (const inner of element.children) {
        const child = { ...declaration, element: inner };
        if (TRANSPARENT.has(inner.name)) follow(child);
        else if (inner.name === 'enumeration') values.push(inner.attribute('value') ?? '');
        else if (inner.name === 'element')
          for (const member of this.#elementsFor(child)) children.push(...this.#formsOf(member));
        else if (inner.name === 'attribute' && !isAttribute) this.#addAttribute(attributes, child);
      }
    }
    const unread = cutShort ?? this.schemas.unread;
    return mergeContents([
      { attributes, children, text: values.length > 0 ? { suggest: values } : undefined, unread },
      ...new Set(others),
    ]);
  }

  /** A reference stands for its target and for all that may replace it. */
  #elementsFor(use: Component): Component[] {
    const reference = use.element.attribute('ref');
    const head = reference === undefined ? use : this.#resolve(use, 'element', reference);
    const members = new Set(head ? [head] : []);
    for (const { element } of reference === undefined ? [] : members) {
      for (const substitute of this.schemas.substitutesOf(element.attribute('name') ?? ''))
        members.add(substitute);
    }
    return [...members].filter(
      ({ element }) => isXmlName(element.attribute('name')) && element.attribute('abstract') !== 'true',
    );
  }

  #addAttribute(attributes: Map<string, ValueSpec>, use: Component): void {
    const declaration = this.#resolve(use, 'attribute', use.element.attribute('ref')) ?? use;
    const name = declaration.element.attribute('name');
    if (!isXmlName(name) || attributes.has(name)) return;
    attributes.set(name, {
      ...this.#contentOf(declaration, { isAttribute: true }).text,
      doc: documentationOf(use) || this.#docOf(declaration),
      expected: use.element.attribute('use') === 'required',
      definedAt: nameLocation(declaration),
    });
  }

  #resolve({ element }: Component, space: Space, qualifiedName: string | undefined): Component | undefined {
    if (!qualifiedName) return undefined;
    const name = toName(element, qualifiedName);
    // With XML Schema as the default namespace, a careless reference seems to be to one of its own types.
    return name.namespace === XSD && qualifiedName.includes(':') ? undefined : this.schemas.find(space, name);
  }
}

function givenContent({ namespace, name }: ElementName): SpecContent | undefined {
  if (namespace !== XSD || name === 'anyType') return CORE_TYPES.get(name);
  return contentWith({ text: name === 'boolean' ? FLAG.text : {} });
}

function nameLocation({ element, file }: Component): Location {
  return file.at(element.findAttribute('name') ?? element.nameSpan);
}

export const schemasOf = (source: SchemaFinder, declarations: readonly HookDeclaration[]): ElementSpec[] =>
  declarations.flatMap(({ key, schema }) =>
    schema === undefined ? [] : (readHookSchema(source, schema, parseHookKey(key)) ?? []),
  );

/** The URIs of the schemas that declarations of hooks name. */
export function schemasByNamespace(extensions: Iterable<Extension>): Map<string, Set<string>> {
  const schemas = new Map<string, Set<string>>();
  for (const { key, schema } of [...extensions].flatMap(({ hookDeclarations }) => allOf(hookDeclarations))) {
    if (schema !== undefined)
      remembered(schemas, parseHookKey(key).namespace, () => new Set<string>()).add(schema);
  }
  return schemas;
}
