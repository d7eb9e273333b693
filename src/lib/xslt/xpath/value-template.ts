import { XsltError } from '../errors.js';
import { type Expression, literal } from './ast.js';
import { Parser } from './parse.js';
import { type Origin, Tokens } from './tokens.js';

const CONSTANT = /(?:\{\{|\}\}|[^{}]+)+/y;

/** Splits an attribute value such as `event-{id}` into literals for its constant text, and its expressions. */
export function parseValueTemplate(text: string, origin: Origin): Expression[] {
  const parts: Expression[] = [];
  for (let at = 0; at < text.length; ) {
    CONSTANT.lastIndex = at;
    const constant = CONSTANT.exec(text)?.[0];
    if (constant !== undefined) {
      parts.push(literal(constant.replace(/([{}])\1/g, '$1')));
      at += constant.length;
      continue;
    }
    const brace = text.charAt(at);
    if (brace === '}' || !text.includes('}', at)) {
      const reason = `this "${brace}" has no partner; write a literal one as "${brace}${brace}"`;
      throw new XsltError(brace === '{' ? 'XTSE0350' : 'XTSE0370', reason, origin.place(at));
    }
    const tokens = new Tokens(text, origin, at + 1);
    if (!origin.allowsXPath2 || tokens.next.text !== '}') parts.push(new Parser(tokens).expression());
    if (tokens.next.text !== '}') tokens.unexpected('an operator or "}"');
    at = tokens.next.offset + 1;
  }
  return parts;
}
