import iconv from 'iconv-lite';
import { fault } from './errors.js';
import { Budget, NO_LIMITS } from './limits.js';
import { Charset } from './output/charset.js';
import { copyTree } from './output/copy.js';
import { DEFAULT_OUTPUT, serialize } from './output/writers.js';
import type { OutputSettings } from './types.js';
import type { XmlDocument } from './xml/nodes.js';
import { parseDocument } from './xml/parse.js';

const BARE_XML: OutputSettings = { ...DEFAULT_OUTPUT, method: 'xml', omitXmlDeclaration: true };

/**
 * Parses a source once, for any number of transforms. Bytes are decoded as they declare. No other file is read.
 * @example const events = parseXml(await readFile('events.xml'));
 */
export function parseXml(source: string | Uint8Array): XmlDocument {
  return parseDocument(source);
}

/**
 * Writes a document as XML, with no declaration and no added white space.
 * @example serializeXml(parseXml("<a b='1'></a>")) // '<a b="1"/>'
 */
export function serializeXml(document: XmlDocument): string {
  const budget = new Budget(NO_LIMITS, { file: document.file, text: '', offset: 0 });
  return serialize(BARE_XML, {}, budget, (sink) => copyTree(sink, document.root));
}

/**
 * The bytes of a result, in the encoding that its stylesheet declares. Markup holds references for what the encoding
 * lacks; text output cannot, so there it is an error.
 * @example await writeFile('out.html', encodeResult(result, stylesheet.output.encoding));
 */
export function encodeResult(result: string, encoding = 'UTF-8'): Uint8Array {
  Charset.of(encoding)?.require(result, { fail: fault });
  // For UTF-16 and UTF-32 the encoder adds a byte order mark, even to a text that has one.
  return iconv.encode(result, encoding, result.startsWith('\uFEFF') ? { addBOM: false } : undefined);
}
