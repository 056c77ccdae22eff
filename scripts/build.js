// Builds the executable and the library into dist, and the VS Code extension into client/dist.
import { chmodSync, copyFileSync, cpSync, rmSync, writeFileSync } from 'node:fs';
import { bundle, bundleInParts, noticesFor } from './bundle.js';

const EXECUTABLE = 'dist/jsr198-ls.cjs';
const NOTICES = 'THIRD-PARTY-NOTICES.txt';
// Bundled CommonJS packages call `require`, which a module lacks.
const REQUIRE =
  "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);";
const FOR_WEBVIEW = { platform: 'browser', format: 'iife', target: 'chrome120' };

const [executable, library, ...inVsCode] = await Promise.all([
  bundleInParts('server/src/main.ts', EXECUTABLE),
  bundle('server/src/index.ts', 'dist/index.js', { format: 'esm', banner: { js: REQUIRE } }),
  bundleInParts('server/src/main.ts', 'client/dist/server.cjs'),
  bundle('client/src/extension.ts', 'client/dist/extension.cjs', { external: ['vscode'] }),
  bundle('client/src/graph/webview.ts', 'client/dist/graph/webview.js', FOR_WEBVIEW),
  bundle('client/src/graph/webview.css', 'client/dist/graph/webview.css', FOR_WEBVIEW),
]);
chmodSync(EXECUTABLE, 0o755);
copyFileSync('schemas/jsr198.schema.json', 'client/dist/jsr198.schema.json');
for (const folder of ['dist/templates', 'client/dist/templates']) {
  rmSync(folder, { recursive: true, force: true });
  cpSync('templates', folder, { recursive: true });
}
writeFileSync(`dist/${NOTICES}`, noticesFor([...executable, ...library]));
writeFileSync(`client/dist/${NOTICES}`, noticesFor(inVsCode.flat()));
