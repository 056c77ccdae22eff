// Reads a jar of an installation, by way of the cache.

import { lazy } from '../base/lazy.js';
import { readable } from '../base/limits.js';
import { classPathOfJar, type FindExternal } from '../classpath/class-path.js';
import type { Archive } from '../files/file-system.js';
import type { Files } from '../files/files.js';
import { readManifestOfJar } from '../manifest/read-jar.js';
import { scanXml } from '../syntax/xml-scanner.js';
import { newJarURI } from '../uri/factory.js';
import { parentOf } from '../uri/keys.js';
import { isExtensionRecord, type JarRecord } from './jar-record.js';
import { withPatternsSpeltOut } from './module-exports.js';
import { parseInstalledExtension, recordJar } from './record-jar.js';
import {
  restoreBundle,
  restoreExtension,
  type InstalledBundle,
  type InstalledExtension,
  type JarAccess,
} from './restore-jar.js';

/** Gives what `record` would, perhaps from an earlier run. Undefined is for a jar that cannot be read. */
export type JarCache = (
  jar: string,
  record: () => JarRecord | null | undefined,
) => JarRecord | null | undefined;

export const NO_CACHE: JarCache = (_, record) => record();

/** A library has neither. */
export interface JarContents {
  readonly extension?: InstalledExtension;
  readonly bundle?: InstalledBundle;
}

/** Undefined if it cannot be read. */
export function readInstalledJar(
  files: Files,
  cache: JarCache,
  findExternal: FindExternal,
  jar: string,
): JarContents | undefined {
  // A change must be heard of, even where the cache spares opening the jar.
  files.list(parentOf(jar) ?? jar);
  files.dependOn(jar);
  const open = <T>(use: (archive: Archive) => T) => readable(files.archive(jar, use));
  const record = cache(jar, () => open((archive) => recordJar(jar, archive)));
  if (!record) return record === null ? {} : undefined;

  const access: JarAccess = {
    locate: (entry) => newJarURI(jar, entry),
    classes: (wiring) => classPathOfJar(files, jar, wiring ?? { classPath: [] }, findExternal),
    parse: lazy(() => open((archive) => parseInstalledExtension(jar, archive))),
    readTree: () =>
      open((archive) => {
        const manifest = readManifestOfJar(jar, archive);
        return manifest && scanXml(manifest).root;
      }),
  };
  return isExtensionRecord(record)
    ? { extension: restoreExtension(record, access) }
    : { bundle: restoreBundle(withPatternsSpeltOut(files, jar, record), access) };
}
