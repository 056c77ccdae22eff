// Applies every safe fix to the workspace's buffers, until none is left.
import type { Diagnostic } from '../../diagnostics/finding.js';
import { remembered } from '../../syntax/collections.js';
import type { TextFile } from '../../syntax/text-file.js';
import type { Workspace } from '../../workspace/workspace.js';
import { inTextOrder, type Edit } from '../edits.js';
import { safeFixFor } from './index.js';

export interface FixedFile {
  readonly original: TextFile;
  text: string;
  readonly applied: { readonly diagnostic: Diagnostic; readonly title: string }[];
}

/** One fix may uncover the next, and two in one place take a round each. */
const MAX_ROUNDS = 100;

/** The workspace must be live and checked, and is so again afterwards. */
export function fixAll(workspace: Workspace, mayChange: (uri: string) => boolean): FixedFile[] {
  const fixed = new Map<string, FixedFile>();
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const editsIn = new Map<TextFile, EditsApart>();
    for (const diagnostic of workspace.diagnostics.all()) {
      const fix = safeFixFor(workspace, diagnostic);
      const [file, ...others] = new Set(fix?.edits.map(({ location }) => location.file));
      if (!fix || !file || others.length > 0 || !mayChange(file.uri)) continue;
      if (!remembered(editsIn, file, () => new EditsApart(file)).add(fix.edits)) continue;
      remembered(fixed, file.uri, () => ({ original: file, text: file.text, applied: [] })).applied.push({
        diagnostic,
        title: fix.title,
      });
    }
    if (editsIn.size === 0) break;
    for (const [{ uri }, edits] of editsIn) {
      const entry = fixed.get(uri);
      if (!entry) continue;
      entry.text = edits.apply();
      workspace.setBuffer(uri, entry.text);
    }
    Array.from(workspace.index());
    Array.from(workspace.check());
  }
  return [...fixed.values()];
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
