// A built jar against its own `Bundle-ClassPath`.

import { firstFound, ifFound } from '../../base/lookup.js';
import { EXTERNAL } from '../../classpath/class-path.js';
import { findPath } from '../../files/listing.js';
import { asRoot } from '../../java/source-files.js';
import type { Model } from '../../model/model.js';
import type { Scope } from '../../symbols/scope.js';
import { newJarURI } from '../../uri/factory.js';
import { archiveOf, resolvePath } from '../../uri/keys.js';
import { relatedIf, type Finding } from '../finding.js';

/** Equinox takes `/` and `./` for the jar itself, too. */
const pathInJar = (entry: string): string => entry.replace(/^\.?\/+|^\.$|\/+$/g, '');

export function checkBundleClassPath(model: Model, { extension, files }: Scope): Finding[] {
  const entries = extension.runtime.classPath;
  const readsHeaders = model.targets.some(({ platform }) => platform?.contents.facts.osgi ?? !platform);
  if (extension.project || !entries?.[0] || !readsHeaders) return [];
  const root = newJarURI(archiveOf(extension.uri));
  const inside = entries.filter(({ path }) => !path.startsWith(EXTERNAL));

  const findings = inside.flatMap(({ path, location }): Finding[] => {
    const isThere = firstFound(['file', 'directory'] as const, (kind) =>
      findPath(files, root, pathInJar(path), kind),
    );
    if (isThere) return [];
    const message = `Bundle-ClassPath names "${path}", but the jar has no such file. The IDE will not find the classes in it. Make the build pack it, or remove it here.`;
    return [{ code: 'missing-resource', location, message }];
  });
  if (inside.some(({ path }) => pathInJar(path) === '')) return findings;

  const roots = inside.map(({ path }) => asRoot(resolvePath(root, `./${pathInJar(path)}`)));
  const isAt = (places: readonly string[], name: string) =>
    firstFound(places, (place) => findPath(files, place, `${name.replaceAll('.', '/')}.class`, 'file'));
  const leftOut = extension.mentions.find(
    ({ kind, name }) => kind === 'class' && ifFound(isAt([root], name)) && !isAt(roots, name),
  );
  if (!leftOut) return findings;
  return [
    ...findings,
    {
      code: 'missing-class',
      location: entries[0].location,
      message: `Bundle-ClassPath does not include ".", the jar itself. The IDE will not find the class "${leftOut.name}". Start the list with a dot and a comma.`,
      related: relatedIf(leftOut, 'The class is named here.'),
    },
  ];
}
