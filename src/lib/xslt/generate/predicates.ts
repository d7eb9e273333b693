import { atPosition, holdsAt } from '../runtime/node-sets.js';
import { argumentsOf, callsInFocus, type Expression, ignoresFocus } from '../xpath/ast.js';
import type { NodeSequence } from './axes.js';
import type { Context } from './context.js';

export function isPositional(predicate: Expression, context: Context): boolean {
  const type = context.typeOf(predicate);
  return type === 'number' || type === 'any' || callsInFocus(predicate, 'position') || callsInFocus(predicate, 'last');
}

/** For `[3]`, `[position() = $n]` or `[position() <= 5]`: a position past which no node can pass. */
function boundOf(predicate: Expression, context: Context): Expression | undefined {
  const compared =
    predicate.kind === 'binary' &&
    ['=', '<', '<='].includes(predicate.operator) &&
    argumentsOf(predicate.left, 'position');
  const bound = compared ? predicate.right : predicate;
  return ignoresFocus(bound) && context.typeOf(bound) === 'number' ? bound : undefined;
}

export function picksOne(predicates: readonly Expression[], context: Context): boolean {
  return predicates.some((predicate) => boundOf(predicate, context) === predicate || argumentsOf(predicate, 'last'));
}

function conditionOf(predicate: Expression, inner: Context): string {
  const type = inner.typeOf(predicate);
  if (type === 'number') return `${inner.own(predicate)}===${inner.focus.position}`;
  return type === 'any'
    ? inner.program.call(holdsAt, inner.own(predicate), inner.focus.position)
    : inner.boolean(predicate);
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
  if (isArray && first && ['number', 'any'].includes(context.typeOf(first)) && ignoresFocus(first)) {
    return filteredLoop(
      context,
      { list: program.call(atPosition, source.list, context.own(first)) },
      undefined,
      rest,
      body,
    );
  }
  // The size is known only once the nodes have been gathered.
  const sized = predicates.findIndex((predicate, index) => (index > 0 || !isArray) && callsInFocus(predicate, 'last'));
  if (sized !== -1) {
    const gather = filteredLoop(context, source, test, predicates.slice(0, sized), (each) => `${list}.push(${each});`);
    return `const ${list}=[];${gather}${filteredLoop(context, { list }, undefined, predicates.slice(sized), body)}`;
  }
  let counters = '';
  let inner = body(node);
  for (const predicate of predicates.toReversed()) {
    const position = isPositional(predicate, context) ? program.fresh() : undefined;
    inner = `if(${conditionOf(predicate, context.at(node, position, `${list}.length`))}){${inner}}`;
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
