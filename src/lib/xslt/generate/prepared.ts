import { placed, XsltError } from '../errors.js';
import type { Expression } from '../xpath/ast.js';
import type { Context } from './context.js';
import type { Program } from './program.js';

type Texts = (string | undefined)[];

function keepingLast(make: (...texts: Texts) => unknown): (...texts: Texts) => unknown {
  let last: { texts: Texts; made: unknown } | undefined;
  return (...texts) => {
    if (!last?.texts.every((text, at) => text === texts[at])) last = { texts, made: make(...texts) };
    return last.made;
  };
}

/**
 * Code for what `make` gives for some strings, such as a parsed number format. Where they are constants it is made
 * now. So are its errors in XSLT 1.0; in 2.0 they wait until it is needed. Otherwise it is made whenever they change.
 */
export function prepared(
  program: Program,
  args: readonly (readonly [Context, Expression] | undefined)[],
  make: (...texts: Texts) => unknown,
): string {
  const [context, first] = args.find((arg) => arg !== undefined) ?? [];
  if (context === undefined || first === undefined) return program.use(make());
  const constants = args.map((arg) => (arg?.[1].kind === 'literal' ? arg[1].value : undefined));
  if (args.some((arg, at) => arg !== undefined && constants[at] === undefined))
    return context.call(first, keepingLast(make), ...args.map((arg) => arg?.[0].string(arg[1]) ?? 'undefined'));
  try {
    return program.use(make(...constants));
  } catch (thrown) {
    const error = placed(thrown, context.place(first));
    if (context.isModern && error instanceof XsltError) return program.raise(error);
    throw error;
  }
}
