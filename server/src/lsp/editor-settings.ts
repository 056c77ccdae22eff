// The editor's `jsr198.*` settings: from `workspace/configuration`, else as the client last sent them.
import type { Connection } from 'vscode-languageserver/node';
import { SETTINGS_SECTION } from '../../../shared/src/settings.js';
import { uriOf } from '../host/disk.js';
import { isRecord } from '../platform/snapshot-format.js';
import type { Setup } from '../workspace/configuration.js';

const PREFIX = `${SETTINGS_SECTION}.`;

/** From `{ jsr198: { a } }` or `{ 'jsr198.a' }`. Undefined if neither is there. */
function sectionOf(settings: unknown): unknown {
  if (!isRecord(settings)) return undefined;
  const dotted = Object.entries(settings).flatMap(([key, value]) =>
    key.startsWith(PREFIX) ? [[key.slice(PREFIX.length), value]] : [],
  );
  return settings[SETTINGS_SECTION] ?? (dotted.length > 0 ? Object.fromEntries(dotted) : undefined);
}

export class EditorSettings {
  #sent: unknown;

  constructor(
    private readonly connection: Connection,
    private readonly canAsk: boolean,
    initializationOptions: unknown,
  ) {
    this.#sent = sectionOf(initializationOptions) ?? initializationOptions;
  }

  /** From `workspace/didChangeConfiguration`, which may be about other tools only. */
  receive(settings: unknown): void {
    this.#sent = sectionOf(settings) ?? this.#sent;
  }

  /** For each folder, then for files outside them. Empty if the client cannot be asked. */
  async ask(folders: readonly string[]): Promise<unknown[]> {
    if (!this.canAsk) return [];
    const scopes = folders.length > 0 ? folders : [undefined];
    const answers: unknown = await this.connection.workspace
      .getConfiguration(scopes.map((scopeUri) => ({ scopeUri, section: SETTINGS_SECTION })))
      .catch(() => []);
    return Array.isArray(answers) ? (answers as unknown[]) : [];
  }

  toSetup(folders: readonly string[], answers: readonly unknown[]): Setup {
    const isEmpty = (answer: unknown) =>
      answer === null ||
      answer === undefined ||
      (typeof answer === 'object' && Object.keys(answer).length === 0);
    const valuesAt = (index: number) => (isEmpty(answers[index]) ? this.#sent : answers[index]);
    return {
      roots: folders.map((uri, index) => ({ uri, overrides: { values: valuesAt(index), base: uri } })),
      overrides: { values: valuesAt(0), base: uriOf('.') },
    };
  }
}
