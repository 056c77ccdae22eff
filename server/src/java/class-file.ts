// The parts of a class file, as chapter 4 of the JVM specification lays them out.
import { UnreadableError } from '../base/limits.js';
import { ByteReader, ConstantPool } from './constant-pool.js';

const MAGIC = 0xcafebabe;
export const ACCESS = { public: 0x1, protected: 0x4, bridge: 0x40 };

export interface Member {
  readonly access: number;
  readonly name: string;
  readonly descriptor: string;
  readonly attributes: ReadonlyMap<string, DataView>;
}

/** Names are dotted, with `$` before that of a nested class. */
export interface ClassFile {
  readonly pool: ConstantPool;
  readonly access: number;
  readonly name: string;
  /** Whether it is anonymous, or declared in a method. */
  readonly isLocal: boolean;
  readonly supertypes: readonly string[];
  readonly fields: readonly Member[];
  readonly methods: readonly Member[];
  /** The full names, by the simple ones. */
  readonly memberTypes: ReadonlyMap<string, string>;
  /** Each is a method handle and then its arguments, as indexes into the pool. */
  readonly bootstraps: readonly (readonly number[])[];
}

/**
 * Much of it is decoded only while `use` runs.
 * @throws UnreadableError
 */
export function withClassFile<Result>(bytes: Uint8Array, use: (file: ClassFile) => Result): Result {
  try {
    return use(read(new ByteReader(new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength))));
  } catch (error) {
    throw error instanceof RangeError ? new UnreadableError('it is a class file that ends too early') : error;
  }
}

function read(reader: ByteReader): ClassFile {
  if (reader.u4() !== MAGIC) throw new UnreadableError('it is not a class file');
  reader.skip(4);
  const pool = new ConstantPool(reader);
  const readAttributes = () =>
    new Map(reader.list(() => [pool.text(reader.u2()), reader.slice(reader.u4())] as const));
  const readMember = (): Member => ({
    access: reader.u2(),
    name: pool.text(reader.u2()),
    descriptor: pool.text(reader.u2()),
    attributes: readAttributes(),
  });

  const access = reader.u2();
  const name = pool.className(reader.u2()) ?? '';
  const supertypes = [reader.u2(), ...reader.list(() => reader.u2())].flatMap(
    (index) => pool.className(index) ?? [],
  );
  const [fields, methods] = [reader.list(readMember), reader.list(readMember)];
  const attributes = readAttributes();
  const nested = listIn(attributes.get('InnerClasses'), (entry) => ({
    inner: pool.className(entry.u2()) ?? '',
    outer: pool.className(entry.u2()),
    simpleName: pool.text(entry.u2()),
    access: entry.u2(),
  }));
  const memberTypes = new Map(
    nested.filter(({ outer }) => outer === name).map(({ simpleName, inner }) => [simpleName, inner]),
  );
  const bootstraps = listIn(attributes.get('BootstrapMethods'), (entry) => [
    entry.u2(),
    ...entry.list(() => entry.u2()),
  ]);
  const isLocal = attributes.has('EnclosingMethod');
  return { pool, access, name, isLocal, supertypes, fields, methods, memberTypes, bootstraps };
}

function listIn<Item>(attribute: DataView | undefined, readItem: (reader: ByteReader) => Item): Item[] {
  const reader = attribute && new ByteReader(attribute);
  return reader?.list(() => readItem(reader)) ?? [];
}
