// What the launcher's files say of how the IDE runs.

import { readable } from '../base/limits.js';
import { ifFound } from '../base/lookup.js';
import type { Files } from '../files/files.js';
import { findPath } from '../files/listing.js';
import { existing } from '../project/layout.js';
import { childOf } from '../uri/keys.js';
import { parseJavaRelease } from '../versions/java-release.js';
import { PRODUCT_FOLDERS } from './find-root.js';

const HOOKS_MODE = /^[ \t]*AddVMOption[ \t]+-Doracle\.ide\.extension\.HooksProcessingMode=(\w+)/gm;
const LOWEST_JAVA = /^[ \t]*ide\.java\.minversion[ \t]*[=:][ \t]*(\S+)/m;

/** Undefined if no file says so. The product's own files overrule those of the framework. */
export function lowestJavaOf(files: Files, root: string): number | undefined {
  for (const folder of [...PRODUCT_FOLDERS, 'ide']) {
    const releases = existing(files, root, [`${folder}/bin`])
      .flatMap((bin) =>
        files.list(bin).flatMap(({ name }) => (name.endsWith('.boot') ? childOf(bin, name) : [])),
      )
      .flatMap(
        (uri) => parseJavaRelease(LOWEST_JAVA.exec(readable(files.text(uri))?.text ?? '')?.[1] ?? '') ?? [],
      );
    if (releases.length > 0) return Math.min(...releases);
  }
  return undefined;
}

/** Whether the IDE waits for a trigger before it starts an extension. Undefined without a file to tell. */
export function isLazy(files: Files, root: string): boolean | undefined {
  // A product's file includes that of the framework first, and the last option counts.
  const texts = ['ide', ...PRODUCT_FOLDERS].flatMap((folder) => {
    const uri = ifFound(findPath(files, root, `${folder}/bin/${folder}.conf`, 'file'));
    return (uri === undefined ? undefined : readable(files.text(uri))?.text) ?? [];
  });
  const modes = texts.flatMap((text) => Array.from(text.matchAll(HOOKS_MODE), ([, mode]) => mode));
  return texts.length > 0 ? modes.at(-1) === 'LAZY' : undefined;
}
