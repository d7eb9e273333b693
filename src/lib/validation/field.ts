import type { Static, TSchema } from '@sinclair/typebox';
import { TypeCompiler } from '@sinclair/typebox/compiler';
import { didYouMean } from '../text/nearest.js';
import type { Faults } from './faults.js';
import { shown, Wrong } from './wrong.js';

/** One field of some input. Its schema both checks values and describes the field in the OpenAPI document. */
export interface Field<T> {
  schema: TSchema;
  read(value: unknown): T | Wrong;
}

export type Fields<T> = { [Name in keyof T]-?: Field<Exclude<T[Name], undefined>> };

interface Steps<Checked, T> {
  /** Completes "must be …". */
  expected: string;
  /** Turns the spellings of forms, queries and XML into the schema's. */
  before?(value: unknown): unknown;
  /** Checks what a schema cannot, and gives the value to keep. */
  after(value: Checked): T | Wrong;
}

/** @example field(Type.Integer(), { expected: 'a whole number', after: (value) => value }) */
export function field<S extends TSchema, T>(schema: S, { expected, before, after }: Steps<Static<S>, T>): Field<T> {
  const checker = TypeCompiler.Compile(schema);
  return {
    schema,
    read(given) {
      const value = before === undefined ? given : before(given);
      if (checker.Check(value)) return after(value);
      return new Wrong(value === null ? "can't be blank" : `must be ${expected}, not ${shown(value)}`);
    },
  };
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/**
 * Reads the fields that `input` has. An unknown one is a fault too, and so is one that is `Wrong` already.
 * `prefix` says where a nested object sits.
 */
export function readFields<T>(
  fields: Fields<T>,
  input: Record<string, unknown>,
  faults: Faults,
  prefix = '',
): Partial<T> {
  const values: Partial<T> = {};
  for (const key of Object.keys(input)) {
    if (faults.isFull) break;
    if (!Object.hasOwn(fields, key)) {
      faults.add(prefix + key, `is not a known field${didYouMean(key, Object.keys(fields))}`);
    } else if (input[key] !== undefined) {
      const name = key as keyof T;
      const value = input[key] instanceof Wrong ? input[key] : fields[name].read(input[key]);
      if (value instanceof Wrong) faults.add(prefix + key, value.message);
      else values[name] = value;
    }
  }
  return values;
}
