import { JDEV, JSR } from '../../manifest/namespaces.js';
import { changing, manifest, PLATFORM, triggers, type CatalogueEntry } from '../catalogue-entry.js';

const APP = 'app/src/META-INF/extension.xml';
const MF = 'app/src/META-INF/MANIFEST.MF';

const RUNNER = { 'app/src/acme/Runner.java': 'package acme;\npublic class Runner {}\n' };
const ADDIN = `<hooks><jdeveloper-hook xmlns="${JDEV}">\n  <addins><addin>acme.Runner</addin></addins>\n</jdeveloper-hook></hooks>`;
const ACTION = `<actions xmlns="${JDEV}"><action id="app.run"/></actions>\n`;
const CONTROLLER =
  '<controllers><controller class="acme.Runner"><update-rules>\n  <update-rule rule="always-enabled"><action id="app.run"/></update-rule>\n</update-rules></controller></controllers>\n';
const menu = (rule = 'always-enabled') =>
  `<context-menu-hook rule="${rule}"><site idref="editor"/><menu>\n  <section xmlns="${JSR}" id="S"><item action-ref="app.run"/></section>\n</menu></context-menu-hook>`;
const withRuleOfType = (type: string) =>
  manifest(
    triggers(ACTION + CONTROLLER + menu('app.ready')).replace(
      '<triggers>',
      `<rules>\n  <rule-type id="app.type" class="acme.Runner"/>\n  <rule id="app.ready" type="${type}"/>\n</rules><triggers>`,
    ),
  );

export const RUNNING_CODES = {
  'java-version': {
    severity: 'warning',
    title: 'Needs a newer Java',
    explanation:
      'The extension needs a newer Java than the oldest one that the installation supports. The cause is its class files, the target release of its build, or `Bundle-RequiredExecutionEnvironment`.',
    effect:
      'With the older Java, the classes fail with `UnsupportedClassVersionError`. If the header is the cause, the extension does not load.',
    advice:
      'Compile with `--release` and the Java version that the message names. Ask for that version in the header.',
    ...changing(MF, (java) => `Bundle-RequiredExecutionEnvironment: JavaSE-${java}\n`, '21', '17', {
      [APP]: manifest(),
      ...PLATFORM,
      'ide/ide/bin/ide.boot': 'ide.java.minversion=17\n',
    }),
  },
  'ignored-element': {
    severity: 'warning',
    title: '`classpaths` or `import` is ignored',
    explanation:
      'The manifest has `classpaths`, which SQL Developer 4 and later ignore. It is only a hint if `Bundle-ClassPath` has the same libraries. An `import` that `Require-Bundle` does not name also gets a hint.',
    effect: 'The IDE does not find the classes of libraries that only `classpaths` lists.',
    advice: 'List libraries in `Bundle-ClassPath`, and dependencies in `Require-Bundle`.',
    failing: { [APP]: manifest('<classpaths><classpath>lib/csv.jar</classpath></classpaths>'), ...PLATFORM },
    passing: { [APP]: manifest(), [MF]: 'Bundle-ClassPath: .,lib/csv.jar\n' },
  },
  'never-started': {
    severity: 'warning',
    title: 'Nothing starts the extension',
    explanation:
      'The extension has an addin, but nothing [starts](start-up.md) it: no trigger, no extension that needs it, and no `post-startup-hook`. This check needs an installation, and skips members of a feature.',
    effect: 'The addin never runs. Help > About > Extensions never shows the extension as “Fully Loaded”.',
    advice: 'Under `triggers`, add an action with a controller and a menu item, or another trigger.',
    ...changing(
      APP,
      (before) => manifest(before + ADDIN),
      '',
      `${triggers(ACTION + CONTROLLER + menu())}\n`,
      {
        ...RUNNER,
        ...PLATFORM,
        'ide/ide/bin/ide.conf': 'AddVMOption -Doracle.ide.extension.HooksProcessingMode=LAZY\n',
      },
    ),
  },
  'unhandled-action': {
    severity: 'warning',
    title: 'Action has no controller',
    explanation:
      'A menu under `triggers` shows an action of this extension that has no controller and no command. This check skips members of a feature.',
    effect: 'The menu item is greyed out or does nothing, and cannot start the extension.',
    advice: 'Add the action to a controller under `triggers`.',
    ...changing(
      APP,
      (controller) => manifest(triggers(ACTION + controller + menu())),
      '',
      CONTROLLER,
      RUNNER,
    ),
  },
  'circular-trigger': {
    severity: 'warning',
    title: 'Menu rule needs the extension started',
    explanation:
      'The rule of a context menu under `triggers` uses a rule type whose class is in the same extension. That class cannot run before the extension has started. This check skips members of a feature.',
    effect: 'A new user does not see the menu.',
    advice: 'Use only rule types of the IDE in this rule, such as `context-has-element`.',
    ...changing(APP, withRuleOfType, 'app.type', 'context-has-node', RUNNER),
  },
} satisfies Record<string, CatalogueEntry>;
