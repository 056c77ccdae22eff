import { countBefore, type Fault, type Span, type TextFile } from './text-file.js';

/** Trimmed, with entities replaced. The span is of the text as written. */
export interface XmlValue extends Span {
  readonly value: string;
}

/** The span is that of the value. */
export interface XmlAttribute extends XmlValue {
  /** With its prefix, if any. */
  readonly name: string;
  readonly nameStart: number;
  /** Just past the closing quote, or the last character typed. */
  readonly outerEnd: number;
}

export interface Doctype {
  readonly publicId?: string;
  readonly systemId?: string;
  /** General entities by name. External ones are never loaded, and are empty. */
  readonly entities: ReadonlyMap<string, string>;
  /** An entity that the document uses, and whose value refers to itself. */
  readonly circular?: string;
}

export interface XmlDocument {
  readonly file: TextFile;
  readonly root: XmlElement | undefined;
  readonly doctype: Doctype | undefined;
  readonly comments: readonly Span[];
  /** The first reason why it is not well-formed. The tree is then a best guess. */
  readonly fault: Fault | undefined;
}

const NONE: readonly never[] = [];

/** Most of these lists have no item or one, and the first `push` would reserve room for seventeen. */
function extended<Item>(list: readonly Item[], item: Item): readonly Item[] {
  if (list === NONE) return [item];
  (list as Item[]).push(item);
  return list;
}

const NO_VALUE: XmlValue = { value: '', start: 0, end: 0 };

export class XmlElement implements Span {
  readonly name: string;
  namespace = '';
  /** What an unprefixed child inherits. */
  defaultNamespace = '';
  prefixes: Map<string, string> | undefined;
  attributes: readonly XmlAttribute[] = NONE;
  children: readonly XmlElement[] = NONE;
  /** Empty where there are children. */
  content = NO_VALUE;
  /** Just past the start tag. */
  tagEnd: number;
  /** Where the end tag starts. */
  contentEnd: number;
  end: number;
  /** An end tag that is misspelt closes it too. */
  endNameLength = 0;
  /** Its end tag is missing, so what seem to be its children may be meant as siblings. */
  isUnclosed = false;

  constructor(
    readonly qualifiedName: string,
    readonly start: number,
    readonly parent: XmlElement | undefined,
  ) {
    this.name = qualifiedName.slice(qualifiedName.indexOf(':') + 1);
    this.tagEnd = this.contentEnd = this.end = start;
  }

  get text(): string {
    return this.content.value;
  }

  get nameSpan(): Span {
    return { start: this.start + 1, end: this.start + 1 + this.qualifiedName.length };
  }

  /** Undefined without an end tag. */
  get endNameSpan(): Span | undefined {
    const start = this.contentEnd + '</'.length;
    return this.end > this.contentEnd ? { start, end: start + this.endNameLength } : undefined;
  }

  get prefix(): string | undefined {
    return prefixOf(this.qualifiedName);
  }

  /** Whether nothing on the element itself says which namespace it is in. */
  get inheritsNamespace(): boolean {
    return this.prefix === undefined && !this.findAttribute('xmlns');
  }

  addAttribute(attribute: XmlAttribute): void {
    this.attributes = extended(this.attributes, attribute);
  }

  addChild(child: XmlElement): void {
    this.children = extended(this.children, child);
  }

  findAttribute(name: string): XmlAttribute | undefined {
    for (const attribute of this.attributes) if (attribute.name === name) return attribute;
    return undefined;
  }

  attribute(name: string): string | undefined {
    return this.findAttribute(name)?.value;
  }

  /** The descendants at the end of a path of local names. */
  select(...path: string[]): XmlElement[] {
    let found: XmlElement[] = [this];
    for (const wanted of path) {
      const parents = found;
      found = [];
      for (const { children } of parents)
        for (const child of children) if (child.name === wanted) found.push(child);
    }
    return found;
  }

  child(name: string): XmlElement | undefined {
    return this.children.find((child) => child.name === name);
  }

  namespaceOf(prefix: string): string | undefined {
    if (prefix === 'xml') return 'http://www.w3.org/XML/1998/namespace';
    return this.prefixes?.get(prefix) ?? this.parent?.namespaceOf(prefix);
  }
}

export function prefixOf(qualifiedName: string): string | undefined {
  const colon = qualifiedName.indexOf(':');
  return colon < 0 ? undefined : qualifiedName.slice(0, colon);
}

export const attributeNameSpan = ({ name, nameStart }: XmlAttribute): Span => ({
  start: nameStart,
  end: nameStart + name.length,
});

/** In document order, `element` first. */
export function descendantsOf(element: XmlElement, found: XmlElement[] = []): XmlElement[] {
  found.push(element);
  for (const child of element.children) descendantsOf(child, found);
  return found;
}

/** The innermost element that has `offset` between its first and last character. */
export function elementAt(element: XmlElement | undefined, offset: number): XmlElement | undefined {
  if (!element || offset <= element.start || offset > element.end) return undefined;
  const child = element.children[countBefore(element.children, offset) - 1];
  return child && offset < child.end ? elementAt(child, offset) : element;
}

/** Without a prefix. */
export const isXmlName = (name: string | undefined): name is string =>
  /^[\p{L}_][\p{L}\p{N}_.-]*$/u.test(name ?? '');

export const rootOf = (element: XmlElement): XmlElement =>
  element.parent ? rootOf(element.parent) : element;
