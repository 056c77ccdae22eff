import type { Binding } from '../../manifest/binding.js';
import { RESOURCE_PREFIX } from '../../manifest/mentions.js';
import { baseTypeAt } from '../../manifest/vocabulary/base-types.js';
import { DESCRIPTOR_ATTRIBUTES } from '../../manifest/vocabulary/descriptors.js';
import type { ValueSpec } from '../../manifest/vocabulary/spec.js';
import type { Model } from '../../model/model.js';
import type { XmlElement } from '../../syntax/xml-tree.js';
import { encoderFor } from '../destination.js';
import type { Document } from '../document.js';
import type { OpenMarkup } from '../open-markup.js';
import { completeBundleList } from './bundle-lists.js';
import { wordFrom, type Completion, type Suggestion } from './item.js';
import { suggestAttributes, suggestElements, suggestNamespaces } from './markup.js';
import { placeAt, startOfWord, type Place } from './place.js';
import { NEW_MANIFEST, snippetsIn } from './snippets.js';
import {
  suggestCodes,
  suggestExtensions,
  suggestNames,
  suggestNestedClasses,
  suggestValues,
  suggestVersions,
} from './values.js';

export type { Completion, Suggestion };

const nameFrom = (text: string, start: number, offset: number) => wordFrom(text, start, offset, /[\w:.-]*/y);

/** Undefined in any file that belongs to no extension. */
export function complete(document: Document, offset: number, trigger?: string): Completion | undefined {
  const { markup, owners, file } = document;
  const place = markup && placeAt(markup, offset);
  if (!isWantedAfter(trigger, place)) return undefined;
  if (!markup && owners.length === 0) return undefined;
  const completion = markup
    ? completeMarkup(document, markup, place, offset)
    : completeBundleList(document, offset);
  if (!completion) return undefined;

  const encode = encoderFor(file.at(completion.replaces));
  const encoded = (item: Suggestion): Suggestion => {
    const text = item.snippet === undefined ? encode(item.text ?? item.label) : item.label;
    return text === item.label ? item : { ...item, text };
  };
  return { ...completion, suggestions: completion.suggestions.map(encoded) };
}

/** These characters are typed all the time, and a list in the wrong place would take the next Enter. */
function isWantedAfter(trigger: string | undefined, place: Place | undefined): boolean {
  const isInValue =
    place?.in === 'attribute-value' || (place?.in === 'content' && place.binding?.spec?.text !== undefined);
  if (trigger === ' ') return place?.in === 'attribute-name';
  if (trigger === '/') return place?.in === 'end-tag' || isInValue;
  return trigger !== '.' || place?.in !== 'content' || isInValue;
}

