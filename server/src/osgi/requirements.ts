// From the clauses of `Require-Bundle` and `Import-Package` to requirements.
import { hasPlaceholder } from '../project/placeholders.js';
import type { MappedText } from '../syntax/mapped-text.js';
import { parseOsgiRange } from '../versions/osgi-version.js';
import { attributeOf, directiveOf, type Clause, type Token } from './clauses.js';
import { ANY_VERSION, type Attributes, type Requirement } from './wiring.js';

/** One name of a clause, and the text that it is in. */
export interface WrittenRequirement {
  readonly requirement: Requirement;
  readonly header: MappedText;
  readonly clause: Clause;
  readonly name: Token;
  readonly bounds: Token | undefined;
}

type RequiringHeader = 'Require-Bundle' | 'Import-Package';

/** The attributes that Equinox gives a meaning of their own; the first are the bounds. */
const UNDERSTOOD = {
  'Require-Bundle': { bounds: ['bundle-version'], others: ['optional', 'reprovide'] },
  'Import-Package': {
    bounds: ['version', 'specification-version'],
    others: ['optional', 'bundle-version', 'bundle-symbolic-name'],
  },
};

export function readRequirements(
  list: RequiringHeader,
  header: MappedText,
  clauses: readonly Clause[],
): WrittenRequirement[] {
  const understood = UNDERSTOOD[list];
  return clauses.flatMap((clause) => {
    const bounds = understood.bounds.map((name) => attributeOf(clause, name)).find(Boolean);
    const range = (bounds && parseOsgiRange(bounds.text)) ?? ANY_VERSION;
    const optional = isOptional(clause);
    const attributes = attributesOf(clause, [...understood.bounds, ...understood.others]);
    const reexports = isReexported(clause);
    return clause.names.map((name) => ({
      requirement: { id: name.text, list, range, optional, attributes, reexports },
      header,
      clause,
      name,
      bounds,
    }));
  });
}

/** In both of these, the directive overrules the attribute that older bundles have for it. */
function isOptional(clause: Clause): boolean {
  const resolution = directiveOf(clause, 'resolution')?.text.toLowerCase();
  if (resolution === undefined) return attributeOf(clause, 'optional')?.text === 'true';
  return resolution === 'optional' || hasPlaceholder(resolution);
}

function isReexported(clause: Clause): boolean {
  const visibility = directiveOf(clause, 'visibility')?.text;
  if (visibility === undefined) return attributeOf(clause, 'reprovide')?.text === 'true';
  return visibility === 'reexport';
}

/** Without their types. A value that only the build can tell matches any. */
export function attributesOf({ parameters }: Clause, except: readonly string[] = []): Attributes | undefined {
  if (parameters.length === 0) return undefined;
  const pairs = parameters
    .filter(({ key, isDirective }) => !isDirective && !hasPlaceholder(key.text))
    .map(
      ({ key, value }) =>
        [key.text.replace(/:.*/s, ''), hasPlaceholder(value.text) ? '*' : value.text] as const,
    )
    .filter(([name]) => !except.includes(name));
  return pairs.length > 0 ? new Map(pairs) : undefined;
}
