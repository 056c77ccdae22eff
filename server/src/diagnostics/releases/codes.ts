import { UPDATE, UPDATE_BUNDLE } from '../../manifest/namespaces.js';
import { manifest, PLATFORM, type CatalogueEntry } from '../catalogue-entry.js';

const UPDATE_XML = `<update-bundle xmlns="${UPDATE_BUNDLE}">\n  <update xmlns="${UPDATE}" id="app"><name>App</name><version>1.0</version></update>\n</update-bundle>\n`;

export const RELEASE_CODES = {
  'invalid-release': {
    severity: 'error',
    title: 'Zip or jar is packed wrongly',
    explanation:
      'A [released zip](releases.md) has no `META-INF/bundle.xml` at its root, or does not contain an extension that this file names. Or the path of the manifest in a jar has backslashes.',
    effect: 'Check for Updates rejects the zip, or the IDE does not find the extension.',
    advice:
      'Put `META-INF/bundle.xml` and the jar at the root of the zip. Pack with a tool that writes forward slashes, such as `jar`, Ant or Maven.',
    named: 'app.zip',
    failing: { 'app.zip!/META-INF/bundle.xml': UPDATE_XML },
    passing: { 'app.zip!/app.jar!/META-INF/extension.xml': manifest() },
  },
  'not-a-bundle': {
    severity: 'warning',
    title: 'Jar has no OSGi headers',
    explanation: 'A jar has no OSGi headers, or its build is known to write none.',
    effect: 'In SQL Developer 4 and later, the extension does not load.',
    advice: 'Make the build write a `MANIFEST.MF` with `Bundle-SymbolicName` and the other OSGi headers.',
    failing: { 'app.jar!/META-INF/extension.xml': manifest(), ...PLATFORM },
    passing: { 'app.jar!/META-INF/MANIFEST.MF': 'Bundle-SymbolicName: app\n' },
  },
} satisfies Record<string, CatalogueEntry>;
