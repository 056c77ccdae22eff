import { UPDATE, UPDATE_BUNDLE } from '../../manifest/namespaces.js';
import { manifest, PLATFORM, type CatalogueEntry } from '../catalogue-entry.js';

const UPDATE_XML = `<update-bundle xmlns="${UPDATE_BUNDLE}">\n  <update xmlns="${UPDATE}" id="app"><name>App</name><version>1.0</version></update>\n</update-bundle>\n`;

export const RELEASE_CODES = {
  'invalid-release': {
    severity: 'error',
    explanation:
      'A [released zip](releases.md) has no `META-INF/bundle.xml` at its root, or lacks an extension that it announces. Or a jar has its manifest under a name with backslashes.',
    named: 'app.zip',
    failing: { 'app.zip!/META-INF/bundle.xml': UPDATE_XML },
    passing: { 'app.zip!/app.jar!/META-INF/extension.xml': manifest() },
  },
  'not-a-bundle': {
    severity: 'warning',
    explanation:
      'A jar has no OSGi headers, or its build is known to write none. From SQL Developer 4 on, such an extension does not load.',
    failing: { 'app.jar!/META-INF/extension.xml': manifest(), ...PLATFORM },
    passing: { 'app.jar!/META-INF/MANIFEST.MF': 'Bundle-SymbolicName: app\n' },
  },
} satisfies Record<string, CatalogueEntry>;
