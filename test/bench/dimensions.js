// All that a user can have more of. Each row makes the `files` of a given size, and says how the work shows:
// `check` `finds` that many diagnostics of a code, a command's output `shows` it, or the server has that many
// answers for `ask`. A "×" grows both sides at once.
import { antBuild, bundlePlugin, FILTERED, pom } from '../support/builds.js';
import { classFile } from '../support/classes.js';
import { expand, manifest } from '../support/fixture.js';
import { declaration, exportHook, schema, triggers } from '../support/hooks.js';
import { bundleManifest, installation } from '../support/installation.js';
import { actionHooks, actionLabels, filesFrom, headers, pathOf, range, repeat } from './parts.js';
import { allLoad } from './timing.js';

const MANIFEST = 'src/META-INF/extension.xml';
const HEADERS = 'src/META-INF/MANIFEST.MF';
const KEYS = 'src/acme/Res.properties';
const WHOLE_FILE = { start: { line: 0, character: 0 }, end: { line: 1e7, character: 0 } };
const ON_IDE = ['--platform', 'ide'];
const SQLDEV = 'http://xmlns.oracle.com/sqldeveloper/sqldev-navigator';

/** Names that are far apart, so that a misspelt one is near just one of them. */
const word = (index) => `x${((index + 1) * 2654435761).toString(36)}n${index}z`;
const words = (count, prefix) => range(count).map((index) => prefix + word(index));
const lines = (count, line) => repeat(count, (index) => line(word(index), index));
const settings = (values) => ({ 'jsr198.json': JSON.stringify(values) });

const app = (body = '', imports = []) => ({
  [MANIFEST]: manifest('acme', { body, imports }).replace(' id=', ' rsbundle-class="acme.Res" id='),
  [KEYS]: '',
});
const withHeaders = (values) => ({
  ...app(),
  [HEADERS]: headers({ 'Bundle-SymbolicName': 'acme', ...values }),
});
const controllers = (names) =>
  app(
    triggers(`<controllers>${names.map((name) => `<controller class="${name}"/>`).join('\n')}</controllers>`),
  );
const actions = (count) =>
  `<actions xmlns="JDEV">${lines(count, (name) => `<action id="acme.${name}"/>`)}</actions>`;
const menu = (items) =>
  `<context-menu-hook><menu><section xmlns="JSR" id="S">${items}</section></menu></context-menu-hook>`;
const navigators = (paths) =>
  app(
    triggers(
      paths
        .map(
          (path) =>
            `<sqldev-navigator-hook xmlns="${SQLDEV}"><descriptor>/${path}</descriptor></sqldev-navigator-hook>`,
        )
        .join('\n'),
    ),
  );
const updates = (ids, requirements = '') =>
  expand(
    `<update-bundle xmlns="UPDATE">${ids.map((id) => `<update xmlns="http://xmlns.oracle.com/jdeveloper/update" id="${id}"><name>A</name><version>1.0</version><requirements>${requirements}</requirements></update>`).join('\n')}</update-bundle>`,
  );
const java = (name, body = '') => ({
  [`src/acme/${name}.java`]: `package acme;\nclass ${name} {\n${body}\n}\n`,
});
const extensions = (count, make) =>
  filesFrom(count, (index) => ({ [`p${index}/extension.xml`]: make(index) }));
const placeholders = (count) =>
  app(
    '',
    range(count).map((index) => `\${${word(index)}}`),
  );

/** In `ide`: each bundle exports a package with the class `Tool`. */
const ideWithBundles = (count) => ({
  ...installation('ide', { bundles: words(count, 'oracle.') }),
  ...filesFrom(count, (index) => {
    const id = `oracle.${word(index)}`;
    return {
      [`ide/external/${id}.jar!/META-INF/MANIFEST.MF`]: bundleManifest(id, `Export-Package: ${id}\n`),
      [`ide/external/${id}.jar!/${pathOf(id)}/Tool.class`]: '',
    };
  }),
  ...settings({ exclude: ['ide'] }),
});

const misspeltActions = (count) =>
  app(triggers(actions(count) + menu(lines(count, (name) => `<item action-ref="acme.${name}q"/>`))));
const misspeltAttributes = (count) =>
  app(triggers(menu(repeat(count, () => '<item action-ref="a" wieght="1"/>'))));
const missingImports = (count) => app('', words(count, 'org.'));
const missingBundles = (count) => withHeaders({ 'Require-Bundle': words(count, 'org.').join(',') });
const missingInPom = (count) => ({
  'src/main/resources/META-INF/extension.xml': manifest('acme'),
  'pom.xml': pom(bundlePlugin(`<Require-Bundle>${words(count, 'org.').join(',\n')}</Require-Bundle>`)),
});
const missingKeys = (count) => ({
  ...app(triggers(actionHooks('acme', count).replaceAll('{ACTION_', '{ACTIOM_'))),
  [KEYS]: actionLabels(count),
});
const soundActions = (count) => ({
  ...app(triggers(actionHooks('acme', count))),
  [KEYS]: actionLabels(count),
});
const usesOfOneAction = (count) =>
  app(triggers(`\n${actions(1)}${menu(repeat(count, () => `<item action-ref="acme.${word(0)}"/>`))}`));
