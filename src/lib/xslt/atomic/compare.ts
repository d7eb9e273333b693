import { lowerBound } from '../../lower-bound.js';
import { fault, type W3cCode } from '../errors.js';
import type { Run } from '../runtime/run.js';
import type { Comparison } from '../xpath/ast.js';
import { cast, describeAtomic, textOf } from './cast.js';
import { CODEPOINT, type Collation } from './collation.js';
import { aligned, toDecimal } from './decimal.js';
import { compareMoments, momentKey } from './moments.js';
import { isNotANumber, nearestDouble, numericOf } from './numbers.js';
import { type Atomic, Duration, isOfType, isUntyped, Moment, QName, Typed, typeNameOf } from './types.js';

/** NaN if either is NaN. */
function difference<Held extends number | bigint | string>(a: Held, b: Held): number {
  if (a === b) return 0;
  if (a < b) return -1;
  return a > b ? 1 : Number.NaN;
}

function numberOrder(a: Atomic, b: Atomic): number | undefined {
  const x = numericOf(a);
  const y = numericOf(b);
  if (x === undefined || y === undefined) return undefined;
  if (typeof a === 'number' || typeof b === 'number') return difference(nearestDouble(x), nearestDouble(y));
  if (typeof x === 'number' || typeof y === 'number') {
    return difference(Math.fround(nearestDouble(x)), Math.fround(nearestDouble(y)));
  }
  const [first, second] = aligned(toDecimal(x), toDecimal(y));
  return difference(first, second);
}

/**
 * Below zero if `a` comes first, NaN if either is NaN, and undefined if their types cannot be compared.
 * Some types have no order, and count only if `ranking` is false.
 */
function orderOf(run: Run, a: Atomic, b: Atomic, collation: Collation, ranking: boolean): number | undefined {
  if (typeof a === 'number' && typeof b === 'number') return difference(a, b);
  if (typeof a === 'bigint' && typeof b === 'bigint') return difference(a, b);
  const text = textOf(a);
  if (text !== undefined) {
    const other = textOf(b);
    if (other === undefined) return undefined;
    return ranking || collation !== CODEPOINT ? collation.compare(text, other) : Number(text !== other);
  }
  if (a instanceof Moment) {
    if (!(b instanceof Moment) || a.type !== b.type || (ranking && a.type.startsWith('g'))) return undefined;
    return compareMoments(run, a, b);
  }
  if (a instanceof Duration) {
    if (!(b instanceof Duration) || (ranking && (a.type !== b.type || a.type === 'duration'))) return undefined;
    return a.months - b.months || difference(a.nanoseconds, b.nanoseconds);
  }
  if (typeof a === 'boolean') return typeof b === 'boolean' ? Number(a) - Number(b) : undefined;
  if (a instanceof QName) return b instanceof QName && !ranking ? Number(a.name.key !== b.name.key) : undefined;
  if (a instanceof Typed && b instanceof Typed && a.type === b.type) return difference(a.value, b.value);
  return numberOrder(a, b);
}

function incomparable(code: W3cCode, a: Atomic, b: Atomic): never {
  const type = typeNameOf(a);
  if (type === typeNameOf(b)) fault(code, `values of xs:${type} have no order`);
  return fault(code, `${describeAtomic(a)} cannot be compared with ${describeAtomic(b)}`);
}

/** `eq`, `lt` and the like. An untyped value counts as a string. */
export function compareValues(run: Run, operator: Comparison, a: Atomic, b: Atomic, collation: Collation): boolean {
  const ranking = operator !== '=' && operator !== '!=';
  const order = orderOf(run, a, b, collation, ranking) ?? incomparable('XPTY0004', a, b);
  if (!ranking) return (order === 0) === (operator === '=');
  if (operator === '<') return order < 0;
  if (operator === '>') return order > 0;
  return operator === '<=' ? order <= 0 : order >= 0;
}

function matchedTo(other: Atomic, value: Typed<string>): Atomic {
  if (typeof other === 'string' || isUntyped(other)) return value.value;
  if (numericOf(other) !== undefined) return cast(value, 'double');
  return isOfType(other, 'string') ? value.value : cast(value, typeNameOf(other));
}

