import { stringValue } from '../xml/navigate.js';
import type { NodeSet } from '../xml/nodes.js';
import type { Comparison } from '../xpath/ast.js';
import { isNodeSet, parseNumber, toBoolean, toNumber, toText, type Value } from './values.js';

function compareNumbers(operator: Comparison, left: number, right: number): boolean {
  switch (operator) {
    case '=':
      return left === right;
    case '!=':
      return left !== right;
    case '<':
      return left < right;
    case '<=':
      return left <= right;
    case '>':
      return left > right;
    default:
      return left >= right;
  }
}

function extreme(nodes: NodeSet, highest: boolean): number {
  let best = Number.NaN;
  for (const node of nodes) {
    const number = parseNumber(stringValue(node));
    if (Number.isNaN(best) || (highest ? number > best : number < best)) best = number;
  }
  return best;
}

/** In time linear in their sizes. */
function compareSets(operator: Comparison, left: NodeSet, right: NodeSet): boolean {
  if (operator !== '=' && operator !== '!=') {
    const rising = operator === '<' || operator === '<=';
    return compareNumbers(operator, extreme(left, !rising), extreme(right, rising));
  }
  if (left.length === 0 || right.length === 0) return false;
  if (right.length === 1) return compare(operator, left, toText(right));
  if (left.length === 1) return compare(operator, toText(left), right);
  const texts = new Set(right.map(stringValue));
  if (operator === '=') return left.some((node) => texts.has(stringValue(node)));
  return texts.size > 1 || left.some((node) => !texts.has(stringValue(node)));
}

function compareSingle(operator: Comparison, left: Value, right: Value): boolean {
  if (operator !== '=' && operator !== '!=') return compareNumbers(operator, toNumber(left), toNumber(right));
  if (typeof left === 'number' || typeof right === 'number')
    return compareNumbers(operator, toNumber(left), toNumber(right));
  return (toText(left) === toText(right)) === (operator === '=');
}

function compareWithBoolean(operator: Comparison, left: Value, right: Value): boolean {
  const equality = operator === '=' || operator === '!=';
  const numeric = (value: Value): number => toNumber(equality || typeof value === 'object' ? toBoolean(value) : value);
  return compareNumbers(operator, numeric(left), numeric(right));
}

/** Section 3.4 of XPath, for operands whose types were not known when compiling. */
export function compare(operator: Comparison, left: Value, right: Value): boolean {
  if (typeof left === 'boolean' || typeof right === 'boolean') return compareWithBoolean(operator, left, right);
  if (isNodeSet(left)) {
    if (isNodeSet(right)) return compareSets(operator, left, right);
    for (const node of left) if (compareSingle(operator, stringValue(node), right)) return true;
    return false;
  }
  if (!isNodeSet(right)) return compareSingle(operator, left, right);
  for (const node of right) if (compareSingle(operator, left, stringValue(node))) return true;
  return false;
}

/** The commonest comparisons with a parameter, small enough to be inlined. */
export function equalsText(value: Value, text: string): boolean {
  return typeof value === 'string' ? value === text : compare('=', value, text);
}

export function compareToNumber(operator: Comparison, value: Value, number: number): boolean {
  return typeof value === 'number' ? compareNumbers(operator, value, number) : compare(operator, value, number);
}
