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
    explanation:
      'The class files, the target release of the build, or a required execution environment need a later Java than the oldest that the installation runs on.',
    ...changing(MF, (java) => `Bundle-RequiredExecutionEnvironment: JavaSE-${java}\n`, '21', '17', {
      [APP]: manifest(),
      ...PLATFORM,
      'ide/ide/bin/ide.boot': 'ide.java.minversion=17\n',
    }),
  },
  'ignored-element': {
    severity: 'warning',
    explanation:
      'From SQL Developer 4 on, the IDE ignores `classpaths`, and reads `Bundle-ClassPath`. It is only a hint where that header has the same libraries, and for an `import` that `Require-Bundle` does not name.',
    failing: { [APP]: manifest('<classpaths><classpath>lib/csv.jar</classpath></classpaths>'), ...PLATFORM },
    passing: { [APP]: manifest(), [MF]: 'Bundle-ClassPath: .,lib/csv.jar\n' },
  },
  'never-started': {
    severity: 'warning',
    explanation:
      'The extension has an addin, but nothing [starts](start-up.md) it: no trigger, no extension that needs it, and no `post-startup-hook`. It needs an installation, and is not reported for members of a feature.',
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
    explanation:
      'A menu under `triggers` shows one of the extension’s own actions, which has no controller and no command. It is not reported for members of a feature.',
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
    explanation:
      'The rule of a context menu under `triggers` rests on a rule type whose class is in the same extension. It is not reported for members of a feature.',
    ...changing(APP, withRuleOfType, 'app.type', 'context-has-node', RUNNER),
  },
} satisfies Record<string, CatalogueEntry>;
