import type { Scope } from '../xml/names.js';
import type { XmlDocument } from '../xml/nodes.js';

/** What a function can know of the place where it is called. */
export interface StaticContext {
  readonly scope: Scope;
  /** The stylesheet module. */
  readonly document: XmlDocument;
  /** An absolute URI, after any `xml:base`. */
  readonly baseUri: string | undefined;
}

/**
 * A function of XPath 2.0 or later. Its types are written as in the specification, without `xs:` and `()`: `string`,
 * `date?`, `numeric?`, `anyAtomicType*`, `node?`, `element`, `item*`. Arguments arrive converted and checked: as an
 * item, as null for an empty sequence, or as an array where the type ends in `*` or `+`. A `string` is always a plain
 * string, a `double` a number and an `integer` a bigint. A result has the same form.
 *
 * | parameter | meaning |
 * | --- | --- |
 * | `text` | `string?`, with '' for the empty sequence |
 * | `TYPE=` | may be left out, and is undefined then |
 * | `TYPE.` | is the context item if it is left out; `text.` is its string value |
 * | `collation` | a URI that may be left out. The function gets the `Collation` |
 * | `run`, `site`, `context` | no argument: the run, the `StaticContext`, the context node |
 *
 * A result may also be `count`: an integer that is small enough to be returned as a number.
 */
export interface StandardFunction {
  readonly result: string;
  readonly takes: readonly string[];
  readonly call: (...args: never[]) => unknown;
}

export type StandardLibrary = Readonly<Record<string, StandardFunction>>;

/** @example fn('string', 'text double double=', substring) */
export function fn(result: string, takes: string, call: StandardFunction['call']): StandardFunction {
  return { result, takes: takes.match(/\S+/g) ?? [], call };
}
