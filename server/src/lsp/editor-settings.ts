// The editor's `jsr198.*` settings: from `workspace/configuration`, else as the client last sent them.
import { parseArgs } from 'node:util';
import type { Connection } from 'vscode-languageserver/node';
import { SETTINGS_SECTION } from '../../../shared/src/settings.js';
import { isRecord } from '../base/collections.js';
import { uriOf } from '../host/disk.js';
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

/** `--platform` and `--config`, for editors in which a flag is easier to give than a setting. */
function readFlags(args: string[]): { platforms: string[]; settingsFile: string | undefined } {
  const flag = { type: 'string', multiple: true } as const;
  const { values } = parseArgs({ args, strict: false, options: { platform: flag, config: flag } });
  const urisOf = (paths: (string | boolean)[] = []) =>
    paths.filter((path) => typeof path === 'string').map(uriOf);
  return { platforms: urisOf(values.platform), settingsFile: urisOf(values.config).at(-1) };
}

export class EditorSettings {
  readonly #flags = readFlags(process.argv.slice(2));
  #round = 0;
  #sent: unknown;
  /** By folder. They hold until the next ones arrive, however slow those are. */
  readonly #answers = new Map<string | undefined, unknown>();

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

  /** For each folder; the first one's also serve files outside them. */
  async ask(folders: readonly string[]): Promise<void> {
    if (!this.canAsk) return;
    const scopes = folders.length > 0 ? folders : [undefined];
    const round = ++this.#round;
    const answers: unknown = await this.connection.workspace
      .getConfiguration(scopes.map((scopeUri) => ({ scopeUri, section: SETTINGS_SECTION })))
      .catch(() => []);
    if (round === this.#round && Array.isArray(answers))
      scopes.forEach((scope, index) => this.#answers.set(scope, answers[index]));
  }

  toSetup(folders: readonly string[]): Setup {
    const isEmpty = (answer: unknown) =>
      answer === null ||
      answer === undefined ||
      (typeof answer === 'object' && Object.keys(answer).length === 0);
    const { platforms, settingsFile } = this.#flags;
    const valuesAt = (folder: string | undefined) => {
      const values = isEmpty(this.#answers.get(folder)) ? this.#sent : this.#answers.get(folder);
      return platforms.length > 0 ? { ...(isRecord(values) && values), platforms } : values;
    };
    return {
      settingsFile,
      roots: folders.map((uri) => ({ uri, overrides: { values: valuesAt(uri), base: uri } })),
      overrides: { values: valuesAt(folders[0]), base: uriOf('.') },
    };
  }
}
