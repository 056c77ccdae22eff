import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { antBuild, bundlePlugin, pom } from '../support/builds.js';
import { assertIncludes, codesOf, LiveWorkspace, report, statusesOf } from '../support/checks.js';
import { classesIn, classFile } from '../support/classes.js';
import { folderWith, run, runJson, write } from '../support/disk.js';
import { expand, manifest } from '../support/fixture.js';
import { triggers } from '../support/hooks.js';
import { bundleManifest, installation } from '../support/installation.js';
import { uriOf } from '../support/memory.js';

const IDE = {
  'jsr198.json': '{ "platforms": ["ide"] }',
  ...installation('ide'),
  'ide/ide/bin/ide.boot': '# ide.java.minversion=1.6\r\nide.java.minversion=1.8.0_40\r\n',
  'ide/sqldeveloper/bin/common.boot': 'ide.java.minversion = 17\n',
};
const CONTROLLER = triggers('<controllers><controller class="com.acme.Main"/></controllers>');
const jar = (headers = '', body = '', at = 'app.jar') => ({
  [`${at}!/META-INF/extension.xml`]: manifest('com.acme.app', { body }),
  [`${at}!/META-INF/MANIFEST.MF`]: bundleManifest('com.acme.app', headers && `${headers}\n`, '1.0.0'),
});
const project = (body, headers = '') => ({
  'app/src/META-INF/extension.xml': manifest('com.acme.app', { body }),
  'app/src/META-INF/MANIFEST.MF': `Bundle-ManifestVersion: 2\nBundle-SymbolicName: com.acme.app\n${headers}`,
});
const inJar = (files) => report({ ...IDE, ...files }, {}, 'app.jar');
function compiledFor(java, entry = 'com/acme/Main.class') {
  const bytes = Buffer.from(classFile('com.acme.Main'));
  bytes.writeUInt16BE(44 + java, 6);
  return { [`app.jar!/${entry}`]: bytes };
}

describe('the Java that an extension needs', () => {
  const [FITS, TOO_LATE] = [[], ['java-version']];
  const CASES = [
    ['classes for the lowest', compiledFor(17), '', FITS],
    [
      'one class for a later one',
      { ...compiledFor(8), ...compiledFor(21, 'com/acme/Z.class') },
      '',
      TOO_LATE,
    ],
    [
      'a later version in a multi-release jar',
      { ...compiledFor(8), ...compiledFor(21, 'META-INF/versions/21/com/acme/Main.class') },
      '',
      FITS,
    ],
    ['a module descriptor', compiledFor(21, 'module-info.class'), '', FITS],
    [
      'a library that was unpacked into the jar',
      { ...compiledFor(8), ...compiledFor(21, 'org/lib/A.class') },
      '',
      FITS,
    ],
    ['a later environment', {}, 'Bundle-RequiredExecutionEnvironment: JavaSE-21', TOO_LATE],
    ['a choice of environments', {}, 'Bundle-RequiredExecutionEnvironment: JavaSE-21,JavaSE-1.8', FITS],
    ['a capability', {}, 'Require-Capability: osgi.ee;filter:="(&(osgi.ee=JavaSE)(version=21))"', TOO_LATE],
    [
      'both classes and a header',
      compiledFor(21),
      'Bundle-RequiredExecutionEnvironment: JavaSE-21',
      TOO_LATE,
    ],
  ];
  for (const [name, classes, headers, codes] of CASES)
    it(`gives [${codes}] for ${name}`, () =>
      assert.deepEqual(codesOf(inJar({ ...jar(headers), ...classes })), codes));

  it('is compared with that of the framework where the product states none, by a snapshot too', () => {
    const root = folderWith({ ...IDE, 'ide/sqldeveloper/bin/common.boot': '', ...jar(), ...compiledFor(11) });
    write(root, { 'ide.json': run(root, ['snapshot', 'ide']).stdout });
    for (const platform of ['ide', 'ide.json'])
      assertIncludes(
        runJson(root, ['check', 'app.jar', '--platform', platform]).diagnostics[0].message,
        'Java 11',
        'Java 8',
      );
  });

  it('is that of the build, in a project', () => {
    const withRelease = (release) => ({
      ...IDE,
      'app/src/main/resources/META-INF/extension.xml': manifest('app'),
      'app/pom.xml': pom(
        bundlePlugin('<Bundle-SymbolicName>app</Bundle-SymbolicName>'),
        `<packaging>bundle</packaging><properties><maven.compiler.release>${release}</maven.compiler.release></properties>`,
      ),
    });
    assert.deepEqual([codesOf(report(withRelease(17))), codesOf(report(withRelease(21)))], [FITS, TOO_LATE]);
  });

  it('is said to be unchecked against an older snapshot', () => {
    const snapshot = readFileSync(new URL('../platform/snapshot-version-2.json', import.meta.url), 'utf8');
    const result = report(
      { 's.json': snapshot, ...jar(), ...compiledFor(21) },
      { platforms: [uriOf('s.json')] },
      'app.jar',
    );
    assert.deepEqual([codesOf(result), result.unchecked.map(({ check }) => check)], [[], ['classes']]);
  });
});

