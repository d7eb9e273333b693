import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseTimestamp } from '../../../src/lib/time/timestamp.js';
import {
  DAY,
  daysInMonth,
  FIRST_DAY,
  formatDate,
  formatTime,
  HOUR,
  LAST_DAY,
  parseDate,
  parseTime,
  startOfDay,
  wallTime,
} from '../../../src/lib/time/wall-clock.js';

describe('wall-clock times', () => {
  it.each([
    [2027, 28],
    [2028, 29],
    [2100, 28],
    [2400, 29],
  ])('gives February %i %i days', (year, days) => {
    expect(daysInMonth(year, 2)).toBe(days);
  });

  it.each(['2027-02-29', '2027-04-31', '2027-13-01', '2027-00-10', '0000-01-01', '2027-4-23', '2027-04-23\n', ''])(
    'finds no day in %j',
    (text) => expect(parseDate(text)).toBeUndefined(),
  );

  it.each(['24:00', '12:60', '12:00:60', '7:30', '19', '19:00Z'])('finds no time in %j', (text) => {
    expect(parseTime(text)).toBeUndefined();
  });

  it('reaches from the year 1 to 9999, and does not take 0099 for 1999', () => {
    expect([parseDate('0001-01-01'), parseDate('9999-12-31')]).toEqual([FIRST_DAY, LAST_DAY]);
    expect(formatDate(wallTime('0099-03-01'))).toBe('0099-03-01');
  });

  it('writes seconds only where they are not zero', () => {
    expect([formatTime(19 * HOUR), formatTime(19 * HOUR + 5)]).toEqual(['19:00', '19:00:05']);
  });

  it('finds the midnight before a time, also before 1970', () => {
    expect([startOfDay(DAY), startOfDay(-1)]).toEqual([DAY, -DAY]);
  });

  it('throws when joining what is no date', () => {
    expect(() => wallTime('2027-02-30', '19:00')).toThrow(RangeError);
  });

  it('writes any time as Date does, and reads it back', () => {
    fc.assert(
      fc.property(fc.integer({ min: 0, max: (LAST_DAY - FIRST_DAY) / DAY }), fc.nat(DAY - 1), (days, seconds) => {
        const wall = FIRST_DAY + days * DAY + seconds;
        expect(new Date(wall * 1000).toISOString()).toContain(`${formatDate(wall)}T${formatTime(wall)}`);
        expect(wallTime(formatDate(wall), formatTime(wall))).toBe(wall);
      }),
    );
  });
});

describe('parseTimestamp', () => {
  it.each([
    ['2027-04-23T19:00', undefined],
    ['2027-04-23 19:00:00', undefined],
    ['2027-04-23t19:00:00.999z', 0],
    ['2027-04-23T19:00-00:00', 0],
    ['2027-04-23T19:00+10', 10 * HOUR],
    ['2027-04-23T19:00:00+0545', 5.75 * HOUR],
    ['2027-04-23T19:00:00-03:30', -3.5 * HOUR],
  ])('reads %s', (text, offset) => {
    expect(parseTimestamp(text)).toEqual({ wall: wallTime('2027-04-23', '19:00'), offset });
  });

  it.each(['2027-04-23', '2027-02-30T19:00', '2027-04-23T24:00', '2027-04-23T19:00.5', '2027-04-23T19:00+24:00'])(
    'finds no timestamp in %s',
    (text) => expect(parseTimestamp(text)).toBeUndefined(),
  );
});
