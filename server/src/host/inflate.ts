import libraries from '../late-libraries.cjs';

/** Deflate shrinks by at most this factor, which bounds what a bomb can make of the bytes that we feed in. */
const MAX_RATIO = 1032;

/**
 * Undefined if it comes to more than `limit` bytes.
 * @throws if the data is damaged.
 */
export function inflate(
  packed: Buffer,
  limit: number,
  { isPrefix = false, likelySize = limit } = {},
): Buffer | undefined {
  const { inflateRawSync, constants } = libraries.zlib();
  const finishFlush = isPrefix ? constants.Z_SYNC_FLUSH : constants.Z_FINISH;
  // A chunk of the usual size is mostly waste for a manifest, and is kept for as long as the result.
  const chunkSize = Math.min(likelySize + constants.Z_MIN_CHUNK, constants.Z_DEFAULT_CHUNK);
  try {
    return inflateRawSync(packed, { maxOutputLength: Math.max(limit, 1), finishFlush, chunkSize });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') return undefined;
    throw error;
  }
}

/** Never trusts `size`, and never inflates much more than `limit`. */
export function inflateHead(
  read: (length: number) => Buffer,
  packedSize: number,
  size: number,
  limit: number,
): Uint8Array {
  const packed = read(Math.min(packedSize, 2 * limit));
  const whole =
    size <= limit && packed.length === packedSize ? inflate(packed, limit, { likelySize: size }) : undefined;
  if (whole) return whole;

  // Bisects for a prefix of the stream that inflates to enough, but not to too much.
  let best: Buffer = Buffer.alloc(0);
  for (let low = 0, high = packed.length; best.length < limit && low < high;) {
    const length = Math.ceil((low + high) / 2);
    const head = inflate(packed.subarray(0, length), limit + 16 * MAX_RATIO, { isPrefix: true });
    if (head) [best, low] = [head, length];
    else high = length - 1;
  }
  return best.subarray(0, limit);
}
