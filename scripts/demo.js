// Checks the example workspace. Its errors are the point, so they do not fail the command.
import { spawnSync } from 'node:child_process';

const ERRORS_FOUND = 1;
console.log('$ jsr198-ls check examples/shop\n');
const { status } = spawnSync(process.execPath, ['dist/jsr198-ls.cjs', 'check', 'examples/shop'], {
  stdio: 'inherit',
});
process.exitCode = status === ERRORS_FOUND ? 0 : 1;
