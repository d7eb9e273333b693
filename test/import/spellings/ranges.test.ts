import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readWrittenRange } from '../../../src/import/spellings/ranges.js';
import { zoneMeantBy } from '../../../src/import/spellings/zones.js';
import { DAY, FIRST_DAY, LAST_DAY } from '../../../src/lib/time/wall-clock.js';
import { read, when } from '../../support/imports.js';
import { runs } from '../../support/runs.js';

const dated = (cell) => read(`Title\tDate\nA\t${cell}`, { timeZone: 'UTC' });
const timed = (cell) => read(`Title\tDate\tTime\nA\t2027-04-23\t${cell}`, { timeZone: 'UTC' });

describe('a date', () => {
  it.each([
    ...['2027-04-23', '2027/4/23', '2027.04.23', '20270423', '23042027', '23/04/2027', '4/23/27', '23.4.2027'],
    ...[
      '23 April 2027',
      'April 23rd, 2027',
      'Fri, 23 Apr 2027',
      '23-Apr-27',
      '23APR2027',
      'Apr-23-27',
      "Apr 23 '27",
      'Fri 23 Apr 27',
      'the 23rd of April 2027',
    ],
    ...['Freitag, 23. April 2027', 'vendredi 23 avril 2027', '23 de abril de 2027', '2027年4月23日', '２０２７-04-23'],
    ...['46500', '2027-04-23 00:00:00', '2027-04-23T00:00:00.000Z'],
  ])('may be written %s', (cell) => {
    expect(dated(cell).events.map(when)).toEqual(['2027-04-23']);
  });

  it.each([
    ...['2027-04-23T19:30', '20270423T193000', '202704231930', '4/23/2027 7:30 PM', 'Apr 23, 2027 at 7:30\u202fPM'],
    ...['2027-04-23T21:30:00+02:00', 'Fri, 23 Apr 2027 15:30:00 -0400', '46500.8125', '1808508600'],
  ])('may come with its time as %s', (cell) => {
    expect(dated(cell).events.map(when)).toEqual(['2027-04-23 19:30']);
  });

  it.each(['23-25 April 2027', 'April 23–25, 2027', '23.-25.04.2027', '2027-04-23 to 2027-04-25'])(
    'may be the range %s',
    (cell) => expect(dated(cell).events.map(when)).toEqual(['2027-04-23 to 2027-04-25']),
  );

  it.each(['', 'TBA', 'to be confirmed', '?'])('is to be announced for "%s"', (cell) => {
    expect(dated(cell).events).toMatchObject([{ date: null }]);
  });

  it.each([
    '23 April',
    'April 2027',
    '2027',
    '2027-02-29',
    '31/04/2027',
    'Mon 23 Apr 2027',
    '########',
    'April 23-25',
    'April 23, 25, 2027',
    '3.-5.04.',
    '23 April 10 - 12pm',
    '19:30',
    '12',
  ])('is not guessed from %s', (cell) => {
    const { events, skipped } = dated(cell);
    expect(events).toEqual([]);
    expect(skipped).toEqual([expect.stringContaining(`row 2: column "Date": "${cell}" is not a date`)]);
  });
});

describe('a time', () => {
  it.each([
    ...['19:30', '19:30:00', '7:30 PM', '7.30pm', '7:30 p.m.', '1930', '19h30', '19.30 Uhr', '0.8125'].map((cell) => [
      cell,
      '19:30',
    ]),
    ['12 am', '00:00'],
    ['12:15 PM', '12:15'],
    ['noon', '12:00'],
    ['930', '09:30'],
    ['1899-12-30 19:30', '19:30'],
    ['7-9pm', '19:00 to 21:00'],
    ['11-1pm', '11:00 to 13:00'],
    ['19:00 – 21:00', '19:00 to 21:00'],
    ['22:00-02:00', '22:00 to 2027-04-24 02:00'],
    ['10pm to midnight', '22:00 to 2027-04-24 00:00'],
  ])('written %s is %s', (cell, time) => {
    expect(timed(cell).events.map(when)).toEqual([`2027-04-23 ${time}`]);
  });

  it.each(['7', '25:00', '19:60', '13:00 am', 'evening', '7-9', '9:30-5:00'])('is not guessed from %s', (cell) => {
    expect(timed(cell)).toMatchObject({ events: [], skipped: [expect.stringContaining(`"Time": "${cell}"`)] });
  });
});

it.each([
  ['Pacific Standard Time', 'America/Los_Angeles'],
  ['(UTC+01:00) Amsterdam, Berlin', 'Europe/Amsterdam'],
  ['EST', 'America/New_York'],
  ['UTC+2', 'Etc/GMT-2'],
  ['(UTC+01:00) Somewhere', undefined],
  ['local', undefined],
])('the zone %s is %s', (text, name) => {
  expect(zoneMeantBy(text)).toBe(name);
});

it('gives a real day and time, or nothing, for any jumble of their parts', () => {
  const words = '2027 04 23 0 7 99 19:30 24:00 46500 april fri pm t z utc to at noon th - + / . , :'.split(' ');
  const part = fc.oneof(
    { arbitrary: fc.constantFrom(' ', ...words), weight: 12 },
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  const cell = fc.array(part, { maxLength: 12, size: 'max' }).map((parts) => parts.join(''));
  let readable = 0;
  fc.assert(
    fc.property(cell, fc.constantFrom('date', 'time'), (text, expected) => {
      for (const { day = 0, seconds = 0 } of readWrittenRange(text, expected) ?? []) {
        readable++;
        for (const wall of typeof day === 'object' ? day.readings.values() : [day]) {
          expect(wall % DAY === 0 && wall >= FIRST_DAY && wall <= LAST_DAY).toBe(true);
        }
        expect(Number.isInteger(seconds) && seconds >= 0 && seconds <= DAY).toBe(true);
      }
    }),
    runs(10_000),
  );
  expect(readable).toBeGreaterThan(50);
});
