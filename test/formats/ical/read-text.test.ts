import { describe, expect, it } from 'vitest';
import { mendFolds, readCalendar } from '../../../src/formats/ical/index.js';
import { UnreadableFile } from '../../../src/formats/unreadable-file.js';
import { component, read, readOne, vcalendar, vevent } from './support.js';

const START = 'DTSTART:20270423T190000Z';
const event = (...lines: string[]) => readOne(vevent(START, ...lines)).event;
const titles = (text: string): string[] => read(text).events.map(({ title }) => title);

describe('the lines of a calendar', () => {
  const sample = vcalendar(vevent(START, 'SUMMARY:Lantern\r\n  Night'));

  it.each([
    ['line feeds', sample.replaceAll('\r\n', '\n')],
    ['carriage returns', sample.replaceAll('\r\n', '\r')],
    ['doubled line endings', sample.replaceAll('\r\n', '\r\r\n')],
    ['empty lines', sample.replaceAll('\r\n', '\n\n')],
    ['a fold made with a tab', sample.replace('\r\n ', '\r\n\t')],
    ['an indent', sample.replace(/^(?=.)/gm, '    ').replace('UID', '  UID')],
    ['a byte-order mark', `\ufeff${sample}`],
    ['names in lower case', sample.replace(/^(?:BEGIN|END).*|^\w+/gm, (name) => name.toLowerCase())],
    ['mail headers before it', `Subject: Invitation\r\n\r\n${sample}`],
    ['no VCALENDAR around the event', vevent(START, 'SUMMARY:Lantern Night')],
  ])('may have %s', (_, text) => {
    expect(read(text)).toMatchObject({ events: [{ title: 'Lantern Night' }], skipped: [], warnings: [] });
  });

  it('may be folded inside a character', () => {
    const bytes = Buffer.from(vcalendar(vevent(START, 'SUMMARY:Caf\xc3\r\n \xa9')), 'latin1');
    expect(titles(mendFolds(bytes).toString())).toEqual(['Café']);
  });

  it('may be those of several files joined', () => {
    expect(titles(sample.trim() + vcalendar(vevent(START, 'UID:2')))).toEqual(['Lantern Night', 'Choir']);
  });

  it('are refused when there is no calendar in them', () => {
    expect(() => read('title,date')).toThrow(UnreadableFile);
  });

  it('keeps the events before a cut, and reports the cut', () => {
    expect(read(`BEGIN:VCALENDAR\n${vevent(START)}\nBEGIN:VEVENT\nUID:2\nDTSTART:2027`)).toMatchObject({
      events: [{ title: 'Choir' }],
      skipped: ['line 7: the event is cut off: it has no END:VEVENT'],
      warnings: ['line 1: the calendar has no END:VCALENDAR, so the file may be cut off'],
    });
  });

  it('reports a line that is no property, and a component that is no event', () => {
    expect(readOne(vevent(START, 'bring a lantern'), component('VTODO', 'SUMMARY:Buy candles'))).toMatchObject({
      warnings: ['line 4: the line is not an iCalendar property, and was left out'],
      skipped: ['line 8: "VTODO" is not an event'],
    });
  });
});

