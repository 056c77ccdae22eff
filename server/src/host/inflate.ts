import { constants, inflateRawSync } from 'node:zlib';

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
    try {
      return inflateRawSync(read(packedSize), { maxOutputLength: limit });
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

/** Undefined if the data is damaged, or more than it claims to be. */
export function inflateExactly(packed: Buffer, size: number): Buffer | undefined {
  try {
    return inflateRawSync(packed, { maxOutputLength: Math.max(size, 1) });
  } catch {
    return undefined;
  }
}
