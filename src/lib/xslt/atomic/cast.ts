import { quote } from '../../text/quote.js';
import { fault, type W3cCode, XsltError } from '../errors.js';
import { isQName, type Scope } from '../xml/names.js';
import { decimalText, exactDecimal, toDecimal, truncated } from './decimal.js';
import { castDuration, durationText } from './durations.js';
import { integerAs, parseAtomic, trimmed } from './lexical.js';
import { castMoment, momentText } from './moments.js';
import { doubleText, float, floatText, type Numeric, nearestDouble, numericOf, parseDouble } from './numbers.js';
import {
  type Atomic,
  Decimal,
  Duration,
  derivesFrom,
  Moment,
  type MomentType,
  Typed,
  type TypeName,
  typeNameOf,
} from './types.js';

export { doubleText };

function isBinary(type: TypeName): boolean {
  return type === 'hexBinary' || type === 'base64Binary';
}

function isMomentType(type: TypeName): type is MomentType {
  return /^(?:date|time|g[YMD])/.test(type);
}

/** The canonical form, which casting to xs:string gives. */
export function atomicText(value: Atomic): string {
  if (typeof value === 'string') return value;
  if (typeof value !== 'object') return typeof value === 'number' ? doubleText(value) : `${value}`;
  if (value instanceof Typed) {
    const held = value.value;
    if (typeof held !== 'string') return typeof held === 'number' ? floatText(held) : `${held}`;
    return value.type === 'base64Binary' ? Buffer.from(held, 'hex').toString('base64') : held;
  }
  if (value instanceof Moment) return momentText(value);
  if (value instanceof Decimal) return decimalText(value);
  return value instanceof Duration ? durationText(value) : value.name.qualified;
}

/** For messages. */
export function describeAtomic(value: Atomic): string {
  return `the xs:${typeNameOf(value)} ${quote(atomicText(value))}`;
}

/** The text of a string of any type, of an untyped value or of a URI. Undefined for all else. */
export function textOf(value: Atomic): string | undefined {
  if (typeof value === 'string') return value;
  return value instanceof Typed && typeof value.value === 'string' && !isBinary(value.type) ? value.value : undefined;
}

/** The text of a value that may be cast to any type, which a URI may not. */
function lexicalOf(value: Atomic): string | undefined {
  return value instanceof Typed && value.type === 'anyURI' ? undefined : textOf(value);
}

function castNumber(value: Numeric, type: TypeName): Atomic | undefined {
  if (type === 'double' || type === 'numeric') return nearestDouble(value);
  if (type === 'float') return float(nearestDouble(value));
  if (type === 'boolean') return Boolean(typeof value === 'object' ? value.units : value);
  if (typeof value !== 'number') {
    if (type === 'decimal') return toDecimal(value);
    return integerAs(typeof value === 'bigint' ? value : truncated(value), type);
  }
  if (!Number.isFinite(value)) return undefined;
  return type === 'decimal' ? exactDecimal(value) : integerAs(BigInt(Math.trunc(value)), type);
}

function attempt(value: Atomic, type: TypeName, scope: Scope | undefined): Atomic | undefined {
  if (type === 'anyAtomicType') return value;
  const text = lexicalOf(value);
  if (text !== undefined) return parseAtomic(text, type, scope);
  if (type === typeNameOf(value)) return value;
  if (type === 'untypedAtomic' || derivesFrom(type, 'string')) return parseAtomic(atomicText(value), type);
  if (typeof value === 'boolean') return castNumber(BigInt(value), type);
  const number = numericOf(value);
  if (number !== undefined) return type === 'numeric' ? value : castNumber(number, type);
  if (value instanceof Moment) return isMomentType(type) ? castMoment(value, type) : undefined;
  if (value instanceof Duration) {
    const allowed = type === 'duration' || type === 'yearMonthDuration' || type === 'dayTimeDuration';
    return allowed ? castDuration(value, type) : undefined;
  }
  return value instanceof Typed && isBinary(value.type) && isBinary(type) ? new Typed(type, value.value) : undefined;
}

/** Why `attempt` gave nothing. */
function codeOf(value: Atomic, type: TypeName): W3cCode {
  const text = lexicalOf(value);
  if (text !== undefined) {
    const bare = trimmed(text);
    if (type === 'QName' && isQName(bare)) return 'FONS0004';
    if (type === 'integer' && /^[+-]?\d+$/.test(bare)) return 'FOCA0003';
    return type === 'decimal' && /^[+-]?\d+(?:\.\d*)?$/.test(bare) ? 'FOCA0001' : 'FORG0001';
  }
  if (derivesFrom(type, 'string')) return 'FORG0001';
  const number = typeof value === 'boolean' ? 0 : numericOf(value);
  if (number === undefined || !derivesFrom(type, 'decimal')) return 'XPTY0004';
  return typeof number === 'number' && !Number.isFinite(number) ? 'FOCA0002' : 'FORG0001';
}

function refuse(value: Atomic, type: TypeName): never {
  const code = codeOf(value, type);
  if (code === 'XPTY0004') fault(code, `${describeAtomic(value)} cannot be cast to xs:${type}`);
  const text = quote(atomicText(value));
  if (code === 'FONS0004') fault(code, `the prefix of ${text} is not declared`);
  const tooLong = code === 'FOCA0001' || code === 'FOCA0003';
  return fault(code, `${text} ${tooLong ? 'has too many digits for an' : 'is not a valid'} xs:${type}`);
}

/** The scope is for xs:QName. Its default namespace is that of a name with no prefix. */
export function cast(value: Atomic, type: TypeName, scope?: Scope): Atomic {
  return attempt(value, type, scope) ?? refuse(value, type);
}

export function castable(value: Atomic, type: TypeName, scope?: Scope): boolean {
  try {
    return attempt(value, type, scope) !== undefined;
  } catch (error) {
    // A date or a duration that is out of range has an error of its own.
    if (error instanceof XsltError) return false;
    throw error;
  }
}

/** As `number()`: NaN where a cast would fail. */
export function toDouble(value: Atomic): number {
  if (typeof value === 'number') return value;
  const text = lexicalOf(value);
  if (text !== undefined) return parseDouble(trimmed(text)) ?? Number.NaN;
  return typeof value === 'boolean' ? Number(value) : nearestDouble(numericOf(value) ?? Number.NaN);
}
