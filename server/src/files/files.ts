import type { UnreadableError } from '../base/limits.js';
import type { Unknown } from '../base/lookup.js';
import type { TextFile } from '../syntax/text-file.js';
import type { Archive, DirectoryEntry } from './file-system.js';

export type Listing = readonly DirectoryEntry[];

/** Must depend on nothing but `uris` and what it reads through `files`. */
export type Query<Answer> = (files: Files, ...uris: string[]) => Answer;

/** Keeps plain data about a saved file from one run to the next, one entry for each topic. Undefined is not kept. */
export type FileCache<Data> = (
  uri: string,
  workOut: () => Data | undefined,
  topic?: string,
) => Data | undefined;

/** Open buffers over the disk. Nothing here throws for bad input. */
export interface Files {
  /** Sorted by name; empty for what is absent or cannot be listed. Takes a folder in an archive too. */
  list(directory: string): Listing;
  /** Why a listing may lack entries. Whoever calls a name absent must ask this, as `findPath` does. */
  unlisted(directory: string): Unknown | undefined;
  text(uri: string): TextFile | UnreadableError | undefined;
  /** Spares parsing again what was parsed lately with the same function. */
  parsed<T>(uri: string, parse: (file: TextFile) => T): T | UnreadableError | undefined;
  /**
   * For the outline of a source, which the cache on disk keeps, so that the file need not even be read. The cache has
   * one entry for each file, so `outline` must always be the same function.
   */
  cached<Data>(uri: string, outline: (file: TextFile) => Data): Data | UnreadableError | undefined;
  /** The same for a fact about an archive. Each `topic` has its own `read`. Undefined if it cannot be read. */
  cachedOfArchive<Data>(uri: string, topic: string, read: (archive: Archive) => Data): Data | undefined;
  /** The answer is kept until what it read changes, so it must be small: a summary, not a tree. */
  ask<Answer>(query: Query<Answer>, ...uris: string[]): Answer;
  /** What the disk holds, whatever the buffer does. */
  saved(uri: string): TextFile | UnreadableError | undefined;
  /** Moves on when the file may have changed on disk, but not with an edit of its buffer. */
  savedRevision(uri: string): number;
  isOpen(uri: string): boolean;
  /** As saved. */
  bytes(uri: string): Uint8Array | UnreadableError | undefined;
  head(uri: string): Uint8Array | undefined;
  archive<T>(uri: string, use: (archive: Archive) => T): T | UnreadableError | undefined;
  /** Notes a dependence on a file that another reader has read. */
  dependOn(uri: string): void;
}
