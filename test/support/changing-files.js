// Three projects and an installation, with the texts that each file may change to. They name one another, so
// that a change to one file changes the answers in others.
import { antBuild, bundlePlugin, FILTERED, pom } from './builds.js';
import { classFile } from './classes.js';
import { expand, manifest } from './fixture.js';
import { COMMON_SCHEMA, declaration, EXPORT_SCHEMA, exportHook, schema, triggers } from './hooks.js';
import { bundleManifest, installation } from './installation.js';

const actions = (...ids) =>
  `<actions xmlns="JDEV">${ids.map((id) => `<action id="${id}"><command-class>p.Run</command-class></action>`).join('')}</actions>`;
const menuItem = (action) =>
  `<menu-hook xmlns="JSR"><menus><popup id="m"><section id="s"><item action-ref="${action}"/></section></popup></menus></menu-hook>`;
const documents = (type) =>
  `<document-hook xmlns="JSR"><documents><by-suffix document-class="${type}"><suffix>x</suffix></by-suffix></documents></document-hook>`;
const hookHandler = (name, more = '') =>
  `<trigger-hook-handler namespace="urn:export" tag-name="${name}" handler-class="p.Run" ${more}/>`;
const NAVIGATOR =
  '<sqldev-navigator-hook xmlns="http://xmlns.oracle.com/sqldeveloper/sqldev-navigator"><descriptor>/p/nodes.xml</descriptor></sqldev-navigator-hook>';
const EXPORT_HANDLER = hookHandler('export-hook', 'schema-location="export.xsd"');
const EXPORT_USE = exportHook('<exporter sufix="a" quotes="never" writer="p.Run"/>');

/** The parts of a manifest that resolution looks at. */
export const HEAD = {
  id: ['a', 'b', 'c', '@@id@@'],
  version: ['1', '2'],
  imports: [[], ['a'], ['b', 'oracle.x'], ['c', 'a'], ['oracle.ide', 'gone']],
};

/** The parts that it does not look at. */
export const BODY = {
  name: ['First', 'Second', '%{K}'],
  resourceBundle: ['p.Res', 'p.Other'],
  classPath: ['', '<classpaths><classpath>lib/q.jar</classpath></classpaths>'],
  handlers: ['', EXPORT_HANDLER, hookHandler('one-hook'), hookHandler('two-hook') + hookHandler('one-hook')],
  rules: ['', '<rule id="mine" type="always-enabled"/>', '<rule id="mien" type="always-enabled"/>'],
  actions: ['', actions('acme.run'), actions('acme.stop'), actions('acme.stop', 'acme.run')],
  uses: [
    '',
    menuItem('acme.stap'),
    EXPORT_USE,
    '<context-menu-hook rule="mine"/>',
    '<one-hok xmlns="urn:export"/>',
  ],
  controller: ['q.Base', 'q.Extra', 'r.Extra', 'oracle.ide.Ide'],
  hooks: ['', NAVIGATOR, NAVIGATOR, documents('A'), documents('B')],
};

/** Blank lines at the top move every place in the file. */
export const MARGINS = ['', '\n', '\n\n'];

export function manifestText(parts) {
  const { id, version, imports, margin, name, resourceBundle, classPath, handlers, rules } = parts;
  const controllers = `<controllers><controller class="${parts.controller}"/></controllers>`;
  const declared = `<registry>${handlers}</registry><rules>${rules}</rules>`;
  const body = `${classPath}\n${triggers(`\n${parts.actions}\n${parts.uses}\n${controllers}`, declared)}\n<hooks>${parts.hooks}</hooks>`;
  return (
    margin +
    manifest(id, { version, imports, body })
      .replace(' id=', ` rsbundle-class="${resourceBundle}" id=`)
      .replace('Sample', () => expand(name))
  );
}

const firstTexts = (choices) =>
  Object.fromEntries(Object.entries(choices).map(([key, [first]]) => [key, first]));
const partsWith = (parts) => ({
  ...firstTexts(HEAD),
  ...firstTexts(BODY),
  margin: '',
  hooks: NAVIGATOR,
  ...parts,
});

export const MANIFESTS = {
  'plain/src/META-INF/extension.xml': partsWith({
    id: 'a',
    name: '%{K}',
    handlers: EXPORT_HANDLER + hookHandler('one-hook'),
    actions: actions('acme.run'),
  }),
  'ant/src/META-INF/extension.xml': partsWith({
    id: 'b',
    imports: ['a', 'oracle.x'],
    handlers: hookHandler('two-hook'),
    actions: actions('acme.run', 'acme.stop'),
    uses: EXPORT_USE,
    hooks: NAVIGATOR + documents('A'),
  }),
  'maven/src/main/resources/META-INF/extension.xml': partsWith({
    id: 'c',
    imports: ['b', 'oracle.y'],
    controller: 'r.Extra',
    uses: menuItem('acme.stap') + EXPORT_USE,
    hooks: documents('B'),
  }),
};

const RUN = [
  'package p; public class Run extends q.Base { oracle.ide.Ide ide; }',
  '\npackage p; public class Run extends q.Base {}',
  'package p; class Rum { String id = "acme.stap"; }',
  'package p; public class Run { oracle.ide.Addin addin; q.Extra extra; }',
];
const NODES = [
  '<navigator RESOURCE_FILE="p.Res"><objectType id="leaf"><folder><label RSKEY="K"/></folder></objectType></navigator>',
  '\n<navigator><objectType id="trigger"><node nodeClass="p.Gone"><childType id="laef"/></node></objectType></navigator>',
  '<navigator><objectType id="other"><node nodeClass="p.Run"><childType id="triggger"/></node></objectType></navigator>',
  '<navigator><objectType>',
];
const KEYS = ['K=One', 'K=Two', '\nJ=One'];
const REQUIRED = ['a,oracle.ide', 'a', 'a;visibility:=reexport,b', 'oracle.ide,a;bundle-version=99', 'gone'];
const updateBundle = (version, required = '') =>
  expand(
    `<update-bundle xmlns="UPDATE"><update id="a"><version>${version}</version><requirements>${required}</requirements></update></update-bundle>`,
  );
