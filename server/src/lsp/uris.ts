// Between the client's spelling of a location and our key for it.
import { disk } from '../host/disk.js';
import { JarCopies } from '../host/jar-copies.js';
import { Links } from '../host/links.js';
import { isJarURI } from '../uri/factory.js';
import { childOf, isWithin, keyOf, nameOf, parentOf } from '../uri/keys.js';

export class Uris {
  readonly copies = new JarCopies();
  readonly links = new Links();
  readonly #spellings = new Map<string, string>();
  /** A document keeps its key while it is open, whatever happens to links and folders. */
  readonly #openKeys = new Map<string, string>();
  #folders: readonly { uri: string; real: string }[] = [];

  get folders(): string[] {
    return this.#folders.map(({ uri }) => uri);
  }

  set folders(uris: readonly string[]) {
    this.#folders = [...new Set(uris)].map((uri) => ({ uri, real: disk.realPath(uri) ?? uri }));
  }

  keyOf(spelling: string): string {
    const key = keyOf(spelling);
    return this.#openKeys.get(key) ?? this.copies.entryOf(key) ?? this.#throughLinks(key);
  }

  /** Returns the document's key. */
  open(spelling: string): string {
    const key = this.keyOf(spelling);
    this.#spellings.set(key, spelling);
    this.#openKeys.set(keyOf(spelling), key);
    return key;
  }

  /** Returns the key that the document had. */
  close(spelling: string): string {
    const key = this.keyOf(spelling);
    this.#spellings.delete(key);
    this.#openKeys.delete(keyOf(spelling));
    return key;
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
    const real = throughRealFolders(key);
    const isInFolders = (uri: string) => this.#folders.some((folder) => isWithin(uri, folder.uri));
    if (real === key && isInFolders(key)) return key;
    const folder = this.#folders.find((candidate) => isWithin(real, candidate.real));
    if (folder) return folder.uri + real.slice(folder.real.length);
    return isInFolders(key) ? key : (this.links.aliasesOf(real).find(isInFolders) ?? key);
  }
}

/** Resolves the links in as much of the path as exists, other than its last name. */
function throughRealFolders(key: string): string {
  const parent = key.startsWith('file:') ? parentOf(key) : undefined;
  return parent === undefined
    ? key
    : childOf(disk.realPath(parent) ?? throughRealFolders(parent), nameOf(key));
}