describe('the words of an event', () => {
  it('are unescaped', () => {
    expect(event(String.raw`SUMMARY:Bread\, salt\; C:\\new`, String.raw`DESCRIPTION:one\ntwo\Nthree`)).toMatchObject({
      title: 'Bread, salt; C:\\new',
      description: 'one\ntwo\nthree',
    });
  });

  it('follow parameters that hold a colon', () => {
    expect(event('LOCATION;ALTREP="https://example.org/a;b";LANGUAGE=en:Hall: east').location).toBe('Hall: east');
  });

  it('are decoded from quoted-printable', () => {
    expect(event('SUMMARY;ENCODING=QUOTED-PRINTABLE;CHARSET=ISO-8859-1:Caf=E9 =\r\nnight').title).toBe('Café night');
  });

  it('give tags from every CATEGORIES, once each', () => {
    expect(event(String.raw`CATEGORIES:music, rock\, pop`, 'CATEGORIES:free,music').tags).toEqual([
      'music',
      'rock, pop',
      'free',
    ]);
  });

  it.each([
    ['Doors at <b>7</b><br>Free', 'Doors at 7\nFree'],
    ['<p>Fish &amp\\; chips</p><p>Tea</p>', 'Fish & chips\n\nTea'],
    ['<a href="https://example.org/t">Tickets</a>', 'Tickets (https://example.org/t)'],
    ['<style>p {}</style><script>go()</script><i>Quiet</i>', 'Quiet'],
    ['<b>Ask</b> Ann <ann@example.org>', 'Ask Ann <ann@example.org>'],
    ['<div>Tea<div>Cake', 'Tea\nCake'],
    ['Tea<br class="x">Cake', 'Tea\nCake'],
    ['Caf&eacute\\; d&#x27\\;Or', "Café d'Or"],
    ['Ages <12 or >65', 'Ages <12 or >65'],
  ])('read the description %s as plain text', (written, description) => {
    expect(event(`DESCRIPTION:${written}`).description).toBe(description);
  });

  it("come from Outlook's HTML where there is no plain description", () => {
    expect(event('X-ALT-DESC;FMTTYPE=text/html:<html><body><p>Hello</p></body></html>').description).toBe('Hello');
  });

  it('are not taken from an alarm', () => {
    const { event, warnings } = readOne(vevent(START, component('VALARM', 'UID:9', 'SUMMARY:Wake', 'DESCRIPTION:Now')));
    expect(event).toMatchObject({ uid: 'choir@example.org', title: 'Choir', description: null });
    expect(warnings).toEqual(['line 4: VALARM is not stored, here or in any other event']);
  });

  it('are cut to the limits, with a warning', () => {
    const limits = { title: 4, description: 10, tags: 1 };
    const found = [...readCalendar(vcalendar(vevent(START, 'CATEGORIES:a,b')), { timeZone: 'UTC', limits })];
    expect(found).toMatchObject([
      { fields: { title: 'Choi', tags: ['a'] } },
      { cause: 'SUMMARY was cut to 4 characters' },
      { cause: 'only the first 1 CATEGORIES were kept' },
    ]);
  });

  it.each([
    ['SUMMARY:', { title: '(no title)' }, 'has no SUMMARY'],
    ['URL:javascript:go()', { url: null }, 'not an http or https address'],
    ['DTSTART:20270424T190000Z', { date: '2027-04-23' }, 'only the first DTSTART'],
    ['STATUS:MAYBE', { status: 'confirmed' }, 'STATUS "MAYBE"'],
    ['LOCATION:Hall\x01\vEast', { location: 'Hall\nEast' }, 'control characters'],
  ])('are mended where the line is %j', (line, fields, warning) => {
    expect(readOne(vevent(START, line))).toMatchObject({ event: fields, warnings: [expect.stringContaining(warning)] });
  });

  it('say whether it is cancelled, as does a cancellation message', () => {
    expect(event('STATUS:tentative').status).toBe('tentative');
    expect(readOne('METHOD:CANCEL', vevent(START)).event.status).toBe('cancelled');
  });
});

describe('what is private', () => {
  it.each(['PRIVATE', 'confidential', 'X-STAFF'])('is skipped for CLASS:%s, and its title is not told', (word) => {
    const series = vevent(START, 'RRULE:FREQ=DAILY', `CLASS:${word}`);
    const found = read(vcalendar(series, vevent('RECURRENCE-ID:20270424T190000Z', 'DTSTART:20270424T200000Z')));
    expect(found.events).toEqual([]);
    expect(found.skipped).toEqual([2, 9].map((line) => `line ${line}: the event is marked private or confidential`));
  });

  it('takes one occurrence out of a public series', () => {
    const secret = vevent('RECURRENCE-ID:20270424T190000Z', 'SUMMARY:Interview', 'CLASS:PRIVATE');
    const found = readOne(vevent(START, 'RRULE:FREQ=DAILY'), secret);
    expect(found.event.removed_dates).toEqual(['2027-04-24']);
    expect(JSON.stringify(found)).not.toContain('Interview');
  });

  it('includes attendees', () => {
    expect(JSON.stringify(readOne(vevent(START, 'ATTENDEE;CN="Ann":mailto:ann@example.org')))).not.toMatch(/ann/i);
  });
});

it('gives events without a UID one that does not depend on their neighbours, and keeps look-alikes', () => {
  const [choir, fair] = [vevent(START, 'UID:'), vevent(START, 'UID:', 'SUMMARY:Fair')];
  const uids = (...events: string[]): string[] => read(vcalendar(...events)).events.map(({ uid }) => uid);
  expect(uids(fair, choir)).toEqual(uids(choir, fair).reverse());
  expect(new Set(uids(choir, choir, fair)).size).toBe(3);
});

describe('events that share a UID', () => {
  it('are versions, of which the highest SEQUENCE stays', () => {
    const found = readOne(vevent('DTSTART:20270424T190000Z', 'SEQUENCE:2'), vevent(START, 'SEQUENCE:1'));
    expect(found).toMatchObject({ event: { date: '2027-04-24' }, skipped: [expect.stringContaining('replaces it')] });
  });

  it('are all kept where nothing makes one the newer', () => {
    const { events } = read(vcalendar(vevent(START), vevent('DTSTART:20270424T190000Z')));
    expect(events.map(({ uid }) => uid)).toEqual(['choir@example.org', 'choir@example.org#20270424T190000Z']);
  });
});
