// Applies every safe fix to the workspace's buffers, until none is left.
import { remembered } from '../../base/collections.js';
import { lazyBy } from '../../base/lazy.js';
import type { Code } from '../../diagnostics/catalogue.js';
import type { Location, TextFile } from '../../syntax/text-file.js';
import type { Workspace } from '../../workspace/workspace.js';
import { inTextOrder, type Edit } from '../edits.js';
import { safeFixesFor } from './index.js';

export interface FixedFile {
  readonly original: TextFile;
  text: string;
  readonly applied: { readonly code: Code; readonly location: Location; readonly title: string }[];
}

export interface Fixing {
  readonly files: FixedFile[];
  /** The files that still had something to fix after the last round. */
  readonly unfinished: string[];
}

/**
 * A round makes all the fixes that do not touch, so a few rounds do for any number of faults. The limit is only
 * against fixes that would undo each other.
 */
export const MAX_ROUNDS = 100;

/** The workspace must be live and checked, and is so again afterwards. */
export function fixAll(
  workspace: Workspace,
  mayChange: (uri: string) => boolean,
  maxRounds = MAX_ROUNDS,
): Fixing {
  const fixed = new Map<string, FixedFile>();
  for (let round = 0; ; round++) {
    const due = planRound(workspace, lazyBy(mayChange));
    if (due.size === 0 || round === maxRounds)
      return { files: [...fixed.values()], unfinished: [...due.keys()].map(({ uri }) => uri) };
    for (const [file, { edits, applied }] of due) {
      const entry = remembered(fixed, file.uri, (): FixedFile => ({ original: file, text: '', applied: [] }));
      entry.text = edits.apply();
      for (const one of applied) entry.applied.push(one);
      workspace.setBuffer(file.uri, entry.text);
    }
    Array.from(workspace.index());
    Array.from(workspace.check());
  }
}

function planRound(workspace: Workspace, mayChange: (uri: string) => boolean) {
  const due = new Map<TextFile, { edits: EditsApart; applied: FixedFile['applied'] }>();
  for (const diagnostic of workspace.diagnostics.all()) {
    for (const { fix, location } of safeFixesFor(workspace, diagnostic)) {
      const [file, ...others] = new Set(fix.edits.map((edit) => edit.location.file));
      if (!file || others.length > 0 || !mayChange(file.uri)) continue;
      const { edits, applied } = remembered(due, file, () => ({ edits: new EditsApart(file), applied: [] }));
      if (edits.add(fix.edits)) applied.push({ code: diagnostic.code, location, title: fix.title });
    }
  }
  return due;
}

/** Edits to one file, of which no two fixes' touch. */
class EditsApart {
  readonly #edits: Edit[] = [];
  /** By offset. */
  readonly #isTaken: Uint8Array;

  constructor(private readonly file: TextFile) {
    this.#isTaken = new Uint8Array(file.text.length + 1);
  }

  /** All of them, or none. */
  add(edits: readonly Edit[]): boolean {
    const stretches = edits.map(({ location: { start, end } }) => this.#isTaken.subarray(start, end + 1));
    if (stretches.some((stretch) => stretch.includes(1))) return false;
    for (const stretch of stretches) stretch.fill(1);
    this.#edits.push(...edits);
    return true;
  }

  apply(): string {
    const { text } = this.file;
    let result = '';
    let done = 0;
    for (const { location, text: inserted } of inTextOrder(this.#edits)) {
      result += text.slice(done, location.start) + inserted;
      done = location.end;
    }
    return result + text.slice(done);
  }
}
