// What a name that leads nowhere was most likely meant to be.
import type { Paths } from '../../java/source-tree.js';
import type { Mention } from '../../manifest/extension.js';
import { changeTo, relatedIf, type Finding } from '../finding.js';

export const editableAt = (mention: Mention) => (mention.literal === undefined ? mention : mention.literal);

export const misspelling = (mention: Mention, meant: string | undefined) => ({
  location: mention,
  related: relatedIf(mention.literal, 'The name comes from here.'),
  remedies: changeTo(meant, editableAt(mention)),
});

/** For a name that may also be right, and lack its file. */
export function missingFile(mention: Mention, meant: string | undefined): Omit<Finding, 'code' | 'message'> {
  const found = misspelling(mention, meant);
  return { ...found, remedies: [...found.remedies, { kind: 'create', mention }] };
}

/** `known` are paths without their suffixes. */
export function likelyClass(path: string, known: Paths): string | undefined {
  const withoutSuffix = path.replace(/\/(?:properties|java|class)$/, '');
  const hasStraySuffix = withoutSuffix !== path && known.has(withoutSuffix);
  return (hasStraySuffix ? withoutSuffix : known.likelyMeantBy(path))?.replaceAll('/', '.');
}

/** For a name whose package is not the project's, perhaps because the slip is in the package. */
export function ownClassNear(name: string, known: Paths): string | undefined {
  const [outer = '', ...nested] = name.replaceAll('.', '/').split('$');
  // Packages such as `v1` and `v2` are no slips for each other.
  const isEligible = (other: string) => other.replace(/\d/g, '') !== outer.replace(/\d/g, '');
  const meant = known.nearest(outer, { maxEdits: 1, isEligible });
  return meant && [meant, ...nested].join('$').replaceAll('/', '.');
}
