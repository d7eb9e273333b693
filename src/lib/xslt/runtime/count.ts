import { toDouble } from '../atomic/cast.js';
import { fault } from '../errors.js';
import { isChild } from '../xml/navigate.js';
import { ELEMENT, type XmlNode } from '../xml/nodes.js';
import { previousNode, previousSibling } from './axes.js';
import type { Run } from './run.js';
import { atomize, describe, type Sequence } from './sequences.js';

type Test = (node: XmlNode) => boolean;

/** Numbers that one `xsl:number` has worked out, so that numbering a list takes linear time. */
export type Counted = Map<XmlNode, number>;

function isLike(model: XmlNode): Test {
  return (node) => node.type === model.type && node.name.key === model.name.key;
}

/** Counts `node` and those before it. `previous` gives null where counting is to stop. */
function countBack(
  run: Run,
  node: XmlNode,
  counts: Test,
  known: Counted,
  previous: (node: XmlNode) => XmlNode | null,
): number {
  let total = 0;
  for (let at: XmlNode | null = node; at !== null; at = previous(at)) {
    run.tick();
    if (!counts(at)) continue;
    const before = known.get(at);
    total += before ?? 1;
    if (before !== undefined) break;
  }
  if (counts(node)) known.set(node, total);
  return total;
}

/** The numbers of a node, outermost first, by section 7.7 of XSLT. */
export function numbersOf(
  run: Run,
  node: XmlNode,
  level: 'single' | 'multiple' | 'any',
  count: Test | undefined,
  from: Test | undefined,
  known: Counted,
  isModern: boolean,
): number[] {
  const counts = count ?? isLike(node);
  if (level === 'any') {
    const total = countBack(run, node, counts, known, (at) => (from?.(at) ? null : previousNode(at)));
    return isModern && total === 0 ? [] : [total];
  }
  const numbers: number[] = [];
  let isPast = false;
  for (let up: XmlNode | null = node; up !== null && !isPast; up = up.parent) {
    // Only XSLT 2.0 counts the node that counting starts from.
    isPast = from?.(up) === true;
    if ((isPast && !isModern) || !counts(up)) continue;
    const onlyElements = count === undefined && up.type === ELEMENT && isChild(up);
    numbers.push(countBack(run, up, counts, known, onlyElements ? (at) => at.previous : previousSibling));
    if (level === 'single') break;
  }
  return numbers.reverse();
}

/** The `value` of `xsl:number` in XSLT 2.0. */
export function givenNumbers(value: Sequence): (number | bigint)[] {
  return atomize(value).map((each) => {
    const number = typeof each === 'bigint' ? each : Math.round(toDouble(each));
    return number >= 0 && number < Infinity
      ? number
      : fault('XTDE0980', `${describe(each)} cannot be used for numbering`);
  });
}
