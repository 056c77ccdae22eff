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
    title: 'Resource bundle not found',
    explanation:
      '`rsbundle-class` names a resource bundle of your own that has no properties, source or class file.',
    effect: 'The IDE cannot find the texts that come from the bundle, such as labels.',
    advice:
      'Correct the name, or create the properties file. Write the name like a class name, without `.properties`.',
    ...changing(APP, withBundle, 'acme.Res.properties', 'acme.Res', WITH_BUNDLE),
  },
  'missing-resource-key': {
    severity: 'warning',
    title: 'Resource key not found',
    explanation:
      'An `rskey` or `${KEY}` is not in the resource bundle, and is not a build property or a macro of the IDE. If the bundle is a class, its keys are not checked.',
    effect: 'The IDE cannot find the text for that key, such as a label.',
    advice: 'Correct the key, or add it to the properties file.',
    ...changing(APP, (key) => withBundle('acme.Res', key), 'OWNR', 'OWNER', WITH_BUNDLE),
  },
  'missing-class': {
    severity: 'warning',
    title: 'Your own class not found',
    explanation:
      'A class of your own has no Java, Groovy, Xtend or Kotlin source, and no class file on disk or in a jar. A name that looks like a typo of one of your classes also counts as your own.',
    effect: 'The IDE cannot load the class, so the action, addin or other part that needs it does not work.',
    advice: 'Correct the name, create the class, or make the build pack it.',
    ...changing(APP, (name) => manifest(controller(name)), 'acme.OldRunner', 'acme.Runner', {
      'app/src/acme/Runner.java': RUNNER,
    }),
  },
  'missing-resource': {
    severity: 'warning',
    title: 'File or package not found',
    explanation:
      'A `res:` path, `iconpath`, descriptor, package or accelerator file of your own does not exist. Upper and lower case must match. Or a built jar does not have a library that `Bundle-ClassPath` names.',
    effect:
      'What the file provides is missing, such as an icon, a keyboard shortcut or the classes of a library.',
    advice: 'Correct the path, add the file, or make the build pack it.',
    failing: {
      [APP]: manifest(triggers('<accelerator-hook><file>acme/keys.xml</file></accelerator-hook>')),
      ...WITH_BUNDLE,
    },
    passing: { 'app/src/acme/keys.xml': '<context scope="global"/>\n' },
  },
  'unknown-action': {
    severity: 'warning',
    title: 'Action id looks like a typo',
    explanation:
      'An action id looks like a typo of an action in this manifest. It is not declared anywhere, and is not a string in the sources of the project.',
    effect: 'The menu item or shortcut does not run your action.',
    advice: 'Correct the id, or declare the action.',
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
    title: 'Rule is unknown or circular',
    explanation:
      'A rule or rule type is not built in, not declared, and not used by the installation. It is reported if it looks like a typo, or if the installation is complete. A composite rule that refers to itself is also reported.',
    effect: 'The IDE cannot evaluate the rule, so a menu or action that depends on it may not work.',
    advice: 'Correct the name, or declare the rule. In a circular rule, refer to another rule.',
    ...changing(
      APP,
      (rule) => manifest(triggers(`<context-menu-hook rule="${rule}"/>`)),
      'always-enable',
      'always-enabled',
    ),
  },
  'unknown-hook': {
    severity: 'warning',
    title: 'Hook is unknown',
    explanation:
      'A hook is not built in, not declared, and not used by the installation. It is reported if it looks like a typo, or if the installation is complete.',
    effect: 'Nothing handles the hook, so what it should add is missing.',
    advice: 'Correct the name or namespace, or add the extension that defines the hook.',
    ...changing(APP, (hook) => manifest(`<hooks><${hook}/></hooks>`), 'menu-hooks', 'menu-hook'),
  },
  'unknown-parameter': {
    severity: 'warning',
    title: 'Rule parameter is unknown',
    explanation:
      'A rule has a `param` that its rule type does not declare. If no declaration was found, the name is reported only if it looks like a typo of a known one.',
    effect: 'The rule does not get the value that you meant, so it may not match when you expect.',
    advice: 'Use a parameter of the rule type. The message suggests one.',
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
    title: 'Id looks like a typo',
    explanation:
      'The id of a menu, toolbar, site or settings page, or a `childType` in a descriptor, looks like a typo of a known one. It is not defined in the workspace, and is not a string in the sources of the project.',
    effect: 'Your item or page does not appear where you meant it to.',
    advice: 'Use the id that the message suggests.',
    ...changing(
      APP,
      (site) => manifest(triggers(`<context-menu-hook><site idref="${site}"/></context-menu-hook>`)),
      'db-nav',
      'db_nav',
    ),
  },
  'duplicate-id': {
    severity: 'warning',
    title: 'Id is defined twice',
    explanation:
      'An action, rule, rule type or feature category is defined twice among the loaded extensions. All extensions share these ids.',
    effect:
      'For a feature category, the IDE logs a severe error. For the others, it is not known which definition it uses.',
    advice: 'Rename or remove one definition.',
    ...changing(LIB, (id) => library(triggers(action(id))), 'run', 'lib.run', {
      [APP]: manifest(triggers(action('run'))),
    }),
  },
  'undeclared-dependency': {
    severity: 'warning',
    title: 'Class from an undeclared dependency',
    explanation:
      'The manifest names a class of another extension in the workspace, but does not depend on that extension, directly or indirectly.',
    effect: 'The IDE may not find the class, so the part that needs it may not work.',
    advice: 'Add the dependency. If that would make a circular dependency, move the class.',
    ...changing(APP, (needs) => manifest(needs + controller('acme.Runner')), '', `${imports('lib')}\n`, {
      [LIB]: library(),
      'lib/src/acme/Runner.java': RUNNER,
    }),
  },
  'class-not-visible': {
    severity: 'warning',
    title: 'Bundle missing from `Require-Bundle`',
    explanation:
      'The class is in a bundle that `Require-Bundle` does not name, and the extension [cannot see it](classes.md) in another way. This is reported once for each such bundle.',
    effect: 'The extension loads, but the code throws `NoClassDefFoundError` when it uses the class.',
    advice: 'Add the bundle to `Require-Bundle`.',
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
    title: 'Class of the IDE does not exist',
    explanation:
      'The code or the manifest uses a class in one of the IDE’s own packages, but an installation does not have that class. This check needs a complete installation.',
    effect: 'The class cannot be loaded. Code that uses it throws `NoClassDefFoundError`.',
    advice:
      'Use another class. If you do not support that release, remove its installation from [`platforms`](settings.md).',
    ...changing(MAIN, using, 'OldContext', 'Context', {
      [APP]: manifest(),
      'app/src/META-INF/MANIFEST.MF': 'Bundle-SymbolicName: app\nRequire-Bundle: oracle.ide\n',
      ...PLATFORM,
    }),
  },
  'recognizer-conflict': {
    severity: 'warning',
    title: 'File type is already taken',
    explanation: 'An extension that loads earlier recognizes the same files as another node type.',
    effect: 'The files get the node type of the other extension. Your rule is not used for them.',
    advice: 'Remove the rule, or make it match other files.',
    ...changing(LIB, (extension) => library(claim(extension, 'acme.Memo')), '.note', '.memo', {
      [APP]: manifest(claim('.note', 'acme.Note')),
    }),
  },
  'update-mismatch': {
    severity: 'warning',
    title: '`bundle.xml` differs from the manifest',
    explanation:
      'The id or version in `bundle.xml` differs from the manifest of its project, or the version differs from the extension in its zip.',
    effect: 'If the version differs, Check for Updates may offer the same update again and again.',
    advice: 'Use the same id and version in both files.',
    ...changing('app/bundle.xml', update, '0.9', '1.0', { [APP]: manifest() }),
  },
} satisfies Record<string, CatalogueEntry>;
