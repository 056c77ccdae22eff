import type { Binding } from '../../manifest/binding.js';
import { RESOURCE_PREFIX } from '../../manifest/mentions.js';
import { DESCRIPTOR_ATTRIBUTES } from '../../manifest/vocabulary/descriptors.js';
import type { ValueSpec } from '../../manifest/vocabulary/spec.js';
import type { Model } from '../../model/model.js';
import type { XmlElement } from '../../syntax/xml-tree.js';
import type { Document, OpenMarkup } from '../document.js';
import { completeBundleList } from './bundle-lists.js';
import { escapeSnippet, wordFrom, type Completion, type Suggestion } from './item.js';
import { suggestAttributes, suggestElements, suggestNamespaces } from './markup.js';
import { placeAt, startOfWord } from './place.js';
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
export function complete(document: Document, offset: number): Completion | undefined {
  if (document.markup) return completeMarkup(document, document.markup, offset);

  return document.owners.length > 0 ? completeBundleList(document, offset) : undefined;
}

function completeMarkup(document: Document, markup: OpenMarkup, offset: number): Completion | undefined {
  const { text } = document.file;
  const place = placeAt(markup, offset);
  const elementsIn = (parent: Binding | undefined, existing?: Binding): Suggestion[] => {
    const isBegun =
      !document.manifest || markup.bindings.some(({ element }) => element.attributes.length > 0);
    if (!parent) return isBegun ? [] : [NEW_MANIFEST];
    return [
      ...suggestElements(document, parent, existing),
      ...(existing ? [] : snippetsIn(parent, markup.extension?.id ?? '')),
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
    .around({ kind: 'key', name: '', bundle: xml.root?.attribute('RESOURCE_FILE') });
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
        snippet: escapeSnippet(item.label + closing),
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
      : suggestValues(model, scope, spec ?? {}, element);
  return { replaces: wordFrom(text, start, offset), suggestions };
}

function suggestInUpdate(model: Model, element: XmlElement, spec: ValueSpec | undefined): Suggestion[] {
  if (spec?.holds === 'version') return suggestVersions(model, element.attribute('id') ?? '', false);
  if (spec?.refers === 'extension') return suggestExtensions(model, undefined);
  return (spec?.suggest ?? []).map((label) => ({ label, kind: 'value' }));
}
