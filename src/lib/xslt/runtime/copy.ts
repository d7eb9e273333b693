import { fault, type Place } from '../errors.js';
import { copyLeaf, copyTree } from '../output/copy.js';
import { Fragment } from '../output/fragment.js';
import type { Sink } from '../output/sink.js';
import { isNCName, XML_NAMESPACE, XMLNS_NAMESPACE } from '../xml/names.js';
import { isContainer } from '../xml/navigate.js';
import type { XmlNode } from '../xml/nodes.js';
import { copyItem, misplacedAttribute, type Output } from './content.js';
import type { Run } from './run.js';
import { isItems, itemsOf, type Sequence } from './sequences.js';
import { isNodeSet, toText, type Value } from './values.js';

export function lateAttribute(run: Run, place: Place): void {
  run.recover("an attribute came after its element's content, so it is left out", place);
}

export function copyNode(run: Run, sink: Sink, node: XmlNode, place: Place): void {
  if (isContainer(node)) copyTree(sink, node);
  else if (!copyLeaf(sink, node)) lateAttribute(run, place);
}

/** `xsl:copy-of` in XSLT 1.0. */
export function copyValue(run: Run, sink: Sink, value: Value, place: Place): void {
  if (value instanceof Fragment) value.replay(sink);
  else if (!isNodeSet(value)) sink.text(toText(value));
  else {
    for (const node of value) {
      run.tick(place);
      copyNode(run, sink, node, place);
    }
  }
}

/** `xsl:copy-of` in XSLT 2.0. With `forgiven`, an attribute that comes too late is only noted at that place. */
export function copyItems(run: Run, output: Output, value: Sequence, keepsNamespaces: boolean, forgiven?: Place): void {
  if (value instanceof Fragment && keepsNamespaces) {
    output.startDocument();
    value.replay(output);
    output.endDocument();
    return;
  }
  for (const item of itemsOf(value)) {
    run.tick();
    if (copyItem(output, item, keepsNamespaces)) continue;
    if (forgiven) lateAttribute(run, forgiven);
    else misplacedAttribute(output);
  }
}

/** `xsl:sequence`. */
export function sendItems(run: Run, output: Output, value: Sequence): void {
  if (!isItems(value) && !(value instanceof Fragment)) output.item(value);
  else {
    for (const item of itemsOf(value)) {
      run.tick();
      output.item(item);
    }
  }
}

/** `xsl:namespace`. */
export function sendNamespace(output: Output, name: string, uri: string): void {
  const prefix = name.trim();
  if (prefix === 'xmlns' || (prefix !== '' && !isNCName(prefix))) fault('XTDE0920', `"${prefix}" cannot be a prefix`);
  if (uri === '' || uri === XMLNS_NAMESPACE)
    fault(uri === '' ? 'XTDE0930' : 'XTDE0905', `"${uri}" cannot be a namespace`);
  if ((prefix === 'xml') !== (uri === XML_NAMESPACE))
    fault('XTDE0925', 'the prefix "xml" and its namespace go only together');
  output.namespace(prefix, uri);
}
