import type { Collation } from '../atomic/collation.js';
import { isSame } from '../atomic/compare.js';
import type { Run } from '../runtime/run.js';
import type { Items } from '../runtime/sequences.js';
import { attributeValue, childNodes, isContainer } from '../xml/navigate.js';
import { COMMENT, XmlNode } from '../xml/nodes.js';

/** All but the children. */
function alike(run: Run, a: XmlNode, b: XmlNode, { compare }: Collation): boolean {
  if (a.type !== b.type || a.name.key !== b.name.key || a.attributes.length !== b.attributes.length) return false;
  if (!isContainer(a)) return a.type > COMMENT ? a.value === b.value : compare(a.value, b.value) === 0;
  return a.attributes.every(({ name, value }) => {
    run.tick();
    const other = attributeValue(b, name.key);
    return other !== undefined && compare(value, other) === 0;
  });
}

/** Comments and processing instructions do not count. */
function content(node: XmlNode): Items {
  return childNodes(node).filter(({ type }) => type < COMMENT);
}

/** It does not recurse, so any depth will do. */
export function deepEqual(run: Run, first: Items, second: Items, collation: Collation): boolean {
  const pending: [Items, Items][] = [[first, second]];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [left, right] = pair;
    if (left.length !== right.length) return false;
    for (const [at, a] of left.entries()) {
      run.tick();
      const b = right[at] ?? a;
      if (a instanceof XmlNode && b instanceof XmlNode) {
        if (!alike(run, a, b, collation)) return false;
        if (a !== b && isContainer(a)) pending.push([content(a), content(b)]);
      } else if (a instanceof XmlNode || b instanceof XmlNode || !isSame(run, a, b, collation)) return false;
    }
  }
  return true;
}
