import { build } from 'esbuild';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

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
    minifyWhitespace: true,
    lineLimit: 200,
    legalComments: 'none',
    sourcemap: 'linked',
    metafile: true,
    logLevel: 'warning',
    ...options,
  });
  return Object.entries(metafile.outputs[outfile].inputs)
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([path]) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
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
