import iconv from 'iconv-lite';
import { quote } from '../text/quote.js';
import { XsltError } from '../xslt/errors.js';
import { decodeXml as decodeAsDeclared, isKnownEncoding, isUnicode } from '../xslt/xml/decode.js';
import { HttpError, placeIn } from './http-error.js';

const MARKS: readonly (readonly [hex: string, charset: string])[] = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

/**
 * Bytes as text, by their byte order mark, else by `charset`. Bytes that the charset lacks are refused.
 * @example decodeText(Uint8Array.of(0x80), 'windows-1252') // '€'
 */
export function decodeText(bytes: Uint8Array, charset = 'utf-8'): string {
  const start = Buffer.from(bytes.subarray(0, 4)).toString('hex');
  const encoding = MARKS.find(([mark]) => start.startsWith(mark))?.[1] ?? charset;
  return decodeExactly(bytes, encoding).replace(/^\uFEFF/, '');
}

/** As `decodeText`, for a piece of a body, where U+FEFF is a character like any other. */
export function decodeExactly(bytes: Uint8Array, charset: string): string {
  if (!isKnownEncoding(charset)) {
    throw new HttpError(415, `The charset ${quote(charset)} is not supported; send UTF-8`);
  }
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const text = iconv.decode(buffer, charset, { stripBOM: false });
  const cutOff = /^utf-?16/i.test(charset) && buffer.length % 2 === 1;
  if (!cutOff && !text.includes('\uFFFD')) return text;

  // U+FFFD stands for bad bytes, unless it was sent as such: then writing the text again gives the same bytes.
  const again = iconv.encode(text, charset, { addBOM: false });
  const differs = buffer.findIndex((byte, index) => byte !== again[index]);
  const unicode = isUnicode(charset);
  if (unicode && differs === -1 && again.length === buffer.length) return text;
  const good = iconv.decode(buffer.subarray(0, differs), charset, { stripBOM: false }).replace(/\uFFFD$/, '');
  const place = placeIn(text, unicode ? good.length : text.indexOf('\uFFFD'));
  throw new HttpError(400, `The text is not valid ${charset.toUpperCase()} at ${place}`);
}

/**
 * XML bytes as text: by their byte order mark, else by `charset`, else by the declaration, else as UTF-8.
 * @example decodeXml(await readFile('events.xml'))
 */
export function decodeXml(bytes: Uint8Array, charset?: string): string {
  if (charset !== undefined) return decodeText(bytes, charset);
  try {
    return decodeAsDeclared(bytes, undefined);
  } catch (cause) {
    if (!(cause instanceof XsltError)) throw cause;
    const place = `line ${cause.line}, column ${cause.column}`;
    throw new HttpError(400, `The XML cannot be read at ${place}: ${cause.reason}`, { cause });
  }
}
