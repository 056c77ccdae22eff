// Class files, and an installation that has some.
import { manifest } from './fixture.js';
import { bundleManifest } from './installation.js';

const u2 = (...numbers) => numbers.flatMap((number) => [number >> 8, number & 0xff]);

/** One that a JVM accepts. It refers to a method of each of `calls`, and only names each of `names`. */
export function classFile(name, { superclass = 'java.lang.Object', calls = [], names = [] } = {}) {
  const pool = [];
  const text = (value) => pool.push([1, ...u2(Buffer.byteLength(value)), ...Buffer.from(value)]);
  const type = (dotted) => pool.push([7, ...u2(text(dotted.replaceAll('.', '/')))]);
  // A long takes two places.
  pool.push([5, ...u2(0, 0, 0, 1)], []);
  const method = pool.push([12, ...u2(text('run'), text('()V'))]);
  for (const called of calls) pool.push([10, ...u2(type(called), method)]);
  names.forEach(type);
  const rest = u2(0x21, type(name), type(superclass), 0, 0, 0, 0);
  return Buffer.from([...u2(0xcafe, 0xbabe, 0, 50, pool.length + 1), ...pool.flat(), ...rest]);
}

export const classesIn = (jar, ...names) =>
  Object.fromEntries(names.map((name) => [`${jar}!/${name.replaceAll('.', '/')}.class`, classFile(name)]));

export const bundle = (id, headers, ...classes) => ({
  [`ide/configuration/${id}.bundles.info`]: `${id},12.2.0,../lib/${id}.jar,4,false\n`,
  [`ide/lib/${id}.jar!/META-INF/MANIFEST.MF`]: bundleManifest(id, `${headers.join('\n')}\n`),
  ...classesIn(`ide/lib/${id}.jar`, ...classes),
});

/** In `ide`, with a bundle for each way in which a class can come into sight. */
export const IDE_WITH_CLASSES = {
  'jsr198.json': '{ "platforms": ["ide"] }',
  'ide/sqldeveloper/bin/version.properties': 'PRODUCT=SQL Developer\nVER_FULL=24.3.1\n',
  'ide/configuration/bundles.info': 'oracle.ideimpl.apple,12.2.0,../lib/never-shipped.jar,4,false\n',
  'ide/ide/bin/ide.conf': 'IncludeConfFile more.conf\r\n',
  'ide/ide/bin/more.conf': '# AddJavaLibFile ../../lib/tools.jar\r\nAddJavaLibFile  ../../lib/boot.jar\r\n',
  'ide/lib/oracle.ide.jar!/META-INF/extension.xml': manifest('oracle.ide'),
  ...bundle(
    'oracle.ide',
    ['Export-Package: oracle.ide', 'Require-Bundle: idert,ui;visibility:=reexport,tools'],
    'oracle.ide.Ide',
    'oracle.ide.Addin',
    'oracle.ide.inner.Secret',
  ),
  ...bundle('idert', ['Export-Package: oracle.ide,oracle.ide.net'], 'oracle.ide.Split', 'oracle.ide.net.Url'),
  ...bundle('drill', ['Export-Package: oracle.ide.Drill'], 'oracle.ide.Drill.Link'),
  ...bundle('xml', ['Export-Package: oracle.xml.jaxp'], 'oracle.xml.jaxp.Factory'),
  ...bundle('ui', ['Export-Package: oracle.ui'], 'oracle.ui.Button'),
  ...bundle(
    'tools',
    ['Export-Package: oracle.javatools,oracle.boot'],
    'oracle.javatools.Hash',
    'oracle.javatools.Lock',
    'oracle.boot.Early',
  ),
  ...classesIn('ide/lib/boot.jar', 'oracle.boot.Early'),
  ...bundle('nesting', ['Export-Package: org.nested', 'Bundle-ClassPath: .,lib/inner.jar']),
  ...classesIn('ide/lib/nesting.jar!/lib/inner.jar', 'org.nested.Inner'),
  ...bundle('outside', [
    'Export-Package: org.outer;version=2',
    'Bundle-ClassPath: external:$oracle.fcp.home$/jlib/empty.jar',
    'JDEVADF-Class-Path-Includes: external:$oracle.fcp.home$/jlib/empty.jar=**/re*.jar',
  ]),
  'ide/jlib/empty.jar!/META-INF/MANIFEST.MF': 'Class-Path: real.jar other.jar\n',
  ...classesIn('ide/jlib/other.jar', 'org.outer.NotIncluded'),
  ...classesIn('ide/jlib/real.jar', 'org.outer.Outer'),
  ...bundle('outside.copy', ['Export-Package: org.outer'], 'org.outer.Outer'),
  ...bundle('driver', ['Export-Package: org.driver', 'Bundle-ClassPath: external:$jdbc.library$']),
};