const ON_THE_ACTION = { line: 3, character: 85 };

const inDocument = (method, path, params) => (client) =>
  client.request(`textDocument/${method}`, { textDocument: { uri: client.uri(path) }, ...params });
const codeActionsIn = (path) =>
  inDocument('codeAction', path, { range: WHOLE_FILE, context: { diagnostics: [] } });

const IN_ONE_MANIFEST = {
  'Missing imports': { size: 2000, files: missingImports, finds: 'unsatisfied-dependency' },
  'Repeated imports': {
    size: 2000,
    files: (count) => app('', Array(count + 1).fill('oracle.ide')),
    finds: 'duplicate-dependency',
  },
  'Missing classes × Java files': {
    size: 1000,
    files: (count) => ({
      ...controllers(words(count, 'acme.Gone')),
      ...filesFrom(count, (index) => java(`Here${word(index)}`)),
    }),
    finds: 'missing-class',
  },
  'Misspelt action references × actions': { size: 1000, files: misspeltActions, finds: 'unknown-action' },
  'Missing keys × keys': { size: 1000, files: missingKeys, finds: 'missing-resource-key' },
  '`res:${KEY}` icons × files': {
    size: 1000,
    files: (count) => ({
      ...app(
        triggers(
          menu(lines(count, (name) => `<menu id="${name}"><iconpath>res:%{${name}}</iconpath></menu>`)),
        ),
      ),
      [KEYS]: lines(count, (name) => `${name} = /acme/${name}.gif`),
      ...filesFrom(count, (index) => ({ [`src/acme/${word(index)}.png`]: '' })),
    }),
    finds: 'missing-resource',
  },
  'Misspelt attributes on one line': {
    size: 2000,
    files: (count) => ({ [KEYS]: '', [MANIFEST]: misspeltAttributes(count)[MANIFEST].replaceAll('\n', '') }),
    finds: 'unknown-attribute',
  },
  'Comments that silence': {
    size: 2000,
    files: (count) =>
      app(
        `<required-bundles>${lines(count, (name) => `<!-- jsr198-ignore unsatisfied-dependency --><bundle>a.${name}</bundle><bundle>b.${name}</bundle>`)}</required-bundles>`,
      ),
    finds: 'unsatisfied-dependency',
  },
  'Rules that build on one another': {
    size: 1000,
    files: (count) =>
      app(
        triggers(
          '',
          `<rules>${lines(count, (name, index) => `<composite-rule id="${name}"><and><rule-reference id="${index + 1 < count ? word(index + 1) : 'always-enabled'}"/><rule-reference id="always-enable"/></and></composite-rule>`)}</rules>`,
        ),
      ),
    finds: 'unknown-rule',
  },
  'Misspelt elements × elements in a schema': {
    size: 1000,
    files: (count) => ({
      ...app(triggers(exportHook(lines(count, (name) => `<${name}q/>`)))),
      'lib/META-INF/extension.xml': manifest('lib', { body: declaration() }),
      'lib/META-INF/export.xsd': schema(
        `<xs:element name="export-hook"><xs:complexType><xs:choice>${lines(count, (name) => `<xs:element name="${name}"/>`)}</xs:choice></xs:complexType></xs:element>`,
      ),
    }),
    finds: 'unknown-element',
  },
  'Misspelt hooks × declared hooks': {
    size: 500,
    files: (count) =>
      app(
        triggers(
          lines(count, (name) => `<${name}q xmlns="urn:a"/>`),
          `<registry>${lines(count, (name) => `<trigger-hook-handler namespace="urn:a" tag-name="${name}" handler-class="oracle.H"/>`)}</registry>`,
        ),
      ),
    finds: 'unknown-hook',
  },
  Descriptors: {
    size: 500,
    files: (count) => ({
      ...navigators(words(count, 'acme/').map((path) => `${path}.xml`)),
      ...filesFrom(count, (index) => ({
        [`src/acme/${word(index)}.xml`]: `<navigator><objectType id="${word(index)}"><node><childType id="${word(index)}q"/></node></objectType></navigator>`,
      })),
    }),
    finds: 'unknown-id',
  },
};

