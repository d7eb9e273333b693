import { didYouMean } from '../../text/nearest.js';
import { XsltError } from '../errors.js';
import { keyOf, namespaceOf, splitQName } from '../xml/names.js';
import { AXES, type Axis, type ExpandedName, type Expression, type NodeTest, type Operator, type Step } from './ast.js';
import { type Origin, Tokens } from './tokens.js';

/** Loosest first. */
const PRECEDENCE: readonly (readonly Operator[])[] = [
  ['or'],
  ['and'],
  ['=', '!='],
  ['<', '<=', '>', '>='],
  ['+', '-'],
  ['*', 'div', 'mod'],
];
const NODE_TYPES = ['node', 'text', 'comment', 'processing-instruction'] as const;
const ANY_NODE: NodeTest = { kind: 'node' };
const DEEPEST = 100;
const MOST_OPERATORS = 1000;

class Parser {
  private depth = 0;
  private operators = 0;

  constructor(private readonly tokens: Tokens) {}

  whole(): Expression {
    const expression = this.expression();
    if (this.tokens.next.kind !== 'end') this.tokens.unexpected('an operator or the end of the expression');
    return expression;
  }

  private expression(): Expression {
    if (++this.depth > DEEPEST) this.tokens.fail(`the expression nests past the limit of ${DEEPEST}`);
    const expression = this.binary(0);
    this.depth--;
    return expression;
  }

  private countOperator(): void {
    if (++this.operators > MOST_OPERATORS) this.tokens.fail(`the expression has more than ${MOST_OPERATORS} parts`);
  }

  private binary(level: number): Expression {
    const operators = PRECEDENCE[level];
    if (!operators) return this.unary();
    let left = this.binary(level + 1);
    for (;;) {
      this.tokens.splitOperator();
      const { offset } = this.tokens.next;
      const operator = operators.find((candidate) => this.tokens.take(candidate));
      if (!operator) return left;
      this.countOperator();
      left = { kind: 'binary', operator, left, right: this.binary(level + 1), offset };
    }
  }

  private unary(): Expression {
    const { offset } = this.tokens.next;
    if (this.tokens.take('-')) {
      this.countOperator();
      return { kind: 'negate', operand: this.unary(), offset };
    }
    const first = this.path();
    const parts = [first];
    while (this.tokens.take('|')) {
      this.countOperator();
      parts.push(this.path());
    }
    return parts.length === 1 ? first : { kind: 'union', parts, offset };
  }

  private path(): Expression {
    const { offset, text } = this.tokens.next;
    let base = this.primary();
    const steps: Step[] = [];
    if (base) {
      const predicates = this.predicates();
      if (predicates.length > 0) base = { kind: 'filter', base, predicates, offset };
    } else if (text === '/' || text === '//') {
      base = { kind: 'root', offset };
      const after = this.tokens.afterNext();
      if (after.kind !== 'name' && !['.', '..', '@', '*'].includes(after.text) && this.tokens.take('/')) return base;
    } else {
      base = { kind: 'context', offset };
      steps.push(this.step());
    }
    while (this.tokens.next.text === '/' || this.tokens.next.text === '//') {
      this.countOperator();
      const slash = this.tokens.advance();
      const gap = {
        axis: 'descendant-or-self',
        test: ANY_NODE,
        predicates: [],
        offset: slash.offset,
        gap: true,
      } as const;
      if (slash.text === '//') steps.push(gap);
      steps.push(this.step());
    }
    return steps.length === 0 ? base : { kind: 'path', base, steps, offset };
  }

  private primary(): Expression | undefined {
    const { tokens } = this;
    const { kind, text, offset } = tokens.next;
    if (kind === 'literal') return { kind, value: tokens.advance().text.slice(1, -1), offset };
    if (kind === 'number') return { kind, value: Number(tokens.advance().text), offset };
    if (kind === 'variable') return { kind, name: this.expand(tokens.advance().text.slice(1), offset), offset };
    if (tokens.take('(')) {
      const inner = this.expression();
      tokens.expect(')');
      return inner;
    }
    const named = kind === 'name' && !text.endsWith('*') && !NODE_TYPES.some((type) => type === text);
    if (!named || tokens.afterNext().text !== '(') return undefined;
    const name = this.expand(tokens.advance().text, offset);
    tokens.advance();
    const args: Expression[] = [];
    if (tokens.next.text !== ')') {
      do {
        this.countOperator();
        args.push(this.expression());
      } while (tokens.take(','));
    }
    tokens.expect(')');
    return { kind: 'call', name, args, offset };
  }

  private step(): Step {
    const { offset } = this.tokens.next;
    if (this.tokens.take('.')) return { axis: 'self', test: ANY_NODE, predicates: this.predicates(), offset };
    if (this.tokens.take('..')) return { axis: 'parent', test: ANY_NODE, predicates: this.predicates(), offset };
    return { axis: this.axis(), test: this.nodeTest(), predicates: this.predicates(), offset };
  }

  private axis(): Axis {
    const { tokens } = this;
    if (tokens.take('@')) return 'attribute';
    if (tokens.afterNext().text !== '::') return 'child';
    const { text, offset } = tokens.advance();
    tokens.advance();
    return AXES.find((axis) => axis === text) ?? tokens.fail(`unknown axis "${text}"${didYouMean(text, AXES)}`, offset);
  }

  private nodeTest(): NodeTest {
    const { tokens } = this;
    if (tokens.take('*')) return { kind: 'any' };
    if (tokens.next.kind !== 'name') tokens.unexpected('a name or a value');
    const { text, offset } = tokens.advance();
    const kind = NODE_TYPES.find((type) => type === text);
    if (!kind || !tokens.take('(')) {
      if (tokens.next.text === '(') tokens.fail(`a step of a path cannot call ${text}()`, offset);
      const { namespace, local, key } = this.expand(text, offset);
      return local === '*' ? { kind: 'namespace', namespace } : { kind: 'name', key };
    }
    const test: NodeTest = kind === 'processing-instruction' ? { kind, target: this.optionalLiteral() } : { kind };
    tokens.expect(')');
    return test;
  }

  private optionalLiteral(): string | undefined {
    return this.tokens.next.kind === 'literal' ? this.tokens.advance().text.slice(1, -1) : undefined;
  }

  private predicates(): Expression[] {
    const predicates: Expression[] = [];
    while (this.tokens.take('[')) {
      this.countOperator();
      predicates.push(this.expression());
      this.tokens.expect(']');
    }
    return predicates;
  }

  private expand(written: string, offset: number): ExpandedName {
    return expandName(written, this.tokens.origin, offset);
  }
}

/** Resolves a name as XPath does: without a prefix, it is in no namespace. */
export function expandName(written: string, origin: Origin, offset = 0): ExpandedName {
  const [prefix, local] = splitQName(written);
  const namespace = prefix === '' ? '' : namespaceOf(prefix, origin.scope);
  if (namespace === undefined) {
    const reason = `the prefix "${prefix}" is not declared${didYouMean(prefix, origin.scope.keys())}`;
    throw new XsltError('unknown-name', reason, origin.place(offset));
  }
  return { written, namespace, local, key: keyOf(namespace, local) };
}

export function parseExpression(text: string, origin: Origin): Expression {
  return new Parser(new Tokens(text, origin)).whole();
}
