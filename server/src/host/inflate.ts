import { constants, createInflateRaw, inflateRawSync, type InflateRaw } from 'node:zlib';

/** Deflate shrinks by at most this factor, which bounds what a bomb can make of the bytes that we feed in. */
const MAX_RATIO = 1032;

/** Never trusts `size`, and never inflates much more than `limit`. */
export function inflateHead(
  read: (length: number) => Buffer,
  packedSize: number,
  size: number,
  limit: number,
): Uint8Array {
  const isTooLarge = (error: unknown) => (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE';
  if (size <= limit && packedSize <= 2 * limit) {
    const packed = read(packedSize);
    try {
      return inflateExactly(packed, size) ?? inflateRawSync(packed, { maxOutputLength: limit });
    } catch (error) {
      if (!isTooLarge(error)) throw error;
    }
  }
  // Bisects for a prefix of the stream that inflates to enough, but not to too much.
  const options = { finishFlush: constants.Z_SYNC_FLUSH, maxOutputLength: limit + 16 * MAX_RATIO };
  const packed = read(Math.min(packedSize, 2 * limit));
  let best = Buffer.alloc(0);
  for (let low = 0, high = packed.length; best.length < limit && low < high;) {
    const length = Math.ceil((low + high) / 2);
    try {
      best = inflateRawSync(packed.subarray(0, length), options);
      low = length;
    } catch (error) {
      if (!isTooLarge(error)) throw error;
      high = length - 1;
    }
  }
  return best.subarray(0, limit);
}

/** What `inflateRawSync` itself calls. It is private to Node, so only versions that we tried get to use it. */
interface Inflater extends InflateRaw {
  readonly _handle: {
    writeSync(
      flush: number,
      input: Buffer,
      inputStart: number,
      inputLength: number,
      output: Buffer,
      outputStart: number,
      outputLength: number,
    ): void;
  };
  readonly _writeState: readonly [outputLeft: number, inputLeft: number];
}
const IS_KNOWN_NODE = /^(?:20|22|24)\./.test(process.versions.node);
let inflater: Inflater | undefined;

/**
 * Undefined unless the data is sound and has that size. Reuses one stream: `inflateRawSync` makes a new one
 * for each entry, which is a tenth of the time of checking a folder of jars.
 */
function inflateExactly(packed: Buffer, size: number): Buffer | undefined {
  if (!IS_KNOWN_NODE) return undefined;
  // Damaged data destroys the stream, and the caller's second try gets the error.
  if (!inflater || inflater.destroyed) inflater = createInflateRaw().on('error', () => undefined) as Inflater;
  const output = Buffer.allocUnsafe(size + 1);
  inflater.reset();
  inflater._handle.writeSync(constants.Z_FINISH, packed, 0, packed.length, output, 0, output.length);
  return !inflater.destroyed && inflater._writeState[0] === 1 ? output.subarray(0, size) : undefined;
}
