import { describe, expect, it } from 'vitest';
import { read, readOne, vcalendar, vevent } from './support.js';

const BERLIN = 'TZID=Europe/Berlin';
const FRIDAY = [`DTSTART;${BERLIN}:20270423T190000`, `DTEND;${BERLIN}:20270423T210000`];
const weekly = (...lines: string[]): string => vevent(...FRIDAY, 'RRULE:FREQ=WEEKLY', ...lines);
const secondWeek = (...lines: string[]): string => vevent(`RECURRENCE-ID;${BERLIN}:20270430T190000`, ...lines);

describe('an RRULE', () => {
  it.each([
    ['freq=weekly; byday=MO, FR;', 'FREQ=WEEKLY;BYDAY=MO,FR'],
    [String.raw`FREQ=WEEKLY\;BYDAY=MO\,FR`, 'FREQ=WEEKLY;BYDAY=MO,FR'],
    ['FREQ=WEEKLY;COUNT=-1;INTERVAL=0;BYDAY=', 'FREQ=WEEKLY'],
    ['FREQ=MONTHLY;BYDAY=1MON,Friday', 'FREQ=MONTHLY;BYDAY=1MO,FR'],
    ['FREQ=WEEKLY;UNTIL=2027-06-01', 'FREQ=WEEKLY;UNTIL=20270601'],
    ['FREQ=WEEKLY;COUNT=3;UNTIL=20280101', 'FREQ=WEEKLY;COUNT=3'],
    ['FREQ=WEEKLY;COUNT=300;UNTIL=20280101', 'FREQ=WEEKLY;UNTIL=20280101'],
  ])('of %s is repaired', (written, recurrence) => {
    expect(readOne(vevent(...FRIDAY, `RRULE:${written}`))).toMatchObject({ event: { recurrence }, warnings: [] });
  });

  it("that may end an all-day series at another zone's midnight gets a warning, unless the zone is known", () => {
    const series = (until: string): string => vevent('DTSTART;VALUE=DATE:20270423', `RRULE:FREQ=WEEKLY;UNTIL=${until}`);
    expect(readOne(series('20270429T220000Z')).warnings).toEqual([expect.stringContaining('ends before 2027-04-30')]);
    expect(readOne('X-WR-TIMEZONE:Europe/Berlin', series('20270429T220000Z')).warnings).toEqual([]);
    for (const until of ['20270428T220000Z', '20270429T215959Z']) expect(readOne(series(until)).warnings).toEqual([]);
  });

  it.each(['FREQ=FORTNIGHTLY', 'W1 FR #10', 'RSCALE=HEBREW;FREQ=YEARLY'])(
    'of %s leaves one event and a warning',
    (rule) => {
      expect(readOne(vevent(...FRIDAY, `RRULE:${rule}`))).toMatchObject({
        event: { date: '2027-04-23', recurrence: null },
        warnings: [expect.stringContaining('line 5: the event was read without its RRULE')],
      });
    },
  );

  it('that starts in UTC repeats in UTC, whatever zone the calendar has', () => {
    const { event } = readOne('X-WR-TIMEZONE:Europe/Berlin', vevent('DTSTART:20270423T170000Z', 'RRULE:FREQ=WEEKLY'));
    expect(event).toMatchObject({ time_zone: 'UTC', start_time: '17:00' });
  });

  it('after the first gives added dates, and an EXRULE gives removed ones', () => {
    const rules = ['RRULE:FREQ=WEEKLY;COUNT=4', 'RRULE:FREQ=DAILY;COUNT=2', 'EXRULE:FREQ=MONTHLY;BYDAY=1FR'];
    expect(readOne(vevent(...FRIDAY, ...rules)).event).toMatchObject({
      added_dates: ['2027-04-24'],
      removed_dates: ['2027-05-07'],
    });
  });
});

