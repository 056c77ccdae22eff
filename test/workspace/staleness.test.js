import assert from 'node:assert/strict';
import { codesOf, LiveWorkspace, report } from '../support/checks.js';
import { classFile } from '../support/classes.js';
import { expand, manifest } from '../support/fixture.js';
import { triggers } from '../support/hooks.js';
import { bundleManifest, installation } from '../support/installation.js';
import { uriOf } from '../support/memory.js';
import { fixesOf, markedBy, skippedOf } from '../support/outcomes.js';

const [APP, LIB] = ['app/extension.xml', 'lib/extension.xml'];
const controller = (name) => triggers(`<controllers><controller class="${name}"/></controllers>`);

function settled(files) {
  const live = new LiveWorkspace(files);
  live.settle();
  return live;
}

/** The codes before and after saving `changes`. The second report must be that of a fresh start. */
function codesAround(files, changes) {
  const live = new LiveWorkspace(files);
  const before = codesOf(live.report());
  for (const [path, text] of Object.entries(changes)) live.save(path, text);
  assert.deepEqual(live.report(), report(Object.fromEntries(live.fileSystem.files)));
  return [before, codesOf(live.report())];
}

describe('a change to one file', () => {
  it('checks the others again if it changes a declaration', () => {
    const declaring = (id) =>
      manifest('lib', { body: triggers('', `<rules><rule id="${id}" type="context-has-node"/></rules>`) });
    const files = {
      [APP]: manifest('app', { body: triggers('<context-menu-hook rule="is-ready"/>') }),
      [LIB]: declaring('is-reedy'),
    };
    assert.deepEqual(codesAround(files, { [LIB]: declaring('is-ready') }), [['unknown-rule'], []]);
  });

  it('checks the others again if it is a jar that has gained a package', () => {
    const files = {
      [APP]: manifest('app', { body: controller('com.lib.Util') }),
      'lib.jar!/META-INF/extension.xml': manifest('lib'),
    };
    assert.deepEqual(codesAround(files, { 'lib.jar!/com/lib/Util.class': classFile('com.lib.Util') }), [
      [],
      ['undeclared-dependency'],
    ]);
  });

  it('resolves anew if it is a list of bundles', () => {
    const LIST = 'configuration/bundles.info';
    const files = { [APP]: manifest('app', { imports: ['lib'] }), [LIST]: 'other,1.0,other.jar\n' };
    assert.deepEqual(codesAround(files, { [LIST]: 'lib,1.0,lib.jar\n' }), [['unsatisfied-dependency'], []]);
  });

  it('resolves anew if it changes what Check for Updates requires', () => {
    const requiring = (version) =>
      expand(
        `<update-bundle xmlns="UPDATE"><update id="app"><name>A</name><version>1.0</version><requirements><requires-extension id="lib" minVersion="${version}"/></requirements></update></update-bundle>`,
      );
    const files = { [APP]: manifest('app'), [LIB]: manifest('lib'), 'app/bundle.xml': requiring('1') };
    assert.deepEqual(codesAround(files, { 'app/bundle.xml': requiring('2') }), [[], ['dependency-version']]);
  });

  it('leaves no trace if it deletes a manifest', () => {
    const files = {
      [APP]: manifest('app', { imports: ['lib'] }),
      [LIB]: manifest('lib', { body: '<ower/>' }),
    };
    assert.deepEqual(codesAround(files, { [LIB]: undefined }), [
      ['unknown-element'],
      ['unsatisfied-dependency'],
    ]);
  });

  it('keeps the installations if it changes another setting', () => {
    const settings = (more) => ({ 'jsr198.json': JSON.stringify({ platforms: ['ide'], ...more }) });
    const files = {
      ...installation('ide'),
      ...settings(),
      [APP]: manifest('app', { imports: ['oracle.gone'] }),
    };
    assert.deepEqual(codesAround(files, settings({ exclude: ['tmp'] })), [
      ['unsatisfied-dependency'],
      ['unsatisfied-dependency'],
    ]);
  });

  it('reads no jar again if it changes a setting, and checks nothing if it changes only a comment there', () => {
    const live = settled({ 'jsr198.json': '{}', 'lib.jar!/META-INF/MANIFEST.MF': bundleManifest('lib') });
    live.fileSystem.reads.length = 0;
    live.save('jsr198.json', '{} // Nothing yet');
    assert.deepEqual(live.settle(), []);
    live.save('jsr198.json', '{ "disabled": ["a"] }');
    live.settle();
    assert.deepEqual([...new Set(live.fileSystem.reads.map(({ path }) => path))], ['jsr198.json']);
  });

  it('names the files whose diagnostics are to be sent again', () => {
    const live = settled({ [APP]: manifest('app', { body: '<ower/>' }), [LIB]: manifest('lib') });
    const touchedAfter = (text) => {
      live.workspace.diagnostics.takeTouched();
      live.save(APP, text);
      live.settle();
      return live.workspace.diagnostics.takeTouched();
    };
    assert.deepEqual([manifest('app'), `${manifest('app')}\n`].map(touchedAfter), [[uriOf(APP)], []]);
  });

  it('moves the related place that another file has in it', () => {
    const files = {
      [APP]: manifest('app', { body: controller('com.lib.Util') }),
      [LIB]: manifest('lib'),
      'lib/src/com/lib/Util.java': 'package com.lib; public class Util {}',
    };
    const live = settled(files);
    live.save(LIB, `\n\n${files[LIB]}`);
    assert.equal(live.report().diagnostics[0].related[0].range.start.line, 2);
  });
});

