// Bundles the tests that can see a mutant, which is switched on in the memory of one process.
import { build } from 'esbuild';
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

/** A run stops at its first failure, so `FIRST=features` saves time on the fixes. */
const FIRST = process.env.FIRST?.split(' ') ?? [];
const FOLDERS = 'workspace features diagnostics platform manifest project registry cli'.split(' ');
/** These need a process of their own. */
const LEFT_OUT = ['cache.test.js', 'commands.test.js'];
const STAND_IN = resolve('test/mutation/one-process.js');

const files = [...new Set([...FIRST, ...FOLDERS])].flatMap((folder) =>
  readdirSync(join('test', folder))
    .filter((name) => name.endsWith('.test.js') && !LEFT_OUT.includes(name))
    .map((name) => `./test/${folder}/${name}`),
);

const inOneProcess = {
  name: 'in-one-process',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:child_process$/ }, ({ importer }) =>
      importer === STAND_IN ? undefined : { path: STAND_IN },
    );
    // Tests find their files from where they lie.
    onLoad({ filter: /\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', JSON.stringify(pathToFileURL(path))),
    }));
  },
};

await build({
  stdin: { contents: files.map((file) => `import '${file}';`).join('\n'), resolveDir: '.' },
  outfile: 'dist/tests.cjs',
  bundle: true,
  platform: 'node',
  mainFields: ['module', 'main'],
  external: ['prettier'],
  plugins: [inOneProcess],
});
