// Follows a few files through the tasks that copy, change and pack them.
import { Unknown } from '../../base/lookup.js';
import { isNamed } from '../../files/listing.js';
import { MappedText } from '../../syntax/mapped-text.js';
import { childOf, isWithin, nameOf } from '../../uri/keys.js';
import type { WrittenHeader } from '../headers.js';
import { findPlaceholders } from '../placeholders.js';
import { taskRuns } from './conditions.js';
import { selectedBy } from './file-sets.js';
import {
  filterChain,
  filterSet,
  regexFilter,
  replaceFilter,
  REWRITING,
  withUnknownValues,
  type Filter,
} from './filters.js';
import type { Task } from './task.js';

/** What a file holds at one moment of the build. */
export interface Content {
  /** The file of the project that it began as. */
  readonly source: string | undefined;
  readonly filters: readonly Filter[];
  /** What `<manifest>` has set in it, by lower-case name. */
  readonly headers: ReadonlyMap<string, WrittenHeader | Unknown>;
  /** Whether it may as well have begun as something else. */
  readonly isUnsure?: boolean;
}

export interface Packed {
  readonly isJar: boolean;
  readonly entries: readonly Content[];
  /** What its manifest is merged from; a later one overrules an earlier. */
  readonly manifests: readonly Content[];
}

const EMPTY: Content = { source: undefined, filters: [], headers: new Map() };
const UNSURE_HEADER = new Unknown('a step of the Ant build may or may not set a header');
/** Each copy of a folder into itself would double them. */
const MAX_FOLLOWED = 200;

export class Outputs {
  readonly archives = new Map<string, Packed>();
  readonly #files: Map<string, Content>;
  readonly #written = new Set<string>();
  #sharedFilters: readonly Filter[] = [];

  constructor(followed: readonly string[]) {
    this.#files = new Map(followed.map((uri) => [uri, { ...EMPTY, source: uri }]));
  }

  get files(): Content[] {
    return [...this.#files.values()];
  }

  isWritten(uri: string): boolean {
    return this.#written.has(uri);
  }

  run(task: Task): void {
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
      case 'jar':
      case 'zip':
        return this.#pack(task);
      case 'delete':
        return this.#delete(task);
      default:
        return this.#noteUnknownOutput(task);
    }
  }

