// Elements of the manifest whose job the OSGi headers have taken over.

import { isValidId, type ParsedExtension } from '../../manifest/extension.js';
import type { Model } from '../../model/model.js';
import type { CheckResult } from '../skipped-check.js';
import { onEachOsgiTarget, type TargetFinding } from '../targets.js';

export function checkIgnoredElements(model: Model, extension: ParsedExtension): CheckResult[] {
  if (extension.runtime.areMadeByJDeveloper) return [];
  return [
    ...onEachOsgiTarget(model, 'classes', () => checkClassPaths(extension)),
    ...onEachOsgiTarget(model, 'dependencies', () => checkImports(extension)),
  ];
}

function checkClassPaths(extension: ParsedExtension): TargetFinding[] {
  const paths = extension.classPath.filter((path) => path !== '' && path !== '.');
  const element = paths.length > 0 ? extension.readTree()?.child('classpaths') : undefined;
  if (!element) return [];
  const fileName = (path: string) => path.replace(/.*[/\\]/, '');
  const inHeader = new Set(extension.runtime.classPath?.map(({ path }) => fileName(path)));
  // An extension for both old and new releases has each library in both places.
  const isHarmless = paths.every((path) => inHeader.has(fileName(path)));
  const advice = isHarmless
    ? 'Bundle-ClassPath has the same libraries, so only releases before SQL Developer 4 need this element.'
    : 'It will not find the classes of these libraries. List them in Bundle-ClassPath in MANIFEST.MF.';
  return [
    {
      code: 'ignored-element',
      location: extension.file.at(element.nameSpan),
      message: (on) => `The IDE ignores <classpaths>${on}. ${advice}`,
      isHint: isHarmless,
    },
  ];
}

function checkImports({ wiring, dependencies, hasSymbolicName }: ParsedExtension): TargetFinding[] {
  if (!wiring || wiring.unsure || !hasSymbolicName) return [];
  const required = new Set(wiring.requires.map(({ id }) => id));
  return dependencies
    .filter(({ list, id }) => list === 'import' && isValidId(id) && !required.has(id))
    .map(({ id, location }) => ({
      code: 'ignored-element',
      location,
      message: (on) =>
        `The IDE ignores <import>${on}, and Require-Bundle does not name "${id}". If your code uses its classes, add it there.`,
      isHint: true,
      remedies: [{ kind: 'require-bundle', id }],
    }));
}
