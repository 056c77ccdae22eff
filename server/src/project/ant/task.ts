// One element of a build file, at the moment when Ant would come to it.
import { Unknown } from '../../base/lookup.js';
import { isNamed } from '../../files/listing.js';
import type { MappedText } from '../../syntax/mapped-text.js';
import type { Location } from '../../syntax/text-file.js';
import type { XmlDocument, XmlElement } from '../../syntax/xml-tree.js';
import { mapValue } from '../../syntax/xml.js';
import { nameOf } from '../../uri/keys.js';
import { toBuildPath, type BuildReader } from '../build-reader.js';
import { hasPlaceholder, withUnknownValue, type Definition } from '../placeholders.js';
import type { AntProperties } from './properties.js';

export interface Context {
  readonly reader: BuildReader;
  /** What paths are relative to. */
  readonly base: string;
  readonly properties: AntProperties;
  /** Those of the calls that led here, which reach even a call that inherits nothing else. */
  readonly parameters: ReadonlyMap<string, Definition>;
  /** What `refid` can name. */
  readonly references: Map<string, Task>;
  /** Whether the build itself may have made or changed a file by now. */
  readonly isWritten: (uri: string) => boolean;
  /** False within what may not run. */
  readonly isSure: boolean;
}

export class Task {
  readonly name: string;

  constructor(
    readonly element: XmlElement,
    readonly document: XmlDocument,
    readonly context: Context,
  ) {
    this.name = element.name.toLowerCase();
  }

  get location(): Location {
    return this.document.file.at(this.element.nameSpan);
  }

  /** The reason to give for what this task leaves unknown. */
  get notFollowed(): Unknown {
    const where = `<${this.element.qualifiedName}> in ${nameOf(this.document.file.uri)}`;
    return new Unknown(`${where} may change what goes into the jar`);
  }

  in(changes: Partial<Context>): Task {
    return new Task(this.element, this.document, { ...this.context, ...changes });
  }

  /** All of them, if no name is given. */
  children(...names: string[]): Task[] {
    const all = this.element.children.map((child) => new Task(child, this.document, this.context));
    return names.length === 0 ? all : all.filter(({ name }) => names.includes(name));
  }

  /** What its `refid` names, or else itself. Undefined if that was not seen. */
  dereferenced(): Task | undefined {
    const id = this.text('refid');
    return id === undefined ? this : this.context.references.get(id);
  }

  /** `attribute` is in lower case, since Ant takes any. */
  written(attribute: string): MappedText | undefined {
    const found = this.element.attributes.find(({ name }) => isNamed(name, attribute));
    return found && mapValue(this.document, found);
  }

  /** With the properties that are known filled in. The attribute of a macro counts as an unknown property. */
  text(attribute: string): string | undefined {
    const written = this.written(attribute);
    return written && this.context.properties.current().fill(written).text.replaceAll('@{', '${@');
  }

  path(attribute: string, directory = this.context.base): string | undefined {
    const text = this.text(attribute);
    return text === undefined ? undefined : toBuildPath(directory, text);
  }

  isOn(attribute: string): boolean {
    return isTrue(this.text(attribute) ?? '');
  }

  mayBeOn(attribute: string): boolean {
    return this.isOn(attribute) || hasPlaceholder(this.text(attribute) ?? '');
  }

  /** An attribute, or else the element's text, as a value to expand with the properties of this moment. */
  definition(attribute?: string): Definition | undefined {
    const hasText = attribute === undefined && this.element.text !== '';
    const value = hasText ? mapValue(this.document, this.element.content) : this.written(attribute ?? '');
    if (!value) return undefined;
    const definition = { value, within: this.context.properties.current() };
    // `$$` escapes a reference, and `@{…}` is the attribute of a macro.
    return /\$\$|@\{/.test(value.text) ? withUnknownValue(definition) : definition;
  }
}

export const isTrue = (text: string): boolean => /^(?:true|on|yes)$/i.test(text);
