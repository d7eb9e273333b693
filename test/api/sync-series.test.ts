import { describe, expect, test } from 'vitest';
import { vcalendar, vevent } from '../formats/ical/support.js';
import { lines } from '../support/imports.js';
import { on, syncing } from './sync-support.js';

const choir = (count, ...more) => on('0505', 'Choir', `RRULE:FREQ=WEEKLY;COUNT=${count}`, ...more);
const edited = (day, ...more) => on(day, 'Choir', `RECURRENCE-ID:2027${day}T190000Z`, ...more);

async function splitOn19May(...feed) {
  const api = await syncing();
  await api.sync(vcalendar(...feed));
  await api.send('PATCH', '/events/1/occurrences/2027-05-19?scope=following', { location: 'Annexe' });
  const shown = async () => (await api.get('/events/upcoming')).json().map((e) => `${e.date.slice(5)} ${e.location}`);
  return { ...api, shown };
}

describe('a series that was split here', () => {
  test('loses a later occurrence that becomes private, and gets it back', async () => {
    const { sync, shown } = await splitOn19May(choir(4));
    await sync(vcalendar(choir(4), edited('0526', 'CLASS:PRIVATE')));
    expect(await shown()).toEqual(['05-05 null', '05-12 null', '05-19 Annexe']);
    await sync(vcalendar(choir(4)));
    expect((await shown()).at(-1)).toBe('05-26 Annexe');
  });

  test('follows a new rule, time and text in both parts, with no date twice', async () => {
    const { sync, shown, stored } = await splitOn19May(choir(4));
    await sync(vcalendar(choir(5, 'DESCRIPTION:Sing').replace('T19', 'T20')));
    expect(await shown()).toEqual(['05-05 null', '05-12 null', '05-19 Annexe', '05-26 Annexe', '06-02 Annexe']);
    expect(await stored()).toMatchObject(Array(2).fill({ start_time: '20:00', description: 'Sing' }));
  });

  test('has its later part withdrawn while the source ends before it', async () => {
    const { sync, states } = await splitOn19May(choir(4));
    await sync(vcalendar(choir(2)));
    await sync(vcalendar(choir(2)));
    expect(await states()).toEqual(['1 Choir', '2 Choir withdrawn']);
    await sync(vcalendar(choir(3)));
    expect(await states()).toEqual(['1 Choir', '2 Choir']);
  });

  test('is not written by a sync that has no news', async () => {
    const { sync } = await splitOn19May(choir(4));
    expect(await sync(vcalendar(choir(4)))).toMatchObject({ updated: 0, unchanged: 1, warnings: [] });
  });
});

test('a series that was moved to another calendar loses a private occurrence, and takes no other news', async () => {
  const { sync, send, dates } = await syncing();
  await send('POST', '/calendars', { slug: 'music' });
  await sync(vcalendar(choir(3)));
  await send('PATCH', '/events/1', { calendar: 'music' });
  const feed = vcalendar(choir(4), edited('0512', 'CLASS:PRIVATE'));
  await sync(feed);
  expect(await dates()).toEqual(['05-05 19:00', '05-19 19:00']);
  expect(await sync(feed)).toMatchObject({ updated: 0, unchanged: 1 });
});

test('a new rule does not show a private occurrence of a series that was cut short here', async () => {
  const { sync, send, dates } = await syncing();
  await sync(vcalendar(choir(4), edited('0526', 'CLASS:PRIVATE')));
  await send('DELETE', '/events/1/occurrences/2027-05-19?scope=following');
  await sync(vcalendar(choir(5), edited('0526', 'CLASS:PRIVATE')));
  expect(await dates()).toEqual(['05-05 19:00', '05-12 19:00', '05-19 19:00', '06-02 19:00']);
});

test.each([
  ['its rule', 'FREQ=WEEKLY', 'FREQ=WEKLY'],
  ['an EXDATE', 'EXDATE:2027', 'EXDATE:x'],
  ['the start of an occurrence', 'DTSTART:20270519', 'DTSTART:x'],
  ['a RECURRENCE-ID', 'RECURRENCE-ID:2027', 'RECURRENCE-ID:x'],
])('a series keeps its dates while %s cannot be read', async (_, good, bad) => {
  const { sync, dates } = await syncing();
  const feed = vcalendar(choir(3, 'EXDATE:20270512T190000Z'), edited('0519', 'STATUS:CANCELLED'));
  await sync(feed);
  await sync(feed.replace(good, bad));
  expect(await dates()).toEqual(['05-05 19:00', '05-19 19:00 cancelled']);
});

describe('the dates of a run under one UID', () => {
  const run = (...days) => vcalendar(...days.map((day) => on(day, 'Hamlet')));

  test.each([[['0402']], [['0402', '0403', '0404']]])('stay when one is edited: %j', async (others) => {
    const { sync, stored } = await syncing();
    await sync(run('0401', ...others));
    const edit = on('0401', 'Hamlet', 'SEQUENCE:1', 'LOCATION:Yard');
    expect(await sync(vcalendar(edit, ...others.map((day) => on(day, 'Hamlet'))))).toMatchObject({
      updated: 1,
      withdrawn: 0,
    });
    expect((await stored())[0]).toMatchObject({ date: '2027-04-01', location: 'Yard' });
  });

  test('may be on one day, and stamped a second apart', async () => {
    const { sync, dates } = await syncing();
    const at = (hour, second) =>
      vevent('SUMMARY:Hamlet', `DTSTART:20270401T${hour}0000Z`, `DTSTAMP:20270101T00000${second}Z`);
    await sync(vcalendar(at(14, 0), at(19, 1)));
    expect(await dates()).toEqual(['04-01 14:00', '04-01 19:00']);
  });

  test('get a new date that comes in place of one which was deleted here', async () => {
    const { sync, send, dates } = await syncing();
    await sync(run('0401', '0402'));
    await send('DELETE', '/events/2');
    await sync(run('0401', '0428'));
    expect(await dates()).toEqual(['04-01 19:00', '04-28 19:00']);
  });

  test('may be the rows of a sheet', async () => {
    const { sync, states } = await syncing();
    const sheet = (...days) => lines('UID,Title,Date', ...days.map((day) => `r,Hamlet,2027-04-0${day}`));
    expect(await sync(sheet(1, 2, 3, 3, 1))).toMatchObject({ created: 3, skipped: [{}, {}] });
    await sync(sheet(2, 3));
    expect(await states()).toEqual(['1 Hamlet withdrawn', '2 Hamlet', '3 Hamlet']);
  });
});
