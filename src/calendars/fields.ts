import { Faults } from '../lib/validation/faults.js';
import { type Fields, readFields } from '../lib/validation/field.js';
import { orElse, parsed, text, trueOrFalse } from '../lib/validation/kinds.js';
import { type Calendar, parseColor } from '../model/calendar.js';

const SLUG = /^[a-z\d]+(?:[_-][a-z\d]+)*$/;
const LONGEST_SLUG = 64;
/** For calendars that are given no colour, in turn. */
const COLORS = ['#c2410c', '#1d4ed8', '#15803d', '#a21caf', '#0e7490', '#a16207', '#be123c', '#4d7c0f'];

export const CALENDAR_FIELDS: Fields<Calendar> = {
  slug: parsed(
    `at most ${LONGEST_SLUG} small letters, digits and dashes, such as live-music`,
    { pattern: SLUG.source, description: 'Names it in URLs and in events, for good. By default it follows the name' },
    (slug) => (slug.length <= LONGEST_SLUG && SLUG.test(slug) ? slug : undefined),
  ),
  name: text({ most: 200, description: 'What widgets and feeds call it' }),
  color: parsed(
    'a colour such as #1d4ed8 or teal',
    { description: '#rrggbb, #rgb or the name of a CSS colour' },
    (color) => parseColor(color) && color,
  ),
};

export const SUBMISSION_FIELDS: Fields<{ takes_submissions: boolean }> = {
  takes_submissions: orElse(trueOrFalse(), false),
};

/** @example slugOf('Café & Jazz') // 'cafe-jazz' */
function slugOf(name: string): string {
  const plain = name.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().replaceAll('ß', 'ss');
  return (
    plain
      .slice(0, LONGEST_SLUG)
      .match(/[a-z\d]+/g)
      ?.join('-') ?? ''
  );
}

/** A form sends the fields that were left empty, too. */
function readGiven(body: Record<string, unknown>, faults: Faults): Partial<Calendar> {
  const given = Object.entries(body).filter(([name, value]) => name === 'name' || (value !== '' && value !== null));
  const input = readFields(CALENDAR_FIELDS, Object.fromEntries(given), faults);
  if (/\p{Cc}/u.test(input.name ?? '')) faults.add('name', 'must be one line of text');
  return input;
}

export function colorFor(others: readonly Calendar[]): string {
  return COLORS[others.length % COLORS.length] as string;
}

/** A new calendar beside `others`, or `InvalidFields`. */
export function readNewCalendar(body: Record<string, unknown>, others: readonly Calendar[]): Calendar {
  const faults = new Faults();
  const input = readGiven(body, faults);
  const { slug = slugOf(input.name ?? ''), name = slug, color = colorFor(others) } = input;
  if (slug === '' && !faults.has('slug')) faults.add('slug', "can't be blank");
  if (others.some((other) => other.slug === slug)) faults.add('slug', 'is taken');
  faults.throwIfAny();
  return { slug, name, color };
}

/** A calendar with a body laid over it, or `InvalidFields`. */
export function readChanges(body: Record<string, unknown>, stored: Calendar): Calendar {
  const faults = new Faults();
  const changed = { ...stored, ...readGiven(body, faults) };
  if (changed.slug !== stored.slug) faults.add('slug', 'cannot be changed, since feeds and widgets are linked by it');
  faults.throwIfAny();
  return changed;
}
