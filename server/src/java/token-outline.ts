// The outline of Groovy, Xtend or Kotlin. With no parser for them, only plain uses of imported names are trusted.
import { UnreadableError } from '../base/limits.js';
import type { BareCode, Language } from './bare-code.js';
import { catchesMissingClass } from './guards.js';
import { simpleNameOf } from './names.js';
import type { Import, Load, Name, Outline } from './outline.js';
import { packageAmong, typesAmong } from './source-summary.js';
import { tokensOf, type JvmToken } from './tokens.js';

const BEFORE_TYPE = new Set(['new', 'instanceof', 'is', 'as']);
const BEFORE_SUPERTYPE = new Set(['extends', 'implements', ':', ',']);
const BEFORE_DECLARED = new Set(['val', 'var', 'def', 'fun']);

/** @throws UnreadableError */
export function outlineOfTokens(code: BareCode, language: Language): Outline {
  if (!code.isSound) throw new UnreadableError('it has a comment or a string that is not closed');
  const tokens = tokensOf(code);
  const { imports, body } = splitOffImports(tokens);
  const types = typesAmong(body, language);
  const supertypes = new Set(types.flatMap(({ header }) => supertypesIn(header)));
  const declared = new Set(
    [...types, ...body.filter((_, index) => BEFORE_DECLARED.has(body[index - 1]?.text ?? ''))].map(
      ({ text }) => text,
    ),
  );
  const aliases = new Set(imports.map(({ alias }) => alias));

  const loads = withoutGuarded(body).flatMap((token, index, all): Load[] => {
    const [before = '', after = ''] = [all[index - 1]?.text, all[index + 1]?.text];
    if (!token.isName || before === '.' || before === '@') return [];
    const name = nameOfToken(token);
    const [first = '', ...members] = name.parts;
    if (declared.has(first)) return [];
    const isType = BEFORE_TYPE.has(before) || supertypes.has(token);
    // A wildcard may also import functions and properties, which look the same.
    if (!aliases.has(first) && (members.length > 0 ? !aliases.has(undefined) : !isType)) return [];
    if (isType) return [{ kind: 'type', name }];
    if (after !== '(') return members.length > 0 ? [{ kind: 'value', name }] : [];
    if (members.length === 0) return [{ kind: language === 'kt' ? 'type' : 'own-call', name }];
    return [{ kind: 'value', name: { ...name, parts: name.parts.slice(0, -1) }, method: members.at(-1) }];
  });
  return { packageName: packageAmong(tokens), imports, classes: new Map(), loads };
}

function nameOfToken({ text, start }: JvmToken): Name {
  const parts = text.split('.');
  let end = start - 1;
  return { parts, start, ends: parts.map(({ length }) => (end += length + 1)) };
}

function splitOffImports(tokens: readonly JvmToken[]): { imports: Import[]; body: JvmToken[] } {
  const imports: Import[] = [];
  const body: JvmToken[] = [];
  const textAt = (index: number) => tokens[index]?.text ?? '';
  for (let index = 0, token; (token = tokens[index]); index++) {
    if (token.text !== 'import') {
      body.push(token);
      continue;
    }
    const isStatic = textAt(index + 1) === 'static';
    while (textAt(index + 1) === 'static' || textAt(index + 1) === 'extension') index++;
    const named = tokens[++index];
    if (!named) break;
    const isWildcard = textAt(index + 1) === '.' && textAt(index + 2) === '*';
    const alias = textAt(index + 1) === 'as' ? textAt((index += 2)) : simpleNameOf(named.text);
    imports.push({ name: nameOfToken(named), alias: isWildcard ? undefined : alias, isStatic });
  }
  return { imports, body };
}

function supertypesIn(header: readonly JvmToken[]): JvmToken[] {
  let depth = 0;
  return header.filter(({ text }, index) => {
    if (text === '<' || text === '(') depth++;
    if (text === '>' || text === ')') depth--;
    // A Kotlin class needs no body, so the next declaration may follow at once.
    if (depth === 0 && /^(?:va[lr]|where|permits)$/.test(text)) depth = Infinity;
    return depth === 0 && BEFORE_SUPERTYPE.has(header[index - 1]?.text ?? '');
  });
}

/** Without a grammar, a guard is taken to reach back to the first `try` of the file. */
function withoutGuarded(body: readonly JvmToken[]): JvmToken[] {
  const start = body.findIndex(({ text }) => text === 'try');
  const end = body.findLastIndex(({ text }) => catchesMissingClass(text));
  return body.filter((_, index) => start < 0 || index < start || index > end);
}
