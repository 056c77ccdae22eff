// The global declarations of one XML schema and of those that it takes in.
import { appendTo } from '../base/collections.js';
import { UnreadableError } from '../base/limits.js';
import { Unknown } from '../base/lookup.js';
import type { Files } from '../files/files.js';
import { resolveBeside } from '../manifest/hook-declarations.js';
import type { ElementName } from '../manifest/namespaces.js';
import type { TextFile } from '../syntax/text-file.js';
import { scanXml } from '../syntax/xml-scanner.js';
import { prefixOf, type XmlElement } from '../syntax/xml-tree.js';
import { nameOf } from '../uri/keys.js';

export const XSD = 'http://www.w3.org/2001/XMLSchema';
const MAX_FILES = 100;
/** Most places that a shipped schema names hold no file. */
const MAX_PLACES_TRIED = 10 * MAX_FILES;

export interface SchemaFinder {
  readonly files: Files;
  /** The URIs of schemas for a namespace. Most shipped imports name no file, or one that is not there. */
  schemasFor(namespace: string): readonly string[];
}

/** An element of a schema. */
export interface Component {
  readonly element: XmlElement;
  readonly file: TextFile;
  readonly targetNamespace: string;
}

export type Space = 'element' | 'attribute' | 'type' | 'group' | 'attributeGroup';

export class SchemaSet {
  readonly #globals = new Map<string, Component[]>();
  readonly #substitutes = new Map<string, Component[]>();
  readonly #tried = new Set<string>();
  #fileCount = 0;
  /** Set if a file was left out. A look-up may load more files, so ask this last. */
  unread: Unknown | undefined;

  constructor(
    private readonly source: SchemaFinder,
    private readonly uri: string,
  ) {
    this.#load(uri, '');
  }

  /** Falls back on the local name, since shipped schemas are careless with their prefixes. */
  find(space: Space, { namespace, name }: ElementName): Component | undefined {
    const namesakes = () => this.#globals.get(`${space} ${name}`) ?? [];
    const exact = () => namesakes().find(({ targetNamespace }) => targetNamespace === namespace);
    if (!exact()) for (const uri of this.source.schemasFor(namespace)) this.#load(uri, '');
    return exact() ?? namesakes()[0];
  }

  /** The elements that may stand for `head`. */
  substitutesOf(head: string): readonly Component[] {
    return this.#substitutes.get(head) ?? [];
  }

  /** A file that is not there adds no names. A schema with a fault still has the others. */
  #load(uri: string, inheritedNamespace: string): void {
    const document = this.#readOnce(uri);
    if (document?.root?.name !== 'schema') return;
    const { root, file } = document;
    const targetNamespace = root.attribute('targetNamespace') ?? inheritedNamespace;
    for (const element of [
      ...root.children,
      ...root.select('redefine').flatMap(({ children }) => children),
    ]) {
      const [name, head] = [element.attribute('name'), element.attribute('substitutionGroup')];
      const declaration = { element, file, targetNamespace };
      const space = element.name.endsWith('Type') ? 'type' : element.name;
      if (name !== undefined) appendTo(this.#globals, `${space} ${name}`, declaration);
      if (head !== undefined) appendTo(this.#substitutes, toName(element, head).name, declaration);
    }
    for (const location of root.children.flatMap((element) => element.attribute('schemaLocation') ?? [])) {
      this.#load(resolveBeside(uri, location), targetNamespace);
      this.#load(resolveBeside(uri, `/${location}`), targetNamespace);
    }
  }

  #readOnce(uri: string): ReturnType<typeof scanXml> | undefined {
    if (this.#tried.has(uri)) return undefined;
    if (this.#tried.size < MAX_PLACES_TRIED && this.#fileCount <= MAX_FILES) {
      this.#tried.add(uri);
      const document = this.source.files.parsed(uri, scanXml);
      if (document === undefined) return undefined;
      if (++this.#fileCount <= MAX_FILES) {
        if (!(document instanceof UnreadableError)) return document;
        this.unread ??= Unknown.ofUnreadable(uri, document);
        return undefined;
      }
    }
    this.unread ??= new Unknown(
      `the schema ${nameOf(this.uri)} includes more than the limit of ${MAX_FILES} files`,
    );
    return undefined;
  }
}

export function toName(element: XmlElement, qualifiedName: string): ElementName {
  const prefix = prefixOf(qualifiedName);
  const namespace = prefix === undefined ? element.defaultNamespace : element.namespaceOf(prefix);
  return { namespace: namespace ?? '', name: qualifiedName.slice(qualifiedName.indexOf(':') + 1) };
}
