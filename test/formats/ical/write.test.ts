import fc from 'fast-check';
import ICAL from 'ical.js';
import { describe, expect, it } from 'vitest';
import { streamCalendar, writeCalendar } from '../../../src/formats/ical/index.js';
import { feedZone } from '../../../src/formats/ical/write/vtimezone.js';
import { DAY } from '../../../src/lib/time/wall-clock.js';
import { zoneNamed } from '../../../src/lib/time/zones.js';
import { wall } from '../../lib/time/recurrence/support.js';
import { archived, read } from './support.js';

type Fields = Record<string, unknown>;

const EVENING = { date: '2027-04-23', start_time: '19:00', end_time: '21:00', time_zone: 'Europe/Berlin' };
const write = (fields: Fields) => writeCalendar([archived(fields)], { name: 'Hall' });
const eventLines = async (fields: Fields) => (await write(fields)).replace(/^.*?BEGIN:VEVENT/s, '').split('\r\n');

/** Each event with lines that it must have. */
const SAMPLES: [string, Fields, string[]][] = [
  ['an evening', EVENING, ['DTSTART;TZID=Europe/Berlin:20270423T190000', 'DTSTAMP:20270301T221500Z']],
  ['a day', { date: '2027-04-23' }, ['DTSTART;VALUE=DATE:20270423', 'DTEND;VALUE=DATE:20270424']],
  ['three days', { date: '2027-04-23', end_date: '2027-04-25' }, ['DTEND;VALUE=DATE:20270426']],
  ['a time in UTC', { ...EVENING, time_zone: 'UTC' }, ['DTSTART:20270423T190000Z']],
  ['a moment', { ...EVENING, end_time: '19:00' }, ['DURATION:PT0S']],
  [
    'a last day with no end time',
    { ...EVENING, end_time: null, end_date: '2027-04-24' },
    ['DTEND;X-HANDBILL-IMPLIED=TRUE;TZID=Europe/Berlin:20270425T000000'],
  ],
  [
    'the second pass of an hour',
    { starts_at: '2027-10-31T02:30:00+01:00', time_zone: 'Europe/Berlin' },
    ['DTSTART:20271031T013000Z'],
  ],
  [
    'text with separators',
    { ...EVENING, title: 'a,b;c\\d', description: '<b>x</b>\nEND:VEVENT', tags: ['rock, pop', 'free'] },
    [
      String.raw`SUMMARY:a\,b\;c\\d`,
      String.raw`DESCRIPTION:<b>x</b>\nEND:VEVENT`,
      String.raw`CATEGORIES:rock\, pop,free`,
    ],
  ],
  [
    'an UNTIL in the form of DTSTART',
    { ...EVENING, recurrence: 'UNTIL=20270601;FREQ=WEEKLY' },
    ['RRULE:FREQ=WEEKLY;UNTIL=20270601T215959Z'],
  ],
  [
    'a COUNT that starts off its rule',
    { date: '2027-04-23', recurrence: 'FREQ=WEEKLY;BYDAY=MO;COUNT=2' },
    ['RRULE:FREQ=WEEKLY;BYDAY=MO;UNTIL=20270426'],
  ],
  [
    'exceptions',
    {
      ...EVENING,
      recurrence: 'FREQ=WEEKLY',
      added_dates: ['2027-05-02T10:00'],
      removed_dates: ['2027-04-30'],
      overrides: [{ original_date: '2027-05-07', date: '2027-05-08', status: 'tentative' }],
    },
    [
      'UID:choir@example.org/on-20270502T100000',
      'DTSTART;TZID=Europe/Berlin:20270502T100000',
      'EXDATE;TZID=Europe/Berlin:20270430T190000',
      'RECURRENCE-ID;TZID=Europe/Berlin:20270507T190000',
      'DTSTART;TZID=Europe/Berlin:20270508T190000',
      'STATUS:TENTATIVE',
    ],
  ],
];

