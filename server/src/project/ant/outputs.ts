// Follows a few files through the tasks that copy, change and pack them.
import type { Unknown } from '../../base/lookup.js';
import { ancestorsOf, childOf, isWithin, nameOf, pathFrom } from '../../uri/keys.js';
import { isKnownPath, mayBeSameFile } from '../build-reader.js';
import { couldBecome } from '../placeholders.js';
import { pack, type Archive } from './archives.js';
import { EMPTY, MAY_NOT_RUN, rewritten, withAttributes, withFilters, type Content } from './content.js';
import { foldersOf, hasOnlyFileSets, selectedBy, singleFilesOf } from './file-sets.js';
import {
  filterChain,
  filterSet,
  regexFilter,
  replaceFilter,
  unlessSure,
  withUnknownValues,
  type Filter,
} from './filters.js';
import type { Task } from './task.js';

/** Each copy of a folder into itself would double them. */
const MAX_FOLLOWED = 200;

/** A step that has written in `place`, and which files there it may have made. */
interface Write {
  readonly place: string;
  readonly mayHaveMade: (uri: string) => boolean;
  readonly doubt: Unknown;
}

export class Outputs {
  readonly archives = new Map<string, Archive>();
  readonly followed: Map<string, Content>;
  /** Files and folders that the build has written, where what is on disk now says nothing. */
  readonly #written = new Map<string, Unknown>();
  /** The first step that may have written any file. */
  unknownStep: Unknown | undefined;
  /** They still count as built, since a copy or a zip may hold them. */
  readonly #deletedArchives = new Set<string>();
  #unfollowedWrites: Write[] = [];
  #sharedFilters: readonly Filter[] = [];

  constructor(sources: readonly string[]) {
    this.followed = new Map(sources.map((uri) => [uri, { ...EMPTY, source: uri }]));
  }

  /** Why the file on disk may not be the one that the build sees at this moment. */
  doubtAbout(uri: string): Unknown | undefined {
    return (
      this.unknownStep ?? [uri, ...ancestorsOf(uri)].map((place) => this.#written.get(place)).find(Boolean)
    );
  }

  contentOf(uri: string): Content {
    const content = this.followed.get(uri);
    if (content) return content;
    const [onDisk, doubt] = [{ ...EMPTY, source: uri }, this.doubtAbout(uri)];
    return doubt ? rewritten(onDisk, doubt) : onDisk;
  }

  /** For a task that `isFollowed`. */
  follow(task: Task): void {
    switch (task.name) {
      case 'copy':
      case 'move':
        return this.#copy(task);
      case 'replace':
        return this.#change(task, replaceFilter(task));
      case 'replaceregexp':
        return this.#change(task, regexFilter(task));
      case 'filter':
        this.#sharedFilters = [
          ...unlessSure(task.context.isSure, [filterSet(task)]),
          ...this.#sharedFilters.slice(0, MAX_FOLLOWED),
        ];
        return;
      case 'manifest':
        return this.#writeManifest(task);
      case 'delete':
        return this.#delete(task);
      default:
        return this.#pack(task);
    }
  }

  /** After a step that may have written any file. */
  doubtEverything(doubt: Unknown): void {
    this.unknownStep ??= doubt;
    this.#doubt(() => true, doubt);
  }

  /** After a step that has written this file, or any in this folder. */
  doubtPlace(place: string, doubt: Unknown): void {
    this.#written.set(place, doubt);
    this.#unfollowedWrites.push({ place, doubt, mayHaveMade: () => true });
    this.#doubt((uri) => isWithin(uri, place) || mayBeSameFile(place, uri), doubt);
  }

