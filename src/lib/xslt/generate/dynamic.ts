import { BoundedMap } from '../../bounded-map.js';
import { type Place, XsltError } from '../errors.js';
import { OVER_NODES } from '../functions/exslt-dynamic.js';
import type { Run } from '../runtime/run.js';
import { Site } from '../stylesheet/site.js';
import { NO_NODES } from '../xml/navigate.js';
import type { Call, Expression } from '../xpath/ast.js';
import { parseExpression } from '../xpath/parse.js';
import type { Context, Subject } from './context.js';
import { type Inline, inline } from './inline.js';

// EXSLT's dynamic module. An expression that comes as text is compiled as any other is, so it stays within the limits.

const MOST_REMEMBERED = 50;
const LONGEST_REMEMBERED = 1000;

/** Every part of the expression has the place of the call. */
class EvaluatedSite extends Site {
  constructor(
    { element, key, allowsXPath2, local }: Site,
    private readonly fixed: Place,
  ) {
    super(element, key, allowsXPath2, local);
  }

  override place(): Place {
    return this.fixed;
  }
}

/** Code for a function that evaluates `text` for an item, a position and a size. */
function evaluator(
  context: Context,
  call: Call,
  text: Expression,
  is: Subject['is'],
  form: 'value' | 'legacy',
): string {
  const { program, focus } = context;
  const place = context.place(call);
  const site = new EvaluatedSite(context.site, place);
  // A variable's code may name others beside it, and is passed on by those names.
  const variables = [...new Set([...focus.variables.values()].flatMap(({ js }) => js.match(/\bv\d+/g) ?? []))];
  const inner = context.with({ current: { ...focus.current, js: 'n' } }, site).at('item', 'p', 's', is);
  // Text that evaluates further text could otherwise fill the memory with caches inside caches.
  const known = context.site instanceof EvaluatedSite ? undefined : new BoundedMap<string, unknown>(MOST_REMEMBERED);
  const compiled = (run: Run, source: string): unknown => {
    let made = known?.get(source);
    if (made !== undefined) return made;
    run.check(place);
    try {
      made = program.compile(
        () => `(${['r', 'n', ...variables]})=>(item,p,s)=>${inner[form](parseExpression(source, site))}`,
      );
    } catch (error) {
      if (!(error instanceof XsltError)) throw error;
      if (source.trim() !== '') run.recover(`${error.reason}, so ${call.name.written}() gives no nodes`, place);
      return () => () => NO_NODES;
    }
    if (source.length <= LONGEST_REMEMBERED) known?.set(source, made);
    return made;
  };
  return `${program.call(compiled, 'r', context.string(text))}(${['r', focus.current.js, ...variables]})`;
}

export const DYNAMIC: Readonly<Record<string, Inline>> = {
  evaluate: inline('any', 1, 1, (context, call, text) => {
    const { item, position, size } = context.focus;
    return `${evaluator(context, call, text, item.is, 'value')}(${item.js},${position},${size})`;
  }),
  ...Object.fromEntries(
    Object.entries(OVER_NODES).map(([name, [returns, runtime]]) => [
      name,
      inline(returns, 2, 2, (context, call, nodes, text) =>
        context.program.call(
          runtime,
          'r',
          context.nodes(nodes, true),
          evaluator(context, call, text, 'node', 'legacy'),
        ),
      ),
    ]),
  ),
};
