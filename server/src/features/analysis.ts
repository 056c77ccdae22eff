// The facade that the protocol layer talks to. It knows positions and locations, but nothing of LSP.
import type { NodeTypeReport, Position, Range } from '../../../shared/src/reports.js';
import { readable } from '../base/limits.js';
import type { Diagnostic } from '../diagnostics/finding.js';
import { entryNamed } from '../files/listing.js';
import { outcomesOf } from '../model/report.js';
import { idAndVersion } from '../registry/explain.js';
import type { Location, TextFile } from '../syntax/text-file.js';
import { isJarURI } from '../uri/factory.js';
import { nameOf, parentOf } from '../uri/keys.js';
import { belongsToWorkspace } from '../workspace/coverage.js';
import type { Workspace } from '../workspace/workspace.js';
import { codeLens, inlayHints, type InlayHint, type Lens } from './annotations.js';
import { complete, type Completion } from './completion/index.js';
import { Document, type NameAtCursor } from './document.js';
import { fixesFor, type Fix } from './fixes/index.js';
import { creationsAt } from './fixes/new-files.js';
import { describeStatus } from './hover-registry.js';
import { hover, type Hover } from './hover.js';
import { findDefinitions, findReferences } from './navigation.js';
import { findSymbols, outline, outlineOfDescriptor, type FoundSymbol, type OutlineItem } from './outline.js';
import { prepareRename, rename, type Renaming } from './rename/index.js';
import { followMoves, type Move, type MoveResult } from './rename/moved-files.js';

/** A result whose offsets are in `file`. */
export interface InFile<T> {
  readonly file: TextFile;
  readonly result: T;
}

const MAX_DEPENDANTS_NAMED = 20;

export class Analysis {
  constructor(private readonly workspace: Workspace) {}

  hover(uri: string, position: Position): Hover | undefined {
    return this.#at(uri, position, hover)?.result;
  }

  /** `trigger` is the character that made the editor ask. */
  completion(uri: string, position: Position, trigger?: string): InFile<Completion> | undefined {
    return this.#at(uri, position, (document, offset) => complete(document, offset, trigger));
  }

  definitions(uri: string, position: Position): Location[] {
    return this.#at(uri, position, findDefinitions)?.result ?? [];
  }

  references(uri: string, position: Position, includeDeclaration: boolean): Location[] {
    return (
      this.#at(uri, position, (document, offset) => findReferences(document, offset, includeDeclaration))
        ?.result ?? []
    );
  }

  /** @throws RenameRefusal */
  prepareRename(uri: string, position: Position): NameAtCursor | undefined {
    return this.#at(uri, position, prepareRename)?.result;
  }

  /** @throws RenameRefusal */
  rename(
    uri: string,
    position: Position,
    newName: string,
    { canConfirm = false } = {},
  ): Renaming | undefined {
    return this.#at(uri, position, (document, offset) => rename(document, offset, newName, canConfirm))
      ?.result;
  }

  /** Ask while the files are still in their old places. */
  followMoves(moves: readonly Move[]): MoveResult {
    return followMoves(this.workspace, moves);
  }

  /** For the diagnostics that touch `range`, and for a name at its start that leads to no file yet. */
  fixes(uri: string, range: Range): { diagnostic?: Diagnostic; fixes: Fix[] }[] {
    const found = this.workspace.diagnostics
      .at(uri)
      .filter(
        ({ location: { file, start, end } }) =>
          start <= file.offsetAt(range.end) && file.offsetAt(range.start) <= end,
      )
      .map((diagnostic) => ({ diagnostic, fixes: fixesFor(this.workspace, diagnostic) }));
    if (found.some(({ fixes }) => fixes.some(({ creates }) => creates))) return found;
    const creations = this.#at(uri, range.start, creationsAt)?.result ?? [];
    return creations.length > 0 ? [{ fixes: creations }, ...found] : found;
  }

  outline(uri: string): InFile<OutlineItem[]> | undefined {
    return this.#in(uri, ({ model, manifest, markup }) =>
      manifest ? outline(model, manifest) : markup && outlineOfDescriptor(markup),
    );
  }

  symbols(query: string): FoundSymbol[] {
    return findSymbols(this.workspace.model, query);
  }

  inlayHints(uri: string): InFile<InlayHint[]> | undefined {
    return this.#in(uri, inlayHints);
  }

  codeLens(uri: string): Lens | undefined {
    return this.#in(uri, codeLens)?.result;
  }

  /** What a click on the code lens says. */
  explain(uri: string): string {
    const outcomes = outcomesOf(this.workspace.model, uri);
    const statuses = outcomes.map(({ platform, entry, loadedCount }) => {
      return `${platform ? `On ${platform}, ` : ''}${idAndVersion(entry.extension)} ${describeStatus(entry, loadedCount)}.`;
    });
    const dependants = outcomes[0]?.entry.dependants ?? [];
    const names = dependants.slice(0, MAX_DEPENDANTS_NAMED).map(({ extension }) => extension.id);
    const more = dependants.length > names.length ? ` and ${dependants.length - names.length} more` : '';
    return [
      ...statuses,
      names.length > 0 ? `It is needed by ${names.join(', ')}${more}.` : 'Nothing needs it.',
    ].join(' ');
  }

  nodeType(uri: string, explain: boolean): NodeTypeReport {
    return this.workspace.model.primary.chain.recognize(uri, { explain });
  }

  renameWarning(oldUri: string, newUri: string): string | undefined {
    const { files, primary } = this.workspace.model;
    const isFolder = entryNamed(files.list(parentOf(oldUri) ?? oldUri), nameOf(oldUri))?.kind === 'directory';
    return isFolder ? undefined : primary.chain.objectToRename(oldUri, newUri);
  }

  jarEntryText(uri: string): string | undefined {
    const { workspace } = this;
    return isJarURI(uri) && belongsToWorkspace(workspace, uri)
      ? readable(workspace.model.files.text(uri))?.text
      : undefined;
  }

  #in<T>(uri: string, feature: (document: Document) => T | undefined): InFile<T> | undefined {
    const document = Document.open(this.workspace, uri);
    const result = document && feature(document);
    return document && result !== undefined ? { file: document.file, result } : undefined;
  }

  #at<T>(
    uri: string,
    position: Position,
    feature: (document: Document, offset: number) => T | undefined,
  ): InFile<T> | undefined {
    return this.#in(uri, (document) => feature(document, document.file.offsetAt(position)));
  }
}
