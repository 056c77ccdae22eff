// The classes that the class files of a jar load.
import { MAX_FILE_BYTES, MAX_NESTED_BYTES, tooLarge, UnreadableError } from '../base/limits.js';
import { Unknown } from '../base/lookup.js';
import type { Files } from '../files/files.js';
import { isFinderFile } from '../files/listing.js';
import { attempt, READ_LIMIT } from '../files/read.js';
import { wholeFile } from '../syntax/text-file.js';
import { newJarURI } from '../uri/factory.js';
import { nameOf } from '../uri/keys.js';
import { classesNeededBy } from './class-file.js';
import { isOfIde, vendorOf } from './ide-names.js';
import { withoutNestedNames } from './names.js';
import type { ExtensionCode } from './project-code.js';
import { distinctUses, type ClassUse } from './source-summary.js';

/** A jar can claim any number of entries that all inflate the same bytes. */
const MAX_CLASS_BYTES = MAX_NESTED_BYTES;

/** `vendors` tell the jar's own classes from those of libraries that were unpacked into it. */
export function readClassFiles(files: Files, jar: string, vendors: ReadonlySet<string>): ExtensionCode {
  const uses: ClassUse[] = [];
  const failures: Unknown[] = [];
  files.archive(jar, (archive) => {
    const entries = archive
      .entryNames()
      .filter((name) => name.endsWith('.class') && !name.startsWith('META-INF/') && !isFinderFile(name));
    let budget = MAX_CLASS_BYTES;
    for (const entry of entries.sort()) {
      if (budget < 0) {
        const limit = `the limit of ${MAX_CLASS_BYTES >> 20} MB`;
        failures.push(new Unknown(`the class files of ${nameOf(jar)} are larger than ${limit} together`));
        return;
      }
      const uri = newJarURI(jar, entry);
      const needs = attempt(() => {
        const bytes = archive.read(entry, READ_LIMIT);
        budget -= bytes.length;
        if (bytes.length > MAX_FILE_BYTES) throw tooLarge();
        return classesNeededBy(bytes);
      });
      if (needs instanceof UnreadableError) {
        failures.push(Unknown.ofUnreadable(uri, needs));
        continue;
      }
      const location = wholeFile(uri);
      // A library that was unpacked into the jar has code for neighbours that it can do without.
      const isOwn = vendors.has(vendorOf(entry));
      for (const name of needs.map(withoutNestedNames)) {
        if (isOwn || isOfIde(name)) uses.push({ candidates: [name], isByWildcard: false, location });
      }
    }
  });
  return { uses: distinctUses(uses), failures };
}
