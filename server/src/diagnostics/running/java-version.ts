// Extensions that need a later Java than the installation may be started with.

import { Unknown } from '../../base/lookup.js';
import type { JavaRequirement } from '../../manifest/extension.js';
import type { Model } from '../../model/model.js';
import type { Scope } from '../../symbols/scope.js';
import { wholeFile } from '../../syntax/text-file.js';
import { skipped, type CheckResult, type SkippedCheck } from '../skipped-check.js';
import { onEachTarget, type TargetFinding } from '../targets.js';

interface Need extends JavaRequirement {
  /** Starts the message. */
  readonly cause: string;
  readonly effect: string;
  readonly advice: (release: number) => string;
}

/** Every installation that does not state its lowest Java is older than this, and runs on it too. */
const HARMLESS_JAVA = 8;

export function checkJavaVersion(model: Model, scope: Scope): CheckResult[] {
  const [need] = model.primary.platform ? needsOf(scope).sort((a, b) => b.release - a.release) : [];
  if (!need) return [];
  return onEachTarget(model, ({ platform }): (TargetFinding | SkippedCheck)[] => {
    if (!platform) return [];
    const { facts, unknown } = platform.contents;
    const lowest = facts.lowestJava;
    if (unknown.launcher) return [skipped('classes', unknown.launcher)];
    if (lowest === undefined)
      return need.release > HARMLESS_JAVA
        ? [skipped('classes', new Unknown(`${facts.name} does not say which Java it needs`))]
        : [];
    if (need.release <= lowest) return [];
    const message = (on: string) =>
      `${need.cause} Java ${need.release}, but users may run the IDE with Java ${lowest}${on}. With that Java, ${need.effect} ${need.advice(lowest)}`;
    return [{ code: 'java-version', location: need.location, message }];
  });
}

function needsOf({ extension, ownFiles }: Scope): Need[] {
  const ofClasses = {
    effect: 'the classes fail with UnsupportedClassVersionError.',
    advice: (release: number) => `Compile with --release ${release}.`,
  };
  const compiled = ownFiles.latestJava();
  const target = extension.project?.javaTarget;
  const required = extension.runtime.java;
  const needs: (Need | undefined)[] = [
    compiled && {
      ...ofClasses,
      release: compiled.release,
      location: wholeFile(compiled.uri),
      cause: 'This jar is compiled for',
    },
    target && { ...ofClasses, ...target, cause: 'This build compiles for' },
    required && {
      ...required,
      cause: 'This header asks for',
      effect: 'the extension will not load.',
      advice: (release) => `Ask for Java ${release}, and compile for it.`,
    },
  ];
  return needs.filter((need) => need !== undefined);
}
