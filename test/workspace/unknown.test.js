// What cannot be read is not absent, and the user hears what was not checked.
import assert from 'node:assert/strict';
import { toPlainText } from '../../server/src/features/markup.js';
import { check } from '../../server/src/index.js';
import { assertIncludes, codesOf, dependenciesOf, LiveWorkspace } from '../support/checks.js';
import { folderWith, run, runJson, write } from '../support/disk.js';
import { expand, manifest } from '../support/fixture.js';
import { installation } from '../support/installation.js';
import { MemoryFileSystem, ROOT, uriOf } from '../support/memory.js';

const DENIED = new Error('permission is denied');
const APP = 'app/src/META-INF/extension.xml';
const ON_ID = { line: 0, character: 16 };
const ON_PLATFORM = { 'jsr198.json': '{ "platforms": ["ide"] }', ...installation('ide') };
const gapsOf = ({ unchecked }) => unchecked.map(({ check: kind, reason }) => `${kind}: ${reason}`);

function reportWith(files, deniedFolder) {
  const fileSystem = new MemoryFileSystem(files);
  const readDirectory = fileSystem.readDirectory.bind(fileSystem);
  fileSystem.realPath = (uri) => (uri.endsWith('.git') ? undefined : uri);
  fileSystem.readDirectory = (uri) => {
    if (uri === uriOf(deniedFolder ?? '?')) throw DENIED;
    return readDirectory(uri);
  };
  return check({ fileSystem, sources: [ROOT] });
}

describe('what cannot be read', () => {
  const needy = { [APP]: manifest('app', { imports: ['lib'] }) };

  it('may provide a dependency, if it is a folder of the workspace', () => {
    const result = reportWith({ ...needy, 'locked/extension.xml': manifest('lib') }, 'locked');
    const reason = 'locked cannot be read (permission is denied)';
    assert.deepEqual(
      [codesOf(result), dependenciesOf(result, 'app'), gapsOf(result)],
      [[], ['lib assumed'], [`dependencies: ${reason}`, `sources: ${reason}`]],
    );
  });

  it('may provide a dependency, if it is a manifest whose id does not show', () => {
    const result = reportWith({ ...needy, 'lib/extension.xml': DENIED });
    assert.deepEqual(
      [codesOf(result), dependenciesOf(result, 'app')],
      [['unreadable-source'], ['lib assumed']],
    );
  });

  for (const [what, files, folder] of [
    ['configuration/bundles.info', { 'ide/configuration/bundles.info': DENIED }],
    ['netbeans', {}, 'ide/netbeans'],
  ]) {
    it(`makes a platform incomplete, if it is its ${what}`, () => {
      const result = reportWith({ ...needy, ...ON_PLATFORM, ...files }, folder);
      assert.deepEqual(
        [codesOf(result), result.platforms[0].complete, gapsOf(result)],
        [[], false, [`dependencies: ${what} of SQL Developer 24.3.1 cannot be read`]],
      );
    });
  }

  it('stays unknown in a snapshot', () => {
    const root = folderWith({
      ...needy,
      ...ON_PLATFORM,
      'ide/configuration/bundles.info': '\n'.repeat(9 << 20),
    });
    const { stdout, stderr } = run(root, ['snapshot', 'ide']);
    assertIncludes(stderr, 'incomplete, because configuration/bundles.info');
    const result = runJson(write(root, { 's.json': stdout }), ['check', 'app', '--platform', 's.json']);
    assert.deepEqual(
      [codesOf(result), result.platforms[0].complete, result.unchecked],
      [[], false, runJson(root, ['check']).unchecked],
    );
  });

  const usesKeyAndClass = {
    [APP]: expand(
      '<extension id="app" rsbundle-class="acme.Res" ...><owner rskey="K"/><hooks><jdeveloper-hook xmlns="JDEV"><addins><addin>acme.ui.Main</addin></addins></jdeveloper-hook></hooks></extension>',
    ),
    'app/src/acme/Res.properties': 'K=v',
    'app/src/acme/ui/Main.java': '',
  };

  it('is reported and turns the keys off, if it is a resource bundle', () => {
    const result = reportWith({ ...usesKeyAndClass, 'app/src/acme/Res.properties': DENIED });
    assert.deepEqual(codesOf(result), ['unreadable-source']);
    assertIncludes(gapsOf(result).join(), 'keys: Res.properties cannot be read');
  });

  it('may hold a class, if it is a package or a library of the project', () => {
    const { 'app/src/acme/ui/Main.java': main, ...withoutClass } = usesKeyAndClass;
    assert.deepEqual([main, codesOf(reportWith(withoutClass))], ['', ['missing-class']]);
    assert.deepEqual(codesOf(reportWith(usesKeyAndClass, 'app/src/acme/ui')), []);
    const result = reportWith({ ...withoutClass, 'app/lib/ui.jar': '' });
    assert.deepEqual(codesOf(result), ['unreadable-source']);
    assertIncludes(gapsOf(result).join(), 'classes: ui.jar cannot be read');
  });

  it('is not called a plain bundle', () => {
    const live = new LiveWorkspace({
      ...needy,
      ...ON_PLATFORM,
      ...installation('ide', { unreadable: ['lib'] }),
    });
    assertIncludes(
      toPlainText(live.analysis.hover(uriOf(APP), ON_ID).blocks),
      'lib is available in version 12.2.0, but its jar could not be read',
    );
  });

  it('is named in the summary and in the hover on the extension', () => {
    const files = { [APP]: manifest('app', { imports: ['oracle.ide'] }) };
    const line = 'Dependency checks were skipped: no installation is set.';
    assertIncludes(run(folderWith(files), ['check']).stdout, line);
    assertIncludes(toPlainText(new LiveWorkspace(files).analysis.hover(uriOf(APP), ON_ID).blocks), line);
  });
});
