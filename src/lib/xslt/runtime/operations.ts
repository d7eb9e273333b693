import { calculate, signed } from '../atomic/arithmetic.js';
import { cast, castable, toDouble } from '../atomic/cast.js';
import type { Collation } from '../atomic/collation.js';
import { AtomicMap, compareGeneral, compareValues } from '../atomic/compare.js';
import { type Atomic, Duration, isOfType, isUntyped, Moment, type TypeName } from '../atomic/types.js';
import { fault } from '../errors.js';
import { Fragment } from '../output/fragment.js';
import type { Scope } from '../xml/names.js';
import type { Arithmetic, Comparison } from '../xpath/ast.js';
import type { Run } from './run.js';
import {
  atomize,
  atomizeItem,
  EMPTY,
  effectiveBoolean,
  firstItem,
  isItems,
  onlyAtomic,
  type Sequence,
} from './sequences.js';

// The operators of XPath 2.0 on values whose types were not known when compiling.

/** Past this many pairs, texts are compared by way of a table. */
const FEW_PAIRS = 64;

export function calculateItems(run: Run, operator: Arithmetic, left: Sequence, right: Sequence): Sequence {
  const [a, b] = [onlyAtomic(left), onlyAtomic(right)];
  return a === null || b === null ? EMPTY : calculate(run, operator, a, b);
}

export function signItem(negative: boolean, value: Sequence): Sequence {
  const atomic = onlyAtomic(value);
  return atomic === null ? EMPTY : signed(negative, atomic);
}

function compatibleOperand(value: Sequence): Atomic {
  const atomic = atomizeItem(value instanceof Fragment ? value.contents : (firstItem(value) ?? Number.NaN));
  return atomic instanceof Moment || atomic instanceof Duration ? atomic : toDouble(atomic);
}

/** In backwards-compatible mode, all but dates and durations become doubles. */
export function calculateCompatibly(run: Run, operator: Arithmetic, left: Sequence, right: Sequence): Sequence {
  return calculate(run, operator, compatibleOperand(left), compatibleOperand(right));
}

export function compareSingles(
  run: Run,
  operator: Comparison,
  left: Sequence,
  right: Sequence,
  collation: Collation,
): Sequence {
  const [a, b] = [onlyAtomic(left), onlyAtomic(right)];
  return a === null || b === null ? EMPTY : compareValues(run, operator, a, b, collation);
}

const isText = (value: Atomic): boolean => typeof value === 'string' || isUntyped(value);

function somePair(
  run: Run,
  operator: Comparison,
  left: readonly Atomic[],
  right: readonly Atomic[],
  collation: Collation,
  compare: typeof compareGeneral,
): boolean {
  if (operator === '=' && left.length * right.length > FEW_PAIRS && left.every(isText) && right.every(isText)) {
    const texts = new AtomicMap<true>(run, collation);
    for (const text of right) texts.set(text, true);
    return left.some((text) => texts.get(text));
  }
  for (const a of left) {
    for (const b of right) {
      run.tick();
      if (compare(run, operator, a, b, collation)) return true;
    }
  }
  return false;
}

export function compareItems(
  run: Run,
  operator: Comparison,
  left: Sequence,
  right: Sequence,
  collation: Collation,
): boolean {
  if (typeof left !== 'object' && typeof right !== 'object')
    return compareValues(run, operator, left, right, collation);
  return somePair(run, operator, atomize(left), atomize(right), collation, compareGeneral);
}

function compatiblePair(run: Run, operator: Comparison, a: Atomic, b: Atomic, collation: Collation): boolean {
  const isRanking = operator !== '=' && operator !== '!=';
  if (isRanking || isOfType(a, 'numeric') || isOfType(b, 'numeric'))
    return compareValues(run, operator, toDouble(a), toDouble(b), collation);
  if (typeof a !== 'string' && typeof b !== 'string') return compareGeneral(run, operator, a, b, collation);
  return compareValues(run, operator, cast(a, 'string'), cast(b, 'string'), collation);
}

/** Section 3.5.2 of XPath 2.0, in backwards-compatible mode. */
export function compareCompatibly(
  run: Run,
  operator: Comparison,
  left: Sequence,
  right: Sequence,
  collation: Collation,
): boolean {
  const isBoolean = (value: Sequence): boolean =>
    typeof (isItems(value) && value.length === 1 ? value[0] : value) === 'boolean';
  if (isBoolean(left) || isBoolean(right))
    return compareValues(run, operator, effectiveBoolean(left), effectiveBoolean(right), collation);
  return somePair(run, operator, atomize(left), atomize(right), collation, compatiblePair);
}

export function castItem(value: Sequence, type: TypeName, mayBeEmpty: boolean, scope: Scope): Sequence {
  const atomic = onlyAtomic(value);
  if (atomic !== null) return cast(atomic, type, scope);
  return mayBeEmpty ? EMPTY : fault('XPTY0004', `an empty sequence cannot be cast to xs:${type}`);
}

export function isCastable(value: Sequence, type: TypeName, mayBeEmpty: boolean, scope: Scope): boolean {
  if (isItems(value) && value.length > 1) return false;
  const atomic = onlyAtomic(value);
  return atomic === null ? mayBeEmpty : castable(atomic, type, scope);
}

/** What a predicate says: a position, or yes or no. */
export function verdictOf(value: Sequence): number | boolean {
  if (typeof value === 'boolean') return value;
  const item = value instanceof Fragment || (isItems(value) && value.length > 1) ? null : firstItem(value);
  const isNumber = item !== null && !(typeof item === 'object' && 'document' in item) && isOfType(item, 'numeric');
  return isNumber ? toDouble(item) : effectiveBoolean(value);
}