describe('writeCalendar', () => {
  it.each(SAMPLES)('writes %s, and reads it back the same', async (_, fields, lines) => {
    expect(await eventLines(fields)).toEqual(expect.arrayContaining(lines));
    expect(read(await write(fields))).toEqual({ events: [archived(fields)], skipped: [], warnings: [] });
  });

  it('names each occurrence of a removed day', async () => {
    const lines = await eventLines({ ...EVENING, recurrence: 'FREQ=DAILY;BYHOUR=9,19', removed_dates: ['2027-04-24'] });
    expect(
      lines
        .filter((line) => line.startsWith('EXDATE'))
        .map((line) => line.slice(-15))
        .sort(),
    ).toEqual(['20270424T090000', '20270424T190000']);
  });

  it("links to an event's page, which does not become its url on import", async () => {
    const text = await writeCalendar([archived(EVENING)], { name: 'Hall', urlFor: () => 'https://example.org/1' });
    expect(text).toContain(':https://example.org/1\r\n');
    expect(read(text).events[0]?.url).toBeNull();
  });

  it('leaves out an undated event, and is still a calendar with a component', async () => {
    const calendar = new ICAL.Component(ICAL.parse(await write({})));
    expect(calendar.getAllSubcomponents().map(({ name }) => name)).toEqual(['vtimezone']);
  });

  it('folds any text into lines of 75 bytes, which ical.js reads back', async () => {
    const text = fc.string({ unit: fc.constantFrom(...'an \t\n\\;,:"é€🏮'), maxLength: 300, size: 'max' });
    await fc.assert(
      fc.asyncProperty(text, async (words) => {
        const description = `x${words}x`;
        const feed = Buffer.from(await write({ date: '2027-04-23', description })).toString();
        for (const line of feed.split('\r\n')) expect(Buffer.byteLength(line)).toBeLessThanOrEqual(75);
        const event = new ICAL.Component(ICAL.parse(feed)).getFirstSubcomponent('vevent');
        expect(event?.getFirstPropertyValue('description')).toBe(description);
        expect(read(feed).events[0]?.description).toBe(description);
      }),
    );
  });

  it('streams the same text in chunks', async () => {
    const events = Array.from({ length: 500 }, (_, uid) => archived({ ...EVENING, uid: `${uid}` }));
    const chunks: string[] = [];
    for await (const chunk of streamCalendar(() => events, { name: 'Hall' })) chunks.push(chunk);
    expect(chunks.length).toBeGreaterThan(1);
    expect(chunks.join('')).toBe(await writeCalendar(events, { name: 'Hall' }));
  });
});

describe('a VTIMEZONE', () => {
  it('is two yearly rules for a zone with steady summer time', () => {
    expect(feedZone('Europe/Berlin', 2027).text.match(/RRULE.*/g)).toEqual([
      'RRULE:FREQ=YEARLY;BYMONTH=3;BYDAY=-1SU',
      'RRULE:FREQ=YEARLY;BYMONTH=10;BYDAY=-1SU',
    ]);
  });

  it.each([
    'America/New_York',
    'America/Santiago',
    'America/Sao_Paulo',
    'America/Nuuk',
    'Africa/Cairo',
    'Africa/Casablanca',
    'Asia/Jerusalem',
    'Asia/Kolkata',
    'Australia/Lord_Howe',
    'Europe/Dublin',
  ])("of %s gives ical.js Node's offsets for forty years", (name) => {
    const theirs = new ICAL.Timezone(new ICAL.Component(ICAL.parse(feedZone(name, 2005).text)));
    const zone = zoneNamed(name);
    // The latest first, since ical.js expands the zone again whenever it is asked about a later year.
    for (let noon = wall('2045-01-01 12:00'); noon > wall('2005-01-01'); noon -= 3 * DAY) {
      const time = ICAL.Time.fromJSDate(new Date(noon * 1000), true);
      expect(theirs.utcOffset(time), `${time}`).toBe(noon - zone.toInstant(noon));
    }
  });
});
