// From text back to bytes, in the encoding that a file had.
import { codePageOf, decode, decodeAs } from './decode.js';

type Encoder = (text: string) => Uint8Array;

const toUtf8: Encoder = (text) => new TextEncoder().encode(text);

const toUtf16 =
  (isLittleEndian: boolean): Encoder =>
  (text) => {
    const view = new DataView(new ArrayBuffer(2 * text.length));
    for (let index = 0; index < text.length; index++)
      view.setUint16(2 * index, text.charCodeAt(index), isLittleEndian);
    return new Uint8Array(view.buffer);
  };

/** Node has decoders only, so this inverts one, for the one-byte and two-byte characters in `original`. */
const toCodePage =
  (name: string, original: Uint8Array): Encoder =>
  (text) => {
    const table = new Map<string, Uint8Array>();
    const tried = new Set<string>();
    for (const [index, byte] of original.entries()) {
      for (const bytes of byte < 0x80
        ? []
        : [original.subarray(index, index + 1), original.subarray(index, index + 2)])
        if (tried.size < tried.add(bytes.join()).size) table.set(decodeAs(name, bytes), bytes);
    }
    return Uint8Array.from(
      Array.from(text).flatMap((character) => [...(table.get(character) ?? toUtf8(character))]),
    );
  };

/** Undefined unless both the old text and the new survive the round trip, to the byte. */
export function encodeLike(original: Uint8Array, text: string): Uint8Array | undefined {
  const file = decode('', original);
  const unicode = [toUtf8, toUtf16(true), toUtf16(false)];
  const encoders = [
    ...unicode,
    ...unicode.map(
      (encode): Encoder =>
        (plain) =>
          encode(`\uFEFF${plain}`),
    ),
    toCodePage(codePageOf(file) ?? 'latin1', original),
  ];
  const isOriginal = (bytes: Uint8Array) =>
    bytes.length === original.length && bytes.every((byte, index) => byte === original[index]);
  const bytes = encoders.find((encode) => isOriginal(encode(file.text)))?.(text);
  return bytes && decode('', bytes).text === text ? bytes : undefined;
}
