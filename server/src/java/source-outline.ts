// The outline of a source file, from the cache if it is there.
import { UnreadableError, withinLimits } from '../base/limits.js';
import { asLookup, type Lookup } from '../base/lookup.js';
import type { Files } from '../files/files.js';
import type { TextFile } from '../syntax/text-file.js';
import { bareCodeOf, languageOf } from './bare-code.js';
import { outlineOfJava } from './java-outline.js';
import type { Load, Name, Outline, SourceClass } from './outline.js';
import { outlineOfTokens } from './token-outline.js';

const TEST_LIBRARY = /^(?:org\.junit|junit|org\.testng|spock|kotlin\.test)(?:\.|$)/;

/** A query. */
export function outlineOfSource(files: Files, uri: string): Lookup<Outline> {
  const outline = files.cached(uri, outlineOrFault);
  return asLookup(uri, typeof outline === 'string' ? new UnreadableError(outline) : outline);
}

/** A fault is cached too, or one such file would have the parser loaded in every run. */
function outlineOrFault({ uri, text }: TextFile): Outline | string {
  const language = languageOf(uri);
  const code = bareCodeOf(text, language);
  const outline = withinLimits(() =>
    language === 'java' ? outlineOfJava(code) : outlineOfTokens(code, language),
  );
  if (outline instanceof UnreadableError) return outline.message;
  const isTest = outline.imports.some(({ name }) => TEST_LIBRARY.test(name.parts.join('.')));
  return { ...outline, loads: isTest ? [] : loadsWorthLookingUp(outline) };
}

/** The name that leads to the class: for a member of a variable, that is the variable's type. */
export function classNameIn({ name, method }: Load): Name | undefined {
  const { declared, parts } = name;
  if (declared?.kind !== 'variable') return declared ? undefined : name;
  if (declared.dimensions !== 0 || (parts.length === 1 && method === undefined)) return undefined;
  const { type } = declared;
  const erased = type?.declared?.kind === 'type-parameter' ? type.declared.bound : type;
  return erased?.declared ? undefined : erased;
}

/** Without repeats, and without what can only be of the JDK or of the file's own package. */
function loadsWorthLookingUp({ imports, loads }: Outline): Load[] {
  const foreign = imports.filter(({ name }) => name.parts[0] !== 'java');
  const aliases = new Set(foreign.map(({ alias }) => alias));
  const hasStaticWildcard = foreign.some(({ alias, isStatic }) => isStatic && alias === undefined);
  const seen = new Map<SourceClass | undefined, Set<string>>();
  return loads.filter((load) => {
    const { kind, name, method, operand, condition } = load;
    const [first, ...rest] = classNameIn(load)?.parts ?? [];
    if (first === undefined) return false;
    const isLoneMember = kind !== 'type' && name.parts.length === 1 && method === undefined;
    if (
      !aliases.has(first) &&
      rest.length === 0 &&
      !(isLoneMember ? hasStaticWildcard : aliases.has(undefined))
    )
      return false;
    const keys = seen.get(name.within) ?? new Set();
    const key = [kind, first, rest, name.parts, method].join(' ');
    if (keys.has(key)) return false;
    if (!operand && !condition) seen.set(name.within, keys.add(key));
    return true;
  });
}
