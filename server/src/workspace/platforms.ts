// The platforms that the settings name. Each is read once, and again only when its files change.
import { UnreadableError } from '../base/limits.js';
import type { FileStore } from '../files/file-store.js';
import type { Files } from '../files/files.js';
import { readInstallation } from '../platform/installation.js';
import { Platform, PlatformError } from '../platform/platform.js';
import { NO_CACHE, type JarCache } from '../platform/read-jar.js';
import { readSnapshot } from '../platform/snapshot/reader.js';
import { nameOf } from '../uri/keys.js';
import { displayPath } from './configuration.js';

/** A step of long work. */
export interface Progress {
  readonly activity: string;
  readonly done: number;
  /** Undefined while it is not known. */
  readonly total?: number;
}

interface Slot {
  readonly files: Files;
  isStale: boolean;
  result?: Platform | PlatformError;
}

export class Platforms {
  #slots = new Map<string, Slot>();

  constructor(
    private readonly store: FileStore,
    private readonly onStale: () => void,
    private readonly openCache: (installation: string) => JarCache = () => NO_CACHE,
  ) {}

  /** Each once, though two paths may lead to one installation. */
  get loaded(): Platform[] {
    const all = Array.from(this.#slots.values(), ({ result }) => result).filter(
      (result) => result instanceof Platform,
    );
    return all.filter((platform, index) => all.findIndex(({ uri }) => uri === platform.uri) === index);
  }

  get problems(): string[] {
    return [...this.#slots].flatMap(([uri, { result }]) =>
      result instanceof PlatformError
        ? [`Cannot use ${displayPath(uri)} as an installation: ${result.message}.`]
        : [],
    );
  }

  *load(uris: readonly string[]): Generator<Progress> {
    for (const [uri, slot] of this.#slots) if (!uris.includes(uri)) slot.result = undefined;
    this.#slots = new Map(uris.map((uri) => [uri, this.#slots.get(uri) ?? this.#createSlot()]));
    for (const [uri, slot] of this.#slots) {
      if (!slot.isStale) continue;
      slot.isStale = false;
      try {
        slot.result = yield* readPlatform(slot.files, uri, this.openCache);
      } catch (error) {
        if (!(error instanceof PlatformError)) throw error;
        slot.result = error;
      }
    }
  }

  #createSlot(): Slot {
    const markStale = () => {
      slot.isStale = true;
      this.onStale();
    };
    const slot: Slot = { isStale: true, files: this.store.filesFor(markStale) };
    return slot;
  }
}

function* readPlatform(
  files: Files,
  uri: string,
  openCache: (installation: string) => JarCache,
): Generator<Progress, Platform> {
  const file = files.text(uri);
  if (file instanceof UnreadableError) throw new PlatformError(file.message);
  if (file) return readSnapshot(file);
  if (files.list(uri).length === 0) throw new PlatformError('the folder is empty or does not exist');
  const steps = readInstallation(files, uri, openCache);
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    yield { activity: `Reading ${nameOf(uri)}`, ...step.value };
  }
}
