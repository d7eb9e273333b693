import { describe, expect, it } from 'vitest';
import { parseXml } from '../../src/lib/xslt/index.js';
import { component, SERVICE_ZONE, vcalendar, vevent, vtimezone } from '../formats/ical/support.js';
import { testApp } from '../support/app.js';
import { type Api, CHOIR, everyPage, importCalendar, starts } from './series-support.js';

const START = 'DTSTART:20270423T190000Z';
const ALL_DAY = ['DTSTART;VALUE=DATE:20270423', 'DTEND;VALUE=DATE:20270424'];
const BERLIN = 'TZID=Europe/Berlin';

async function imported(lines: string[], timeZone = SERVICE_ZONE): Promise<Api> {
  const api = await testApp({ timeZone });
  await importCalendar(api, vcalendar(...lines));
  return api;
}

async function created(fields: object): Promise<Api> {
  const api = await testApp();
  await api.create({ ...CHOIR, ...fields });
  return api;
}

describe('an all-day event', () => {
  it.each(['Pacific/Kiritimati', 'Pacific/Pago_Pago'])('stays on its day in %s', async (zone) => {
    const api = await imported(['X-WR-TIMEZONE:Europe/Berlin', vevent(...ALL_DAY)], zone);
    expect(await starts(api, 'from=2027-04-23&to=2027-04-23')).toEqual(['2027-04-23']);
    expect(await starts(api, 'from=2027-04-22&to=2027-04-22')).toEqual([]);
  });

  it('does not cover the day of its DTEND, in or out', async () => {
    const api = await imported([vevent(...ALL_DAY)]);
    expect(await starts(api, 'from=2027-04-24')).toEqual([]);
    expect((await api.get('/events/1.ics')).body).toContain(ALL_DAY.join('\r\n'));
  });
});

describe('a series', () => {
  it('keeps its hour after a clock change', async () => {
    expect(await starts(await created({ date: '2027-10-29', recurrence: 'FREQ=WEEKLY;COUNT=2' }))).toEqual([
      '2027-10-29T19:00:00+02:00',
      '2027-11-05T19:00:00+01:00',
    ]);
  });

  it('moves forward in the spring gap, on that day only', async () => {
    expect(
      await starts(await imported([vevent(`DTSTART;${BERLIN}:20270327T023000`, 'RRULE:FREQ=DAILY;COUNT=3')])),
    ).toEqual(['2027-03-27T02:30:00+01:00', '2027-03-28T03:30:00+02:00', '2027-03-29T02:30:00+02:00']);
  });

  it('that starts in the spring gap goes on at the time it was given', async () => {
    const api = await created({ date: '2027-03-28', start_time: '02:30', recurrence: 'FREQ=DAILY;COUNT=2' });
    expect(await starts(api)).toEqual(['2027-03-28T03:30:00+02:00', '2027-03-29T02:30:00+02:00']);
  });

  it('on 29 February shows only in leap years', async () => {
    const api = await imported([vevent('DTSTART;VALUE=DATE:20280229', 'RRULE:FREQ=YEARLY')]);
    expect(await starts(api, 'from=2028-01-01&to=2033-01-01')).toEqual(['2028-02-29', '2032-02-29']);
  });

  it.each(['FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30', 'FREQ=SECONDLY;BYMONTH=4;BYMONTHDAY=31'])(
    'whose rule %s never matches has only its start',
    async (recurrence) => {
      expect(await starts(await created({ recurrence }), 'from=2027-01-01')).toEqual(['2027-04-23T19:00:00+02:00']);
    },
  );
});

describe('an occurrence', () => {
  const series = (...lines: string[]): string => vevent(START, 'RRULE:FREQ=WEEKLY;COUNT=2', ...lines);
  const moved = vevent(`RECURRENCE-ID;${BERLIN}:20270430T210000`, 'DTSTART:20270502T100000Z');

  it('that was moved in a file is not on its old date', async () => {
    const api = await imported([series(), moved]);
    expect(await starts(api)).toEqual(['2027-04-23T19:00:00Z', '2027-05-02T10:00:00Z']);
  });

  it('that was moved through the API is not on its old date', async () => {
    const api = await created({});
    await api.send('PATCH', '/events/1/occurrences/2027-04-30', { date: '2027-05-02' });
    expect(await starts(api, 'from=2027-04-30&to=2027-05-02')).toEqual(['2027-05-02T19:00:00+02:00']);
  });

  it('that was edited and then deleted in a file is gone', async () => {
    expect(await starts(await imported([series('EXDATE:20270430T190000Z'), moved]))).toEqual(['2027-04-23T19:00:00Z']);
  });

  it('that was edited and then deleted through the API is gone, also from the feed', async () => {
    const api = await imported([series(), moved]);
    await api.send('DELETE', '/events/1/occurrences/2027-04-30');
    expect(await starts(api)).toEqual(['2027-04-23T19:00:00Z']);
    expect((await api.get('/events.ics')).body).not.toContain('RECURRENCE-ID');
  });
});

