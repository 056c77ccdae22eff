import { zipSync } from 'fflate';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { filesOf } from './fixture.js';

export const PROJECT = fileURLToPath(new URL('../..', import.meta.url));
export const EXECUTABLE = join(PROJECT, 'dist/jsr198-ls.cjs');

const folders = [];
process.on('exit', () => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

export function jar(entries, options) {
  return Buffer.from(
    zipSync(
      Object.fromEntries(Object.entries(entries).map(([name, content]) => [name, Buffer.from(content)])),
      options,
    ),
  );
}

/** Paths such as `a.zip!/b.jar!/c` become archives, within one another. */
export function packArchives(files) {
  const archives = {};
  const packed = {};
  for (const [path, content] of Object.entries(files)) {
    const [outer, ...inner] = path.split('!/');
    if (inner.length === 0) packed[path] = content;
    else (archives[outer] ??= {})[inner.join('!/')] = content;
  }
  for (const [path, entries] of Object.entries(archives)) packed[path] = jar(packArchives(entries));
  return packed;
}

export function write(root, source) {
  for (const [path, content] of Object.entries(packArchives(filesOf(source)))) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
  return root;
}

/** A temporary folder, removed when the process ends. */
export function folderWith(source = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'jsr198-test-')));
  folders.push(root);
  return write(root, source);
}

/** Where the `install.sh` scripts put their tools. */
export const TOOLS = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'jsr198');

// No test reads or fills the cache of whoever runs it.
process.env.XDG_CACHE_HOME = folderWith();

/** Runs the built command line. */
export function run(cwd, args, { env, nodeOptions = [], executable = EXECUTABLE } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...nodeOptions, executable, ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    timeout: 25_000,
    env: { ...process.env, FORCE_COLOR: '', ...env },
  });
  return { status, stdout, stderr };
}

export const runJson = (cwd, args, options) =>
  JSON.parse(run(cwd, [...args, '--format', 'json'], options).stdout);

/** Tries until `check` stops throwing, for what arrives in its own time. */
export async function eventually(check, patienceMs = 20_000) {
  for (const deadline = Date.now() + patienceMs; ; await new Promise((resolve) => setTimeout(resolve, 25))) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}
