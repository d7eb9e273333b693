import { derivesFrom, type TypeName } from '../atomic/types.js';
import type { Place, W3cCode } from '../errors.js';
import type { Type } from '../functions/signature.js';
import { converter } from '../runtime/conversions.js';
import { firstItem } from '../runtime/sequences.js';
import type { SequenceType } from '../xpath/ast.js';
import { valueCode } from './context.js';
import type { Code, Program } from './program.js';

// What `as` means for generated code.

const ATOMIC = new Map<Type, TypeName>([
  ['string', 'string'],
  ['boolean', 'boolean'],
  ['number', 'double'],
  ['integer', 'integer'],
]);

/** Whether every value of a type is an instance of the declared one, and so needs no check. */
export function satisfies(type: Type, declared: SequenceType | undefined): boolean {
  if (declared === undefined) return true;
  const { item, least, most } = declared;
  const atomic = ATOMIC.get(type);
  if (atomic) return most > 0 && (item.kind === 'item' || (item.kind === 'atomic' && derivesFrom(atomic, item.type)));
  return least === 0 && most === Infinity && (item.kind === 'item' || (item.kind === 'node' && type === 'nodes'));
}

/** The type of what `convertedCode` gives. Other atomic types have values of derived types among them. */
export function knownType(declared: SequenceType | undefined): Type {
  const type = declared?.item.kind === 'atomic' && declared.least === 1 && declared.most === 1 && declared.item.type;
  return type === 'boolean' ? 'boolean' : type === 'double' ? 'number' : 'any';
}

/** A value that is converted to its declared type, in a form that tells its type when running. */
export function convertedCode(
  program: Program,
  code: Code,
  declared: SequenceType | undefined,
  what: string,
  error: W3cCode,
  place: Place,
): string {
  const value = valueCode(program, code);
  if (declared === undefined || satisfies(code.type, declared)) return value;
  const converted = program.callAt(place, converter(declared, what, error), value);
  return knownType(declared) === 'any' ? converted : program.call(firstItem, converted);
}
