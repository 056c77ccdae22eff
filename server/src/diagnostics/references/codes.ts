import { IDE, JDEV, JSR, UPDATE_BUNDLE } from '../../manifest/namespaces.js';
import {
  changing,
  imports,
  library,
  manifest,
  PLATFORM,
  triggers,
  type CatalogueEntry,
} from '../catalogue-entry.js';

const APP = 'app/src/META-INF/extension.xml';
const LIB = 'lib/src/META-INF/extension.xml';
const WITH_BUNDLE = { 'app/src/acme/Res.properties': 'OWNER = Acme\n' };
const RUNNER = 'package acme;\npublic class Runner {}\n';

const MAIN = 'app/src/acme/Main.java';
const using = (name: string) => `package acme;\nclass Main { Object it = new oracle.ide.${name}(); }\n`;
const withBundle = (name: string, key = 'OWNER') =>
  manifest(`<owner rskey="${key}"/>`, `id="app" version="1.0" rsbundle-class="${name}"`);
const controller = (name: string) => triggers(`<controllers><controller class="${name}"/></controllers>`);
const action = (id: string) => `<actions xmlns="${JDEV}"><action id="${id}"/></actions>`;
const claim = (extension: string, type: string) =>
  `<hooks><document-hook><documents>\n  <by-suffix document-class="${type}"><suffix>${extension}</suffix></by-suffix>\n</documents></document-hook></hooks>`;
const menuItem = (id: string) =>
  `<context-menu-hook><menu>\n  <section xmlns="${JSR}" id="S"><item action-ref="${id}"/></section>\n</menu></context-menu-hook>`;
const update = (version: string) =>
  `<update-bundle xmlns="${UPDATE_BUNDLE}">\n  <update xmlns="http://xmlns.oracle.com/jdeveloper/update" id="app"><name>App</name><version>${version}</version></update>\n</update-bundle>\n`;

