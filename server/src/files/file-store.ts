// Remembers what was read and for whom, so that a change redoes just the work that depended on it.
import { remembered } from '../base/collections.js';
import {
  DamagedArchiveError,
  MAX_FILE_BYTES,
  MAX_NESTED_BYTES,
  readable,
  tooLarge,
  UnreadableError,
} from '../base/limits.js';
import { andThen, Unknown } from '../base/lookup.js';
import { encodingOfBuffer } from '../syntax/decode.js';
import { TextFile, type Encoding } from '../syntax/text-file.js';
import { childOf, containerOf, isWithin, parentOf, pathFrom, splitJarURI } from '../uri/keys.js';
import { withArchive, type NestedArchive, type NestedArchiveCache } from './archives.js';
import type { Archive, FileSystem } from './file-system.js';
import type { FileCache, Files, Listing, Query } from './files.js';
import { ArchiveFolders, byName, missingFrom } from './listing.js';
import type { Logger } from './logger.js';
import { ParseCache } from './parse-cache.js';
import { Queries, Readers, type Reader } from './queries.js';
import { attempt, HEAD_BYTES, READ_LIMIT, readBytes, toText, withinFileLimit } from './read.js';

/** The files whose readers are particular about encodings. */
const DEPENDS_ON_ENCODING = /\.(?:xml|mf|properties)$/i;

/** Of all the archives in one file together, since a small zip can hold a great many large ones. */
const MAX_KEPT_BYTES = 2 * MAX_NESTED_BYTES;

interface ListedFolder {
  readonly listing: Listing;
  readonly unlisted?: Unknown;
}

class Node extends Readers {
  children: Node[] | undefined;
  folder: ListedFolder | undefined;
  /** Null for a file known to be absent. */
  text: TextFile | UnreadableError | null | undefined;
  /** How the file behind an open buffer is saved. It outlives edits. */
  encoding: Encoding | undefined;
  savedRevision = 0;
  /** Of an archive. */
  folders: ArchiveFolders | Unknown | undefined;
  /** Of a file on disk: the archives inside it that were opened. */
  nested: Map<string, NestedArchive | UnreadableError | undefined> | undefined;
  /** What it took to open them, whether or not they were sound. */
  inflatedBytes = 0;

  forget(): void {
    this.encoding = undefined;
    this.savedRevision++;
    this.forgetContent();
  }

  forgetContent(): void {
    this.folder = this.text = this.folders = this.nested = undefined;
    this.inflatedBytes = 0;
    this.notify();
  }
}

export class FileStore {
  readonly parses = new ParseCache();
  readonly queries = new Queries((reader) => this.filesFor(reader));
  readonly #nodes = new Map<string, Node>();
  readonly #buffers = new Map<string, string>();

  /** A store that is not `live` never hears of changes, and so keeps no readers. */
  constructor(
    readonly fileSystem: FileSystem,
    private readonly logger: Logger,
    private readonly live: boolean,
    readonly sourceCache?: () => FileCache<unknown> | undefined,
  ) {}

  filesFor(reader?: Reader): Files {
    return new TrackedFiles(this, this.live ? reader : undefined);
  }

  get openUris(): Iterable<string> {
    return this.#buffers.keys();
  }

  buffer(uri: string): string | undefined {
    return this.#buffers.get(uri);
  }

  /** Undefined closes the buffer. */
  setBuffer(uri: string, text: string | undefined): void {
    const wasOpen = this.#buffers.has(uri);
    if (text === undefined) this.#buffers.delete(uri);
    else this.#buffers.set(uri, text);
    if (wasOpen && text !== undefined) this.#nodes.get(uri)?.forgetContent();
    else this.changed([uri]);
  }

