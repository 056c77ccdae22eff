import type { Files } from '../files/files.js';
import { UnreadableError } from '../syntax/limits.js';
import type { MappedText } from '../syntax/mapped-text.js';
import { parseProperties } from '../syntax/properties.js';
import type { TextFile } from '../syntax/text-file.js';
import type { XmlDocument } from '../syntax/xml-tree.js';
import { parseXml } from '../syntax/xml.js';
import { resolvePath } from '../uri/keys.js';
import { hasPlaceholder, type Placeholders } from './placeholders.js';

export interface Unreadable {
  readonly uri: string;
  readonly error: UnreadableError;
}

/** Maven knows HTML's entities, and Ant files use external ones. */
const parseBuildFile = (file: TextFile): XmlDocument => parseXml(file, { anyEntity: true });

/** What reading Ant and Maven files has in common. */
export class BuildReader {
  readonly unreadable: Unreadable[] = [];
  readonly documents: XmlDocument[] = [];
  readonly #seen = new Set<string>();

  constructor(
    private readonly files: Files,
    readonly placeholders: Placeholders,
  ) {}

  /** Gives each file once, which ends imports that go in a circle. */
  xml(uri: string): XmlDocument | undefined {
    const document = this.read(uri, parseBuildFile);
    if (document) this.documents.push(document);
    return document;
  }

  defineProperties(uri: string, prefix = ''): void {
    for (const [key, { value }] of this.read(uri, parseProperties) ?? []) {
      this.placeholders.define(prefix + key, value.trim());
    }
  }

  /** Undefined while the path has a part that is unknown. */
  resolve(directory: string, path: MappedText): string | undefined {
    const { text } = this.placeholders.fill(path);
    return hasPlaceholder(text) ? undefined : resolvePath(directory, text.replace(/^file:\/*(?=\.)/, ''));
  }

  read<T>(uri: string, parse: (file: TextFile) => T): T | undefined {
    if (this.#seen.has(uri)) return undefined;
    this.#seen.add(uri);
    const result = this.files.parsed(uri, parse);
    if (!(result instanceof UnreadableError)) return result;
    this.unreadable.push({ uri, error: result });
    return undefined;
  }
}
