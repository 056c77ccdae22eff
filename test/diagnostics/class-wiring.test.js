import assert from 'node:assert/strict';
import { bundlePlugin, pom } from '../support/builds.js';
import { codesOf, report } from '../support/checks.js';
import { bundle, classesIn, classFile, IDE_WITH_CLASSES } from '../support/classes.js';
import { manifest } from '../support/fixture.js';
import { triggers } from '../support/hooks.js';
import { bundleManifest, toManifestText } from '../support/installation.js';
import { uriOf } from '../support/memory.js';
import { marksOf, skippedOf } from '../support/outcomes.js';

const HASH = 'oracle.javatools.Hash';
const MAIN = 'app/src/com/acme/Main.java';
const project = (id, headers = '', { folder = id, ...options } = {}) => ({
  [`${folder}/src/META-INF/extension.xml`]: manifest(id, options),
  [`${folder}/src/META-INF/MANIFEST.MF`]: `Bundle-SymbolicName: ${id}\n${headers && `${headers}\n`}`,
});
const source = (expression, imports = '') =>
  `package com.acme; ${imports} class Main { Object run() { return ${expression}; } }`;
const using = (name) => ({ [MAIN]: source(`new ${name}()`) });
const declaring = (root, name) => {
  const [, folder, simpleName] = /^(.*)\.(\w+)$/.exec(name);
  return {
    [`${root}/${name.replaceAll('.', '/')}.java`]: `package ${folder}; public class ${simpleName} {}`,
  };
};
const controller = (name) => triggers(`<controllers><controller class="${name}"/></controllers>`);

/** What is marked, and then the checks that were skipped. */
function verdictAlone(files) {
  const result = report(files);
  return [...marksOf(result, files), ...skippedOf(result).map((check) => `skipped ${check}`)];
}
const verdictOn = (files) => verdictAlone({ ...IDE_WITH_CLASSES, ...project('app'), ...files });
const hidden = (name) => [`class-not-visible ${name}`];
const SKIPPED = ['skipped classes'];

describe('code that loads nothing', () => {
  for (const constant of ['Hash.NAME.length()', '(Hash.NAME) instanceof String', 'Hash.Entry.NAME.trim()'])
    it(`includes the constant in ${constant}`, () =>
      assert.deepEqual(verdictOn({ [MAIN]: source(constant, `import ${HASH};`) }), []));

  const SOURCE_SETS = {
    it: [],
    testFixtures: [],
    integrationTest: [],
    'unit-tests': [],
    shared: hidden(HASH),
  };
  for (const [name, verdict] of Object.entries(SOURCE_SETS))
    it(`${verdict.length ? 'excludes' : 'includes'} the source set ${name}`, () =>
      assert.deepEqual(
        verdictOn({ [`app/src/${name}/java/com/acme/Main.java`]: source(`new ${HASH}()`) }),
        verdict,
      ));
});

describe('a class in a jar', () => {
  const codesFor = (user, used, body = '') =>
    codesOf(
      report(
        {
          ...IDE_WITH_CLASSES,
          'app.jar!/META-INF/extension.xml': manifest('com.acme.app', { body }),
          'app.jar!/META-INF/MANIFEST.MF': bundleManifest('com.acme.app', '', '1.0'),
          [`app.jar!/${user.replaceAll('.', '/')}.class`]: classFile(user, { superclass: used }),
        },
        { platforms: [uriOf('ide')] },
        'app.jar',
      ),
    );

  it('may miss its neighbours if it is of a library that was unpacked there', () =>
    assert.deepEqual(
      ['org.library.Bridge', 'com.acme.Main'].map((user) => codesFor(user, 'org.nested.Inner')),
      [[], ['class-not-visible']],
    ));

  it('may not if the manifest names a class of its vendor', () =>
    assert.deepEqual(codesFor('org.library.Bridge', 'org.nested.Inner', controller('org.library.Bridge')), [
      'class-not-visible',
    ]));

  it('may lie in a package of the IDE', () =>
    assert.deepEqual(codesFor('oracle.ide.Own', 'java.lang.Object', controller('oracle.ide.Own')), []));

  it('may never miss a class of the IDE', () =>
    assert.deepEqual(codesFor('org.library.Bridge', HASH), ['class-not-visible']));
});

