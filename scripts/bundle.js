import { build } from 'esbuild';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';

/** Two parts use it, and its errors are known by their class. */
const PROTOCOL = 'vscode-languageserver/node';

/** Returns the folders of the packages that went into the bundle. */
export async function bundle(entry, outfile, options = {}) {
  const { metafile } = await build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    // The UMD build of jsonc-parser hides its imports from a bundler.
    mainFields: ['module', 'main'],
    // Names stay, so that a stack trace in a log can be read.
    minifySyntax: true,
    // Assigning fields is faster than defining them, and nothing here can tell the difference.
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false, verbatimModuleSyntax: true } },
    // With whitespace minified, coverage counts the last function of each file as run.
    minifyWhitespace: !process.env.NODE_V8_COVERAGE,
    lineLimit: 200,
    legalComments: 'none',
    sourcemap: 'linked',
    metafile: true,
    logLevel: 'warning',
    ...options,
  });
  return Object.values(metafile.outputs)
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([path]) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
}

/**
 * As `bundle`, but what the source loads late goes into a file of its own under `parts`. Node parses the whole
 * of a file that it loads, and esbuild cannot split CommonJS by itself.
 */
export async function bundleInParts(entry, outfile) {
  const folder = join(dirname(outfile), 'parts');
  const entries = new Map([[outfile, entry]]);
  const packages = [];
  // The map grows as we go.
  for (const [file, source] of entries) {
    const setApart = ({ kind, importer, path, resolveDir }) => {
      if (kind === 'entry-point' || path.startsWith('node:')) return undefined;
      const isLibrary = basename(importer) === 'late-libraries.cts' || path === PROTOCOL;
      if (!isLibrary && kind !== 'dynamic-import') return undefined;
      const module = isLibrary ? path : join(resolveDir, path);
      const name = isLibrary ? path : relative(dirname(entry), module);
      const part = join(folder, `${name.replace(/\.js$/, '').replace(/[/\\]/g, '-')}.cjs`);
      entries.set(part, module);
      return { path: `./${relative(dirname(file), part).replaceAll('\\', '/')}`, external: true };
    };
    const plugin = { name: 'parts', setup: (build) => build.onResolve({ filter: /./ }, setApart) };
    // `require` starts faster than the loader of modules.
    packages.push(
      ...(await bundle(source, file, { plugins: [plugin], supported: { 'dynamic-import': false } })),
    );
  }
  return packages;
}

export function noticesFor(packageFolders) {
  const notices = [...new Set(packageFolders)].sort().map((folder) => {
    const {
      name,
      version,
      license,
      author = '',
    } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    const text = file
      ? readFileSync(join(folder, file), 'utf8')
      : standardText(name, license, author.name ?? author);
    return `${name} ${version} (${license})\n\n${text.trim()}\n`;
  });
  return ['This product bundles the following packages.\n', ...notices].join(`\n${'-'.repeat(78)}\n`);
}

/** For saxes, whose package names its licence and author but has no licence file. */
function standardText(name, license, author) {
  if (license !== 'ISC') throw new Error(`${name} has no licence file.`);
  const isc = readFileSync('node_modules/semver/LICENSE', 'utf8');
  return isc.replace(/^Copyright.*$/m, `Copyright (c) ${author} and contributors`);
}
