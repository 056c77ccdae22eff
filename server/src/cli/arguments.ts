import { parseArgs } from 'node:util';
import { messageOf } from '../base/limits.js';
import { nearMiss } from '../base/near-miss.js';
import { didYouMean, inWords } from '../diagnostics/finding.js';

/** The call is wrong. */
export class UsageError extends Error {}

const OPTIONS = {
  platform: { type: 'string', multiple: true },
  config: { type: 'string' },
  format: { type: 'string' },
  'max-warnings': { type: 'string' },
  fix: { type: 'boolean' },
  diff: { type: 'boolean' },
  root: { type: 'string', multiple: true },
  explain: { type: 'boolean' },
  all: { type: 'boolean' },
  id: { type: 'string' },
  name: { type: 'string' },
  build: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

export type Options = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values'];

export interface Call {
  readonly operands: readonly string[];
  readonly options: Options;
  readonly format: string;
}

export interface CommandResult {
  readonly lines: readonly string[];
  /** Written as they are, so never for a terminal. */
  readonly bytes?: Uint8Array;
  readonly hasFailed?: boolean;
  readonly couldNotWrite?: boolean;
}

export interface Command {
  /** Its operands, as the help shows them. */
  readonly usage: string;
  readonly summary: string;
  /** The first is the default. */
  readonly formats: readonly [string, ...string[]];
  /** Besides those that all take. */
  readonly options?: readonly (keyof Options)[];
  /** It reads no settings file, so it has no `--config`. */
  readonly ignoresSettings?: boolean;
  run(call: Call): CommandResult;
}

/** @throws UsageError */
export function parseArguments(args: string[]): { operands: string[]; options: Options } {
  try {
    const { positionals, values } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
    return { operands: positionals, options: values };
  } catch (error) {
    const unknown = /^Unknown option '(.*?)'/.exec(messageOf(error))?.[1];
    if (unknown === undefined) throw new UsageError(messageOf(error));
    const meant = nearMiss(
      unknown,
      [...Object.keys(OPTIONS), 'stdio'].map((name) => `--${name}`),
    );
    throw new UsageError(`Unknown option ${unknown}. ${didYouMean(meant, 'See jsr198-ls --help.')}`);
  }
}

/** All but `--format`. */
export function optionsOf({ options = [], ignoresSettings }: Command): (keyof Options)[] {
  return [...options, 'platform', ...(ignoresSettings ? [] : ['config' as const])];
}

/** @throws UsageError */
export function toCall(name: string, command: Command, operands: readonly string[], options: Options): Call {
  const allowed = ['format', ...optionsOf(command)];
  const stray = Object.keys(options).find((option) => !allowed.includes(option));
  if (stray) throw new UsageError(`The command "${name}" has no option --${stray}.`);
  const format = options.format ?? command.formats[0];
  if (!command.formats.includes(format)) {
    throw new UsageError(
      `The command "${name}" has no format "${format}". Use ${inWords(command.formats, 'or')}.`,
    );
  }
  return { operands, options, format };
}
