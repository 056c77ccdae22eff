// Builds the executable, the library and the VS Code client. `--types` adds the library's declarations.
import { execFileSync } from 'node:child_process';
import { chmodSync, writeFileSync } from 'node:fs';
import { bundle, noticesFor } from './bundle.js';

const EXECUTABLE = 'dist/jsr198-ls.cjs';
// Bundled CommonJS packages call `require`, which a module lacks.
const REQUIRE =
  "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);";

const [executable, library] = await Promise.all([
  bundle('server/src/main.ts', EXECUTABLE),
  bundle('server/src/index.ts', 'dist/index.js', { format: 'esm', banner: { js: REQUIRE } }),
]);
chmodSync(EXECUTABLE, 0o755);
