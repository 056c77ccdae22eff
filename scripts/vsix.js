// Packs the VS Code extension, with nothing but what it runs.
import { createVSIX } from '@vscode/vsce';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';

rmSync('client/dist', { recursive: true, force: true });
await import('./build.js');
const stage = mkdtempSync(join(tmpdir(), 'jsr198-vsix-'));
try {
  for (const path of ['client/package.json', 'client/dist', 'client/media', 'LICENSE']) {
    cpSync(path, join(stage, basename(path)), { recursive: true, filter: (file) => !file.endsWith('.map') });
  }
  // The page of an installed extension shows no image from a relative path.
  const screenshot = `data:image/png;base64,${readFileSync('docs/screenshot.png', 'base64')}`;
  writeFileSync(
    join(stage, 'README.md'),
    readFileSync('client/README.md', 'utf8').replace('../docs/screenshot.png', screenshot),
  );
  await createVSIX({
    rewriteRelativeLinks: false,
    cwd: stage,
    packagePath: resolve('jsr198.vsix'),
    dependencies: false,
    allowMissingRepository: true,
  });
} finally {
  rmSync(stage, { recursive: true, force: true });
}
