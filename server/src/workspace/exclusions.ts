// The paths that a scan leaves out: `.gitignore`d ones and the `exclude` setting.
import ignore, { type Ignore } from 'ignore';
import { readable } from '../base/limits.js';
import type { FileSystem } from '../files/file-system.js';
import type { Files } from '../files/files.js';
import { ancestorsOf, childOf, isWithin, pathFrom } from '../uri/keys.js';

export const GITIGNORE = '.gitignore';
export const MAX_GLOB_CHOICES = 1000;

interface ExcludeSetting {
  readonly root: { readonly uri: string };
  readonly exclude: readonly string[];
  readonly excludeBase: string;
}

interface Rules {
  readonly base: string;
  readonly matcher: Ignore;
}

/** Immutable, so that sibling folders share what they inherit. */
export class Exclusions {
  /** The first rules that match decide: the setting, then the nearest `.gitignore`. */
  private constructor(
    private readonly setting: readonly Rules[],
    private readonly gitignores: readonly Rules[],
    private readonly ignoreCase: boolean,
  ) {}

  static forRoot(
    files: Files,
    fileSystem: FileSystem,
    { root, exclude, excludeBase }: ExcludeSetting,
  ): Exclusions {
    const ignoreCase = !fileSystem.caseSensitive;
    const patterns = exclude
      .flatMap((glob) => expandBraces(glob) ?? [])
      .map((glob) => glob.replace(/^\.\//, '/'));
    const base = isWithin(root.uri, excludeBase) ? excludeBase : root.uri;
    const setting =
      patterns.length > 0
        ? [{ base, matcher: ignore({ ignoreCase, allowRelativePaths: true }).add(patterns) }]
        : [];
    let exclusions = new Exclusions(setting, [], ignoreCase);

    const folders = [root.uri, ...ancestorsOf(root.uri)];
    const repository = folders.findIndex((folder) => fileSystem.realPath(childOf(folder, '.git')));
    for (const folder of folders.slice(1, repository + 1).reverse()) {
      const next = exclusions.withGitignoreOf(files, folder);
      // A user who names an ignored folder wants it checked.
      if (!next.excludes(root.uri, true)) exclusions = next;
    }
    return exclusions;
  }

  withGitignoreOf(files: Files, base: string): Exclusions {
    const text = readable(files.text(childOf(base, GITIGNORE)))?.text;
    if (!text) return this;
    const matcher = ignore({ ignoreCase: this.ignoreCase, allowRelativePaths: true }).add(text);
    return new Exclusions(this.setting, [{ base, matcher }, ...this.gitignores], this.ignoreCase);
  }

  /** A nearer `.gitignore` may include a folder again, while an outer one still excludes all that is in it. */
  within(directory: string): Exclusions {
    if (this.gitignores.length < 2) return this;
    const inForce = this.gitignores.filter((rules) => !decide([rules], directory, true));
    return new Exclusions(this.setting, inForce, this.ignoreCase);
  }

  excludes(uri: string, isDirectory: boolean): boolean {
    return decide(this.setting, uri, isDirectory) ?? decide(this.gitignores, uri, isDirectory) ?? false;
  }
}

function decide(rules: readonly Rules[], uri: string, isDirectory: boolean): boolean | undefined {
  for (const { base, matcher } of rules) {
    if (uri === base) continue;
    const { ignored, unignored } = matcher.test(pathFrom(base, uri) + (isDirectory ? '/' : ''));
    if (ignored || unignored) return ignored;
  }
  return undefined;
}

/** `{a,b}` is the one thing that editors' globs have and `.gitignore` lacks. Undefined past the limit. */
export function expandBraces(glob: string): string[] | undefined {
  const expanded: string[] = [];
  const pending = [glob];
  for (let next; (next = pending.pop()) !== undefined;) {
    const group = /\{([^{},]*,[^{}]*)\}/.exec(next);
    if (!group) {
      expanded.push(next);
      continue;
    }
    const [before, after] = [next.slice(0, group.index), next.slice(group.index + group[0].length)];
    for (const choice of group[1]?.split(',').reverse() ?? []) pending.push(before + choice + after);
    if (expanded.length + pending.length > MAX_GLOB_CHOICES) return undefined;
  }
  return expanded;
}
