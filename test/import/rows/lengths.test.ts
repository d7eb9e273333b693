import { describe, expect, it } from 'vitest';
import { lines, read, when } from '../../support/imports.js';

describe('a duration', () => {
  const row = (header, cell, start = '2027-04-23 19:00') =>
    read(lines(`Title,Start,${header}`, `A,${start},"${cell}"`));

  it.each([
    ...['90', '90 min', '90 mins.', '1:30', '01:30:00', '1h30', '1h 30m', 'PT1H30M', '1.5 hours', '1,5 Std.'].map(
      (cell) => ['Duration', cell],
    ),
    ['Length', '1 hour and 30 minutes'],
    ['Duration (minutes)', '90'],
    ['Duration (h)', '1.5'],
    ['Duration (h:mm)', '1:30'],
    ['durationInSeconds', '5400'],
    ['Dauer in Minuten', '90'],
  ])('under %s of %s is an hour and a half', (header, cell) => {
    const { events, warnings } = row(header, cell);
    expect([events.map(when), warnings]).toEqual([['2027-04-23 19:00 to 20:30'], []]);
  });

  it.each([
    ['2027-04-23', '2 days', '2027-04-23 to 2027-04-24'],
    ['2027-04-23', 'P1D', '2027-04-23'],
    ['2027-04-23', '1 week', '2027-04-23 to 2027-04-29'],
    ['2027-04-23 23:00', '2h', '2027-04-23 23:00 to 2027-04-24 01:00'],
    ['2027-04-23 10:00-16:00', '2 days', '2027-04-23 10:00 to 2027-04-24 16:00'],
    ['2027-03-28 01:00', '2h', '2027-03-28 01:00 to 04:00'],
  ])('from %s of %s gives %s', (start, cell, expected) => {
    expect(row('Duration', cell, start).events.map(when)).toEqual([expected]);
  });

  it.each(['2', '24', '1.5', '3600', '45:00', '1.30 h', '1-2 hours', '-30', '5 km', '0.5 days', '-PT1H', 'P1M'])(
    'of %s would be a guess, and is left out with a warning',
    (cell) => {
      const { events, warnings } = row('Duration', cell);
      expect([events.map(when), warnings]).toEqual([['2027-04-23 19:00'], [expect.stringContaining('left out')]]);
    },
  );

  it('gives way to an end that is written out', () => {
    const { events, warnings } = row('Duration', '1h', '2027-04-23 19:00-21:00');
    expect([events.map(when), warnings]).toEqual([
      ['2027-04-23 19:00 to 21:00'],
      [expect.stringContaining('disagrees')],
    ]);
  });
});

