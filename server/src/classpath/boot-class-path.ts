// The jars that the launcher gives the application class loader, to which every bundle delegates.
import { asLookup, ifFound, Unknown } from '../base/lookup.js';
import type { Files } from '../files/files.js';
import { findPath } from '../files/listing.js';
import { asRoot } from '../java/source-files.js';
import { resolveBeside } from '../manifest/hook-declarations.js';
import { classPathOf, withClassPaths, type ClassPath } from './class-path.js';

const LAUNCHERS = [
  'ide/bin/ide.conf',
  'sqldeveloper/bin/sqldeveloper.conf',
  'datamodeler/bin/datamodeler.conf',
  'jdev/bin/jdev.conf',
];
const DIRECTIVE = /^[ \t]*(IncludeConfFile|Add\w*LibFile)[ \t]+(\S.*)$/gm;

export function bootClassPathOf(files: Files, root: string): ClassPath {
  const launchers = LAUNCHERS.flatMap((path) => ifFound(findPath(files, root, path, 'file')) ?? []);
  const confFiles = new Set(launchers);
  const jars: string[] = [];
  let missing: Unknown | undefined;
  for (const uri of confFiles) {
    const file = asLookup(uri, files.text(uri));
    if (file instanceof Unknown) missing ??= file;
    for (const [, directive, path = ''] of ifFound(file)?.text.matchAll(DIRECTIVE) ?? []) {
      const target = resolveBeside(uri, path.trim());
      if (directive === 'IncludeConfFile') confFiles.add(target);
      else jars.push(target);
    }
  }
  return classPathOf(files, withClassPaths(files, jars).map(asRoot), missing);
}
