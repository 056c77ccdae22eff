// The name of an element or attribute at the cursor, and what the vocabulary says of it.
import type { Mention } from '../manifest/extension.js';
import type { ValueSpec } from '../manifest/vocabulary/spec.js';
import { touches, type Location, type Span } from '../syntax/text-file.js';
import { attributeNameSpan } from '../syntax/xml-tree.js';
import type { OpenMarkup } from './open-markup.js';

export interface Term {
  readonly name: string;
  readonly span: Span;
  readonly doc: string | undefined;
  /** Of the attribute, or of the element's text. */
  readonly value: ValueSpec | undefined;
  readonly definedAt: Location | undefined;
}

export function termAt({ bindings }: OpenMarkup, offset: number): Term | undefined {
  const { element, spec } =
    bindings.findLast((binding) => binding.element.start <= offset && offset < binding.element.tagEnd) ?? {};
  if (!element || !spec) return undefined;
  if (touches(element.nameSpan, offset))
    return {
      name: spec.name,
      span: element.nameSpan,
      doc: spec.doc,
      value: spec.text,
      definedAt: spec.definedAt,
    };
  const attribute = element.attributes.find((candidate) => touches(attributeNameSpan(candidate), offset));
  const value = attribute && spec.attributes.get(attribute.name);
  return (
    attribute &&
    value && {
      name: attribute.name,
      span: attributeNameSpan(attribute),
      doc: value.doc,
      value,
      definedAt: value.definedAt,
    }
  );
}

/** A value that only a schema or the platform's uses show to be a name. It is good for navigation alone. */
export function typedValueAt({ xml, bindings }: OpenMarkup, offset: number): Mention | undefined {
  const { element, spec } =
    bindings.findLast((binding) => binding.element.start <= offset && offset < binding.element.end) ?? {};
  const attribute = element?.attributes.find((candidate) => touches(candidate, offset));
  const value = attribute ?? element?.content;
  const kind = (attribute ? spec?.attributes.get(attribute.name) : spec?.text)?.refers;
  if (!kind || !value?.value || !touches(value, offset)) return undefined;
  return { ...xml.file.at(value), kind, name: value.value, isDefinition: false, isGuess: true };
}
