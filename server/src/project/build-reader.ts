import { lazyFor } from '../base/lazy.js';
import { UnreadableError } from '../base/limits.js';
import { andThen, Unknown, type Lookup } from '../base/lookup.js';
import type { Files } from '../files/files.js';
import { parseJarManifest, type JarManifest } from '../syntax/jar-manifest.js';
import { loadProperties, type Property } from '../syntax/properties.js';
import type { TextFile } from '../syntax/text-file.js';
import { descendantsOf, type XmlDocument } from '../syntax/xml-tree.js';
import { parseXml } from '../syntax/xml.js';
import { nameOf, resolvePath } from '../uri/keys.js';
import { unescapePath } from '../uri/parts.js';
import { allUnknown, headersOf, type WrittenHeaders } from './headers.js';
import type { JavaTarget } from './java-target.js';
import { couldBecome, hasPlaceholder, type Expansion, type Placeholders } from './placeholders.js';

export interface Unreadable {
  readonly uri: string;
  readonly error: UnreadableError;
}

export interface ProjectFiles {
  readonly root: string;
  /** An `extension.xml` or a `bundle.xml`. */
  readonly descriptor: string;
  readonly bundleManifest: string | undefined;
}

/** What a build does with one `extension.xml` or `bundle.xml`. */
export interface Build {
  readonly placeholders: Placeholders;
  /** Undefined if we do not see it pack a jar. */
  readonly headers: WrittenHeaders | undefined;
  /** Whether it may also make a jar in a way that was not followed. */
  readonly mayMakeOtherJar?: boolean;
  readonly javaTarget?: JavaTarget;
}

/** Maven knows HTML's entities, and Ant files use external ones. */
export const parseBuildFile = (file: TextFile): XmlDocument => parseXml(file, { anyEntity: true });

/** What reading Ant and Maven files has in common. */
export class BuildReader {
  readonly unreadable: Unreadable[] = [];
  readonly documents = new Set<XmlDocument>();

  constructor(
    readonly files: Files,
    readonly expansion: Expansion,
  ) {}

  xml(uri: string): Lookup<XmlDocument> {
    const document = this.read(uri, parseBuildFile);
    if (document && !(document instanceof Unknown)) this.documents.add(document);
    return document;
  }

  hasFile(uri: string): boolean {
    return isKnownPath(uri) && this.files.text(uri) !== undefined;
  }

  properties(uri: string): Lookup<ReadonlyMap<string, Property>> {
    return andThen(this.read(uri, loadProperties), ({ visible }) => visible);
  }

  read<T>(uri: string, parse: (file: TextFile) => T): Lookup<T> {
    const result = this.files.parsed(uri, parse);
    if (!(result instanceof UnreadableError)) return result;
    if (!this.unreadable.some((known) => known.uri === uri)) this.unreadable.push({ uri, error: result });
    return Unknown.ofUnreadable(uri, result);
  }

  /** For a file that the build cannot do without. */
  headersIn(
    uri: string,
    maker: 'ant' | 'maven' | 'file' | 'jdeveloper',
    placeholders: Placeholders,
  ): WrittenHeaders {
    const manifest =
      this.read(uri, maker === 'ant' ? parseAsAnt : parseJarManifest) ??
      new Unknown(`${nameOf(uri)} is made while building`);
    if (manifest instanceof Unknown) return { maker, manifest: undefined, get: () => manifest };
    const { rewrites, tokens = [] } = placeholders.substitution;
    if (rewrites) return allUnknown(maker, rewrites.reason);
    if (tokens.some((token) => standsOutsideValues(token, manifest)))
      return allUnknown(maker, `the build replaces more than values in ${nameOf(uri)}`);
    return headersOf(manifest, maker, placeholders);
  }
}

function standsOutsideValues(token: string, { file, headers }: JarManifest): boolean {
  const countIn = (text: string) => text.split(token).length - 1;
  const inValues = [...headers.values()].reduce((sum, { value }) => sum + countIn(value.text), 0);
  return countIn(file.text) > inValues;
}

const parseAsAnt = (file: TextFile): JarManifest => parseJarManifest(file, { reader: 'ant' });

/** A part that is unknown stays in it, so that two uses of one property still name the same place. */
export const toBuildPath = (directory: string, path: string): string =>
  resolvePath(directory, path.replace(/^file:\/*(?=\.)/, ''));

export const isKnownPath = (uri: string): boolean => !hasPlaceholder(unescapePath(uri));

/** Whether a path with an unknown part may be another spelling of `uri`. */
export const mayBeSameFile = (path: string, uri: string): boolean =>
  path !== uri && !isKnownPath(path) && couldBecome(nameOf(path), nameOf(uri));

/** All that some step of a build replaces, whether or not we can follow it. */
export const tokensIn = (documents: Iterable<XmlDocument>): string[] => [...documents].flatMap(tokensOf);

// Every module of a project asks this of their parent.
const tokensOf = lazyFor(({ root }: XmlDocument) =>
  (root ? descendantsOf(root) : []).flatMap((element) => {
    if (/^(?:replace)?token$/.test(element.name) && element.text !== '') return element.text;
    return element.attribute('token') ?? element.attribute('match') ?? [];
  }),
);
