// What bundle.js puts in place of `node:child_process`.
import { spawnSync as spawnProcess } from 'node:child_process';
import { runCommandLine } from '../../server/src/cli/run.js';

export * from 'node:child_process';

/** Property tests and the generator are too slow to run for each mutant. The rest need another process. */
const LEFT_OUT = /assertProperty|generatedFiles|Client|spawnSync|env:/;

let skip;
beforeEach(function () {
  skip = () => this.skip();
  if (LEFT_OUT.test(this.currentTest.body)) skip();
});

/** Runs the command line in this process. */
export function spawnSync(program, args, options) {
  if (program !== process.execPath) return spawnProcess(program, args, options);
  // Options for Node need a process of their own.
  if (args[0].startsWith('--')) skip();
  const output = { stdout: '', stderr: '' };
  const streams = Object.keys(output);
  const { env } = process;
  const cwd = process.cwd();
  for (const name of streams)
    Object.assign(process[name], { write: (text) => (output[name] += text), on: () => undefined });
  // A cache could hand one mutant's records to the next.
  process.env = { ...options.env, JSR198_NO_CACHE: '1' };
  process.chdir(options.cwd);
  try {
    return { status: runCommandLine(args.slice(1)), ...output };
  } finally {
    process.chdir(cwd);
    process.env = env;
    for (const name of streams) for (const method of ['write', 'on']) delete process[name][method];
  }
}
