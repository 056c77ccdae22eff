// Class files, and an installation that has some.
import { manifest } from './fixture.js';
import { bundleManifest } from './installation.js';

const u2 = (...numbers) => numbers.flatMap((number) => [number >> 8, number & 0xff]);

const u4 = (number) => u2(number >>> 16, number & 0xffff);
/** Each half of a surrogate pair is encoded apart. */
const modifiedUtf8 = (text) =>
  text.split('').flatMap((char) => {
    const unit = char.charCodeAt(0);
    return unit < 0x800
      ? [...Buffer.from(char)]
      : [0xe0 | (unit >> 12), 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f)];
  });

/**
 * One that a JVM accepts. Its method calls a method of each of `calls`, and casts to each of `casts`, all inside a
 * handler for `catches`. It only names each of `names`. A field is a constant if it has a value.
 */
export function classFile(name, options = {}) {
  const {
    superclass = 'java.lang.Object',
    calls = [],
    casts = [],
    names = [],
    catches,
    fields = {},
    nested = [],
  } = options;
  const pool = [];
  const text = (value) => pool.push([1, ...u2(modifiedUtf8(value).length), ...modifiedUtf8(value)]);
  const type = (dotted) => pool.push([7, ...u2(text(dotted.replaceAll('.', '/')))]);
  const list = (items) => [...u2(items.length), ...items.flat()];
  const attribute = (title, bytes) => [...u2(text(title)), ...u4(bytes.length), ...bytes];
  // A long takes two places.
  pool.push([5, ...u2(0, 0, 0, 1)], []);
  const run = [text('run'), text('()V')];
  const method = pool.push([12, ...u2(...run)]);
  names.forEach(type);
  const code = [
    ...calls.flatMap((called) => [0xb8, ...u2(pool.push([10, ...u2(type(called), method)]))]),
    ...casts.flatMap((target) => [0x2a, 0xc0, ...u2(type(target)), 0x57]),
    0xb1,
  ];
  const handlers = catches ? [u2(0, code.length - 1, code.length - 1, type(catches))] : [];
  const body = attribute('Code', [...u2(1, 1), ...u4(code.length), ...code, ...list(handlers), ...u2(0)]);
  const field = ([title, value]) => [
    ...u2(0x19, text(title), text(typeof value === 'boolean' ? 'Z' : 'I')),
    ...list(
      value === undefined ? [] : [attribute('ConstantValue', u2(pool.push([3, ...u4(Number(value))])))],
    ),
  ];
  const inner = nested.map((simple) => u2(type(`${name}$${simple}`), type(name), text(simple), 0x9));
  const rest = [
    ...u2(0x21, type(name), type(superclass), 0),
    ...list(Object.entries(fields).map(field)),
    ...list([[...u2(0x1, ...run), ...list([body])]]),
    ...list([attribute('InnerClasses', list(inner))]),
  ];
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
  'ide/lib/tools.jar!/oracle/javatools/Hash.class': classFile('oracle.javatools.Hash', {
    fields: { SIZE: 8, defaultSize: 4, TRACING: false, shared: undefined, INSTANCE: undefined },
  }),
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
