// The README's first screen, from the example's source through Ant to its zip.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, PROJECT, run } from '../support/disk.js';

/** Just enough of the IDE to compile against. */
const STUBS = {
  'Context.java': 'package oracle.ide; public interface Context { Object[] getSelection(); }',
  'IdeAction.java': 'package oracle.ide.controller; public class IdeAction {}',
  'Controller.java': `package oracle.ide.controller; public interface Controller {
    boolean handleEvent(IdeAction action, oracle.ide.Context context);
    boolean update(IdeAction action, oracle.ide.Context context); }`,
};

function ideToCompileAgainst() {
  const cwd = folderWith({ ...STUBS, 'ide/README': '' });
  execFileSync('javac', ['-d', 'classes', ...Object.keys(STUBS)], { cwd });
  execFileSync('jar', ['cf', 'ide/stubs.jar', '-C', 'classes', '.'], { cwd });
  return cwd;
}

/** A line of `…` stands for any lines. */
function assertShown(root, ...args) {
  const readme = readFileSync(join(PROJECT, 'README.md'), 'utf8');
  const [, after] = readme.split(`$ jsr198-ls ${args.join(' ')}\n`);
  const { stdout } = run(root, args);
  for (const part of after.slice(0, after.indexOf('```')).split('…\n'))
    assert.ok(stdout.includes(part), stdout);
}

describe('the README', () => {
  it('shows what is found in the example, and then in the zip that Ant makes of it', () => {
    const root = folderWith();
    cpSync(join(PROJECT, 'examples/row-count'), root, { recursive: true });
    assertShown(root, 'check');

    run(root, ['check', '--fix']);
    const manifest = join(root, 'src/META-INF/extension.xml');
    writeFileSync(manifest, readFileSync(manifest, 'utf8').replace('Controler', 'Controller'));
    assert.equal(run(root, ['check', '--max-warnings', '0']).status, 0);

    execFileSync('ant', ['-quiet', `-Dide.home=${ideToCompileAgainst()}`], { cwd: root });
    assertShown(root, 'check', 'dist/rows.zip');
  });
});
