import {
  dayOfYear,
  hourOf,
  minuteOf,
  modulo,
  SECOND,
  secondOf,
  thursdayOf,
  weekdayOf,
  weekOfYear,
} from '../atomic/calendar.js';
import { offsetText } from '../atomic/moments.js';
import type { Moment, MomentType } from '../atomic/types.js';
import type { Run } from '../runtime/run.js';
import { ENGLISH } from './date-names.js';
import { readDate, WITH_DAY, WITH_MONTH, WITH_TIME, WITH_YEAR, writtenYear } from './exslt-date-values.js';

/** `count` is how often the letter is written. A number is padded to that many digits. */
type Field = (moment: Moment, count: number) => string | number;

export const monthName = ({ month }: Moment): string => ENGLISH.months[month - 1]?.[0] ?? '';
export const dayName = (moment: Moment): string => ENGLISH.weekdays[weekdayOf(moment) - 1]?.[0] ?? '';

/** As in libexslt, weeks start on Monday, and the first is the one with the 1st in it. */
export const weekInMonth = (moment: Moment): number =>
  Math.ceil((moment.day + modulo(weekdayOf(moment) - moment.day, 7)) / 7);

const named = (name: string, count: number): string => (count > 3 ? name : name.slice(0, 3));
const year: Field = (moment, count) => Math.abs(writtenYear(moment)) % (count === 2 ? 100 : Infinity);
const month: Field = (moment, count) => (count > 2 ? named(monthName(moment), count) : moment.month);

function isoZone({ offset }: Moment, count: number): string {
  const text = offsetText(offset);
  return count > 2 ? text : text.replace(':', '').slice(0, count === 1 ? 3 : 5);
}

/** A value with a year starts in January, on the 1st and at midnight unless it says otherwise. Others lack parts. */
const FIELDS: readonly (readonly [types: readonly MomentType[], fields: Readonly<Record<string, Field>>])[] = [
  [
    WITH_YEAR,
    {
      G: (moment) => (moment.year > 0 ? 'AD' : 'BC'),
      y: year,
      Y: (moment, count) => year(thursdayOf(moment), count),
      w: weekOfYear,
      W: weekInMonth,
      D: (moment) => dayOfYear(moment.year, moment.month, moment.day),
      E: (moment, count) => named(dayName(moment), count),
      u: weekdayOf,
    },
  ],
  [[...WITH_YEAR, ...WITH_MONTH], { M: month, L: month }],
  [[...WITH_YEAR, ...WITH_DAY], { d: ({ day }) => day, F: ({ day }) => Math.ceil(day / 7) }],
  [
    [...WITH_YEAR, ...WITH_TIME],
    {
      a: (moment) => (hourOf(moment) < 12 ? 'AM' : 'PM'),
      H: hourOf,
      k: (moment) => hourOf(moment) || 24,
      K: (moment) => hourOf(moment) % 12,
      h: (moment) => hourOf(moment) % 12 || 12,
      m: minuteOf,
      s: secondOf,
      S: ({ nanoseconds }) => Math.floor((nanoseconds % SECOND) / 1e6),
    },
  ],
  [
    [...WITH_YEAR, ...WITH_MONTH, ...WITH_DAY, ...WITH_TIME],
    {
      z: ({ offset }) => (offset === 0 ? 'UTC' : offsetText(offset).replace(/^(?=.)/, 'GMT')),
      Z: (moment) => isoZone(moment, 2).replace('Z', '+0000'),
      X: isoZone,
    },
  ],
];

function fieldText(moment: Moment, letters: string): string {
  const letter = letters.charAt(0);
  const [types, fields] = FIELDS.find(([, each]) => Object.hasOwn(each, letter)) ?? [];
  if (types === undefined) return letters;
  const value = (types.includes(moment.type) ? fields?.[letter]?.(moment, letters.length) : undefined) ?? '';
  return typeof value === 'number' ? `${value}`.padStart(letters.length, '0') : value;
}

/** `date:format-date`, whose patterns are those of Java's SimpleDateFormat. */
export function formatByPattern(run: Run, text: string, pattern: string): string {
  const moment = readDate(text);
  if (moment === undefined) return '';
  let result = '';
  let isQuoted = false;
  for (const [piece, letter] of pattern.matchAll(/''?|([a-zA-Z])\1{0,99}|[^'a-zA-Z]+/g)) {
    run.tick();
    if (piece === "'") isQuoted = !isQuoted;
    else if (piece === "''") result += "'";
    else result += isQuoted || letter === undefined ? piece : fieldText(moment, piece);
    run.allow(result.length, 'a string');
  }
  return run.fit(result);
}
