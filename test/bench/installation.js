// An installation with the shape of SQL Developer 24.3, and a project that extends it. The measure `real`
// holds both against real ones.
import { zipSync } from 'fflate';
import { randomBytes } from 'node:crypto';
import { bundlePlugin, FILTERED, pom } from '../support/builds.js';
import { folderWith, write } from '../support/disk.js';
import { expand } from '../support/fixture.js';
import { actionHooks, actionLabels, filesFrom, headers, javaSource, pathOf, range, repeat } from './parts.js';

const [EXTENSIONS, WRAPPERS, PLAIN_BUNDLES, SCHEMAS] = [120, 100, 36, 81];
const [MODULES, TRANSLATIONS, LIBRARIES] = [52, 380, 262];
/** Every download lists some jars that it does not ship, and wraps some that only the launcher can find. */
const [NOT_SHIPPED, BEHIND_VARIABLES] = [3, 4];
const CLASSES_IN_PACKAGE = 20;
const JAVA_FILES = 100;
/** Stored, since deflating a hundred thousand of them would take minutes. */
const CLASS_FILE = [randomBytes(1500), { level: 0 }];

const extensionId = (index) => ['oracle.ide', 'oracle.sqldeveloper'][index] ?? `oracle.ide.part${index}`;
const bundleId = (index) => `oracle.javatools.tool${index}`;
const packagesOf = (id, count) => range(count).map((index) => `${id}.internal.feature${index}`);
const hookTag = (index) => `part${index}-hook xmlns="urn:part${index}"`;
const useOfHook = (index) =>
  `<${hookTag(index)}><entry${index % 30} name="a" enabled="true"/></part${index}-hook>`;

function jarOf(texts, packages = []) {
  const entries = Object.entries(texts).map(([name, text]) => [name, Buffer.from(text)]);
  for (const name of packages)
    for (const index of range(CLASSES_IN_PACKAGE))
      entries.push([`${pathOf(name)}/SomeLongClassName${index}.class`, CLASS_FILE]);
  return zipSync(Object.fromEntries(entries));
}

const bundleHeaders = (id, packages, more) => ({
  'META-INF/MANIFEST.MF': headers({
    'Bundle-ManifestVersion': 2,
    'Bundle-SymbolicName': id,
    'Bundle-Version': '12.2.1',
    'Export-Package': packages.map((name) => `${name};version="12.2.1"`).join(','),
    ...more,
  }),
});

