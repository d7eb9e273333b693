import type { Atomic, TypeName } from '../atomic/types.js';
import type { XsltError } from '../errors.js';

export const AXES = [
  'ancestor',
  'ancestor-or-self',
  'attribute',
  'child',
  'descendant',
  'descendant-or-self',
  'following',
  'following-sibling',
  'namespace',
  'parent',
  'preceding',
  'preceding-sibling',
  'self',
] as const;
export type Axis = (typeof AXES)[number];

export interface ExpandedName {
  readonly written: string;
  readonly namespace: string;
  readonly local: string;
  readonly key: string;
}

/** `element(name, type)` or `attribute(name, type)`. */
export interface KindTest {
  readonly kind: 'element' | 'attribute';
  readonly key: string | undefined;
  /** Whether a node that no schema has seen is of the type, if one is named. */
  readonly hasType: boolean | undefined;
}

export type NodeTest =
  | { readonly kind: 'name'; readonly key: string }
  | { readonly kind: 'namespace'; readonly namespace: string }
  | { readonly kind: 'local'; readonly local: string }
  | { readonly kind: 'processing-instruction'; readonly target: string | undefined }
  | { readonly kind: 'document-node'; readonly element: KindTest | undefined }
  | { readonly kind: 'any' | 'node' | 'text' | 'comment' | 'namespace-node' }
  | KindTest;

export type ItemType = NodeTest | { readonly kind: 'item' } | { readonly kind: 'atomic'; readonly type: TypeName };

export interface SequenceType {
  readonly written: string;
  readonly item: ItemType;
  readonly least: number;
  readonly most: number;
}

export interface Step {
  readonly axis: Axis;
  readonly test: NodeTest;
  readonly predicates: readonly Expression[];
  readonly offset: number;
  /** Written as `//`. */
  readonly gap?: true;
}

export type Comparison = '=' | '!=' | '<' | '<=' | '>' | '>=';
export type Arithmetic = '+' | '-' | '*' | 'div' | 'idiv' | 'mod';

type Node<Kind extends string, Fields = object> = Readonly<{ kind: Kind; offset: number } & Fields>;
type Pair<Kind extends string, Operator> = Node<Kind, { operator: Operator; left: Expression; right: Expression }>;

export type Call = Node<'call', { name: ExpandedName; args: readonly Expression[] }>;
/** `isBound` says that the expression itself declares it, with `for` or the like. */
export type Variable = Node<'variable', { name: ExpandedName; isBound: boolean }>;
export type Path = Node<'path', { base: Expression; steps: readonly Step[] }>;
export type Filter = Node<'filter', { base: Expression; predicates: readonly Expression[] }>;
export type Calculation = Pair<'arithmetic', Arithmetic>;
/** `=` and its like are general; `eq` and its like compare single values. */
export type Compare = Pair<'general' | 'single', Comparison>;
export type Clause = Node<
  'for' | 'let' | 'some' | 'every',
  { name: ExpandedName; input: Expression; body: Expression }
>;
export type Cast = Node<'cast' | 'castable', { operand: Expression; type: TypeName; mayBeEmpty: boolean }>;
/** `base ! each`, or `base / each` where `each` is no step along an axis. */
export type Mapping = Node<'map' | 'then', { base: Expression; each: Expression }>;

export type Expression =
  | Node<'literal', { value: string }>
  /** An `integer` is one that is small enough to be worked with as a number of JavaScript. */
  | Node<'number' | 'integer', { value: number }>
  | Node<'constant', { value: Atomic }>
  | Node<'sign', { negative: boolean; operand: Expression }>
  | Node<'union' | 'sequence', { parts: readonly Expression[] }>
  | Node<'if', { test: Expression; yes: Expression; no: Expression }>
  | Node<'instance' | 'treat', { operand: Expression; type: SequenceType }>
  /** The text of all the items, which is what `xsl:value-of` and value templates write in XSLT 2.0. */
  | Node<'joined', { operand: Expression; separator: Expression }>
  /** A fault that forwards-compatible mode reports only if the expression is evaluated. */
  | Node<'invalid', { error: XsltError }>
  | Node<'root'>
  | Node<'context'>
  | Pair<'logic', 'and' | 'or'>
  | Pair<'order', 'is' | '<<' | '>>'>
  | Pair<'set', 'intersect' | 'except'>
  | Pair<'range', 'to'>
  | Calculation
  | Compare
  | Clause
  | Cast
  | Mapping
  | Filter
  | Variable
  | Call
  | Path;

export function literal(value: string): Expression {
  return { kind: 'literal', value, offset: 0 };
}

export function callOf(local: string, args: readonly Expression[], offset: number): Call {
  return { kind: 'call', name: { written: local, namespace: '', local, key: local }, args, offset };
}
