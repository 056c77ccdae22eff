import { JSR } from '../../manifest/namespaces.js';
import { changing, imports, library, manifest, type CatalogueEntry } from '../catalogue-entry.js';

const APP = 'app/extension.xml';
const MF = 'app/MANIFEST.MF';
const WITH_APP = { [APP]: manifest() };
const WITH_LIB = { 'lib/extension.xml': library() };
const asIs = (text: string): string => text;
const withRoot = (attributes: string): string => manifest('', attributes);

export const MANIFEST_CODES = {
  'xml-syntax': {
    severity: 'error',
    safeFix: 'escapes a bare `&`, unless it may be an entity that lacks its `;`',
    explanation:
      'A manifest, or a descriptor that it names, is not well-formed XML. Only the first fault is reported, at its cause.',
    ...changing(APP, (name) => manifest(`<owner>${name}</owner>`), 'R & D', 'R &amp; D'),
  },
  'unbound-prefix': {
    severity: 'warning',
    safeFix: 'declares `xsi` for a schema location',
    explanation: 'An attribute has a prefix that no `xmlns:` declares. The manifest still loads.',
    ...changing(APP, (xmlns) => manifest(`<hooks ${xmlns}x:note="new"/>`), '', 'xmlns:x="urn:notes" '),
  },
  'wrong-namespace': {
    severity: 'error',
    explanation:
      'The root, a known hook or a menu `section` is in the wrong namespace, so the IDE does not see it. Most often it inherits the namespace of its parent.',
    ...changing(APP, (namespace) => manifest().replace(JSR, namespace), 'urn:mine', JSR),
  },
  'missing-attribute': {
    severity: 'error',
    explanation: 'A required attribute is absent.',
    ...changing(APP, withRoot, 'id="app"', 'id="app" version="1.0"'),
  },
  'invalid-id': {
    severity: 'error',
    explanation:
      'An id has other characters than letters, digits, `.`, `-` and `_`, or a jar still has a placeholder in it.',
    ...changing(APP, (id) => withRoot(`id="${id}" version="1.0"`), 'my app', 'my.app'),
  },
  'invalid-version': {
    severity: 'error',
    explanation:
      'A version is not dotted integers, as with a `-SNAPSHOT` that the build leaves in. It then counts as unknown, and fails no bound.',
    ...changing(APP, (version) => withRoot(`id="app" version="${version}"`), '1.0-beta', '1.0'),
  },
  'invalid-value': {
    severity: 'error',
    explanation:
      'A value is not one of those allowed, an `import` is empty, or a minimum is above its maximum.',
    ...changing(APP, (loader) => withRoot(`id="app" version="1.0" loader="${loader}"`), 'shared', 'global'),
  },
  'missing-element': {
    severity: 'warning',
    explanation: 'The manifest has no `name`, or an update has no `name` or `version`.',
    ...changing(APP, (tag) => manifest().replaceAll('name>', `${tag}>`), 'owner', 'name'),
  },
  'unknown-element': {
    severity: 'warning',
    safeFix: 'corrects a `name` or `owner` that is one edit off, if there is no other',
    explanation:
      'An element in the JSR-198 namespace is not allowed here. [Inside a hook](hooks.md), it is one edit from a known name.',
    ...changing(APP, (tag) => manifest(`<${tag}>Acme</${tag}>`), 'ower', 'owner'),
  },
  'unknown-attribute': {
    severity: 'warning',
    explanation:
      'An attribute is not allowed, and has no effect. [Inside a hook](hooks.md), it is one edit from a known name.',
    ...changing(
      APP,
      (name) => manifest(imports('lib', `${name}="1.0"`)),
      'minversion',
      'minVersion',
      WITH_LIB,
    ),
  },
  'misplaced-element': {
    severity: 'warning',
    explanation:
      'A known hook, `rules`, a `classpath`, a `bundle` or an `import` is outside its parent, and has no effect. So is a hook under `hooks` that is declared for `triggers` only, or the reverse, and a known hook inside `jdeveloper-hook`, unless Oracle’s extensions have it there or it may be registered for that place.',
    ...changing(APP, manifest, '<menu-hook/>', '<hooks><menu-hook/></hooks>'),
  },
  'legacy-import-version': {
    severity: 'hint',
    explanation: 'An `import` has `version` or `match`. The schema has neither, and we do not enforce them.',
    ...changing(APP, (name) => manifest(imports('lib', `${name}="1.0"`)), 'version', 'minVersion', WITH_LIB),
  },
  'bundle-manifest-syntax': {
    severity: 'error',
    safeFix:
      'adds the space after the name of a header, or before a line that continues a list after a comma',
    explanation:
      'The tool that reads `MANIFEST.MF` refuses a line of it, or its byte-order mark. The other headers are still read here.',
    ...changing(MF, asIs, 'Bundle-SymbolicName:app\n', 'Bundle-SymbolicName: app\n', WITH_APP),
  },
  'header-ignored': {
    severity: 'warning',
    explanation:
      '`MANIFEST.MF` does not end in a line break, so Java silently drops its last header. Ant keeps it.',
    ...changing(MF, asIs, 'Bundle-SymbolicName: app', 'Bundle-SymbolicName: app\n', WITH_APP),
  },
  'invalid-header': {
    severity: 'error',
    safeFix: 'removes a stray comma or semicolon, and puts a version range in quotes',
    explanation:
      'Equinox refuses the bundle for an [OSGi header](rules.md#osgi-headers), or a requirement has an attribute that nothing matches, such as `resolution=` for `resolution:=`. The extension does not load.',
    ...changing(MF, (list) => `Require-Bundle: ${list}\n`, 'lib,', 'lib', { ...WITH_APP, ...WITH_LIB }),
  },
  'bundle-name-mismatch': {
    severity: 'warning',
    explanation: '`Bundle-SymbolicName` differs from the id of the extension.',
    ...changing(MF, (name) => `Bundle-SymbolicName: ${name}\n`, 'sample', 'app', WITH_APP),
  },
  'unreadable-source': {
    severity: 'warning',
    explanation:
      'A file cannot be read: it is a corrupt archive, is not accessible, has an unknown encoding, or is past a [limit](rules.md#limits). All else goes on.',
    ...changing(
      APP,
      (encoding) => `<?xml version="1.0" encoding="${encoding}"?>\n${manifest()}`,
      'UFT-8',
      'UTF-8',
    ),
  },
} satisfies Record<string, CatalogueEntry>;