describe('added and removed dates', () => {
  it.each([
    `EXDATE;${BERLIN}:20270430T190000`,
    'EXDATE:20270430T170000Z',
    'EXDATE;TZID=Australia/Sydney:20270501T030000',
    'EXDATE:20270430T190000',
    'EXDATE;VALUE=DATE:20270430',
  ])('take out the occurrence named by %s', (line) => {
    expect(readOne(weekly(line)).event.removed_dates).toEqual(['2027-04-30']);
  });

  it('come in lists and on several lines, where one bad value costs only itself', () => {
    const found = readOne(weekly('EXDATE:20270507T170000Z,never,', 'EXDATE:20270430T170000Z'));
    expect(found.event.removed_dates).toEqual(['2027-04-30', '2027-05-07']);
    expect(found.warnings).toEqual(['line 6: EXDATE "never" is not a date or a time, and was left out']);
  });

  it('remove nothing at a wrong time of day, and say so', () => {
    expect(readOne(weekly('EXDATE:20270430T190000Z'))).toMatchObject({
      event: { removed_dates: [] },
      warnings: [expect.stringContaining('removes none')],
    });
  });

  it('name an occurrence in the spring gap by its instant', () => {
    const nightly = vevent(`DTSTART;${BERLIN}:20270326T023000`, 'RRULE:FREQ=DAILY', 'EXDATE:20270328T013000Z');
    expect(readOne(nightly).event.removed_dates).toEqual(['2027-03-28']);
  });

  it('make a series without a rule, in which a period has its own length', () => {
    const { event } = readOne(vevent(...FRIDAY, 'RDATE:20270501T170000Z', 'RDATE;VALUE=PERIOD:20270502T080000Z/PT30M'));
    expect(event).toMatchObject({
      recurrence: null,
      added_dates: ['2027-05-01', '2027-05-02T10:00'],
      overrides: [{ original_date: '2027-05-02T10:00', end_time: '10:30' }],
    });
  });
});

describe('a RECURRENCE-ID', () => {
  const SATURDAY = [`DTSTART;${BERLIN}:20270501T100000`, `DTEND;${BERLIN}:20270501T120000`];

  it('gives only what differs from the series, wherever it stands in the file', () => {
    const renamed = secondWeek(...FRIDAY.map((line) => line.replace('0423', '0430')), 'SUMMARY:Concert');
    expect(readOne(renamed, weekly()).event.overrides).toEqual([{ original_date: '2027-04-30', title: 'Concert' }]);
  });

  it('moves an occurrence, in its newest version', () => {
    const { event } = readOne(weekly(), secondWeek(...SATURDAY, 'SEQUENCE:2'), secondWeek(...FRIDAY, 'SEQUENCE:1'));
    expect(event.overrides).toMatchObject([{ original_date: '2027-04-30', date: '2027-05-01', start_time: '10:00' }]);
  });

  it('cancels an occurrence without giving its times', () => {
    const { event } = readOne(weekly(), secondWeek('STATUS:CANCELLED'));
    expect(event.overrides).toEqual([{ original_date: '2027-04-30', status: 'cancelled' }]);
  });

  it('with a range shifts the later occurrences too', () => {
    const onward = vevent(`RECURRENCE-ID;RANGE=THISANDFUTURE;${BERLIN}:20270430T190000`, ...SATURDAY);
    const { event } = readOne(vevent(...FRIDAY, 'RRULE:FREQ=WEEKLY;COUNT=3'), onward);
    expect(event.overrides?.map(({ date, start_time }) => `${date} ${start_time}`)).toEqual([
      '2027-05-01 10:00',
      '2027-05-08 10:00',
    ]);
  });

  it('that the rule does not give adds its occurrence', () => {
    const { event } = readOne(weekly(), vevent(`RECURRENCE-ID;${BERLIN}:20270501T100000`, ...SATURDAY));
    expect(event).toMatchObject({ added_dates: ['2027-05-01T10:00'], overrides: [] });
  });

  it('without its series is an event with a uid of its own', () => {
    expect(read(vcalendar(secondWeek(...SATURDAY))).events).toMatchObject([
      { uid: 'choir@example.org#20270430T190000', date: '2027-05-01', recurrence: null },
    ]);
  });
});
