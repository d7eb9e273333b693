import { daysInMonth, twoDigits } from '../../time/wall-clock.js';
import type { Run } from '../runtime/run.js';
import {
  checkedYear,
  DAY,
  daysOf,
  fractionText,
  HOUR,
  hourOf,
  MINUTE,
  minuteOf,
  momentAt,
  parseFraction,
  SECOND,
  secondOf,
} from './calendar.js';
import { Moment, type MomentType } from './types.js';

/** Minutes either side of UTC. */
export const WIDEST_OFFSET = 14 * 60;
/** Values that lack a year are compared in this one, which has a 29 February. */
const REFERENCE_YEAR = 1972;
const HYPHEN = 45;

const YEAR = String.raw`(?<year>-?(?:\d{4}|[1-9]\d{4,40}))`;
const MONTH = String.raw`(?<month>\d\d)`;
const DAY_OF_MONTH = String.raw`(?<day>\d\d)`;
const TIME = String.raw`(?<hour>\d\d):(?<minute>[0-5]\d):(?<second>[0-5]\d)(?:\.(?<fraction>\d+))?`;
const form = (parts: string): RegExp =>
  new RegExp(String.raw`^[ \t\r\n]*${parts}(?<zone>Z|[+-]\d\d:[0-5]\d)?[ \t\r\n]*$`);

const FORMS: Readonly<Record<MomentType, RegExp>> = {
  dateTime: form(`${YEAR}-${MONTH}-${DAY_OF_MONTH}T${TIME}`),
  date: form(`${YEAR}-${MONTH}-${DAY_OF_MONTH}`),
  time: form(TIME),
  gYearMonth: form(`${YEAR}-${MONTH}`),
  gYear: form(YEAR),
  gMonthDay: form(`--${MONTH}-${DAY_OF_MONTH}`),
  gMonth: form(`--${MONTH}`),
  gDay: form(`---${DAY_OF_MONTH}`),
};

/** NaN unless both characters are digits. */
function pairAt(text: string, at: number): number {
  const tens = text.charCodeAt(at) - 48;
  const ones = text.charCodeAt(at + 1) - 48;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : Number.NaN;
}

/** Nearly every date is `YYYY-MM-DD`, which is read several times faster without a regular expression. */
function plainDate(text: string): Moment | undefined {
  if (text.length !== 10 || text.charCodeAt(4) !== HYPHEN || text.charCodeAt(7) !== HYPHEN) return undefined;
  const year = pairAt(text, 0) * 100 + pairAt(text, 2);
  const month = pairAt(text, 5);
  const day = pairAt(text, 8);
  const exists = year >= 0 && day >= 1 && day <= daysInMonth(year, month);
  return exists ? new Moment('date', year, month, day, 0, undefined) : undefined;
}

function parseOffset(zone: string): number {
  const size = zone === 'Z' ? 0 : pairAt(zone, 1) * 60 + pairAt(zone, 4);
  return zone.startsWith('-') ? 0 - size : size;
}

/** Undefined for text that is no such value. White space around it is ignored. */
export function parseMoment(text: string, type: MomentType): Moment | undefined {
  const plain = type === 'date' ? plainDate(text) : undefined;
  if (plain !== undefined) return plain;
  const parts = FORMS[type].exec(text)?.groups;
  if (parts === undefined) return undefined;
  const { hour = 0, minute = 0, second = 0, fraction, zone } = parts;
  const year = checkedYear(Number(parts.year ?? REFERENCE_YEAR) || 0);
  const [month, day] = [Number(parts.month ?? 1), Number(parts.day ?? 1)];
  const time = Number(hour) * HOUR + Number(minute) * MINUTE + Number(second) * SECOND + parseFraction(fraction);
  const offset = zone === undefined ? undefined : parseOffset(zone);
  if (day < 1 || day > daysInMonth(year, month) || time > DAY || Math.abs(offset ?? 0) > WIDEST_OFFSET) {
    return undefined;
  }
  const moment = new Moment(type, year, month, day, time % DAY, offset);
  return time === DAY && type === 'dateTime' ? momentAt(type, daysOf(moment), DAY, offset) : moment;
}

export function offsetText(offset: number | undefined): string {
  if (!offset) return offset === 0 ? 'Z' : '';
  const size = Math.abs(offset);
  return `${offset < 0 ? '-' : '+'}${twoDigits(Math.floor(size / 60))}:${twoDigits(size % 60)}`;
}

const yearText = (year: number): string => (year < 0 ? '-' : '') + `${Math.abs(year)}`.padStart(4, '0');
const dateText = ({ year, month, day }: Moment): string => `${yearText(year)}-${twoDigits(month)}-${twoDigits(day)}`;
const timeText = (moment: Moment): string =>
  [hourOf(moment), minuteOf(moment), secondOf(moment)].map(twoDigits).join(':') + fractionText(moment.nanoseconds);

const TEXTS: Readonly<Record<MomentType, (moment: Moment) => string>> = {
  dateTime: (moment) => `${dateText(moment)}T${timeText(moment)}`,
  date: dateText,
  time: timeText,
  gYearMonth: ({ year, month }) => `${yearText(year)}-${twoDigits(month)}`,
  gYear: ({ year }) => yearText(year),
  gMonthDay: ({ month, day }) => `--${twoDigits(month)}-${twoDigits(day)}`,
  gMonth: ({ month }) => `--${twoDigits(month)}`,
  gDay: ({ day }) => `---${twoDigits(day)}`,
};

export function momentText(moment: Moment): string {
  return TEXTS[moment.type](moment) + offsetText(moment.offset);
}

/** Keeps the parts that a type has, and gives the others the values that parsing does. */
export function narrowed({ year, month, day, nanoseconds, offset }: Moment, type: MomentType): Moment {
  const isWhole = type === 'dateTime' || type === 'date';
  return new Moment(
    type,
    isWhole || type.includes('Year') ? year : REFERENCE_YEAR,
    isWhole || type.includes('Month') ? month : 1,
    isWhole || type.includes('Day') ? day : 1,
    type === 'dateTime' || type === 'time' ? nanoseconds : 0,
    offset,
  );
}

/** Undefined where the cast is not allowed. */
export function castMoment(moment: Moment, type: MomentType): Moment | undefined {
  if (moment.type === type) return moment;
  return moment.type === 'dateTime' || (moment.type === 'date' && type !== 'time') ? narrowed(moment, type) : undefined;
}

/** The nanoseconds since 1970 began, for a moment that is taken to be so many minutes ahead of UTC. */
export function instantOf(moment: Moment, offset: number): bigint {
  return BigInt(daysOf(moment)) * BigInt(DAY) + BigInt(moment.nanoseconds - offset * MINUTE);
}

export function momentKey(run: Run, moment: Moment): bigint {
  return instantOf(moment, moment.offset ?? run.clock.offset());
}

/** Below 0 if `a` is earlier. The implicit time zone counts only if just one of the two has a zone. */
export function compareMoments(run: Run, a: Moment, b: Moment): number {
  if (a.offset === b.offset) {
    return a.year - b.year || a.month - b.month || a.day - b.day || a.nanoseconds - b.nanoseconds;
  }
  const ahead = (a.offset ?? run.clock.offset()) - (b.offset ?? run.clock.offset());
  // The sum is exact while the two are within months of each other, and further apart its sign is beyond doubt.
  return (daysOf(a) - daysOf(b)) * DAY + (a.nanoseconds - b.nanoseconds - ahead * MINUTE);
}
