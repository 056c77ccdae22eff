// Runs after `npm ci` and before `npm pack`: builds everything, with the library's type declarations.
import { execSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';

// On standard error, since `npm pack` prints its result on standard output.
const run = (command) => execSync(command, { stdio: ['ignore', 2, 2] });

// A global install from a git URL runs this without the development dependencies.
if (!existsSync('node_modules/esbuild'))
  run('npm ci --global=false --include=dev --ignore-scripts --prefix .');
rmSync('dist', { recursive: true, force: true });
await import('./build.js');
run('node node_modules/typescript/bin/tsc -p server/tsconfig.types.json');
