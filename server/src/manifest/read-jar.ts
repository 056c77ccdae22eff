import { UnreadableError, withinLimits } from '../base/limits.js';
import type { Archive } from '../files/file-system.js';
import { READ_LIMIT, toText } from '../files/read.js';
import type { BundleHeaders } from '../osgi/bundle-headers.js';
import { wiringOf } from '../osgi/header-wiring.js';
import { headersOf, type WrittenHeaders } from '../project/headers.js';
import { parseJarManifest } from '../syntax/jar-manifest.js';
import type { TextFile } from '../syntax/text-file.js';
import { newJarURI } from '../uri/factory.js';
import { nameOf } from '../uri/keys.js';
import { unknownVersion } from '../versions/version.js';
import type { Bundle } from './extension.js';

export const readManifestOfJar = (jar: string, archive: Archive): TextFile | undefined =>
  readEntry(jar, archive, 'META-INF/extension.xml');

/** `inFull` goes on past the main section, for the faults that may lie there. */
export function readHeadersOfJar(jar: string, archive: Archive, { inFull = false } = {}): WrittenHeaders {
  const file = readEntry(jar, archive, 'META-INF/MANIFEST.MF');
  return headersOf(file && parseJarManifest(file, { mainOnly: !inFull, reader: 'equinox' }), 'jar');
}

function readEntry(jar: string, archive: Archive, name: string): TextFile | undefined {
  const entry = archive.findEntry(name);
  if (entry === undefined) return undefined;
  const file = withinLimits(() => toText(newJarURI(jar, entry), archive.read(entry, READ_LIMIT)));
  if (file instanceof UnreadableError)
    throw new UnreadableError(`its entry ${entry} is unreadable, because ${file.message}`);
  return file;
}

/** An OSGi bundle or a NetBeans module. `uri` is that of its MANIFEST.MF. */
export function plainBundleOf(uri: string, headers: BundleHeaders): Bundle | undefined {
  const id = headers.symbolicName?.name.text ?? headers.text('OpenIDE-Module')?.split('/')[0];
  if (!id) return undefined;
  return { id, version: headers.version ?? unknownVersion(''), uri, wiring: wiringOf(headers) };
}

/** What a jar that cannot be read most likely provides: it is named `<id>.jar` or `<id>.<version>.jar`. */
export const idSuggestedBy = (jar: string): string =>
  nameOf(jar).replace(/(?:[._-]\d+(?:\.[\w-]+)*)?\.jar$/i, '');
