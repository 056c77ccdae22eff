// The ids of menus, toolbars, sites, settings pages and object types. Code can define any, so only a likely slip is reported.
import { Unknown } from '../../base/lookup.js';
import { likelyTypo } from '../../base/near-miss.js';
import type { Mention } from '../../manifest/extension.js';
import { describeKind, isIdKind } from '../../manifest/vocabulary/spec.js';
import type { Model } from '../../model/model.js';
import { hasPlaceholder } from '../../project/placeholders.js';
import type { Scope } from '../../symbols/scope.js';
import { splitPath } from '../../uri/keys.js';
import { skipped, type CheckResult } from '../skipped-check.js';
import { misspelling } from './misspelling.js';

export function checkId(model: Model, scope: Scope, mention: Mention): CheckResult[] {
  const { kind, name } = mention;
  // Using a section makes it.
  if (!isIdKind(kind) || kind === 'section' || mention.isDefinition || hasPlaceholder(name)) return [];
  const known = model.targets.map(({ declarations }) => declarations.names(kind));
  if (known.some((names) => names.has(name))) return [];
  // The IDE has hundreds of object types, some of them one edit from each other.
  const isOwnOnly =
    mention.isGuess || (kind === 'object-type' && model.targets.some(({ unknowns }) => unknowns.names));
  const places = isOwnOnly ? [model.symbols.definedNames(kind)] : known;
  const meant = likelyTypo(
    name,
    places.flatMap((names) => likelyTypo(name, names) ?? []),
  );
  if (meant === undefined) return [];
  const inCode = scope.ownFiles.findString(name);
  if (inCode) return inCode instanceof Unknown ? [skipped('hooks', inCode)] : [];
  // The page that a path ends in may be defined under another path, or in code.
  const page = kind === 'settings-page' ? splitPath(name)[1] : undefined;
  if (page !== undefined && page !== splitPath(meant)[1] && scope.ownFiles.findString(page)) return [];
  const message = `Unknown ${describeKind(kind)} "${name}". Did you mean "${meant}"?`;
  return [{ code: 'unknown-id', message, ...misspelling(mention, meant) }];
}
