import { type Place, XsltError } from '../errors.js';
import { Fragment } from '../output/fragment.js';
import { stringValue } from '../xml/navigate.js';
import type { NodeSet } from '../xml/nodes.js';

export type Value = string | number | boolean | NodeSet | Fragment;

const NUMBER = /^[ \t\r\n]*-?(?:\d+(?:\.\d*)?|\.\d+)[ \t\r\n]*$/;
const SAFE_DIGITS = 15;

export function isNodeSet(value: unknown): value is NodeSet {
  return Array.isArray(value);
}

export function parseNumber(text: string): number {
  let whole = 0;
  let at = 0;
  for (; at < text.length && at < SAFE_DIGITS; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) break;
    whole = whole * 10 + digit;
  }
  if (at > 0 && at === text.length) return whole;
  return NUMBER.test(text) ? Number(text) : Number.NaN;
}

/** XPath writes no exponent, however large or small the number. */
export function numberText(number: number): string {
  const text = `${number}`;
  if ((number | 0) === number || !text.includes('e')) return text;
  const [mantissa = '', exponent] = text.split('e');
  const digits = mantissa.replace(/[-.]/g, '');
  const power = Number(exponent);
  return (number < 0 ? '-' : '') + (power > 0 ? digits.padEnd(power + 1, '0') : `0.${'0'.repeat(-power - 1)}${digits}`);
}

export function toText(value: Value): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return numberText(value);
  if (typeof value === 'boolean') return value ? 'true' : 'false';
  return isNodeSet(value) ? stringValue(value[0] ?? null) : value.contents;
}

export function toNumber(value: Value): number {
  if (typeof value === 'number') return value;
  return typeof value === 'boolean' ? Number(value) : parseNumber(toText(value));
}

export function toBoolean(value: Value): boolean {
  return isNodeSet(value) ? value.length > 0 : Boolean(value);
}

export function notNodeSet(type: string, place: Place): XsltError {
  const found = type === 'fragment' ? 'the content of a variable; pass it through exsl:node-set()' : `a ${type}`;
  return new XsltError('wrong-type', `expected a node-set, but this is ${found}`, place);
}

export function toNodes(value: Value, place: Place): NodeSet {
  if (isNodeSet(value)) return value;
  throw notNodeSet(value instanceof Fragment ? 'fragment' : typeof value, place);
}

/** As in libxslt, a function that wants a node-set takes a result tree fragment as its root. */
export function toNodesArgument(value: Value, place: Place): NodeSet {
  return value instanceof Fragment ? value.nodes : toNodes(value, place);
}
