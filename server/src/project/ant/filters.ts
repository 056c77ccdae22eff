// What `replace`, `filterset` and `filterchain` do to a text.
import { firstFound, ifFound } from '../../base/lookup.js';
import { withUnknownValue, type Definition, type Placeholders, type Substitution } from '../placeholders.js';
import type { Task } from './task.js';

export interface Filter {
  readonly tokens: ReadonlyMap<string, Definition>;
  /** For `expandproperties`. */
  readonly properties?: Placeholders;
  /** Whether it can change any of the text. */
  readonly rewrites?: boolean;
}

export const REWRITING: Filter = { tokens: new Map(), rewrites: true };
const LAYOUT_ONLY = new Set(['fixcrlf', 'tabstospaces', 'escapeunicode']);

/** For a step that may not run, or may be meant for another file. */
export function withUnknownValues({ tokens, rewrites }: Filter): Filter {
  return {
    tokens: new Map(Array.from(tokens, ([token, definition]) => [token, withUnknownValue(definition)])),
    rewrites,
  };
}

/** The first replacement of a token leaves none for the second. */
function toFilter(pairs: readonly (readonly [string | undefined, Definition])[]): Filter {
  const tokens = new Map<string, Definition>();
  for (const [token, definition] of pairs) if (token && !tokens.has(token)) tokens.set(token, definition);
  // A token with markup in it replaces more than a value.
  return {
    tokens,
    rewrites: [...tokens.keys()].some((token) => /version\s*=|<(?:\w+:)?version>/.test(token)),
  };
}

const valueOrEmpty = (task: Task, attribute: string): Definition =>
  task.definition(attribute) ?? { value: '', origin: task.location };

function pairsInFile(task: Task, attribute: string): [string, Definition][] {
  const uri = task.path(attribute);
  const properties = uri === undefined ? undefined : ifFound(task.context.reader.properties(uri));
  return Array.from(properties ?? [], ([key, { value }]) => [key, { value }]);
}

export function replaceFilter(task: Task): Filter {
  const pairOf = (element: Task): [string | undefined, Definition] => {
    const [token, value] = [element.children('replacetoken')[0], element.children('replacevalue')[0]];
    const isIndirect = element.written('property') !== undefined;
    return [
      element.text('token') ?? token?.element.text,
      isIndirect ? withUnknownValue(undefined) : (value?.definition() ?? valueOrEmpty(element, 'value')),
    ];
  };
  return toFilter([
    pairOf(task),
    ...task.children('replacefilter').map(pairOf),
    ...pairsInFile(task, 'replacefilterfile'),
  ]);
}

/** Of `replaceregexp` or `replaceregex`. Most patterns are a plain token. */
export function regexFilter(task: Task): Filter {
  const pattern = task.text('match') ?? task.text('pattern') ?? task.children('regexp')[0]?.text('pattern');
  if (pattern === undefined || !/^(?:[\w@#%-]|\\\W)+$/.test(pattern)) return REWRITING;
  // Without the flag g, only the first use is replaced.
  return toFilter([[pattern.replace(/\\(.)/g, '$1'), { value: undefined, origin: task.location }]]);
}

/** Of a `filterset`, or of the `filter` task, which adds to the set that all share. */
export function filterSet(task: Task, depth = 0): Filter {
  const set = task.dereferenced();
  if (!set || depth > 1) return toFilter([]);
  const filters = set.name === 'filter' ? [set] : set.children('filter');
  const pairs = [
    ...filters.map((filter) => [filter.text('token') ?? '', valueOrEmpty(filter, 'value')] as const),
    ...pairsInFile(set, 'filtersfile'),
    ...set.children('filtersfile').flatMap((file) => pairsInFile(file, 'file')),
  ];
  const nested = set.children('filterset').flatMap((inner) => [...filterSet(inner, depth + 1).tokens.keys()]);
  const unsure = nested.map((token) => [token, withUnknownValue(undefined)] as const);
  return toFilter([...unsure, ...delimited(set, pairs)]);
}

/** Within one set, the last value of a token counts. */
function delimited(set: Task, pairs: readonly (readonly [string, Definition])[]): [string, Definition][] {
  const [begin, end] = [set.text('begintoken') ?? '@', set.text('endtoken') ?? '@'];
  return Array.from(new Map(pairs), ([key, definition]) => [begin + key + end, definition]);
}

export function filterChain(task: Task): Filter[] {
  const readers = task.dereferenced()?.children() ?? [];
  return readers
    .flatMap((reader) => (reader.name === 'tokenfilter' ? reader.children() : [reader]))
    .filter(({ name }) => !LAYOUT_ONLY.has(name) && !name.endsWith('tokenizer'))
    .map(chainLink);
}

function chainLink(reader: Task): Filter {
  switch (reader.name) {
    case 'replacetokens':
      return toFilter(
        delimited(
          reader,
          reader.children('token').map((token) => [token.text('key') ?? '', valueOrEmpty(token, 'value')]),
        ),
      );
    case 'replacestring':
      return toFilter([[reader.text('from'), valueOrEmpty(reader, 'to')]]);
    case 'replaceregex':
      return regexFilter(reader);
    case 'expandproperties':
      return { tokens: new Map(), properties: reader.context.properties.current() };
    default:
      return REWRITING;
  }
}

export function toSubstitution(filters: readonly Filter[]): Substitution {
  return {
    define: ({ name, token }) =>
      ifFound(
        firstFound(
          filters,
          ({ tokens, properties }) => tokens.get(token) ?? properties?.substitution.define({ name, token }),
        ),
      ),
    tokens: filters.flatMap(({ tokens }) => [...tokens.keys()]),
    rewrites: filters.some(({ rewrites }) => rewrites),
  };
}
