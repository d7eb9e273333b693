import { describe, expect, it } from 'vitest';
import { PRODUCT_ID } from '../../../src/formats/ical/extensions.js';
import { deriveUid } from '../../../src/model/uid.js';
import { component, readOne, vevent } from './support.js';

const START = 'DTSTART;TZID=America/New_York:20270601T200000';

describe('HTML entities', () => {
  const LINES = [
    'SUMMARY:Rock &amp\\; Roll &#8211\\; live',
    'LOCATION:Smith &amp; Sons',
    'CATEGORIES:Caf&eacute\\;,Q&amp;amp;A',
    'DESCRIPTION:&lt\\;p&gt\\;Doors at six.&lt\\;/p&gt\\;',
    'URL:https://example.org/?a=1&#038;copy=1',
  ];

  it("are decoded in another program's text", () => {
    expect(readOne(vevent(START, ...LINES)).event).toMatchObject({
      title: 'Rock & Roll – live',
      location: 'Smith & Sons',
      tags: ['Café', 'Q&A'],
      description: 'Doors at six.',
      description_html: '<p>Doors at six.</p>',
      url: 'https://example.org/?a=1&copy=1',
    });
  });

  it('stay as typed in our own feed', () => {
    expect(readOne(`PRODID:${PRODUCT_ID}`, vevent(START, ...LINES)).event).toMatchObject({
      title: 'Rock &amp; Roll &#8211; live',
      location: 'Smith &amp; Sons',
      description: '&lt;p&gt;Doors at six.&lt;/p&gt;',
    });
  });

  it.each(['AT&T', 'R&D; &notes;', 'https://example.org/?a=1&copy=1&reg=2'])('are not seen in %s', (text) => {
    const { event } = readOne(vevent(START, `SUMMARY:${text}`, `DESCRIPTION:${text} &amp; more`));
    expect(event).toMatchObject({ title: text, description: `${text} & more` });
  });

  it('never give a character that no text may hold', () => {
    expect(readOne(vevent(START, 'SUMMARY:A &#0; &#27; &#xD800;')).event.title).toBe('A &#0; &#27; &#xD800;');
  });

  it.each([
    ['<p>See https://example.org/?a=1&copy=1</p>', 'See https://example.org/?a=1&copy=1'],
    ['<p>Type &lt;br&gt;</p>', 'Type <br>'],
    ['Ages &lt;5 and &gt;60', 'Ages <5 and >60'],
    ['&lt;p&gt;Fish &amp;amp; chips&lt;/p&gt;&lt;script&gt;x()&lt;/script&gt;', 'Fish & chips'],
  ])('in the description %s', (written, description) => {
    expect(readOne(vevent(START, `DESCRIPTION:${written}`)).event.description).toBe(description);
  });

  it.each([
    ['"Smith &amp; Sons"', 'Smith & Sons'],
    ['Smith &amp\\; Sons;LANGUAGE=en', 'Smith & Sons'],
    ['"Jo jo&#64;example.org"', 'Jo'],
  ])('in the organizer %s', (written, name) => {
    expect(readOne(vevent(START, `ORGANIZER;CN=${written}:mailto:a@example.org`)).event.organizer).toBe(name);
  });

  it('do not change a derived uid', () => {
    const { event } = readOne(component('VEVENT', 'DTSTART:20270601', 'SUMMARY:A &amp; B'));
    expect(event.uid).toBe(deriveUid('A &amp; B', '20270601', ''));
  });
});

describe('an exception that has lost its zone', () => {
  const weekly = (...lines: string[]): string => vevent(START, 'RRULE:FREQ=WEEKLY;COUNT=3', ...lines);
  const DAILY = vevent(START, 'RRULE:FREQ=DAILY;COUNT=30');
  const MOVED = 'DTSTART;TZID=America/New_York:20270608T210000';

  it.each([
    'RECURRENCE-ID:20270609T000000',
    'RECURRENCE-ID:20270608T200000Z',
    'RECURRENCE-ID:20270609T020000',
    'RECURRENCE-ID;TZID=America/New_York:20270609T000000',
  ])('edits its occurrence: %s', (id) => {
    const { event, warnings } = readOne(weekly(), vevent(id, MOVED));
    expect(event).toMatchObject({ added_dates: [], overrides: [{ original_date: '2027-06-08', start_time: '21:00' }] });
    expect(warnings).toEqual([]);
  });

  it('is told from the midnight of the next day by its DTSTART', () => {
    const edit = (start: string): string => vevent('RECURRENCE-ID:20270609T000000', start);
    expect(readOne(DAILY, edit(MOVED)).event.overrides).toMatchObject([{ original_date: '2027-06-08' }]);
    const next = MOVED.replace('0608', '0609');
    expect(readOne(DAILY, edit(next)).event.overrides).toMatchObject([{ original_date: '2027-06-09' }]);
  });

  it.each(['20270609T000000', '20270101T000000', 'soon'])('hides or cancels its occurrence: %s', (id) => {
    const edit = (line: string): string => vevent(`RECURRENCE-ID:${id}`, MOVED, line);
    expect(readOne(weekly(), edit('CLASS:PRIVATE')).event.removed_dates).toEqual(['2027-06-08']);
    expect(readOne(weekly(), edit('STATUS:CANCELLED')).event).toMatchObject({
      added_dates: [],
      overrides: [{ original_date: '2027-06-08', status: 'cancelled' }],
    });
  });

  it('hides both occurrences that it could name', () => {
    const { event, warnings } = readOne(DAILY, vevent('RECURRENCE-ID:20270609T000000', 'CLASS:PRIVATE'));
    expect(event.removed_dates).toEqual(['2027-06-08', '2027-06-09']);
    expect(warnings).toEqual([expect.stringContaining('could name two occurrences')]);
  });

  it('is added with a warning if it names none', () => {
    const { event, warnings } = readOne(weekly(), vevent('RECURRENCE-ID:20270611T200000', 'SUMMARY:Extra'));
    expect(event.added_dates).toEqual(['2027-06-11']);
    expect(warnings).toEqual([expect.stringContaining('"20270611T200000" names no occurrence')]);
  });

  it.each([
    [START, 'EXDATE:20270609T000000', 0],
    ['DTSTART:20270601T180000Z', 'EXDATE:20270608T200000', 1],
    ['DTSTART:20270601T200000', 'EXDATE:20270608T200000Z', 0],
    ['DTSTART;VALUE=DATE:20270601', 'EXDATE:20270607T220000', 0],
  ])('removes its occurrence: %s, %s', (start, exdate, warningCount) => {
    const { event, warnings } = readOne(vevent(start, 'RRULE:FREQ=WEEKLY;COUNT=3', exdate));
    expect(event.removed_dates).toEqual(['2027-06-08']);
    expect(warnings).toHaveLength(warningCount);
  });
});
