import fc from 'fast-check';
import { RRuleTemporal } from 'rrule-temporal';
import { describe, expect, it } from 'vitest';
import { WEEKDAYS } from '../../../../src/lib/time/recurrence/index.js';
import { formatDate } from '../../../../src/lib/time/wall-clock.js';
import { expand, take, wall } from './support.js';

function ours(rule: string, year: number): string[] {
  const days = take(expand(`${rule};UNTIL=${year}1231`, `${year - 1}-01-01`), wall(`${year}-01-01`), Infinity);
  return days.map(formatDate);
}

function theirs(rule: string, year: number): string[] {
  return new RRuleTemporal({ rruleString: `DTSTART:${year - 1}0101T000000Z\nRRULE:${rule}` })
    .between(new Date(Date.UTC(year, 0, 1)), new Date(Date.UTC(year, 11, 31)), true)
    .map(({ epochMilliseconds }) => formatDate(epochMilliseconds / 1000));
}

/** Half of them are at the very end of their range, where the lengths of months and years tell. */
const position = (most: number): fc.Arbitrary<number> =>
  fc
    .tuple(fc.oneof(fc.integer({ min: 1, max: most }), fc.constantFrom(1, most - 1, most)), fc.constantFrom(1, -1))
    .map(([size, sign]) => size * sign);
const list = <T>(item: fc.Arbitrary<T>): fc.Arbitrary<T[]> => fc.uniqueArray(item, { minLength: 1, maxLength: 3 });
const weekday = fc.constantFrom(...WEEKDAYS);
const numbered = (most: number) => list(fc.tuple(position(most), weekday).map((pair) => pair.join('')));
const months = list(fc.constantFrom(1, 2, 3, 6, 12));
const anyYear = fc.oneof(fc.integer({ min: 2001, max: 2028 }), fc.constantFrom(1900, 2000, 2100, 2400));

const RULES: Record<string, fc.Arbitrary<string>> = {
  'numbered weekdays of a month': numbered(5).map((days) => `FREQ=MONTHLY;BYDAY=${days}`),
  'numbered weekdays of a year': numbered(53).map((days) => `FREQ=YEARLY;BYDAY=${days}`),
  'numbered weekdays of some months': fc
    .tuple(months, numbered(5))
    .map(([some, days]) => `FREQ=YEARLY;BYMONTH=${some};BYDAY=${days}`),
  'numbered weekdays beside plain ones': fc
    .tuple(numbered(5), weekday)
    .map(([days, day]) => `FREQ=MONTHLY;BYDAY=${days},${day}`),
  'days of a month': list(position(31)).map((days) => `FREQ=MONTHLY;BYMONTHDAY=${days}`),
  'days of a year': list(position(366)).map((days) => `FREQ=YEARLY;BYYEARDAY=${days}`),
  'positions in a month': fc
    .tuple(list(weekday), list(position(5)))
    .map(([days, positions]) => `FREQ=MONTHLY;BYDAY=${days};BYSETPOS=${positions}`),
  'weeks that start on any day': fc
    .tuple(list(position(51)), list(weekday), weekday)
    .map(([weeks, days, start]) => `FREQ=YEARLY;BYWEEKNO=${weeks};BYDAY=${days};WKST=${start}`),
};

describe('the days that a rule allows', () => {
  it.each(Object.entries(RULES))("are rrule-temporal's for %s", (_, anyRule) => {
    fc.assert(
      fc.property(anyRule, anyYear, (rule, year) => {
        expect(ours(rule, year)).toEqual(theirs(rule, year));
      }),
      { numRuns: 30 },
    );
  });

  // rrule-temporal loses these days, so it cannot be the judge.
  it('include those of week 53 that fall in January', () => {
    expect(ours('FREQ=YEARLY;BYWEEKNO=53;BYDAY=TH,FR,SU', 2027)).toEqual(['2027-01-01', '2027-01-03']);
  });
});
