// Which files a task works on.
import { matchesPathPattern } from '../../base/wildcards.js';
import { isWithin, nameOf, pathFrom } from '../../uri/keys.js';
import { hasPlaceholder } from '../placeholders.js';
import type { Task } from './task.js';

export interface Selection {
  /** From the folder of the set. */
  readonly path: string;
  readonly isSure: boolean;
}

const SETS = ['fileset', 'zipfileset', 'metainf'];
const NOT_A_SOURCE =
  /^(?:filter|replace|regexp$|substitution$|manifest$|service$|(?:in|ex)clude$|patternset$)|mapper$/;
const PATTERNS = ['include', 'exclude', 'patternset'];

/** `folderAttribute` names the folder of a task that is a file set itself, such as the `basedir` of `jar`. */
export function selectedBy(
  task: Task,
  folderAttribute: string | undefined,
  file: string,
): Selection | undefined {
  const implicit =
    folderAttribute === undefined ? undefined : selectIn(task, task.path(folderAttribute), file, true);
  if (implicit) return implicit;
  for (const child of task.children(...SETS)) {
    const set = child.dereferenced();
    if (set?.path('file') === file) return { path: nameOf(file), isSure: true };
    const selection =
      set &&
      selectIn(
        set,
        set.path('dir'),
        file,
        set.children().every(({ name }) => PATTERNS.includes(name)),
      );
    if (selection) return selection;
  }
  return undefined;
}

/** The folders of a task's file sets. */
export function foldersOf(task: Task, folderAttribute: string | undefined): string[] {
  const nested = task.children(...SETS).map((child) => child.dereferenced()?.path('dir'));
  const implicit = folderAttribute === undefined ? undefined : task.path(folderAttribute);
  return [implicit, ...nested].filter((folder) => folder !== undefined);
}

/** Those that a task or one of its sets names in a `file` attribute. */
export const singleFilesOf = (task: Task): string[] =>
  [task, ...task.children(...SETS)].flatMap((part) => part.dereferenced()?.path('file') ?? []);

/** False where files also come from an archive, a list, a path or a reference that we did not see. */
export function hasOnlyFileSets(task: Task): boolean {
  return task.children().every((child) => {
    if (!SETS.includes(child.name)) return NOT_A_SOURCE.test(child.name);
    const set = child.dereferenced();
    return set?.written('dir') !== undefined || set?.written('file') !== undefined;
  });
}

function selectIn(
  set: Task,
  folder: string | undefined,
  file: string,
  hasOnlyPatterns: boolean,
): Selection | undefined {
  if (folder === undefined || !isWithin(file, folder)) return undefined;
  const path = pathFrom(folder, file);
  const [includes, excludes] = [patternsOf(set, 'include'), patternsOf(set, 'exclude')];
  if (set.written('casesensitive') || [...includes, ...excludes].some(hasPlaceholder))
    return { path, isSure: false };
  const matches = (pattern: string) => matchesPathPattern(path, pattern);
  const isIn = (includes.length === 0 || includes.some(matches)) && !excludes.some(matches);
  return isIn ? { path, isSure: hasOnlyPatterns } : undefined;
}

const UNKNOWN_PATTERN = '${pattern}';

function patternsOf(set: Task, kind: 'include' | 'exclude', depth = 0): string[] {
  const nested = set.children('patternset').flatMap((child) => {
    const patterns = depth < 2 ? child.dereferenced() : undefined;
    return patterns ? patternsOf(patterns, kind, depth + 1) : [UNKNOWN_PATTERN];
  });
  return [
    ...(set
      .text(`${kind}s`)
      ?.split(/[\s,]+/)
      .filter(Boolean) ?? []),
    ...(set.written(`${kind}sfile`) ? [UNKNOWN_PATTERN] : []),
    ...set
      .children(kind)
      .map((child) => (child.element.attributes.length === 1 ? (child.text('name') ?? '') : UNKNOWN_PATTERN)),
    ...nested,
  ];
}