describe('a library that Maven embeds', () => {
  const LIBRARY =
    '<dependencies><dependency><groupId>org.nested</groupId><artifactId>inner</artifactId></dependency></dependencies>';
  const verdictFor = (name, dependencies) =>
    verdictAlone({
      ...IDE_WITH_CLASSES,
      'app/src/main/resources/META-INF/extension.xml': manifest('app'),
      'app/src/main/java/com/acme/Main.java': source(`new ${name}()`),
      'app/pom.xml': pom(
        bundlePlugin(
          '<Embed-Dependency>*</Embed-Dependency><Bundle-ClassPath>.,{maven-dependencies}</Bundle-ClassPath><Import-Package>!*</Import-Package>',
        ),
        `<packaging>bundle</packaging>${dependencies}`,
      ),
    });

  it('may have a class that is otherwise out of sight', () =>
    assert.deepEqual(
      [verdictFor('org.nested.Inner', LIBRARY), verdictFor('org.nested.Inner', '')],
      [SKIPPED, hidden('org.nested.Inner')],
    ));

  it('has none of the IDE', () => assert.deepEqual(verdictFor(HASH, LIBRARY), hidden(HASH)));
});

describe('an exporter', () => {
  it('supplies no class once it is superseded', () => {
    const lib = (folder, version) => project('lib', 'Export-Package: com.lib', { folder, version });
    const codesWithClassIn = (folder) =>
      codesOf(
        report({
          ...IDE_WITH_CLASSES,
          ...project('app'),
          ...using('com.lib.Util'),
          ...lib('new', '2.0'),
          ...lib('old', '1.0'),
          ...declaring(`${folder}/src`, 'com.lib.Util'),
        }),
      );
    assert.deepEqual(['new', 'old'].map(codesWithClassIn), [
      ['class-not-visible', 'superseded-extension'],
      ['superseded-extension'],
    ]);
  });

  const throughFacade = (...headers) =>
    verdictOn({ ...bundle('facade', headers), ...project('app', 'Require-Bundle: facade'), ...using(HASH) });

  it('that imports its own package passes on the classes of the substitute', () =>
    assert.deepEqual(
      throughFacade('Export-Package: oracle.javatools', 'Import-Package: oracle.javatools'),
      [],
    ));

  for (const headers of [
    ['Export-Package: oracle.javatools'],
    ['Import-Package: oracle.javatools'],
    ['Export-Package: oracle.javatools', 'Import-Package: oracle.ui'],
  ])
    it(`passes on none with just ${headers.join(' and ')}`, () =>
      assert.deepEqual(throughFacade(...headers), hidden(HASH)));
});

describe('a class is not called absent', () => {
  const GONE = 'oracle.ide.Gone';
  const CAUSES = {
    'a file of the launcher cannot be read': { 'ide/ide/bin/more.conf': new Error('permission denied') },
    'a jar of the launcher cannot be read': {
      'ide/ide/bin/ide.conf': 'AddJavaLibFile a.jar\n',
      'ide/ide/bin/a.jar': 'PK',
    },
    'some jar of the installation cannot be read': { 'ide/dropins/damaged.jar': 'PK' },
    'an exporter lacks a library': bundle('lacking', [
      'Export-Package: oracle.ide',
      'Bundle-ClassPath: external:$unset$/a.jar',
    ]),
    'a class path has more than 1,000 jars': {
      'ide/lib/boot.jar!/META-INF/MANIFEST.MF': toManifestText({
        'Class-Path': Array.from({ length: 1001 }, (_, index) => `${index}.jar`).join(' '),
      }),
    },
  };
  it('unless all was read', () => assert.deepEqual(verdictOn(using(GONE)), [`class-not-found ${GONE}`]));
  for (const [cause, files] of Object.entries(CAUSES))
    it(`if ${cause}`, () => assert.deepEqual(verdictOn({ ...using(GONE), ...files }), SKIPPED));

  const PLACES = {
    'a jar that a jar of the launcher leads to': {
      'ide/lib/boot.jar!/META-INF/MANIFEST.MF': 'Class-Path: next.jar\n',
      ...classesIn('ide/lib/next.jar', GONE),
    },
    'a jar that the launcher names, beside a file that is not there': {
      'ide/ide/bin/more.conf': 'IncludeConfFile absent.conf\nAddJavaLibFile next.jar \n',
      ...classesIn('ide/ide/bin/next.jar', GONE),
    },
    'the project, beside a jar to compile against': {
      ...declaring('app/src', GONE),
      ...classesIn('app/lib/copy.jar', 'oracle.ide.Ide'),
    },
  };
  for (const [place, files] of Object.entries(PLACES))
    it(`if it is in ${place}`, () => assert.deepEqual(verdictOn({ ...using(GONE), ...files }), []));

  it('if a manifest names it, and it is only out of sight', () =>
    assert.deepEqual(verdictOn(project('app', '', { body: controller(HASH) })), []));

  it('if a wildcard may bring it in', () =>
    assert.deepEqual(verdictOn({ [MAIN]: source('new Gone()', 'import oracle.ide.*;') }), []));
});

