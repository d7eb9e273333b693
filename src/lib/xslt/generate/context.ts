import type { Place, W3cCode } from '../errors.js';
import type { Type } from '../functions/signature.js';
import { Fragment } from '../output/fragment.js';
import type { Site } from '../stylesheet/site.js';
import type { ExpandedName, Expression } from '../xpath/ast.js';
import type { Code, Program } from './program.js';

/** JavaScript for an item, and what is known of it. An `unknown` one is undefined inside a function. */
export interface Subject {
  readonly js: string;
  readonly is: 'node' | 'item' | 'unknown';
}

/** What an expression can see. The position and the size are JavaScript. */
export interface Focus {
  readonly item: Subject;
  readonly position: string;
  readonly size: string;
  readonly current: Subject;
  readonly variables: ReadonlyMap<string, Code>;
}

type At = { readonly offset: number };

/** Writes the JavaScript for expressions, each as the type that its user wants. */
export interface Context {
  readonly program: Program;
  readonly site: Site;
  readonly focus: Focus;
  /** Whether the rules of XPath 2.0 hold. Where only the program is modern, this is backwards-compatible mode. */
  readonly isModern: boolean;

  with(changes: Partial<Focus>, site?: Site): Context;
  /** With another context item. */
  at(item: string, position?: string, size?: string, is?: Subject['is']): Context;
  place(at: At): Place;
  /** A call of the runtime, whose errors get the place of `at`. */
  call(at: At, runtime: Parameters<Program['callAt']>[1], ...args: string[]): string;
  /** For `function-available()`. */
  knows(name: ExpandedName, arity?: number): boolean;
  /** The context item, which must be a node. */
  node(at: At): string;

  typeOf(expression: Expression): Type;
  /** In the form that its type has. */
  own(expression: Expression): string;
  /** In a form that tells its type when running. */
  value(expression: Expression): string;
  /** As a value of XPath 1.0. */
  legacy(expression: Expression): string;
  /** As an array. */
  items(expression: Expression): string;
  string(expression: Expression): string;
  number(expression: Expression): string;
  boolean(expression: Expression): string;
  /** As a node-set. With `isArgument`, a result tree fragment will do even in XSLT 1.0. */
  nodes(expression: Expression, isArgument?: boolean, code?: W3cCode): string;
  /** The first node in document order, or null. */
  first(expression: Expression): string;
  /** For a path as plain as `@id`: the value or undefined, found without making a node. */
  attribute(expression: Expression): string | undefined;
}

export function isNumber(type: Type): boolean {
  return type === 'number' || type === 'integer';
}

export function isFragment(type: Type): boolean {
  return type === 'text' || type === 'fragment';
}

export function valueCode(program: Program, { js, type }: Code): string {
  if (type === 'integer') return /^\d+$/.test(js) ? `${js}n` : `BigInt(${js})`;
  return type === 'text' ? `new ${program.use(Fragment)}(r,${js})` : js;
}

export function withVariable({ variables }: Focus, key: string, code: Code): Pick<Focus, 'variables'> {
  return { variables: new Map(variables).set(key, code) };
}

/** An arrow function that evaluates something with each item of a sequence as the context item. */
export function eachItem(context: Context, is: Subject['is'], write: (inner: Context) => string): string {
  const [item, position, size] = [context.program.fresh(), context.program.fresh(), context.program.fresh()];
  return `(${item},${position},${size})=>${write(context.at(item, position, size, is))}`;
}