describe('a series', () => {
  const series = (header, cells) => read(lines(`Title,${header}`, `Yoga,${cells}`));
  const summary = ({ events }) => events.map((event) => `${when(event)} ${event.recurrence}`);

  it.each([
    ['Date,End Date,Time,End Time,Repeat', '2027-04-06,2027-06-29,18:00,19:00,weekly'],
    ['Date,Time,Repeat,Repeat until', '2027-04-06,18:00-19:00,Every week,29/06/2027'],
    ['Date,End Date,Time,Repeat,Until', '2027-04-06,,6-7pm,weekly,2027-06-29'],
    ['Start,End,RRULE', '2027-04-06 18:00,2027-06-29 19:00,FREQ=WEEKLY'],
    ['Date,Time,Frequency,Recurrence End Date', '06/04/2027,18:00-19:00,Weekly,29/06/2027'],
    ['Datum,Von,Bis,Wiederholung,Wiederholen bis', '6.4.2027,18:00,19:00,wöchentlich,29.6.2027'],
    ['Date,End Date,Time,Frequency', '2027-04-06,2027-06-29,18:00-19:00,Weekly'],
    ['Date,Time,Repeat,Last date', '2027-04-06,18:00-19:00,weekly,2027-06-29'],
    ['Date,Time,Repeat,Duration', '2027-04-06,18:00-19:00,weekly,85 days'],
  ])('ends as %s say', (header, cells) => {
    const found = series(header, cells);
    expect(summary(found)).toEqual(['2027-04-06 18:00 to 19:00 FREQ=WEEKLY;UNTIL=20270629T215959Z']);
    expect(found.warnings).toEqual([]);
  });

  it.each([
    ['2027-04-09,2027-04-11,,,weekly', '2027-04-09 to 2027-04-11 FREQ=WEEKLY'],
    ['2027-04-09,2027-04-10,22:00,02:00,daily', '2027-04-09 22:00 to 2027-04-10 02:00 FREQ=DAILY'],
    ['2027-04-09,2027-04-11,,,daily', '2027-04-09 FREQ=DAILY;UNTIL=20270411'],
    ['2027-04-09,2027-04-16,18:00,,weekly', '2027-04-09 18:00 FREQ=WEEKLY;UNTIL=20270416T215959Z'],
    ['2027-04-09,2027-06-29,,,FREQ=WEEKLY;COUNT=3', '2027-04-09 FREQ=WEEKLY;COUNT=3'],
    ['2027-04-09,,,,every other Friday', '2027-04-09 FREQ=WEEKLY;INTERVAL=2;BYDAY=FR'],
  ])('has the end date of %s as its own only if occurrences would overlap', (cells, expected) => {
    expect(summary(series('Date,End Date,Time,End Time,Repeat', cells))).toEqual([expected]);
  });

  it.each([
    ['Tuesdays', 'FREQ=WEEKLY;BYDAY=TU'],
    ['Every Tuesday and Thursday', 'FREQ=WEEKLY;BYDAY=TU,TH'],
    ['Tuesdays & Fridays', 'FREQ=WEEKLY;BYDAY=TU,FR'],
    ['every 2 weeks', 'FREQ=WEEKLY;INTERVAL=2'],
    ['First Tuesday of the month', 'FREQ=MONTHLY;BYDAY=1TU'],
    ['every last Tuesday of the month', 'FREQ=MONTHLY;BYDAY=-1TU'],
    ['One-off', null],
    ['?', null],
  ])('may be written as "%s"', (words, recurrence) => {
    expect(series('Date,Repeat', `2027-04-06,${words}`).events).toMatchObject([{ recurrence }]);
  });

  it('has a duration in weeks as its own', () => {
    expect(summary(series('Date,Repeat,Duration', '2027-04-06,weekly,6 weeks'))).toEqual([
      '2027-04-06 FREQ=WEEKLY;UNTIL=20270517',
    ]);
    expect(summary(series('Date,Repeat,Duration', '2027-04-06,weekly,2 days'))).toEqual([
      '2027-04-06 to 2027-04-07 FREQ=WEEKLY',
    ]);
  });

  it('is not made by a frequency that has no end', () => {
    for (const cells of ['2027-04-06,,weekly', '2027-04-06,2027-04-07,weekly', '2027-04-06,2027-06-29,101 FM'])
      expect(series('Date,End Date,Frequency', cells).events.map(({ recurrence }) => recurrence)).toEqual([undefined]);
  });

  it('is warned of if it has no end and each occurrence is long', () => {
    expect(series('Date,End Date,Repeat', '2027-04-06,2027-04-29,monthly').warnings).toEqual([
      expect.stringContaining('Repeat Until'),
    ]);
  });

  it.each(['summer', '2027-01-01'])('is skipped rather than left endless by an end of %s', (until) => {
    const found = series('Date,Repeat,Repeat until', `2027-04-06,weekly,${until}`);
    expect(found).toMatchObject({ events: [], skipped: [expect.stringContaining('"Repeat until"')] });
  });

  it('with an end but no rule is one event, with a warning', () => {
    const found = series('Date,Repeat,Repeat until', '2027-04-06,,2027-06-29');
    expect([summary(found), found.warnings]).toEqual([
      ['2027-04-06 null'],
      [expect.stringContaining('how it repeats')],
    ]);
  });

  it('of an export keeps occurrences that overlap', () => {
    const found = series('date,end_date,recurrence,overrides,uid', '2027-04-06,2027-04-20,FREQ=WEEKLY,,a');
    expect(summary(found)).toEqual(['2027-04-06 to 2027-04-20 FREQ=WEEKLY']);
  });
});

it.each([
  ['20:00', 'late'],
  ['8pm', 'till late'],
  ['8pm - late', ''],
  ['20:00 till close', ''],
  ['8pm onwards', ''],
])('%s to %s has no end', (start, end) => {
  const { events } = read(lines('Title,Date,Time,End Time', `A,2027-04-23,${start},${end}`));
  expect(events.map(when)).toEqual(['2027-04-23 20:00']);
});
