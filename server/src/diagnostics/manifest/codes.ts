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
    title: 'XML syntax error',
    explanation:
      'A manifest, or a descriptor that it names, has an XML syntax error. Only the first error is reported, at its cause.',
    effect: 'The IDE cannot read the file. If it is the manifest, the extension does not load.',
    advice: 'Correct the marked text, as the message says. Then check again.',
    safeFix: 'replaces a plain `&` with `&amp;`, unless it may be an entity without its `;`',
    ...changing(APP, (name) => manifest(`<owner>${name}</owner>`), 'R & D', 'R &amp; D'),
  },
  'unbound-prefix': {
    severity: 'warning',
    title: 'XML prefix is not declared',
    explanation: 'An attribute has a prefix that no `xmlns:` declares.',
    effect: 'Nothing shows. The manifest still loads.',
    advice: 'Declare the prefix with `xmlns:`, or remove the attribute.',
    safeFix: 'declares `xsi` for a schema location',
    ...changing(APP, (xmlns) => manifest(`<hooks ${xmlns}x:note="new"/>`), '', 'xmlns:x="urn:notes" '),
  },
  'wrong-namespace': {
    severity: 'error',
    title: 'Element in the wrong namespace',
    explanation:
      'The root, a known hook or a menu `section` is in the wrong namespace. Most often it inherits the namespace of its parent.',
    effect:
      'The IDE does not see the element, so what it adds is missing. If it is the root, the extension does not load.',
    advice: 'Give the element the `xmlns` that the message names.',
    ...changing(APP, (namespace) => manifest().replace(JSR, namespace), 'urn:mine', JSR),
  },
  'missing-attribute': {
    severity: 'error',
    title: 'Required attribute is missing',
    explanation: 'A required attribute is missing.',
    effect: 'It depends on the attribute. Without its `id`, the extension does not load.',
    advice: 'Add the attribute.',
    ...changing(APP, withRoot, 'id="app"', 'id="app" version="1.0"'),
  },
  'invalid-id': {
    severity: 'error',
    title: 'Id is not valid',
    explanation:
      'An id has characters other than letters, digits, `.`, `-` and `_`. Or the id in a jar is still a placeholder.',
    effect: 'An extension without a valid id does not load.',
    advice: 'Correct the id, or make the build replace the placeholder.',
    ...changing(APP, (id) => withRoot(`id="${id}" version="1.0"`), 'my app', 'my.app'),
  },
  'invalid-version': {
    severity: 'error',
    title: 'Version is not valid',
    explanation:
      'A version is not made of numbers and dots, for example because the build leaves `-SNAPSHOT` in it. The checks then treat it as unknown, so it fits every required version.',
    effect: 'It is not known what the IDE does with it.',
    advice: 'Write a version such as `1.2.0`, or make the build write one.',
    ...changing(APP, (version) => withRoot(`id="app" version="${version}"`), '1.0-beta', '1.0'),
  },
  'invalid-value': {
    severity: 'error',
    title: 'Value is not allowed',
    explanation:
      'A value is not one of the allowed values, an `import` is empty, or a minimum version is above its maximum.',
    effect:
      'No version can fit a minimum above its maximum. For other values, it is not known what the IDE does.',
    advice: 'Use a value that the message names, fill in the `import`, or correct the versions.',
    ...changing(APP, (loader) => withRoot(`id="app" version="1.0" loader="${loader}"`), 'shared', 'global'),
  },
  'missing-element': {
    severity: 'warning',
    title: 'Name or version is missing',
    explanation: 'The manifest has no `name`, or an update has no `name` or `version`.',
    effect: 'The IDE has no name or version to show.',
    advice: 'Add the element.',
    ...changing(APP, (tag) => manifest().replaceAll('name>', `${tag}>`), 'owner', 'name'),
  },
  'unknown-element': {
    severity: 'warning',
    title: 'Element is unknown',
    explanation:
      'An element in the JSR-198 namespace is not allowed here. [Inside a hook](hooks.md), it is reported only if it looks like a typo of a known name.',
    effect: 'What the element should add or set is missing.',
    advice: 'Correct the name, or remove the element.',
    safeFix:
      'corrects a one-letter typo in `name` or `owner`, if the manifest does not have that element yet',
    ...changing(APP, (tag) => manifest(`<${tag}>Acme</${tag}>`), 'ower', 'owner'),
  },
  'unknown-attribute': {
    severity: 'warning',
    title: 'Attribute is unknown',
    explanation:
      'An attribute is not allowed here. [Inside a hook](hooks.md), it is reported only if it looks like a typo of a known name.',
    effect: 'The attribute has no effect.',
    advice: 'Correct the name, or remove the attribute.',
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
    title: 'Element in the wrong place',
    explanation:
      'A known hook, `rules`, `classpath`, `bundle` or `import` is in the wrong parent. This includes a hook under `hooks` that works only under `triggers`, and the reverse. It also includes a known hook inside `jdeveloper-hook`, unless Oracle’s extensions have it there or it may be registered for that place.',
    effect: 'The element has no effect, so what it adds is missing, such as a menu item.',
    advice: 'Move it into the parent that the message names.',
    ...changing(APP, manifest, '<menu-hook/>', '<hooks><menu-hook/></hooks>'),
  },
  'legacy-import-version': {
    severity: 'hint',
    title: 'Old `version` on an `import`',
    explanation:
      'An `import` has the attribute `version` or `match`. The schema has neither, and this tool does not check them.',
    effect: 'No effect is known. Some of Oracle’s own manifests have them.',
    advice: 'Use `minVersion` or `maxVersion`.',
    ...changing(APP, (name) => manifest(imports('lib', `${name}="1.0"`)), 'version', 'minVersion', WITH_LIB),
  },
  'bundle-manifest-syntax': {
    severity: 'error',
    title: 'Syntax error in `MANIFEST.MF`',
    explanation:
      '`MANIFEST.MF` has a line, or a byte-order mark (BOM), that the program that reads it rejects. The other headers are still checked.',
    effect: 'The build or the IDE cannot read the headers as you meant them.',
    advice:
      'Write each header as `Name: value`, and start each continuation line with one space. Save the file as UTF-8 without a BOM.',
    safeFix:
      'adds the space after the name of a header, or before a line that continues a list after a comma',
    ...changing(MF, asIs, 'Bundle-SymbolicName:app\n', 'Bundle-SymbolicName: app\n', WITH_APP),
  },
  'header-ignored': {
    severity: 'warning',
    title: 'Last header is ignored',
    explanation: '`MANIFEST.MF` does not end with a line break.',
    effect: 'Java ignores the last header, and gives no error. Ant keeps the header.',
    advice: 'Add a line break after the last line.',
    ...changing(MF, asIs, 'Bundle-SymbolicName: app', 'Bundle-SymbolicName: app\n', WITH_APP),
  },
  'invalid-header': {
    severity: 'error',
    title: 'Error in an OSGi header',
    explanation:
      'An [OSGi header](rules.md#osgi-headers) has an error, such as a trailing comma, so that OSGi (Equinox) rejects the bundle. Or a dependency has an attribute that no bundle matches, such as `resolution=` instead of `resolution:=`.',
    effect: 'The extension does not load.',
    advice: 'Correct the marked text, as the message says.',
    safeFix: 'removes an extra comma or semicolon, and puts a version range in quotes',
    ...changing(MF, (list) => `Require-Bundle: ${list}\n`, 'lib,', 'lib', { ...WITH_APP, ...WITH_LIB }),
  },
  'bundle-name-mismatch': {
    severity: 'warning',
    title: 'Bundle name differs from the id',
    explanation: '`Bundle-SymbolicName` differs from the id of the extension.',
    effect: 'It is not known what the IDE does with it.',
    advice: 'Make the two names the same.',
    ...changing(MF, (name) => `Bundle-SymbolicName: ${name}\n`, 'sample', 'app', WITH_APP),
  },
  'unreadable-source': {
    severity: 'warning',
    title: 'File cannot be read',
    explanation:
      'This tool cannot read a file. The file is a damaged archive, is not accessible, has an unknown encoding, or is over a [limit](rules.md#limits). The other files are still checked.',
    effect: 'It depends on the cause. The limits belong to this tool, not to the IDE.',
    advice:
      'Repair or replace the file. If it does not matter, add it to the [`exclude` setting](settings.md).',
    ...changing(
      APP,
      (encoding) => `<?xml version="1.0" encoding="${encoding}"?>\n${manifest()}`,
      'UFT-8',
      'UTF-8',
    ),
  },
} satisfies Record<string, CatalogueEntry>;
