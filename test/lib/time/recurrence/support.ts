import fc from 'fast-check';
import { Expansion, parseRule, WEEKDAYS } from '../../../../src/lib/time/recurrence/index.js';
import { formatDate, formatTime, type WallTime, wallTime } from '../../../../src/lib/time/wall-clock.js';
import { zoneNamed } from '../../../../src/lib/time/zones.js';

/** `2027-04-23` or `2027-04-23 19:00`. */
export function wall(text: string): WallTime {
  const [date = '', time = null] = text.split(' ');
  return wallTime(date, time);
}

export function show(time: WallTime): string {
  return `${formatDate(time)} ${formatTime(time)}`;
}

/** A start without a time makes an all-day series. */
export function expand(rule: string, start: string, zone = 'UTC'): Expansion {
  return new Expansion(parseRule(rule), { start: wall(start), zone: zoneNamed(zone), allDay: !start.includes(' ') });
}

export function take(expansion: Expansion, from: WallTime, most: number): WallTime[] {
  const found: WallTime[] = [];
  for (const time of expansion.from(from)) if (found.push(time) === most) break;
  return found;
}

function part(name: string, value: fc.Arbitrary<string | number>): fc.Arbitrary<string> {
  return fc.uniqueArray(value, { minLength: 1, maxLength: 3 }).map((values) => `;${name}=${values}`);
}

const maybe = (text: fc.Arbitrary<string>): fc.Arbitrary<string> => fc.oneof(fc.constant(''), text);
const joined = (...texts: fc.Arbitrary<string>[]): fc.Arbitrary<string> =>
  fc.tuple(...texts).map((all) => all.join(''));
const signed = (most: number): fc.Arbitrary<number> => fc.integer({ min: -most, max: most }).map((value) => value || 1);
const weekday = fc.constantFrom(...WEEKDAYS);
const numbered = (most: number): fc.Arbitrary<string> => part('BYDAY', joined(signed(most).map(String), weekday));
const byDay = part('BYDAY', weekday);
const byMonth = part('BYMONTH', fc.integer({ min: 1, max: 12 }));
const byMonthDay = part('BYMONTHDAY', signed(28));
const byHour = part('BYHOUR', fc.nat(23));
const byMinute = part('BYMINUTE', fc.nat(59));
const bySetPos = part('BYSETPOS', signed(2)).map((text) => `${text},1`);
const frequency = (name: string, intervals = [1, 2, 3, 5]): fc.Arbitrary<string> =>
  joined(
    fc.constantFrom(...intervals).map((interval) => `FREQ=${name};INTERVAL=${interval}`),
    maybe(weekday.map((day) => `;WKST=${day}`)),
  );

/** Valid endless rules of every frequency and with every part. */
export const anyRule: fc.Arbitrary<string> = fc.oneof(
  joined(frequency('YEARLY'), maybe(byMonth), maybe(byMonthDay), maybe(byDay), maybe(byHour)),
  joined(frequency('YEARLY'), fc.oneof(numbered(53), joined(byMonth, numbered(5))), maybe(bySetPos)),
  joined(frequency('YEARLY'), part('BYYEARDAY', signed(366)), maybe(byDay)),
  joined(frequency('YEARLY', [1]), part('BYWEEKNO', signed(51)), byDay),
  joined(frequency('MONTHLY', [1, 5, 7]), maybe(byMonth), maybe(byMonthDay), maybe(byDay)),
  joined(frequency('MONTHLY'), fc.oneof(byDay, numbered(5)), maybe(byHour), maybe(bySetPos)),
  joined(frequency('WEEKLY'), maybe(byMonth), maybe(byDay), maybe(byHour)),
  joined(frequency('WEEKLY'), maybe(byMonth), byDay, maybe(byHour), bySetPos),
  joined(frequency('DAILY'), maybe(byMonth), maybe(byDay), maybe(joined(byHour, maybe(byMinute), maybe(bySetPos)))),
  joined(frequency('HOURLY', [1, 5, 11, 25]), maybe(byDay), maybe(byHour), maybe(joined(byMinute, maybe(bySetPos)))),
  joined(frequency('MINUTELY', [1, 11, 97]), maybe(byHour), maybe(byMinute), maybe(part('BYSECOND', fc.nat(59)))),
  joined(frequency('SECONDLY', [1, 11, 4099]), maybe(byMinute)),
);

export const anyStart: fc.Arbitrary<WallTime> = fc.integer({ min: wall('1995-01-01'), max: wall('2035-01-01') });