describe('the Bundle-ClassPath of a jar', () => {
  const MAIN = classesIn('app.jar', 'com.acme.Main');
  const LIBRARY = classesIn('app.jar!/lib/x.jar', 'org.X');
  const CASES = [
    ['.,lib/x.jar', { ...MAIN, ...LIBRARY }, []],
    ['./,/lib/x.jar,com/', { ...MAIN, ...LIBRARY }, []],
    ['.,external:$x$/y.jar', MAIN, []],
    ['.,lib/x.jar', MAIN, ['missing-resource']],
    ['lib/x.jar', { ...MAIN, ...LIBRARY }, ['missing-class']],
    ['lib/x.jar', classesIn('app.jar!/lib/x.jar', 'com.acme.Main'), []],
  ];
  for (const [list, files, codes] of CASES)
    it(`gives [${codes}] for ${list} with ${Object.keys(files).length} parts`, () =>
      assert.deepEqual(codesOf(inJar({ ...jar(`Bundle-ClassPath: ${list}`, CONTROLLER), ...files })), codes));
});

describe('a built jar', () => {
  it('does not load with a placeholder in Require-Bundle', () => {
    const result = inJar(jar('Require-Bundle: ${deps}'));
    assert.deepEqual(
      [codesOf(result), statusesOf(result)],
      [['unsatisfied-dependency'], ['com.acme.app unsatisfied']],
    );
  });

  it('is invalid without OSGi headers, but only on an OSGi release', () => {
    const { extensions } = report(
      {
        ...IDE,
        'old/ide/extensions/oracle.ide.jar!/META-INF/extension.xml': manifest('oracle.ide'),
        'app.jar!/META-INF/extension.xml': manifest('app'),
      },
      { platforms: [uriOf('ide'), uriOf('old')] },
      'app.jar',
    );
    assert.deepEqual(
      extensions.find(({ id }) => id === 'app').platforms.map(({ status }) => status),
      ['invalid', 'loaded'],
    );
  });
});

describe('a project whose build writes no OSGi headers', () => {
  it('is invalid on an OSGi release', () => {
    const result = report({
      ...IDE,
      'app/src/META-INF/extension.xml': manifest('app'),
      'app/build.xml': antBuild('', { headers: '' }),
    });
    assert.deepEqual([codesOf(result), statusesOf(result)], [['not-a-bundle'], ['app invalid']]);
  });
});

describe('a class that must be there', () => {
  it('is also the activator', () => {
    const withActivator = (name) =>
      codesOf(inJar({ ...jar(`Bundle-Activator: ${name}`), ...classesIn('app.jar', 'com.acme.Main') }));
    assert.deepEqual(
      [withActivator('com.acme.Main'), withActivator('com.acme.Gone')],
      [[], ['missing-class']],
    );
  });

  it('is also the post-startup hook, until it is written', () => {
    const live = new LiveWorkspace({
      ...project(''),
      'app/src/com/acme/Main.java': 'package com.acme; class Main {}',
      'app/bundle.xml': expand(
        '<update-bundle xmlns="UPDATE"><update id="com.acme.app"><name>A</name><version>1.0</version><post-startup-hook>com.acme.Greeter</post-startup-hook></update></update-bundle>',
      ),
    });
    assert.deepEqual(codesOf(live.report()), ['missing-class']);
    live.save('app/src/com/acme/Main.java', 'package com.acme; class Main {} class Greeter {}');
    assert.deepEqual(codesOf(live.report()), []);
  });

  it('is also the first one, in the package that the id names', () => {
    const naming = (name) => codesOf(report(project(CONTROLLER.replace('com.acme.Main', name))));
    assert.deepEqual(
      [naming('com.acme.app.MyController'), naming('com.acme.other.A')],
      [['missing-class'], []],
    );
  });
});

describe('a resource bundle that is named by its package', () => {
  it('gets the bundle suggested', () => {
    const { diagnostics } = report({
      'app/src/META-INF/extension.xml': manifest('app').replace(' id=', ' rsbundle-class="acme.text" id='),
      'app/src/acme/text/Labels_de.properties': '',
      'app/src/acme/text/Labels.properties': '',
    });
    assertIncludes(diagnostics[0].message, '"acme.text.Labels"');
  });
});

describe('an element that OSGi ignores', () => {
  const CLASS_PATHS = '<classpaths><classpath>lib/csv.jar</classpath></classpaths>';
  const IMPORT = '<dependencies><import>oracle.ide</import></dependencies>';
  const levelsOf = (files, settings) =>
    report({ ...IDE, ...files }, settings).diagnostics.map(({ severity, code }) => `${severity} ${code}`);

  it('is a warning where libraries are lost, and else a hint', () => {
    assert.deepEqual(levelsOf(project(CLASS_PATHS)), ['warning ignored-element']);
    assert.deepEqual(levelsOf(project(CLASS_PATHS, 'Bundle-ClassPath: .,csv.jar\n')), [
      'hint ignored-element',
    ]);
  });

  it('is a hint for an import that the headers lack, whatever the level of the code', () => {
    assert.deepEqual(levelsOf(project(IMPORT), { severity: { 'ignored-element': 'error' } }), [
      'hint ignored-element',
    ]);
    assert.deepEqual(levelsOf(project(IMPORT, 'Require-Bundle: oracle.ide\n')), []);
  });

  it("is left alone for JDeveloper's build, and before OSGi", () => {
    assert.deepEqual(levelsOf({ ...project(CLASS_PATHS + IMPORT), 'app/App.jpr': '' }), []);
    const old = { 'old/ide/extensions/oracle.ide.jar!/META-INF/extension.xml': manifest('oracle.ide') };
    assert.deepEqual(
      codesOf(report({ ...old, ...project(CLASS_PATHS + IMPORT) }, { platforms: [uriOf('old')] })),
      [],
    );
  });
});
