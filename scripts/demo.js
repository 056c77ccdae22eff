// Checks the example project. Its faults are the point, so they do not fail the command.
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

const ERRORS_FOUND = 1;
console.log('$ cd examples/row-count\n$ jsr198-ls check\n');
const { status } = spawnSync(process.execPath, [resolve('dist/jsr198-ls.cjs'), 'check'], {
  cwd: 'examples/row-count',
  stdio: 'inherit',
});
process.exitCode = status === ERRORS_FOUND ? 0 : 1;
