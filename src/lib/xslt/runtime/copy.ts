import type { Place } from '../errors.js';
import { copyLeaf, copyTree } from '../output/copy.js';
import { Fragment } from '../output/fragment.js';
import type { Sink } from '../output/sink.js';
import { isContainer } from '../xml/navigate.js';
import type { XmlNode } from '../xml/nodes.js';
import type { Run } from './run.js';
import { isNodeSet, toText, type Value } from './values.js';

export function lateAttribute(run: Run, place: Place): void {
  run.recover("an attribute came after its element's content, so it is left out", place);
}

export function copyNode(run: Run, sink: Sink, node: XmlNode, place: Place): void {
  if (isContainer(node)) copyTree(sink, node);
  else if (!copyLeaf(sink, node)) lateAttribute(run, place);
}

/** `xsl:copy-of`. */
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
