// Keeps the records of an installation's jars on disk, and the outlines of the sources and jars that a workspace uses.
// Whatever is in doubt is worked out again, so the cache can cost time, but never change an answer:
//
// - A record holds only for the very file that it was made from, and for the very program that made it.
// - A file that is damaged fails gzip's checksum, and one that someone else could have written is not read.
// - A file is replaced whole, so that two processes cannot mix their writes.
import {
  closeSync,
  constants,
  fstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { lazy } from '../base/lazy.js';
import { readable } from '../base/limits.js';
import type { FileCache } from '../files/files.js';
import { attempt } from '../files/read.js';
import libraries from '../late-libraries.cjs';
import type { JarRecord } from '../platform/jar-record.js';
import type { JarCache } from '../platform/read-jar.js';
import { cacheFolder } from './cache-folder.js';
import { pathOf } from './disk.js';

/** A file that changed this lately could change again within one tick of the file system's clock. */
const SETTLING_MS = 2000;
const SAVE_DELAY_MS = 1000;
const MAX_FILES = 20;

interface Stored<Data> {
  readonly program: string | undefined;
  /** By URI. */
  readonly entries: Map<string, { readonly stamp: string; readonly byTopic: Record<string, Data> }>;
}

export const openJarCache = (installation: string): JarCache =>
  openCache<JarRecord | null>('installations', installation);

/** `root` is the workspace's first. */
export const openSourceCache = (root: string): FileCache<unknown> => openCache('sources', root);

function openCache<Data>(kind: string, root: string): FileCache<Data> {
  const program = stampOf(__filename);
  const folder = cacheFolder();
  if (process.env.JSR198_NO_CACHE || program === undefined || folder === undefined)
    return (_, readRecord) => readRecord();
  const inodeOf = (path = '') => statSync(path).ino;
  const file = lazy(() => join(folder, kind, `${inodeOf(pathOf(root))}-${inodeOf(__filename)}`));
  const stored = readable(attempt(() => load<Data>(file())));
  const entries: Stored<Data>['entries'] =
    stored?.program === program ? stored.entries : new Map<string, never>();
  const saveSoon = soonOrAtExit(() => {
    // Sources come and go, and the file must not grow for ever.
    for (const [uri, { stamp }] of entries) if (stamp !== stampOf(pathOf(uri))) entries.delete(uri);
    attempt(() => save(file(), { program, entries }));
  });

  return (uri, readRecord, topic = '') => {
    // Taken first, so that a change while the file is read leaves a stamp that no longer holds.
    const stamp = stampOf(pathOf(uri));
    const known = entries.get(uri);
    const byTopic = known && known.stamp === stamp ? known.byTopic : {};
    if (topic in byTopic) return byTopic[topic];
    const record = readRecord();
    if (record !== undefined && stamp !== undefined) {
      entries.set(uri, { stamp, byTopic: { ...byTopic, [topic]: record } });
      saveSoon();
    }
    return record;
  };
}

/** No program can set `ctime`, so it tells of a change that keeps the size and puts `mtime` back. */
function stampOf(path: string | undefined): string | undefined {
  const stats =
    path === undefined ? undefined : readable(attempt(() => statSync(path, { throwIfNoEntry: false })));
  if (!stats || Date.now() - stats.ctimeMs < SETTLING_MS) return undefined;
  return `${stats.dev} ${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}

function load<Data>(file: string): Stored<Data> | undefined {
  const descriptor = openSync(file, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const { uid, mode } = fstatSync(descriptor);
    // Windows has no such ids, and keeps the folder to its user.
    const isPrivate = !process.getuid || (uid === process.getuid() && (mode & 0o022) === 0);
    if (!isPrivate) return undefined;
    return libraries.v8().deserialize(libraries.zlib().gunzipSync(readFileSync(descriptor))) as Stored<Data>;
  } finally {
    closeSync(descriptor);
  }
}

function save(file: string, stored: Stored<unknown>): void {
  const folder = dirname(file);
  const temporary = `${file}.${process.pid}.${Date.now()}`;
  mkdirSync(folder, { recursive: true });
  const bytes = libraries.zlib().gzipSync(libraries.v8().serialize(stored), { level: 1 });
  writeFileSync(temporary, bytes, { flag: 'wx', mode: 0o600 });
  renameSync(temporary, file);

  const newestFirst = readdirSync(folder)
    .map((name) => ({ path: join(folder, name), time: statSync(join(folder, name)).mtimeMs }))
    .sort((a, b) => b.time - a.time);
  for (const { path } of newestFirst.slice(MAX_FILES)) rmSync(path);
}

function soonOrAtExit(act: () => void): () => void {
  let timer: NodeJS.Timeout | undefined;
  const actNow = () => {
    process.off('exit', actNow);
    timer = undefined;
    act();
  };
  return () => {
    if (timer) return;
    timer = setTimeout(actNow, SAVE_DELAY_MS).unref();
    process.on('exit', actNow);
  };
}