  #doubt(isAffected: (uri: string) => boolean, doubt: Unknown): void {
    for (const [uri, content] of this.followed)
      if (isAffected(uri)) this.followed.set(uri, rewritten(content, doubt));
    for (const [uri, archive] of this.archives)
      if (isAffected(uri)) this.archives.set(uri, { ...archive, doubt: archive.doubt ?? doubt });
  }

  #put(uri: string, content: Content, task: Task): void {
    this.#written.set(uri, task.notFollowed);
    if (this.followed.has(uri) || this.followed.size < MAX_FOLLOWED) this.followed.set(uri, content);
  }

  #copy(task: Task): void {
    const filters = [
      ...task.children('filterchain').flatMap(filterChain),
      ...unlessSure(task.isOn('filtering'), task.mayBeOn('filtering') ? this.#sharedFilters : []),
      ...task.children('filterset').map((set) => filterSet(set)),
    ];
    const [file, toFile] = [task.path('file'), task.path('tofile')];
    const toFolder = task.path('todir') ?? task.context.base;
    const isMapped = task.children().some(({ name }) => name.endsWith('mapper'));
    const isFlat = task.mayBeOn('flatten');
    const hasSets = task.children().some(({ name }) => !name.startsWith('filter'));
    const sources = new Set([...this.followed.keys(), ...this.archives.keys(), ...singleFilesOf(task)]);
    if (hasSets && (isMapped || isFlat || toFile !== undefined || !hasOnlyFileSets(task)))
      this.doubtPlace(toFile ?? toFolder, task.notFollowed);
    else if (hasSets)
      for (const uri of this.#overlaysOf(task, toFolder, [...this.followed.keys()])) sources.add(uri);

    for (const from of sources) {
      const selection =
        from === file ? { path: nameOf(from), isSure: true } : selectedBy(task, undefined, from);
      if (!selection) continue;
      const path = isFlat ? nameOf(from) : selection.path;
      const to = toFile ?? childOf(toFolder, isMapped ? `\${mapped}/${path}` : path);
      this.#transfer(task, { from, to, isSelected: selection.isSure }, filters);
    }
    if (!hasSets) return;
    this.#written.set(toFile ?? toFolder, task.notFollowed);
    const mayHaveMade = (uri: string) =>
      this.#overlaysOf(task, toFolder, [uri]).some((source) => selectedBy(task, undefined, source));
    this.#unfollowedWrites.push({ place: toFolder, doubt: task.notFollowed, mayHaveMade });
  }

  /** The files that a copy of folders may put in the place of `files`. */
  #overlaysOf(task: Task, toFolder: string, files: readonly string[]): string[] {
    const paths = files.filter((uri) => isWithin(uri, toFolder)).map((uri) => pathFrom(toFolder, uri));
    const mayExist = (uri: string) =>
      !isKnownPath(uri) || this.doubtAbout(uri) !== undefined || task.context.reader.hasFile(uri);
    return foldersOf(task, undefined)
      .flatMap((folder) => paths.map((path) => childOf(folder, path)))
      .filter(mayExist);
  }

  /** `isSelected` is false for a file that the task may or may not take. */
  #transfer(
    task: Task,
    { from, to, isSelected }: { from: string; to: string; isSelected: boolean },
    filters: readonly Filter[],
  ): void {
    if (from === to) return;
    const archive = this.archives.get(from);
    if (archive) return this.#transferArchive(task, archive, to);
    const [content, replaced] = [this.contentOf(from), this.followed.get(to)];
    this.#doubt((uri) => uri !== from && (uri === to || mayBeSameFile(to, uri)), task.notFollowed);
    if (replaced && replaced.source !== content.source)
      return this.#put(to, rewritten(replaced, task.notFollowed), task);
    // Ant leaves a copy that is newer than its source.
    const overwrites = task.name === 'move' || task.isOn('overwrite');
    const earlier =
      replaced || overwrites
        ? undefined
        : this.#unfollowedWrites.find(({ place, mayHaveMade }) => isWithin(to, place) && mayHaveMade(to));
    if (earlier) return this.#put(to, rewritten(content, earlier.doubt), task);
    const mayBeLeft = replaced !== undefined && !overwrites;
    if (mayBeLeft && !this.#written.has(from)) return this.#put(to, replaced, task);
    const isSure = task.context.isSure && isSelected && !mayBeLeft;
    const rivals = isSure || !replaced ? [] : replaced.filters.map(withUnknownValues);
    const changed = withFilters(content, unlessSure(isSure, filters), task);
    const all = [...rivals, ...changed.filters].slice(0, MAX_FOLLOWED);
    this.#put(
      to,
      { ...changed, filters: all, doubt: changed.doubt ?? (isSure ? undefined : MAY_NOT_RUN) },
      task,
    );
    if (task.name === 'move' && isSure) this.followed.delete(from);
  }

  #transferArchive(task: Task, archive: Archive, to: string): void {
    const replaced = this.archives.get(to);
    if (replaced && replaced !== archive) this.doubtPlace(to, task.notFollowed);
    else if (this.archives.size < MAX_FOLLOWED) this.archives.set(to, archive);
  }

  #change(task: Task, filter: Filter): void {
    const file = task.path('file');
    const hasUnknownFiles = !hasOnlyFileSets(task) || !foldersOf(task, 'dir').every(isKnownPath);
    for (const [uri, content] of this.followed) {
      const selection = selectedBy(task, 'dir', uri);
      // A file that we did not see made may be a copy of one that we follow.
      const mayBeMeant =
        file !== undefined && !this.followed.has(file) && couldBecome(nameOf(file), nameOf(uri));
      if (uri !== file && !selection && !mayBeMeant && !hasUnknownFiles) continue;
      const isSure = task.context.isSure && (uri === file || selection?.isSure === true);
      this.followed.set(uri, withFilters(content, unlessSure(isSure, [filter]), task));
    }
    for (const place of [...foldersOf(task, 'dir'), ...(file ? [file] : [])])
      this.#written.set(place, task.notFollowed);
  }

  #writeManifest(task: Task): void {
    const file = task.path('file');
    if (file === undefined) return;
    const isThere = this.doubtAbout(file) !== undefined || task.context.reader.hasFile(file);
    const mode = task.text('mode') ?? 'replace';
    const isDecided = mode === 'replace' && task.context.isSure;
    const kept = mode === 'update' ? this.contentOf(file) : { ...EMPTY, doubt: MAY_NOT_RUN };
    this.#doubt((uri) => mayBeSameFile(file, uri), task.notFollowed);
    this.#put(file, withAttributes(isThere && !isDecided ? kept : EMPTY, task), task);
  }

  #pack(task: Task): void {
    const destination = task.path('destfile') ?? task.path('jarfile') ?? task.path('zipfile') ?? '';
    const isUpdate = task.mayBeOn('update');
    const doubt = isUpdate ? this.doubtAbout(destination) : undefined;
    const unseen = doubt && { isJar: false, entries: [], manifests: [{ ...EMPTY, doubt }], folders: [] };
    const before = this.#deletedArchives.delete(destination) ? undefined : this.archives.get(destination);
    const archive = pack(task, this, before ?? unseen);
    // Another archive may take ours apart, and put it together with other headers.
    const repacks = task.name === 'jar' && !hasOnlyFileSets(task);
    for (const [uri, other] of this.archives) {
      if (uri !== destination && (repacks || (isUpdate && mayBeSameFile(destination, uri))))
        this.archives.set(uri, { ...other, doubt: task.notFollowed });
    }
    // The copies of a jar are what ships, so they do not stand beside it as rivals.
    const outdated = this.archives.get(destination);
    for (const [uri, other] of this.archives) if (other === outdated) this.archives.delete(uri);
    this.archives.set(destination, archive);
  }

  #delete(task: Task): void {
    const place = task.path('dir') ?? task.path('file');
    const isSelective =
      task.children().length > 0 || task.element.attributes.some(({ name }) => name.includes('cludes'));
    if (place !== undefined && task.context.isSure && !isSelective) {
      for (const files of [this.followed, this.#written])
        for (const uri of files.keys()) if (isWithin(uri, place)) files.delete(uri);
      this.#unfollowedWrites = this.#unfollowedWrites.filter((write) => !isWithin(write.place, place));
      for (const uri of this.archives.keys()) if (isWithin(uri, place)) this.#deletedArchives.add(uri);
      return;
    }
    // If it is gone, a later copy takes its place.
    for (const [uri, content] of this.followed) {
      const mayBeDeleted = selectedBy(task, 'dir', uri) !== undefined || uri === place;
      if (mayBeDeleted && content.source !== uri)
        this.followed.set(uri, rewritten(content, task.notFollowed));
    }
  }
}
