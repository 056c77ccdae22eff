// The strings in a project's sources. Code can make an action or a menu of any of them.
import { andThen, asLookup, Unknown, type Lookup } from '../base/lookup.js';
import type { Files } from '../files/files.js';
import { isSource } from './source-files.js';
import { treeUnder } from './source-tree.js';

/** What stands between two quotes of either kind: more than the strings, but none is missed. */
const BETWEEN_QUOTES = /(?<=["'])[^"'\r\n]{1,500}(?=["'])/g;

interface Strings {
  readonly texts: ReadonlySet<string>;
  /** Set if there may be more. */
  readonly unread: Unknown | undefined;
}

/** A query. */
export function stringsUnder(files: Files, ...roots: string[]): Strings {
  const texts = new Set<string>();
  const tree = files.ask(treeUnder, ...roots);
  let { unread } = tree;
  for (const { path, uri } of tree.entries) {
    const strings = isSource(path) ? files.ask(stringsInSource, uri) : undefined;
    if (strings instanceof Unknown) unread ??= strings;
    else strings?.forEach((text) => texts.add(text));
  }
  return { texts, unread };
}

/** A query. */
export function stringsInSource(files: Files, uri: string): Lookup<ReadonlySet<string>> {
  return andThen(asLookup(uri, files.text(uri)), ({ text }) => new Set(text.match(BETWEEN_QUOTES)));
}
