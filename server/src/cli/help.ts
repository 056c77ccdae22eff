import { optionsOf, type Command, type Options } from './arguments.js';

const OPTIONS: Record<Exclude<keyof Options, 'format'>, [usage: string, meaning: string]> = {
  'max-warnings': ['--max-warnings N', 'Fail if there are more than N warnings'],
  fix: ['--fix', 'Apply the safe fixes, which never change the meaning'],
  diff: ['--diff', 'Print what --fix would change, as a patch, and change nothing'],
  all: ['--all', 'Also list the extensions of the installation'],
  root: ['--root DIR', 'The folder with your extensions (can be repeated)'],
  explain: ['--explain', 'Show each step that was tried to find the node type'],
  id: ['--id ID', "The extension's id and Java package, such as com.acme.reports"],
  name: ['--name NAME', 'The name that users see'],
  build: ['--build TOOL', 'ant (the default), maven'],
  platform: ['--platform PATH', 'The installation or snapshot to check against (can be repeated)'],
  config: ['--config FILE', 'Read the settings from FILE, not from DIR/jsr198.json'],
  help: ['-h, --help', 'Print the help of a command'],
  version: ['-v, --version', 'Print the version'],
};
const ABOUT_DIR = 'DIR is the current folder by default. You can also give an extension.xml, a jar or a zip.';
const ABOUT_STATUS =
  'Exit status: 0 no errors, 1 errors found, 2 wrong arguments, unreadable path or bad settings.';

const columns = (rows: readonly (readonly [string, string])[]): string[] =>
  rows.map(([left, right]) => `  ${left.padEnd(20)}${right}`);

export const generalHelp = (commands: ReadonlyMap<string, Command>): string[] => [
  'Checks JSR-198 extensions (extension.xml) for SQL Developer, JDeveloper and Data Modeler.',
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
