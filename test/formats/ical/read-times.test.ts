import { describe, expect, it } from 'vitest';
import { read, readOne, SERVICE_ZONE, vcalendar, vevent, vtimezone } from './support.js';

const BERLIN = 'TZID=Europe/Berlin';

describe('the start and end of an event', () => {
  it.each([
    [['DTSTART;VALUE=DATE:20270423'], null],
    [['DTSTART;VALUE=DATE:20270423', 'DTEND;VALUE=DATE:20270424'], null],
    [['DTSTART;VALUE=DATE:20270423', 'DTEND;VALUE=DATE:20270423'], null],
    [['DTSTART:20270423', 'DTEND:20270426'], '2027-04-25'],
    [['DTSTART;VALUE=DATE;TZID=Asia/Tokyo:20270423', 'DURATION:P1W'], '2027-04-29'],
    [
      [`DTSTART;${BERLIN}:20270423T000000`, `DTEND;${BERLIN}:20270424T000000`, 'X-MICROSOFT-CDO-ALLDAYEVENT:TRUE'],
      null,
    ],
  ])('are whole days in %j', (lines, end_date) => {
    expect(readOne(vevent(...lines)).event).toMatchObject({ date: '2027-04-23', start_time: null, end_date });
  });

  it.each([
    [`DTEND;${BERLIN}:20270328T010000`, '2027-03-28T01:00:00+01:00'],
    ['DTEND;TZID=America/New_York:20270327T160000', '2027-03-27T21:00:00+01:00'],
    ['DTEND:20270327T200000Z', '2027-03-27T21:00:00+01:00'],
    ['DTEND:20270327T210000', '2027-03-27T21:00:00+01:00'],
    ['DURATION:PT90M', '2027-03-27T20:30:00+01:00'],
    ['DURATION:P1D', '2027-03-28T19:00:00+02:00'],
    ['DURATION:PT24H', '2027-03-28T20:00:00+02:00'],
  ])('end by %s', (line, ends_at) => {
    expect(readOne(vevent(`DTSTART;${BERLIN}:20270327T190000`, line)).event.ends_at).toBe(ends_at);
  });

  it.each(['DTEND:20270422T190000Z', 'DTEND:soon', 'DURATION:-PT1H', 'DURATION:P1M'])(
    'lose the end %s, with a warning',
    (line) => {
      expect(readOne(vevent('DTSTART:20270423T190000Z', line))).toMatchObject({
        event: { end_time: null },
        warnings: [expect.stringMatching(/^line 4: .* no end$/)],
      });
    },
  );

  it.each([
    ['DTSTART:20270230T190000', 'line 3: the event\'s DTSTART "20270230T190000" is not a date or a time'],
    ['DTEND:20270423T190000', 'line 2: the event has no DTSTART'],
  ])('skip an event with only %s', (line, notice) => {
    expect(read(vcalendar(vevent(line)))).toEqual({ events: [], skipped: [notice], warnings: [] });
  });

  it("are on the calendar's clock, or else the service's, where they name no zone", () => {
    const floating = vevent('DTSTART:20270423T190000');
    expect(readOne(floating).event).toMatchObject({ start_time: '19:00', time_zone: SERVICE_ZONE });
    expect(readOne('X-WR-TIMEZONE:Asia/Tokyo', floating).event.starts_at).toBe('2027-04-23T19:00:00+09:00');
  });

  it('go no further than the year 9999', () => {
    const { event } = readOne(vevent(`DTSTART;${BERLIN}:20270423T190000`, 'DTEND:99991231T235959Z'));
    expect(event).toMatchObject({ end_date: '9999-12-31', end_time: null });
  });

  it('keep an instant in the second pass of a repeated hour', () => {
    const { event } = readOne('X-WR-TIMEZONE:Europe/Berlin', vevent('DTSTART:20271031T013000Z'));
    expect(event.starts_at).toBe('2027-10-31T02:30:00+01:00');
  });
});

