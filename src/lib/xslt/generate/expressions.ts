import { doubleText } from '../atomic/cast.js';
import type { Place, W3cCode } from '../errors.js';
import type { Type } from '../functions/signature.js';
import { childNamed } from '../runtime/axes.js';
import { firstNumber, toLegacy } from '../runtime/conversions.js';
import { contextNode, present } from '../runtime/dynamic.js';
import { firstOf, toNodeSet, union } from '../runtime/node-sets.js';
import { effectiveBoolean, firstText, itemsOf, onlyItem, onlyText } from '../runtime/sequences.js';
import * as values from '../runtime/values.js';
import type { Site } from '../stylesheet/site.js';
import { attributeValue, stringValue } from '../xml/navigate.js';
import type { ExpandedName, Expression, Variable } from '../xpath/ast.js';
import { arithmeticCode, arithmeticType } from './arithmetic.js';
import { callCode, callType } from './calls.js';
import { comparisonCode, comparisonType } from './comparisons.js';
import { type Context, type Focus, isFragment, isNumber, type Subject, valueCode } from './context.js';
import { isAvailable } from './library.js';
import { unknownVariable } from './missing.js';
import { namedStep, pathCode, singleNode } from './paths.js';
import type { Code, Program } from './program.js';
import { sequenceCode, sequenceType } from './sequences.js';

/** The functions that a `use-when` lacks. */
const NEEDS_TRANSFORM = /^(key|current(-group(ing-key)?)?|regex-group|document|unparsed-entity-.*)$/;

export class ExpressionWriter implements Context {
  readonly isModern: boolean;

  constructor(
    readonly program: Program,
    readonly site: Site,
    readonly focus: Focus,
  ) {
    this.isModern = site.element.isModern;
  }

  with(changes: Partial<Focus>, site = this.site): Context {
    return new ExpressionWriter(this.program, site, { ...this.focus, ...changes });
  }

  at(js: string, position = '1', size = '1', is: Subject['is'] = 'node'): Context {
    return this.with({ item: { js, is }, position, size });
  }

  place({ offset }: { offset: number }): Place {
    return this.site.place(offset);
  }

  call(at: { offset: number }, runtime: Parameters<Program['callAt']>[1], ...args: string[]): string {
    return this.program.callAt(this.place(at), runtime, ...args);
  }

  knows(name: ExpandedName, arity?: number): boolean {
    const isStatic = this.site.key.endsWith('use-when');
    return !(isStatic && NEEDS_TRANSFORM.test(name.key)) && isAvailable(this.program, name, arity);
  }

  node(at: { offset: number }): string {
    const { js, is } = this.focus.item;
    return is === 'node' ? js : this.call(at, contextNode, js);
  }

  typeOf(expression: Expression): Type {
    switch (expression.kind) {
      case 'literal':
        return 'string';
      case 'number':
      case 'integer':
        return expression.kind;
      case 'variable':
        return this.variable(expression).type;
      case 'call':
        return callType(expression, this);
      case 'arithmetic':
      case 'sign':
        return arithmeticType(expression, this);
      case 'general':
      case 'single':
        return comparisonType(expression, this);
      case 'logic':
        return 'boolean';
      case 'context':
        return this.focus.item.is === 'node' ? 'nodes' : 'any';
      case 'filter':
        return this.program.isModern && !this.givesNodes(expression.base) ? 'any' : 'nodes';
      case 'path':
      case 'root':
      case 'union':
        return 'nodes';
      case 'invalid':
      case 'constant':
        return 'any';
      default:
        return sequenceType(expression, this);
    }
  }

  own(expression: Expression): string {
    const { program } = this;
    switch (expression.kind) {
      case 'literal':
      case 'constant':
        return program.use(expression.value);
      case 'number':
      case 'integer':
        return `${expression.value}`;
      case 'variable':
        return this.variable(expression).js;
      case 'call':
        return callCode(expression, this);
      case 'arithmetic':
      case 'sign':
        return arithmeticCode(expression, this);
      case 'general':
      case 'single':
        return comparisonCode(expression, this);
      case 'logic':
        return `(${this.boolean(expression.left)}${expression.operator === 'or' ? '||' : '&&'}${this.boolean(expression.right)})`;
      case 'invalid':
        return program.raise(expression.error);
      case 'union':
        return expression.parts.map((part) => this.nodes(part)).reduce((a, b) => program.call(union, 'r', a, b));
      case 'context': {
        const { js, is } = this.focus.item;
        return is === 'node' ? `[${js}]` : is === 'item' ? js : this.call(expression, present, js);
      }
      case 'path':
      case 'root':
      case 'filter':
        return pathCode(expression, this, 'all');
      default:
        return sequenceCode(expression, this);
    }
  }

