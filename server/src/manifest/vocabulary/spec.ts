// The shape of the vocabulary, the one table behind validation, completion, hover and navigation.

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
  | 'placeholder';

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
  /** An element of this name here is a fault in any other namespace. */
  readonly insistsOnNamespace?: boolean;
}

type Details = Partial<
  Omit<ElementSpec, 'name' | 'namespace' | 'doc' | 'attributes' | 'requiredAttributes'>
> & {
  /** A string is the documentation of a plain, optional attribute. */
  attributes?: Record<string, ValueSpec | string>;
};

// Every entry gets every field, in one order: the walks over each manifest are several times faster on one shape.
function toValue(value: ValueSpec | string): ValueSpec {
  const { doc, required, defines, refers, holds, oneOf, suggest, legacy }: ValueSpec =
    typeof value === 'string' ? { doc: value } : value;
  return { doc, required, defines, refers, holds, oneOf, suggest, legacy };
}

export function inNamespace(namespace: string) {
  return (name: string, doc: string, details: Details = {}): ElementSpec => {
    const { children = [], closed, required, holdsHooks, insistsOnNamespace } = details;
    const attributes = new Map(
      Object.entries(details.attributes ?? {}).map(([key, value]) => [key, toValue(value)]),
    );
    const requiredAttributes = [...attributes.keys()].filter((key) => attributes.get(key)?.required);
    const text = details.text && toValue(details.text);
    return {
      name,
      namespace,
      doc,
      attributes,
      requiredAttributes,
      text,
      children,
      closed,
      required,
      holdsHooks,
      insistsOnNamespace,
    };
  };
}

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
export const RULE: ValueSpec = { doc: 'The rule that must hold for this to apply.', refers: 'rule' };

export const PLAIN = { text: {} } satisfies Details;
export const TRANSLATED = { text: {}, attributes: { rskey: RSKEY } } satisfies Details;
export const CLASS = { text: classValue() } satisfies Details;
export const NODE_TYPE = { text: { refers: 'class', holds: 'node-type' } } satisfies Details;

export const HOOK_HANDLER_ATTRIBUTES = {
  namespace: required('The namespace of the new hook.'),
  'tag-name': required({ doc: 'The element name of the new hook.', defines: 'hook' }),
  'handler-class': required(classValue('The class that processes each use of the hook.')),
  'schema-location': { doc: 'The XML schema of the hook, relative to this manifest.', refers: 'schema' },
} satisfies Details['attributes'];
