import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { XsltError } from '../errors.js';

const SIGNATURES: readonly (readonly [hex: string, encoding: string])[] = [
  ['0000feff', 'utf-32be'],
  ['fffe0000', 'utf-32le'],
  ['efbbbf', 'utf-8'],
  ['feff', 'utf-16be'],
  ['fffe', 'utf-16le'],
  ['003c', 'utf-16be'],
  ['3c00', 'utf-16le'],
];
const DECLARED = /^<\?xml\s[^>]*?encoding\s*=\s*["']([^"']*)["']/;
const UTF_8 = /^utf-?8$/i;
const NOT_CHARSETS = /^(base64|hex|binary|_internal)$/i;

export function isKnownEncoding(encoding: string): boolean {
  return /^[a-z][\w.:-]*$/i.test(encoding) && !NOT_CHARSETS.test(encoding) && iconv.encodingExists(encoding);
}

export function isUnicode(encoding: string): boolean {
  return /^(utf|ucs|gb18030)/i.test(encoding);
}

function bufferOf(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

function encodingOf(bytes: Buffer): string {
  const start = bytes.toString('hex', 0, 4);
  const signed = SIGNATURES.find(([hex]) => start.startsWith(hex));
  if (signed) return signed[1];
  const declared = DECLARED.exec(bytes.toString('latin1', 0, 200))?.[1] ?? 'utf-8';
  // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
  return /^(utf-?(16|32)|ucs)/i.test(declared) ? 'utf-8' : declared;
}

const PIECE_BYTES = 48 * 1024;

/**
 * The text of a large UTF-8 file in pieces, each but the first starting with `</`; undefined for any other file.
 * V8 asks the system for fresh pages for every string over 128 KB, which costs several times the decoding.
 */
export function decodeInPieces(source: Uint8Array): string[] | undefined {
  if (source.length < 2 * PIECE_BYTES) return undefined;
  const bytes = bufferOf(source);
  if (!UTF_8.test(encodingOf(bytes)) || !isUtf8(bytes)) return undefined;
  const pieces: string[] = [];
  for (let start = 0; start < bytes.length; ) {
    const cut = bytes.indexOf('</', start + PIECE_BYTES);
    const end = cut === -1 ? bytes.length : cut;
    pieces.push(bytes.toString('utf8', start, end));
    start = end;
  }
  return pieces;
}

/** The text of an XML file, by its byte order mark or declaration. Bytes that do not fit the encoding are an error. */
export function decodeXml(source: Uint8Array, file: string | undefined): string {
  const bytes = bufferOf(source);
  const encoding = encodingOf(bytes);
  const utf8 = UTF_8.test(encoding);
  if (utf8 && isUtf8(bytes)) return bytes.toString('utf8');
  if (!isKnownEncoding(encoding)) {
    const text = bytes.toString('latin1', 0, 200);
    throw new XsltError('xml-syntax', `unknown encoding "${encoding}"`, { file, text, offset: text.indexOf(encoding) });
  }
  const text = iconv.decode(bytes, encoding);
  const offset = utf8 || !isUnicode(encoding) ? text.indexOf('\uFFFD') : -1;
  if (offset === -1) return text;
  const reason = `these bytes are not valid ${encoding}; name the file's encoding in its XML declaration`;
  throw new XsltError('xml-syntax', reason, { file, text, offset });
}

/** The text of any file, by its byte order mark, or else `given`, or else as for XML. Undefined if its bytes do not fit. */
export function decodeText(source: Uint8Array, given: string | undefined): string | undefined {
  const bytes = bufferOf(source);
  const isMarked = /^(efbbbf|feff|fffe|0000feff)/.test(bytes.toString('hex', 0, 4));
  const encoding = given === undefined || isMarked ? encodingOf(bytes) : given;
  if (!isKnownEncoding(encoding) || (UTF_8.test(encoding) && !isUtf8(bytes))) return undefined;
  const text = iconv.decode(bytes, encoding);
  return isUnicode(encoding) || !text.includes('\uFFFD') ? text : undefined;
}
