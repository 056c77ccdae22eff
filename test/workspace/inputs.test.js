import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { check, ConfigurationError } from '../../server/src/index.js';
import { codesOf, LiveWorkspace, report, statusesOf } from '../support/checks.js';
import { classesIn } from '../support/classes.js';
import { folderWith } from '../support/disk.js';
import { expand, manifest } from '../support/fixture.js';
import { triggers } from '../support/hooks.js';
import { bundleManifest, installation } from '../support/installation.js';
import { MemoryFileSystem, pathOf, ROOT, uriOf } from '../support/memory.js';

const APP = 'app/src/META-INF/extension.xml';
const CENTRE = '<updates xmlns="http://xmlns.oracle.com/jdeveloper/updatecenter">';
const pathsWithFaults = ({ diagnostics }) => [...new Set(diagnostics.map(({ uri }) => pathOf(uri)))];
const ownPaths = ({ extensions }) =>
  extensions.filter(({ origin }) => origin === 'workspace').map(({ uri }) => pathOf(uri));

describe('a file named extension.xml', () => {
  const CASES = [
    ['a/META-INF/extension.xml', ' \n', true],
    ['a/META-INF/more/extension.xml', '', false],
    ['a/extension.xml', '<extension esdk-version="2.0"/>', true],
    ['a/extension.xml', '<plugin esdk-version="2.0"/>', false],
  ];
  for (const [path, text, isOurs] of CASES)
    it(`is ${isOurs ? '' : 'not '}checked at ${path} with ${JSON.stringify(text)}`, () =>
      assert.deepEqual(pathsWithFaults(report({ [path]: text })), isOurs ? [path] : []));
});

describe('an update centre', () => {
  it('is found by any name in the root or a project, and elsewhere by a telling one', () => {
    const found = ['app/list.xml', 'list.xml', 'web/updates.xml'];
    const broken = Object.fromEntries([...found, 'web/list.xml'].map((path) => [path, CENTRE]));
    const files = { ...broken, [APP]: manifest('app'), 'app/build.xml': '<project/>', 'app/empty.xml': '' };
    assert.deepEqual(pathsWithFaults(report(files)), found);
  });

  it('is found anywhere while it is open', () => {
    const live = new LiveWorkspace({ 'web/list.xml': CENTRE, 'web/list.txt': CENTRE });
    live.settle();
    for (const path of ['web/list.xml', 'web/list.txt']) live.type(path, CENTRE);
    assert.deepEqual(pathsWithFaults(live.report()), ['web/list.xml']);
    live.type('web/list.xml', undefined);
    assert.deepEqual(pathsWithFaults(live.report()), []);
  });
});

describe('a copy that a build has made', () => {
  it('is known beside any of the manifests of its project', () => {
    const sources = { 'app/etc/extension.xml': manifest('other'), [APP]: manifest('app') };
    const copies = {
      'app/classes/META-INF/extension.xml': manifest('app'),
      'app/dist/a.jar!/META-INF/extension.xml': manifest('app'),
    };
    assert.deepEqual(ownPaths(report({ ...sources, ...copies })).sort(), Object.keys(sources));
  });

  it('is not known by the sources of another IntelliJ IDEA project', () => {
    const files = {
      [`one/${APP}`]: manifest('app'),
      'two/out/production/app/META-INF/extension.xml': manifest('app'),
    };
    assert.deepEqual(ownPaths(report(files)), Object.keys(files));
  });

  it('is no bundle.xml that lacks an original', () => {
    const files = {
      [APP]: manifest('app'),
      'app/build/bundle.xml': expand(
        '<update-bundle xmlns="UPDATE"><update id="app"><version>2.0</version></update></update-bundle>',
      ),
    };
    assert.ok(codesOf(report(files)).includes('update-mismatch'));
  });

  it('does not vouch for a class whose source is gone', () => {
    const text = manifest('app', {
      body: triggers('<controllers><controller class="com.acme.Run"/></controllers>'),
    });
    const files = {
      [APP]: text,
      'app/src/com/acme/Other.java': 'package com.acme; class Other {}',
      'app/dist/app.jar!/META-INF/extension.xml': text,
      ...classesIn('app/dist/app.jar', 'com.acme.Run'),
    };
    assert.deepEqual(codesOf(report(files)), ['missing-class']);
  });

  it('is checked when it is named beside its source', () => {
    const files = { [APP]: manifest('app'), 'app/classes/META-INF/extension.xml': manifest('app') };
    const result = check({ fileSystem: new MemoryFileSystem(files), sources: Object.keys(files).map(uriOf) });
    assert.deepEqual(codesOf(result), ['duplicate-extension']);
  });
});

