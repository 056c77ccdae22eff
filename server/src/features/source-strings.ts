// Code names an action or a key by a string, as in `Ide.findCmdID("…")`.
import { readable } from '../base/limits.js';
import { languageOf } from '../java/bare-code.js';
import { isSource } from '../java/source-files.js';
import { tokenizeJvm } from '../java/tokens.js';
import type { Mention, ParsedExtension } from '../manifest/extension.js';
import type { Model } from '../model/model.js';
import type { Location, TextFile } from '../syntax/text-file.js';
import { escapeProperty } from './destination.js';
import { isExtension, type MentionOwner } from './document.js';

/** Between their quotes. `owners` are those that define or use the name. */
export function findStringsNaming(
  model: Model,
  { kind, name }: Pick<Mention, 'kind' | 'name'>,
  owners: readonly MentionOwner[],
): Location[] {
  if (kind !== 'action' && kind !== 'key') return [];
  const extensions = [...new Set(owners.filter(isExtension))];
  const users = kind === 'action' ? dependantsWithout(model, extensions, name) : [];
  return findStrings(model, [...extensions, ...users], name);
}

export function findStrings(model: Model, extensions: readonly ParsedExtension[], name: string): Location[] {
  const sources = extensions
    .filter(({ project }) => project)
    .flatMap((extension) => model.scopeOf(extension).ownFiles.tree.entries.map(({ uri }) => uri))
    .filter(isSource);
  // Java's escapes are those of a properties file.
  const spellings = [...new Set([name, escapeProperty(name)])];
  return [...new Set(sources)].flatMap((uri) => {
    const file = readable(model.files.text(uri));
    return file ? spellings.flatMap((spelling) => stringsIn(file, spelling)) : [];
  });
}

/** Their code can use an action that their manifest never names. One with an action of that id means its own. */
function dependantsWithout(model: Model, extensions: readonly ParsedExtension[], action: string) {
  const defines = ({ declarations }: ParsedExtension) =>
    declarations.some(({ kind, name }) => kind === 'action' && name === action);
  const ids = new Set(extensions.filter(defines).map(({ id }) => id));
  return [...model.symbols.owners].filter(
    (other) => other.dependencies.some(({ id }) => ids.has(id)) && !defines(other),
  );
}

function stringsIn(file: TextFile, spelling: string): Location[] {
  const { text, uri } = file;
  if (!text.includes(spelling)) return [];
  const language = languageOf(uri);
  const quotes = language === 'java' || language === 'kt' ? ['"'] : ['"', "'"];
  const isWhole = (start: number) => quotes.some((quote) => text.startsWith(quote + spelling + quote, start));
  return tokenizeJvm(text, language)
    .filter((token) => token.text === '"' && isWhole(token.start))
    .map(({ start }) => file.at({ start: start + 1, end: start + 1 + spelling.length }));
}
