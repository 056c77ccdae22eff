import assert from 'node:assert/strict';
import { check } from '../../server/src/index.js';
import { codesOf, report } from '../support/checks.js';
import { manifest } from '../support/fixture.js';
import { MemoryFileSystem, ROOT } from '../support/memory.js';

const projectsAt = (...folders) =>
  Object.fromEntries(
    folders.map((folder) => [`${folder}/extension.xml`, manifest(folder.replaceAll('/', '-'))]),
  );
const checkFolders = (files, ...folders) =>
  check({ fileSystem: new MemoryFileSystem(files), sources: folders.map((folder) => `${ROOT}/${folder}`) });

describe('the scan', () => {
  it("passes over the Finder's file beside a jar", () =>
    assert.deepEqual(codesOf(report({ 'app/extension.xml': manifest('app'), '._app.jar': 'Finder' })), []));

  it('leaves out what git ignores, at any level', () => {
    const files = {
      ...projectsAt('a', 'tmp', 'sub/tmp', 'sub/old', 'old', 'node_modules/x', '.git/x'),
      '.gitignore': 'tmp/\r\n',
      'sub/.gitignore': '/old\n!tmp\n',
    };
    assert.deepEqual(report(files).loadOrder, ['a', 'old', 'sub-tmp']);
  });

  it('obeys the .gitignore above a folder, unless that ignores the folder itself', () => {
    const files = { ...projectsAt('sub/a', 'sub/tmp', 'tmp/b'), '.gitignore': 'tmp', '.git/HEAD': '' };
    assert.deepEqual(checkFolders(files, 'sub', 'tmp').loadOrder, ['sub-a', 'tmp-b']);
  });

  it('leaves out what is excluded', () => {
    const files = projectsAt('a', 'legacy/x', 'deep/v1/y', 'deep/v2', 'deep/v3');
    assert.deepEqual(report(files, { exclude: ['./legacy/**', '**/{v1,v2}/**'] }).loadOrder, [
      'a',
      'deep-v3',
    ]);
  });

  it('counts a project once where folders overlap', () => {
    const { loadOrder, diagnostics } = checkFolders(projectsAt('p/a', 'p/b'), 'p', 'p/a', 'p');
    assert.deepEqual([loadOrder, diagnostics], [['p-a', 'p-b'], []]);
  });
});

describe('settings', () => {
  it('of all folders shape one registry, while severities stay with their folder', () => {
    const { diagnostics } = checkFolders(
      {
        'a/extension.xml': manifest('a', { imports: ['gone'] }),
        'a/jsr198.json': '{ "severity": { "unsatisfied-dependency": "off" }, "assumeProvided": ["acme.*"] }',
        'b/extension.xml': manifest('b', { imports: ['gone', 'acme.x'] }),
      },
      'a',
      'b',
    );
    assert.deepEqual(
      diagnostics.filter(({ severity }) => severity === 'error').map(({ uri }) => uri),
      [`${ROOT}/b/extension.xml`],
    );
  });

  const BAD = {
    '{ "platform": [] }': /"platform" is not a setting \(did you mean "platforms"\?\)/,
    '{ "platforms": "ide" }': /"platforms" must be a list/,
    '{ "disabled": ["a@latest"] }': /"a@latest" in "disabled"/,
    '{ "severity": { "missing-clas": "off" } }': /did you mean "missing-class"/,
    '{ "severity": { "missing-class": "loud" } }': /is "loud", not one of/,
    '{ "properties": { "v": 1 } }': /"v" in "properties" is not a string/,
    '{\n"exclude": [] "disabled": [] }': /jsr198\.json: line 2 is not valid JSON: comma expected/,
    '[1]': /must be an object/,
  };
  for (const [text, message] of Object.entries(BAD)) {
    it(`name the fault in ${text.replace('\n', '')}`, () =>
      assert.throws(() => report({ 'jsr198.json': text }), message));
  }
});

describe('an exclude pattern with too many choices', () => {
  it('is refused by name', () =>
    assert.throws(
      () => report({ 'jsr198.json': JSON.stringify({ exclude: ['{a,b}'.repeat(40)] }) }),
      /exclude.*limit of 1000 patterns/,
    ));
});
