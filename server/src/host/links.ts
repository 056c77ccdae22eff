// The symbolic links in the folders that were listed. Editors and watchers may name either end of one.
import type { FileSystem } from '../files/file-system.js';
import { childOf, isWithin } from '../uri/keys.js';

export class Links {
  readonly #targets = new Map<string, string>();

  /** The same file system, but each link that it lists is noted, and its target passed to `onTarget`. */
  observe(fileSystem: FileSystem, onTarget: (target: string) => void): FileSystem {
    const readDirectory = (directory: string) => {
      const entries = fileSystem.readDirectory(directory);
      for (const { name, isLink } of entries ?? []) {
        if (!isLink && this.#targets.size === 0) continue;
        const link = childOf(directory, name);
        // A link whose target is gone keeps it, since it may come back.
        const target = isLink ? (fileSystem.realPath(link) ?? this.#targets.get(link)) : undefined;
        if (target === undefined) this.#targets.delete(link);
        else if (!isWithin(directory, target)) {
          this.#targets.set(link, target);
          onTarget(target);
        }
      }
      return entries;
    };
    return { ...fileSystem, readDirectory };
  }

  /** The spellings through links of a real location. */
  aliasesOf(real: string): string[] {
    return [...this.#targets].flatMap(([link, target]) =>
      isWithin(real, target) ? [link + real.slice(target.length)] : [],
    );
  }

  isBehindLink(uri: string): boolean {
    return [...this.#targets.keys()].some((link) => isWithin(uri, link));
  }
}
