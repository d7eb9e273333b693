import { describe, expect, it } from 'vitest';
import { lines, read, when } from '../../support/imports.js';

describe('headers', () => {
  it.each([
    'Subject,Start Date,Venue,homepage',
    'name,startDate,location,URL',
    'event_title,date_start,event_venue,Web Site',
    'EVENT-NAME,DATE OF EVENT,Where,Link',
    'fest_name,fest_date,fest_place,fest_url',
    'Title *,Date (YYYY-MM-DD),Location:,eventUrl',
    'Title,fest_start_date,fest_venue,fest_url',
    'Activity Name,Scheduled Date,Venue/Location,URL',
    'Program Name,start_date_local,Venue,URL',
    'Title,Start (MM/DD/YYYY HH:MM AM/PM),Venue,URL',
    'Titel,Datum,Ort,Webseite',
  ])('are understood as %s, and so are the same keys in JSON', (header) => {
    const cells = ['Fair', '2027-04-23', 'Hall', 'https://example.org/'];
    const object = Object.fromEntries(header.split(',').map((key, index) => [key, cells[index]]));
    for (const file of [lines(header, cells.join()), JSON.stringify([object])]) {
      expect(read(file)).toMatchObject({
        events: [{ title: 'Fair', date: '2027-04-23', location: 'Hall', url: 'https://example.org/' }],
        warnings: [],
      });
    }
  });

  it('that only look like a field are reported in one line', () => {
    const { events, warnings } = read(lines('Title,Date,CFP End Date,Name,', 'A,2027-04-23,2027-01-01,Jo,x', 'B,,,,y'));
    expect(events.map(when)).toEqual(['2027-04-23', '']);
    expect(warnings).toEqual([
      '2 columns: "CFP End Date" and "Name" were not used: to publish one, add map=CFP End Date=extras.cfp_end_date',
      'column 5: it has no name, and was not used',
    ]);
  });

  it("prefer the event's name to a person's", () => {
    expect(read(lines('Name,Event Name', 'Jo,Fair')).events[0].title).toBe('Fair');
  });

  it('say that a column is in UTC', () => {
    expect(read(lines('Title,Date,Time (UTC)', 'A,2027-04-23,23:00')).events.map(when)).toEqual(['2027-04-24 01:00']);
  });

  it('with no title among them name the option that helps', () => {
    expect(() => read(lines('Act,Date', 'A,2027-04-23'))).toThrow(/"Act", "Date".*map=COLUMN=title/);
  });

  it('with no date among them get a warning', () => {
    expect(read(lines('Title,Whenabouts', 'A,2027-04-23')).warnings[1]).toContain('map=COLUMN=date');
  });
});

describe('a map', () => {
  const file = lines('Name,Act,Notes,"Room, floor",Town', 'Jo,Fair,staff only,4,Bonn');

  it('overrides what the headers say, joins columns and ignores others', () => {
    const { events } = read(file, { map: ['act=title,Notes=ignore', 'Room, floor=location', 'Town=location'] });
    expect(events).toMatchObject([{ title: 'Fair', location: '4, Bonn' }]);
    expect(events[0]).not.toHaveProperty('description');
  });

  it.each([
    ['Akt=title', /column that the file does not have.*Act/],
    ['Act=titel', /names no field.*title/],
    ['Act', /is not COLUMN=FIELD/],
  ])('of %s is refused', (pair, message) => {
    expect(() => read(file, { map: [pair] })).toThrow(message);
  });
});
