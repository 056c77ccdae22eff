// Drives Neovim and Emacs with the very snippets that docs/editors.md gives.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { assertIncludes } from '../support/checks.js';
import { EXECUTABLE, folderWith, PROJECT } from '../support/disk.js';
import { manifest } from '../support/fixture.js';

function snippetUnder(heading) {
  const page = readFileSync(join(PROJECT, 'docs/editors.md'), 'utf8');
  return /```\w+\n([^]*?)```/.exec(page.slice(page.indexOf(`\n## ${heading}\n`)))[1];
}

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
    let seen;
    before(() => {
      const home = folderWith({ [init]: snippetUnder(name) });
      symlinkSync(EXECUTABLE, join(home, 'jsr198-ls'));
      const cwd = folderWith({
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

    it('shows diagnostics', () =>
      assertIncludes(seen.diagnostics.join(), 'Nothing provides "com.acme.gone"'));
    it('shows a hover', () => assertIncludes(seen.hover, 'com.acme.pdf', 'resolved to 3.2', 'pdf.jar'));
    it('goes to a definition inside a jar', () =>
      assert.match(seen.definition, /^com\.acme\.pdf" version="3\.2"/));
    it('opens that definition read-only', () => assert.equal(seen.readOnly, true));
  });
}
