// What one source file declares, and which classes it makes the JVM load.
import { remembered } from '../syntax/collections.js';
import { tokenizeJvm, type JvmToken } from '../syntax/jvm-tokens.js';
import type { Location, TextFile } from '../syntax/text-file.js';
import { namesThatLoad } from './loading-uses.js';

export interface ClassUse {
  /** One full name; or, for a name that only wildcards import, each that it could be. */
  readonly candidates: readonly string[];
  readonly isByWildcard: boolean;
  /** The import that names it, or else the use itself. */
  readonly location: Location;
}

export interface SourceSummary {
  readonly packageName: string;
  /** The simple names of its types, nested or not. */
  readonly types: ReadonlySet<string>;
  /** The simple names of what its first type extends or implements. */
  readonly supertypes: readonly string[];
  readonly uses: readonly ClassUse[];
  readonly isTest: boolean;
}

interface Import {
  readonly name: string;
  readonly token: JvmToken;
}

const DECLARES_TYPE = new Set(['class', 'interface', 'enum', 'record', 'object', 'trait', 'annotation']);
const TEST_LIBRARY = /^(?:org\.junit|junit|org\.testng|spock|kotlin\.test)\./;
/** Up to the first name with a capital, as in `a.b.Outer` of `a.b.Outer.Inner.field`. */
const TOP_LEVEL_CLASS = /^(?:[^.\p{Lu}][^.]*\.)*\p{Lu}[^.]*/u;

export const topLevelClassOf = (name: string): string | undefined =>
  TOP_LEVEL_CLASS.exec(name)?.[0].replace(/(?<=[^.])\$.*/, '');

function supertypesIn(body: readonly JvmToken[]): string[] {
  const start = body.findIndex(({ text }) => DECLARES_TYPE.has(text));
  const end = body.findIndex(({ text }, index) => index > start && text === '{');
  return body
    .slice(start + 2, end < 0 ? undefined : end)
    .map(({ text }) => text.slice(text.lastIndexOf('.') + 1))
    .filter((name) => /^\p{Lu}/u.test(name));
}

export function summarizeSource(file: TextFile): SourceSummary {
  const tokens = tokenizeJvm(file.text);
  const imports = new Map<string, Import>();
  const wildcards: string[] = [];
  const types = new Set<string>();
  const body: JvmToken[] = [];
  let packageName = '';
  for (let index = 0; index < tokens.length; index++) {
    const textAhead = (steps: number) => tokens[index + steps]?.text ?? '';
    const token = tokens[index];
    if (token?.text === 'package' && body.length === 0) {
      packageName = tokens[++index]?.text ?? '';
    } else if (token?.text === 'import') {
      while (textAhead(1) === 'static' || textAhead(1) === 'extension') index++;
      const named = tokens[++index];
      if (!named) break;
      const alias = textAhead(1) === 'as' ? textAhead(2) : named.text.slice(named.text.lastIndexOf('.') + 1);
      if (textAhead(1) === '.' && textAhead(2) === '*') wildcards.push(named.text);
      else imports.set(alias, { name: named.text, token: named });
    } else if (token) {
      if (DECLARES_TYPE.has(token.text)) types.add(textAhead(1));
      if (token.text !== ';' || body.length > 0) body.push(token);
    }
  }

  // Of the other languages only the imports are trusted, since their grammars differ.
  const isJava = file.uri.endsWith('.java');
  const uses = new Map<string, ClassUse>();
  const note = (candidates: string[], { start }: JvmToken, written: string, isByWildcard = false) =>
    remembered(uses, String(candidates), () => ({
      candidates,
      isByWildcard,
      location: file.at({ start, end: start + written.length }),
    }));
  for (const token of namesThatLoad(body, file.uri.endsWith('.kt'))) {
    const [first = ''] = token.text.split('.', 1);
    const imported = imports.get(first);
    const name = topLevelClassOf(imported?.name ?? token.text);
    if (name === undefined || types.has(first)) continue;
    if (imported) note([name], imported.token, name);
    else if (name.includes('.') && isJava) note([name], token, name);
    else if (!name.includes('.') && wildcards.length > 0)
      note(
        [packageName, ...wildcards].filter(Boolean).map((prefix) => `${prefix}.${name}`),
        token,
        name,
        true,
      );
  }
  const isTest = [
    ...[...imports.values()].map(({ name }) => name),
    ...wildcards.map((name) => `${name}.`),
  ].some((name) => TEST_LIBRARY.test(name));
  return {
    packageName,
    types,
    supertypes: supertypesIn(body),
    uses: [...uses.values()].sort((a, b) => a.location.start - b.location.start),
    isTest,
  };
}
