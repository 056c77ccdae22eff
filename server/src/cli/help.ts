import { optionsOf, type Command, type Options } from './arguments.js';

const OPTIONS: Record<Exclude<keyof Options, 'format'>, [usage: string, meaning: string]> = {
  'max-warnings': ['--max-warnings N', 'Fail when there are more'],
  fix: ['--fix', 'Apply the fixes that change only spelling'],
  diff: ['--diff', 'Only print what --fix would change, as a patch'],
  all: ['--all', 'Include the extensions of the platform'],
  root: ['--root DIR', 'The workspace (repeatable)'],
  explain: ['--explain', 'Show each stage tried'],
  id: ['--id ID', 'The id of the extension and its package, such as com.acme.reports'],
  name: ['--name NAME', 'The name that users see'],
  build: ['--build TOOL', 'ant (the default), maven'],
  platform: ['--platform PATH', 'An installation or snapshot to resolve against (repeatable)'],
  config: ['--config FILE', 'Read the settings from FILE, not from DIR/jsr198.json'],
  help: ['-h, --help', 'Print the help of a command'],
  version: ['-v, --version', 'Print the version'],
};
const ABOUT_DIR =
  'DIR defaults to the current folder. A manifest, a built jar or a released zip may stand in its place.';
const ABOUT_STATUS =
  'Exit status: 0 no errors, 1 errors found, 2 wrong call, unreadable argument or bad configuration.';

const columns = (rows: readonly (readonly [string, string])[]): string[] =>
  rows.map(([left, right]) => `  ${left.padEnd(20)}${right}`);

export const generalHelp = (commands: ReadonlyMap<string, Command>): string[] => [
  'Checks JSR-198 extension manifests of SQL Developer, JDeveloper and Data Modeler.',
  '',
  'Usage: jsr198-ls COMMAND [OPTION...]',
  '       jsr198-ls --stdio | --node-ipc | --socket=PORT [--clientProcessId=PID]',
  '',
  'Commands:',
  ...columns(Array.from(commands, ([name, { usage, summary }]) => [`${name} ${usage}`, summary])),
  '',
  ABOUT_DIR,
  '',
  'Options:',
  ...columns([OPTIONS.platform, OPTIONS.config, OPTIONS.help, OPTIONS.version]),
  '',
  ABOUT_STATUS,
];

export function commandHelp(name: string, command: Command): string[] {
  const { usage, summary, formats } = command;
  const [usual, ...others] = formats;
  const format =
    others.length > 0 ? [['--format FORMAT', `${usual} (the default), ${others.join(', ')}`] as const] : [];
  return [
    `${summary}.`,
    '',
    `Usage: jsr198-ls ${name} ${usage} [OPTION...]`,
    ...(usage.includes('[DIR') ? ['', ABOUT_DIR] : []),
    '',
    'Options:',
    ...columns([
      ...format,
      ...optionsOf(command).flatMap((option) => (option === 'format' ? [] : [OPTIONS[option]])),
    ]),
    '',
    ABOUT_STATUS,
  ];
}
