// Between the client's spelling of a location and our key for it.
import { disk } from '../host/disk.js';
import { JarCopies } from '../host/jar-copies.js';
import { isJarURI } from '../uri/factory.js';
import { childOf, isWithin, keyOf, nameOf, parentOf } from '../uri/keys.js';

export class Uris {
  readonly copies = new JarCopies();
  readonly #spellings = new Map<string, string>();
  #folders: readonly { uri: string; real: string }[] = [];

  get folders(): string[] {
    return this.#folders.map(({ uri }) => uri);
  }

  set folders(uris: readonly string[]) {
    this.#folders = [...new Set(uris)].map((uri) => ({ uri, real: disk.realPath(uri) ?? uri }));
  }

  keyOf(spelling: string): string {
    const key = keyOf(spelling);
    return this.copies.entryOf(key) ?? this.#throughLinks(key);
  }

  /** Undefined when the document closes. */
  noteSpelling(key: string, spelling: string | undefined): void {
    if (spelling === undefined) this.#spellings.delete(key);
    else this.#spellings.set(key, spelling);
  }

  spellingOf(key: string): string {
    return this.#spellings.get(key) ?? key;
  }

  /** A URI that any editor can open. */
  openable(key: string): string {
    return (isJarURI(key) ? this.copies.copyOf(key) : undefined) ?? this.spellingOf(key);
  }

  /** Some editors resolve links in a document's path, but not in the folder's, or the other way round. */
  #throughLinks(key: string): string {
    const parent = parentOf(key);
    const real = parent && disk.realPath(parent);
    if (!real || this.#folders.some((folder) => real === parent && isWithin(key, folder.uri))) return key;
    const folder = this.#folders.find((candidate) => isWithin(real, candidate.real));
    return folder ? childOf(folder.uri + real.slice(folder.real.length), nameOf(key)) : key;
  }
}
