// The instructions and exception handlers of one method.
import { UnreadableError } from '../base/limits.js';
import { ByteReader } from './constant-pool.js';

export const OPCODE = {
  aconstNull: 0x01,
  ldc: 0x12,
  ldcWide: 0x13,
  aload: 0x19,
  aload0: 0x2a,
  astore: 0x3a,
  astore0: 0x4b,
  iinc: 0x84,
  ifne: 0x9a,
  goto: 0xa7,
  tableswitch: 0xaa,
  lookupswitch: 0xab,
  getstatic: 0xb2,
  invokevirtual: 0xb6,
  invokeinterface: 0xb9,
  invokedynamic: 0xba,
  new: 0xbb,
  anewarray: 0xbd,
  athrow: 0xbf,
  checkcast: 0xc0,
  instanceof: 0xc1,
  wide: 0xc4,
  multianewarray: 0xc5,
  ifnull: 0xc6,
};

/** In bytes, by opcode, sixteen to a row. Zero is a length that varies. */
const LENGTHS = [
  '1111111111111111',
  '2323322222111111',
  '1111111111111111',
  '1111112222211111',
  '1111111111111111',
  '1111111111111111',
  '1111111111111111',
  '1111111111111111',
  '1111311111111111',
  '1111111113333333',
  '3333333332001111',
  '1133333335532311',
  '3311043355',
].join('');

export interface Instruction {
  readonly offset: number;
  readonly opcode: number;
  /** The first, if it has any: an index into the pool, a local variable, or the length of a jump. Unsigned. */
  readonly operand: number;
}

export interface Handler {
  readonly start: number;
  readonly end: number;
  readonly target: number;
  /** An index into the pool. Zero for `finally`. */
  readonly exception: number;
}

/** Takes a `Code` attribute. */
export function readCode(attribute: DataView): { instructions: Instruction[]; handlers: Handler[] } {
  const reader = new ByteReader(attribute, 4);
  const code = reader.slice(reader.u4());
  const instructions: Instruction[] = [];
  for (let offset = 0; offset < code.byteLength;) {
    const opcode = code.getUint8(offset);
    const length = Number(LENGTHS[opcode]) || varyingLengthAt(code, offset);
    if (length <= 0) throw new UnreadableError('it is a class file with an instruction of an unknown kind');
    const operand = length > 2 ? code.getUint16(offset + 1) : code.getUint8(offset + length - 1);
    instructions.push({ offset, opcode, operand });
    offset += length;
  }
  const handlers = reader.list(() => ({
    start: reader.u2(),
    end: reader.u2(),
    target: reader.u2(),
    exception: reader.u2(),
  }));
  return { instructions, handlers };
}

function varyingLengthAt(code: DataView, offset: number): number {
  // The table of a switch starts at a multiple of four.
  const table = (offset + 4) & ~3;
  switch (code.getUint8(offset)) {
    case OPCODE.wide:
      return code.getUint8(offset + 1) === OPCODE.iinc ? 6 : 4;
    case OPCODE.tableswitch:
      return table - offset + 16 + 4 * (code.getInt32(table + 8) - code.getInt32(table + 4));
    case OPCODE.lookupswitch:
      return table - offset + 8 + 8 * code.getInt32(table + 4);
    default:
      return 0;
  }
}
