import type { Files } from '../files/files.js';
import type { ParsedExtension } from '../manifest/extension.js';
import type { Model } from '../model/model.js';
import { checkHookContent } from './manifest/hook-content.js';
import { checkClasses } from './references/classes.js';
import { checkGlobalReferences, checkHookNamespaces } from './references/global-references.js';
import { checkProjectReferences } from './references/project-references.js';
import { findAssumptions } from './registry/assumptions.js';
import { checkRegistry } from './registry/registry.js';
import { checkIsBundle } from './releases/release.js';
import { checkBundleClassPath } from './running/bundle-class-path.js';
import { checkIgnoredElements } from './running/ignored-elements.js';
import { checkJavaVersion } from './running/java-version.js';
import { checkStartUp } from './running/start-up.js';
import { isFinding, type CheckResult } from './skipped-check.js';

/** The checks that need the rest of the workspace. */
export function checkExtension(model: Model, extension: ParsedExtension, files: Files): CheckResult[] {
  if (!extension.hasUsableManifest) return [];
  const ofRegistry = [
    ...checkHookNamespaces(model, extension),
    ...checkRegistry(model, extension),
    ...checkIsBundle(model, extension),
    ...checkIgnoredElements(model, extension),
    ...findAssumptions(model, extension),
  ];
  if (!extension.isCheckedInFull) return ofRegistry;
  const scope = model.scopeOf(extension, files);
  const classes = model.classIndexes(files);
  const ofProject = checkProjectReferences(model, scope, classes);
  return [
    ...ofRegistry,
    ...checkHookContent(model, scope),
    ...ofProject,
    ...checkGlobalReferences(model, scope),
    ...checkBundleClassPath(model, scope),
    ...checkJavaVersion(model, scope),
    ...checkStartUp(model, scope),
    ...checkClasses(model, scope, classes, undeclaredIn(ofProject)),
  ];
}

function undeclaredIn(results: readonly CheckResult[]): Set<string> {
  return new Set(
    results
      .filter(isFinding)
      .flatMap(({ code, subject }) => (code === 'undeclared-dependency' && subject ? [subject] : [])),
  );
}
