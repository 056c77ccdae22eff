// Packs the VS Code extension, with nothing but what it runs.
import { createVSIX } from '@vscode/vsce';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';

rmSync('client/dist', { recursive: true, force: true });
await import('./build.js');
const stage = mkdtempSync(join(tmpdir(), 'jsr198-vsix-'));
try {
  for (const path of ['client/package.json', 'client/README.md', 'client/dist', 'LICENSE']) {
    cpSync(path, join(stage, basename(path)), { recursive: true, filter: (file) => !file.endsWith('.map') });
  }
  await createVSIX({
    cwd: stage,
    packagePath: resolve('jsr198.vsix'),
    dependencies: false,
    allowMissingRepository: true,
  });
} finally {
  rmSync(stage, { recursive: true, force: true });
}
