import { describe, expect, test } from 'vitest';
import { computes, evaluate, outcome } from '../support.js';

const CLOCK = { now: new Date('2027-04-23T22:30:15.250Z'), timeZone: 'Europe/Berlin' };

describe("the host's clock", () => {
  computes(
    {
      'current-dateTime()': '2027-04-24T00:30:15.25+02:00',
      'current-date()': '2027-04-24+02:00',
      'current-time()': '00:30:15.25+02:00',
      'implicit-timezone()': 'PT2H',
      "current-date() eq xs:date('2027-04-24')": 'true',
      "xs:time('12:00:00') eq xs:time('10:00:00Z')": 'true',
      "xs:date('2027-01-02') - xs:date('2027-01-01Z')": 'PT22H',
      "adjust-time-to-timezone(xs:time('10:00:00Z'))": '12:00:00+02:00',
      "format-time(xs:time('12:00:00Z'), '[H] [ZN]', (), (), 'America/New_York')": '8 EDT',
    },
    CLOCK,
  );

  test('may be before 1970', async () => {
    const now = new Date('1969-12-31T23:59:59.5Z');
    expect(await evaluate('current-dateTime()', { now, timeZone: 'UTC' })).toBe('1969-12-31T23:59:59.5Z');
  });

  test('is checked when it is read', async () => {
    expect(await outcome(evaluate('current-date()', { timeZone: 'Mars/Olympus' }))).toBe('!FODT0003');
    expect(await outcome(evaluate('current-date()', { now: new Date('soon') }))).toBe('!FODT0001');
  });
});

test("the machine's clock stands still during a transform", async () => {
  const before = Date.now();
  const times = await evaluate('distinct-values(for $n in 1 to 20000 return string(current-dateTime()))');
  expect(Date.parse(times)).toBeGreaterThanOrEqual(before);
  expect(Date.parse(times)).toBeLessThanOrEqual(Date.now());
});

test.each([
  ["xs:date('2027-01-02') gt xs:date('2027-01-01'), xs:date('2027-01-02') - xs:date('2027-01-01')", []],
  ["format-date(xs:date('2027-01-02'), '[D]')", []],
  ["xs:date('2027-01-02') gt xs:date('2027-01-01Z')", ['date']],
  ['current-date(), implicit-timezone()', ['date']],
  ['current-date(), current-time(), current-dateTime()', ['date', 'time']],
  ['current-time(), current-date()', ['time']],
])('the host hears what %s reads', async (expression, expected) => {
  const readings = [];
  await evaluate(expression, { ...CLOCK, onClock: (reading) => readings.push(reading) });
  expect(readings).toEqual(expected);
});
