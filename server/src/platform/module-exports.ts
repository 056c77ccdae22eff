// A NetBeans module may make `org.**` public. That means the packages that it has, not all that start so.
import { matchesWildcards } from '../base/wildcards.js';
import { withClassPaths } from '../classpath/class-path.js';
import { foldersInJar } from '../classpath/jar-folders.js';
import type { Files } from '../files/files.js';
import type { BundleRecord, ExportRecord } from './jar-record.js';

const isPattern = (exported: ExportRecord): exported is Exclude<ExportRecord, string> =>
  typeof exported !== 'string' && exported.name.includes('*');

/** The patterns stay if a jar of the module cannot be read. */
export function withPatternsSpeltOut(files: Files, jar: string, record: BundleRecord): BundleRecord {
  const { wiring, isModule } = record;
  if (!isModule || !wiring?.exports?.some(isPattern)) return record;
  const foldersByJar = withClassPaths(files, [jar]).map((part) => files.ask(foldersInJar, part)?.all());
  if (!foldersByJar.every((folders) => folders !== undefined)) return record;
  const packages = [...new Set(foldersByJar.flat())].map((folder) => folder.replaceAll('/', '.')).sort();
  const exports = wiring.exports.flatMap((exported): ExportRecord[] =>
    isPattern(exported)
      ? packages
          .filter((name) => matchesWildcards(name, exported.name))
          .map((name) => ({ ...exported, name }))
      : [exported],
  );
  return { ...record, wiring: { ...wiring, exports } };
}
