import { messageOf } from '../base/limits.js';
import { nearMiss } from '../base/near-miss.js';
import { didYouMean } from '../diagnostics/finding.js';
import { ConfigurationError } from '../host/configuration-error.js';
import { PRODUCT } from '../host/product.js';
import { parseArguments, toCall, UsageError, type CommandResult } from './arguments.js';
import { check } from './check.js';
import { classpath } from './classpath.js';
import { graph } from './graph.js';
import { commandHelp, generalHelp } from './help.js';
import { list } from './list.js';
import { newExtension } from './new.js';
import { recognize } from './recognize.js';
import { snapshot } from './snapshot.js';
import { complain } from './terminal.js';
import { why } from './why.js';

const COMMANDS = new Map(
  Object.entries({ new: newExtension, check, list, why, graph, classpath, recognize, snapshot }),
);
const EXIT = { success: 0, errorsFound: 1, wrongCall: 2 };

/** Returns the exit status. */
export function runCommandLine(args: string[]): number {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // As with `| head`: the reader has seen enough.
    if (error.code === 'EPIPE') return;
    complain(`Cannot write to standard output: ${error.message}`);
    process.exitCode = EXIT.wrongCall;
  });
  // There is nobody to tell that this failed.
  process.stderr.on('error', () => undefined);
  if (args.length === 0) {
    process.stderr.write(`${generalHelp(COMMANDS).join('\n')}\n`);
    return EXIT.wrongCall;
  }

  try {
    const { lines, bytes, hasFailed, couldNotWrite } = execute(args);
    if (lines.length > 0) process.stdout.write(`${lines.join('\n')}\n`);
    if (bytes?.length) process.stdout.write(bytes);
    if (couldNotWrite) return EXIT.wrongCall;
    return hasFailed ? EXIT.errorsFound : EXIT.success;
  } catch (error) {
    const isExpected = error instanceof UsageError || error instanceof ConfigurationError;
    complain(!isExpected && error instanceof Error && error.stack ? error.stack : messageOf(error));
    return EXIT.wrongCall;
  }
}

function execute(args: string[]): CommandResult {
  const { operands, options } = parseArguments(args);
  const [name = '', ...rest] = operands;
  if (options.help || name === 'help') {
    const topic = name === 'help' ? (rest[0] ?? '') : name;
    const known = COMMANDS.get(topic);
    return { lines: known ? commandHelp(topic, known) : generalHelp(COMMANDS) };
  }
  if (options.version) return { lines: [PRODUCT.version] };
  const command = COMMANDS.get(name);
  if (command) return command.run(toCall(name, command, rest, options));
  const problem = name === '' ? 'The command is missing.' : `Unknown command "${name}".`;
  throw new UsageError(`${problem} ${didYouMean(nearMiss(name, COMMANDS.keys()), 'See jsr198-ls --help.')}`);
}
