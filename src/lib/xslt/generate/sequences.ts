import type { Type } from '../functions/signature.js';
import { checker, typeTester } from '../runtime/conversions.js';
import { concatenate, joinChildren, joinItems, mapItems, mapNodes, range, someItem } from '../runtime/mapping.js';
import { inOrderOf, onlyNodes, sifted } from '../runtime/node-sets.js';
import { castItem, isCastable } from '../runtime/operations.js';
import { EMPTY } from '../runtime/sequences.js';
import type { Cast, Clause, Expression, Mapping } from '../xpath/ast.js';
import { standardArgument } from './arguments.js';
import { type Context, eachItem, withVariable } from './context.js';
import { namedStep, singleNode } from './paths.js';

// The expressions that XPath 1.0 lacks.

type Kind = 'sequence' | 'range' | 'if' | 'instance' | 'treat' | 'joined' | 'order' | 'set';
type Later = Clause | Cast | Mapping | Extract<Expression, { kind: Kind | 'union' }>;

const SIGNS = { is: 0, '<<': -1, '>>': 1 };

export function sequenceType(expression: Later, context: Context): Type {
  switch (expression.kind) {
    case 'some':
    case 'every':
    case 'instance':
    case 'castable':
      return 'boolean';
    case 'joined':
      return 'string';
    case 'set':
      return 'nodes';
    case 'then':
      return context.at('').typeOf(expression.each) === 'nodes' ? 'nodes' : 'any';
    case 'if': {
      const type = context.typeOf(expression.yes);
      return type === context.typeOf(expression.no) ? type : 'any';
    }
    default:
      return 'any';
  }
}

function clauseCode({ kind, name, input, body }: Clause, context: Context): string {
  const { program } = context;
  const js = program.fresh('v');
  const inner = context.with(
    withVariable(context.focus, name.key, { js, type: kind === 'let' ? context.typeOf(input) : 'any' }),
  );
  if (kind === 'let') return `((${js})=>${inner.value(body)})(${context.own(input)})`;
  if (kind === 'for') return program.call(mapItems, 'r', context.value(input), `(${js})=>${inner.value(body)}`);
  const found = program.call(
    someItem,
    'r',
    context.value(input),
    `${kind === 'some'}`,
    `(${js})=>${inner.boolean(body)}`,
  );
  return kind === 'some' ? found : `(!${found})`;
}

function mappingCode(mapping: Mapping, context: Context): string {
  const { program } = context;
  const { kind, base, each } = mapping;
  const isOfNodes = context.typeOf(base) === 'nodes';
  const step = eachItem(context, isOfNodes || kind === 'then' ? 'node' : 'item', (inner) => inner.value(each));
  const items = context.value(base);
  if (kind === 'map') return program.call(mapItems, 'r', items, step);
  const nodes = isOfNodes ? items : context.call(base, onlyNodes, items, program.use('XPTY0019'));
  return context.call(mapping, mapNodes, 'r', nodes, step);
}

function joinedCode(operand: Expression, separator: Expression, context: Context): string {
  const { program } = context;
  const type = context.typeOf(operand);
  const isSingle = type === 'nodes' ? (context.attribute(operand) ?? singleNode(operand, context)) : type !== 'any';
  if (isSingle) return context.string(operand);
  const child = namedStep(operand, 'child', context);
  if (child) return program.call(joinChildren, 'r', child.from, program.use(child.key), context.string(separator));
  return program.call(joinItems, 'r', context.own(operand), context.string(separator));
}

function castCode(cast: Cast, context: Context): string {
  const { program, site } = context;
  const { kind, operand, type, mayBeEmpty } = cast;
  const scope = type === 'QName' ? new Map(site.scope).set('', site.defaultNamespace) : undefined;
  const args = [context.value(operand), program.use(type), `${mayBeEmpty}`, program.use(scope)];
  return context.call(cast, kind === 'cast' ? castItem : isCastable, ...args);
}

export function sequenceCode(expression: Later, context: Context): string {
  const { program } = context;
  switch (expression.kind) {
    case 'sequence':
    case 'union':
      if (expression.parts.length === 0) return program.use(EMPTY);
      return program.call(concatenate, 'r', ...expression.parts.map((part) => context.value(part)));
    case 'range': {
      const ends = [expression.left, expression.right].map((end) =>
        standardArgument('integer?', end, 'an end of a range', context),
      );
      return program.call(range, 'r', ...ends);
    }
    case 'if': {
      const form = sequenceType(expression, context) === 'any' ? 'value' : 'own';
      return `(${context.boolean(expression.test)}?${context[form](expression.yes)}:${context[form](expression.no)})`;
    }
    case 'instance':
      return program.call(typeTester(expression.type), context.value(expression.operand));
    case 'treat':
      return context.call(expression, checker(expression.type, 'this', 'XPDY0050'), context.value(expression.operand));
    case 'joined':
      return joinedCode(expression.operand, expression.separator, context);
    case 'order': {
      const operands = [context.value(expression.left), context.value(expression.right)];
      return context.call(expression, inOrderOf, 'r', `${SIGNS[expression.operator]}`, ...operands);
    }
    case 'set': {
      const { operator, left, right } = expression;
      return program.call(sifted, 'r', context.nodes(left), context.nodes(right), `${operator === 'intersect'}`);
    }
    case 'cast':
    case 'castable':
      return castCode(expression, context);
    case 'map':
    case 'then':
      return mappingCode(expression, context);
    default:
      return clauseCode(expression, context);
  }
}
