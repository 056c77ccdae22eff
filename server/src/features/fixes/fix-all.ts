// Applies every safe fix to the workspace's buffers, until none is left.
import type { Diagnostic } from '../../diagnostics/finding.js';
import { appendTo, remembered } from '../../syntax/collections.js';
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
    const editsByFile = new Map<TextFile, Edit[]>();
    for (const diagnostic of workspace.diagnostics.all()) {
      const fix = safeFixFor(workspace, diagnostic);
      const [file, ...others] = new Set(fix?.edits.map(({ location }) => location.file));
      if (!fix || !file || others.length > 0 || !mayChange(file.uri)) continue;
      if (editsByFile.get(file)?.some((edit) => fix.edits.some((own) => meet(edit, own)))) continue;
      for (const edit of fix.edits) appendTo(editsByFile, file, edit);
      remembered(fixed, file.uri, () => ({ original: file, text: file.text, applied: [] })).applied.push({
        diagnostic,
        title: fix.title,
      });
    }
    if (editsByFile.size === 0) break;
    for (const [file, edits] of editsByFile) {
      const entry = fixed.get(file.uri);
      if (entry) workspace.setBuffer(file.uri, (entry.text = withEdits(file.text, edits)));
    }
    Array.from(workspace.index());
    Array.from(workspace.check());
  }
  return [...fixed.values()];
}

const meet = ({ location: a }: Edit, { location: b }: Edit): boolean => a.start <= b.end && b.start <= a.end;

function withEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let done = 0;
  for (const { location, text: inserted } of inTextOrder(edits)) {
    result += text.slice(done, location.start) + inserted;
    done = location.end;
  }
  return result + text.slice(done);
}
