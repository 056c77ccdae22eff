// Kept out of factory.ts, so that only the library carries the code page tables.
import iconv from 'iconv-lite';
import { copyURI } from './factory.js';
import { escapeBytes, unescapePath } from './parts.js';

/**
 * For a server that expects non-ASCII characters in `charset`.
 * @throws RangeError if the charset is unknown or lacks one of them.
 */
export function encodeURI(uri: string, charset = 'utf-8'): string {
  const encoding: string = charset;
  if (!iconv.encodingExists(charset)) throw new RangeError(`Unknown charset "${encoding}".`);
  return copyURI(uri).replace(/(?:%[89a-f][\da-f])+/gi, (escapes) => {
    const text = unescapePath(escapes);
    const bytes = iconv.encode(text, charset);
    if (iconv.decode(bytes, charset, { stripBOM: false }) !== text) {
      throw new RangeError(`"${text}" cannot be written in ${encoding}.`);
    }
    return text === escapes ? escapes : escapeBytes(bytes);
  });
}
