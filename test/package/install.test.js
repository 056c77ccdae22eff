// What a user gets outside the checkout.
import { unzipSync } from 'fflate';
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { assertIncludes } from '../support/checks.js';
import { folderWith, PROJECT } from '../support/disk.js';
import { manifest } from '../support/fixture.js';

// npm passes its own settings on to scripts, and they would point back at this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(?:package|lifecycle|config_(?:local_)?prefix)/.test(name),
  ),
);
const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
const CORE = join(PROJECT, 'examples/shop/core');

const PROGRAM = `
  import { createRecognizerChain, loadRegistry, URIFactory, type RegisteredExtension } from 'jsr198-language-server';
  declare const console: { log(...values: unknown[]): void };
  const core: RegisteredExtension | undefined = loadRegistry({ sources: [${JSON.stringify(CORE)}] }).findExtension('com.acme.core');
  // @ts-expect-error The types are real, not any.
  const wrong: number = URIFactory.encodeURI('db:/é', 'latin1');
  const chain = createRecognizerChain();
  chain.addRule({ kind: 'content', pattern: 'class \\\\w+', nodeType: 'Java' });
  const source = ${JSON.stringify(join(CORE, 'src/com/acme/core'))};
  console.log(core?.name, wrong, chain.recognize(source + '/OrderNode.java').stage, chain.recognize(source + '/Res.properties').stage);`;

/** A repository with the files as they are now, committed or not. */
function gitUrl() {
  const repository = folderWith();
  for (const path of run(PROJECT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')
    .split('\0')
    .filter(Boolean)) {
    cpSync(join(PROJECT, path), join(repository, path));
  }
  for (const args of [
    ['init'],
    ['add', '.'],
    ['-c', 'user.name=test', '-c', 'user.email=test@example.org', 'commit', '-m', 'test'],
  ])
    run(repository, 'git', ...args);
  return `git+${pathToFileURL(repository)}`;
}

function tarball() {
  const folder = folderWith();
  return join(folder, run(PROJECT, 'npm', 'pack', '--silent', '--pack-destination', folder).trim());
}

describe('an installation', () => {
  for (const [name, make] of Object.entries({ 'the tarball': tarball, 'a git URL': gitUrl })) {
    it(`from ${name} has the executable and the typed library`, () => {
      const user = folderWith({ 'package.json': '{ "private": true }', 'main.mts': PROGRAM });
      run(user, 'npm', 'install', '--prefer-offline', make());
      assertIncludes(
        run(user, join(user, 'node_modules/.bin/jsr198-ls'), 'check', CORE),
        '1 of 1 extension will load',
      );
      run(
        user,
        join(PROJECT, 'node_modules/.bin/tsc'),
        '--strict',
        '--module',
        'nodenext',
        '--lib',
        'es2022',
        'main.mts',
      );
      assert.equal(run(user, process.execPath, 'main.mjs'), 'Shop Core db:/%E9 url default\n');
      assertIncludes(
        readFileSync(join(user, 'node_modules/jsr198-language-server/dist/THIRD-PARTY-NOTICES.txt'), 'utf8'),
        'saxes',
        'vscode-languageserver',
      );
    });
  }

  it('from a git URL can be global', () => {
    const prefix = folderWith();
    run(
      prefix,
      'npm',
      'install',
      '--global',
      '--prefer-offline',
      '--prefix',
      prefix,
      '--install-links',
      gitUrl(),
    );
    assertIncludes(run(prefix, join(prefix, 'bin/jsr198-ls'), 'check', CORE), '1 of 1 extension will load');
  });
});

describe('a program', () => {
  const OUTPUTS = {
    0.1: 'app,app 1 ArchiveNode\nfile:///a/ file:///b/ file:///c/ file:///d/ db:/a%20b\n',
    0.2: 'ORG.OTHER dependencies 1 0 undefined\nnull file:///a/ null file:///b/ null\n',
  };
  let user;
  before(() => {
    user = folderWith({
      'package.json': '{ "private": true }',
      'app/extension.xml': manifest('app', { imports: ['oracle.ide'] }),
    });
    cpSync(join(PROJECT, 'test/package/programs'), user, { recursive: true });
    run(user, 'npm', 'install', '--prefer-offline', tarball());
  });

  it('finds the public types in one file, and none of the engine', () => {
    const installed = join(user, 'node_modules/jsr198-language-server');
    const files = readdirSync(installed, { recursive: true }).filter((path) => /\.d\.[cm]?ts$/.test(path));
    assert.deepEqual(files, [join('dist', 'index.d.ts')]);
    const text = readFileSync(join(installed, files[0]), 'utf8');
    assert.deepEqual(Array.from(text.matchAll(/^declare class (\w+)/gm), ([, name]) => name).sort(), [
      'ConfigurationError',
      'ExtensionRegistry',
      'RecognizerChain',
      'RecognizerError',
    ]);
    assert.doesNotMatch(text, /^import |\bimport\(|@internal/m);
  });

  for (const [release, output] of Object.entries(OUTPUTS))
    it(`for release ${release} compiles against the packed types, and runs`, () => {
      const flags = ['--strict', '--module', 'nodenext', '--lib', 'es2022'];
      run(user, join(PROJECT, 'node_modules/.bin/tsc'), ...flags, `${release}.mts`);
      assert.equal(run(user, process.execPath, `${release}.mjs`), output);
    });
});

describe('the .vsix', () => {
  it('holds only what it runs, and its licences', () => {
    run(PROJECT, 'npm', 'run', 'vsix');
    const entries = Object.keys(unzipSync(readFileSync(join(PROJECT, 'jsr198.vsix')))).filter((name) =>
      name.startsWith('extension/'),
    );
    assert.deepEqual(entries.map((name) => name.slice('extension/'.length)).sort(), [
      ...[
        'LICENSE.txt',
        'dist/THIRD-PARTY-NOTICES.txt',
        'dist/extension.cjs',
        'dist/graph/webview.css',
        'dist/graph/webview.js',
      ],
      'dist/jsr198.schema.json',
      ...[
        '@lezer-java',
        'cli-run',
        'diff',
        'jsonc-parser',
        'lsp-server',
        'lsp-session',
        'magic-bytes',
        're2js',
        'semver',
        'valibot',
        'vscode-languageserver-node',
        'vscode-uri',
      ].map((name) => `dist/parts/${name}.cjs`),
      'dist/server.cjs',
      ...[
        'HelloController.java',
        'Resources.properties',
        'ant/README.md',
        'ant/build.properties',
        'ant/build.xml',
        'ant/gitignore',
        'ant/tasks.json',
        'bundle.xml',
        'extension.xml',
        'jsr198.json',
        'launch.json',
        'maven/README.md',
        'maven/assembly.xml',
        'maven/gitignore',
        'maven/pom.xml',
        'maven/tasks.json',
      ].map((name) => `dist/templates/${name}.template`),
      ...['icon.png', 'manifest.md', 'new.md', 'platform.md', 'release.md'].map((name) => `media/${name}`),
      ...['package.json', 'readme.md'],
    ]);
  });
});