  /** Each may be a file or a whole folder; made, changed or deleted. */
  changed(uris: Iterable<string>): void {
    const parents = new Set<string>();
    for (const uri of new Set(uris)) {
      const pending = [this.#nodes.get(uri)];
      while (pending.length > 0) {
        const node = pending.pop();
        node?.forget();
        node?.children?.forEach((child) => pending.push(child));
      }
      parents.add(parentOf(uri) ?? uri);
    }
    // The set grows as we go: a client may report a file, but not the folders that came or went with it.
    for (const directory of parents) {
      if (!this.#confirmListing(directory)) parents.add(parentOf(directory) ?? directory);
    }
  }

  node(uri: string, reader?: Reader): Node {
    let node = this.#nodes.get(uri);
    if (!node) {
      this.#nodes.set(uri, (node = new Node()));
      const container = this.live ? containerOf(uri) : undefined;
      const parent = container === uri ? parentOf(uri) : container;
      if (parent !== undefined) (this.node(parent).children ??= []).push(node);
    }
    node.add(reader);
    return node;
  }

  /** Inflates each nested archive once. */
  readonly cacheNested: NestedArchiveCache = (uri, open) => {
    const node = this.node(containerOf(uri));
    const nested: NonNullable<Node['nested']> = node.nested ?? new Map<string, never>();
    node.nested = nested;
    const archive = remembered(nested, uri, () => {
      if (node.inflatedBytes > MAX_KEPT_BYTES)
        return new UnreadableError(
          `the archives beside it unpack to more than the limit of ${MAX_KEPT_BYTES >> 20} MB`,
        );
      const opened = attempt(open);
      node.inflatedBytes += (opened instanceof DamagedArchiveError ? opened : readable(opened))?.size ?? 0;
      return opened;
    });
    if (archive instanceof UnreadableError) throw archive;
    return archive;
  };

  readFolder(directory: string): ListedFolder {
    const inJar = splitJarURI(directory);
    if (inJar) {
      const folders = this.#foldersIn(inJar.archive);
      return folders instanceof Unknown
        ? { listing: [], unlisted: folders }
        : { listing: folders.list(inJar.entry) };
    }
    const found = attempt(() => this.fileSystem.readDirectory(directory));
    if (found instanceof UnreadableError)
      this.logger.warn(`Skipped the folder ${directory}: ${found.message}.`);
    const unlisted = found instanceof UnreadableError ? Unknown.ofUnreadable(directory, found) : undefined;
    const entries = Array.isArray(found) ? found : [];
    for (const uri of this.#buffers.keys()) {
      if (uri === directory || !isWithin(uri, directory)) continue;
      const [name = '', below] = pathFrom(directory, uri).split('/');
      const kind = below === undefined ? 'file' : 'directory';
      if (!entries.some((entry) => entry.name === name)) entries.push({ name, kind });
    }
    return { listing: entries.sort(byName), unlisted };
  }

  #foldersIn(archive: string): ArchiveFolders | Unknown {
    const node = this.node(archive);
    if (node.folders) return node.folders;
    const names = attempt(() =>
      withArchive(this.fileSystem, archive, (opened) => opened.entryNames(), this.cacheNested),
    );
    // A jar on disk may be a download under way, but one inside an archive is what its users get.
    const isEmpty = names instanceof DamagedArchiveError && names.holdsNothing;
    node.folders =
      names instanceof UnreadableError && !isEmpty
        ? Unknown.ofUnreadable(archive, names)
        : new ArchiveFolders(readable<string[]>(names) ?? []);
    return node.folders;
  }

  /** Whether the directory is there as we know it. Saving a file by renaming must not cause a new scan. */
  #confirmListing(directory: string): boolean {
    const node = this.#nodes.get(directory);
    const known = node?.folder;
    if (!known) return false;
    const folder = this.readFolder(directory);
    const gone = missingFrom(folder.listing, known.listing);
    const added = missingFrom(known.listing, folder.listing);
    const isAsReadable = folder.unlisted?.reason === known.unlisted?.reason;
    if (gone.length + added.length === 0 && isAsReadable) return folder.listing.length > 0;
    node.forget();
    node.folder = folder;
    const unreported = [...gone, ...added].map(({ name }) => childOf(directory, name));
    this.changed(unreported.filter((uri) => this.#nodes.has(uri)));
    return false;
  }
}

class TrackedFiles implements Files {
  constructor(
    private readonly store: FileStore,
    private readonly reader: Reader | undefined,
  ) {}

  list(directory: string): Listing {
    return this.#folder(directory).listing;
  }

  unlisted(directory: string): Unknown | undefined {
    return this.#folder(directory).unlisted;
  }

  text(uri: string): TextFile | UnreadableError | undefined {
    const node = this.store.node(uri, this.reader);
    if (node.text === undefined) node.text = this.#buffered(uri) ?? this.saved(uri) ?? null;
    return node.text ?? undefined;
  }

  parsed<T>(uri: string, parse: (file: TextFile) => T): T | UnreadableError | undefined {
    const file = this.text(uri);
    if (!(file instanceof TextFile)) return file;
    return this.store.parses.get(file, parse);
  }

  cached<Data>(uri: string, outline: (file: TextFile) => Data): Data | UnreadableError | undefined {
    this.dependOn(uri);
    const cache = this.isOpen(uri) ? undefined : this.store.sourceCache?.();
    // The text in the store may be older than the file that the cache has just looked at, so it is read afresh.
    const known = cache?.(uri, () => andThen(readable(this.saved(uri)), outline)) as Data | undefined;
    if (known !== undefined) return known;
    const file = this.text(uri);
    return file instanceof TextFile ? outline(file) : file;
  }

  cachedOfArchive<Data>(uri: string, topic: string, read: (archive: Archive) => Data): Data | undefined {
    this.dependOn(uri);
    const workOut = () => readable(this.archive(uri, read));
    const cache = this.store.sourceCache?.();
    return cache ? (cache(uri, workOut, topic) as Data | undefined) : workOut();
  }

  ask<Answer>(query: Query<Answer>, ...uris: string[]): Answer {
    return this.store.queries.ask(query, uris, this.reader);
  }

  saved(uri: string): TextFile | UnreadableError | undefined {
    return attempt(() => {
      const bytes = readBytes(this.store.fileSystem, uri, READ_LIMIT, this.store.cacheNested);
      return bytes && toText(uri, bytes);
    });
  }

  savedRevision(uri: string): number {
    return this.store.node(uri, this.reader).savedRevision;
  }

  isOpen(uri: string): boolean {
    return this.store.buffer(uri) !== undefined;
  }

  bytes(uri: string): Uint8Array | UnreadableError | undefined {
    this.dependOn(uri);
    return attempt(() => {
      const bytes = readBytes(this.store.fileSystem, uri, READ_LIMIT, this.store.cacheNested);
      return bytes && withinFileLimit(bytes);
    });
  }

  head(uri: string): Uint8Array | undefined {
    this.dependOn(uri);
    const buffer = this.store.buffer(uri);
    // The mark says that this is UTF-8 now, whatever encoding the text declares.
    if (buffer !== undefined) return new TextEncoder().encode(`\uFEFF${buffer.slice(0, HEAD_BYTES)}`);
    const bytes = attempt(() => readBytes(this.store.fileSystem, uri, HEAD_BYTES, this.store.cacheNested));
    return bytes instanceof UnreadableError ? undefined : bytes;
  }

  archive<T>(uri: string, use: (archive: Archive) => T): T | UnreadableError | undefined {
    this.dependOn(uri);
    return attempt(() => withArchive(this.store.fileSystem, uri, use, this.store.cacheNested));
  }

  dependOn(uri: string): void {
    if (this.reader) this.store.node(uri, this.reader);
  }

  #folder(directory: string): ListedFolder {
    return (this.store.node(directory, this.reader).folder ??= this.store.readFolder(directory));
  }

  #buffered(uri: string): TextFile | UnreadableError | undefined {
    const text = this.store.buffer(uri);
    if (text === undefined) return undefined;
    if (text.length > MAX_FILE_BYTES) return tooLarge();
    if (!DEPENDS_ON_ENCODING.test(uri)) return new TextFile(uri, text);
    const saved = (this.store.node(uri).encoding ??= readable(this.saved(uri))?.encoding ?? {});
    return new TextFile(uri, text, encodingOfBuffer(text, saved));
  }
}