  #contentOf(uri: string): Content {
    return this.#files.get(uri) ?? { ...EMPTY, source: uri, isUnsure: this.#written.has(uri) };
  }

  #put(uri: string, content: Content): void {
    this.#written.add(uri);
    if (this.#files.has(uri) || this.#files.size < MAX_FOLLOWED) this.#files.set(uri, content);
  }

  #copy(task: Task): void {
    const filters = [
      ...task.children('filterchain').flatMap(filterChain),
      ...(task.isOn('filtering') ? this.#sharedFilters : []),
      ...task.children('filterset').map((set) => filterSet(set)),
    ];
    const [file, toFile, toFolder] = [task.path('file'), task.path('tofile'), task.path('todir')];
    const isMapped = task.children().some(({ name }) => name.endsWith('mapper'));
    for (const from of new Set([...this.#files.keys(), ...(file === undefined ? [] : [file])])) {
      const selection =
        from === file ? { path: nameOf(from), isSure: true } : selectedBy(task, undefined, from);
      if (!selection) continue;
      const path = task.isOn('flatten') ? nameOf(from) : selection.path;
      const to = toFile ?? childOf(toFolder ?? task.context.base, isMapped ? `\${mapped}/${path}` : path);
      this.#transfer(task, { from, to, isSelected: selection.isSure }, filters);
    }
  }

  /** `isSelected` is false for a file that the task may or may not take. */
  #transfer(
    task: Task,
    { from, to, isSelected }: { from: string; to: string; isSelected: boolean },
    filters: readonly Filter[],
  ): void {
    const content = this.#contentOf(from);
    const replaced = this.#written.has(to) ? this.#files.get(to) : undefined;
    const overwrites = task.name === 'move' || task.isOn('overwrite');
    // Ant leaves a copy that is newer than its source.
    const mayBeLeft = replaced !== undefined && !overwrites;
    if (mayBeLeft && !this.#written.has(from)) return;
    const isSure = task.context.isSure && isSelected && !mayBeLeft;
    const rivals = isSure || !replaced ? [] : replaced.filters.map(withUnknownValues);
    const all = [...rivals, ...content.filters, ...unlessSure(isSure, filters)];
    this.#put(to, { ...content, filters: all.slice(0, MAX_FOLLOWED), isUnsure: content.isUnsure || !isSure });
    if (task.name === 'move' && isSure) this.#files.delete(from);
  }

  #change(task: Task, filter: Filter): void {
    const file = task.path('file');
    const isFollowed = file !== undefined && this.#files.has(file);
    for (const [uri, content] of this.#files) {
      const selection = selectedBy(task, 'dir', uri);
      // A file that we did not see made may be a copy of one that we follow.
      const mayBeMeant = file !== undefined && !isFollowed && nameOf(file) === nameOf(uri);
      if (uri !== file && !selection && !mayBeMeant) continue;
      const isSure = task.context.isSure && (uri === file || selection?.isSure === true);
      this.#files.set(uri, {
        ...content,
        filters: [...content.filters, ...unlessSure(isSure, [filter])].slice(0, MAX_FOLLOWED),
      });
    }
    if (file !== undefined) this.#written.add(file);
  }

  #writeManifest(task: Task): void {
    const file = task.path('file');
    if (file === undefined) return;
    const isUpdate = task.text('mode') === 'update';
    const isThere = this.#written.has(file) || task.context.reader.files.text(file) !== undefined;
    const before =
      isUpdate && isThere ? this.#contentOf(file) : { ...EMPTY, isUnsure: isThere && !task.context.isSure };
    this.#put(file, { ...before, headers: new Map([...before.headers, ...attributesOf(task)]) });
  }

  #pack(task: Task): void {
    const destination = task.path('destfile') ?? task.path('jarfile') ?? task.path('zipfile') ?? '';
    const before = task.isOn('update') ? this.archives.get(destination) : undefined;
    const packed = [...this.#files].filter(([uri]) => selectedBy(task, 'basedir', uri));
    const file = task.path('manifest');
    const merges = task.text('filesetmanifest') === 'merge';
    const manifests = [
      ...packed
        .filter(([uri]) => merges && isNamed(nameOf(uri), 'MANIFEST.MF'))
        .map(([, content]) => content),
      ...task.children('manifest').map((inline) => ({ ...EMPTY, headers: attributesOf(inline) })),
      ...(file === undefined ? [] : [this.#contentOf(file)]),
    ];
    const isUnsureUpdate = before !== undefined && !task.context.isSure;
    this.archives.delete(destination);
    this.archives.set(destination, {
      isJar: task.name === 'jar',
      entries: [...packed.map(([, content]) => content), ...(before?.entries ?? [])].slice(0, MAX_FOLLOWED),
      manifests: [
        ...(before?.manifests ?? []),
        ...(isUnsureUpdate ? [{ ...EMPTY, isUnsure: true }] : manifests),
      ].slice(-MAX_FOLLOWED),
    });
  }

  #delete(task: Task): void {
    const place = task.path('dir') ?? task.path('file');
    if (
      place === undefined ||
      !task.context.isSure ||
      task.element.attributes.some(({ name }) => name.endsWith('cludes')) ||
      task.children().length > 0
    )
      return;
    for (const uri of this.#files.keys()) {
      if (!isWithin(uri, place)) continue;
      this.#files.delete(uri);
      this.#written.delete(uri);
    }
  }

  /** As of `echo`, `propertyfile`, `concat` or `xslt`. */
  #noteUnknownOutput(task: Task): void {
    const writesFile = ['echo', 'echoxml', 'propertyfile', 'buildnumber'].includes(task.name);
    const attributes = ['destfile', 'output', 'out', ...(writesFile ? ['file'] : [])];
    const [uri] = attributes.flatMap((name) => task.path(name) ?? []);
    if (uri === undefined) return;
    this.#written.add(uri);
    const content = this.#files.get(uri);
    if (content) this.#files.set(uri, { ...content, isUnsure: true, filters: [REWRITING] });
  }
}

const unlessSure = (isSure: boolean, filters: readonly Filter[]): readonly Filter[] =>
  isSure ? filters : filters.map(withUnknownValues);

function attributesOf(manifest: Task): Content['headers'] {
  const headers = new Map<string, WrittenHeader | Unknown>();
  for (const attribute of manifest.children('attribute')) {
    const runs = taskRuns(attribute);
    if (runs === false) continue;
    const { value, within } = attribute.definition('value') ?? {};
    const isSure = runs && manifest.context.isSure && value instanceof MappedText;
    headers.set(
      attribute.text('name')?.toLowerCase() ?? '',
      isSure ? spelledOut({ value, placeholders: within }) : UNSURE_HEADER,
    );
  }
  return headers;
}

/** A shared build file often takes a whole header from a property, and that is where the project's own list is. */
function spelledOut(header: WrittenHeader): WrittenHeader {
  const [use] = findPlaceholders(header.value.text);
  const { value, within } =
    (use?.token === header.value.text ? header.placeholders?.lookup(use.name, use.token) : undefined) ?? {};
  return value instanceof MappedText ? { value, placeholders: within } : header;
}
