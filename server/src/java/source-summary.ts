// What one source file declares, and which classes it makes the JVM load.
import { remembered } from '../base/collections.js';
import { andThen, asLookup, type Lookup } from '../base/lookup.js';
import type { Files } from '../files/files.js';
import type { Location, TextFile } from '../syntax/text-file.js';
import { namesThatLoad } from './loading-uses.js';
import { isCapitalized, simpleNameOf, topLevelClassesOf } from './names.js';
import { tokenizeJvm, type JvmToken } from './tokens.js';

export interface ClassUse {
  /** One full name, perhaps with members after it; or, for a name that only wildcards import, each that it could be. */
  readonly candidates: readonly string[];
  readonly isByWildcard: boolean;
  /** The import that names it, or else the use itself. */
  readonly location: Location;
}

export interface SourceSummary {
  readonly packageName: string;
  /** By their simple names, nested or not. */
  readonly types: ReadonlyMap<string, Location>;
  /** The simple names of what its first type extends or implements. */
  readonly supertypes: readonly string[];
  /** Each once, in the order of their places. None for a test. */
  readonly uses: readonly ClassUse[];
}

interface Parts {
  packageName: string;
  /** By the name that the body knows them by. */
  readonly imports: Map<string, JvmToken>;
  readonly wildcards: string[];
  readonly body: JvmToken[];
}

const DECLARES_TYPE = new Set(['class', 'interface', 'enum', 'record', 'object', 'trait', 'annotation']);
const TEST_LIBRARY = /^(?:org\.junit|junit|org\.testng|spock|kotlin\.test)(?:\.|$)/;

export const summaryOfSource = (files: Files, uri: string): Lookup<SourceSummary> =>
  files.ask(summarize, uri);

function summarize(files: Files, uri: string): Lookup<SourceSummary> {
  return andThen(asLookup(uri, files.text(uri)), (file) => {
    const parts = divide(tokenizeJvm(file.text));
    const { packageName, imports, wildcards, body } = parts;
    const types = typesIn(file, body);
    const imported = [...Array.from(imports.values(), ({ text }) => text), ...wildcards];
    const isTest = imported.some((name) => TEST_LIBRARY.test(name));
    return {
      packageName,
      types,
      supertypes: supertypesIn(body),
      uses: isTest ? [] : usesIn(file, parts, types),
    };
  });
}

function divide(tokens: readonly JvmToken[]): Parts {
  const parts: Parts = { packageName: '', imports: new Map(), wildcards: [], body: [] };
  const { body } = parts;
  const textAt = (index: number) => tokens[index]?.text ?? '';
  for (let index = 0, token; (token = tokens[index]); index++) {
    if (token.text === 'package' && body.length === 0) {
      parts.packageName = textAt(++index);
    } else if (token.text === 'import') {
      while (textAt(index + 1) === 'static' || textAt(index + 1) === 'extension') index++;
      const named = tokens[++index];
      if (!named) break;
      if (textAt(index + 1) === '.' && textAt(index + 2) === '*') parts.wildcards.push(named.text);
      else
        parts.imports.set(textAt(index + 1) === 'as' ? textAt(index + 2) : simpleNameOf(named.text), named);
    } else if (token.text !== ';' || body.length > 0) {
      body.push(token);
    }
  }
  return parts;
}

const locationOf = (file: TextFile, { start }: JvmToken, { length }: string): Location =>
  file.at({ start, end: start + length });

function typesIn(file: TextFile, body: readonly JvmToken[]): Map<string, Location> {
  const types = new Map<string, Location>();
  body.forEach(({ text }, index) => {
    const name = DECLARES_TYPE.has(text) ? body[index + 1] : undefined;
    // Kotlin writes `enum class`.
    if (name?.isName && name.text !== 'class')
      remembered(types, name.text, () => locationOf(file, name, name.text));
  });
  return types;
}

function supertypesIn(body: readonly JvmToken[]): string[] {
  const start = body.findIndex(({ text }) => DECLARES_TYPE.has(text));
  const end = body.findIndex(({ text }, index) => index > start && text === '{');
  return body
    .slice(start + 2, end < 0 ? undefined : end)
    .map(({ text }) => simpleNameOf(text))
    .filter(isCapitalized);
}

function usesIn(
  file: TextFile,
  { packageName, imports, wildcards, body }: Parts,
  types: SourceSummary['types'],
): ClassUse[] {
  const useBy = (token: JvmToken, first: string): ClassUse | undefined => {
    const imported = imports.get(first);
    const written = imported ?? token;
    const possible = topLevelClassesOf(written.text);
    const [name, longest] = [possible[0], possible.at(-1)];
    if (name === undefined || longest === undefined) return undefined;
    // Of the other languages only the imports are trusted, since their grammars differ.
    if (imported || name.includes('.'))
      return imported || file.uri.endsWith('.java')
        ? { candidates: [longest], isByWildcard: false, location: locationOf(file, written, longest) }
        : undefined;
    if (wildcards.length === 0) return undefined;
    const candidates = [packageName, ...wildcards].filter(Boolean).map((prefix) => `${prefix}.${name}`);
    return { candidates, isByWildcard: true, location: locationOf(file, written, name) };
  };

  const uses: ClassUse[] = [];

  for (const token of namesThatLoad(body, file.uri.endsWith('.kt'))) {
    const first = token.text.split('.', 1)[0] ?? '';
    const use = types.has(first) ? undefined : useBy(token, first);
    if (use) uses.push(use);
  }
  return distinctUses(uses).sort((a, b) => a.location.start - b.location.start);
}

/** The first of each. */
export function distinctUses(uses: readonly ClassUse[]): ClassUse[] {
  const firsts = new Map<string, ClassUse>();
  for (const use of uses) {
    const key = use.candidates.join();
    if (!firsts.has(key)) firsts.set(key, use);
  }
  return [...firsts.values()];
}
