import { type Place, XsltError } from '../errors.js';
import type { NodeSet } from '../xml/nodes.js';
import type { Run } from './run.js';
import { parseNumber } from './values.js';

export interface SortRule {
  readonly numeric: boolean;
  readonly sign: number;
  readonly compareText: (a: string, b: string) => number;
}

/** Without `lang` or `case-order`, text sorts by character code, as it does in xsltproc. */
function byCode(a: string, b: string): number {
  return a < b ? -1 : Number(a !== b);
}

function collation(lang: string | undefined, caseOrder: string | undefined): SortRule['compareText'] {
  if (!lang && caseOrder === undefined) return byCode;
  const options = { caseFirst: caseOrder === 'upper-first' ? 'upper' : 'lower' } as const;
  try {
    // The second locale keeps the machine's own from deciding.
    return new Intl.Collator([lang?.replace('_', '-') || 'en', 'en'], options).compare;
  } catch {
    return new Intl.Collator('en', options).compare;
  }
}

export function sortRule(place: Place, ...options: (string | undefined)[]): SortRule {
  const [dataType, order, caseOrder, lang] = options;
  const check = (name: string, value: string | undefined, ...allowed: string[]): void => {
    if (value === undefined || allowed.includes(value)) return;
    throw new XsltError('invalid-stylesheet', `${name} must be ${allowed.join(' or ')}, not "${value}"`, place);
  };
  if (!dataType?.includes(':')) check('data-type', dataType, 'text', 'number');
  check('order', order, 'ascending', 'descending');
  check('case-order', caseOrder, 'upper-first', 'lower-first');
  return {
    numeric: dataType === 'number',
    sign: order === 'descending' ? -1 : 1,
    compareText: collation(lang, caseOrder),
  };
}

type Order = (a: number, b: number) => number;

function orderOf({ numeric, sign, compareText }: SortRule, keys: readonly string[]): Order {
  if (!numeric) return (a, b) => sign * compareText(keys[a] ?? '', keys[b] ?? '');
  const numbers = keys.map(parseNumber);
  return (a, b) => {
    const [x = 0, y = 0] = [numbers[a], numbers[b]];
    // NaN comes before every number.
    return sign * (x - y || Number(Number.isNaN(y)) - Number(Number.isNaN(x)));
  };
}

/** A stable sort. `keys` holds, for each rule, the key of each node. */
export function sortNodes(run: Run, nodes: NodeSet, rules: readonly SortRule[], keys: readonly string[][]): NodeSet {
  const order = rules
    .map((rule, at) => orderOf(rule, keys[at] ?? []))
    .reduceRight((next, first) => (a, b) => first(a, b) || next(a, b));
  let sorted = 1;
  while (sorted < nodes.length && order(sorted - 1, sorted) <= 0) sorted++;
  if (sorted >= nodes.length) return nodes;
  const positions = nodes.map((_, at) => at);
  positions.sort((a, b) => {
    run.tick();
    return order(a, b);
  });
  return positions.map((at) => nodes[at] ?? run.root);
}
