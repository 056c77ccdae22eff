import { parseArgs } from 'node:util';
import { didYouMean, inWords } from '../diagnostics/finding.js';
import { messageOf } from '../syntax/limits.js';
import { nearMiss } from '../syntax/near-miss.js';

export const HELP = `Checks JSR-198 extension manifests of SQL Developer, JDeveloper and Data Modeler.

Usage: jsr198-ls COMMAND [OPTION...]
       jsr198-ls --stdio | --node-ipc | --socket=PORT [--clientProcessId=PID]

Commands:
  check [DIR...]      Print all diagnostics
                        --format text|json|sarif|github
                        --max-warnings N  fail when there are more
  list [DIR...]       Extensions in load order, then those that do not load
                        --format text|json
                        --all             include those of the platform
  why ID [DIR...]     Why ID loads or not, and who needs it
  graph [DIR...]      The dependency graph
                        --format mermaid|dot
  recognize FILE...   The node type of each file
                        --root DIR        the workspace (repeatable)
                        --explain         show each stage tried
                        --format text|json
  snapshot DIR        Print a description of an installation, for use as a platform

DIR defaults to the current folder. A manifest, a built jar or a released zip may stand in its place.

Options:
  --platform PATH     An installation or snapshot to resolve against (repeatable)
  --config FILE       Read the settings from FILE, not from DIR/jsr198.json
  -h, --help          Print this help
  -v, --version       Print the version

Exit status: 0 no errors, 1 errors found, 2 wrong call, unreadable argument or bad configuration.`;

/** The call is wrong. */
export class UsageError extends Error {}

const OPTIONS = {
  platform: { type: 'string', multiple: true },
  config: { type: 'string' },
  format: { type: 'string' },
  'max-warnings': { type: 'string' },
  root: { type: 'string', multiple: true },
  explain: { type: 'boolean' },
  all: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

export type Options = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values'];

export interface Call {
  readonly operands: readonly string[];
  readonly options: Options;
  readonly format: string;
}

export interface Outcome {
  readonly lines: readonly string[];
  readonly hasFailed?: boolean;
}

export interface Command {
  /** The first is the default. */
  readonly formats: readonly [string, ...string[]];
  /** Besides those that all take. */
  readonly options?: readonly (keyof Options)[];
  run(call: Call): Outcome;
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
    throw new UsageError(`There is no option ${unknown}. ${didYouMean(meant, 'See jsr198-ls --help.')}`);
  }
}

/** @throws UsageError */
export function toCall(name: string, command: Command, operands: readonly string[], options: Options): Call {
  const allowed = ['platform', 'config', 'format', ...(command.options ?? [])];
  const stray = Object.keys(options).find((option) => !allowed.includes(option));
  if (stray) throw new UsageError(`${name} does not take --${stray}.`);
  const format = options.format ?? command.formats[0];
  if (!command.formats.includes(format)) {
    throw new UsageError(`${name} has no format "${format}". Use ${inWords(command.formats, 'or')}.`);
  }
  return { operands, options, format };
}
