import { describe, expect, it } from 'vitest';
import { lines, read, when } from '../../support/imports.js';

const column = (...dates) => lines('Title,Date', ...dates.map((date) => `A,${date}`));
const datesOf = (file, options) => read(file, options).events.map(when);

describe('the order of day and month', () => {
  it('is settled by any row of the column, however late', () => {
    const open = Array(3000).fill('03/04/2027');
    expect(new Set(datesOf(column(...open, '13/04/2027')))).toEqual(new Set(['2027-04-03', '2027-04-13']));
    expect(new Set(datesOf(column(...open, '04/13/2027')))).toEqual(new Set(['2027-03-04', '2027-04-13']));
  });

  it('is settled by the end dates, a weekday or the header', () => {
    expect(datesOf(lines('Title,Start,End', 'A,03/04/2027,13/04/2027'))).toEqual(['2027-04-03 to 2027-04-13']);
    expect(datesOf(column('Sat 03/04/2027'))).toEqual(['2027-04-03']);
    expect(datesOf(lines('Title,Date (MM/DD/YYYY)', 'A,03/04/2027'))).toEqual(['2027-03-04']);
  });

  it('does not matter where both orders give one day', () => {
    expect(datesOf(column('04/04/2027'))).toEqual(['2027-04-04']);
  });

  it('is never guessed: the refusal names the option', () => {
    const message =
      /row 3, column "Date": "03.04.2027".*date_order=dmy for 2027-04-03 or date_order=mdy for 2027-03-04/;
    expect(() => read(column('2027-04-23', '03.04.2027'))).toThrow(message);
  });

  it.each([
    [['03/04/2027', '13/04/2027', '04/14/2027']],
    [['13/04/2027', '03/04/2027', '04/14/2027']],
    [['13/04/2027', '04/14/2027', '03/04/2027']],
  ])('is refused where rows contradict each other: %s', (dates) => {
    expect(() => read(column(...dates))).toThrow(/other dates disagree \("13\/04\/2027" in row \d and "04\/14\/2027"/);
  });

  it('follows the option, and skips a date that does not', () => {
    const { events, skipped } = read(column('03/04/2027', '13/04/2027'), { dateOrder: 'mdy' });
    expect(events.map(when)).toEqual(['2027-03-04']);
    expect(skipped).toEqual(['row 3: column "Date": "13/04/2027" is not a date in the order given']);
    expect(datesOf(column('270403'), { dateOrder: 'ymd' })).toEqual(['2027-04-03']);
  });

  it('gets a warning where the year may have come first', () => {
    expect(read(column('27/04/03')).warnings).toEqual([expect.stringMatching(/2003-04-27.*date_order=ymd/)]);
  });

  it('gets that warning for a day some years ago too, but not for one to come', () => {
    expect(read(column('27-04-23')).warnings).toEqual([expect.stringMatching(/2023-04-27.*date_order=ymd/)]);
    expect(read(column('30-04-27')).warnings).toEqual([]);
  });
});

describe('a start and an end in their own columns', () => {
  const row = (times) => read(lines('Title,Date,Start,End', `A,2027-04-23,${times}`));

  it.each([
    ['7:00,9:00 PM', '19:00 to 21:00'],
    ['10:00 AM,2:00', '10:00 to 14:00'],
    ['7:00 PM,9:00', '19:00 to 21:00'],
    ['08:00,10:00 PM', '08:00 to 22:00'],
    ['103000,121500', '10:30 to 12:15'],
    ['22:00,1:00', '22:00 to 2027-04-24 01:00'],
    ['22:00,24:00', '22:00 to 2027-04-24 00:00'],
  ])('read %s as %s', (times, expected) => {
    expect(row(times).events.map(when)).toEqual([`2027-04-23 ${expected}`]);
  });

  it.each(['11:00,1:00', '19:00,18:00', ',21:00'])('do not turn %s into a long night', (times) => {
    expect(row(times)).toMatchObject({ events: [], skipped: [expect.stringContaining('row 2: column "End"')] });
  });

  it('keep a start at midnight where other dates have times', () => {
    expect(datesOf(column('2027-04-23 00:00', '2027-04-24 19:00'))).toEqual(['2027-04-23 00:00', '2027-04-24 19:00']);
  });

  it('are put together from year, month and day', () => {
    expect(datesOf(lines('Title,Day,Month,Year', 'A,3,April,2027'))).toEqual(['2027-04-03']);
  });
});