describe('a TZID', () => {
  it.each([
    ['Asia/Kolkata', 'Asia/Kolkata'],
    ['"europe/paris"', 'Europe/Paris'],
    ['/mozilla.org/20050126_1/America/Argentina/Salta', 'America/Argentina/Salta'],
    ['W. Europe Standard Time', 'Europe/Berlin'],
    ['GMT Standard Time', 'Europe/London'],
    ['Pacific Daylight Time', 'America/Los_Angeles'],
    ['"(UTC+01:00) Amsterdam, Berlin, Bern, Rome, Stockholm, Vienna"', 'Europe/Amsterdam'],
    ['(UTC+01:00) Amsterdam, Berlin', 'Europe/Amsterdam'],
    ['"(GMT-05:00) Eastern Time (US & Canada)"', 'America/New_York'],
    ['"(UTC+10:00) Canberra, Melbourne, Sydney"', 'Australia/Canberra'],
    ['US-Eastern', 'US/Eastern'],
    ['GMT+0200', 'Etc/GMT-2'],
  ])('of %s needs no VTIMEZONE', (tzid, time_zone) => {
    const { event, warnings } = readOne(vevent(`DTSTART;TZID=${tzid}:20270723T190000`));
    expect({ ...event, warnings }).toMatchObject({ start_time: '19:00', time_zone, warnings: [] });
  });

  it('may have its quotation mark after the date', () => {
    const { event } = readOne(vevent('DTSTART;TZID="Tokyo Standard Time:20270723T190000"'));
    expect(event.starts_at).toBe('2027-07-23T19:00:00+09:00');
  });

  it('that nobody knows is reported', () => {
    expect(readOne(vevent('DTSTART;TZID=Atlantis:20270723T190000')).warnings).toEqual([
      `line 3: the time zone "Atlantis" is not known or defined, so ${SERVICE_ZONE} was used`,
    ]);
  });

  it("that IANA has outranks the file's outdated definition", () => {
    const { event } = readOne(vtimezone('Asia/Tokyo'), vevent('DTSTART;TZID=Asia/Tokyo:20270723T190000'));
    expect(event.starts_at).toBe('2027-07-23T19:00:00+09:00');
  });

  it('known only by a VTIMEZONE, even a later one, becomes the IANA zone with its offsets', () => {
    const { event } = readOne(vevent('DTSTART;TZID=Office:20270123T190000', 'RRULE:FREQ=WEEKLY'), vtimezone('Office'));
    expect(event).toMatchObject({ time_zone: 'Europe/Berlin', start_time: '19:00', recurrence: 'FREQ=WEEKLY' });
  });

  it('means in each joined calendar what that calendar defines', () => {
    const file = (uid: string, offsets: [string, string]): string =>
      vcalendar(vtimezone('Office', offsets), vevent(`UID:${uid}`, 'DTSTART;TZID=Office:20270123T190000'));
    const { events } = read(file('1', ['+0100', '+0200']) + file('2', ['+0200', '+0300']));
    expect(events.map(({ starts_at }) => starts_at?.slice(11))).toEqual(['19:00:00+01:00', '19:00:00+02:00']);
  });

  it('that is like no IANA zone ends an endless series, whose later edits do not sink it', () => {
    const { event, warnings } = readOne(
      vtimezone('Ship', ['+0110', '+0210']),
      vevent('DTSTART;TZID=Ship:20270320T190000', 'RRULE:FREQ=DAILY'),
      vevent('RECURRENCE-ID;TZID=Ship:20400320T190000', 'SUMMARY:Concert'),
    );
    expect(event.added_dates).toHaveLength(999);
    expect(warnings).toContainEqual(expect.stringContaining('only the first 1000 occurrences'));
  });

  it('that is like no IANA zone keeps the instants of its series', () => {
    const { event, warnings } = readOne(
      vtimezone('Ship', ['+0110', '+0210']),
      vevent('DTSTART;TZID=Ship:20270320T190000', 'RRULE:FREQ=WEEKLY;COUNT=3'),
    );
    expect(event).toMatchObject({ starts_at: '2027-03-20T17:50:00Z', added_dates: ['2027-03-27', '2027-04-03T16:50'] });
    expect(warnings).toEqual([expect.stringContaining('listed one by one in UTC')]);
  });
});
