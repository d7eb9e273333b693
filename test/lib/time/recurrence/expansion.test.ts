import fc from 'fast-check';
import { RRuleTemporal } from 'rrule-temporal';
import { describe, expect, it } from 'vitest';
import { RuleError } from '../../../../src/lib/time/recurrence/index.js';
import { DAY } from '../../../../src/lib/time/wall-clock.js';
import { runs } from '../../../support/runs.js';
import { anyRule, anyStart, expand, show, take, wall } from './support.js';

function first(most: number, rule: string, start: string, zone?: string): string[] {
  return take(expand(rule, start, zone), wall(start), most).map(show);
}

function dates(most: number, rule: string, start: string, zone?: string): string {
  return first(most, rule, start, zone)
    .map((time) => time.slice(0, 10))
    .join(' ');
}

describe('Expansion', () => {
  it.each([
    ['FREQ=YEARLY', '2028-02-29', '2028-02-29 2032-02-29 2036-02-29'],
    ['FREQ=MONTHLY', '2027-01-31', '2027-01-31 2027-03-31 2027-05-31'],
    ['FREQ=MONTHLY;BYMONTHDAY=-1', '2027-01-31', '2027-01-31 2027-02-28 2027-03-31'],
    ['FREQ=MONTHLY;BYDAY=5FR', '2027-01-29', '2027-01-29 2027-04-30 2027-07-30'],
    ['FREQ=MONTHLY;BYDAY=1MO,FR', '2027-02-01', '2027-02-01 2027-02-05 2027-02-12'],
    ['FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1', '2027-01-29', '2027-01-29 2027-02-26 2027-03-31'],
    ['FREQ=WEEKLY;BYDAY=TH,FR;BYSETPOS=1', '2026-12-24', '2026-12-24 2026-12-31 2027-01-07'],
    ['FREQ=WEEKLY;INTERVAL=2;BYDAY=TU,SU;WKST=MO', '2027-08-03', '2027-08-03 2027-08-08 2027-08-17'],
    ['FREQ=WEEKLY;INTERVAL=2;BYDAY=TU,SU;WKST=SU', '2027-08-03', '2027-08-03 2027-08-15 2027-08-17'],
    ['FREQ=YEARLY;BYWEEKNO=1', '2029-01-01', '2029-01-01 2029-12-31 2030-12-30'],
    ['FREQ=YEARLY;BYWEEKNO=53;BYDAY=SA', '2027-01-02', '2027-01-02 2033-01-01 2038-01-02'],
    ['FREQ=DAILY;BYMONTH=2;BYMONTHDAY=29;BYDAY=MO', '2016-02-29', '2016-02-29 2044-02-29 2072-02-29'],
    ['FREQ=MONTHLY;BYDAY=1MO', '0001-01-01', '0001-01-01 0001-02-05 0001-03-05'],
  ])('expands %s from %s', (rule, start, expected) => {
    expect(dates(3, rule, start)).toBe(expected);
  });

  it('counts a start that is off the rule as the first occurrence', () => {
    expect(dates(9, 'FREQ=WEEKLY;BYDAY=MO;COUNT=3', '2027-04-23')).toBe('2027-04-23 2027-04-26 2027-05-03');
    expect(dates(9, 'FREQ=WEEKLY;BYDAY=MO;COUNT=1', '2027-04-23')).toBe('2027-04-23');
  });

  it('keeps the start when UNTIL is before it', () => {
    expect(dates(9, 'FREQ=DAILY;UNTIL=20200101', '2027-04-23')).toBe('2027-04-23');
  });

  it('keeps a time in the spring gap', () => {
    expect(first(3, 'FREQ=DAILY', '2027-03-27 02:30', 'Europe/Berlin')).toContain('2027-03-28 02:30');
  });

  it.each([
    ['20270425', '2027-04-25 19:00'],
    ['20270425T190000', '2027-04-25 19:00'],
    ['20270425T185959', '2027-04-24 19:00'],
    ['20270425T090000Z', '2027-04-25 19:00'],
    ['20270425T085959Z', '2027-04-24 19:00'],
  ])('ends a Sydney series at UNTIL=%s', (until, last) => {
    expect(first(9, `FREQ=DAILY;UNTIL=${until}`, '2027-04-23 19:00', 'Australia/Sydney').at(-1)).toBe(last);
  });

  it('compares UNTIL by the instant at a clock change', () => {
    const last = (until: string, start: string): string | undefined =>
      first(9, `FREQ=DAILY;UNTIL=${until}`, start, 'Europe/Berlin').at(-1);
    expect(last('20271031T011000Z', '2027-10-29 02:30')).toBe('2027-10-31 02:30');
    expect(last('20270328T011000Z', '2027-03-26 02:30')).toBe('2027-03-27 02:30');
  });

  it.each([
    ['20270424T220000Z', 'Europe/Berlin'],
    ['20270425T235959Z', 'Europe/Berlin'],
    ['20270425T000000Z', 'America/New_York'],
    ['20270426T035959Z', 'America/New_York'],
  ])('ends an all-day series on the day meant by UNTIL=%s in %s', (until, zone) => {
    expect(dates(9, `FREQ=DAILY;UNTIL=${until}`, '2027-04-23', zone)).toBe('2027-04-23 2027-04-24 2027-04-25');
  });

  it.each([
    'FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30',
    'FREQ=SECONDLY;BYMONTH=4;BYMONTHDAY=31;COUNT=5',
    'FREQ=SECONDLY;INTERVAL=2;BYSECOND=1',
    'FREQ=DAILY;INTERVAL=7;BYDAY=MO',
    'FREQ=WEEKLY;BYDAY=MO,TU;BYSETPOS=3',
    'FREQ=MONTHLY;BYDAY=6MO',
    'FREQ=MINUTELY;BYSECOND=60',
    'FREQ=YEARLY;INTERVAL=2147483647',
  ])('gives only the start for %s, which never matches', (rule) => {
    expect(first(2, rule, '2027-04-23 19:00')).toEqual(['2027-04-23 19:00']);
  });

  it('finds the end of a huge COUNT', () => {
    const expansion = expand('FREQ=SECONDLY;BYHOUR=9;COUNT=360000000', '2027-01-01 09:00');
    expect(expansion.latest()).toBe(wall('2027-01-01 09:59:59') + 99_999 * DAY);
  });

  it('answers for a date centuries on, and gives nothing after 9999', () => {
    const expansion = expand('FREQ=MONTHLY;BYDAY=2TU', '2027-01-12 19:00');
    expect(expansion.firstFrom(wall('2400-01-01'))).toBe(wall('2400-01-11 19:00'));
    expect(take(expansion, wall('9999-12-01'), 2).map(show)).toEqual(['9999-12-14 19:00']);
    expect(expansion.latest()).toBe(Infinity);
  });

  it('refuses to repeat an all-day event within a day', () => {
    expect(() => expand('FREQ=HOURLY', '2027-04-23')).toThrow(RuleError);
  });

  it('gives the same answer whatever was asked before', () => {
    const times = fc.array(fc.integer({ min: -400, max: 4000 }), { minLength: 5 });
    fc.assert(
      fc.property(anyRule, anyStart, times, (rule, start, days) => {
        const used = expand(rule, show(start));
        for (const from of days.map((day) => start + day * DAY)) {
          expect(used.firstFrom(from)).toBe(expand(rule, show(start)).firstFrom(from));
        }
      }),
    );
  });

  it('ends a COUNT where counting one by one does', () => {
    fc.assert(
      fc.property(anyRule, anyStart, fc.integer({ min: 1, max: 300 }), (rule, start, count) => {
        const counted = take(expand(`${rule};COUNT=${count}`, show(start)), start, Infinity);
        expect(counted).toEqual(take(expand(rule, show(start)), start, count));
      }),
    );
  });

  it('agrees with rrule-temporal expanding the whole rule', () => {
    fc.assert(
      fc.property(anyRule, anyStart, (rule, start) => {
        const span = /SECONDLY|MINUTELY/.test(rule) ? DAY / 4 : /HOURLY/.test(rule) ? 20 * DAY : 1200 * DAY;
        const dtstart = new Date(start * 1000).toISOString().replace(/[-:]|\.000/g, '');
        const expected = new RRuleTemporal({ rruleString: `DTSTART:${dtstart}\nRRULE:${rule}`, maxIterations: 1e6 })
          .between(new Date((start + 1) * 1000), new Date((start + span) * 1000), true)
          .map(({ epochMilliseconds }) => show(epochMilliseconds / 1000));
        const found = take(expand(rule, show(start)), start + 1, expected.length + 1);
        expect(found.filter((time) => time <= start + span).map(show)).toEqual(expected);
      }),
      runs(200),
    );
  });
});
