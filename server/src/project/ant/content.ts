// What a file holds at one moment of an Ant build.
import { Unknown } from '../../base/lookup.js';
import { MappedText } from '../../syntax/mapped-text.js';
import type { WrittenHeader } from '../headers.js';
import { findPlaceholders, hasPlaceholder } from '../placeholders.js';
import { taskRuns } from './conditions.js';
import { rewriting, type Filter } from './filters.js';
import type { Task } from './task.js';

export interface Content {
  /** The file of the project that it began as. */
  readonly source: string | undefined;
  readonly filters: readonly Filter[];
  /** What `<manifest>` has set in it, by lower-case name. */
  readonly headers: ReadonlyMap<string, WrittenHeader | Unknown>;
  /** Why it may as well have begun as something else. */
  readonly doubt?: Unknown;
}

export const EMPTY: Content = { source: undefined, filters: [], headers: new Map() };

const MAX_FILTERS = 200;

export const MAY_NOT_RUN = new Unknown('a step of the Ant build may or may not run');

/** After a step that may have put anything into the file. */
export const rewritten = ({ source, filters }: Content, doubt: Unknown): Content => ({
  source,
  filters: filters.some(({ rewrites }) => rewrites) ? filters : [...filters, rewriting(doubt)],
  headers: EMPTY.headers,
  doubt,
});

export function withFilters(content: Content, filters: readonly Filter[], task: Task): Content {
  // Filters apply to the text of a source, and what `<manifest>` has set is not in that.
  const hasHeadersToFilter = filters.length > 0 && content.headers.size > 0;
  if (hasHeadersToFilter || content.filters.length > MAX_FILTERS) return rewritten(content, task.notFollowed);
  return { ...content, filters: [...content.filters, ...filters] };
}

/** `before` with the attributes of a `<manifest>`. */
export function withAttributes(before: Content, manifest: Task): Content {
  const headers = new Map(before.headers);
  for (const attribute of manifest.children()) {
    const runs = taskRuns(attribute);
    if (runs === false || attribute.name === 'section') continue;
    const name = attribute.name === 'attribute' ? attribute.text('name') : undefined;
    if (name === undefined || hasPlaceholder(name)) return rewritten(before, manifest.notFollowed);
    const { value, within } = attribute.definition('value') ?? {};
    const isSure = runs && manifest.context.isSure;
    const header = value instanceof MappedText ? spelledOut({ value, placeholders: within }) : undefined;
    headers.set(name.toLowerCase(), isSure ? (header ?? manifest.notFollowed) : MAY_NOT_RUN);
  }
  return { ...before, headers };
}

/** A shared build file often takes a whole header from a property, and that is where the project's own list is. */
function spelledOut(header: WrittenHeader): WrittenHeader {
  const [use] = findPlaceholders(header.value.text);
  const { value, within } =
    (use?.token === header.value.text ? header.placeholders?.lookup(use.name, use.token) : undefined) ?? {};
  return value instanceof MappedText ? { value, placeholders: within } : header;
}