const IN_HEADERS_AND_BUILDS = {
  '`Require-Bundle` clauses': { size: 2000, files: missingBundles, finds: 'unsatisfied-dependency' },
  '`Require-Bundle` clauses in a pom': { size: 2000, files: missingInPom, finds: 'unsatisfied-dependency' },
  '`Import-Package` clauses × bundles of the platform': {
    size: 300,
    files: (count) => ({
      ...withHeaders({ 'Import-Package': words(count, 'org.').join(',') }),
      ...ideWithBundles(count),
    }),
    args: ON_IDE,
    finds: 'unsatisfied-package',
  },
  'Maven properties': {
    size: 1000,
    files: (count) => ({
      'src/main/resources/META-INF/extension.xml': placeholders(count)[MANIFEST],
      'pom.xml': pom(
        FILTERED,
        `<properties>${lines(count, (name) => `<${name}>org.${name}</${name}>`)}</properties>`,
      ),
    }),
    finds: 'unsatisfied-dependency',
  },
  'Maven modules': {
    size: 200,
    files: (count) => ({
      'pom.xml': pom(
        FILTERED,
        `<modules>${lines(count, (name) => `<module>${name}</module>`)}</modules><properties><need>gone</need></properties>`,
      ),
      ...filesFrom(count, (index) => ({
        [`${word(index)}/pom.xml`]: pom('', '<parent><artifactId>app</artifactId></parent>'),
        [`${word(index)}/src/main/resources/META-INF/extension.xml`]: manifest(word(index), {
          imports: ['%{need}'],
        }),
      })),
    }),
    finds: 'unsatisfied-dependency',
  },
  'Ant tokens': {
    size: 20,
    files: (count) => ({
      ...app(
        '',
        range(count).map((index) => `@@${word(index)}@@`),
      ),
      'build.xml': antBuild(
        lines(count, (name) => `<property name="${name}" value="org.${name}"/>`),
        {
          steps: lines(
            count,
            (name) => `<replace file="out/META-INF/extension.xml" token="@@${name}@@" value="\${${name}}"/>`,
          ),
        },
      ),
    }),
    finds: 'unsatisfied-dependency',
  },
  'Ant targets × properties': {
    size: 500,
    files: (count) => ({
      ...app(),
      'build.xml': antBuild(
        lines(
          count,
          (name) => `<target name="${name}"><property name="${name}" value="org.${name}"/></target>`,
        ),
        {
          headers: `<attribute name="Bundle-SymbolicName" value="acme"/><attribute name="Require-Bundle" value="${words(
            count,
            '',
          )
            .map((name) => `\${${name}}`)
            .join(',')}"/>`,
        },
      ).replace('name="jar"', `$& depends="${words(count, '').join(',')}"`),
    }),
    finds: 'unsatisfied-dependency',
  },
};

const IN_CODE_AND_RELEASES = {
  'Library jars × packages': {
    size: 300,
    files: (count) => ({
      ...controllers(words(count, 'acme.').map((name) => `${name}.Gone`)),
      ...filesFrom(count, (index) => ({ [`lib/${index}.jar!/acme/${word(index)}/Here.class`]: '' })),
    }),
    finds: 'missing-class',
  },
  'Java files × bundles out of sight': {
    size: 300,
    files: (count) => ({
      ...withHeaders({}),
      ...ideWithBundles(count),
      ...filesFrom(count, (index) => java(`User${index}`, `Object it = new oracle.${word(index)}.Tool();`)),
    }),
    args: ON_IDE,
    finds: 'class-not-visible',
  },
  'Classes that one Java file uses': {
    size: 2000,
    files: (count) => ({
      ...withHeaders({ 'Require-Bundle': words(30, 'oracle.').join(',') }),
      ...ideWithBundles(30),
      ...java(
        'User',
        lines(count, (name) => `Object ${name} = new oracle.ide.Gone${name}();`),
      ),
    }),
    args: ON_IDE,
    finds: 'class-not-found',
  },
  'Classes in a built jar': {
    size: 300,
    files: (count) => ({
      ...ideWithBundles(count),
      'app.jar!/META-INF/extension.xml': manifest('com.acme'),
      'app.jar!/META-INF/MANIFEST.MF': bundleManifest('com.acme', '', '1.0'),
      ...filesFrom(count, (index) => ({
        [`app.jar!/com/acme/User${index}.class`]: classFile(`com.acme.User${index}`, {
          calls: [`oracle.${word(index)}.Tool`],
        }),
      })),
    }),
    args: ['app.jar', ...ON_IDE],
    finds: 'class-not-visible',
  },
  'Extensions in a release': {
    size: 200,
    files: (count) => ({
      'app.zip!/META-INF/bundle.xml': updates(words(count, '')),
      ...filesFrom(count, (index) => ({
        [`app.zip!/${word(index)}.jar!/META-INF/extension.xml`]: manifest(word(index), { version: '2.0' }),
      })),
    }),
    args: ['app.zip'],
    finds: 'update-mismatch',
  },
  'Requirements in `bundle.xml`': {
    size: 2000,
    files: (count) => ({
      ...app(),
      'bundle.xml': updates(
        ['acme'],
        lines(count, (name) => `<requires-extension id="org.${name}"/>`),
      ),
    }),
    finds: 'unsatisfied-dependency',
  },
};

