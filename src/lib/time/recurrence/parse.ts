import { didYouMean } from '../../text/nearest.js';
import { quote } from '../../text/quote.js';
import { DAY, parseDate, parseTime } from '../wall-clock.js';
import { FREQUENCIES, PERIOD_LENGTHS, type Rule, RuleError, type Until, WEEKDAYS, type Weekday } from './rule.js';

type Parts = Map<string, string>;

const BY_PARTS = 'BYSECOND BYMINUTE BYHOUR BYDAY BYMONTHDAY BYYEARDAY BYWEEKNO BYMONTH BYSETPOS'.split(' ');
const PARTS = ['FREQ', 'UNTIL', 'COUNT', 'INTERVAL', 'WKST', ...BY_PARTS];
/** Room for every value of every part. */
const LONGEST_RULE = 16_000;
const LARGEST_INTEGER = 2_147_483_647;

/**
 * Reads an RRULE value, or throws a `RuleError` that says what is wrong with it.
 * @example parseRule('rrule:freq=weekly; byday=MO, WE;').text // 'FREQ=WEEKLY;BYDAY=MO,WE'
 */
export function parseRule(text: string): Rule {
  if (text.length > LONGEST_RULE) throw new RuleError(`is longer than ${LONGEST_RULE} characters`);
  const parts = splitParts(text);
  const frequency = FREQUENCIES.find((name) => name === parts.get('FREQ'));
  if (!parts.has('FREQ')) throw new RuleError('has no FREQ; a rule looks like FREQ=WEEKLY;BYDAY=MO');
  if (frequency === undefined) throw wrongValue('FREQ', parts.get('FREQ'), `one of ${FREQUENCIES.join(', ')}`);
  const rule: Rule = {
    text: Array.from(parts, ([name, value]) => `${name}=${value}`).join(';'),
    frequency,
    interval: positive(parts, 'INTERVAL') ?? 1,
    count: positive(parts, 'COUNT'),
    until: until(parts.get('UNTIL')),
    weekStart: weekStart(parts.get('WKST') ?? 'MO'),
    bySecond: numbers(parts, 'BYSECOND', 0, 60),
    byMinute: numbers(parts, 'BYMINUTE', 0, 59),
    byHour: numbers(parts, 'BYHOUR', 0, 23),
    byDay: [...new Set(parts.get('BYDAY')?.split(','))].map(weekday),
    byMonthDay: numbers(parts, 'BYMONTHDAY', -31, 31),
    byYearDay: numbers(parts, 'BYYEARDAY', -366, 366),
    byWeekNo: numbers(parts, 'BYWEEKNO', -53, 53),
    byMonth: numbers(parts, 'BYMONTH', 1, 12),
    bySetPos: numbers(parts, 'BYSETPOS', -366, 366),
    repeatsWithinDay:
      PERIOD_LENGTHS[frequency] < DAY || parts.has('BYHOUR') || parts.has('BYMINUTE') || parts.has('BYSECOND'),
    isEndless: !parts.has('COUNT') && !parts.has('UNTIL'),
  };
  const conflict = findConflict(rule, parts);
  if (conflict !== undefined) throw new RuleError(conflict);
  return rule;
}

function splitParts(text: string): Parts {
  const parts: Parts = new Map();
  const pieces = text
    .toUpperCase()
    .replace(/^\s*RRULE\s*:/, '')
    .split(';');
  for (const piece of pieces) {
    if (piece.trim() === '') continue;
    const [name = '', value, ...rest] = piece.split('=').map((side) => side.trim());
    if (value === undefined || rest.length > 0) {
      throw new RuleError(`has ${quote(piece.trim())} where a part such as FREQ=WEEKLY should be`);
    }
    if (!PARTS.includes(name)) throw new RuleError(`has the unknown part ${quote(name)}${didYouMean(name, PARTS)}`);
    if (parts.has(name)) throw new RuleError(`has ${name} twice`);
    const items = value.split(',').map((item) => item.trim());
    parts.set(name, items.join(','));
  }
  return parts;
}