const IDE_JAR = 'ide/ide/extensions/oracle.ide.jar!';
const HOOK_JAR = 'ide/ide/extensions/oracle.x.jar!';
const SCHEMAS = [EXPORT_SCHEMA, `\n${EXPORT_SCHEMA}`, schema('<xs:element name="export-hook"/>')];

/** By kind of file. Each has its first text at the start. Null stands for no file. */
export const OTHER_FILES = {
  sources: {
    'plain/src/q/Base.java': ['package q; public class Base {}', '\npackage q; class Base {} class Extra {}'],
    'plain/src/p/Run.java': RUN,
    'ant/src/p/Run.java': RUN,
    'maven/src/main/java/p/Run.java': RUN,
  },
  resources: {
    'plain/src/p/Res.properties': KEYS,
    'ant/src/p/Res.properties': KEYS,
    'plain/src/p/Other.properties': KEYS,
  },
  descriptors: {
    'plain/src/p/nodes.xml': NODES,
    'ant/src/p/nodes.xml': NODES.toReversed(),
  },
  schemas: {
    'plain/src/META-INF/export.xsd': SCHEMAS,
    'plain/src/META-INF/common.xsd': [COMMON_SCHEMA, COMMON_SCHEMA.replace('"suffix"', '"sufix"')],
  },
  builds: {
    'plain/src/META-INF/MANIFEST.MF': [
      'Export-Package: q\nRequire-Bundle: oracle.ide\n',
      'Require-Bundle: oracle.ide\nExport-Package: q\n',
      'Export-Package: q\nRequire-Bundle: oracle.ide\nBundle-ClassPath: .,lib/q.jar\n',
      'Export-Package: q\nImport-Package: q\nRequire-Bundle: oracle.ide;visibility:=reexport\n',
      'Require-Bundle: b\n',
    ].map((headers) => bundleManifest('a', headers)),
    'ant/build.xml': ['', '\n'].map(
      (margin) =>
        margin +
        antBuild('<property file="../shared.properties"/>', {
          headers:
            '<attribute name="Bundle-SymbolicName" value="b"/><attribute name="Require-Bundle" value="${required}"/>',
        }),
    ),
    'shared.properties': [
      ...REQUIRED.map((list) => `required=${list}\nid=b`),
      `id=c\nrequired=${REQUIRED[0]}`,
    ],
    'maven/pom.xml': REQUIRED.flatMap((list) =>
      ['', '\n'].map((margin) =>
        pom(
          margin +
            FILTERED +
            bundlePlugin(
              `<Bundle-SymbolicName>c</Bundle-SymbolicName><Require-Bundle>${list}</Require-Bundle>`,
            ),
        ),
      ),
    ),
  },
  // No check opens this jar, so the server knows it only from the cache.
  'cached jars': {
    'ide/ide/extensions/oracle.y.jar!/META-INF/extension.xml': ['1', '2', '3'].map((version) =>
      manifest('oracle.y', { version }),
    ),
  },
  'installed jars': {
    [`${IDE_JAR}/META-INF/MANIFEST.MF`]: ['Export-Package: oracle.ide\n', ''].map((headers) =>
      bundleManifest('oracle.ide', headers),
    ),
    [`${IDE_JAR}/oracle/ide/Ide.class`]: [classFile('oracle.ide.Ide'), null],
    [`${HOOK_JAR}/META-INF/extension.xml`]: [declaration(), triggers(actions('acme.run')), ''].map(
      (body, index) => manifest('oracle.x', { version: `12.${index}`, body }),
    ),
    [`${HOOK_JAR}/META-INF/export.xsd`]: SCHEMAS,
  },
  'jars of projects': {
    'plain/lib/q.jar!/r/Extra.class': [null, classFile('r.Extra'), classFile('r.Extra')],
  },
  'update bundles': {
    'plain/bundle.xml': ['', '\n']
      .flatMap((margin) =>
        [1, 2].map((version) => updateBundle(version, `${margin}<requires-extension id="oracle.ide"/>`)),
      )
      .concat(updateBundle(1, '<requires-extension id="gone"/>')),
  },
  'other inputs and settings': {
    'ant/classes/META-INF/extension.xml': [manifest('b'), manifest('d')],
    'x.jar!/META-INF/extension.xml': [manifest('x'), manifest('a'), manifest('a').slice(0, -5)],
    'jsr198.json': [
      '{ "platforms": ["ide"] }',
      '{ "platforms": ["ide"], "disabled": ["a"] }',
      '{ "platforms": ["ide"], "exclude": ["ant"] }',
      '{ "exclude": ["ide"], "properties": { "id": "b" } }',
    ],
    '.gitignore': ['', 'maven', 'x.jar'],
  },
};

export const FIRST_FILES = {
  ...installation('ide', { extensions: { 'oracle.ide': {}, 'oracle.x': {}, 'oracle.y': {} } }),
  'plain/lib/q.jar!/q/Extra.class': classFile('q.Extra'),
  'maven/src/main/java/r/Own.java': 'package r; class Own {}',
  ...Object.fromEntries(
    Object.entries(firstTexts(Object.assign({}, ...Object.values(OTHER_FILES)))).filter(
      ([, text]) => text !== null,
    ),
  ),
  ...Object.fromEntries(Object.entries(MANIFESTS).map(([path, parts]) => [path, manifestText(parts)])),
};
