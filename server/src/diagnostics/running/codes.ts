import { changing, manifest, PLATFORM, type CatalogueEntry } from '../catalogue-entry.js';

const APP = 'app/src/META-INF/extension.xml';
const MF = 'app/src/META-INF/MANIFEST.MF';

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
} satisfies Record<string, CatalogueEntry>;