describe.each([
  ';TZID=W. Europe Standard Time:20270424T000000',
  ';TZID=New Zealand Standard Time:20270424T000000',
  ';TZID=Pacific Standard Time:20270424T000000',
  ':20270423T220000Z',
  ':20270424T070000Z',
])("Exchange's midnight %s", (midnight) => {
  const daily = (...lines: string[]): string => vevent(...ALL_DAY, 'RRULE:FREQ=DAILY;COUNT=3', ...lines);

  it('removes its own day as an EXDATE', async () => {
    expect(await starts(await imported([daily(`EXDATE${midnight}`)]))).toEqual(['2027-04-23', '2027-04-25']);
  });

  it('moves its own day as a RECURRENCE-ID', async () => {
    const api = await imported([daily(), vevent(`RECURRENCE-ID${midnight}`, 'DTSTART;VALUE=DATE:20270501')]);
    expect(await starts(api)).toEqual(['2027-04-23', '2027-04-25', '2027-05-01']);
  });
});

describe("a zone is not read as the server's", () => {
  it.each([
    ['by its Windows name', 'W. Europe Standard Time', []],
    ['by its display name', '"(UTC+01:00) Amsterdam, Berlin"', []],
    ['by its VTIMEZONE alone', 'Customized Time Zone', [vtimezone('Customized Time Zone')]],
    ['by a TZID with no VTIMEZONE', 'Europe/Berlin', []],
  ])('when it is known %s', async (_, tzid, definitions) => {
    const api = await imported([
      ...definitions,
      vevent(`DTSTART;TZID=${tzid}:20270326T190000`, 'RRULE:FREQ=WEEKLY;COUNT=2'),
    ]);
    expect(await starts(api)).toEqual(['2027-03-26T19:00:00+01:00', '2027-04-02T19:00:00+02:00']);
  });
});

describe('a file', () => {
  it('is read with a byte-order mark', async () => {
    const report = await importCalendar(await testApp(), `\ufeff${vcalendar(vevent(START))}`);
    expect(report).toMatchObject({ created: 1, skipped: [], warnings: [] });
  });

  it('that holds only a task is answered with a report', async () => {
    const report = await importCalendar(await testApp(), component('VTODO', 'SUMMARY:Buy candles'));
    expect(report).toMatchObject({ created: 0, skipped: [{ cause: '"VTODO" is not an event' }] });
  });

  it("with text over the service's limits loses only the end of that text", async () => {
    const api = await testApp({ maxTitle: 4 });
    expect(await importCalendar(api, vcalendar(vevent(START)))).toMatchObject({
      created: 1,
      warnings: [{ place: 'line 5' }],
    });
    expect(await api.titles('/events')).toEqual(['Choi']);
  });

  it('is read with spaces in BYDAY', async () => {
    const api = await imported([vevent(...ALL_DAY, 'RRULE:FREQ=WEEKLY;COUNT=3;BYDAY=MO, WE, FR')]);
    expect(await starts(api)).toEqual(['2027-04-23', '2027-04-26', '2027-04-28']);
  });

  it('loses only its one bad event, which is reported', async () => {
    const file = vcalendar(vevent('UID:1', START), vevent('UID:2', 'DTSTART:soon'), vevent('UID:3', START));
    expect(await importCalendar(await testApp(), file)).toMatchObject({
      created: 2,
      skipped: [{ place: 'line 9', cause: expect.stringContaining('"soon"') }],
    });
  });

  it('with characters that XML forbids breaks no list', async () => {
    const api = await imported([vevent(START, 'SUMMARY:Ch\0o\x08ir\uffff', 'DESCRIPTION:<p>a&#1\\;b&#xFFFE\\;</p>')]);
    expect(await everyPage(api, '/events')).toMatchObject([{ title: 'Choir', description: 'ab' }]);
    const xml = (await api.get('/events.xml')).body;
    expect(() => parseXml(xml)).not.toThrow();
    expect((await api.get('/events.html')).body).toContain('Choir');
  });

  it('with HTML in a description shows no tags', async () => {
    const api = await imported([vevent(START, 'DESCRIPTION:<p>Doors at <b>seven</b></p>')]);
    expect(await everyPage(api, '/events')).toMatchObject([{ description: 'Doors at seven' }]);
    expect((await api.get('/events/1/page')).body).toContain('Doors at seven');
  });
});
