import { XsltError } from '../errors.js';
import type { Expression } from './ast.js';
import { parseExpression } from './parse.js';
import type { Origin } from './tokens.js';

const PIECE = /\{\{|\}\}|[^{}]+|\{((?:[^}"']|"[^"]*"|'[^']*')*)\}|[{}]/g;

/** Splits an attribute value such as `event-{id}` into its constant text and its expressions. */
export function parseValueTemplate(text: string, origin: Origin): (string | Expression)[] {
  const parts: (string | Expression)[] = [];
  for (const { 0: piece, 1: inner, index } of text.matchAll(PIECE)) {
    if (inner !== undefined) {
      parts.push(parseExpression(' '.repeat(index + 1) + inner, origin));
      continue;
    }
    if (piece === '{' || piece === '}') {
      const reason = `this "${piece}" has no partner; write a literal one as "${piece}${piece}"`;
      throw new XsltError('xpath-syntax', reason, origin.place(index));
    }
    const constant = piece === '{{' || piece === '}}' ? piece.slice(1) : piece;
    const last = parts.at(-1);
    if (typeof last === 'string') parts[parts.length - 1] = last + constant;
    else parts.push(constant);
  }
  return parts;
}
