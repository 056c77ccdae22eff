// `check --fix` and `check --diff`.
import { messageOf } from '../base/limits.js';
import { fixAll, MAX_ROUNDS, type FixedFile } from '../features/fixes/fix-all.js';
import { disk } from '../host/disk.js';
import { finish } from '../host/open-workspace.js';
import { HalfWrittenError, planRewrite, rewrite, type Rewriting } from '../host/rewrite.js';
import { uninterrupted } from '../host/signals.js';
import { isWithin, parentOf } from '../uri/keys.js';
import type { Workspace } from '../workspace/workspace.js';
import type { CommandResult } from './arguments.js';
import { describeLocation } from './format-text.js';
import { patchOfBytes, patchToShow } from './patch.js';
import { complain, paint, printable, shortPath } from './terminal.js';

type Plan = FixedFile & Rewriting;

const real = (uri: string): string => disk.realPath(uri) ?? uri;

/** Only what lies in the folders that were named, or in the project of a manifest that was. Links are followed. */
function planFixes(workspace: Workspace): { plans: Plan[]; isComplete: boolean } {
  const homes = workspace.configuration.roots.map(({ root: { uri, isFile } }) =>
    real(isFile ? (workspace.model.symbols.get(uri)?.project?.root ?? parentOf(uri) ?? uri) : uri),
  );
  const { files, unfinished } = fixAll(workspace, (uri) => homes.some((home) => isWithin(real(uri), home)));
  for (const uri of unfinished)
    complain(`Not all fixes were applied to ${shortPath(uri)}: stopped after ${MAX_ROUNDS} rounds.`);
  const plans = files.flatMap((file) => {
    try {
      return [{ ...file, ...planRewrite(file.original, file.text) }];
    } catch (error) {
      giveUp(workspace, file, error);
      return [];
    }
  });
  return { plans, isComplete: unfinished.length === 0 && plans.length === files.length };
}

function giveUp(workspace: Workspace, { original: { uri } }: FixedFile, error: unknown): void {
  const state =
    error instanceof HalfWrittenError
      ? `Only a part of ${shortPath(uri)} was written`
      : `Did not change ${shortPath(uri)}`;
  complain(`${state}: ${messageOf(error)}.`);
  workspace.setBuffer(uri, undefined);
}

/** Afterwards, the workspace has the diagnostics of what is on the disk. */
export function applyFixes(workspace: Workspace): CommandResult {
  const { plans, isComplete } = planFixes(workspace);
  const tryToWrite = (plan: Plan): boolean => {
    try {
      rewrite(plan);
      return true;
    } catch (error) {
      giveUp(workspace, plan, error);
      return false;
    }
  };
  const written = uninterrupted(() => plans.filter(tryToWrite));
  finish(workspace.index());
  finish(workspace.check());
  const lines = written
    .flatMap(({ applied }) => applied)
    .map(
      ({ code, location, title }) =>
        `${paint('green', 'Fixed')} ${printable(`${describeLocation(location)}: ${title} [${code}]`)}`,
    );
  return { lines, couldNotWrite: !isComplete || written.length < plans.length };
}

export function diffFixes(workspace: Workspace): CommandResult {
  const { plans, isComplete } = planFixes(workspace);
  // Neither `git apply` nor `patch` writes through a symbolic link.
  const byPath = [...new Map(plans.map((plan) => [shortPath(real(plan.original.uri)), plan]))];
  const outcome = { hasFailed: plans.length > 0, couldNotWrite: !isComplete };
  if (process.stdout.isTTY)
    return {
      ...outcome,
      lines: byPath.flatMap(([path, { original, text }]) => patchToShow(path, original.text, text)),
    };
  const bytes = Buffer.concat(byPath.map(([path, { before, after }]) => patchOfBytes(path, before, after)));
  return { ...outcome, lines: [], bytes };
}
