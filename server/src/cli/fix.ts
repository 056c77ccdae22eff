// `check --fix` and `check --diff`.
import type { StructuredPatch } from 'diff';
import libraries from '../late-libraries.cjs';
import { fixAll, type FixedFile } from '../features/fixes/fix-all.js';
import { disk } from '../host/disk.js';
import { finish } from '../host/open-workspace.js';
import { rewrite } from '../host/rewrite.js';
import { messageOf } from '../syntax/limits.js';
import { isWithin, parentOf } from '../uri/keys.js';
import type { Workspace } from '../workspace/workspace.js';
import { describeLocation } from './format-text.js';
import { complain, paint, printable, shortPath } from './terminal.js';

/** The search for the smallest patch costs the square of its lines. Past this, one replaces the whole file. */
const MAX_LINES_COMPARED = 2000;

/** Only what lies in the folders that were named, or in the project of a manifest that was. Links are followed. */
function fixInMemory(workspace: Workspace): FixedFile[] {
  const real = (uri: string) => disk.realPath(uri) ?? uri;
  const homes = workspace.configuration.roots.map(({ root: { uri, isFile } }) =>
    real(isFile ? (workspace.model.symbols.get(uri)?.project?.root ?? parentOf(uri) ?? uri) : uri),
  );
  return fixAll(workspace, (uri) => homes.some((home) => isWithin(real(uri), home)));
}

/** Afterwards, the workspace has the diagnostics of what is on the disk. */
export function applyFixes(workspace: Workspace): { lines: string[]; hasFailed: boolean } {
  const lines: string[] = [];
  let hasFailed = false;
  for (const { original, text, applied } of fixInMemory(workspace)) {
    try {
      rewrite(original, text);
      for (const { diagnostic, title } of applied)
        lines.push(
          `${paint('green', 'Fixed')} ${printable(`${describeLocation(diagnostic.location)}: ${title} [${diagnostic.code}]`)}`,
        );
    } catch (error) {
      complain(`Left ${shortPath(original.uri)} as it was: ${messageOf(error)}.`);
      workspace.setBuffer(original.uri, undefined);
      hasFailed = true;
    }
  }
  finish(workspace.index());
  finish(workspace.check());
  return { lines, hasFailed };
}

export function diffFixes(workspace: Workspace): string[] {
  const { formatPatch, FILE_HEADERS_ONLY } = libraries.diff();
  return fixInMemory(workspace).flatMap(({ original, text }) => {
    const patch = patchOf(printable(shortPath(original.uri)), original.text, text);
    return formatPatch(patch, FILE_HEADERS_ONLY).split('\n').slice(0, -1).map(showLine);
  });
}

function patchOf(path: string, before: string, after: string): StructuredPatch {
  const { structuredPatch } = libraries.diff();
  const smallest = structuredPatch(path, path, before, after, undefined, undefined, {
    maxEditLength: MAX_LINES_COMPARED,
  });
  if (smallest) return smallest;
  const linesOf = ({ hunks }: StructuredPatch) => hunks.flatMap(({ lines }) => lines);
  const [removal, addition] = [
    structuredPatch(path, path, before, ''),
    structuredPatch(path, path, '', after),
  ];
  const whole = {
    oldStart: 1,
    oldLines: removal.hunks[0]?.oldLines ?? 0,
    newStart: 1,
    newLines: addition.hunks[0]?.newLines ?? 0,
    lines: [...linesOf(removal), ...linesOf(addition)],
  };
  return { ...removal, hunks: [whole] };
}

/** In a pipe, tabs and line ends stay, so that `patch` can apply it. */
function showLine(line: string): string {
  if (!process.stdout.isTTY)
    return line.replace(/[^\t]+?(?=\t|\r?$)/gs, (part) => (part === '\r' ? part : printable(part)));
  if (line.startsWith('+')) return paint('green', line);
  return line.startsWith('-') ? paint('red', line) : printable(line);
}
