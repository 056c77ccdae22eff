import assert from 'node:assert/strict';
import { fixesOf } from '../support/outcomes.js';
import { assertIncludes, codesOf, LiveWorkspace } from '../support/checks.js';
import { manifest } from '../support/fixture.js';
import { triggers } from '../support/hooks.js';
import { uriOf } from '../support/memory.js';

const MANIFEST = 'app/src/META-INF/extension.xml';
const RUNNER = 'app/src/com/acme/Runner.java';
const SOURCE =
  'package com.acme; public class Runner implements Controller { static class Inner {} } class Second {}';
const controllers = (...names) =>
  triggers(`<controllers>${names.map((name) => `<controller class="${name}"/>`).join('')}</controllers>`);
const naming = (...names) => manifest('com.acme', { body: controllers(...names) });
const project = (...names) => ({ [MANIFEST]: naming(...names), [RUNNER]: SOURCE });

/** `changed` has the new text of each file that is edited. */
function move(files, from, to) {
  const live = new LiveWorkspace(files);
  const { edits, notices, reminders } = live.analysis.followMoves([{ from: uriOf(from), to: uriOf(to) }]);
  return { live, changed: live.apply(edits), notices: notices.join('\n'), reminders };
}

describe('a file that is renamed or moved', () => {
  const EVERYWHERE = `
    //- app/src/META-INF/extension.xml
    <extension id="app" rsbundle-class="com.acme.Texts" ...>
      <trigger-hooks xmlns="IDE"><triggers>
        <actions xmlns="JDEV"><action id="a"><properties><property name="SmallIcon">res:%{ICON}</property></properties></action></actions>
        <controllers><controller class="com.acme.Runner"/><controller class="com.acme.Runner$Inner"/></controllers>
        <sqldev-navigator-hook xmlns="http://xmlns.oracle.com/sqldeveloper/sqldev-navigator"><descriptor>/com/acme/tree.xml</descriptor></sqldev-navigator-hook>
      </triggers></trigger-hooks>
    </extension>
    //- app/src/META-INF/MANIFEST.MF
    Bundle-SymbolicName: app
    Bundle-Activator: com.acme.Runner
    //- app/bundle.xml
    <update-bundle xmlns="UPDATE"><update id="app"><name>N</name><version>1.0</version><post-startup-hook>com.acme.Runner</post-startup-hook></update></update-bundle>
    //- app/src/com/acme/tree.xml
    <navigator RESOURCE_FILE="com.acme.Texts"><objectType id="T"><node nodeClass="com.acme.Runner.Inner"/></objectType></navigator>
    //- app/src/com/acme/Texts.properties
    ICON = /com/acme/icon.png
    //- app/src/com/acme/icon.png
    //- app/src/com/acme/Runner.java
    ${SOURCE}`;

  function checkEverywhere(from, to, replace) {
    const { live, notices } = move(EVERYWHERE, from, to);
    for (const [path, text] of Object.entries(live.files))
      assert.equal(live.fileSystem.files.get(path), path === RUNNER ? text : replace(text), path);
    assert.equal(notices, '');
  }

  it('changes its class in the manifest, descriptors, headers and bundle.xml', () =>
    checkEverywhere(RUNNER, 'app/src/com/acme/ui/Walker.java', (text) =>
      text.replaceAll('.Runner', '.ui.Walker'),
    ));

  it('changes all that is in a folder', () =>
    checkEverywhere('app/src/com/acme', 'app/src/com/shop', (text) => text.replaceAll('acme', 'shop')));

  it('changes nothing where the names stay', () => {
    for (const [from, to] of [
      ['app', 'other'],
      ['app/src', 'app/sources'],
      ['app/src/com', 'app/src/main/java/com'],
      ['app/src/com', 'app/src/java/com'],
    ])
      checkEverywhere(from, to, (text) => text);
  });

  it('changes a resource bundle that is a class', () => {
    const files = {
      ...project(),
      [MANIFEST]: naming().replace('id=', 'rsbundle-class="com.acme.Runner" id='),
    };
    assertIncludes(move(files, RUNNER, 'app/src/com/acme/Res.java').changed[MANIFEST], '"com.acme.Res"');
  });

  it('changes only the package of a second class in the file', () => {
    const files = project('com.acme.Second');
    assert.deepEqual(move(files, RUNNER, 'app/src/com/acme/Walker.java').changed, {});
    assert.deepEqual(move(files, RUNNER, 'app/src/com/Runner.java').changed, {
      [MANIFEST]: naming('com.Second'),
    });
  });

  it('changes the manifests of those that use it, but not of a variant, a namesake or a jar', () => {
    const user = (id) => manifest(id, { imports: ['com.acme'], body: controllers('com.acme.Runner') });
    const { changed } = move(
      {
        ...project('com.acme.Runner'),
        'user/extension.xml': user('user'),
        'packed.jar!/META-INF/extension.xml': user('packed'),
        'variant/src/META-INF/extension.xml': naming('com.acme.Runner'),
      },
      RUNNER,
      'app/src/com/acme/Walker.java',
    );
    assert.deepEqual(Object.keys(changed).sort(), [MANIFEST, 'user/extension.xml']);
    const twins = {
      ...project('com.acme.Runner'),
      'twin/extension.xml': user('twin'),
      'twin/src/com/acme/Runner.java': SOURCE,
    };
    assert.deepEqual(Object.keys(move(twins, RUNNER, 'app/src/com/acme/Walker.java').changed), [MANIFEST]);
  });

  it('changes nothing for a test, a generated source, or Kotlin', () => {
    for (const path of [
      'app/src/test/java/com/acme/Runner.java',
      'app/test/com/acme/Runner.java',
      'app/src-gen/com/acme/Runner.java',
      'app/src/com/acme/Runner.kt',
    ]) {
      const files = { [MANIFEST]: naming('com.acme.Runner'), [path]: SOURCE };
      assert.deepEqual(move(files, path, path.replace('Runner', 'Walker')).changed, {}, path);
    }
  });

  it('says so where the class has no name afterwards', () => {
    for (const to of [
      'app/old/com/acme/Walker.java',
      'app/src/test/java/com/acme/Runner.java',
      'app/src/com/acme/Runner.java.bak',
      'app/src/com/acme/Runner copy.java',
      'app/src/com/new/Runner.java',
    ]) {
      const { changed, notices } = move(project('com.acme.Runner'), RUNNER, to);
      assert.deepEqual(changed, {}, to);
      assertIncludes(notices, 'will not find "com.acme.Runner"', MANIFEST);
    }
  });

  it('keeps placeholders', () => {
    const files = (name) => ({
      ...project(name),
      'app/build.properties': 'base=com.acme\nmain=com.acme.Runner\n',
    });
    const walker = 'app/src/com/acme/Walker.java';
    assert.deepEqual(move(files('@@main@@'), RUNNER, walker).changed, {
      'app/build.properties': 'base=com.acme\nmain=com.acme.Walker\n',
    });
    assert.deepEqual(move(files('@@base@@.Runner'), RUNNER, walker).changed, {
      [MANIFEST]: naming('@@base@@.Walker'),
    });
    const { changed, notices } = move(files('@@base@@.Runner'), 'app/src/com/acme', 'app/src/com/shop');
    assert.deepEqual(changed, {});
    assertIncludes(notices, 'Change that by hand');
  });

  it('tells of strings and exports that keep the old name', () => {
    const files = {
      ...project('com.acme.Runner'),
      'app/src/com/acme/Loader.java': 'class Loader { Object runner = Class.forName("com.acme.Runner"); }',
      'app/src/META-INF/MANIFEST.MF': 'Bundle-SymbolicName: com.acme\nExport-Package: com.acme\n',
    };
    const { notices } = move(files, 'app/src/com/acme', 'app/src/com/shop');
    assertIncludes(notices, 'Strings in code', 'Loader.java', 'Export-Package of "com.acme"');
    assert.equal(move(files, 'app', 'other').notices, '');
  });

  it('reminds of the code, unless Java’s tools have changed it already', () => {
    const walker = 'app/src/com/acme/Walker.java';
    assertIncludes(
      move(project('com.acme.Runner'), RUNNER, walker).reminders.join(),
      'package in Walker.java',
    );
    const files = { ...project('com.acme.Runner'), [RUNNER]: SOURCE.replace('Runner', 'Walker') };
    const { changed, reminders } = move(files, RUNNER, walker);
    assert.deepEqual([changed, reminders], [{ [MANIFEST]: naming('com.acme.Walker') }, []]);
  });
});

