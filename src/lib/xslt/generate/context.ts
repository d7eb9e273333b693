import { didYouMean } from '../../text/nearest.js';
import { type Place, raise, XsltError } from '../errors.js';
import type { Type } from '../functions/signature.js';
import { Fragment } from '../output/fragment.js';
import { childNamed } from '../runtime/axes.js';
import { firstOf, union } from '../runtime/node-sets.js';
import * as values from '../runtime/values.js';
import type { Site } from '../stylesheet/model.js';
import { attributeValue, stringValue } from '../xml/navigate.js';
import type { Expression, Variable } from '../xpath/ast.js';
import { callCode, callType } from './calls.js';
import { binaryCode, binaryType } from './operators.js';
import { namedStep, pathCode, singleNode } from './paths.js';
import type { Code, Program } from './program.js';

/** What an expression can see: each field but `variables` is JavaScript. */
export interface Focus {
  readonly node: string;
  readonly position: string;
  readonly size: string;
  readonly current: string;
  readonly variables: ReadonlyMap<string, Code>;
}

/** Writes the JavaScript for expressions, each as the type that its user wants. */
export class Context {
  constructor(
    readonly program: Program,
    readonly site: Site,
    readonly focus: Focus,
  ) {}

  at(node: string, position = '1', size = '1'): Context {
    return new Context(this.program, this.site, { ...this.focus, node, position, size });
  }

  place({ offset }: { offset: number }): Place {
    return this.site.place(offset);
  }

  typeOf(expression: Expression): Type {
    switch (expression.kind) {
      case 'literal':
        return 'string';
      case 'number':
      case 'negate':
        return 'number';
      case 'variable':
        return this.variable(expression).type;
      case 'call':
        return callType(expression, this);
      case 'binary':
        return binaryType(expression);
      case 'invalid':
        return 'any';
      default:
        return 'nodes';
    }
  }

  /** In the form that its type has. */
  own(expression: Expression): string {
    const { program } = this;
    switch (expression.kind) {
      case 'literal':
        return program.use(expression.value);
      case 'number':
        return `${expression.value}`;
      case 'negate':
        return `(-${this.number(expression.operand)})`;
      case 'variable':
        return this.variable(expression).js;
      case 'call':
        return callCode(expression, this);
      case 'binary':
        return binaryCode(expression, this);
      case 'invalid':
        return program.call(raise, program.use(expression.error));
      case 'union':
        return expression.parts.map((part) => this.nodes(part)).reduce((a, b) => program.call(union, 'r', a, b));
      default:
        return pathCode(expression, this, 'all');
    }
  }

  /** In a form that tells its type when running. */
  value(expression: Expression): string {
    return valueCode(this.program, { js: this.own(expression), type: this.typeOf(expression) });
  }

  string(expression: Expression): string {
    const { program } = this;
    const type = this.typeOf(expression);
    if (type === 'string' || type === 'text') return this.own(expression);
    if (type !== 'nodes')
      return program.call(type === 'number' ? values.numberText : values.toText, this.own(expression));
    const attribute = this.attribute(expression);
    return attribute ? `(${attribute}??'')` : program.call(stringValue, this.first(expression));
  }

  number(expression: Expression): string {
    const type = this.typeOf(expression);
    if (type === 'number') return this.own(expression);
    if (type === 'any' || type === 'boolean') return this.program.call(values.toNumber, this.own(expression));
    return this.program.call(values.parseNumber, this.string(expression));
  }

  boolean(expression: Expression): string {
    const type = this.typeOf(expression);
    if (type === 'boolean') return this.own(expression);
    if (type === 'text' || type === 'fragment') return 'true';
    if (type === 'any') return this.program.call(values.toBoolean, this.own(expression));
    if (type !== 'nodes') return `(!!${this.own(expression)})`;
    if (expression.kind === 'union') {
      const parts = expression.parts.map((part) =>
        this.typeOf(part) === 'nodes' ? this.boolean(part) : `${this.nodes(part)}.length>0`,
      );
      return `(${parts.join('||')})`;
    }
    const attribute = this.attribute(expression);
    if (attribute) return `(${attribute}!==undefined)`;
    const isWalked =
      expression.kind === 'filter' || (expression.kind === 'path' && !namedStep(expression, 'child', this));
    return isWalked ? pathCode(expression, this, { test: () => 'true' }) : `(${this.first(expression)}!==null)`;
  }

  /** With `isArgument`, a result tree fragment will do. */
  nodes(expression: Expression, isArgument = false): string {
    const { program } = this;
    const type = this.typeOf(expression);
    if (type === 'nodes') return this.own(expression);
    const isFragment = type === 'text' || type === 'fragment';
    const place = this.place(expression);
    if (isFragment) this.site.needsLater("a variable's content as a node-set", expression.offset);
    if (type !== 'any' && !isFragment && !this.site.lenient) throw values.notNodeSet(type, place);
    if (isFragment && !isArgument && !this.site.lenient) throw values.notNodeSet('fragment', place);
    const convert = isArgument || this.site.lenient ? values.toNodesArgument : values.toNodes;
    return program.call(convert, this.value(expression), program.use(place));
  }

  /** The first node in document order, or null. */
  first(expression: Expression): string {
    const { program } = this;
    const single = singleNode(expression, this);
    if (single) return single;
    const child = namedStep(expression, 'child', this);
    if (child) return program.call(childNamed, child.from, program.use(child.key));
    if (expression.kind === 'path' || expression.kind === 'filter') return pathCode(expression, this, 'first');
    return program.call(firstOf, this.nodes(expression, true));
  }

  /** For a path as plain as `@id`: the value or undefined, found without making a node. */
  attribute(expression: Expression): string | undefined {
    const step = namedStep(expression, 'attribute', this);
    return step && this.program.call(attributeValue, step.from, this.program.use(step.key));
  }

  private variable(variable: Variable): Code {
    const { key, written } = variable.name;
    const { globals } = this.program;
    const code = this.focus.variables.get(key) ?? globals.get(key)?.();
    if (code) return code;
    const hint = didYouMean(key, [...this.focus.variables.keys(), ...globals.keys()]);
    throw new XsltError('unknown-name', `there is no variable $${written} here${hint}`, this.place(variable));
  }
}

export function valueCode(program: Program, { js, type }: Code): string {
  return type === 'text' ? `new ${program.use(Fragment)}(r,${js})` : js;
}