function completeMarkup(
  document: Document,
  markup: OpenMarkup,
  place: Place | undefined,
  offset: number,
): Completion | undefined {
  const { text } = document.file;
  const elementsIn = (parent: Binding | undefined, existing?: Binding): Suggestion[] => {
    const isBegun =
      !document.manifest || markup.bindings.some(({ element }) => element.attributes.length > 0);
    if (!parent) return isBegun ? [] : [NEW_MANIFEST];
    const snippets = existing ? [] : snippetsIn(parent, markup.extension?.id ?? '');
    return [
      ...(parent.spec?.holdsHooks ? snippets : []),
      ...suggestElements(document, parent, existing),
      ...(parent.spec?.holdsHooks ? [] : snippets),
    ];
  };
  switch (place?.in) {
    case undefined:
      return undefined;
    case 'element-name': {
      const suggestions = elementsIn(place.parent, place.existing).map((item) => ({
        ...item,
        snippet: item.snippet?.slice('<'.length),
      }));
      const replaces = nameFrom(text, place.start, offset);
      // An editor that pairs brackets has already typed the `>`.
      const isPaired = !place.existing && text[replaces.end] === '>';
      const endTag = place.existing?.element.endNameSpan;
      const also = endTag && { span: endTag, textFor: ({ filter, label }: Suggestion) => filter ?? label };
      return { replaces: isPaired ? { ...replaces, end: replaces.end + 1 } : replaces, suggestions, also };
    }
    case 'end-tag': {
      const replaces = nameFrom(text, place.start, offset);
      const label = place.binding.element.qualifiedName;
      return {
        replaces,
        suggestions: [
          { label, kind: 'element', snippet: text[replaces.end] === '>' ? undefined : `${label}>` },
        ],
      };
    }
    case 'ignore-comment':
      return {
        replaces: wordFrom(text, place.start, offset, /(?:\w|-(?!-))*/y),
        suggestions: suggestCodes(),
      };
    case 'attribute-name': {
      const replaces = nameFrom(text, place.start, offset);
      return {
        replaces,
        suggestions: suggestAttributes(
          place.binding,
          place.start,
          /^\s*=/.test(text.slice(replaces.end, replaces.end + 20)),
        ),
      };
    }
    case 'attribute-value':
      if (/^xmlns(?::|$)/.test(place.attribute))
        return {
          replaces: wordFrom(text, place.start, offset, /[^\s"'<>]*/y),
          suggestions: suggestNamespaces(document, place.binding),
        };
      return completeValue(
        document,
        markup,
        place.binding,
        place.binding.spec?.attributes.get(place.attribute) ??
          (document.manifest ? undefined : DESCRIPTOR_ATTRIBUTES.get(place.attribute)),
        place.start,
        offset,
      );
    case 'content': {
      const { binding, start } = place;
      if (binding && (binding.spec?.text || !binding.spec))
        return completeValue(document, markup, binding, binding.spec?.text, start, offset);
      return { replaces: nameFrom(text, start, offset), suggestions: elementsIn(binding) };
    }
  }
}

function completeValue(
  { model, file: { text } }: Document,
  { extension, xml }: OpenMarkup,
  { element }: Binding,
  spec: ValueSpec | undefined,
  valueStart: number,
  offset: number,
): Completion {
  if (!extension)
    return {
      replaces: wordFrom(text, valueStart, offset),
      suggestions: suggestInUpdate(model, element, spec),
    };
  const scope = model
    .scopeOf(extension)
    .around({ kind: 'key', name: '', resourceBundle: xml.root?.attribute('RESOURCE_FILE') });
  const start = spec?.isList ? Math.max(valueStart, startOfWord(text, offset, /[^\s,;]/)) : valueStart;
  const typed = text.slice(start, offset);
  const key = /\$\{([^{}]*)$/.exec(typed)?.[1];
  if (key !== undefined) {
    const replaces = wordFrom(text, offset - key.length, offset, /[\w.-]*/y);
    const closing = text[replaces.end] === '}' ? '' : '}';
    return {
      replaces,
      suggestions: suggestNames(model, scope, 'key').map((item) => ({
        ...item,
        text: item.label + closing,
      })),
    };
  }
  if (typed.startsWith(RESOURCE_PREFIX)) {
    return {
      replaces: wordFrom(text, start + RESOURCE_PREFIX.length, offset),
      suggestions: suggestNames(model, scope, 'resource'),
    };
  }
  const outer = spec?.refers === 'class' ? /^([^$]+)\$/.exec(typed)?.[1] : undefined;
  if (outer)
    return { replaces: wordFrom(text, start, offset), suggestions: suggestNestedClasses(scope, outer) };
  const suggestions =
    spec?.holds === 'version'
      ? suggestVersions(model, element.text, false)
      : suggestValues(model, scope, spec ?? {}, element, baseTypeAt(element, start));
  return { replaces: wordFrom(text, start, offset), suggestions };
}

function suggestInUpdate(model: Model, element: XmlElement, spec: ValueSpec | undefined): Suggestion[] {
  if (spec?.holds === 'version') return suggestVersions(model, element.attribute('id') ?? '', false);
  if (spec?.refers === 'extension') return suggestExtensions(model, undefined);
  return (spec?.suggest ?? []).map((label) => ({ label, kind: 'value' }));
}
