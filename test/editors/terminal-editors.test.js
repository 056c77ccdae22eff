// Drives Neovim and Emacs with the very snippets that docs/editors.md gives.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { assertIncludes } from '../support/checks.js';
import { EXECUTABLE, folderWith, PROJECT } from '../support/disk.js';
import { manifest } from '../support/fixture.js';
import { triggers } from '../support/hooks.js';

function snippetUnder(heading) {
  const page = readFileSync(join(PROJECT, 'docs/editors.md'), 'utf8');
  return /```\w+\n([^]*?)```/.exec(page.slice(page.indexOf(`\n## ${heading}\n`)))[1];
}

const TOOL = {
  'tool/src/META-INF/extension.xml': manifest('com.acme', {
    body: triggers(`<controllers><controller class="com.acme.Runner"/></controllers>
      <accelerator-hook><file>com/acme/keys.xml</file></accelerator-hook>\n`),
  }),
  'tool/src/META-INF/MANIFEST.MF': 'Bundle-SymbolicName: com.acme\n',
  'tool/src/com/acme/keys.xml': '<context/>',
};

const EDITORS = {
  'Neovim 0.7': {
    init: 'init.lua',
    call: (init) => [
      'nvim',
      '--headless',
      '-n',
      '-u',
      init,
      '-c',
      `luafile ${join(PROJECT, 'test/editors/neovim.lua')}`,
    ],
  },
  'Emacs with Eglot': {
    init: 'init.el',
    call: (init) => [
      'emacs',
      '--batch',
      '-f',
      'package-initialize',
      '-l',
      init,
      '-l',
      join(PROJECT, 'test/editors/emacs.el'),
    ],
  },
};

for (const [name, { init, call }] of Object.entries(EDITORS)) {
  describe(name, () => {
    let seen, cwd;
    before(() => {
      const home = folderWith({ [init]: snippetUnder(name) });
      symlinkSync(EXECUTABLE, join(home, 'jsr198-ls'));
      cwd = folderWith({
        ...TOOL,
        'app/extension.xml': manifest('app', { imports: ['com.acme.pdf', 'com.acme.gone'] }),
        'lib/pdf.jar!/META-INF/extension.xml': manifest('com.acme.pdf', { version: '3.2' }),
      });
      execFileSync('git', ['init', '--quiet'], { cwd });
      const [program, ...args] = call(join(home, init));
      const env = {
        ...process.env,
        HOME: home,
        XDG_CACHE_HOME: home,
        PATH: home + delimiter + process.env.PATH,
      };
      seen = JSON.parse(
        execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe', timeout: 90_000 }),
      );
      assert.equal(typeof seen, 'object', seen);
    });

    it('shows diagnostics', () => assertIncludes(seen.diagnostics.join(), '"com.acme.gone" was not found'));
    it('shows a hover', () =>
      assertIncludes(seen.hover, 'com.acme.pdf', 'available in version 3.2', 'pdf.jar'));
    it('goes to a definition inside a jar', () =>
      assert.match(seen.definition, /^com\.acme\.pdf" version="3\.2"/));
    it('opens that definition read-only', () => assert.equal(seen.readOnly, true));
    if (!name.startsWith('Neovim')) return;

    const read = (path) => readFileSync(join(cwd, 'tool/src', path), 'utf8');
    it('serves a descriptor', () => assert.equal(seen.outline, 'context'));
    it('creates a class and requires its bundle', () => {
      assertIncludes(read('com/acme/Runner.java'), 'class Runner implements Controller {\n');
      assertIncludes(read('META-INF/MANIFEST.MF'), 'Require-Bundle: oracle.ide');
    });
    it('completes a snippet without NUL bytes', () => {
      assert.doesNotMatch(read('META-INF/extension.xml'), /\0/);
      assert.match(read('META-INF/extension.xml'), /<actions .*<action id=.*<\/actions>/);
    });
  });
}
