import type { Place } from '../errors.js';
import { OutputBuffer } from '../output/buffer.js';
import { percentEncode } from '../output/escape.js';
import { Fragment } from '../output/fragment.js';
import type { Run } from '../runtime/run.js';
import { isNodeSet, toText, type Value } from '../runtime/values.js';
import { NO_NAMESPACES, XmlName } from '../xml/names.js';
import { childNodes, stringValue } from '../xml/navigate.js';
import { NO_ATTRIBUTES, type NodeSet, type XmlNode } from '../xml/nodes.js';
import { TreeBuilder } from '../xml/tree-builder.js';
import { find } from './search.js';
import { define, type Library } from './signature.js';
import { stringLength, substring } from './strings.js';

const TOKEN = new XmlName('token');

function tokens(run: Run, texts: Iterable<string>): NodeSet {
  const tree = new TreeBuilder();
  const nodes: XmlNode[] = [];
  for (const text of texts) {
    run.tick();
    if (text !== '') nodes.push(tree.leaf(TOKEN, NO_ATTRIBUTES, NO_NAMESPACES, text));
  }
  tree.finish();
  return nodes;
}

function* piecesOf(text: string, delimiters: ReadonlySet<string>): Generator<string> {
  let start = 0;
  let at = 0;
  for (const character of text) {
    at += character.length;
    if (!delimiters.has(character)) continue;
    yield text.slice(start, at - character.length);
    start = at;
  }
  yield text.slice(start);
}

function tokenize(run: Run, text: string, delimiters = ' \t\r\n'): NodeSet {
  return tokens(run, delimiters === '' ? text : piecesOf(text, new Set(delimiters)));
}

function* partsOf(text: string, separator: string): Generator<string> {
  let start = 0;
  for (let at = find(text, separator); at !== -1; at = find(text, separator, start)) {
    yield text.slice(start, at);
    start = at + separator.length;
  }
  yield text.slice(start);
}

function split(run: Run, text: string, pattern = ' '): NodeSet {
  return tokens(run, pattern === '' ? text : partsOf(text, pattern));
}

function padding(run: Run, place: Place, length: number, pad = ' '): string {
  if (!(length >= 1) || pad === '') return '';
  run.allow(length, 'a string', place);
  return run.fit(substring(pad.repeat(Math.ceil(length / stringLength(pad))), 1, Math.floor(length)), place);
}

function align(text: string, pad: string, alignment?: string): string {
  const [length, width] = [stringLength(text), stringLength(pad)];
  if (length >= width) return substring(text, 1, width);
  const centred = alignment === 'center' ? Math.floor((width - length) / 2) : 0;
  const left = alignment === 'right' ? width - length : centred;
  return substring(pad, 1, left) + text + substring(pad, left + length + 1);
}

/** At each spot the longest search string wins. An empty one matches between characters. */
function replace(run: Run, text: string, search: Value, replacement: Value): NodeSet {
  const textsOf = (value: Value): string[] => (isNodeSet(value) ? value.map(stringValue) : [toText(value)]);
  const replacements = textsOf(replacement);
  const pairs = textsOf(search).map((from, at) => ({ from, to: replacements[at] ?? '' }));
  pairs.sort((a, b) => b.from.length - a.from.length);
  const result = new Fragment(run);
  for (let at = 0; at < text.length; ) {
    run.tick();
    const pair = pairs.find(({ from }) => text.startsWith(from, at));
    if (pair && (pair.from !== '' || at > 0)) result.write(pair.to);
    const kept = pair?.from ? '' : String.fromCodePoint(text.codePointAt(at) ?? 0);
    result.write(kept);
    at += kept.length + (pair?.from.length ?? 0);
  }
  return result.nodes.flatMap(childNodes);
}

function concat(run: Run, nodes: NodeSet): string {
  const result = new OutputBuffer(run);
  for (const node of nodes) result.write(stringValue(node));
  return result.contents;
}

const isUtf8 = (encoding = 'UTF-8'): boolean => encoding.toUpperCase() === 'UTF-8';

function encodeUri(run: Run, place: Place, text: string, escapeReserved: boolean, encoding?: string): string {
  const unsafe = escapeReserved ? /[^\w\-.!~*'()]+/g : /[^\w\-.!~*'();/?:@&=+$,[\]]+/g;
  return isUtf8(encoding) ? run.fit(text.replace(unsafe, percentEncode), place) : '';
}

function decodeUri(text: string, encoding?: string): string {
  const decoded = (escapes: string): string => Buffer.from(escapes.replaceAll('%', ''), 'hex').toString();
  // What XML cannot hold is dropped, as no source could have brought it either.
  const legal = (character: string): string => (character > '~' || '\t\n\r'.includes(character) ? character : '');
  return isUtf8(encoding) ? text.replace(/(?:%[\da-f]{2})+/gi, decoded).replace(/\p{Cc}/gu, legal) : '';
}

export const STRINGS: Library = {
  tokenize: define('nodes', ['run', 'string', 'string?'], tokenize),
  split: define('nodes', ['run', 'string', 'string?'], split),
  padding: define('string', ['run', 'place', 'number', 'string?'], padding),
  align: define('string', ['string', 'string', 'string?'], align),
  concat: define('string', ['run', 'nodes'], concat),
  replace: define('nodes', ['run', 'string', 'any', 'any'], replace),
  'encode-uri': define('string', ['run', 'place', 'string', 'boolean', 'string?'], encodeUri),
  'decode-uri': define('string', ['string', 'string?'], decodeUri),
};
