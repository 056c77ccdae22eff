// What `jar` and `zip` pack.
import { Unknown } from '../../base/lookup.js';
import { isNamed } from '../../files/listing.js';
import { childOf, nameOf } from '../../uri/keys.js';
import { EMPTY, MAY_NOT_RUN, rewritten, withAttributes, type Content } from './content.js';
import { foldersOf, hasOnlyFileSets, selectedBy } from './file-sets.js';
import type { Task } from './task.js';

export interface Archive {
  readonly isJar: boolean;
  /** Those of the followed files that it holds. */
  readonly entries: readonly Content[];
  /** What its manifest is merged from; a later one overrules an earlier. */
  readonly manifests: readonly Content[];
  /** The folders that it takes files from. */
  readonly folders: readonly string[];
  /** Whether it holds an `extension.xml` that we do not follow. */
  readonly hasRival?: boolean;
  /** Why a later step may have changed it. */
  readonly doubt?: Unknown;
}

export interface BuildFiles {
  readonly followed: ReadonlyMap<string, Content>;
  contentOf(uri: string): Content;
}

/** An update in a loop would add to them for ever. */
const MAX_PARTS = 200;
const UNSEEN_MANIFEST = new Unknown('the Ant build merges manifests in a way that this tool cannot follow');
const KNOWN_CHILD =
  /^(?:manifest|metainf|service|indexjars|(?:zip|zipgroup)?fileset|(?:in|ex)clude|patternset)$/;

/** `before` is what the task finds at its destination. */
export function pack(task: Task, files: BuildFiles, before: Archive | undefined): Archive {
  const packed = [...files.followed].filter(([uri]) => selectedBy(task, 'basedir', uri));
  const folders = foldersOf(task, 'basedir');
  const file = task.path('manifest');
  const hasUnknownChild = task.children().some(({ name }) => !KNOWN_CHILD.test(name));
  const manifests = [
    ...mergedManifests(task, packed),
    ...task.children('manifest').map((inline) => withAttributes(EMPTY, inline)),
    ...(file === undefined ? [] : [files.contentOf(file)]),
    // A zip task packs MANIFEST.MF like any other file.
    ...(hasUnknownChild || task.name === 'zip' ? [{ ...EMPTY, doubt: task.notFollowed }] : []),
  ];
  const hasRival = holdsOtherDescriptor(task, files, folders);
  const entries = packed.map(([, content]) => (hasRival ? rewritten(content, task.notFollowed) : content));
  const archive = { isJar: task.name === 'jar', entries, manifests, folders, hasRival };
  if (!before) return archive;
  if (task.context.isSure && task.text('update') === undefined) return archive;
  const isSureUpdate = task.context.isSure && task.isOn('update');
  const earlier = hasRival
    ? before.entries.map((entry) => rewritten(entry, task.notFollowed))
    : before.entries;
  return {
    isJar: before.isJar || archive.isJar,
    entries: [...entries, ...earlier].slice(0, MAX_PARTS),
    manifests: [
      ...before.manifests,
      ...(isSureUpdate ? manifests : [{ ...EMPTY, doubt: MAY_NOT_RUN }]),
    ].slice(-MAX_PARTS),
    folders: [...new Set([...folders, ...before.folders])],
    doubt: before.doubt,
  };
}

/** Ant passes over a MANIFEST.MF among the files unless `filesetmanifest` says otherwise. */
function mergedManifests(task: Task, packed: readonly (readonly [string, Content])[]): Content[] {
  const mode = task.text('filesetmanifest') ?? 'skip';
  if (mode === 'skip' || mode === 'mergewithoutmain') return [];
  const manifests = packed.filter(([uri]) => isNamed(nameOf(uri), 'MANIFEST.MF'));
  const isPlain =
    mode === 'merge' &&
    manifests.length === 1 &&
    foldersOf(task, 'basedir').length === 1 &&
    hasOnlyFileSets(task);
  return isPlain ? manifests.map(([, content]) => content) : [{ ...EMPTY, doubt: UNSEEN_MANIFEST }];
}

/** Of two entries with one name, either may be the one that is read. */
function holdsOtherDescriptor(task: Task, { followed }: BuildFiles, folders: readonly string[]): boolean {
  return folders
    .map((folder) => childOf(folder, 'META-INF/extension.xml'))
    .some(
      (uri) =>
        !followed.has(uri) &&
        selectedBy(task, 'basedir', uri) !== undefined &&
        task.context.reader.hasFile(uri),
    );
}
