import { Type } from '@sinclair/typebox';
import { parseRule, RuleError } from '../lib/time/recurrence/index.js';
import { type Field, type Fields, field, Wrong } from '../lib/validation/field.js';
import {
  date,
  list,
  oneOf,
  orElse,
  orNull,
  parsed,
  text,
  time,
  timestamp,
  timeZoneName,
  wholeNumber,
} from '../lib/validation/kinds.js';
import { type ArchivedEvent, type Details, STATUSES } from '../model/event.js';
import { parseKey } from './series/key.js';

export interface EventLimits {
  /** Characters in a title, a location or a tag. */
  title: number;
  description: number;
  tags: number;
}

/** What may be sent for one occurrence. */
export interface DetailsInput extends Details {
  starts_at: string | null;
  ends_at: string | null;
}

export interface OverrideInput extends DetailsInput {
  original_date: string;
}

/** What may be sent for an event. The fields that the service sets are allowed, so that an answer can be sent back. */
export interface EventInput
  extends Required<Omit<ArchivedEvent, 'id' | 'uid' | 'created_at' | 'updated_at' | 'overrides'>> {
  id: number | null;
  uid: string | null;
  created_at: string | null;
  updated_at: string | null;
  overrides: Record<string, unknown>[];
}

export interface EventFields {
  event: Fields<EventInput>;
  override: Fields<OverrideInput>;
}

/** PostgreSQL indexes about 2,700 bytes, and a character takes up to four. */
const LONGEST_UID = 600;
const LONGEST_URL = 8000;
const LONGEST_RULE = 4000;
export const MOST_EXCEPTIONS = 10_000;

/** Reads text as `first` does, and then as `second` does. */
function both(first: Field<string>, second: Field<string>): Field<string> {
  return {
    schema: { ...first.schema, ...second.schema },
    read(value) {
      const result = first.read(value);
      return result instanceof Wrong ? result : second.read(result);
    },
  };
}

function webAddress(value: string): string | undefined {
  // `URL` forgives line breaks and missing slashes, which would reach pages and feeds as typed.
  return /^https?:\/\/[^\s/\\][^\t\n\r]*$/i.test(value) && URL.canParse(value) ? value : undefined;
}

function rule(value: string): string | Wrong {
  try {
    return parseRule(value).text;
  } catch (error) {
    if (error instanceof RuleError) return new Wrong(`is not a valid rule: ${error.message}`);
    throw error;
  }
}

function occurrenceKey(description?: string): Field<string> {
  return parsed('a date written YYYY-MM-DD or YYYY-MM-DDTHH:MM', { description }, (value) =>
    parseKey(value) === undefined ? undefined : value,
  );
}

function detailFields(limits: EventLimits, timeZone: string): Fields<DetailsInput> {
  const zone = parsed('the name of a time zone', { description: 'An IANA name' }, timeZoneName);
  return {
    title: text({ most: limits.title }),
    location: orNull(text({ most: limits.title, mayBeBlank: true })),
    description: orNull(text({ most: limits.description, mayBeBlank: true, description: 'Plain text' })),
    url: orNull(both(text({ most: LONGEST_URL }), parsed('an http or https URL', {}, webAddress))),
    date: orNull(date({ description: 'Null means "to be announced"' })),
    start_time: orNull(time({ description: 'On the wall clock; null means all day' })),
    end_time: orNull(time()),
    end_date: orNull(date({ description: 'The last day, inclusive' })),
    time_zone: orElse(zone, timeZone),
    starts_at: orNull(timestamp({ description: 'Derived. In a body without a date, it sets the wall-clock fields' })),
    ends_at: orNull(timestamp({ description: 'Derived, as starts_at is' })),
    status: orElse(oneOf(STATUSES), 'confirmed'),
    tags: list(text({ most: limits.title }), { most: limits.tags, element: 'tag' }),
  };
}

/** The fields of an event, under a service's limits and with its zone as the default. */
export function eventFields(limits: EventLimits, timeZone: string): EventFields {
  const details = detailFields(limits, timeZone);
  const readOnly = true;
  const anObject = field(Type.Record(Type.String(), Type.Unknown()), {
    expected: 'an object',
    after: (value) => value,
  });
  const original_date = occurrenceKey('Where the series put this occurrence: the last part of its URL');
  return {
    override: { original_date, ...details },
    event: {
      id: orNull(wholeNumber(1, Number.MAX_SAFE_INTEGER, { readOnly })),
      ...details,
      recurrence: orNull(both(text({ most: LONGEST_RULE }), parsed('a rule', { description: 'An RRULE value' }, rule))),
      uid: orNull(text({ most: LONGEST_UID, description: 'Stable identity for feeds and imports' })),
      created_at: orNull(timestamp({ readOnly })),
      updated_at: orNull(timestamp({ readOnly })),
      added_dates: list(occurrenceKey(), { most: MOST_EXCEPTIONS, element: 'added_date' }),
      removed_dates: list(occurrenceKey(), { most: MOST_EXCEPTIONS, element: 'removed_date' }),
      overrides: list(anObject, { most: MOST_EXCEPTIONS, element: 'override' }),
      series_id: wholeNumber(1, Number.MAX_SAFE_INTEGER, {
        readOnly,
        description: 'Only on an occurrence of a series',
      }),
      original_date,
      sequence: wholeNumber(0, 2 ** 30, { readOnly, description: 'Only in exports: how often the event has changed' }),
    },
  };
}