describe('a buffer that is in no folder', () => {
  const opened = (uri, text) => {
    const live = new LiveWorkspace({ [APP]: manifest('app') });
    live.settle();
    live.workspace.setBuffer(uri, text);
    return live;
  };
  const OUTSIDE = 'file:///elsewhere/extension.xml';

  it('joins the registry until it closes', () => {
    const live = opened(OUTSIDE, manifest('other', { imports: ['gone'] }));
    assert.deepEqual(statusesOf(live.report()), ['app loaded', 'other unsatisfied']);
    live.workspace.setBuffer(OUTSIDE, undefined);
    assert.deepEqual([statusesOf(live.report()), codesOf(live.report())], [['app loaded'], []]);
  });

  it('does not take the place of a project with its id', () =>
    assert.deepEqual(ownPaths(opened(OUTSIDE, manifest('app', { version: '2.0' })).report()), [APP]));

  it('is checked alone while it has no name', () => {
    const result = opened('untitled:Untitled-1', manifest('new', { body: '<ower/>' })).report();
    assert.deepEqual([codesOf(result), ownPaths(result)], [['unknown-element'], [APP]]);
  });

  it('is left alone under another name', () =>
    assert.deepEqual(opened('file:///elsewhere/list.xml', CENTRE.replace('oracle', 'acme')).settle(), []));
});

describe('a link', () => {
  it('is followed out of the folder once, and never to what is found anyway', () => {
    const root = folderWith({
      'work/a/extension.xml': manifest('a'),
      'outside/extension.xml': manifest('b'),
    });
    for (const [name, target] of Object.entries({ again: 'work/a', up: '.', one: 'outside', two: 'outside' }))
      symlinkSync(join(root, target), join(root, 'work', name), 'junction');
    assert.deepEqual(statusesOf(check({ sources: [join(root, 'work')] })), ['a loaded', 'b loaded']);
  });
});

describe('a .gitignore above the folder', () => {
  it('yields to a nearer one', () => {
    const files = {
      '.git/HEAD': '',
      '.gitignore': 'old',
      'a/.gitignore': '!old',
      'a/b/old/extension.xml': manifest('old'),
    };
    assert.deepEqual(check({ fileSystem: new MemoryFileSystem(files), sources: [uriOf('a/b')] }).loadOrder, [
      'old',
    ]);
  });
});

describe('a list of bundles that cannot be read', () => {
  it('is reported, and may have any id', () => {
    const files = {
      [APP]: manifest('app', { imports: ['gone'] }),
      'configuration/bundles.info': new Error('permission denied'),
    };
    assert.deepEqual(codesOf(report(files)), ['unreadable-source']);
  });
});

describe('a settings file', () => {
  const withSettings = (text, files) => report({ [APP]: manifest('app'), 'jsr198.json': text, ...files });

  for (const text of ['', '[]', '{ "$schema": "a.json", "exclude": null, "severity": [], }'])
    it(`may hold ${JSON.stringify(text)}`, () => assert.deepEqual(withSettings(text).loadOrder, ['app']));

  for (const text of ['{ "assumeProvided": [" "] }', '{ "severity": "off" }'])
    it(`may not hold ${text}`, () => assert.throws(() => withSettings(text), ConfigurationError));

  it('gets the cause for an installation that cannot be read', () =>
    assert.throws(
      () => withSettings('{ "platforms": ["ide.json"] }', { 'ide.json': new Error('the disk is on fire') }),
      /the disk is on fire/,
    ));

  it('counts an installation once, by whichever paths it is named', () =>
    assert.equal(
      withSettings('{ "platforms": ["mw", "mw/ide"] }', installation('mw/ide')).platforms.length,
      1,
    ));

  it('keeps the case of an exclusion where the file system does', () => {
    const loadedWith = (caseSensitive) =>
      check({
        fileSystem: new MemoryFileSystem({ [APP]: manifest('app') }, { caseSensitive }),
        sources: [ROOT],
        settings: { exclude: ['APP'] },
      }).loadOrder;
    assert.deepEqual([true, false].map(loadedWith), [['app'], []]);
  });
});

