// The symbolic links in the folders that were listed. Editors and watchers may name either end of one.
import type { FileSystem } from '../files/file-system.js';
import { ancestorsOf, childOf, isWithin } from '../uri/keys.js';

export class Links {
  readonly #targets = new Map<string, string>();
  /** By target. It keeps links that lead elsewhere by now. */
  readonly #links = new Map<string, Set<string>>();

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
          this.#links.set(target, (this.#links.get(target) ?? new Set<string>()).add(link));
          onTarget(target);
        }
      }
      return entries;
    };
    return { ...fileSystem, readDirectory };
  }

  /** The spellings through links of a real location. */
  aliasesOf(real: string): string[] {
    return [real, ...ancestorsOf(real)].flatMap((target) =>
      [...(this.#links.get(target) ?? [])]
        .filter((link) => this.#targets.get(link) === target)
        .map((link) => link + real.slice(target.length)),
    );
  }

  isBehindLink(uri: string): boolean {
    return [uri, ...ancestorsOf(uri)].some((place) => this.#targets.has(place));
  }
}
