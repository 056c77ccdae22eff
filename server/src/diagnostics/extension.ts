import type { Files } from '../files/files.js';
import type { ParsedExtension } from '../manifest/extension.js';
import type { Model } from '../model/model.js';
import { findAssumptions } from './assumptions.js';
import { checkClasses } from './classes.js';
import { isFinding, type Observation } from './gaps.js';
import { checkGlobalReferences, checkHookNamespaces } from './global-references.js';
import { checkHookContent } from './hook-content.js';
import { checkProjectReferences } from './project-references.js';
import { checkRegistry } from './registry.js';
import { checkIsBundle } from './release.js';

/** The checks that need the rest of the workspace. */
export function checkExtension(model: Model, extension: ParsedExtension, files: Files): Observation[] {
  if (!extension.isLegible) return [];
  const ofRegistry = [
    ...checkHookNamespaces(model, extension),
    ...checkRegistry(model, extension),
    ...checkIsBundle(model, extension),
    ...findAssumptions(model, extension),
  ];
  if (!extension.isCheckedInFull) return ofRegistry;
  const scope = model.scopeOf(extension, files);
  const classes = model.classes(files);
  const ofProject = checkProjectReferences(model, scope, classes);
  return [
    ...ofRegistry,
    ...checkHookContent(model, scope),
    ...ofProject,
    ...checkGlobalReferences(model, scope),
    ...checkClasses(model, scope, classes, undeclaredIn(ofProject)),
  ];
}

function undeclaredIn(observations: readonly Observation[]): Set<string> {
  return new Set(
    observations
      .filter(isFinding)
      .flatMap(({ code, subject }) => (code === 'undeclared-dependency' && subject ? [subject] : [])),
  );
}
