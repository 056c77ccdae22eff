import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { assertIncludes } from '../support/checks.js';
import { eventually, folderWith, run } from '../support/disk.js';
import { manifest } from '../support/fixture.js';
import { installation } from '../support/installation.js';

const FILES = { 'app/extension.xml': manifest('app'), ...installation('ide') };
const CHECK = ['check', 'app', '--platform', 'ide'];

describe('a user with no home folder', () => {
  // As Node does for a user who has neither HOME nor a line in /etc/passwd.
  const preload = folderWith({
    'homeless.cjs': "require('node:os').homedir = () => { throw new Error('ENOENT'); };",
  });
  const HOMELESS = {
    nodeOptions: ['--require', join(preload, 'homeless.cjs')],
    env: { XDG_CACHE_HOME: '', LOCALAPPDATA: '' },
  };

  it('can check, with and without a platform', () => {
    for (const args of [CHECK, ['check', 'app']])
      assertIncludes(run(folderWith(FILES), args, HOMELESS).stdout, '1 of 1 extension will load');
  });

  it('is told why ~ leads nowhere', () => {
    const { status, stderr } = run(folderWith(FILES), ['check', 'app', '--platform', '~/ide'], HOMELESS);
    assert.equal(status, 2);
    assertIncludes(stderr, 'no home folder');
  });
});

describe('a relative folder for the cache', () => {
  it('is ignored', async () => {
    const [root, home] = [folderWith(FILES), folderWith()];
    const relative = { XDG_CACHE_HOME: 'cache', LOCALAPPDATA: 'local' };
    // Jars are cached only once they have settled.
    await eventually(() => {
      run(root, CHECK, { env: { ...relative, HOME: home, USERPROFILE: home } });
      assert.deepEqual(readdirSync(home), ['.cache']);
    });
    run(root, CHECK, { env: { ...relative, HOME: 'home', USERPROFILE: 'home' } });
    assert.deepEqual(readdirSync(root).sort(), ['app', 'ide']);
  });
});
