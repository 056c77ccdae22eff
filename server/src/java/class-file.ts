// The classes that a class file cannot run without.
import { UnreadableError } from '../base/limits.js';

const MAGIC = 0xcafebabe;
const [UTF8, CLASS] = [1, 7];
const MEMBER_REFERENCES = new Set([9, 10, 11]);
/** A long and a double take two places in the pool. */
const WIDE = new Set([5, 6]);
const SIZES = new Map([
  [3, 4],
  [4, 4],
  [5, 8],
  [6, 8],
  [7, 2],
  [8, 2],
  [9, 4],
  [10, 4],
  [11, 4],
  [12, 4],
  [15, 3],
  [16, 2],
  [17, 4],
  [18, 4],
  [19, 2],
  [20, 2],
]);
const DECODER = new TextDecoder();

/**
 * Its supertypes, and those whose fields and methods it uses, as dotted names. The constant pool also has
 * the classes of catches, signatures and inlined constants, which the IDE never loads for those alone.
 * @throws UnreadableError
 */
export function classesNeededBy(bytes: Uint8Array): string[] {
  try {
    return readNeeds(bytes, new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength));
  } catch (error) {
    throw error instanceof RangeError ? new UnreadableError('it is a class file that ends too early') : error;
  }
}

function readNeeds(bytes: Uint8Array, view: DataView): string[] {
  if (view.getUint32(0) !== MAGIC) throw new UnreadableError('it is not a class file');
  const count = view.getUint16(8);
  const constants = new Map<number, { tag: number; at: number }>();
  const owners: number[] = [];
  let at = 10;
  for (let index = 1; index < count; index++) {
    const tag = view.getUint8(at++);
    const size = tag === UTF8 ? 2 + view.getUint16(at) : SIZES.get(tag);
    if (size === undefined)
      throw new UnreadableError('it is a class file with a constant of an unknown kind');
    constants.set(index, { tag, at });
    if (MEMBER_REFERENCES.has(tag)) owners.push(view.getUint16(at));
    if (WIDE.has(tag)) index++;
    at += size;
  }
  const interfaces = Array.from({ length: view.getUint16(at + 6) }, (_, index) =>
    view.getUint16(at + 8 + 2 * index),
  );

  const nameOfClass = (index: number): string[] => {
    const constant = constants.get(index);
    const text = constant?.tag === CLASS ? constants.get(view.getUint16(constant.at)) : undefined;
    if (text?.tag !== UTF8) return [];
    const name = DECODER.decode(bytes.subarray(text.at + 2, text.at + 2 + view.getUint16(text.at)));
    return name.startsWith('[') ? [] : [name.replaceAll('/', '.')];
  };
  return [...new Set([view.getUint16(at + 4), ...interfaces, ...owners])].flatMap(nameOfClass);
}
