// The release of Java that a jar's classes are compiled for.

import { readable } from '../base/limits.js';
import type { Archive } from '../files/file-system.js';
import type { Files } from '../files/files.js';
import { attempt } from '../files/read.js';
import { newJarURI } from '../uri/factory.js';
import { vendorOf } from './ide-names.js';

/** Java 1 has the class file version 45. */
const VERSION_OF_JAVA_0 = 44;

/** Those for a later Java in a multi-release jar, and `module-info`, are never loaded by an earlier one. */
const isAlwaysLoaded = (entry: string): boolean =>
  entry.endsWith('.class') && !entry.startsWith('META-INF/') && !entry.endsWith('module-info.class');

/** The latest, with a class that has it. `vendors` tell the jar's own classes from libraries unpacked into it. */
export function latestJavaIn(
  files: Files,
  jar: string,
  vendors: ReadonlySet<string>,
): JavaOfClass | undefined {
  const readLatest = (archive: Archive) => {
    const all = archive.entryNames().filter(isAlwaysLoaded).sort();
    const own = all.filter((entry) => vendors.has(vendorOf(entry)));
    let latest: JavaOfClass | undefined;
    for (const entry of own.length > 0 ? own : all) {
      const release = releaseOf(readable(attempt(() => archive.read(entry, 4096))));
      if (release > (latest?.release ?? 0)) latest = { release, uri: newJarURI(jar, entry) };
    }
    return latest;
  };
  return readable(files.archive(jar, readLatest));
}

export interface JavaOfClass {
  readonly release: number;
  readonly uri: string;
}

/** Zero for what is no class file. */
function releaseOf(bytes: Uint8Array | undefined): number {
  if (!bytes || bytes.length < 8) return 0;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return view.getUint32(0) === 0xcafebabe ? view.getUint16(6) - VERSION_OF_JAVA_0 : 0;
}
