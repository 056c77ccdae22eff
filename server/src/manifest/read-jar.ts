import type { Archive } from '../files/file-system.js';
import { READ_LIMIT, toText } from '../files/read.js';
import { parseJarManifest, type JarManifest } from '../syntax/jar-manifest.js';
import { UnreadableError, withinLimits } from '../syntax/limits.js';
import { parseClauses } from '../syntax/osgi-clauses.js';
import type { TextFile } from '../syntax/text-file.js';
import { newJarURI } from '../uri/factory.js';
import { nameOf } from '../uri/keys.js';
import type { Bundle } from './extension.js';
import { toBundleVersion } from './version.js';

interface JarContents {
  readonly manifest: TextFile | undefined;
  readonly bundleManifest: JarManifest | undefined;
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
  return { manifest, bundleManifest: bundleFile && parseJarManifest(bundleFile, { mainOnly: !manifest }) };
}

/** An OSGi bundle or a NetBeans module. */
export function plainBundleOf(manifest: JarManifest | undefined): Bundle | undefined {
  if (!manifest) return undefined;
  const header = (name: string) => manifest.headers.get(name)?.value.text.trim();
  const id =
    parseClauses(header('bundle-symbolicname') ?? '')[0]?.name.text ??
    header('openide-module')?.split('/')[0];
  const version = header('bundle-version') ?? '';
  return id ? { id, version: toBundleVersion(version), uri: manifest.file.uri } : undefined;
}

/** What a jar that cannot be read most likely provides: it is named `<id>.jar` or `<id>.<version>.jar`. */
export const idSuggestedBy = (jar: string): string =>
  nameOf(jar).replace(/(?:[._-]\d+(?:\.[\w-]+)*)?\.jar$/i, '');
