import { type Clause, callOf, type Expression } from './ast.js';
import { expandName } from './names.js';
import { ABSTRACT_TYPES, OperandParser } from './operands.js';
import { type Origin, Tokens } from './tokens.js';
import { atomicType, sequenceType } from './types.js';

type Join = (left: Expression, right: Expression, offset: number) => Expression;
type Paired = Extract<Expression, { left: Expression }>;

/** `level` rises with how tightly it binds. One that is `alone` cannot be chained, as in `a = b = c`. */
type Operator = { readonly level: number; readonly join: Join; readonly alone: boolean };

function pairs<Pair extends Paired>(kind: Pair['kind'], operators: readonly Pair['operator'][]): [string, Join][] {
  return operators.map((operator) => [
    operator,
    (left, right, offset) => ({ kind, operator, left, right, offset }) as Pair,
  ]);
}

const union: Join = (left, right, offset) =>
  left.kind === 'union' ? { ...left, parts: [...left.parts, right] } : { kind: 'union', parts: [left, right], offset };
const SINGLE = Object.entries({ eq: '=', ne: '!=', lt: '<', le: '<=', gt: '>', ge: '>=' } as const).map(
  ([word, operator]): [string, Join] => [
    word,
    (left, right, offset) => ({ kind: 'single', operator, left, right, offset }),
  ],
);

/** The levels are given loosest first. */
function table(alone: readonly number[], ...levels: [string, Join][][]): ReadonlyMap<string, Operator> {
  return new Map(
    levels.flatMap((joins, level) =>
      joins.map(([text, join]) => [text, { level, join, alone: alone.includes(level) }]),
    ),
  );
}

const XPATH_1 = table(
  [],
  pairs('logic', ['or']),
  pairs('logic', ['and']),
  pairs('general', ['=', '!=']),
  pairs('general', ['<', '<=', '>', '>=']),
  pairs('arithmetic', ['+', '-']),
  pairs('arithmetic', ['*', 'div', 'mod']),
  [['|', union]],
);
/** In XPath 1.0 alone, a union binds more tightly than a minus sign. */
const UNION_1 = 6;
const XPATH_2 = table(
  [2, 4],
  pairs('logic', ['or']),
  pairs('logic', ['and']),
  [...pairs('general', ['=', '!=', '<', '<=', '>', '>=']), ...SINGLE, ...pairs('order', ['is', '<<', '>>'])],
  [['||', (left, right, offset) => callOf('concat', [left, right], offset)]],
  pairs('range', ['to']),
  pairs('arithmetic', ['+', '-']),
  pairs('arithmetic', ['*', 'div', 'idiv', 'mod']),
  [
    ['|', union],
    ['union', union],
  ],
  pairs('set', ['intersect', 'except']),
);
const CLAUSES = ['for', 'let', 'some', 'every'] as const;
const DEEPEST = 100;

/** The grammar of operators. */
export class Parser extends OperandParser {
  private depth = 0;

  expression(): Expression {
    const { tokens } = this;
    const { offset } = tokens.next;
    const first = this.single();
    if (!this.isXPath2 || tokens.next.text !== ',') return first;
    const parts = [first];
    while (tokens.take(',')) {
      tokens.countPart();
      parts.push(this.single());
    }
    return { kind: 'sequence', parts, offset };
  }

  protected single(): Expression {
    if (++this.depth > DEEPEST) this.tokens.fail(`the expression nests past the limit of ${DEEPEST}`);
    const expression = (this.isXPath2 ? this.keyword() : undefined) ?? this.binary(0);
    this.depth--;
    return expression;
  }

  private keyword(): Expression | undefined {
    const { tokens } = this;
    const { text, offset } = tokens.next;
    const clause = CLAUSES.find((word) => word === text);
    if (clause && tokens.afterNext().kind === 'variable' && tokens.take(clause)) return this.clause(clause);
    if (text !== 'if' || tokens.afterNext().text !== '(') return undefined;
    for (const word of ['if', '(']) tokens.expect(word);
    const test = this.expression();
    for (const word of [')', 'then']) tokens.expect(word);
    const yes = this.single();
    tokens.expect('else');
    return { kind: 'if', test, yes, no: this.single(), offset };
  }

  private clause(kind: Clause['kind']): Expression {
    const { tokens } = this;
    tokens.countPart();
    if (tokens.next.kind !== 'variable') tokens.unexpected('a variable');
    const { text, offset } = tokens.advance();
    const name = expandName(text.slice(1).trim(), tokens.origin, offset);
    tokens.expect(kind === 'let' ? ':=' : 'in');
    const input = this.single();
    const hasMore = tokens.take(',');
    if (!hasMore) tokens.expect(kind === 'for' || kind === 'let' ? 'return' : 'satisfies');
    this.bound.push(name.key);
    const body = hasMore ? this.clause(kind) : this.single();
    this.bound.pop();
    return { kind, name, input, body, offset };
  }

  private binary(loosest: number): Expression {
    const { tokens, isXPath2 } = this;
    let left = isXPath2 ? this.typed() : this.signed();
    for (let last: Operator | undefined; ; ) {
      if (!isXPath2) tokens.splitOperator();
      const { text, offset } = tokens.next;
      const operator = (isXPath2 ? XPATH_2 : XPATH_1).get(text);
      if (operator === undefined || operator.level < loosest) return left;
      if (operator.alone && operator.level === last?.level) tokens.fail(`"${text}" needs brackets round its left side`);
      tokens.advance();
      tokens.countPart();
      left = operator.join(left, this.binary(operator.level + 1), offset);
      last = operator;
    }
  }

  private typed(): Expression {
    const { tokens } = this;
    let operand = this.signed();
    while (tokens.take('=>')) {
      tokens.countPart();
      if (tokens.next.kind !== 'name') throw tokens.origin.lacks('a function as a value', tokens.next.offset);
      operand = this.call([operand]);
    }
    for (const kind of ['cast', 'castable', 'treat', 'instance'] as const) {
      const { offset } = tokens.next;
      if (!tokens.take(kind)) continue;
      tokens.expect(kind === 'instance' ? 'of' : 'as');
      if (kind === 'treat' || kind === 'instance') operand = { kind, operand, type: sequenceType(tokens), offset };
      else {
        const type = atomicType(tokens);
        if (ABSTRACT_TYPES.includes(type)) tokens.fail(`nothing can be cast to xs:${type}`, offset, 'XPST0080');
        operand = { kind, operand, type, mayBeEmpty: tokens.take('?'), offset };
      }
    }
    return operand;
  }

  private signed(): Expression {
    const { tokens, isXPath2 } = this;
    const { text, offset } = tokens.next;
    if (tokens.take('-') || (isXPath2 && tokens.take('+'))) {
      tokens.countPart();
      return { kind: 'sign', negative: text === '-', operand: isXPath2 ? this.signed() : this.binary(UNION_1), offset };
    }
    let base = this.path();
    while (tokens.next.text === '!') {
      tokens.countPart();
      base = { kind: 'map', base, offset: tokens.advance().offset, each: this.path() };
    }
    return base;
  }
}

export function parseExpression(text: string, origin: Origin): Expression {
  const tokens = new Tokens(text, origin);
  const expression = new Parser(tokens).expression();
  return tokens.next.kind === 'end' ? expression : tokens.unexpected('an operator or the end of the expression');
}
