import { didYouMean } from '../../text/nearest.js';
import { parseDecimal } from '../atomic/decimal.js';
import { isTypeName, XS_NAMESPACE } from '../atomic/types.js';
import { AXES, type Axis, type Expression, type NodeTest, type Step } from './ast.js';
import { asFunctionName, expandName } from './names.js';
import { type Tokens, unquoted } from './tokens.js';
import { isAtKindTest, nodeTest } from './types.js';

const ANY_NODE: NodeTest = { kind: 'node' };
/** A literal of more digits is kept as a bigint, so that sums with literals stay exact in floating point. */
const SMALL_INTEGER = /^\d{1,9}$/;
export const ABSTRACT_TYPES = ['anyAtomicType', 'NOTATION', 'numeric'];

/** The grammar of what operators work on: paths, calls, variables and literals. */
export abstract class OperandParser {
  /** The keys of the variables that the expression itself has declared here. */
  protected readonly bound: string[] = [];
  protected readonly isXPath2: boolean;

  constructor(protected readonly tokens: Tokens) {
    this.isXPath2 = tokens.origin.allowsXPath2;
  }

  /** With commas. */
  abstract expression(): Expression;
  /** Without. */
  protected abstract single(): Expression;

  protected path(): Expression {
    const { tokens } = this;
    const { offset, text } = tokens.next;
    let base = this.filter();
    let steps: Step[] = [];
    if (base === undefined && (text === '/' || text === '//')) {
      base = { kind: 'root', offset };
      if (!this.startsStep() && tokens.take('/')) return base;
    } else if (base === undefined) {
      base = { kind: 'context', offset };
      steps.push(this.step());
    }
    while (['/', '//'].includes(tokens.next.text)) {
      tokens.countPart();
      const slash = tokens.advance();
      if (slash.text === '//')
        steps.push({ axis: 'descendant-or-self', test: ANY_NODE, predicates: [], offset: slash.offset, gap: true });
      const each = this.isXPath2 && tokens.next.text !== '.' ? this.filter() : undefined;
      if (each === undefined) steps.push(this.step());
      else {
        const before: Expression = steps.length === 0 ? base : { kind: 'path', base, steps, offset };
        base = { kind: 'then', base: before, each, offset: slash.offset };
        steps = [];
      }
    }
    return steps.length === 0 ? base : { kind: 'path', base, steps, offset };
  }

  /** A call of the function that the next token names. With `=>`, its first argument has come already. */
  protected call(args: Expression[]): Expression {
    const { tokens } = this;
    const { text, offset } = tokens.advance();
    const written = expandName(text, tokens.origin, offset);
    const name = this.isXPath2 ? asFunctionName(written) : written;
    tokens.expect('(');
    if (tokens.next.text !== ')') {
      do {
        tokens.countPart();
        args.push(this.single());
      } while (tokens.take(','));
    }
    tokens.expect(')');
    const [operand] = args;
    const type = this.isXPath2 && name.namespace === XS_NAMESPACE ? name.local : '';
    const isConstructor = isTypeName(type) && !ABSTRACT_TYPES.includes(type) && operand && args.length === 1;
    return isConstructor
      ? { kind: 'cast', operand, type, mayBeEmpty: true, offset }
      : { kind: 'call', name, args, offset };
  }

  private startsStep(): boolean {
    const { kind, text } = this.tokens.afterNext();
    if (kind === 'name' || ['.', '..', '@', '*'].includes(text)) return true;
    return this.isXPath2 && (text === '(' || (kind !== 'symbol' && kind !== 'end'));
  }

  private filter(): Expression | undefined {
    const { offset } = this.tokens.next;
    if (this.isXPath2) this.refuseLacking();
    const base = this.primary();
    if (base === undefined) return undefined;
    const predicates = this.predicates();
    const { next, origin } = this.tokens;
    if (this.isXPath2 && next.text === '?') throw origin.lacks('a look-up in a map or an array', next.offset);
    if (base.kind === 'variable' && next.text === '(' && this.isXPath2)
      throw origin.lacks('a function as a value', offset);
    return predicates.length > 0 ? { kind: 'filter', base, predicates, offset } : base;
  }

  private refuseLacking(): void {
    const { tokens } = this;
    const { kind, text, offset } = tokens.next;
    const after = kind === 'name' ? tokens.afterNext().text : '';
    if (text === 'map' && after === '{') throw tokens.origin.lacks('a map', offset);
    if (text === '[' || (text === 'array' && after === '{')) throw tokens.origin.lacks('an array', offset);
    if (text === '?') throw tokens.origin.lacks('"?" as a value', offset);
    if (after === '#' || (text === 'function' && after === '('))
      throw tokens.origin.lacks('a function as a value', offset);
  }

  private number(): Expression {
    const { text, offset } = this.tokens.advance();
    if (!this.isXPath2 || /e/i.test(text)) return { kind: 'number', value: Number(text), offset };
    if (SMALL_INTEGER.test(text)) return { kind: 'integer', value: Number(text), offset };
    const value = text.length > 1000 ? undefined : parseDecimal(text);
    if (value === undefined) return this.tokens.fail('this number has too many digits', offset, 'FOAR0002');
    return { kind: 'constant', value: text.includes('.') ? value : BigInt(text), offset };
  }

  private primary(): Expression | undefined {
    const { tokens } = this;
    const { kind, text, offset } = tokens.next;
    if (kind === 'literal') return { kind, value: unquoted(tokens.advance()), offset };
    if (kind === 'number') return this.number();
    if (kind === 'variable') {
      const name = expandName(tokens.advance().text.slice(1).trim(), tokens.origin, offset);
      return { kind, name, isBound: this.bound.includes(name.key), offset };
    }
    if (tokens.take('.')) return { kind: 'context', offset };
    if (tokens.take('(')) {
      const isEmpty = this.isXPath2 && tokens.next.text === ')';
      const inner: Expression = isEmpty ? { kind: 'sequence', parts: [], offset } : this.expression();
      tokens.expect(')');
      return inner;
    }
    const isCall = kind === 'name' && tokens.afterNext().text === '(' && !text.includes('*') && !isAtKindTest(tokens);
    return isCall ? this.call([]) : undefined;
  }

  private step(): Step {
    const { tokens } = this;
    const { offset } = tokens.next;
    if (tokens.take('.')) return { axis: 'self', test: ANY_NODE, predicates: this.predicates(), offset };
    if (tokens.take('..')) return { axis: 'parent', test: ANY_NODE, predicates: this.predicates(), offset };
    const axis = this.axis();
    const test = nodeTest(tokens, axis !== 'attribute' && axis !== 'namespace');
    const implied = test.kind === 'attribute' ? 'attribute' : test.kind === 'namespace-node' ? 'namespace' : 'child';
    return { axis: axis ?? implied, test, predicates: this.predicates(), offset };
  }

  private axis(): Axis | undefined {
    const { tokens } = this;
    if (tokens.take('@')) return 'attribute';
    if (tokens.next.kind !== 'name' || tokens.afterNext().text !== '::') return undefined;
    const { text, offset } = tokens.advance();
    tokens.advance();
    return AXES.find((axis) => axis === text) ?? tokens.fail(`unknown axis "${text}"${didYouMean(text, AXES)}`, offset);
  }

  private predicates(): Expression[] {
    const predicates: Expression[] = [];
    while (this.tokens.take('[')) {
      this.tokens.countPart();
      predicates.push(this.expression());
      this.tokens.expect(']');
    }
    return predicates;
  }
}
