import { normalizeSpace } from '../functions/strings.js';
import { isNCName, isQName, NO_NAMESPACES, namespaceOf, type Scope, splitQName, XmlName } from '../xml/names.js';
import { parseDecimal } from './decimal.js';
import { parseDuration } from './durations.js';
import { parseMoment } from './moments.js';
import { float, parseDouble } from './numbers.js';
import { type Atomic, QName, Typed, type TypeName, untyped } from './types.js';

const INTEGER = /^[+-]?\d+$/;
const SAFE_DIGITS = 15;

const RANGES: Partial<Record<TypeName, readonly [least: number | bigint, most: number | bigint]>> = {
  nonPositiveInteger: [-Infinity, 0],
  negativeInteger: [-Infinity, -1],
  long: [-(2n ** 63n), 2n ** 63n - 1n],
  int: [-(2 ** 31), 2 ** 31 - 1],
  short: [-32768, 32767],
  byte: [-128, 127],
  nonNegativeInteger: [0, Infinity],
  positiveInteger: [1, Infinity],
  unsignedLong: [0, 2n ** 64n - 1n],
  unsignedInt: [0, 2 ** 32 - 1],
  unsignedShort: [0, 65535],
  unsignedByte: [0, 255],
};

/** As xs:integer or a type derived from it, if it is in that type's range. */
export function integerAs(value: bigint, type: TypeName): Atomic | undefined {
  if (type === 'integer') return value;
  const range = RANGES[type];
  return range && value >= range[0] && value <= range[1] ? new Typed(type, value) : undefined;
}

function parseInteger(text: string, type: TypeName): Atomic | undefined {
  if (!INTEGER.test(text)) return undefined;
  const value = text.length <= SAFE_DIGITS ? BigInt(Number(text)) : parseDecimal(text)?.units;
  return value === undefined ? undefined : integerAs(value, type);
}

function parseQName(text: string, scope: Scope): QName | undefined {
  if (!isQName(text)) return undefined;
  const [prefix, local] = splitQName(text);
  const namespace = namespaceOf(prefix, scope);
  return prefix === '' || namespace ? new QName(new XmlName(local, namespace, prefix)) : undefined;
}

function parseBase64(text: string): Atomic | undefined {
  const packed = text.replaceAll(' ', '');
  const bytes = Buffer.from(packed, 'base64');
  // Node skips what it cannot read, so only writing the bytes again shows that all was well.
  return bytes.toString('base64') === packed
    ? new Typed('base64Binary', bytes.toString('hex').toUpperCase())
    : undefined;
}

/** Enough for the types that allow no white space inside. */
export function trimmed(text: string): string {
  return text.charCodeAt(0) > 32 && text.charCodeAt(text.length - 1) > 32 ? text : normalizeSpace(text);
}

/** The value that a text stands for, or undefined if the type has no such value. */
export function parseAtomic(given: string, type: TypeName, scope = NO_NAMESPACES): Atomic | undefined {
  if (type === 'string') return given;
  if (type === 'untypedAtomic') return untyped(given);
  if (type === 'normalizedString') return new Typed(type, given.replace(/[\t\n\r]/g, ' '));
  const text = trimmed(given);
  switch (type) {
    case 'double':
    case 'numeric':
      return parseDouble(text);
    case 'integer':
      return parseInteger(text, type);
    case 'decimal':
      return parseDecimal(text);
    case 'date':
    case 'dateTime':
    case 'time':
    case 'gYearMonth':
    case 'gYear':
    case 'gMonthDay':
    case 'gMonth':
    case 'gDay':
      return parseMoment(text, type);
    case 'duration':
    case 'dayTimeDuration':
    case 'yearMonthDuration':
      return parseDuration(text, type);
    case 'boolean':
      return /^(?:true|false|1|0)$/.test(text) ? text === 'true' || text === '1' : undefined;
    case 'float': {
      const value = parseDouble(text);
      return value === undefined ? undefined : float(value);
    }
    case 'token':
    case 'anyURI':
      return new Typed(type, normalizeSpace(text));
    case 'language':
      return /^[a-z]{1,8}(?:-[a-z\d]{1,8})*$/i.test(text) ? new Typed(type, text) : undefined;
    case 'NMTOKEN':
      return text !== '' && isQName(`_${text.replaceAll(':', '_')}`) ? new Typed(type, text) : undefined;
    case 'Name':
      return isQName(text.replaceAll(':', '_')) ? new Typed(type, text) : undefined;
    case 'NCName':
    case 'ID':
    case 'IDREF':
    case 'ENTITY':
      return isNCName(text) ? new Typed(type, text) : undefined;
    case 'QName':
      return parseQName(text, scope);
    case 'hexBinary':
      return text.length % 2 === 0 && !/[^\da-f]/i.test(text) ? new Typed(type, text.toUpperCase()) : undefined;
    case 'base64Binary':
      return parseBase64(normalizeSpace(text));
    default:
      return parseInteger(text, type);
  }
}
