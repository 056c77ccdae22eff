// The classes that an extension's code loads: from its sources, or from the class files of its jar.
import { Unknown } from '../files/lookup.js';
import { attempt, READ_LIMIT } from '../files/read.js';
import { classesNeededBy } from '../syntax/class-file.js';
import { MAX_FILE_BYTES, MAX_NESTED_BYTES, tooLarge, UnreadableError } from '../syntax/limits.js';
import { wholeFile } from '../syntax/text-file.js';
import { newJarURI } from '../uri/factory.js';
import { archiveOf } from '../uri/keys.js';
import { isSource } from './jvm-sources.js';
import type { Scope } from './scope.js';
import { summarizeSource, topLevelClassOf, type ClassUse } from './source-summary.js';
import { namesIn } from './symbol-index.js';

export interface ExtensionCode {
  /** In the order of files, then of places. */
  readonly uses: readonly ClassUse[];
  /** The full names of the types in its sources, which need not lie in files of those names. */
  readonly declares: ReadonlySet<string>;
  /** What could not be read. */
  readonly failures: readonly { readonly uri: string; readonly unknown: Unknown }[];
}

const IDE_PACKAGE = /^(?:oracle\.(?:ide|javatools|jdeveloper|dbtools)|javax\.ide)(?:\.|$)/;
/** Takes a package or a class. No library that a project could ship has classes there. */
export const isOfIde = (name: string): boolean => IDE_PACKAGE.test(name);

/** Source sets beside the main one, and sources that are kept as templates. */
const NOT_SHIPPED = /^(?:it|tests?|test[A-Z-]\w*|\w+[-_]?[Tt]ests?)\/(?:java|groovy|kotlin|xtend)\//;

export function readCode(scope: Scope): ExtensionCode {
  return scope.extension.project ? readSources(scope) : readClassFiles(scope);
}

function readSources({ classPath, files }: Scope): ExtensionCode {
  const code = {
    uses: [] as ClassUse[],
    declares: new Set<string>(),
    failures: [] as ExtensionCode['failures'][number][],
  };
  for (const { path, uri } of classPath.list()) {
    if (!isSource(path) || NOT_SHIPPED.test(path) || uri.includes('/src/main/resources/')) continue;
    const summary = files.digest(uri, summarizeSource);
    if (summary instanceof Unknown) code.failures.push({ uri, unknown: summary });
    if (!summary || summary instanceof Unknown) continue;
    for (const type of summary.types) code.declares.add(`${summary.packageName}.${type}`);
    if (!summary.isTest) for (const use of summary.uses) code.uses.push(use);
  }
  return code;
}

/** A jar can claim any number of entries that all inflate the same bytes. */
const MAX_CLASS_BYTES = MAX_NESTED_BYTES;

function readClassFiles({ extension, files }: Scope): ExtensionCode {
  const jar = archiveOf(extension.uri);
  const code = {
    uses: [] as ClassUse[],
    declares: new Set<string>(),
    failures: [] as ExtensionCode['failures'][number][],
  };
  const vendors = new Set([extension.id, ...namesIn(extension, 'class')].map(vendorOf));
  files.archive(jar, (archive) => {
    let budget = MAX_CLASS_BYTES;
    for (const entry of archive
      .entryNames()
      .filter((name) => name.endsWith('.class') && !name.startsWith('META-INF/'))
      .sort()) {
      const uri = newJarURI(jar, entry);
      const needs = attempt(() => {
        const bytes = archive.read(entry, READ_LIMIT);
        budget -= bytes.length;
        if (bytes.length > MAX_FILE_BYTES || budget < 0) throw tooLarge();
        return classesNeededBy(bytes);
      });
      if (needs instanceof UnreadableError) {
        code.failures.push({ uri, unknown: Unknown.ofUnreadable(uri, needs) });
        return;
      }
      const location = wholeFile(uri);
      // A library that was unpacked into the jar has code for neighbours that it can do without.
      const isOwn = vendors.has(vendorOf(entry));
      for (const name of needs.flatMap((needed) => topLevelClassOf(needed) ?? [])) {
        if (isOwn || isOfIde(name)) code.uses.push({ candidates: [name], isByWildcard: false, location });
      }
    }
  });
  return code;
}

/** `com.acme` of `com.acme.core` and of `com/acme/Main`. */
export const vendorOf = (name: string): string => name.split(/[./]/, 2).join('.');
