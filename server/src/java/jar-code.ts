// The classes that the class files of a jar load.
import { MAX_NESTED_BYTES, UnreadableError } from '../base/limits.js';
import { Unknown } from '../base/lookup.js';
import type { Archive } from '../files/file-system.js';
import type { Files } from '../files/files.js';
import { isFinderFile } from '../files/listing.js';
import { attempt, READ_LIMIT, withinFileLimit } from '../files/read.js';
import { wholeFile } from '../syntax/text-file.js';
import { newJarURI } from '../uri/factory.js';
import { nameOf } from '../uri/keys.js';
import { loadsOfClassFile, type BytecodeLoad } from './bytecode-loads.js';
import type { ClassFinder, ClassUse, ExtensionCode } from './class-use.js';
import { guardTest } from './guards.js';
import { isOfIde, vendorOf } from './ide-names.js';
import { withoutNestedNames } from './names.js';

/** A jar can claim any number of entries that all inflate the same bytes. */
const MAX_CLASS_BYTES = MAX_NESTED_BYTES;

/** Where packages start from in a bundle. */
export interface CodeRoot {
  readonly jar: string;
  /** Empty, or with a slash at its end. */
  readonly folder: string;
}

interface ReadClass {
  readonly uri: string;
  readonly loads: readonly BytecodeLoad[];
}

/**
 * `roots` are in the order in which they are searched. `vendors` tell the extension's own classes from those of its
 * libraries, which have code for neighbours that they can do without.
 */
export function readClassFiles(
  files: Files,
  roots: readonly CodeRoot[],
  vendors: ReadonlySet<string>,
  finder: ClassFinder,
): ExtensionCode {
  const { classes, failures } = readRoots(files, roots);
  const isGuarded = guardTest(
    [...classes.values()].flatMap(({ loads }) =>
      loads.flatMap(({ className, member, place }) =>
        [className, ...(member ? [member] : [])].map((helper) => ({ helper, place })),
      ),
    ),
  );
  const uses = new Map<string, ClassUse>();
  for (const [user, { uri, loads }] of classes) {
    const isOwn = vendors.has(vendorOf(user));
    for (const { className, place } of loads) {
      if (uses.has(className) || classes.has(className) || !(isOwn || isOfIde(className)) || isGuarded(place))
        continue;
      const candidates = [topLevelOf(className, finder)];
      uses.set(className, {
        candidates,
        isByWildcard: false,
        location: () => wholeFile(uri),
        loads: () => true,
      });
    }
  }
  return { uses: [...uses.values()], failures };
}

/** A `$` may be part of a name, so the shortest that is there counts. */
function topLevelOf(binaryName: string, { locate, isOfJdk }: ClassFinder): string {
  const outers = Array.from(binaryName.matchAll(/(?<=[^.])\$(?=[^.]*$)/g), ({ index }) =>
    binaryName.slice(0, index),
  );
  if (outers.length === 0 || isOfJdk(binaryName)) return binaryName;
  return (
    [...outers, binaryName].find((name) => typeof locate(name) === 'string') ?? withoutNestedNames(binaryName)
  );
}

function readRoots(files: Files, roots: readonly CodeRoot[]) {
  const classes = new Map<string, ReadClass>();
  const failures: Unknown[] = [];
  let budget = MAX_CLASS_BYTES;
  const readRoot = ({ jar, folder }: CodeRoot, archive: Archive) => {
    for (const entry of archive.entryNames().sort()) {
      if (!entry.startsWith(folder) || !entry.endsWith('.class') || isFinderFile(entry)) continue;
      const name = entry.slice(folder.length, -'.class'.length).replaceAll('/', '.');
      if (name.startsWith('META-INF.') || classes.has(name)) continue;
      if (budget < 0) {
        const limit = `the limit of ${MAX_CLASS_BYTES >> 20} MB`;
        failures.push(new Unknown(`the class files of ${nameOf(jar)} are larger than ${limit} together`));
        return;
      }
      const uri = newJarURI(jar, entry);
      const read = attempt(() => {
        const bytes = archive.read(entry, READ_LIMIT);
        budget -= bytes.length;
        return loadsOfClassFile(withinFileLimit(bytes));
      });
      if (read instanceof UnreadableError) failures.push(Unknown.ofUnreadable(uri, read));
      // No class loader finds one that lies outside the folder of its package.
      else if (read.name === name) classes.set(name, { uri, loads: read.loads });
    }
  };
  for (const root of roots) {
    const failure = files.archive(root.jar, (archive) => readRoot(root, archive));
    if (failure instanceof UnreadableError) failures.push(Unknown.ofUnreadable(root.jar, failure));
  }
  return { classes, failures };
}