/** One pair of a general comparison. An untyped value takes the type of the other. */
export function compareGeneral(run: Run, operator: Comparison, a: Atomic, b: Atomic, collation: Collation): boolean {
  const left = isUntyped(a) ? matchedTo(b, a) : a;
  return compareValues(run, operator, left, isUntyped(b) ? matchedTo(a, b) : b, collation);
}

/** The order of sorting, in which NaN comes first. */
export function sortOrder(run: Run, a: Atomic, b: Atomic, collation: Collation, code: W3cCode = 'XTDE1030'): number {
  const order = orderOf(run, a, b, collation, true) ?? incomparable(code, a, b);
  return Number.isNaN(order) ? Number(isNotANumber(b)) - Number(isNotANumber(a)) : order;
}

/** As `eq`, but values that cannot be compared simply differ. */
export function isEqual(run: Run, a: Atomic, b: Atomic, collation: Collation): boolean {
  return orderOf(run, a, b, collation, false) === 0;
}

/** As `isEqual`, but NaN is the same as itself. */
export function isSame(run: Run, a: Atomic, b: Atomic, collation: Collation): boolean {
  return isEqual(run, a, b, collation) || (isNotANumber(a) && isNotANumber(b));
}

interface Entry<Key, Value> {
  readonly key: Key;
  value: Value;
}

/** Past this, floats are so far apart that too many integers would share one. */
const DENSE_FLOATS = 2 ** 24;

/** The same for values that are the same. A decimal can equal a float, so numbers go by the nearest float. */
function hashOf(run: Run, key: Atomic): unknown {
  if (key instanceof Moment) return momentKey(run, key);
  if (key instanceof Duration) return key.nanoseconds + BigInt(key.months);
  if (key instanceof QName) return key.name.key;
  const number = numericOf(key);
  if (number === undefined) return key instanceof Typed ? key.value : key;
  const double = nearestDouble(number);
  return Math.abs(double) < DENSE_FLOATS ? Math.fround(double) : double;
}

/** A map whose keys are the same when `distinct-values()` says so. */
export class AtomicMap<Value> {
  private readonly texts = new Map<string, Value>();
  /** In order. `Intl` gives no sort keys, so texts under its collations are found by halving. */
  private readonly collated: Entry<string, Value>[] = [];
  private readonly others = new Map<unknown, Entry<Atomic, Value>[]>();

  constructor(
    private readonly run: Run,
    private readonly collation: Collation,
  ) {}

  get(key: Atomic): Value | undefined {
    const text = textOf(key);
    const { fold } = this.collation;
    if (text === undefined) return this.among(this.others.get(hashOf(this.run, key)), key)?.value;
    return fold ? this.texts.get(fold(text)) : this.locate(text).entry?.value;
  }

  set(key: Atomic, value: Value): void {
    const text = textOf(key);
    const { fold } = this.collation;
    if (text === undefined) {
      const hash = hashOf(this.run, key);
      const bucket = this.others.get(hash);
      const entry = this.among(bucket, key);
      if (entry) entry.value = value;
      else if (bucket) bucket.push({ key, value });
      else this.others.set(hash, [{ key, value }]);
    } else if (fold) this.texts.set(fold(text), value);
    else {
      const { at, entry } = this.locate(text);
      this.collated.splice(at, entry ? 1 : 0, { key: text, value });
    }
  }

  private among(bucket: Entry<Atomic, Value>[] | undefined, key: Atomic): Entry<Atomic, Value> | undefined {
    return bucket?.find((entry) => {
      this.run.tick();
      return isSame(this.run, entry.key, key, this.collation);
    });
  }

  private locate(text: string): { at: number; entry: Entry<string, Value> | undefined } {
    const { compare } = this.collation;
    const at = lowerBound(this.collated, ({ key }) => compare(key, text) < 0);
    const entry = this.collated[at];
    return { at, entry: entry && compare(entry.key, text) === 0 ? entry : undefined };
  }
}
