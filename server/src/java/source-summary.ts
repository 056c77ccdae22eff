// What one source file declares. This goes by tokens, so it needs no parser and works in half-typed code.
import { remembered } from '../base/collections.js';
import { andThen, asLookup, Unknown, type Lookup } from '../base/lookup.js';
import type { Files } from '../files/files.js';
import type { Location } from '../syntax/text-file.js';
import { nameOf } from '../uri/keys.js';
import { bareCodeOf, languageOf, type Language } from './bare-code.js';
import { isCapitalized, simpleNameOf } from './names.js';
import { tokensOf, type JvmToken } from './tokens.js';

export interface SourceSummary {
  readonly packageName: string;
  /** By their simple names, nested or not. */
  readonly types: ReadonlyMap<string, Location>;
  readonly topLevelTypes: ReadonlySet<string>;
  /** The simple names of what its first type extends or implements. */
  readonly supertypes: readonly string[];
  /** Set if it may declare more, behind a comment or a string that does not end. */
  readonly unread: Unknown | undefined;
}

const TYPE_KEYWORDS: Readonly<Record<Language, readonly string[]>> = {
  java: ['class', 'interface', 'enum', 'record'],
  groovy: ['class', 'interface', 'enum', 'record', 'trait'],
  xtend: ['class', 'interface', 'enum', 'annotation'],
  kt: ['class', 'interface', 'object'],
};

export const summaryOfSource = (files: Files, uri: string): Lookup<SourceSummary> =>
  files.ask(summarize, uri);

function summarize(files: Files, uri: string): Lookup<SourceSummary> {
  return andThen(asLookup(uri, files.text(uri)), (file) => {
    const language = languageOf(uri);
    const code = bareCodeOf(file.text, language);
    const tokens = tokensOf(code);
    const declared = typesAmong(tokens, language);
    const types = new Map<string, Location>();
    for (const { text, start } of declared)
      remembered(types, text, () => file.at({ start, end: start + text.length }));
    return {
      packageName: packageAmong(tokens),
      types,
      topLevelTypes: new Set(declared.filter(({ isTopLevel }) => isTopLevel).map(({ text }) => text)),
      supertypes: (declared[0]?.header ?? []).map(({ text }) => simpleNameOf(text)).filter(isCapitalized),
      unread: code.isSound
        ? undefined
        : new Unknown(`${nameOf(uri)} has a comment or a string that is not closed`),
    };
  });
}

export function packageAmong(tokens: readonly JvmToken[]): string {
  const keyword = tokens.findIndex(({ text }) => text === 'package');
  if (keyword < 0) return '';
  let end = keyword + 2;
  // There may be blanks around a dot.
  while (tokens[end]?.text === '.') end += 2;
  return tokens
    .slice(keyword + 1, end)
    .map(({ text }) => text)
    .join('');
}

interface DeclaredType extends JvmToken {
  readonly isTopLevel: boolean;
  /** What stands between its name and its body. */
  readonly header: JvmToken[];
}

export function typesAmong(tokens: readonly JvmToken[], language: Language): DeclaredType[] {
  const types: DeclaredType[] = [];
  let header: JvmToken[] | undefined;
  let depth = 0;
  for (const [index, token] of tokens.entries()) {
    const { text, isName } = token;
    if (text === '{') depth++;
    if (text === '}') depth--;
    if (text === '{' || text === 'fun') header = undefined;
    const keyword = tokens[index - 1]?.text ?? '';
    const isAfterKeyword =
      keyword === 'record'
        ? ['(', '<'].includes(tokens[index + 1]?.text ?? '')
        : !['.', '::'].includes(tokens[index - 2]?.text ?? '');
    if (isName && isAfterKeyword && TYPE_KEYWORDS[language].includes(keyword))
      types.push({ ...token, isTopLevel: depth <= 0, header: (header = []) });
    else header?.push(token);
  }
  return types;
}
