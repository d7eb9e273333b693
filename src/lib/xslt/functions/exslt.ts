import { Fragment } from '../output/fragment.js';
import { includes } from '../runtime/node-sets.js';
import type { Run } from '../runtime/run.js';
import { isNodeSet, parseNumber, toText, type Value } from '../runtime/values.js';
import { childNodes, stringValue } from '../xml/navigate.js';
import type { NodeSet, XmlNode } from '../xml/nodes.js';
import { EXSLT_DATES } from './exslt-dates.js';
import { STRINGS } from './exslt-strings.js';
import { define, type Library } from './signature.js';

function nodeSet(run: Run, value: Value): NodeSet {
  if (isNodeSet(value)) return value;
  return value instanceof Fragment ? value.nodes : new Fragment(run, toText(value)).nodes.flatMap(childNodes);
}

function objectType(value: Value): string {
  if (isNodeSet(value)) return 'node-set';
  return value instanceof Fragment ? 'RTF' : typeof value;
}

const NODE_SET = define('nodes', ['run', 'any'], nodeSet);

const COMMON: Library = {
  'node-set': NODE_SET,
  'object-type': define('string', ['any'], objectType),
};

const numberOf = (node: XmlNode): number => parseNumber(stringValue(node));

function extreme(pick: (a: number, b: number) => number): (nodes: NodeSet) => number {
  return (nodes) => (nodes.length === 0 ? Number.NaN : nodes.map(numberOf).reduce((a, b) => pick(a, b)));
}

function nodesAt(find: (nodes: NodeSet) => number): (nodes: NodeSet) => NodeSet {
  return (nodes) => {
    const found = find(nodes);
    return nodes.filter((node) => numberOf(node) === found);
  };
}

const CONSTANTS = new Map(
  Object.entries({
    PI: Math.PI,
    E: Math.E,
    SQRRT2: Math.SQRT2,
    LN2: Math.LN2,
    LN10: Math.LN10,
    LOG2E: Math.LOG2E,
    SQRT1_2: Math.SQRT1_2,
  }),
);
const UNARY = ['abs', 'sqrt', 'log', 'exp', 'sin', 'cos', 'tan', 'asin', 'acos', 'atan'] as const;

const MATH: Library = {
  ...Object.fromEntries(UNARY.map((name) => [name, define('number', ['number'], Math[name])])),
  min: define('number', ['nodes'], extreme(Math.min)),
  max: define('number', ['nodes'], extreme(Math.max)),
  lowest: define('nodes', ['nodes'], nodesAt(extreme(Math.min))),
  highest: define('nodes', ['nodes'], nodesAt(extreme(Math.max))),
  power: define('number', ['number', 'number'], Math.pow),
  atan2: define('number', ['number', 'number'], Math.atan2),
  random: define('number', [], Math.random),
  // As in libexslt, the precision is a number of characters.
  constant: define('number', ['string', 'number'], (name: string, precision: number) =>
    parseNumber(`${CONSTANTS.get(name)}`.slice(0, Math.max(0, precision))),
  ),
};

function distinct(nodes: NodeSet): NodeSet {
  const seen = new Set<string>();
  return nodes.filter((node) => seen.size < seen.add(stringValue(node)).size);
}

function beside(cut: (nodes: NodeSet, at: number) => NodeSet): (nodes: NodeSet, mark: XmlNode | null) => NodeSet {
  return (nodes, mark) => {
    if (mark === null) return nodes;
    return nodes.includes(mark) ? cut(nodes, nodes.indexOf(mark)) : [];
  };
}

const TWO_SETS = ['run', 'nodes', 'nodes'] as const;
const SETS: Library = {
  difference: define('nodes', TWO_SETS, (run: Run, a: NodeSet, b: NodeSet) =>
    a.filter((node) => !includes(run, b, node)),
  ),
  intersection: define('nodes', TWO_SETS, (run: Run, a: NodeSet, b: NodeSet) =>
    a.filter((node) => includes(run, b, node)),
  ),
  'has-same-node': define('boolean', TWO_SETS, (run: Run, a: NodeSet, b: NodeSet) =>
    a.some((node) => includes(run, b, node)),
  ),
  distinct: define('nodes', ['nodes'], distinct),
  leading: define(
    'nodes',
    ['nodes', 'node'],
    beside((nodes, at) => nodes.slice(0, at)),
  ),
  trailing: define(
    'nodes',
    ['nodes', 'node'],
    beside((nodes, at) => nodes.slice(at + 1)),
  ),
};

/** By namespace. */
export const EXSLT: Readonly<Record<string, Library>> = {
  'http://exslt.org/common': COMMON,
  'http://exslt.org/math': MATH,
  'http://exslt.org/sets': SETS,
  'http://exslt.org/strings': STRINGS,
  'http://exslt.org/dates-and-times': EXSLT_DATES,
  // The names that `exsl:node-set` has in MSXML and in Xalan.
  'urn:schemas-microsoft-com:xslt': { 'node-set': NODE_SET },
  'http://xml.apache.org/xalan': { nodeset: NODE_SET },
  'http://xml.apache.org/xslt': { nodeset: NODE_SET },
};
