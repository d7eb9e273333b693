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
 * now, and so are its errors. Otherwise it is made again whenever they change.
 */
export function prepared(
  program: Program,
  args: readonly (readonly [Context, Expression] | undefined)[],
  make: (...texts: Texts) => unknown,
): string {
  const constants = args.map((arg) => (arg?.[1].kind === 'literal' ? arg[1].value : undefined));
  if (args.every((arg, at) => arg === undefined || constants[at] !== undefined)) return program.use(make(...constants));
  return program.call(keepingLast(make), ...args.map((arg) => arg?.[0].string(arg[1]) ?? 'undefined'));
}