function findConflict({ frequency, byDay }: Rule, parts: Parts): string | undefined {
  const notWithFrequency = (name: string): string => `has ${name}, which cannot go with FREQ=${frequency}`;
  if (parts.has('COUNT') && parts.has('UNTIL')) return 'has both COUNT and UNTIL; give one of them';
  if (parts.has('BYWEEKNO') && frequency !== 'YEARLY') return notWithFrequency('BYWEEKNO');
  if (parts.has('BYMONTHDAY') && frequency === 'WEEKLY') return notWithFrequency('BYMONTHDAY');
  if (parts.has('BYYEARDAY') && ['DAILY', 'WEEKLY', 'MONTHLY'].includes(frequency)) {
    return notWithFrequency('BYYEARDAY');
  }
  if (byDay.some(({ ordinal }) => ordinal !== 0)) {
    if (frequency !== 'MONTHLY' && frequency !== 'YEARLY') return notWithFrequency('a numbered BYDAY');
    if (parts.has('BYWEEKNO')) return 'has a numbered BYDAY, which cannot go with BYWEEKNO';
  }
  if (parts.has('BYSETPOS') && BY_PARTS.filter((name) => parts.has(name)).length === 1) {
    return 'has BYSETPOS without another BY part to choose from';
  }
  return undefined;
}

function positive(parts: Parts, name: string): number | undefined {
  const text = parts.get(name);
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= LARGEST_INTEGER) return Number(text);
  throw wrongValue(name, text, `a whole number from 1 to ${LARGEST_INTEGER}`);
}

function numbers(parts: Parts, name: string, least: number, most: number): number[] {
  const isSigned = least < 0;
  const values = (parts.get(name)?.split(',') ?? []).map((item) => {
    const value = (isSigned ? /^[+-]?\d+$/ : /^\d+$/).test(item) ? Number(item) : Number.NaN;
    if (value >= least && value <= most && !(isSigned && value === 0)) return value;
    throw wrongValue(name, item, isSigned ? `from 1 to ${most} or from ${least} to -1` : `from ${least} to ${most}`);
  });
  return [...new Set(values)].sort((a, b) => a - b);
}

function weekday(item: string): Weekday {
  const [, number, name = ''] = /^([+-]?\d\d?)?([A-Z]{2})$/.exec(item) ?? [];
  const ordinal = Number(number ?? 0);
  if (!WEEKDAYS.includes(name) || Math.abs(ordinal) > 53 || (number !== undefined && ordinal === 0)) {
    throw wrongValue('BYDAY', item, 'a day such as MO, 2TU or -1FR');
  }
  return { weekday: WEEKDAYS.indexOf(name), ordinal };
}

function weekStart(text: string): number {
  if (!WEEKDAYS.includes(text)) throw wrongValue('WKST', text, `one of ${WEEKDAYS.join(', ')}`);
  return WEEKDAYS.indexOf(text);
}

function until(text: string | undefined): Until | undefined {
  if (text === undefined) return undefined;
  const [, year, month, day, hour, minute, second, utc] =
    /^(\d{4})(\d\d)(\d\d)(?:T(\d\d)(\d\d)(\d\d)(Z)?)?$/.exec(text) ?? [];
  const midnight = parseDate(`${year}-${month}-${day}`);
  const time = hour === undefined ? 0 : parseTime(`${hour}:${minute}:${second === '60' ? '59' : second}`);
  if (midnight === undefined || time === undefined) {
    throw wrongValue('UNTIL', text, 'a date such as 20270423 or a time such as 20270423T180000Z');
  }
  if (hour === undefined) return { wall: midnight, form: 'date' };
  return { wall: midnight + time, form: utc === undefined ? 'floating' : 'utc' };
}

function wrongValue(name: string, value: string | undefined, wanted: string): RuleError {
  return new RuleError(`has ${quote(value ?? '')} in ${name}, which must be ${wanted}`);
}
