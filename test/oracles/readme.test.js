// The README's first screen, from a new project and from the example, through Ant to their zips.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, PROJECT, run } from '../support/disk.js';
import { ideToCompileAgainst } from '../support/new-extension.js';

/** A line of `…` stands for any lines. */
function assertShown(root, command, home = root) {
  const readme = readFileSync(join(PROJECT, 'README.md'), 'utf8');
  const [, after] = readme.split(`$ jsr198-ls ${command}\n`);
  const { stdout } = run(root, command.replace('~', home).split(' '), { env: { HOME: home } });
  for (const part of after.slice(0, after.search(/^(?:```|\$ )/m)).split('…\n'))
    assert.ok(stdout.includes(part), stdout);
}

describe('the README', () => {
  let home;
  before(() => (home = folderWith(ideToCompileAgainst('sqldeveloper'))));

  it('goes from new to a checked zip', () => {
    assertShown(home, 'new hello --id com.acme.hello --platform ~/sqldeveloper');
    const cwd = join(home, 'hello');
    execFileSync('ant', ['-quiet'], { cwd });
    assertShown(cwd, 'check dist/com.acme.hello.zip', home);
  });

  it('shows what is found in the example, and then in the zip that Ant makes of it', () => {
    const root = folderWith();
    cpSync(join(PROJECT, 'examples/row-count'), root, { recursive: true });
    assertShown(root, 'check');

    run(root, ['check', '--fix']);
    const manifest = join(root, 'src/META-INF/extension.xml');
    writeFileSync(manifest, readFileSync(manifest, 'utf8').replace('Controler', 'Controller'));
    assert.equal(run(root, ['check', '--max-warnings', '0']).status, 0);

    execFileSync('ant', ['-quiet', `-Dide.home=${home}/sqldeveloper`], { cwd: root });
    assertShown(root, 'check dist/rows.zip');
  });
});
