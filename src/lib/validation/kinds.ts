import { type SchemaOptions, Type } from '@sinclair/typebox';
import { NOT_XML } from '../text/xml-characters.js';
import { parseTimestamp } from '../time/timestamp.js';
import { formatTime, parseDate, parseTime } from '../time/wall-clock.js';
import { type Field, field, isRecord } from './field.js';
import { shown, Wrong } from './wrong.js';

/** Counts characters, of which one may be two UTF-16 units. */
export function isLongerThan(value: string, most: number): boolean {
  return value.length > most && (value.length > 2 * most || [...value].length > most);
}

interface TextOptions extends SchemaOptions {
  most: number;
  mayBeBlank?: boolean;
}

/** Text, kept exactly as typed. Its length counts characters, where TypeBox would count UTF-16 units. */
export function text({ most, mayBeBlank = false, ...options }: TextOptions): Field<string> {
  const { read } = field(Type.String(), {
    expected: 'text',
    after(value) {
      if (isLongerThan(value, most)) return new Wrong(`is too long (the limit is ${most} characters)`);
      if (!mayBeBlank && value.trim() === '') return new Wrong("can't be blank");
      // Stored, one such character would spoil every list that holds it.
      const found = NOT_XML.exec(value);
      if (found === null) return value;
      const code = found[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
      return new Wrong(`has U+${code} at character ${found.index + 1}, which XML cannot carry`);
    },
  });
  return { schema: Type.String({ maxLength: most, ...options }), read };
}

export function wholeNumber(minimum: number, maximum: number, options: SchemaOptions = {}): Field<number> {
  return field(Type.Integer({ minimum, maximum, ...options }), {
    expected: `a whole number from ${minimum} to ${maximum}`,
    before: (value) => (typeof value === 'string' && /^\d{1,15}$/.test(value) ? Number(value) : value),
    after: (value) => value,
  });
}

/** @example readSwitch('on') // true */
export function readSwitch(value: string): boolean | undefined {
  if (/^(?:true|1|yes|on)$/i.test(value)) return true;
  return /^(?:false|0|no|off)$/i.test(value) ? false : undefined;
}

export function trueOrFalse(): Field<boolean> {
  return field(Type.Boolean(), {
    expected: 'true or false',
    before: (value) => (typeof value === 'string' ? (readSwitch(value) ?? value) : value),
    after: (value) => value,
  });
}

export function oneOf<const T extends string>(choices: readonly T[], options: SchemaOptions = {}): Field<T> {
  const { read } = field(Type.Union(choices.map((choice) => Type.Literal<string>(choice))), {
    expected: `one of ${choices.join(', ')}`,
    after: (value) => value as T,
  });
  return { schema: Type.String({ enum: choices, ...options }), read };
}

/** Text that `parse` must make sense of. */
export function parsed<T>(
  expected: string,
  options: SchemaOptions,
  parse: (text: string) => T | Wrong | undefined,
): Field<T> {
  const { read } = field(Type.String(), {
    expected,
    after: (value) => parse(value) ?? new Wrong(`must be ${expected}, not ${shown(value)}`),
  });
  return { schema: Type.String(options), read };
}

export function date(options: SchemaOptions = {}): Field<string> {
  return parsed('a real date written YYYY-MM-DD', { format: 'date', ...options }, (value) =>
    parseDate(value) === undefined ? undefined : value,
  );
}

export function time(options: SchemaOptions = {}): Field<string> {
  return parsed('a time from 00:00 to 23:59:59', { pattern: '^\\d\\d:\\d\\d(:\\d\\d)?$', ...options }, (value) => {
    const seconds = parseTime(value);
    return seconds === undefined ? undefined : formatTime(seconds);
  });
}

export function timestamp(options: SchemaOptions = {}): Field<string> {
  return parsed('a date and time such as 2027-04-23T19:00:00+10:00', { format: 'date-time', ...options }, (value) =>
    parseTimestamp(value) === undefined ? undefined : value,
  );
}

/** An IANA name with its case mended. */
/** Reads text as `first` does, and then as `second` does. */
export function both(first: Field<string>, second: Field<string>): Field<string> {
  return {
    schema: { ...first.schema, ...second.schema },
    read(value) {
      const result = first.read(value);
      return result instanceof Wrong ? result : second.read(result);
    },
  };
}

/** Allows null. A form has no null, so an empty value is null too, unless the field takes empty text. */
export function orNull<T>({ schema, read }: Field<T>): Field<T | null> {
  const takesEmpty = !(read('') instanceof Wrong);
  return {
    schema: { ...schema, type: [schema.type, 'null'] },
    read: (value) => (value === null || (value === '' && !takesEmpty) ? null : read(value)),
  };
}

/** Gives `fallback` for null and for an empty value. */
export function orElse<T>({ schema, read }: Field<T>, fallback: T): Field<T> {
  return {
    schema: { ...schema, default: fallback },
    read: (value) => (value === null || value === '' ? fallback : read(value)),
  };
}

interface ListOptions extends SchemaOptions {
  most: number;
  /** XML without `type="array"` gives `{ tag: […] }` for a list of tags. */
  element?: string;
}

/** A list. One value is a list of one, and a form's empty values are left out. */
export function list<T>(item: Field<T>, { most, element, ...options }: ListOptions): Field<T[]> {
  return {
    schema: Type.Array(item.schema, { maxItems: most, ...options }),
    read(given) {
      const isWrapped = element !== undefined && isRecord(given) && Object.keys(given).join() === element;
      const value = isWrapped ? given[element] : given;
      // An empty XML element may have a line break in it.
      const isEmpty = value === null || (typeof value === 'string' && value.trim() === '');
      const items: unknown[] = Array.isArray(value) ? value : isEmpty ? [] : [value];
      if (items.length > most) return new Wrong(`has too many items (the limit is ${most})`);
      const values: T[] = [];
      for (const [index, each] of items.entries()) {
        if (each === '') continue;
        const read = item.read(each);
        if (read instanceof Wrong) return Array.isArray(value) ? new Wrong(`item ${index + 1} ${read.message}`) : read;
        values.push(read);
      }
      return values;
    },
  };
}
