// The global declarations of one XML schema and of those that it takes in.
import type { Files } from '../files/files.js';
import { resolveBeside } from '../manifest/hook-declarations.js';
import type { ElementName } from '../manifest/namespaces.js';
import { appendTo } from '../syntax/collections.js';
import { readable } from '../syntax/limits.js';
import type { TextFile } from '../syntax/text-file.js';
import { scanXml } from '../syntax/xml-scanner.js';
import { prefixOf, type XmlElement } from '../syntax/xml-tree.js';

export const XSD = 'http://www.w3.org/2001/XMLSchema';
const MAX_FILES = 100;

export interface SchemaSource {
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
  readonly #loaded = new Set<string>();

  constructor(
    private readonly source: SchemaSource,
    uri: string,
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

  /** Whatever cannot be read adds no names. A schema with a fault still has the others. */
  #load(uri: string, inheritedNamespace: string): void {
    if (this.#loaded.has(uri) || this.#loaded.size >= MAX_FILES) return;
    this.#loaded.add(uri);
    const document = readable(this.source.files.parsed(uri, scanXml));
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
}

export function toName(element: XmlElement, qualifiedName: string): ElementName {
  const prefix = prefixOf(qualifiedName);
  const namespace = prefix === undefined ? element.defaultNamespace : element.namespaceOf(prefix);
  return { namespace: namespace ?? '', name: qualifiedName.slice(qualifiedName.indexOf(':') + 1) };
}
