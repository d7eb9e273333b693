/**
 * What is known of a value when compiling. `nodes` are in document order, each once. `text` is a result tree fragment
 * that holds only text, and is kept as a string. `integer` is a small xs:integer that is kept as a number.
 */
export type Type = 'string' | 'number' | 'integer' | 'boolean' | 'nodes' | 'fragment' | 'text' | 'any';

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
