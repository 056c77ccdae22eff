import assert from 'node:assert/strict';
import { codesOf, LiveWorkspace } from '../support/checks.js';
import { manifest } from '../support/fixture.js';
import { triggers } from '../support/hooks.js';

const HEADERS = 'src/META-INF/MANIFEST.MF';
function create(name, list = '') {
  const live = new LiveWorkspace({
    'src/META-INF/extension.xml': manifest('com.acme', {
      body: triggers(`<controllers><controller class="${name}"/></controllers>`),
    }),
    [HEADERS]: `Bundle-SymbolicName: com.acme\n${list}`,
    'src/com/acme/int/Other.java': '',
  });
  const { uri, range } = live.report().diagnostics.find(({ code }) => code === 'missing-class');
  return { live, fix: live.analysis.fixes(uri, range)[0].fixes.find(({ creates }) => creates) };
}

describe('a class that a quick fix creates', () => {
  it('names in full a type that has its own name', () => {
    assert.match(
      create('com.acme.Controller').fix.creates.text,
      /class Controller implements oracle\.ide\.controller\.Controller /,
    );
    assert.doesNotMatch(create('com.acme.Controller').fix.creates.text, /import .*\.Controller;/);
    assert.match(
      create('com.acme.Context').fix.creates.text,
      /IdeAction action, oracle\.ide\.Context context/,
    );
  });

  it('gets the bundle of its base type required, once', () => {
    const { live, fix } = create('com.acme.Runner');
    assert.match(live.apply(fix.edits, fix.creates)[HEADERS], /Require-Bundle: oracle\.ide\n/);
    assert.deepEqual(codesOf(live.report()), []);
    assert.deepEqual(create('com.acme.Runner', 'Require-Bundle: oracle.ide\n').fix.edits, []);
  });

  it('is not offered in a package that Java does not allow', () =>
    assert.equal(create('com.acme.int.Runner').fix, undefined));
});
