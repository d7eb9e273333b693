import type { Type } from '../functions/signature.js';
import { translator } from '../functions/strings.js';
import { documentsOf } from '../runtime/documents.js';
import { present } from '../runtime/dynamic.js';
import type { Call, Expression } from '../xpath/ast.js';
import type { Context } from './context.js';
import { pathCode } from './paths.js';
import { prepared } from './prepared.js';

/** A function that the compiler writes out, because it needs the context or can do some of its work in advance. */
export interface Inline {
  readonly returns: Type | ((context: Context) => Type);
  readonly least: number;
  readonly most: number;
  readonly write: (context: Context, call: Call, ...args: Expression[]) => string;
}

export function inline(returns: Inline['returns'], least: number, most: number, write: Inline['write']): Inline {
  return { returns, least, most, write };
}

const counted = ({ program }: Context): Type => (program.isModern ? 'integer' : 'number');
const here = ({ offset }: Call): Expression => ({ kind: 'context', offset });

function focusPart(part: 'position' | 'size'): Inline {
  return inline(counted, 0, 0, (context, call) =>
    context.focus.item.is === 'unknown' ? context.call(call, present, context.focus[part]) : context.focus[part],
  );
}

function count(context: Context, _: Call, items: Expression): string {
  if (items.kind === 'path' || items.kind === 'filter') return pathCode(items, context, 'count');
  return `${context.program.isModern ? context.items(items) : context.nodes(items, true)}.length`;
}

function exists(context: Context, _: Call, items: Expression): string {
  return context.typeOf(items) === 'nodes' ? context.boolean(items) : `(${context.items(items)}.length>0)`;
}

function document(context: Context, call: Call, uris: Expression, base?: Expression): string {
  const { program, site } = context;
  const args = [program.use(site.document), program.use(context.place(call)), context.legacy(uris)];
  return program.call(documentsOf, 'r', ...args, base ? context.nodes(base, true) : 'undefined');
}

/** Those of every version. */
export const INLINE: Readonly<Record<string, Inline>> = {
  last: focusPart('size'),
  position: focusPart('position'),
  true: inline('boolean', 0, 0, () => 'true'),
  false: inline('boolean', 0, 0, () => 'false'),
  boolean: inline('boolean', 1, 1, (context, _, value) => context.boolean(value)),
  not: inline('boolean', 1, 1, (context, _, value) => `(!${context.boolean(value)})`),
  string: inline('string', 0, 1, (context, call, value = here(call)) => context.string(value)),
  number: inline('number', 0, 1, (context, call, value = here(call)) => context.number(value)),
  count: inline(counted, 1, 1, count),
  concat: inline('string', 2, Infinity, (context, call, ...parts) => {
    return `r.fit(${parts.map((part) => context.string(part)).join('+')},${context.program.use(context.place(call))})`;
  }),
};

/** Those that XPath 2.0 has in another form. */
export const INLINE_1: Readonly<Record<string, Inline>> = {
  translate: inline('string', 3, 3, (context, _, text, from, to) => {
    const table = prepared(
      context.program,
      [
        [context, from],
        [context, to],
      ],
      (a = '', b = '') => translator(a, b),
    );
    return `${table}(r,${context.string(text)})`;
  }),
  document: inline('nodes', 1, 2, document),
};

export const INLINE_2: Readonly<Record<string, Inline>> = {
  exists: inline('boolean', 1, 1, exists),
  empty: inline('boolean', 1, 1, (context, call, items) => `(!${exists(context, call, items)})`),
  'default-collation': inline('string', 0, 0, ({ program, site }) => program.use(site.collation.uri)),
};
