// The shape of the vocabulary, the one table behind validation, completion, hover and navigation.
import { groupBy } from '../../base/collections.js';
import { lazy, lazyFor } from '../../base/lazy.js';
import type { Unknown } from '../../base/lookup.js';
import type { Location } from '../../syntax/text-file.js';
import type { XmlElement } from '../../syntax/xml-tree.js';

export type SymbolKind =
  | 'extension'
  | 'action'
  | 'rule'
  | 'rule-type'
  | 'feature-category'
  | 'hook'
  | 'class'
  | 'resource-bundle'
  | 'key'
  | 'resource'
  | 'package'
  | 'schema'
  | 'placeholder'
  | 'rule-parameter'
  | IdKind;

/** Places in the IDE. Most are defined in its code, so that only their uses show them. */
export const ID_KINDS = [
  'menubar',
  'menu',
  'section',
  'toolbar',
  'site',
  'settings-page',
  'object-type',
] as const;
export type IdKind = (typeof ID_KINDS)[number];

export const isIdKind = (kind: SymbolKind): kind is IdKind => ID_KINDS.some((other) => other === kind);

/** An attribute, or the text of an element. */
export interface ValueSpec {
  readonly doc?: string;
  readonly required?: boolean;
  readonly defines?: SymbolKind;
  readonly refers?: SymbolKind;
  /** A version or a node type, for completion. */
  readonly holds?: 'version' | 'node-type';
  /** The only values allowed. */
  readonly oneOf?: readonly string[];
  /** Common values. */
  readonly suggest?: readonly string[];
  /** Found in shipped manifests, so accepted, but never offered. */
  readonly legacy?: boolean;
  /** Required by a schema, which working manifests do not always obey. So it is offered, but not demanded. */
  readonly expected?: boolean;
  /** Several names, parted by commas or semicolons. */
  readonly isList?: boolean;
  /** A reference is a definition if its element has this child. */
  readonly definedBy?: string;
  /** What goes before the value to make the name that it has everywhere. */
  readonly qualifier?: (element: XmlElement) => string;
  /** It names one descriptor file, or a package of them. */
  readonly namesDescriptors?: boolean;
  /** In a schema. */
  readonly definedAt?: Location;
}

export interface ElementSpec {
  readonly name: string;
  readonly namespace: string;
  readonly doc: string;
  readonly attributes: ReadonlyMap<string, ValueSpec>;
  readonly requiredAttributes: readonly string[];
  readonly text?: ValueSpec;
  /** Not readonly, since menus and rules contain themselves. */
  readonly children: ElementSpec[];
  /** Whether unknown attributes and children in the same namespace are faults. */
  readonly closed?: boolean;
  readonly required?: boolean;
  /** Its children are hooks: those known here, or any that an extension defines. */
  readonly holdsHooks?: boolean;
  /** Hooks may stand among its own children. */
  readonly nestsHooks?: boolean;
  /** In a schema. */
  readonly definedAt?: Location;
  /** An element of this name here is a fault in any other namespace. */
  readonly insistsOnNamespace?: boolean;
  /** Set if its schema was not read in full, so that it may have other attributes and children. */
  readonly unread?: Unknown;
}

type Details = Partial<
  Omit<ElementSpec, 'name' | 'namespace' | 'doc' | 'attributes' | 'requiredAttributes'>
> & {
  /** A string is the documentation of a plain, optional attribute. */
  attributes?: Record<string, ValueSpec | string>;
};

const toValue = (value: ValueSpec | string): ValueSpec =>
  typeof value === 'string' ? { doc: value } : value;

export function inNamespace(namespace: string) {
  return (name: string, doc: string, details: Details = {}): ElementSpec => {
    const attributes = new Map(
      Object.entries(details.attributes ?? {}).map(([key, value]) => [key, toValue(value)]),
    );
    const requiredAttributes = [...attributes.keys()].filter((key) => attributes.get(key)?.required);
    return {
      ...details,
      name,
      namespace,
      doc,
      attributes,
      requiredAttributes,
      children: details.children ?? [],
    };
  };
}

