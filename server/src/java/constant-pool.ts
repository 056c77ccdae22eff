// The constant pool of a class file. Its texts are decoded only when they are asked for.
import { remembered } from '../base/collections.js';
import { UnreadableError } from '../base/limits.js';

const [UTF8, INTEGER, LONG, DOUBLE, CLASS, METHOD_HANDLE, METHOD_TYPE] = [1, 3, 5, 6, 7, 15, 16];
/** In bytes, by tag. */
const SIZES = [0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2];

/** Reads big-endian numbers in turn. @throws RangeError past the end. */
export class ByteReader {
  constructor(
    readonly view: DataView,
    public at = 0,
  ) {}

  u2(): number {
    return this.view.getUint16(this.skip(2));
  }

  u4(): number {
    return this.view.getUint32(this.skip(4));
  }

  /** Gives the offset of what it skipped. */
  skip(length: number): number {
    if (this.at + length > this.view.byteLength) throw new RangeError();
    return (this.at += length) - length;
  }

  slice(length: number): DataView {
    return new DataView(this.view.buffer, this.view.byteOffset + this.skip(length), length);
  }

  /** A count, and then as many items. */
  list<Item>(read: () => Item): Item[] {
    return Array.from({ length: this.u2() }, read);
  }
}

export interface MemberReference {
  readonly owner: string | undefined;
  readonly name: string;
  readonly descriptor: string;
}

/** The dotted names in a descriptor such as `([La/B;I)La/C;`. */
export const classesInDescriptor = (descriptor: string): string[] =>
  Array.from(descriptor.matchAll(/L([^;]*);?/g), ([, name = '']) => name.replaceAll('/', '.'));

export class ConstantPool {
  readonly #view: DataView;
  /** Of each constant's tag. */
  readonly #offsets: number[] = [];
  readonly #texts = new Map<number, string>();

  constructor(reader: ByteReader) {
    this.#view = reader.view;
    for (let index = 1, count = reader.u2(); index < count; index++) {
      const tag = this.#view.getUint8((this.#offsets[index] = reader.skip(1)));
      if (tag !== UTF8 && !SIZES[tag])
        throw new UnreadableError('it is a class file with a constant of an unknown kind');
      reader.skip(tag === UTF8 ? reader.u2() : (SIZES[tag] ?? 0));
      // These take two places.
      if (tag === LONG || tag === DOUBLE) index++;
    }
  }

  text(index: number): string {
    if (this.#tag(index) !== UTF8) return '';
    return remembered(this.#texts, index, () =>
      decodeModifiedUtf8(this.#view, this.#offset(index) + 3, this.#operand(index)),
    );
  }

  integer(index: number): number | undefined {
    return this.#tag(index) === INTEGER ? this.#view.getInt32(this.#offset(index) + 1) : undefined;
  }

  /** Dotted. Of an array, that of its elements. */
  className(index: number): string | undefined {
    if (this.#tag(index) !== CLASS) return undefined;
    const name = this.text(this.#operand(index));
    return name.startsWith('[') ? classesInDescriptor(name)[0] : name.replaceAll('/', '.');
  }

  /** A field, a method, a handle of either, or a call site, which has no owner. */
  member(index: number): MemberReference {
    const member = this.#tag(index) === METHOD_HANDLE ? this.#operand(index, 1) : index;
    const nameAndType = this.#operand(member, 2);
    return {
      owner: this.className(this.#operand(member)),
      name: this.text(this.#operand(nameAndType)),
      descriptor: this.text(this.#operand(nameAndType, 2)),
    };
  }

  handle(index: number): MemberReference | undefined {
    return this.#tag(index) === METHOD_HANDLE ? this.member(index) : undefined;
  }

  methodType(index: number): string | undefined {
    return this.#tag(index) === METHOD_TYPE ? this.text(this.#operand(index)) : undefined;
  }

  bootstrapIndexOf(callSite: number): number {
    return this.#operand(callSite);
  }

  #tag(index: number): number | undefined {
    const offset = this.#offsets[index];
    return offset === undefined ? undefined : this.#view.getUint8(offset);
  }

  #offset(index: number): number {
    const offset = this.#offsets[index];
    if (offset === undefined) throw new UnreadableError('it is a class file with a missing constant');
    return offset;
  }

  #operand(index: number, after = 0): number {
    return this.#view.getUint16(this.#offset(index) + 1 + after);
  }
}

/** Unlike UTF-8, it encodes each half of a surrogate pair apart, and zero in two bytes. */
function decodeModifiedUtf8(view: DataView, start: number, length: number): string {
  let text = '';
  for (let at = start; at < start + length;) {
    const first = view.getUint8(at++);
    const more = Number(first >= 0x80) + Number(first >= 0xe0);
    let unit = more === 0 ? first : first & (0x3f >> more);
    for (let count = 0; count < more; count++) unit = (unit << 6) | (view.getUint8(at++) & 0x3f);
    text += String.fromCharCode(unit);
  }
  return text;
}
