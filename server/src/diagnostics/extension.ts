import type { Files } from '../files/files.js';
import type { ParsedExtension } from '../manifest/extension.js';
import type { Model } from '../model/model.js';
import { findAssumptions } from './assumptions.js';
import type { Observation } from './gaps.js';
import { checkGlobalReferences, checkHookNamespaces } from './global-references.js';
import { checkHookContent } from './hook-content.js';
import { checkProjectReferences } from './project-references.js';
import { checkRegistry } from './registry.js';

/** The checks that need the rest of the workspace. */
export function checkExtension(model: Model, extension: ParsedExtension, files: Files): Observation[] {
  if (!extension.isLegible) return [];
  const findings = [
    ...checkHookNamespaces(model, extension),
    ...checkRegistry(model, extension),
    ...findAssumptions(model, extension),
  ];
  if (extension.isPacked) return findings;
  const scope = model.scopeOf(extension, files);
  return [
    ...findings,
    ...checkHookContent(model, scope),
    ...checkProjectReferences(model, scope),
    ...checkGlobalReferences(model, scope),
  ];
}
