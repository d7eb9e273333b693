import type { Regex } from '../regex/regex.js';
import type { Run } from '../runtime/run.js';
import { XmlName } from '../xml/names.js';
import { NO_ATTRIBUTES, type XmlNode } from '../xml/nodes.js';
import { TreeBuilder } from '../xml/tree-builder.js';
import { FUNCTIONS_NAMESPACE } from '../xpath/names.js';

const SCOPE = new Map([['', FUNCTIONS_NAMESPACE]]);
const RESULT = new XmlName('analyze-string-result', FUNCTIONS_NAMESPACE);
const MATCH = new XmlName('match', FUNCTIONS_NAMESPACE);
const NON_MATCH = new XmlName('non-match', FUNCTIONS_NAMESPACE);
const GROUP = new XmlName('group', FUNCTIONS_NAMESPACE);
const NUMBER = new XmlName('nr');

/** The result of `fn:analyze-string`: an element with no parent. */
export function analysisOf(run: Run, text: string, regex: Regex): XmlNode {
  const tree = new TreeBuilder();
  const top = tree.start(RESULT, NO_ATTRIBUTES, SCOPE);
  let written = 0;
  const textUpTo = (end: number): string => {
    const piece = text.slice(written, end);
    written = end;
    return piece;
  };
  const writeRest = (end: number): void => {
    if (end > written) tree.leaf(NON_MATCH, NO_ATTRIBUTES, SCOPE, textUpTo(end));
  };
  const writeGroup = (bounds: readonly number[], number: number): void => {
    const startOf = (group: number): number => bounds[2 * group] ?? 0;
    const attributes = number === 0 ? NO_ATTRIBUTES : [{ name: NUMBER, value: `${number}` }];
    run.tick();
    run.allowItems(tree.start(number === 0 ? MATCH : GROUP, attributes, SCOPE).order);
    const inner = regex.parsed.parents.flatMap((parent, at) => (parent === number ? at + 1 : []));
    for (const group of inner.sort((a, b) => startOf(a) - startOf(b))) {
      // It took no part, or only in an earlier turn of the group round it.
      if (startOf(group) < written) continue;
      tree.text(textUpTo(startOf(group)));
      writeGroup(bounds, group);
    }
    tree.text(textUpTo(bounds[2 * number + 1] ?? written));
    tree.end();
  };
  for (const bounds of regex.search(run, text)) {
    writeRest(bounds[0] ?? 0);
    writeGroup(bounds, 0);
  }
  writeRest(text.length);
  tree.end();
  top.parent = null;
  tree.document.root = top;
  return top;
}
