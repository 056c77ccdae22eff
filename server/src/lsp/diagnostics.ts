// Push or pull, as the client is able; never both. Either way, only what has changed is sent.
import {
  DocumentDiagnosticReportKind as Kind,
  type Connection,
  type Diagnostic,
  type DocumentDiagnosticReport,
  type PreviousResultId,
  type WorkspaceDocumentDiagnosticReport,
} from 'vscode-languageserver/node';
import type { DiagnosticStore } from '../workspace/diagnostic-store.js';
import type { ClientProfile } from './capabilities.js';
import { toDiagnostic } from './convert.js';
import type { Uris } from './uris.js';

interface SentDiagnostics {
  readonly resultId: string;
  readonly json: string;
  /** Under which the client has it. */
  readonly spelling: string;
}

const NONE = 'none';

export class DiagnosticChannel {
  readonly #versions = new Map<string, SentDiagnostics>();
  readonly #justOpened = new Set<string>();
  /** From the clock, since a client may keep result ids across a restart. */
  #count = Date.now() * 1000;

  constructor(
    private readonly connection: Connection,
    private readonly client: ClientProfile,
    private readonly store: DiagnosticStore,
    private readonly uris: Uris,
  ) {}

  /** Some clients forget what they were told of a file while it was closed. */
  noteOpened(uri: string): void {
    this.#justOpened.add(uri);
  }

  /** Returns whether anything has changed. `isManifest` tells who hears even of no diagnostics, on opening. */
  update(isSettled: boolean, isManifest: (uri: string) => boolean): boolean {
    const opened = new Set(isSettled ? this.#justOpened : []);
    if (isSettled) this.#justOpened.clear();
    let hasChanged = false;
    for (const uri of new Set([...this.store.takeTouched(), ...opened])) {
      const diagnostics = this.#at(uri);
      const [before, json, spelling] = [
        this.#versions.get(uri),
        JSON.stringify(diagnostics),
        this.uris.spellingOf(uri),
      ];
      const differs = json !== (before?.json ?? '[]');
      if (!differs && !(opened.has(uri) && (before ?? isManifest(uri)))) continue;
      hasChanged ||= differs;
      if (diagnostics.length === 0) this.#versions.delete(uri);
      else
        this.#versions.set(uri, {
          json,
          spelling,
          resultId: before && !differs ? before.resultId : String(++this.#count),
        });
      if (before && before.spelling !== spelling) this.#push(before.spelling, []);
      this.#push(spelling, diagnostics);
    }
    return hasChanged;
  }

  reportFor(uri: string, previousResultId: string | undefined): DocumentDiagnosticReport {
    const resultId = this.#versions.get(uri)?.resultId ?? NONE;
    return resultId === previousResultId
      ? { kind: Kind.Unchanged, resultId }
      : { kind: Kind.Full, resultId, items: this.#at(uri) };
  }

  /** `versionOf` gives the version of a document that is open. */
  reportAll(
    previous: readonly PreviousResultId[],
    versionOf: (uri: string) => number | undefined,
  ): WorkspaceDocumentDiagnosticReport[] {
    const known = new Map(previous.map(({ uri, value }) => [this.uris.keyOf(uri), value]));
    return [...new Set([...this.#versions.keys(), ...known.keys()])].map((uri) => ({
      uri: this.uris.spellingOf(uri),
      version: versionOf(uri) ?? null,
      ...this.reportFor(uri, known.get(uri)),
    }));
  }

  #at(uri: string): Diagnostic[] {
    return this.store.at(uri).map((diagnostic) => toDiagnostic(this.uris, diagnostic, this.client));
  }

  #push(uri: string, diagnostics: Diagnostic[]): void {
    if (!this.client.pullsDiagnostics) void this.connection.sendDiagnostics({ uri, diagnostics });
  }
}
