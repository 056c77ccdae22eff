// The symbolic links in the folders that were listed. Editors and watchers may name either end of one.
import { readlinkSync } from 'node:fs';
import type { FileSystem } from '../files/file-system.js';
import { ancestorsOf, childOf, isWithin, resolvePath } from '../uri/keys.js';
import { pathOf } from './disk.js';

/** Links by a location. They stay when they come to lead elsewhere. */
type LinkTable = Map<string, Set<string>>;

export class Links {
  readonly #targets = new Map<string, string>();
  readonly #byTarget: LinkTable = new Map();
  readonly #byFolderAboveTarget: LinkTable = new Map();

  /** The same file system, but each link that it lists is noted, and its target passed to `onTarget`. */
  observe(fileSystem: FileSystem, onTarget: (target: string) => void): FileSystem {
    const readDirectory = (directory: string) => {
      const entries = fileSystem.readDirectory(directory);
      let hasLinks = false;
      for (const { name, isLink } of entries ?? []) {
        if (!isLink && this.#targets.size === 0) continue;
        const link = childOf(directory, name);
        const target = isLink ? targetOf(fileSystem, directory, link) : undefined;
        if (target === undefined) this.#targets.delete(link);
        if (target === undefined || isWithin(directory, target)) continue;
        this.#note(link, target);
        onTarget(target);
        hasLinks = true;
      }
      // A target may have come just before its watch began.
      return hasLinks ? fileSystem.readDirectory(directory) : entries;
    };
    return { ...fileSystem, readDirectory };
  }

  /** The spellings through links of a real location. */
  aliasesOf(real: string): string[] {
    return [real, ...ancestorsOf(real)].flatMap((target) =>
      [...(this.#byTarget.get(target) ?? [])]
        .filter((link) => this.#targets.get(link) === target)
        .map((link) => link + real.slice(target.length)),
    );
  }

  /** Those whose targets come and go with a folder. */
  leadingInto(folder: string): string[] {
    return [...(this.#byFolderAboveTarget.get(folder) ?? [])];
  }

  isBehindLink(uri: string): boolean {
    return [uri, ...ancestorsOf(uri)].some((place) => this.#targets.has(place));
  }

  #note(link: string, target: string): void {
    const add = (table: LinkTable, place: string) =>
      table.set(place, (table.get(place) ?? new Set<string>()).add(link));
    this.#targets.set(link, target);
    add(this.#byTarget, target);
    for (const folder of ancestorsOf(target)) add(this.#byFolderAboveTarget, folder);
  }
}

/** Also of a dead link, since a build may yet make its target. */
function targetOf(fileSystem: FileSystem, directory: string, link: string): string | undefined {
  try {
    return (
      fileSystem.realPath(link) ??
      resolvePath(fileSystem.realPath(directory) ?? directory, readlinkSync(pathOf(link) ?? ''))
    );
  } catch {
    return undefined;
  }
}