export const REFERENCE_CODES = {
  'missing-resource-bundle': {
    severity: 'warning',
    explanation: 'An own `rsbundle-class` has no properties, source or class file.',
    ...changing(APP, withBundle, 'acme.Res.properties', 'acme.Res', WITH_BUNDLE),
  },
  'missing-resource-key': {
    severity: 'warning',
    explanation:
      'An `rskey` or `${KEY}` is not in the resource bundle, and is no build property or macro of the IDE. The keys of a bundle that is a class are unknown, and never reported.',
    ...changing(APP, (key) => withBundle('acme.Res', key), 'OWNR', 'OWNER', WITH_BUNDLE),
  },
  'missing-class': {
    severity: 'warning',
    explanation:
      'An own class has no Java, Groovy, Xtend or Kotlin source, and no class file on disk or in a jar. A name that is one edit from an own class counts as own.',
    ...changing(APP, (name) => manifest(controller(name)), 'acme.OldRunner', 'acme.Runner', {
      'app/src/acme/Runner.java': RUNNER,
    }),
  },
  'missing-resource': {
    severity: 'warning',
    explanation:
      'An own `res:` path, `iconpath`, descriptor, package or accelerator file does not exist. Letter case counts.',
    failing: {
      [APP]: manifest(triggers('<accelerator-hook><file>acme/keys.xml</file></accelerator-hook>')),
      ...WITH_BUNDLE,
    },
    passing: { 'app/src/acme/keys.xml': '<context scope="global"/>\n' },
  },
  'unknown-action': {
    severity: 'warning',
    explanation:
      'An action is declared nowhere, is no string in the sources of the project, and is a near miss of an action in this manifest.',
    ...changing(
      APP,
      (id) =>
        manifest(
          triggers(
            `${action('app.runAll').replace('/>', '><command-class>x.Run</command-class></action>')}\n${menuItem(id)}`,
          ),
        ),
      'app.runall',
      'app.runAll',
    ),
  },
  'unknown-rule': {
    severity: 'warning',
    explanation:
      'A rule or rule type is not built in, declared, or used by the platform; and it is a near miss, or the platform is complete. Or a composite rule refers to itself.',
    ...changing(
      APP,
      (rule) => manifest(triggers(`<context-menu-hook rule="${rule}"/>`)),
      'always-enable',
      'always-enabled',
    ),
  },
  'unknown-hook': {
    severity: 'warning',
    explanation:
      'A hook is not built in, declared, or used by the platform; and it is a near miss, or the platform is complete.',
    ...changing(APP, (hook) => manifest(`<hooks><${hook}/></hooks>`), 'menu-hooks', 'menu-hook'),
  },
  'unknown-parameter': {
    severity: 'warning',
    explanation:
      'A rule has a `param` that its rule type does not declare. Where no declaration is at hand, only a near miss of a known one is reported.',
    ...changing(
      APP,
      (name) =>
        manifest(
          `<trigger-hooks xmlns="${IDE}"><rules>\n  <rule id="in-sql" type="context-has-node">\n    <parameters><param name="${name}" value="oracle.SqlNode"/></parameters>\n  </rule>\n</rules></trigger-hooks>`,
        ),
      'node-clas',
      'node-class',
    ),
  },
  'unknown-id': {
    severity: 'warning',
    explanation:
      'The id of a menu, toolbar, site or settings page, or a `childType` in a descriptor, is one edit from a known one. It is neither defined in the workspace nor a string in the sources of the project.',
    ...changing(
      APP,
      (site) => manifest(triggers(`<context-menu-hook><site idref="${site}"/></context-menu-hook>`)),
      'db-nav',
      'db_nav',
    ),
  },
  'duplicate-id': {
    severity: 'warning',
    explanation:
      'An action, rule, rule type or feature category is defined twice among the loaded extensions. These ids are global.',
    ...changing(LIB, (id) => library(triggers(action(id))), 'run', 'lib.run', {
      [APP]: manifest(triggers(action('run'))),
    }),
  },
  'undeclared-dependency': {
    severity: 'warning',
    explanation:
      'A class comes from another extension in the workspace that no chain of dependencies reaches.',
    ...changing(APP, (needs) => manifest(needs + controller('acme.Runner')), '', `${imports('lib')}\n`, {
      [LIB]: library(),
      'lib/src/acme/Runner.java': RUNNER,
    }),
  },
  'class-not-visible': {
    severity: 'warning',
    explanation:
      'Code loads a class that only a bundle [out of its sight](classes.md) has, and so throws `NoClassDefFoundError`. It is reported once for each such bundle.',
    ...changing(
      'app/src/META-INF/MANIFEST.MF',
      (list) => `Bundle-SymbolicName: app\n${list}`,
      '',
      'Require-Bundle: oracle.ide\n',
      {
        [APP]: manifest(),
        [MAIN]: using('Context'),
        ...PLATFORM,
      },
    ),
  },
  'class-not-found': {
    severity: 'warning',
    explanation:
      'Code or the manifest uses a class in one of the IDE’s own packages that a platform lacks. It needs a platform that could be read in full.',
    ...changing(MAIN, using, 'OldContext', 'Context', {
      [APP]: manifest(),
      'app/src/META-INF/MANIFEST.MF': 'Bundle-SymbolicName: app\nRequire-Bundle: oracle.ide\n',
      ...PLATFORM,
    }),
  },
  'recognizer-conflict': {
    severity: 'warning',
    explanation:
      'An extension that loads earlier claims the same files for another node type, so this rule never applies.',
    ...changing(LIB, (extension) => library(claim(extension, 'acme.Memo')), '.note', '.memo', {
      [APP]: manifest(claim('.note', 'acme.Note')),
    }),
  },
  'update-mismatch': {
    severity: 'warning',
    explanation:
      '`bundle.xml` gives another id or version than the manifest of its project, or another version than the one in its release. With a version that differs, the IDE offers the same update again and again.',
    ...changing('app/bundle.xml', update, '0.9', '1.0', { [APP]: manifest() }),
  },
} satisfies Record<string, CatalogueEntry>;