export type SpecContent = Pick<ElementSpec, 'attributes' | 'children' | 'text' | 'unread'>;

/** For an entry whose content may contain itself, or may never be asked for. */
export function lazySpec(
  head: Omit<ElementSpec, keyof SpecContent | 'requiredAttributes'>,
  readContent: () => SpecContent,
): ElementSpec {
  const content = lazy(readContent);
  return {
    ...head,
    get attributes() {
      return content().attributes;
    },
    get children() {
      return content().children;
    },
    get text() {
      return content().text;
    },
    get unread() {
      return content().unread;
    },
    get requiredAttributes() {
      return [...content().attributes].flatMap(([name, value]) => (value.required ? [name] : []));
    },
  };
}

/** A schema may allow thousands. */
export const childrenByName = lazyFor((spec: ElementSpec) => groupBy(spec.children, ({ name }) => name));

export const classValue = (doc?: string): ValueSpec => ({ doc, refers: 'class' });
export const required = (value: ValueSpec | string): ValueSpec => ({
  ...(typeof value === 'string' ? { doc: value } : value),
  required: true,
});
export const flag = (doc: string): ValueSpec => ({ doc, suggest: ['true', 'false'] });

export const RSKEY: ValueSpec = {
  doc: 'The key in the resource bundle that holds this text.',
  refers: 'key',
};
export const RULE: ValueSpec = {
  doc: 'The id of a rule. This applies only when the rule is true.',
  refers: 'rule',
};

export const VERSION_BOUNDS = {
  minVersion: { doc: 'The lowest allowed version. This version itself is allowed.', holds: 'version' },
  maxVersion: { doc: 'The highest allowed version. This version itself is allowed.', holds: 'version' },
} satisfies Record<string, ValueSpec>;

export const HEADLESS = flag('Whether this is also available without a user interface.');
export const SITES = required({
  doc: 'The views that it applies to, separated by commas.',
  refers: 'site',
  isList: true,
});
export const PLAIN = { text: {} } satisfies Details;
export const TRANSLATED = { text: {}, attributes: { rskey: RSKEY } } satisfies Details;
export const ICON_PATH = { ...TRANSLATED, text: { refers: 'resource' } } satisfies Details;
export const ACTION_ID = required({
  doc: 'The id of the action. No other extension may use it.',
  defines: 'action',
});
export const FLAG = { text: { suggest: ['true', 'false'] } } satisfies Details;
export const CLASS = { text: classValue() } satisfies Details;
export const NODE_TYPE = { text: { refers: 'class', holds: 'node-type' } } satisfies Details;

export const HOOK_HANDLER_ATTRIBUTES = {
  namespace: required('The namespace of the new hook.'),
  'tag-name': required({ doc: 'The element name of the new hook.', defines: 'hook' }),
  'handler-class': required(classValue('The class that processes each use of the hook.')),
  'schema-location': { doc: 'The XML schema of the hook, relative to this manifest.', refers: 'schema' },
} satisfies Details['attributes'];

const GLOBAL_KINDS = new Set<SymbolKind>([
  'extension',
  'action',
  'rule',
  'rule-type',
  'rule-parameter',
  'feature-category',
  'hook',
  ...ID_KINDS,
]);

/** Whether a name of this kind means the same in every extension. */
export const isGlobalKind = (kind: SymbolKind): boolean => GLOBAL_KINDS.has(kind);

export const describeKind = (kind: SymbolKind): string => kind.replace('-', ' ');

const PROVIDED_KINDS = new Set<SymbolKind>(['rule', 'rule-type', 'rule-parameter', 'hook', ...ID_KINDS]);

/** Whether the IDE's code may define such a name, so that a use in an installed manifest shows that it exists. */
export const isProvidedKind = (kind: SymbolKind): boolean => PROVIDED_KINDS.has(kind);
