import { isTypeName, XS_NAMESPACE } from '../atomic/types.js';
import { CORE } from '../functions/core.js';
import { EXSLT } from '../functions/exslt.js';
import { STANDARD } from '../functions/index.js';
import type { LibraryFunction } from '../functions/signature.js';
import type { StandardFunction } from '../functions/standard.js';
import type { StylesheetFunction } from '../stylesheet/model.js';
import type { ExtensionFunction } from '../types.js';
import type { ExpandedName } from '../xpath/ast.js';
import { ABSTRACT_TYPES } from '../xpath/operands.js';
import { DYNAMIC_NAMESPACE } from '../xpath/parts.js';
import { DYNAMIC } from './dynamic.js';
import { INLINE, INLINE_1, INLINE_2, type Inline } from './inline.js';
import type { Program } from './program.js';
import { XSLT, XSLT_2 } from './xslt-functions.js';

export type Known = Inline | LibraryFunction | StandardFunction | StylesheetFunction | ExtensionFunction;
type Table = Readonly<Record<string, Known>>;

/** The parameters of a function that no argument stands for. */
const SUPPLIED = ['run', 'context', 'place', 'site'];
const FIRST: readonly Table[] = [INLINE, XSLT, INLINE_1, CORE];
const LATER: readonly Table[] = [INLINE_2, XSLT_2, INLINE, XSLT, STANDARD[''] ?? {}];

function own<Item>(record: Readonly<Record<string, Item>>, name: string): Item[] {
  const item = Object.hasOwn(record, name) ? record[name] : undefined;
  return item === undefined ? [] : [item];
}

function tablesFor({ plan }: Program, namespace: string, isLater: boolean): readonly Table[] {
  if (namespace === '') return isLater ? LATER : FIRST;
  if (namespace === DYNAMIC_NAMESPACE) return [...own(plan.extensions, namespace), DYNAMIC];
  return [...own(plan.extensions, namespace), ...own(EXSLT, namespace), ...(isLater ? own(STANDARD, namespace) : [])];
}

/** The functions of a name in XSLT 1.0, or with `isLater` in 2.0. Those that come first win. */
export function functionsNamed(program: Program, { namespace, local, key }: ExpandedName, isLater: boolean): Known[] {
  const found: Known[] = [...(program.model.functions.get(key) ?? [])];
  for (const table of tablesFor(program, namespace, isLater)) found.push(...own(table, local));
  return found;
}

export function functionNames(program: Program, namespace: string): string[] {
  const declared = [...program.model.functions.values()].flat().filter(({ name }) => name.namespace === namespace);
  return [
    ...declared.map(({ name }) => name.local),
    ...tablesFor(program, namespace, program.isModern).flatMap(Object.keys),
  ];
}

export function arityOf(known: Known): readonly [least: number, most: number] {
  if (typeof known === 'function') return [0, Infinity];
  if ('write' in known) return [known.least, known.most];
  if ('params' in known) return [known.isExslt ? 0 : known.params.length, known.params.length];
  const written = ('takes' in known ? known.takes : known.parameters).filter((each) => !SUPPLIED.includes(each));
  const mayBeLeftOut = 'takes' in known ? /[=.]$|^collation$/ : /[?.]$/;
  return [written.filter((each) => !mayBeLeftOut.test(each)).length, written.length];
}

export function takes(known: Known, count: number): boolean {
  const [least, most] = arityOf(known);
  return count >= least && count <= most;
}

export function isAvailable(program: Program, name: ExpandedName, arity?: number): boolean {
  const { namespace, local } = name;
  if (program.isModern && namespace === XS_NAMESPACE)
    return isTypeName(local) && !ABSTRACT_TYPES.includes(local) && (arity ?? 1) === 1;
  return functionsNamed(program, name, program.isModern).some((known) => arity === undefined || takes(known, arity));
}
