import type { XmlName } from '../xml/names.js';

export const XS_NAMESPACE = 'http://www.w3.org/2001/XMLSchema';

/** The built-in atomic types of XML Schema, each with the type that it is derived from. */
const PARENTS = {
  anyAtomicType: undefined,
  untypedAtomic: 'anyAtomicType',
  string: 'anyAtomicType',
  normalizedString: 'string',
  token: 'normalizedString',
  language: 'token',
  NMTOKEN: 'token',
  Name: 'token',
  NCName: 'Name',
  ID: 'NCName',
  IDREF: 'NCName',
  ENTITY: 'NCName',
  anyURI: 'anyAtomicType',
  boolean: 'anyAtomicType',
  /** Stands for any of the three below. No value has this type itself. */
  numeric: 'anyAtomicType',
  double: 'numeric',
  float: 'numeric',
  decimal: 'numeric',
  integer: 'decimal',
  nonPositiveInteger: 'integer',
  negativeInteger: 'nonPositiveInteger',
  long: 'integer',
  int: 'long',
  short: 'int',
  byte: 'short',
  nonNegativeInteger: 'integer',
  positiveInteger: 'nonNegativeInteger',
  unsignedLong: 'nonNegativeInteger',
  unsignedInt: 'unsignedLong',
  unsignedShort: 'unsignedInt',
  unsignedByte: 'unsignedShort',
  duration: 'anyAtomicType',
  yearMonthDuration: 'duration',
  dayTimeDuration: 'duration',
  dateTime: 'anyAtomicType',
  date: 'anyAtomicType',
  time: 'anyAtomicType',
  gYearMonth: 'anyAtomicType',
  gYear: 'anyAtomicType',
  gMonthDay: 'anyAtomicType',
  gMonth: 'anyAtomicType',
  gDay: 'anyAtomicType',
  hexBinary: 'anyAtomicType',
  base64Binary: 'anyAtomicType',
  QName: 'anyAtomicType',
  NOTATION: 'anyAtomicType',
} as const;

export type TypeName = keyof typeof PARENTS;
export type DurationType = 'duration' | 'yearMonthDuration' | 'dayTimeDuration';
export type MomentType = 'dateTime' | 'date' | 'time' | 'gYearMonth' | 'gYear' | 'gMonthDay' | 'gMonth' | 'gDay';

export function isTypeName(name: string): name is TypeName {
  return Object.hasOwn(PARENTS, name);
}

export const TYPE_NAMES = Object.keys(PARENTS).filter(isTypeName);

export function derivesFrom(type: TypeName, ancestor: TypeName): boolean {
  let up: TypeName | undefined = type;
  while (up !== undefined && up !== ancestor) up = PARENTS[up];
  return up !== undefined;
}

/**
 * A value that JavaScript can hold, with a type that it cannot tell: a number for xs:float, a bigint for the types
 * derived from xs:integer, upper-case hex digits for both binary types, and the text for all others.
 */
export class Typed<Held extends string | number | bigint = string | number | bigint> {
  constructor(
    readonly type: TypeName,
    readonly value: Held,
  ) {}
}

/** Exactly `units / 10 ** scale`. The scale is never negative. */
export class Decimal {
  readonly type = 'decimal';

  constructor(
    readonly units: bigint,
    readonly scale: number,
  ) {}
}

export class QName {
  readonly type = 'QName';

  constructor(readonly name: XmlName) {}
}

/** Both parts have the same sign. */
export class Duration {
  constructor(
    readonly type: DurationType,
    readonly months: number,
    readonly nanoseconds: bigint,
  ) {}
}

/** A date, a time or both. The parts that its type lacks are those that comparing such values calls for. */
export class Moment {
  constructor(
    readonly type: MomentType,
    readonly year: number,
    readonly month: number,
    readonly day: number,
    /** Since midnight. */
    readonly nanoseconds: number,
    /** Minutes ahead of UTC, if it has a time zone. */
    readonly offset: number | undefined,
  ) {}
}

/** A string is an xs:string, a boolean an xs:boolean, a number an xs:double and a bigint an xs:integer. */
export type Atomic = string | boolean | number | bigint | Typed | Decimal | QName | Duration | Moment;

export function typeNameOf(value: Atomic): TypeName {
  if (typeof value === 'object') return value.type;
  if (typeof value === 'string') return 'string';
  if (typeof value === 'number') return 'double';
  return typeof value === 'bigint' ? 'integer' : 'boolean';
}

export function isOfType(value: Atomic, type: TypeName): boolean {
  return derivesFrom(typeNameOf(value), type);
}

/** The value of a node, or of text from outside the stylesheet: it takes the type that its use calls for. */
export function untyped(text: string): Typed<string> {
  return new Typed('untypedAtomic', text);
}

export function isUntyped(value: unknown): value is Typed<string> & { readonly type: 'untypedAtomic' } {
  return value instanceof Typed && value.type === 'untypedAtomic';
}
