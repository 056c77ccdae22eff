import { filesOf } from './fixture.js';

export const ROOT = 'file:///projects';

const encode = (path) =>
  path
    .split('/')
    .map((name) =>
      encodeURIComponent(name).replace(/[!'()*]/g, (c) => `%${c.charCodeAt(0).toString(16).toUpperCase()}`),
    )
    .join('/');

export function uriOf(path) {
  const parts = path.split('!/');
  return `${'jar:'.repeat(parts.length - 1)}${ROOT}/${parts.map(encode).join('!/')}`;
}

export const pathOf = (uri) => decodeURIComponent(uri.replace(/^(?:jar:)*file:\/\/\/projects\/?/, ''));

const toBytes = (content, limit) => Buffer.from(content).subarray(0, limit);

/** A `FileSystem` over a fixture, which records every read of a file. */
export class MemoryFileSystem {
  reads = [];

  constructor(source, { caseSensitive = true } = {}) {
    this.files = new Map(Object.entries(filesOf(source)));
    this.caseSensitive = caseSensitive;
  }

  readDirectory(uri) {
    if (!uri.startsWith(ROOT)) return undefined;
    const prefix = uri === ROOT ? '' : `${pathOf(uri)}/`;
    const entries = new Map();
    for (const key of this.files.keys()) {
      const [name, below] = key.split('!/')[0].slice(prefix.length).split('/');
      if (key.startsWith(prefix))
        entries.set(name, { name, kind: below === undefined ? 'file' : 'directory' });
    }
    return entries.size > 0 || uri === ROOT ? [...entries.values()] : undefined;
  }

  readFile(uri, limit) {
    const path = pathOf(uri);
    const content = this.files.get(path) ?? (this.#entriesOf(path).length > 0 ? 'PK\x03\x04' : undefined);
    if (content instanceof Error) throw content;
    this.reads.push({ path, limit });
    return content === undefined ? undefined : toBytes(content, limit);
  }

  readArchive(uri, use) {
    const archive = this.#archiveAt(pathOf(uri));
    return archive && use(archive);
  }

  #archiveAt(path) {
    const names = this.#entriesOf(path);
    if (this.files.has(path)) throw new Error('it is not a complete zip archive');
    if (names.length === 0) return undefined;
    return {
      size: 0,
      entryNames: () => names,
      findEntry: (wanted) => names.find((name) => name.toLowerCase() === wanted.toLowerCase()),
      read: (entry, limit) => {
        this.reads.push({ path: `${path}!/${entry}`, limit });
        return toBytes(this.files.get(`${path}!/${entry}`), limit);
      },
      open: (entry) => this.#archiveAt(`${path}!/${entry}`),
    };
  }

  realPath(uri) {
    return this.files.has(pathOf(uri)) || this.readDirectory(uri) ? uri : undefined;
  }

  #entriesOf(path) {
    const inside = [...this.files.keys()].filter((key) => key.startsWith(`${path}!/`));
    return [...new Set(inside.map((key) => key.slice(path.length + 2).split('!/')[0]))];
  }
}
