import { type Place, XsltError } from '../errors.js';
import { NCNAME, type Scope } from '../xml/names.js';

/** Where an expression was written. */
export interface Origin {
  readonly scope: Scope;
  place(offset: number): Place;
}

export interface Token {
  readonly kind: 'literal' | 'number' | 'variable' | 'name' | 'symbol' | 'end';
  readonly text: string;
  readonly offset: number;
}

const QNAME = `${NCNAME}(?::${NCNAME})?`;
const KINDS = [
  ['literal', /"[^"]*"|'[^']*'/y],
  ['number', /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?/y],
  ['variable', new RegExp(`\\$${QNAME}`, 'uy')],
  ['name', new RegExp(`${NCNAME}:\\*|${QNAME}`, 'uy')],
  ['symbol', /\/\/|::|\.\.|[!<>]=|[()[\].@,/|+\-=<>*]/y],
] as const;
const OPERATOR_NAME = /and|or|div|mod/y;

function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}

/** The tokens of one expression, read on demand: what a name means depends on what the parser expects. */
export class Tokens {
  next: Token;

  constructor(
    private readonly text: string,
    readonly origin: Origin,
  ) {
    this.next = this.read(0);
  }

  fail(reason: string, offset = this.next.offset): never {
    throw new XsltError('xpath-syntax', reason, this.origin.place(offset));
  }

  unexpected(wanted: string): never {
    const { kind, text } = this.next;
    return this.fail(`expected ${wanted}, but ${kind === 'end' ? 'the expression ends here' : `found "${text}"`}`);
  }

  advance(): Token {
    const token = this.next;
    this.next = this.afterNext();
    return token;
  }

  afterNext(): Token {
    return this.read(this.next.offset + this.next.text.length);
  }

  take(symbol: string): boolean {
    if (this.next.text !== symbol) return false;
    this.advance();
    return true;
  }

  expect(symbol: string): void {
    if (!this.take(symbol)) this.unexpected(`"${symbol}"`);
  }

  /** Where an operator is due, `div-2` and `mod3` begin with one. */
  splitOperator(): void {
    const { kind, text, offset } = this.next;
    const operator = kind === 'name' ? matchAt(OPERATOR_NAME, text, 0) : undefined;
    if (operator !== undefined && /^[-.\d]/.test(text.slice(operator.length)))
      this.next = { kind, text: operator, offset };
  }

  private read(from: number): Token {
    let offset = from;
    while (this.text.charCodeAt(offset) <= 32) offset++;
    if (offset >= this.text.length) return { kind: 'end', text: '', offset };
    for (const [kind, pattern] of KINDS) {
      const text = matchAt(pattern, this.text, offset);
      if (text !== undefined) return { kind, text, offset };
    }
    const [character] = this.text.slice(offset, offset + 2);
    const quote = character === '"' || character === "'";
    return this.fail(quote ? 'this string is never closed' : `unexpected "${character}"`, offset);
  }
}
