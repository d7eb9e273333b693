import type { Collation } from '../atomic/collation.js';
import { AtomicMap, isSame } from '../atomic/compare.js';
import type { Atomic } from '../atomic/types.js';
import { fault } from '../errors.js';
import { XmlNode } from '../xml/nodes.js';
import type { Each } from './mapping.js';
import type { Run } from './run.js';
import { atomize, describe, EMPTY, type Item, type Items, type Sequence } from './sequences.js';

// The four ways of `xsl:for-each-group`.

export interface Group {
  readonly key: Atomic | readonly never[];
  readonly items: Item[];
  /** The position of the last item, which may have had the same key twice. */
  last: number;
}

export function groupBy(run: Run, items: Items, keyOf: Each<Sequence>, collation: Collation): Group[] {
  const groups: Group[] = [];
  const byKey = new AtomicMap<Group>(run, collation);
  let position = 0;
  for (const item of items) {
    for (const key of atomize(keyOf(item, ++position, items.length))) {
      run.tick();
      const group = byKey.get(key);
      if (group === undefined) {
        const first = { key, items: [item], last: position };
        byKey.set(key, first);
        groups.push(first);
      } else if (group.last < position) {
        group.items.push(item);
        group.last = position;
      }
    }
  }
  return groups;
}

export function groupAdjacent(run: Run, items: Items, keyOf: Each<Sequence>, collation: Collation): Group[] {
  const groups: (Group & { readonly key: Atomic })[] = [];
  for (const [at, item] of items.entries()) {
    run.tick();
    const keys = atomize(keyOf(item, at + 1, items.length));
    const [key] = keys;
    if (key === undefined || keys.length > 1)
      return fault('XTTE1100', `group-adjacent needs one key, but this is ${describe(keys)}`);
    const group = groups.at(-1);
    if (group && isSame(run, group.key, key, collation)) group.items.push(item);
    else groups.push({ key, items: [item], last: at });
  }
  return groups;
}

/** An item that matches starts a group, or with `ends`, ends one. */
export function groupAround(run: Run, items: Items, matches: (node: XmlNode) => boolean, ends: boolean): Group[] {
  const groups: Group[] = [];
  let open: Group | undefined;
  for (const item of items) {
    run.tick();
    if (!(item instanceof XmlNode)) return fault('XTTE1120', `a pattern needs nodes, but this is ${describe(item)}`);
    const isBorder = matches(item);
    if (open === undefined || (isBorder && !ends)) {
      open = { key: EMPTY, items: [], last: 0 };
      groups.push(open);
    }
    open.items.push(item);
    if (isBorder && ends) open = undefined;
  }
  return groups;
}