describe('the text of an entry of a jar', () => {
  it('is given for an installation outside the folders, and for no other jar there', () => {
    const live = new LiveWorkspace({
      ...installation('ide'),
      [APP]: manifest('app'),
      'app/jsr198.json': '{ "platforms": ["../ide"] }',
      'other.jar!/META-INF/MANIFEST.MF': bundleManifest('other'),
    });
    live.workspace.configure({ roots: [{ uri: uriOf('app') }] });
    const isGiven = (jar) => live.analysis.jarEntryText(uriOf(`${jar}!/META-INF/MANIFEST.MF`)) !== undefined;
    assert.deepEqual(['ide/ide/extensions/oracle.ide.jar', 'other.jar'].map(isGiven), [true, false]);
  });
});

describe('a build file that two extensions share', () => {
  it('shows a fault once', () => {
    const files = {
      'app/etc/extension.xml': manifest('other'),
      [APP]: manifest('app'),
      'app/META-INF/MANIFEST.MF': 'Require-Bundle: gone\n',
    };
    const unsatisfied = report(files).diagnostics.filter(({ code }) => code === 'unsatisfied-dependency');
    assert.equal(unsatisfied.length, 1);
  });
});

describe('a folder without settings', () => {
  it('does not undo what another has narrowed', () => {
    const files = {
      'a/extension.xml': manifest('a', { imports: ['oracle.gone'] }),
      'a/jsr198.json': '{ "assumeProvided": [] }',
      'b/extension.xml': manifest('b'),
    };
    const result = check({ fileSystem: new MemoryFileSystem(files), sources: ['a', 'b'].map(uriOf) });
    assert.deepEqual(codesOf(result), ['unsatisfied-dependency']);
  });
});

describe('a jar with an extension', () => {
  const packed = (jar, id, options) => ({
    [`${jar}!/META-INF/extension.xml`]: manifest(id, options),
    [`${jar}!/META-INF/MANIFEST.MF`]: bundleManifest(id, '', '1.0'),
  });

  it('is installed from a release only where the IDE looks', () => {
    const files = {
      'a.zip!/META-INF/bundle.xml': expand('<update-bundle xmlns="UPDATE"><update id="a"/></update-bundle>'),
      ...packed('a.zip!/a.jar', 'a'),
      ...packed('a.zip!/a/lib/b.jar', 'b'),
    };
    const libraries = report(files, {}, 'a.zip').extensions.filter(({ library }) => library);
    assert.deepEqual(
      libraries.map(({ id }) => id),
      ['b'],
    );
  });

  it('is a copy of the IDE to compile against only in a folder of libraries', () => {
    const isRegisteredIn = (folder) =>
      report({ [APP]: manifest('app'), ...packed(`${folder}/x.jar`, 'oracle.x') }).loadOrder.includes(
        'oracle.x',
      );
    assert.deepEqual(['lib', 'deployed'].map(isRegisteredIn), [false, true]);
  });

  it('has its descriptors checked when it is named', () => {
    const body = triggers(
      '<sqldev-navigator-hook xmlns="http://xmlns.oracle.com/sqldeveloper/sqldev-navigator"><descriptor>/nodes.xml</descriptor></sqldev-navigator-hook>',
    );
    const files = { ...packed('a.jar', 'a', { body }), 'a.jar!/nodes.xml': '<navigator>' };
    assert.ok(codesOf(report(files, {}, 'a.jar')).includes('xml-syntax'));
  });
});
