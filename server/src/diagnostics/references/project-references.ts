// Names that should lead to a file of the project: classes, resources, the resource bundle and its keys.
import { Unknown } from '../../base/lookup.js';
import type { Mention } from '../../manifest/extension.js';
import { exportersOfClass, type ClassIndexes } from '../../model/classes.js';
import type { Model } from '../../model/model.js';
import { hasPlaceholder } from '../../project/placeholders.js';
import type { Scope } from '../../symbols/scope.js';
import { textAt } from '../../syntax/text-file.js';
import { changeTo, didYouMean, gather, relatedIf } from '../finding.js';
import { skipped, type CheckResult } from '../skipped-check.js';
import { editableAt, likelyClass, missingFile, ownClassNear } from './misspelling.js';
import { ownPath } from './ownership.js';
import { checkKey, checkResourceBundle } from './resource-bundle.js';
import { UndeclaredDependencies } from './undeclared-dependency.js';

export function checkProjectReferences(model: Model, scope: Scope, classes: ClassIndexes): CheckResult[] {
  const undeclared = new UndeclaredDependencies(model, scope.extension);
  return gather(scope.extension.mentions, (mention) => {
    switch (mention.kind) {
      case 'key':
        return checkKey(scope.around(mention), mention, model);
      case 'resource-bundle':
        return checkResourceBundle(scope.around(mention), mention, model);
      case 'class':
        return checkOwnClass(model, scope, classes, mention, undeclared);
      case 'resource':
      case 'package':
        return checkResource(scope.around(mention), mention, model);
      default:
        return undefined;
    }
  });
}

export function checkOwnClass(
  model: Model,
  scope: Scope,
  classes: ClassIndexes,
  mention: Mention,
  undeclared?: UndeclaredDependencies,
): CheckResult[] {
  const found = scope.locate(mention);
  if (found instanceof Unknown) return [skipped('classes', found)];
  if (found) return mention.isGuess || !undeclared ? [] : undeclared.check(mention, found.providers);
  const path = ownPath(model, scope, mention);
  // Some hooks name a resource bundle as if it were a class.
  if (mention.isGuess && path !== undefined && scope.ownFiles.findFile(`${path}.properties`)) return [];
  const own = scope.ownFiles.tree.classes();
  const meant = path === undefined ? ownClassNear(mention.name, own) : likelyClass(path, own);
  if (path === undefined && meant === undefined) return [];
  // Projects also put classes of their own into the packages of others.
  if (exportersOfClass(classes, mention.name).some(({ holder }) => holder.id !== scope.extension.id))
    return [];
  const message = scope.extension.project
    ? `The project has no class "${mention.name}". ${didYouMean(meant, 'Create it, or correct the name.')}`
    : `The jar has no class "${mention.name}". ${didYouMean(meant, 'Make the build pack it, or correct the name.')}`;
  return [{ code: 'missing-class', message, ...missingFile(mention, meant) }];
}

function checkResource(scope: Scope, mention: Mention, model: Model): CheckResult[] {
  const found = scope.locate(mention);
  if (found instanceof Unknown) return [skipped('resources', found)];
  const path = found ? undefined : ownPath(model, scope, mention);
  if (path === undefined) return [];
  const isPackage = mention.kind === 'package';
  const { tree } = scope.ownFiles;
  const likely = (isPackage ? tree.packages() : tree.resources()).likelyMeantBy(path);

  // For `res:${KEY}`, the path is written in the bundle.
  const key = /^\$\{(.*)\}$/.exec(mention.name)?.[1];
  const inBundle = key === undefined ? undefined : scope.keys?.get(key)?.value.trim().locate();
  const written = inBundle ? textAt(inBundle) : mention.name;
  const meant = likely && spelledLike(written, likely, isPackage);
  const editable = hasPlaceholder(written) ? null : editableAt(mention);
  return [
    {
      code: 'missing-resource',
      location: mention,
      message: `The ${scope.extension.project ? 'project' : 'jar'} has no ${isPackage ? 'package' : 'resource'} "${written}". ${didYouMean(meant, 'Add it, or correct the path.')}`,
      related: relatedIf(inBundle ?? mention.literal, 'The path comes from here.'),
      remedies: [...changeTo(meant, inBundle ?? editable), { kind: 'create', mention }],
    },
  ];
}

function spelledLike(written: string, path: string, isPackage: boolean): string {
  if (isPackage && !written.includes('/')) return path.replaceAll('/', '.');
  return written.startsWith('/') ? `/${path}` : path;
}
