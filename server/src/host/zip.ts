// Reads a zip's directory and single entries, synchronously. The libraries that we know either are
// asynchronous, which costs several times as much on a thousand small jars, or want the whole file.
import { DamagedArchiveError, messageOf, readable } from '../base/limits.js';
import type { Archive } from '../files/file-system.js';
import { attempt } from '../files/read.js';
import { inflate, inflateHead } from './inflate.js';

const END = { signature: 0x06054b50, length: 22 };
const END64 = { signature: 0x06064b50, length: 56 };
const END64_LOCATOR = { signature: 0x07064b50, length: 20 };
const RECORD = { signature: 0x02014b50, length: 46 };
const LOCAL_HEADER = { signature: 0x04034b50, length: 30 };
const MAX_COMMENT = 0xffff;
const IN_ZIP64_FIELD = 0xffffffff;
const MAX_DIRECTORY_BYTES = 64 << 20;
/** Holds the end record unless there is a long comment, and all of a small jar. */
const TAIL_BYTES = 8 << 10;
const [STORED, DEFLATED] = [0, 8];

export type ReadAt = (position: number, length: number) => Buffer;

const NO_DIRECTORY = 'its list of files is missing';

const corrupt = (what: string): Error => new Error(`it is not a complete zip archive (${what})`);

export class ZipArchive implements Archive {
  readonly #directory: Buffer;
  /** How many bytes stand in front of the archive, as a launch script does. */
  readonly #shift: number;
  #tail: Buffer;
  /** By name, for the entries that have been found or listed. Of several with one name, Java takes the last. */
  readonly #records = new Map<string, number>();

  /** @throws Error if the directory cannot be found. */
  constructor(
    private readonly readAt: ReadAt,
    readonly size: number,
  ) {
    this.#tail = this.#readTail(TAIL_BYTES);
    let end = this.#findEnd();
    if (end === undefined && size > TAIL_BYTES) {
      this.#tail = this.#readTail(END.length + MAX_COMMENT);
      end = this.#findEnd();
    }
    if (end === undefined) throw corrupt(NO_DIRECTORY);
    const { length, offset, start } = this.#locateDirectory(end);
    if (start < 0) throw corrupt('its list of files is damaged');
    if (length > MAX_DIRECTORY_BYTES)
      throw new Error(`its list of files is larger than the limit of ${MAX_DIRECTORY_BYTES >> 20} MB`);
    this.#directory = this.#bytes(start, length);
    this.#shift = start - offset;
  }

