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
await bundleDeclarations();

/** One file, with only the types that the library's exports lead to. */
async function bundleDeclarations() {
  const { rollup } = await import('rollup');
  const { dts } = await import('rollup-plugin-dts');
  const perModule = 'dist/types';
  run(`node node_modules/typescript/bin/tsc -p server/tsconfig.types.json --outDir ${perModule}`);
  const bundle = await rollup({
    input: `${perModule}/server/src/index.d.ts`,
    plugins: [dts()],
    // Such as an import of a package, which users would not have.
    onwarn({ message }) {
      throw new Error(message);
    },
  });
  await bundle.write({ file: 'dist/index.d.ts' });
  await bundle.close();
  rmSync(perModule, { recursive: true });
}
