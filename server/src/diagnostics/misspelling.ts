// What a name that leads nowhere was most likely meant to be.
import type { Mention } from '../manifest/extension.js';
import { splitPath } from '../symbols/class-path.js';
import { isSource } from '../symbols/jvm-sources.js';
import type { Scope } from '../symbols/scope.js';
import { nearMiss } from '../syntax/near-miss.js';
import { changeTo, relatedIf, type Finding } from './finding.js';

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

/** A near miss, or the only one of that name in another folder: it was renamed or moved. */
export function likelyPath(path: string, known: readonly string[]): string | undefined {
  const namesakes = known.filter((other) => other !== path && splitPath(other)[1] === splitPath(path)[1]);
  return nearMiss(path, known) ?? (namesakes.length === 1 ? namesakes[0] : undefined);
}

export function likelyClass(
  scope: Scope,
  path: string,
  isWanted: (file: string) => boolean,
): string | undefined {
  const stems = scope.classPath
    .list()
    .flatMap((file) => (isWanted(file.path) ? [file.path.replace(/\.\w+$/, '')] : []));
  const withoutSuffix = path.replace(/\/(?:properties|java|class)$/, '');
  const hasStraySuffix = withoutSuffix !== path && stems.includes(withoutSuffix);
  return (hasStraySuffix ? withoutSuffix : likelyPath(path, stems))?.replaceAll('/', '.');
}

/** For a name whose package is not the project's, perhaps because the slip is in the package. */
export function ownClassNear({ classPath }: Scope, name: string): string | undefined {
  const [outer = '', ...nested] = name.split('$');
  const classes = classPath
    .list()
    .flatMap(({ path }) =>
      isSource(path) || path.endsWith('.class') ? [path.replace(/\.\w+$/, '').replaceAll('/', '.')] : [],
    );
  // Packages such as `v1` and `v2` are no slips for each other.
  const meant = nearMiss(
    outer,
    classes.filter((other) => other.replace(/\d/g, '') !== outer.replace(/\d/g, '')),
    1,
  );
  return meant && [meant, ...nested].join('$');
}
