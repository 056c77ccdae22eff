import { changing, imports, library, manifest, PLATFORM, type CatalogueEntry } from '../catalogue-entry.js';

const APP = 'app/extension.xml';
const LIB = 'lib/extension.xml';
const WITH_LIB = { [LIB]: library() };
const APP_NEEDS_LIB = { [APP]: manifest(imports('lib')) };
const secondWithId = (version: string) => (id: string) => manifest('', `id="${id}" version="${version}"`);

export const REGISTRY_CODES = {
  'unsatisfied-dependency': {
    severity: 'error',
    title: 'Dependency not found',
    explanation: 'No extension or bundle has the id of a required dependency.',
    effect: 'The extension does not load.',
    advice:
      'Correct the id, add the project or jar of the dependency to the workspace, or remove the dependency. If your users install it themselves, add it to [`assumeInstalled`](settings.md).',
    ...changing(APP, (id) => manifest(imports(id)), 'lip', 'lib', WITH_LIB),
  },
  'unsatisfied-package': {
    severity: 'error',
    title: 'Imported package not found',
    explanation:
      'No bundle exports a required package of `Import-Package` in a version that fits. This check needs a complete installation.',
    effect: 'The extension does not load.',
    advice:
      'Add a bundle that exports the package to the workspace. Or remove the import, or make it optional.',
    ...changing('app/MANIFEST.MF', (name) => `Import-Package: ${name}\n`, 'org.absent', 'oracle.ide', {
      [APP]: manifest(),
      ...PLATFORM,
    }),
  },
  'dependency-version': {
    severity: 'error',
    title: 'Dependency has the wrong version',
    explanation:
      'The version of a dependency is outside the required range. The newest version is always used, even if an older one would fit.',
    effect: 'The extension does not load.',
    advice: 'Change the required version, or use a version of the dependency that fits.',
    ...changing(APP, (min) => manifest(imports('lib', `minVersion="${min}"`)), '2.0', '1.0', WITH_LIB),
  },
  'dependency-not-loaded': {
    severity: 'error',
    title: 'Dependency does not load',
    explanation:
      'A dependency exists, but does not load: it is disabled, is invalid, or lacks a dependency of its own.',
    effect: 'This extension does not load either.',
    advice: 'Fix the root cause, which the message names, or remove the dependency.',
    ...changing('jsr198.json', (list) => `{ "disabled": ${list} }\n`, '["lib"]', '[]', {
      ...APP_NEEDS_LIB,
      ...WITH_LIB,
    }),
  },
  'dependency-cycle': {
    severity: 'warning',
    title: 'Circular dependency',
    explanation: 'Extensions depend on each other in a circle.',
    effect: 'The extensions load, but one must start before another that it needs.',
    advice: 'Remove one dependency of the circle.',
    ...changing(LIB, library, imports('app'), '', APP_NEEDS_LIB),
  },
  'duplicate-dependency': {
    severity: 'hint',
    title: 'Dependency listed twice',
    explanation: 'One list names a dependency twice.',
    effect: 'Nothing shows. It does no harm.',
    advice: 'Remove one of the two.',
    safeFix: 'removes a duplicate that adds nothing, if the order of the list stays the same',
    ...changing(APP, manifest, `${imports('lib')}\n${imports('lib')}`, imports('lib'), WITH_LIB),
  },
  'duplicate-extension': {
    severity: 'warning',
    title: 'Same id and version twice',
    explanation: 'Another extension in the workspace has the same id and version.',
    effect: 'If both are installed, only one of them loads.',
    advice: 'Change the id or version of one, or add one to the [`exclude` setting](settings.md).',
    ...changing('new/extension.xml', secondWithId('1.0'), 'lib', 'lib2', WITH_LIB),
  },
  'superseded-extension': {
    severity: 'information',
    title: 'Newer version is used instead',
    explanation: 'Another extension with the same id has a newer version.',
    effect: 'If both are installed, only the newer one loads.',
    advice: 'To use this one, [disable or exclude](settings.md) the other.',
    ...changing('old/extension.xml', secondWithId('0.9'), 'lib', 'lib.old', WITH_LIB),
  },
  'platform-not-set': {
    severity: 'hint',
    title: 'No installation is set',
    explanation: 'The dependencies on the IDE were not checked, because no installation is set.',
    effect: 'Nothing shows. This is about the checks, not about your extension.',
    advice: 'Pass `--platform DIR`, or set [`platforms`](settings.md) to an installation or a snapshot.',
    failing: { [APP]: manifest(imports('oracle.ide')) },
    passing: {
      'jsr198.json': '{ "platforms": ["ide"] }\n',
      'ide/configuration/bundles.info': 'oracle.ide,14.1.2,../ide/extensions/oracle.ide.jar,4,false\n',
    },
  },
} satisfies Record<string, CatalogueEntry>;