  value(expression: Expression): string {
    return valueCode(this.program, { js: this.own(expression), type: this.typeOf(expression) });
  }

  legacy(expression: Expression): string {
    const type = this.typeOf(expression);
    if (type === 'integer') return this.own(expression);
    const value = this.value(expression);
    return type === 'any' && this.program.isModern ? this.call(expression, toLegacy, 'r', value) : value;
  }

  items(expression: Expression): string {
    if (!this.program.isModern || this.typeOf(expression) === 'nodes') return this.nodes(expression);
    return this.program.call(itemsOf, this.value(expression));
  }

  string(expression: Expression): string {
    const { program, isModern } = this;
    const type = this.typeOf(expression);
    if (type === 'string' || type === 'text') return this.own(expression);
    if (isNumber(type))
      return program.call(program.isModern && type === 'number' ? doubleText : values.numberText, this.own(expression));
    if (type === 'nodes') {
      const attribute = this.attribute(expression);
      if (attribute) return `(${attribute}??'')`;
      if (!isModern || singleNode(expression, this)) return program.call(stringValue, this.first(expression));
    } else if (type !== 'any' || !program.isModern) return program.call(values.toText, this.own(expression));
    return isModern
      ? this.call(expression, onlyText, this.own(expression))
      : program.call(firstText, this.own(expression));
  }

  number(expression: Expression): string {
    const { program, isModern } = this;
    const type = this.typeOf(expression);
    if (isNumber(type)) return this.own(expression);
    if (isModern && (type === 'any' || type === 'nodes'))
      return program.call(firstNumber, `${this.call(expression, onlyItem, this.own(expression))}??NaN`);
    if (type === 'any' || type === 'boolean')
      return program.call(program.isModern ? firstNumber : values.toNumber, this.own(expression));
    return program.call(program.isModern ? firstNumber : values.parseNumber, this.string(expression));
  }

  boolean(expression: Expression): string {
    const { program } = this;
    const type = this.typeOf(expression);
    if (type === 'boolean') return this.own(expression);
    if (isFragment(type)) return 'true';
    if (type === 'any') {
      const value = this.own(expression);
      return program.isModern ? this.call(expression, effectiveBoolean, value) : program.call(values.toBoolean, value);
    }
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

  nodes(expression: Expression, isArgument = false, code: W3cCode = 'XPTY0004'): string {
    const { program } = this;
    const type = this.typeOf(expression);
    if (type === 'nodes') return this.own(expression);
    if (program.isModern) return this.call(expression, toNodeSet, 'r', this.value(expression), program.use(code));
    const { isForward } = this.site.element;
    const place = this.place(expression);
    if (type !== 'any' && !isFragment(type) && !isForward) throw values.notNodeSet(type, place);
    if (isFragment(type) && !isArgument && !isForward) throw values.notNodeSet('fragment', place);
    const convert = isArgument || isForward ? values.toNodesArgument : values.toNodes;
    return program.call(convert, this.value(expression), program.use(place));
  }

  first(expression: Expression): string {
    const { program } = this;
    const single = singleNode(expression, this);
    if (single) return single;
    const child = namedStep(expression, 'child', this);
    if (child) return program.call(childNamed, child.from, program.use(child.key));
    const isWalked =
      (expression.kind === 'path' || expression.kind === 'filter') && this.typeOf(expression) === 'nodes';
    return isWalked ? pathCode(expression, this, 'first') : program.call(firstOf, this.nodes(expression, true));
  }

  attribute(expression: Expression): string | undefined {
    const step = namedStep(expression, 'attribute', this);
    return step && this.program.call(attributeValue, step.from, this.program.use(step.key));
  }

  private givesNodes(expression: Expression): boolean {
    const type = this.typeOf(expression);
    return type === 'nodes' || isFragment(type);
  }

  private variable(variable: Variable): Code {
    const { program, focus, site } = this;
    const { key } = variable.name;
    const code = focus.variables.get(key) ?? program.globals.get(key)?.();
    return code ?? { js: program.raise(unknownVariable(variable, site, program.model)), type: 'any' };
  }
}