describe('a class is not called out of sight', () => {
  it('if a required bundle is not at hand', () =>
    assert.deepEqual(
      verdictOn({ ...project('app', 'Require-Bundle: gone;resolution:=optional'), ...using(HASH) }),
      SKIPPED,
    ));

  it('if the framework has it, and system.bundle is required', () => {
    const files = { ...project('app', 'Require-Bundle: system.bundle'), ...using('org.frame.Work') };
    const exporting = (id) => bundle(id, ['Export-Package: org.frame'], 'org.frame.Work');
    assert.deepEqual(
      ['org.eclipse.osgi', 'other'].map((id) => verdictOn({ ...files, ...exporting(id) })),
      [[], hidden('org.frame.Work')],
    );
  });

  it('if the IDE may pass it on, with no installation to ask', () => {
    const result = report({
      ...project('app', 'Require-Bundle: oracle.ide'),
      ...using('org.lib.Util'),
      'lib.jar!/META-INF/MANIFEST.MF': bundleManifest('lib', 'Export-Package: org.lib\n'),
      ...classesIn('lib.jar', 'org.lib.Util'),
    });
    assert.deepEqual([codesOf(result), skippedOf(result).includes('classes')], [[], true]);
  });

  it('if an external library may have it, with no installation to look in', () => {
    const result = report({
      ...project('app', 'Bundle-ClassPath: .,external:$oracle.fcp.home$/jlib/a.jar'),
      ...using('com.lib.Util'),
      ...project('lib', 'Export-Package: com.lib'),
      ...declaring('lib/src', 'com.lib.Util'),
    });
    assert.deepEqual([codesOf(result), skippedOf(result).includes('classes')], [[], true]);
  });

  const EXTERNAL = 'Bundle-ClassPath: .,external:$oracle.fcp.home$';
  const LIBRARIES = {
    'in its project': {
      ...project('app', `${EXTERNAL}/x/copy.jar`),
      ...classesIn('app/third/party/copy.jar', HASH),
    },
    'in the installation': project('app', `${EXTERNAL}/lib/tools.jar`),
  };
  for (const [place, files] of Object.entries(LIBRARIES))
    it(`if an external library ${place} has it`, () =>
      assert.deepEqual(verdictOn({ ...files, ...using(HASH) }), []));

  it('if a jar in its lib folder has it, unless it is one of the IDE', () => {
    const withCopyOf = (name) => verdictOn({ ...using(name), ...classesIn('app/lib/copy.jar', name) });
    assert.deepEqual(['org.nested.Inner', HASH].map(withCopyOf), [[], hidden(HASH)]);
  });
});

describe('a class is out of sight', () => {
  it('behind a Class-Path header of an external library that no pattern lets in', () => {
    const wrapper = bundle('wrapper', [
      'Export-Package: org.outer',
      'Bundle-ClassPath: external:$oracle.fcp.home$/jlib/empty.jar',
    ]);
    assert.deepEqual(
      verdictOn({ ...wrapper, ...project('app', 'Require-Bundle: wrapper'), ...using('org.outer.Outer') }),
      hidden('org.outer.Outer'),
    );
  });

  it('in a project whose build works out its exports', () =>
    assert.deepEqual(
      verdictOn({
        ...using('com.lib.Util'),
        'lib/src/main/resources/META-INF/extension.xml': manifest('lib'),
        'lib/pom.xml': pom(bundlePlugin(''), '<packaging>bundle</packaging>'),
        ...declaring('lib/src/main/java', 'com.lib.Util'),
      }),
      hidden('com.lib.Util'),
    ));

  it('only if its package is exported', () =>
    assert.deepEqual(
      verdictOn({ ...using('com.lib.Util'), ...project('lib'), ...declaring('lib/src', 'com.lib.Util') }),
      [],
    ));

  it('by its own name, though its package has the look of a class', () => {
    const files = bundle('odd', ['Export-Package: org.Odd,org.Odd.Thing'], 'org.Odd.Thing');
    assert.deepEqual(verdictOn({ ...files, ...using('org.Odd.Thing.Part') }), hidden('org.Odd.Thing'));
  });
});
