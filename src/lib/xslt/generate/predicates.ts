import { atPosition, holdsAt } from '../runtime/node-sets.js';
import { verdictOf } from '../runtime/operations.js';
import type { Expression } from '../xpath/ast.js';
import { argumentsOf, callsInFocus, DYNAMIC_NAMESPACE, ignoresFocus } from '../xpath/parts.js';
import type { NodeSequence } from './axes.js';
import { type Context, isNumber } from './context.js';

function mayBeNumber(predicate: Expression, context: Context): boolean {
  const type = context.typeOf(predicate);
  return isNumber(type) || (type === 'any' && predicate.kind !== 'single' && predicate.kind !== 'order');
}

/** EXSLT's `dyn:evaluate` and `func:function` share the focus of their call, and so may call anything for it. */
function mayCall(predicate: Expression, { program }: Context, ...keys: string[]): boolean {
  return callsInFocus(
    predicate,
    ({ key, namespace }) =>
      keys.includes(key) || namespace === DYNAMIC_NAMESPACE || program.model.functions.get(key)?.[0]?.isExslt === true,
  );
}

export function isPositional(predicate: Expression, context: Context): boolean {
  return mayBeNumber(predicate, context) || mayCall(predicate, context, 'position', 'last');
}

/** For `[3]`, `[position() = $n]` or `[position() <= 5]`: a position past which no node can pass. */
function boundOf(predicate: Expression, context: Context): Expression | undefined {
  const compared =
    (predicate.kind === 'general' || predicate.kind === 'single') &&
    ['=', '<', '<='].includes(predicate.operator) &&
    argumentsOf(predicate.left, 'position');
  const bound = compared ? predicate.right : predicate;
  return ignoresFocus(bound) && isNumber(context.typeOf(bound)) ? bound : undefined;
}

export function picksOne(predicates: readonly Expression[], context: Context): boolean {
  return predicates.some((predicate) => boundOf(predicate, context) === predicate || argumentsOf(predicate, 'last'));
}

/** As a value of XPath 1.0, in which only a number is a position. */
function verdictCode(predicate: Expression, context: Context): string {
  const own = context.own(predicate);
  return context.program.isModern && context.typeOf(predicate) === 'any'
    ? context.call(predicate, verdictOf, own)
    : own;
}

function conditionOf(predicate: Expression, inner: Context): string {
  if (!mayBeNumber(predicate, inner)) return inner.boolean(predicate);
  const [verdict, { position }] = [verdictCode(predicate, inner), inner.focus];
  return isNumber(inner.typeOf(predicate))
    ? `${verdict}===${position}`
    : inner.program.call(holdsAt, verdict, position);
}

/** A loop that runs `body` for each node of `source` that passes `test` and the predicates. */
export function filteredLoop(
  context: Context,
  source: NodeSequence,
  test: ((node: string) => string) | undefined,
  predicates: readonly Expression[],
  body: (node: string) => string,
): string {
  const { program } = context;
  const [list, node, at] = [program.fresh(), program.fresh(), program.fresh()];
  const [first, ...rest] = predicates;
  const isArray = 'list' in source && test === undefined;
  const is = 'list' in source ? source.is : undefined;
  if (isArray && first && mayBeNumber(first, context) && ignoresFocus(first)) {
    const picked = program.call(atPosition, source.list, `${source.list}.length>0&&${verdictCode(first, context)}`);
    return `const ${list}=${picked};${filteredLoop(context, { list, is }, undefined, rest, body)}`;
  }
  // The size is known only once the nodes have been gathered.
  const sized = predicates.findIndex(
    (predicate, index) => (index > 0 || !isArray) && mayCall(predicate, context, 'last'),
  );
  if (sized !== -1) {
    const gather = filteredLoop(context, source, test, predicates.slice(0, sized), (each) => `${list}.push(${each});`);
    return `const ${list}=[];${gather}${filteredLoop(context, { list, is }, undefined, predicates.slice(sized), body)}`;
  }
  let counters = '';
  let inner = body(node);
  for (const predicate of predicates.toReversed()) {
    const here = (position?: string): Context => context.at(node, position, isArray ? `${list}.length` : '1', is);
    const position = isPositional(predicate, here()) ? program.fresh() : undefined;
    inner = `if(${conditionOf(predicate, here(position))}){${inner}}`;
    if (position === undefined) continue;
    const bound = boundOf(predicate, context);
    counters += `let ${position}=0;`;
    inner = `${position}++;${inner}${bound ? `if(${position}>=${context.own(bound)})break;` : ''}`;
  }
  if (first) inner = program.tick(context.place(first)) + inner;
  if (test) inner = `if(${test(node)}){${inner}}`;
  return 'list' in source
    ? `${counters}const ${list}=${source.list};for(let ${at}=0;${at}<${list}.length;${at}++){const ${node}=${list}[${at}];${inner}}`
    : `${counters}for(let ${node}=${source.first};${node}!==null;${node}=${source.next(node)}){${inner}}`;
}
