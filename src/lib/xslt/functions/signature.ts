/** `text` is a result tree fragment that holds only text, and is kept as a string. `any` is known only when running. */
export type Type = 'string' | 'number' | 'boolean' | 'nodes' | 'fragment' | 'text' | 'any';

/**
 * What a function is passed. `node` is the first of a node-set, or null. `run`, `context` and `place` are supplied by
 * the compiler; the rest are arguments, where `?` marks one that may be left out and `.` one that defaults to the
 * context node.
 */
export type Parameter =
  'run' | 'context' | 'place' | `${'string' | 'number' | 'boolean' | 'nodes' | 'node' | 'any'}${'' | '?' | '.'}`;

export interface LibraryFunction {
  readonly returns: Type;
  readonly parameters: readonly Parameter[];
  readonly call: (...args: never[]) => unknown;
}

export type Library = Readonly<Record<string, LibraryFunction>>;

export function define(
  returns: Type,
  parameters: readonly Parameter[],
  call: LibraryFunction['call'],
): LibraryFunction {
  return { returns, parameters, call };
}
