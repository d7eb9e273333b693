import type { Atomic } from '../atomic/types.js';
import { fault } from '../errors.js';
import { ROOT, XmlNode } from '../xml/nodes.js';
import { describe, EMPTY, type Item, type Items, type Sequence } from './sequences.js';

/** What an instruction sets for all the templates that run inside it. It is replaced, and put back, as a whole. */
export interface Dynamic {
  readonly mode: string;
  readonly tunnel: ReadonlyMap<string, Sequence>;
  readonly group: Items;
  readonly groupingKey: Atomic | readonly never[];
  /** What the groups of `xsl:analyze-string` have captured. */
  readonly captured: readonly (string | undefined)[] | undefined;
}

/** Each function and each top-level variable starts from this. */
export const NO_DYNAMIC: Dynamic = { mode: '', tunnel: new Map(), group: EMPTY, groupingKey: EMPTY, captured: EMPTY };

export function withTunnel({ tunnel }: Dynamic, ...added: [string, Sequence][]): Dynamic['tunnel'] {
  return new Map([...tunnel, ...added]);
}

/** For the context item, position or size, of which a function has none. */
export function present<Part>(part: Part | undefined): Part {
  return part ?? fault('XPDY0002', 'there is no context item here; a function must be given its nodes as arguments');
}

export function contextNode(item: Item | undefined): XmlNode {
  if (item instanceof XmlNode) return item;
  return fault('XPTY0020', `expected a node as the context item, but it is ${describe(present(item))}`);
}

export function documentOf({ document: { root } }: XmlNode): XmlNode {
  return root.type === ROOT
    ? root
    : fault('XPDY0050', `"/" needs a document, but the top of this tree is ${describe(root)}`);
}