function schemaOf(index) {
  const entry = (number) => `<xs:element name="entry${number}">
  <xs:annotation><xs:documentation>An entry of kind ${number}.</xs:documentation></xs:annotation>
  <xs:complexType><xs:attribute name="name"/><xs:attribute name="enabled"/></xs:complexType>
</xs:element>`;
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:part${index}" elementFormDefault="qualified">
<xs:element name="part${index}-hook"><xs:complexType><xs:choice>${repeat(30, entry)}</xs:choice></xs:complexType></xs:element>
</xs:schema>`;
}

/** Of 3 to 65 KB. Most are small. */
function extensionManifest(index) {
  const id = extensionId(index);
  const actions = 7 + Math.round(205 * (1 - index / EXTENSIONS) ** 16);
  const handler = `<registry><trigger-hook-handler namespace="urn:part${index}" tag-name="part${index}-hook" handler-class="${id}.Handler" schema-location="hook.xsd"/></registry>`;
  return expand(`<extension xmlns="JSR" id="${id}" version="12.2.1.6" esdk-version="2.0" rsbundle-class="${id}.Res">
  <name rskey="NAME"/>
  <owner>Oracle</owner>
  <trigger-hooks xmlns="IDE">
    ${index < SCHEMAS ? handler : ''}
    <triggers>
${actionHooks(id, actions)}
      ${useOfHook(index % 12)}
    </triggers>
  </trigger-hooks>
</extension>
`);
}

function extensionJar(index) {
  const id = extensionId(index);
  const packages = packagesOf(id, [190, 212][index] ?? 11);
  const needs = [
    ...range(Math.min(index, 8)).map((step) => extensionId(Math.floor((index * step) / 8))),
    ...range(14).map((step) => bundleId((index * 7 + step * 9) % (WRAPPERS + PLAIN_BUNDLES))),
  ];
  const texts = {
    ...bundleHeaders(id, packages, { 'Require-Bundle': [...new Set(needs)].join(',') }),
    'META-INF/extension.xml': extensionManifest(index),
    ...(index < SCHEMAS && { 'META-INF/hook.xsd': schemaOf(index) }),
  };
  return jarOf(texts, packages);
}

function libraryJar(index) {
  const packages = packagesOf(`org.library${index}`, 16);
  const imports = packagesOf('org.other', 20).join(';resolution:=optional,');
  const texts =
    index % 2 === 0
      ? bundleHeaders(`org.library${index}`, packages, { 'Import-Package': imports })
      : { 'META-INF/MANIFEST.MF': headers({}) };
  return jarOf(texts, packages);
}

/** 1,054 jars. The 260 that are listed have 52,000 classes, and the libraries have more. */
export function realShapedInstallation() {
  const root = folderWith({
    'sqldeveloper/bin/version.properties': 'PRODUCT=SQL Developer\nVER_FULL=24.3.0\n',
    'sqldeveloper/bin/sqldeveloper.boot': 'ide.java.minversion=17\n',
    'ide/bin/ide.conf': `AddVMOption -Doracle.ide.extension.HooksProcessingMode=LAZY
${repeat(11, (index) => `AddJavaLibFile ../../netbeans/modules/org-module${index}.jar`)}`,
  });
  const listed = [];
  const add = (path, bytes, id) => {
    write(root, { [path]: bytes });
    if (id) listed.push(`${id},12.2.1,../${path},4,false\r\n`);
  };
  for (const index of range(EXTENSIONS)) {
    const [id, product] = [extensionId(index), ['ide', 'sqldeveloper', 'jdev'][index % 3]];
    add(`${product}/extensions/${id}.jar`, extensionJar(index), id);
  }
  for (const index of range(WRAPPERS)) {
    const [id, wrapped] = [bundleId(index), `modules/module${index}/library.jar`];
    const classPath = { 'Bundle-ClassPath': `external:$oracle.fcp.home$/${wrapped}` };
    add(`external/${id}.jar`, jarOf(bundleHeaders(id, packagesOf(id, 24), classPath)), id);
    add(wrapped, jarOf({}, packagesOf(id, 18)));
  }
  for (const index of range(NOT_SHIPPED))
    listed.push(`oracle.absent${index},12.2.1,../ide/lib/absent${index}.jar,4,false\r\n`);
  for (const index of range(BEHIND_VARIABLES)) {
    const id = `oracle.driver${index}`;
    const classPath = { 'Bundle-ClassPath': `external:$driver${index}.library$` };
    add(`external/${id}.jar`, jarOf(bundleHeaders(id, packagesOf(id, 24), classPath)), id);
  }
  for (const index of range(PLAIN_BUNDLES)) {
    const id = bundleId(WRAPPERS + index);
    const packages = packagesOf(id, 25);
    add(`ide/lib/${id}.jar`, jarOf(bundleHeaders(id, packages), packages), id);
  }
  for (const index of range(MODULES)) {
    const texts = { 'META-INF/MANIFEST.MF': headers({ 'OpenIDE-Module': `org.module${index}/1` }) };
    add(`netbeans/modules/org-module${index}.jar`, jarOf(texts, packagesOf(`org.module${index}`, 5)));
  }
  for (const index of range(TRANSLATIONS))
    add(`netbeans/modules/locale/module_${index}.jar`, jarOf({ 'Bundle.properties': actionLabels(50) }));
  for (const index of range(LIBRARIES)) {
    const folder = index < 116 ? 'sqldeveloper/lib' : `modules/thirdparty/vendor${index % 40}`;
    add(`${folder}/library${index}.jar`, libraryJar(index));
  }
  return write(root, { 'configuration/bundles.info': listed.join('') });
}

export const PROJECT_MANIFEST = 'src/main/resources/META-INF/extension.xml';

/** No bundle exports its package, so that all of them must be asked whether they keep it private. */
export const MISSING_CLASS = 'oracle.ide.removed.Gone';

/** Built by Maven. It has 13 dependencies, 12 actions, a hook with a schema, and 100 Java files of 5 KB. */
export function realShapedProject() {
  const id = 'com.acme.reports';
  const needs = [...range(5).map(extensionId), ...range(8).map((index) => bundleId(index * 17))];
  const instructions = `<Bundle-SymbolicName>${id}</Bundle-SymbolicName><Import-Package>!*</Import-Package>
<Require-Bundle>${needs.join(',\n')}</Require-Bundle>`;
  const nameOf = (index) => (index === 0 ? `${id}.Controller` : `${id}.part${index % 6}.Step${index}`);
  const source = (index) => {
    const name = nameOf(index);
    const uses = range(3).map(
      (step) =>
        `${needs[(index + step) % needs.length]}.internal.feature${index % 9}.SomeLongClassName${step}`,
    );
    return {
      [`src/main/java/${pathOf(name)}.java`]: javaSource(name, [
        ...uses,
        index + 1 < JAVA_FILES ? nameOf(index + 1) : MISSING_CLASS,
      ]),
    };
  };
  return folderWith({
    'pom.xml': pom(
      FILTERED + bundlePlugin(instructions),
      '<version>1.0.0</version><packaging>bundle</packaging>',
    ),
    [PROJECT_MANIFEST]:
      expand(`<extension xmlns="JSR" id="${id}" version="%{project.version}" esdk-version="2.0" rsbundle-class="${id}.Res">
  <name rskey="NAME"/>
  <owner>Acme</owner>
  <trigger-hooks xmlns="IDE">
    <triggers>
${actionHooks(id, 12)}
      ${useOfHook(3)}
    </triggers>
  </trigger-hooks>
</extension>
`),
    [`src/main/resources/${pathOf(id)}/Res.properties`]: `NAME = Reports\n${actionLabels(12)}\n`,
    ...filesFrom(JAVA_FILES, source),
  });
}