  entryNames(): string[] {
    this.#records.clear();
    for (const record of this.#recordsWhere(() => true)) this.#noteName(record);
    return [...this.#records.keys()];
  }

  findEntry(name: string): string | undefined {
    // Comparing lengths spares decoding the other names: a jar may have thousands.
    const length = Buffer.byteLength(name);
    const names = this.#recordsWhere((other) => other === length).map((record) => this.#noteName(record));
    return names.includes(name)
      ? name
      : names.findLast((other) => other.toLowerCase() === name.toLowerCase());
  }

  read(entry: string, limit: number): Uint8Array {
    const { method, start, packedSize, size } = this.#locate(entry);
    if (method === STORED) return this.#bytes(start, Math.min(packedSize, limit));
    try {
      return inflateHead((length) => this.#bytes(start, length), packedSize, size, limit);
    } catch {
      throw corrupt(`${entry} is damaged`);
    }
  }

  open(entry: string, limit: number): ZipArchive {
    const { method, start, packedSize, size } = this.#locate(entry);
    if (Math.max(size, packedSize) > limit)
      throw new Error(`its unpacked size is over the limit of ${limit >> 20} MB`);
    const packed = this.#bytes(start, packedSize);
    const bytes = method === STORED ? packed : readable(attempt(() => inflate(packed, size)));
    try {
      if (!bytes) throw corrupt(`${entry} is damaged`);
      return new ZipArchive((position, length) => bytes.subarray(position, position + length), bytes.length);
    } catch (error) {
      const message = messageOf(error);
      throw new DamagedArchiveError(
        message,
        Math.max(size, packedSize),
        message === corrupt(NO_DIRECTORY).message,
      );
    }
  }

  #locate(entry: string): { method: number; start: number; packedSize: number; size: number } {
    const directory = this.#directory;
    if (!this.#records.has(entry)) this.findEntry(entry);
    const record = this.#records.get(entry);
    if (record === undefined) throw new Error(`it does not contain ${entry}`);
    const method = directory.readUInt16LE(record + 10);
    if (directory.readUInt16LE(record + 8) & 1) throw new Error(`${entry} in it is encrypted`);
    if (method !== STORED && method !== DEFLATED)
      throw new Error(`${entry} in it uses a compression method that Java cannot read`);
    // Sizes come from the directory: with a data descriptor, the local header has none.
    const { packedSize, size, offset } = this.#extentOf(record);
    const header = this.#bytes(offset + this.#shift, LOCAL_HEADER.length);
    if (header.readUInt32LE(0) !== LOCAL_HEADER.signature)
      throw corrupt(`${entry} is not where the list of files says`);
    const start =
      offset + this.#shift + LOCAL_HEADER.length + header.readUInt16LE(26) + header.readUInt16LE(28);
    return { method, start, packedSize, size };
  }

  #readTail(length: number): Buffer {
    return this.readAt(Math.max(0, this.size - length), Math.min(length, this.size));
  }

  #bytes(position: number, length: number): Buffer {
    const inTail = position - (this.size - this.#tail.length);
    const isInFile = position >= 0 && position + length <= this.size;
    if (!isInFile) throw corrupt('it ends too early');
    const bytes = inTail >= 0 ? this.#tail.subarray(inTail, inTail + length) : this.readAt(position, length);
    if (bytes.length < length) throw corrupt('it ends too early');
    return bytes;
  }

  /** A comment or bytes after the archive may hold the signature too, so a record must lead to a directory. */
  #findEnd(): number | undefined {
    const tail = this.#tail;
    for (let at = tail.length - END.length; at >= 0; at--) {
      if (tail[at] !== 0x50 || tail.readUInt32LE(at) !== END.signature) continue;
      const position = this.size - tail.length + at;
      const endsFile = at + END.length + tail.readUInt16LE(at + 20) === tail.length;
      if (endsFile || this.#startsWith(this.#locateDirectory(position).start, RECORD)) return position;
    }
    return undefined;
  }

  #startsWith(position: number, { signature, length }: typeof END): boolean {
    const isInFile = position >= 0 && position + length <= this.size;
    return isInFile && this.#bytes(position, length).readUInt32LE(0) === signature;
  }

  /** Counts back from the end record, since `offset` does not include any bytes in front. */
  #locateDirectory(end: number): { length: number; offset: number; start: number } {
    const end64 = this.#findEnd64(end - END64_LOCATOR.length);
    if (end64 !== undefined) {
      const wide = this.#bytes(end64, END64.length);
      const length = Number(wide.readBigUInt64LE(40));
      return { length, offset: Number(wide.readBigUInt64LE(48)), start: end64 - length };
    }
    const record = this.#bytes(end, END.length);
    const length = record.readUInt32LE(12);
    return { length, offset: record.readUInt32LE(16), start: end - length };
  }

  /** Extensible data parts the record from its locator, and bytes in front put the locator's offset out. */
  #findEnd64(locator: number): number | undefined {
    if (!this.#startsWith(locator, END64_LOCATOR)) return undefined;
    const stated = Number(this.#bytes(locator, END64_LOCATOR.length).readBigUInt64LE(8));
    return [stated, locator - END64.length].find((position) => this.#startsWith(position, END64));
  }

  #recordsWhere(hasNameLength: (length: number) => boolean): number[] {
    const { buffer, byteOffset, length } = this.#directory;
    const view = new DataView(buffer, byteOffset, length);
    const records: number[] = [];
    for (let at = 0; at + RECORD.length <= length;) {
      if (view.getUint32(at, true) !== RECORD.signature) throw corrupt('its list of files is damaged');
      const nameLength = view.getUint16(at + 28, true);
      if (hasNameLength(nameLength)) records.push(at);
      at += RECORD.length + nameLength + view.getUint16(at + 30, true) + view.getUint16(at + 32, true);
    }
    return records;
  }

  #noteName(record: number): string {
    const start = record + RECORD.length;
    const name = this.#directory.toString('utf8', start, start + this.#directory.readUInt16LE(record + 28));
    this.#records.set(name, record);
    return name;
  }

  #extentOf(record: number): { size: number; packedSize: number; offset: number } {
    const directory = this.#directory;
    let extra = record + RECORD.length + directory.readUInt16LE(record + 28);
    const extrasEnd = Math.min(extra + directory.readUInt16LE(record + 30), directory.length);
    while (extra + 4 <= extrasEnd && directory.readUInt16LE(extra) !== 1)
      extra += 4 + directory.readUInt16LE(extra + 2);
    let wide = extra + 4;
    // The Zip64 field has just the values that did not fit, in this order.
    const field = (at: number): number => {
      const value = directory.readUInt32LE(record + at);
      if (value !== IN_ZIP64_FIELD || wide + 8 > extrasEnd) return value;
      wide += 8;
      return Number(directory.readBigUInt64LE(wide - 8));
    };
    return { size: field(24), packedSize: field(20), offset: field(42) };
  }
}
