import { type Place, type W3cCode, XsltError } from '../errors.js';
import { NCNAME, type Scope } from '../xml/names.js';

/** Where an expression was written. */
export interface Origin {
  readonly scope: Scope;
  /** Whether it may use the syntax of XPath 2.0 and later. */
  readonly allowsXPath2: boolean;
  /** That of elements and types whose names have no prefix. */
  readonly defaultNamespace: string;
  place(offset: number): Place;
  /** Notes the use of a part of XSLT 3.0 that the compiler lacks, and gives the error that says so. */
  lacks(feature: string, offset: number): XsltError;
}

export interface Token {
  readonly kind: 'literal' | 'number' | 'variable' | 'name' | 'symbol' | 'end';
  readonly text: string;
  readonly offset: number;
}

type Grammar = Readonly<Record<Exclude<Token['kind'], 'end'>, RegExp>>;

const QNAME = `${NCNAME}(?::${NCNAME})?`;
const BRACED = 'Q\\{[^{}]*\\}';
const XPATH_1: Grammar = {
  literal: /"[^"]*"|'[^']*'/y,
  number: /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?/y,
  variable: new RegExp(`\\$${QNAME}`, 'uy'),
  name: new RegExp(`${NCNAME}(?::(?:\\*|${NCNAME}))?`, 'uy'),
  symbol: /\/\/|::|\.\.|[!<>]=|[()[\].@,/|+\-=<>*}]/y,
};
const XPATH_2: Grammar = {
  literal: /(?:"[^"]*")+|(?:'[^']*')+/y,
  number: new RegExp(`(?=(${XPATH_1.number.source}))\\1(?![a-zA-Z_])`, 'y'),
  variable: new RegExp(`\\$\\s*(?:${BRACED}${NCNAME}|${QNAME})`, 'uy'),
  name: new RegExp(`${BRACED}(?:\\*|${NCNAME})|\\*:${NCNAME}|${XPATH_1.name.source}`, 'uy'),
  symbol: /\/\/|::|\.\.|[!<>:]=|=>|<<|>>|\|\||[()[\].@,/|+\-=<>*{}!?#:]/y,
};
const OPERATOR_NAME = /and|or|div|mod/y;
const MOST_PARTS = 1000;

/** What a token can be, by its first character. */
const KINDS = new Map<string | undefined, readonly (keyof Grammar)[]>([
  ...[...'"\''].map((first) => [first, ['literal']] as const),
  ...[...'.0123456789'].map((first) => [first, ['number', 'symbol']] as const),
  ...[...'()[]@,/|+-=<>{}!?#:'].map((first) => [first, ['symbol']] as const),
  ['$', ['variable']],
]);
const OTHER_KINDS = ['name', 'symbol'] as const;

function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.test(text) ? text.slice(offset, pattern.lastIndex) : undefined;
}

/** The tokens of one expression, read on demand: what a name means depends on what the parser expects. */
export class Tokens {
  next: Token;
  private following: Token | undefined = undefined;
  private parts = 0;

  constructor(
    readonly text: string,
    readonly origin: Origin,
    start = 0,
  ) {
    this.next = this.read(start);
  }

  fail(reason: string, offset = this.next.offset, code: W3cCode = 'XPST0003'): never {
    throw new XsltError(code, reason, this.origin.place(offset));
  }

  unexpected(wanted: string): never {
    const { kind, text } = this.next;
    return this.fail(`expected ${wanted}, but ${kind === 'end' ? 'the expression ends here' : `found "${text}"`}`);
  }

  advance(): Token {
    const token = this.next;
    this.next = this.afterNext();
    this.following = undefined;
    return token;
  }

  afterNext(): Token {
    this.following ??= this.read(this.next.offset + this.next.text.length);
    return this.following;
  }

  take(symbol: string): boolean {
    if (this.next.text !== symbol) return false;
    this.advance();
    return true;
  }

  expect(symbol: string): void {
    if (!this.take(symbol)) this.unexpected(`"${symbol}"`);
  }

  /** Bounds the size of an expression, and so the depth of the recursions that go through it. */
  countPart(): void {
    if (++this.parts > MOST_PARTS) this.fail(`the expression has more than ${MOST_PARTS} parts`);
  }

  /** In XPath 1.0, where an operator is due, `div-2` and `mod3` begin with one. */
  splitOperator(): void {
    const { kind, text, offset } = this.next;
    const operator = kind === 'name' ? matchAt(OPERATOR_NAME, text, 0) : undefined;
    if (operator === undefined || !/^[-.\d]/.test(text.slice(operator.length))) return;
    this.next = { kind, text: operator, offset };
    this.following = undefined;
  }

  private afterComment(start: number): number {
    let depth = 0;
    for (const { 0: mark, index } of this.text.slice(start).matchAll(/\(:|:\)/g)) {
      depth += mark === '(:' ? 1 : -1;
      if (depth === 0) return start + index + 2;
    }
    return this.fail('this comment is never closed', start);
  }

  private read(from: number): Token {
    const { allowsXPath2 } = this.origin;
    let offset = from;
    for (;;) {
      while (this.text.charCodeAt(offset) <= 32) offset++;
      if (!allowsXPath2 || !this.text.startsWith('(:', offset)) break;
      offset = this.afterComment(offset);
    }
    if (offset >= this.text.length) return { kind: 'end', text: '', offset };
    for (const kind of KINDS.get(this.text[offset]) ?? OTHER_KINDS) {
      const text = matchAt((allowsXPath2 ? XPATH_2 : XPATH_1)[kind], this.text, offset);
      if (text !== undefined) return { kind, text, offset };
    }
    const [character] = this.text.slice(offset, offset + 2);
    const quote = character === '"' || character === "'";
    return this.fail(quote ? 'this string is never closed' : `unexpected "${character}"`, offset);
  }
}

/** The string that a literal stands for. */
export function unquoted({ text }: Token): string {
  const quote = text.charAt(0);
  return text.slice(1, -1).replaceAll(quote + quote, quote);
}
