import type { Archive } from '../files/file-system.js';
import { READ_LIMIT, toText } from '../files/read.js';
import { BundleHeaders, lazyWiring } from '../osgi/bundle-headers.js';
import { describeRefusal, findRefusals } from '../osgi/refusals.js';
import { headersOf, type WrittenHeaders } from '../project/headers.js';
import { parseJarManifest } from '../syntax/jar-manifest.js';
import { UnreadableError, withinLimits } from '../syntax/limits.js';
import type { TextFile } from '../syntax/text-file.js';
import { newJarURI } from '../uri/factory.js';
import { nameOf } from '../uri/keys.js';
import { unknownVersion } from '../versions/version.js';
import type { Bundle, Summary } from './extension.js';

interface JarContents {
  readonly manifest: TextFile | undefined;
  readonly headers: WrittenHeaders;
}

/** Reads the two entries that say what a jar is, and no others. */
export function readJar(uri: string, archive: Archive): JarContents {
  const read = (name: string): TextFile | undefined => {
    const entry = archive.findEntry(name);
    if (entry === undefined) return undefined;
    const file = withinLimits(() => toText(newJarURI(uri, entry), archive.read(entry, READ_LIMIT)));
    if (file instanceof UnreadableError)
      throw new UnreadableError(`${entry} in it is unreadable, as ${file.message}`);
    return file;
  };
  const manifest = read('META-INF/extension.xml');
  const bundleFile = read('META-INF/MANIFEST.MF');
  const bundleManifest =
    bundleFile && parseJarManifest(bundleFile, { mainOnly: !manifest, reader: 'equinox' });
  return { manifest, headers: headersOf(bundleManifest, 'jar') };
}

/** An OSGi bundle or a NetBeans module. */
export function plainBundleOf(written: WrittenHeaders, origin: Summary['origin']): Bundle | undefined {
  const headers = new BundleHeaders(written);
  const id = headers.symbolicName?.name.text ?? headers.text('OpenIDE-Module')?.split('/')[0];
  if (!id || !written.manifest) return undefined;
  return {
    id,
    version: headers.version ?? unknownVersion(''),
    uri: written.manifest.file.uri,
    wiring: lazyWiring(headers),
    defect: origin === 'workspace' ? describeRefusal(findRefusals(headers)) : undefined,
  };
}

/** What a jar that cannot be read most likely provides: it is named `<id>.jar` or `<id>.<version>.jar`. */
export const idSuggestedBy = (jar: string): string =>
  nameOf(jar).replace(/(?:[._-]\d+(?:\.[\w-]+)*)?\.jar$/i, '');
