import { UnreadableError } from '../base/limits.js';
import { TextFile, type Encoding, type Fault } from './text-file.js';

const UTF8 = new TextDecoder();
const REPLACEMENT = '\uFFFD';
const [UTF8_NAME, UTF16_NAME] = [/^utf-?8$/i, /^utf-?16/i];
const BYTE_ORDER_MARKS = [
  [0xef, 0xbb, 0xbf],
  [0xff, 0xfe],
  [0xfe, 0xff],
  [0, 0, 0xfe, 0xff],
];
const DECLARED_ENCODING = /^<\?xml\s[^>]*?\bencoding\s*=\s*["']([A-Za-z][\w.:-]*)["']/;

/** Java's names that the WHATWG list lacks. */
const JAVA_ENCODINGS = new Map([
  ['cp932', 'shift_jis'],
  ['ms936', 'gbk'],
  ['cp936', 'gbk'],
  ['ms949', 'euc-kr'],
  ['cp949', 'euc-kr'],
  ['ms950', 'big5'],
  ['cp950', 'big5'],
  ['macroman', 'macintosh'],
  ['latin-1', 'latin1'],
]);

/**
 * The one place where bytes become text. A signature decides; then an XML declaration; then UTF-8, with
 * the fallback to Latin-1 that Java has for resource bundles.
 * @throws UnreadableError for an unknown encoding.
 */
export function decode(uri: string, bytes: Uint8Array): TextFile {
  const utf16 = detectUtf16(bytes);
  if (utf16) return new TextFile(uri, decodeAs(utf16, bytes), { signature: 'UTF-16' });
  const text = UTF8.decode(bytes);
  const hasSignature = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const declared = hasSignature ? undefined : DECLARED_ENCODING.exec(text)?.[1];
  if (declared && UTF16_NAME.test(declared))
    return new TextFile(uri, text, { fault: notSavedAs(declared, text) });
  if (declared && !UTF8_NAME.test(declared)) return new TextFile(uri, decodeAs(declared, bytes));
  const fault = text.includes(REPLACEMENT) ? findInvalidUtf8(bytes, text) : undefined;
  if (fault && !hasSignature && !/^\s*</.test(text)) return new TextFile(uri, decodeAs('latin1', bytes));
  if (!fault && !hasSignature) return new TextFile(uri, text);
  return new TextFile(uri, text, {
    signature: hasSignature ? 'UTF-8' : undefined,
    fault,
    isInvalidUtf8: fault !== undefined,
  });
}

/**
 * An editor hides how a file is encoded, and saves it in the same way again. So the buffer has the marks and
 * faults of the saved file, until an edit removes their cause.
 */
export function encodingOfBuffer(text: string, { signature, isInvalidUtf8 }: Encoding): Encoding {
  const declared = signature ? undefined : DECLARED_ENCODING.exec(text)?.[1];
  if (declared && UTF16_NAME.test(declared)) return { fault: notSavedAs(declared, text) };
  if (!isInvalidUtf8 || (declared && !UTF8_NAME.test(declared))) return { signature };
  // An editor shows such a byte as the replacement character, or as what it is in the code page that it guessed.
  const start = text.includes(REPLACEMENT) ? text.indexOf(REPLACEMENT) : text.search(/[\x80-\uffff]/);
  return { signature, fault: start < 0 ? undefined : notUtf8At(start) };
}

/** The encoding of an XML file, unless that is one of Unicode's. */
export function codePageOf({ text, encoding }: TextFile): string | undefined {
  const declared = encoding?.signature ? undefined : DECLARED_ENCODING.exec(text)?.[1];
  return declared === undefined || UTF8_NAME.test(declared) ? undefined : declared;
}

export const holdsAllCharacters = (file: TextFile): boolean =>
  codePageOf(file) === undefined && !file.encoding?.fault;

function notSavedAs(declared: string, text: string): Fault {
  const start = text.indexOf(declared);
  const message = `The file declares the encoding ${declared}, but is saved in another one. Declare UTF-8.`;
  return { start, end: start + declared.length, message };
}

function notUtf8At(start: number): Fault {
  const message =
    'This character is not valid UTF-8. Save the file as UTF-8, or declare its encoding, as in <?xml version="1.0" encoding="windows-1252"?>.';
  return { start, end: start + 1, message };
}

/** For the head of a file, whose markup may be legible even where its encoding is unknown. */
export function decodeLeniently(bytes: Uint8Array): string {
  try {
    return decode('', bytes).text;
  } catch {
    return UTF8.decode(bytes);
  }
}

function detectUtf16(bytes: Uint8Array): string | undefined {
  if (bytes[0] && bytes[1] && bytes[0] < 0xfe) return undefined;
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'utf-16be';
  return undefined;
}

export function decodeAs(encoding: string, bytes: Uint8Array): string {
  const name = encoding.toLowerCase();
  for (const label of [JAVA_ENCODINGS.get(name) ?? name, name.replaceAll('_', '-')]) {
    try {
      const decoder = new TextDecoder(label);
      // Streaming avoids a shortcut in Node 20 that reads windows-1252 as Latin-1.
      return decoder.decode(bytes, { stream: true }) + decoder.decode();
    } catch {
      continue;
    }
  }
  // Java knows many code pages that Node does not. They all agree on ASCII.
  if (/^(?:cp|ibm|ms|x-\w+)-?\d+$/.test(name) && bytes.every((byte) => byte < 0x80))
    return UTF8.decode(bytes);
  throw new UnreadableError(`it declares the unknown encoding "${encoding}"`);
}

function findInvalidUtf8(bytes: Uint8Array, text: string): Fault | undefined {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return undefined;
  } catch {
    return notUtf8At(text.indexOf(REPLACEMENT));
  }
}

export function hasByteOrderMark(bytes: Uint8Array): boolean {
  return BYTE_ORDER_MARKS.some((mark) => mark.every((byte, index) => bytes[index] === byte));
}
