import { changing, imports, library, manifest, PLATFORM, type CatalogueEntry } from '../catalogue-entry.js';

const APP = 'app/extension.xml';
const LIB = 'lib/extension.xml';
const WITH_LIB = { [LIB]: library() };
const APP_NEEDS_LIB = { [APP]: manifest(imports('lib')) };
const secondWithId = (version: string) => (id: string) => manifest('', `id="${id}" version="${version}"`);

export const REGISTRY_CODES = {
  'unsatisfied-dependency': {
    severity: 'error',
    explanation: 'Nothing provides a mandatory dependency, so the extension does not load.',
    ...changing(APP, (id) => manifest(imports(id)), 'lip', 'lib', WITH_LIB),
  },
  'unsatisfied-package': {
    severity: 'error',
    explanation:
      'Nothing exports a mandatory `Import-Package` in a version that fits, so the extension does not load. It needs a platform that could be read in full.',
    ...changing('app/MANIFEST.MF', (name) => `Import-Package: ${name}\n`, 'org.absent', 'oracle.ide', {
      [APP]: manifest(),
      ...PLATFORM,
    }),
  },
  'dependency-version': {
    severity: 'error',
    explanation:
      'The version that loads is out of bounds. The latest version always wins, even where an earlier one would fit.',
    ...changing(APP, (min) => manifest(imports('lib', `minVersion="${min}"`)), '2.0', '1.0', WITH_LIB),
  },
  'dependency-not-loaded': {
    severity: 'error',
    explanation: 'The provider is disabled, invalid or itself unsatisfied. The message names the root cause.',
    ...changing('jsr198.json', (list) => `{ "disabled": ${list} }\n`, '["lib"]', '[]', {
      ...APP_NEEDS_LIB,
      ...WITH_LIB,
    }),
  },
  'dependency-cycle': {
    severity: 'warning',
    explanation:
      'The dependency lies on a cycle. The extensions load, but one must start before what it needs.',
    ...changing(LIB, library, imports('app'), '', APP_NEEDS_LIB),
  },
  'duplicate-dependency': {
    severity: 'hint',
    safeFix: 'removes a repeat that says nothing of its own, if the order of the list stays the same',
    explanation: 'One list names a dependency twice. It does no harm.',
    ...changing(APP, manifest, `${imports('lib')}\n${imports('lib')}`, imports('lib'), WITH_LIB),
  },
  'duplicate-extension': {
    severity: 'warning',
    explanation: 'Another extension in the workspace has the same id and version, and is taken instead.',
    ...changing('new/extension.xml', secondWithId('1.0'), 'lib', 'lib2', WITH_LIB),
  },
  'superseded-extension': {
    severity: 'information',
    explanation: 'Another extension with this id has a later version, and is taken instead.',
    ...changing('old/extension.xml', secondWithId('0.9'), 'lib', 'lib.old', WITH_LIB),
  },
  'platform-not-set': {
    severity: 'hint',
    explanation:
      'Dependencies on the IDE were assumed, not checked. Set [`platforms`](settings.md) to an installation or a snapshot.',
    failing: { [APP]: manifest(imports('oracle.ide')) },
    passing: {
      'jsr198.json': '{ "platforms": ["ide"] }\n',
      'ide/configuration/bundles.info': 'oracle.ide,14.1.2,../ide/extensions/oracle.ide.jar,4,false\n',
    },
  },
} satisfies Record<string, CatalogueEntry>;
