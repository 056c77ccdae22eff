// What is wrong with a built jar or a released zip as a whole.
import type { ParsedExtension } from '../../manifest/extension.js';
import type { Model } from '../../model/model.js';
import { wholeFile } from '../../syntax/text-file.js';
import type { XmlDocument } from '../../syntax/xml-tree.js';
import type { Finding } from '../finding.js';
import type { CheckResult } from '../skipped-check.js';
import { onEachOsgiTarget } from '../targets.js';
import { describeBackslashes, REPACK } from './backslashes.js';

const invalidRelease = (zip: string, message: string): Finding => ({
  code: 'invalid-release',
  location: wholeFile(zip),
  message,
});

export function lacksUpdateBundle(zip: string, entries: readonly string[]): Finding {
  const namesakes = entries.filter((entry) => /(?:^|[/\\])bundle\.xml$/i.test(entry));
  const elsewhere = namesakes.find((entry) => /^META-INF\\bundle\.xml$/i.test(entry)) ?? namesakes[0];
  return invalidRelease(
    zip,
    `This zip has no META-INF/bundle.xml at its root. Check for Updates will reject it. ${adviceFor(elsewhere)}`,
  );
}

function adviceFor(misplaced: string | undefined): string {
  if (misplaced === undefined) return 'Add that file.';
  if (misplaced.includes('\\')) {
    const cause = `The cause is that ${describeBackslashes(misplaced)}. ${REPACK}.`;
    const meant = misplaced.replaceAll('\\', '/');
    return /^META-INF\/bundle\.xml$/i.test(meant) ? cause : `${cause} ${adviceFor(meant)}`;
  }
  const folder = /^(.+)\/META-INF\/bundle\.xml$/i.exec(misplaced)?.[1];
  return folder
    ? `Zip the contents of "${folder}", not the folder itself.`
    : `Move ${misplaced} to META-INF/bundle.xml.`;
}

export const hasMisnamedManifest = (jar: string, entry: string): Finding =>
  invalidRelease(
    jar,
    `The IDE will find no extension in this jar: ${describeBackslashes(entry)}. ${REPACK}.`,
  );

export function checkIsBundle(model: Model, extension: ParsedExtension): CheckResult[] {
  if (!extension.isNoBundle) return [];
  const message = (on: string) =>
    `${extension.project ? 'The jar that this build makes' : 'This jar'} has no Bundle-SymbolicName in its MANIFEST.MF, so the extension will not load${on}. Make the build write the OSGi headers.`;
  return onEachOsgiTarget(model, 'identity', () => [
    { code: 'not-a-bundle', location: extension.idAt, message },
  ]);
}

export function isNoUpdateBundle({ file, root }: XmlDocument): Finding {
  const message = `The root of bundle.xml must be <update-bundle>, not <${root?.name}>.`;
  return { code: 'invalid-release', location: file.at(root?.nameSpan ?? { start: 0, end: 0 }), message };
}
