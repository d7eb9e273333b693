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
const NOT_CHARSETS = /^(base64|hex|binary|_internal)$/i;

export function isKnownEncoding(encoding: string): boolean {
  return /^[a-z][\w.:-]*$/i.test(encoding) && !NOT_CHARSETS.test(encoding) && iconv.encodingExists(encoding);
}

export function isUnicode(encoding: string): boolean {
  return /^(utf|ucs|gb18030)/i.test(encoding);
}

function encodingOf(bytes: Buffer): string {
  const start = bytes.toString('hex', 0, 4);
  const signed = SIGNATURES.find(([hex]) => start.startsWith(hex));
  if (signed) return signed[1];
  const declared = DECLARED.exec(bytes.toString('latin1', 0, 200))?.[1] ?? 'utf-8';
  // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
  return /^(utf-?(16|32)|ucs)/i.test(declared) ? 'utf-8' : declared;
}

/** The text of an XML file, by its byte order mark or declaration. Bytes that do not fit the encoding are an error. */
export function decodeXml(source: Uint8Array, file: string | undefined): string {
  const bytes = Buffer.from(source.buffer, source.byteOffset, source.byteLength);
  const encoding = encodingOf(bytes);
  const utf8 = /^utf-?8$/i.test(encoding);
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
