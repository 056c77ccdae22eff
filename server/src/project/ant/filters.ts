// What `replace`, `filterset` and `filterchain` do to a text.
import { remembered } from '../../base/collections.js';
import { ifFound, type Unknown } from '../../base/lookup.js';
import {
  hasMarkup,
  unlessReplacedAgain,
  withUnknownValue,
  type Definition,
  type Placeholders,
  type Substitution,
} from '../placeholders.js';
import type { Task } from './task.js';

export interface Filter {
  readonly tokens: ReadonlyMap<string, Definition>;
  /** For `expandproperties`. */
  readonly properties?: Placeholders;
  /** Set if it can change any of the text. */
  readonly rewrites?: Unknown;
}

export const rewriting = (doubt: Unknown): Filter => ({ tokens: new Map(), rewrites: doubt });

const LAYOUT_ONLY = new Set(['fixcrlf', 'tabstospaces', 'escapeunicode']);

/** For a step that may not run, or may be meant for another file. */
export function withUnknownValues({ tokens, rewrites }: Filter): Filter {
  return {
    tokens: new Map(Array.from(tokens, ([token, definition]) => [token, withUnknownValue(definition)])),
    rewrites,
  };
}

export const unlessSure = (isSure: boolean, filters: readonly Filter[]): readonly Filter[] =>
  isSure ? filters : filters.map(withUnknownValues);

/** The first replacement of a token leaves none for the second. */
function toFilter(task: Task, pairs: readonly (readonly [string | undefined, Definition])[]): Filter {
  const tokens = new Map<string, Definition>();
  for (const [token, definition] of pairs) if (token && !tokens.has(token)) tokens.set(token, definition);
  // An unset property stays in a token as it is written, but one of unknown value may be any text.
  const isUnknown = (token: string) => {
    const name = /(?<!\$)\$\{([^}]*)\}/.exec(token)?.[1];
    return name !== undefined && (name.startsWith('@') || task.context.properties.isSet(name) !== false);
  };
  const mayReplaceAnything = [...tokens.keys()].some((token) => hasMarkup(token) || isUnknown(token));
  return { tokens, rewrites: mayReplaceAnything ? task.notFollowed : undefined };
}

const valueOrEmpty = (task: Task, attribute: string): Definition =>
  task.definition(attribute) ?? { value: '', origin: task.location };

/** A file that is not at hand gives one token that may be any. */
function pairsInFile(task: Task, attribute: string): [string, Definition][] {
  const uri = task.path(attribute);
  if (uri === undefined) return [];
  const properties = task.context.isWritten(uri) ? undefined : ifFound(task.context.reader.properties(uri));
  if (!properties) return [[ANY_TOKEN, withUnknownValue(undefined)]];
  return Array.from(properties, ([key, { value }]) => [key, { value }]);
}

const ANY_TOKEN = '${@any}';

export function replaceFilter(task: Task): Filter {
  const pairOf = (element: Task): [string | undefined, Definition] => {
    const [token, value] = [element.children('replacetoken')[0], element.children('replacevalue')[0]];
    const isIndirect = element.written('property') !== undefined;
    return [
      element.text('token') ?? token?.element.text,
      isIndirect ? withUnknownValue(undefined) : (value?.definition() ?? valueOrEmpty(element, 'value')),
    ];
  };
  return toFilter(task, [
    pairOf(task),
    ...task.children('replacefilter').map(pairOf),
    ...pairsInFile(task, 'replacefilterfile'),
  ]);
}

/** Of `replaceregexp` or `replaceregex`. Most patterns are a plain token. */
export function regexFilter(task: Task): Filter {
  const pattern = task.text('match') ?? task.text('pattern') ?? task.children('regexp')[0]?.text('pattern');
  if (pattern === undefined || !/^(?:[\w@#%-]|\\\W)+$/.test(pattern)) return rewriting(task.notFollowed);
  // Without the flag g, only the first use is replaced.
  return toFilter(task, [[pattern.replace(/\\(.)/g, '$1'), { value: undefined, origin: task.location }]]);
}

/** Of a `filterset`, or of the `filter` task, which adds to the set that all share. */
export function filterSet(task: Task, depth = 0): Filter {
  const set = task.dereferenced();
  if (!set || depth > 1) return rewriting(task.notFollowed);
  const filters = set.name === 'filter' ? [set] : set.children('filter');
  const pairs = [
    ...filters.map((filter) => [filter.text('token') ?? '', valueOrEmpty(filter, 'value')] as const),
    ...pairsInFile(set, 'filtersfile'),
    ...set.children('filtersfile').flatMap((file) => pairsInFile(file, 'file')),
  ];
  const nested = set.children('filterset').flatMap((inner) => [...filterSet(inner, depth + 1).tokens.keys()]);
  const unsure = nested.map((token) => [token, withUnknownValue(undefined)] as const);
  return toFilter(task, [...unsure, ...delimited(set, pairs)]);
}

/** Within one set, the last value of a token counts. */
function delimited(set: Task, pairs: readonly (readonly [string, Definition])[]): [string, Definition][] {
  const [begin, end] = [set.text('begintoken') ?? '@', set.text('endtoken') ?? '@'];
  return Array.from(new Map(pairs), ([key, definition]) => [begin + key + end, definition]);
}

export function filterChain(task: Task): Filter[] {
  const readers = task.dereferenced()?.children();
  if (!readers) return [rewriting(task.notFollowed)];
  return readers
    .flatMap((reader) => (reader.name === 'tokenfilter' ? reader.children() : [reader]))
    .filter(({ name }) => !LAYOUT_ONLY.has(name) && !name.endsWith('tokenizer'))
    .map(chainLink);
}

function chainLink(reader: Task): Filter {
  switch (reader.name) {
    case 'replacetokens':
      if (reader.written('propertiesresource')) return rewriting(reader.notFollowed);
      return toFilter(
        reader,
        delimited(
          reader,
          reader.children('token').map((token) => [token.text('key') ?? '', valueOrEmpty(token, 'value')]),
        ),
      );
    case 'replacestring':
      return toFilter(reader, [[reader.text('from'), valueOrEmpty(reader, 'to')]]);
    case 'replaceregex':
      return regexFilter(reader);
    case 'expandproperties':
      return { tokens: new Map(), properties: reader.context.properties.current() };
    default:
      return rewriting(reader.notFollowed);
  }
}

export function toSubstitution(filters: readonly Filter[]): Substitution {
  const tokensOf = (some: readonly Filter[]) => some.flatMap(({ tokens }) => [...tokens.keys()]);
  return {
    define: lazyByToken(({ name, token }) => {
      for (const [index, { tokens, properties }] of filters.entries()) {
        const definition = tokens.get(token) ?? properties?.substitution.define({ name, token });
        if (definition) return unlessReplacedAgain(definition, tokensOf(filters.slice(index)));
      }
      return undefined;
    }),
    tokens: tokensOf(filters),
    rewrites: filters.find(({ rewrites }) => rewrites)?.rewrites,
  };
}

/** A manifest may use one token many times, and looking through its value takes from the budget. */
function lazyByToken(define: Substitution['define']): Substitution['define'] {
  const known = new Map<string, Definition | undefined>();
  return (use) => remembered(known, use.token, () => define(use));
}
