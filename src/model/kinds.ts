import { Type } from '@sinclair/typebox';
import { cleanHtml, DEEPEST_HTML, htmlToText } from '../lib/text/html.js';
import { parseWebUrl } from '../lib/text/url.js';
import { parseRule, RuleError } from '../lib/time/recurrence/index.js';
import { type Field, field } from '../lib/validation/field.js';
import {
  both,
  date,
  list,
  oneOf,
  orElse,
  orNull,
  parsed,
  text,
  time,
  timestamp,
  trueOrFalse,
  wholeNumber,
} from '../lib/validation/kinds.js';
import { Wrong } from '../lib/validation/wrong.js';
import { timeZoneName } from '../lib/validation/zone-name.js';
import { extrasField } from './extras.js';
import { type EventLimits, LONGEST_RULE, LONGEST_UID, LONGEST_URL, MOST_EXCEPTIONS } from './limits.js';
import { parseKey } from './occurrence-key.js';

export const STATUSES = ['confirmed', 'tentative', 'cancelled'] as const;
export type Status = (typeof STATUSES)[number];

export const VISIBILITIES = ['public', 'draft', 'pending', 'withdrawn'] as const;
export type Visibility = (typeof VISIBILITIES)[number];

/** The calendar that every database has. */
export const MAIN_CALENDAR = 'main';

/** What a service's settings say about events. */
export interface EventSettings {
  limits: EventLimits;
  /** The zone of events that name none. */
  timeZone: string;
}

/** All that a format has to know of a value. `line` and `prose` are written by people, and `code` has a syntax. */
export type Form =
  'line' | 'prose' | 'html' | 'link' | 'code' | 'date' | 'timestamp' | 'integer' | 'boolean' | 'list' | 'map';

/** A kind of value. Whatever its check makes of null is the value of a field that was never given. */
export interface Kind<F extends Form = Form, Value = unknown> {
  readonly form: F;
  check(settings: EventSettings): Field<Value>;
}

function kind<F extends Form, Value>(form: F, check: (settings: EventSettings) => Field<Value>): Kind<F, Value> {
  return { form, check };
}

function readRule(value: string): string | Wrong {
  try {
    return parseRule(value).text;
  } catch (error) {
    if (error instanceof RuleError) return new Wrong(`is not a valid rule: ${error.message}`);
    throw error;
  }
}

function occurrenceKey(): Field<string> {
  return parsed('a date written YYYY-MM-DD or YYYY-MM-DDTHH:MM', {}, (value) => parseKey(value) && value);
}

function webAddress(): Field<string> {
  const isUrl = parsed('an http or https URL', {}, (value) => parseWebUrl(value) && value);
  return both(text({ most: LONGEST_URL }), isUrl);
}

/** Its text is cleaned, and null if none is left. All that a read gives must be fit to send back. */
function formattedText(most: number): Field<string | null> {
  const { schema, read } = orNull(text({ most, mayBeBlank: true }));
  function clean(html: string): string | Wrong | null {
    const cleaned = read(cleanHtml(html));
    if (typeof cleaned !== 'string' || !/(?:^|>)\s*[^\s<]/.test(cleaned))
      return cleaned instanceof Wrong ? cleaned : null;
    // Nested lists and quotations are indented, which can make the plain text the longer of the two.
    const plain = cleaned.length * DEEPEST_HTML > most ? read(htmlToText(cleaned)) : null;
    return plain instanceof Wrong ? plain : cleaned;
  }
  return {
    schema,
    read(given) {
      const html = read(given);
      return typeof html === 'string' ? clean(html) : html;
    },
  };
}

export const TITLE = kind('line', ({ limits }) => text({ most: limits.title }));
export const LINE = kind('line', ({ limits }) => orNull(text({ most: limits.title, mayBeBlank: true })));
export const PROSE = kind('prose', ({ limits }) => orNull(text({ most: limits.description, mayBeBlank: true })));
export const HTML = kind('html', ({ limits }) => formattedText(limits.description));
export const LINK = kind('link', () => orNull(webAddress()));
export const TAGS = kind('list', ({ limits }) =>
  list(text({ most: limits.title }), { most: limits.tags, element: 'tag' }),
);
export const STATUS = kind('code', () => orElse(oneOf(STATUSES), 'confirmed'));
export const SWITCH = kind('boolean', () => orElse(trueOrFalse(), false));
export const EXTRAS = kind('map', ({ limits }) => extrasField(limits));
/** Any name is let through, so that the write can answer with the nearest slug. */
export const CALENDAR = kind('code', () => orElse(text({ most: 200 }), MAIN_CALENDAR));
export const VISIBILITY = kind('code', () => orElse(oneOf(VISIBILITIES), 'public'));

export const DATE = kind('date', () => orNull(date()));
export const TIME = kind('code', () => orNull(time()));
export const TIMESTAMP = kind('timestamp', () => orNull(timestamp()));
export const ZONE = kind('code', ({ timeZone }) =>
  orElse(parsed('the name of a time zone', {}, timeZoneName), timeZone),
);

export const ID = kind('integer', () => orNull(wholeNumber(1, Number.MAX_SAFE_INTEGER)));
export const UID = kind('code', () => orNull(text({ most: LONGEST_UID })));
export const RULE = kind('code', () => orNull(both(text({ most: LONGEST_RULE }), parsed('a rule', {}, readRule))));
export const OCCURRENCE_KEY = kind('code', occurrenceKey);

/** Each is checked later, against the occurrence that it names. */
export const OVERRIDES = kind('list', () => {
  const anObject = field(Type.Record(Type.String(), Type.Unknown()), { expected: 'an object', after: (each) => each });
  return list(anObject, { most: MOST_EXCEPTIONS, element: 'override' });
});

/** `element` is the name of one item in XML. */
export function occurrenceKeys(element: string): Kind<'list', string[]> {
  return kind('list', () => list(occurrenceKey(), { most: MOST_EXCEPTIONS, element }));
}

export function integer(least: number, most: number): Kind<'integer', number> {
  return kind('integer', () => wholeNumber(least, most));
}
