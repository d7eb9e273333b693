import { asNodeSet } from '../runtime/node-sets.js';
import type { Run } from '../runtime/run.js';
import { isNodeSet, parseNumber, toText, type Value } from '../runtime/values.js';
import { words, XML_NAMESPACE } from '../xml/names.js';
import { inheritedAttribute, stringValue } from '../xml/navigate.js';
import type { NodeSet, XmlNode } from '../xml/nodes.js';
import { find } from './search.js';
import { define, type Library } from './signature.js';
import { normalizeSpace, stringLength, substring, substringAfter, substringBefore } from './strings.js';

function id(run: Run, { document }: XmlNode, value: Value): NodeSet {
  const ids = (isNodeSet(value) ? value.map(stringValue) : [toText(value)]).flatMap(words);
  return asNodeSet(
    run,
    ids.flatMap((each) => document.ids?.get(each) ?? []),
  );
}

export function lang(node: XmlNode, wanted: string): boolean {
  const declared = inheritedAttribute(node, `{${XML_NAMESPACE}}lang`);
  return declared !== undefined && `${declared.toLowerCase()}-`.startsWith(`${wanted.toLowerCase()}-`);
}

function sum(nodes: NodeSet): number {
  let total = 0;
  for (const node of nodes) total += parseNumber(stringValue(node));
  return total;
}

/** The same for the same input, so that a result can be cached and compared. */
export function generateId(run: Run, node: XmlNode | null): string {
  if (node === null) return '';
  return node.document === run.root.document ? `id${node.order}` : `id${node.order}d${run.serialOf(node.document)}`;
}

/** The functions of XPath and XSLT that are plain calls. The compiler writes the others itself. */
export const CORE: Library = {
  id: define('nodes', ['run', 'context', 'any'], id),
  'local-name': define('string', ['node.'], (node: XmlNode | null) => node?.name.local ?? ''),
  'namespace-uri': define('string', ['node.'], (node: XmlNode | null) => node?.name.namespace ?? ''),
  name: define('string', ['node.'], (node: XmlNode | null) => node?.name.qualified ?? ''),
  'starts-with': define('boolean', ['string', 'string'], (text: string, start: string) => text.startsWith(start)),
  contains: define('boolean', ['string', 'string'], (text: string, part: string) => find(text, part) !== -1),
  'substring-before': define('string', ['string', 'string'], substringBefore),
  'substring-after': define('string', ['string', 'string'], substringAfter),
  substring: define('string', ['string', 'number', 'number?'], substring),
  'string-length': define('number', ['string.'], stringLength),
  'normalize-space': define('string', ['string.'], normalizeSpace),
  lang: define('boolean', ['context', 'string'], lang),
  sum: define('number', ['nodes'], sum),
  floor: define('number', ['number'], Math.floor),
  ceiling: define('number', ['number'], Math.ceil),
  round: define('number', ['number'], Math.round),
  'generate-id': define('string', ['run', 'node.'], generateId),
  'unparsed-entity-uri': define(
    'string',
    ['context', 'string'],
    ({ document }: XmlNode, name: string) => document.unparsedEntities?.get(name)?.uri ?? '',
  ),
};