describe('work that is done in steps', () => {
  const FILES = { [APP]: manifest('app', { body: '<ower/>' }), [LIB]: manifest('lib', { body: '<ower/>' }) };

  it('is said to be due until its last step', () => {
    const { workspace } = new LiveWorkspace(FILES);
    const due = () => [workspace.needsIndexing, workspace.needsChecking];
    assert.deepEqual(due(), [true, false]);
    for (const step of workspace.index()) assert.ok(workspace.needsIndexing, step.activity);
    assert.deepEqual(due(), [false, true]);
    const progress = Array.from(workspace.check(), ({ done, total }) => [
      done,
      total,
      workspace.needsChecking,
    ]);
    assert.deepEqual(progress, [
      [1, 2, true],
      [2, 2, false],
    ]);
  });

  it('checks an open file first', () => {
    for (const path of [APP, LIB]) {
      const live = new LiveWorkspace(FILES);
      live.type(path, FILES[path]);
      Array.from(live.workspace.index());
      live.workspace.check().next();
      assert.deepEqual(live.workspace.diagnostics.uris, [uriOf(path)]);
    }
  });
});

describe('a folder that cannot be listed', () => {
  it('is a gap in the checks for just as long, though it holds nothing', () => {
    const live = new LiveWorkspace({ [APP]: manifest('app'), 'app/locked/notes.txt': '' });
    const { fileSystem, workspace } = live;
    const readDirectory = fileSystem.readDirectory.bind(fileSystem);
    const skippedWhen = (listLocked) => {
      fileSystem.readDirectory = (uri) => (uri === uriOf('app/locked') ? listLocked() : readDirectory(uri));
      workspace.filesChanged([uriOf('app/locked/notes.txt')]);
      return skippedOf(live.report());
    };
    const deny = () => {
      throw Object.assign(new Error('permission denied'), { code: 'EACCES' });
    };
    assert.deepEqual([deny, () => [], deny].map(skippedWhen), [['sources'], [], ['sources']]);
  });
});

describe('while a buffer is malformed, a finding of its last good text', () => {
  const GOOD = manifest('app', { imports: ['gone'], body: '<owner>Us</owner>' });
  const typing = (text, files = { [APP]: GOOD }) => {
    const live = settled(files);
    live.type(APP, text);
    return live;
  };

  it('has no fix, which would edit the wrong place', () => {
    assert.ok(fixesOf(settled({ [APP]: GOOD }), 'unsatisfied-dependency').length > 0);
    assert.deepEqual(fixesOf(typing(GOOD.replace('<name>', '<name><b>')), 'unsatisfied-dependency'), []);
  });

  it('keeps its fixes if it lies in another file', () => {
    const files = { [APP]: manifest('app'), 'app/MANIFEST.MF': 'Require-Bundle: gone\n' };
    const countIn = (live) => fixesOf(live, 'unsatisfied-dependency').length;
    assert.equal(countIn(typing('<exten', files)), countIn(settled(files)));
  });

  const EDITS = [
    ['moves with text that is typed above', '<name>', '<name><b>', ['gone']],
    ['moves with text that is deleted above', '</name>', '', ['gone']],
    ['stays for text that is typed below', '<owner>', '<owner><b>', ['gone']],
    ['stays for text that is typed at its end', 'gone', 'gone&', ['gone']],
    ['moves with text that is typed at its start', 'gone', '&gone', ['gone']],
    ['goes with text that is typed within it', 'gone', 'go&ne', []],
  ];
  for (const [what, old, typed, marked] of EDITS) {
    it(what, () => {
      const text = GOOD.replace(old, typed);
      const { diagnostics } = typing(text).report();
      const carried = diagnostics.filter(({ code }) => code === 'unsatisfied-dependency');
      assert.deepEqual(
        carried.map((diagnostic) => markedBy(diagnostic, { [APP]: text })),
        marked,
      );
    });
  }

  it('takes its related places along, but for those that were typed in', () => {
    const good = manifest('app', { imports: ['oracle.a', 'oracle.a'] });
    const relatedAfter = (old, typed) => {
      const text = good.replace(old, typed);
      const { diagnostics } = typing(text, { [APP]: good }).report();
      const { related } = diagnostics.find(({ code }) => code === 'duplicate-dependency');
      return related.map((place) => markedBy(place, { [APP]: text }));
    };
    assert.deepEqual([relatedAfter('</name>', ''), relatedAfter('oracle', 'ora&cle')], [['oracle.a'], []]);
  });
});
