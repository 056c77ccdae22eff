import assert from 'node:assert/strict';
import { join } from 'node:path';
import { assertIncludes } from '../support/checks.js';
import { folderWith, run, runJson } from '../support/disk.js';
import { manifest } from '../support/fixture.js';
import { installation } from '../support/installation.js';

const PROJECT = {
  'jsr198.json': '{ "platforms": ["ide"] }',
  ...installation('ide'),
  'app/src/META-INF/extension.xml': manifest('app'),
};

describe('a command in a subfolder', () => {
  const platformsIn = (files) =>
    runJson(join(folderWith({ ...PROJECT, ...files }), 'app/src'), ['check']).platforms.length;

  it("takes the project's jsr198.json, with its paths", () => assert.equal(platformsIn({}), 1));

  it('prefers a nearer one', () => assert.equal(platformsIn({ 'app/jsr198.json': '{}' }), 0));

  it('does not look above its repository', () => assert.equal(platformsIn({ 'app/.git/HEAD': '' }), 0));
});

describe('the graph', () => {
  it('marks an extension that fails on the second installation only', () => {
    const root = folderWith({
      ...installation('new', { bundles: ['oracle.uic'] }),
      ...installation('old', { version: '19.4' }),
      'app/extension.xml': manifest('app', { imports: ['oracle.uic'] }),
    });
    const { stdout } = run(root, ['graph', 'app', '--platform', 'new', '--platform', 'old']);
    assertIncludes(stdout, 'fails on SQL Developer 19.4"]:::failed');
  });
});

describe('an installation', () => {
  it('has a name suggested that was cut short, before one that is two edits away', () => {
    const suggestionFor = (id) => {
      const bundles = ['oracle.ide.vhv', 'oracle.ide.navigator', 'oracle.ide.db.ui'];
      const root = folderWith({
        ...PROJECT,
        ...installation('ide', { bundles }),
        'app/src/META-INF/extension.xml': manifest('app', { imports: [id] }),
      });
      return /Did you mean "(.*)"/.exec(runJson(root, ['check']).diagnostics[0].message)?.[1];
    };
    assert.deepEqual(['oracle.ide.nav', 'oracle.ide.vvh', 'oracle.ide.db'].map(suggestionFor), [
      'oracle.ide.navigator',
      'oracle.ide.vhv',
      undefined,
    ]);
  });

  it('gives no label where only a class has its text', () => {
    const body =
      '<hooks><node-recognizers-hook xmlns="IDE"><url-recognizer><file-extension><extension>x</extension><node-type>X</node-type></file-extension></url-recognizer>' +
      '<document-infos><document-info><node-type>X</node-type><label>%{KEY}</label></document-info></document-infos></node-recognizers-hook></hooks>';
    const root = folderWith({
      ...PROJECT,
      ...installation('ide', { extensions: { 'oracle.ide': { body } } }),
      'a.x': '',
    });
    const [{ nodeType, label }] = runJson(root, ['recognize', 'a.x']);
    assert.deepEqual([nodeType, label], ['X', null]);
  });
});