const IN_THE_WORKSPACE = {
  'Extensions in a chain that fails': {
    size: 1000,
    files: (count) => extensions(count + 1, (index) => manifest(`p${index}`, { imports: [`p${index + 1}`] })),
    finds: 'dependency-not-loaded',
  },
  'Extensions in a cycle': {
    size: 1000,
    files: (count) =>
      extensions(count, (index) => manifest(`p${index}`, { imports: [`p${(index + 1) % count}`] })),
    finds: 'dependency-cycle',
  },
  'Misspelt imports × extensions': {
    size: 500,
    files: (count) =>
      extensions(count, (index) => manifest(word(index), { imports: [`${word(index + 1)}q`] })),
    finds: 'unsatisfied-dependency',
  },
  'Extensions with one id': {
    size: 500,
    files: (count) => extensions(count + 1, () => manifest('acme')),
    finds: 'duplicate-extension',
  },
  'Extensions with one action': {
    size: 500,
    files: (count) => extensions(count + 1, (index) => manifest(`p${index}`, { body: triggers(actions(1)) })),
    finds: 'duplicate-id',
  },
  'Extensions that claim one suffix': {
    size: 500,
    files: (count) =>
      extensions(count + 1, (index) =>
        manifest(`p${index}`, {
          body: `<hooks><document-hook><documents><by-suffix document-class="oracle.N${index}"><suffix>.a</suffix></by-suffix></documents></document-hook></hooks>`,
        }),
      ),
    finds: 'recognizer-conflict',
  },
  Platforms: {
    size: 20,
    files: (count) => ({
      ...missingImports(count),
      ...filesFrom(count, (index) => installation(`ide/${index}`, { version: `24.${index}` })),
      ...settings({ exclude: ['ide'], platforms: range(count).map((index) => `ide/${index}`) }),
    }),
    finds: 'unsatisfied-dependency',
  },
  'Patterns in `exclude`': {
    size: 500,
    files: (count) => ({ ...missingImports(count), ...settings({ exclude: words(count, '**/') }) }),
    finds: 'unsatisfied-dependency',
  },
  '`{a,b}` groups in one pattern, refused past the limit': {
    size: 2,
    files: (count) => ({ ...app(), ...settings({ exclude: ['{a,b}'.repeat(count)] }) }),
    args: ['check'],
    shows: (output, count) => (count === 2 ? allLoad(1) : /exclude.*1,?000/).test(output),
  },
  'Fixes by `check --diff`': {
    size: 1000,
    files: (count) => app(`<owner>${repeat(count, () => 'R & D')}</owner>`),
    args: ['check', '--diff'],
    shows: (output, count) => output.match(/^\+.*&amp;/gm).length === count,
  },
};

const IN_THE_EDITOR = {
  'Code actions over misspelt actions': { size: 500, files: misspeltActions, ask: codeActionsIn(MANIFEST) },
  'Code actions over missing imports': { size: 500, files: missingImports, ask: codeActionsIn(MANIFEST) },
  'Code actions over missing keys': { size: 500, files: missingKeys, ask: codeActionsIn(MANIFEST) },
  'Code actions over missing classes': {
    size: 500,
    files: (count) => ({ ...controllers(words(count, 'acme.Gone')), ...java('Here') }),
    ask: codeActionsIn(MANIFEST),
  },
  'Code actions over `MANIFEST.MF`': { size: 500, files: missingBundles, ask: codeActionsIn(HEADERS) },
  'Code actions over a pom': { size: 500, files: missingInPom, ask: codeActionsIn('pom.xml') },
  'References to one action': {
    size: 2000,
    files: usesOfOneAction,
    ask: inDocument('references', MANIFEST, {
      position: ON_THE_ACTION,
      context: { includeDeclaration: false },
    }),
  },
  'Edits of one rename': {
    size: 2000,
    files: usesOfOneAction,
    ask: async (client) => {
      const { changes } = await inDocument('rename', MANIFEST, { position: ON_THE_ACTION, newName: 'a' })(
        client,
      );
      return Object.values(changes).flat();
    },
  },
  'Symbols in the outline': { size: 1000, files: soundActions, ask: inDocument('documentSymbol', MANIFEST) },
  'Inlay hints': {
    size: 1000,
    files: soundActions,
    ask: inDocument('inlayHint', MANIFEST, { range: WHOLE_FILE }),
  },
};

export const DIMENSIONS = {
  ...IN_ONE_MANIFEST,
  ...IN_HEADERS_AND_BUILDS,
  ...IN_CODE_AND_RELEASES,
  ...IN_THE_WORKSPACE,
  ...IN_THE_EDITOR,
};