describe('a class that was renamed outside the editor', () => {
  const source = (head) => `package com.acme; public ${head} { static class Inner {} }`;
  function firstFix(files) {
    const live = new LiveWorkspace(files);
    const { uri, range } = live.report().diagnostics.find(({ code }) => code === 'missing-class');
    return {
      live,
      fix: live.analysis.fixes(uri, range).find(({ diagnostic }) => diagnostic?.code === 'missing-class')
        .fixes[0],
    };
  }
  const FILES = {
    [MANIFEST]: naming('com.acme.Old', 'com.acme.Known'),
    'app/src/com/acme/Known.java': source('class Known implements Controller'),
    'app/src/com/acme/Base.java': source('abstract class Base implements Controller'),
    'app/src/com/acme/Helper.java': source('class Helper'),
    'app/src/com/acme/Greeter.java': source('class Greeter extends Base'),
  };

  it('is the one that fits the place and that nothing names', () => {
    const { live, fix } = firstFix(FILES);
    assert.equal(fix.title, 'Change to "com.acme.Greeter"');
    live.apply(fix.edits);
    assert.deepEqual(codesOf(live.report()), []);
  });

  it('is not guessed among several', () => {
    const { fix } = firstFix({ ...FILES, 'app/src/com/acme/Waver.java': source('class Waver extends Base') });
    assert.match(fix.title, /^Create /);
  });

  it('is known by its nested class', () =>
    assert.equal(firstFix(project('com.acme.Before$Inner')).fix.title, 'Change to "com.acme.Runner$Inner"'));

  it('is found for the headers and bundle.xml too', () => {
    const files = {
      [MANIFEST]: naming(),
      'app/src/com/acme/Starter.java': source('class Starter implements BundleActivator'),
      'app/src/com/acme/Welcome.java': source('class Welcome implements PostStartupHook'),
    };
    const headers = 'Bundle-SymbolicName: com.acme\nBundle-Activator: com.acme.Old\n';
    assertIncludes(
      firstFix({ ...files, 'app/src/META-INF/MANIFEST.MF': headers }).fix.title,
      'com.acme.Starter',
    );
    const update =
      '<update-bundle xmlns="http://xmlns.oracle.com/jdeveloper/updatebundle"><update id="com.acme" xmlns="http://xmlns.oracle.com/jdeveloper/update"><name>N</name><version>1.0</version><post-startup-hook>com.acme.Old</post-startup-hook></update></update-bundle>';
    assertIncludes(firstFix({ ...files, 'app/bundle.xml': update }).fix.title, 'com.acme.Welcome');
  });

  it('is not replaced by an empty class where the IDE needs an activator', () => {
    const live = new LiveWorkspace({
      [MANIFEST]: naming(),
      'app/src/com/acme/Other.java': source('class Other'),
      'app/src/META-INF/MANIFEST.MF': 'Bundle-SymbolicName: com.acme\nBundle-Activator: com.acme.Starter\n',
    });
    assert.deepEqual(
      fixesOf(live, 'missing-class').filter(({ creates }) => creates),
      [],
    );
  });
});
