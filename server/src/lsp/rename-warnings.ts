// A client may tell of a rename before it, after it, or both. The user hears of it once.
import type { RenameFilesParams } from 'vscode-languageserver/node';
import type { Analysis } from '../features/analysis.js';
import type { Messages } from './messages.js';
import type { Uris } from './uris.js';

export class RenameWarnings {
  #shownBefore: readonly string[] = [];

  constructor(private readonly session: { analysis: Analysis; uris: Uris; messages: Messages }) {}

  before(params: RenameFilesParams): void {
    this.#shownBefore = this.#warningsOf(params);
    for (const warning of this.#shownBefore) this.session.messages.show(warning);
  }

  after(params: RenameFilesParams): void {
    for (const warning of this.#warningsOf(params))
      if (!this.#shownBefore.includes(warning)) this.session.messages.show(warning);
    this.#shownBefore = [];
  }

  #warningsOf({ files }: RenameFilesParams): string[] {
    const { analysis, uris } = this.session;
    return files.flatMap(
      ({ oldUri, newUri }) => analysis.renameWarning(uris.keyOf(oldUri), uris.keyOf(newUri)) ?? [],
    );
  }
}
