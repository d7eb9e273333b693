import { expect, test } from 'vitest';
import { linkOf } from '../support/app.js';
import { appWith, LANTERNS, textOf } from './widget-support.js';

/** The text of each cell, week by week. */
function weeksIn(html: string): string[][] {
  const rows = html.match(/<tr.*?<\/tr>/gs) ?? [];
  return rows.map((row) => (row.match(/<t[hd].*?<\/t[hd]>/gs) ?? []).map(textOf));
}

test('asks for the whole month of `from`, past days included, and names that XML', async () => {
  const { get } = await appWith([{ ...LANTERNS, date: '2027-03-01' }, LANTERNS]);
  const response = await get('/widgets/month?from=2027-03-20');
  expect(linkOf(response, 'alternate')).toBe('/events/upcoming.xml?from=2027-03-01&to=2027-03-31&limit=1000');
  expect(weeksIn(response.body)[1][0]).toBe('1 19:00 Lantern Night');
});

test("begins the week on the language's own day", async () => {
  const { html } = await appWith([]);
  const british = weeksIn(await html('/widgets/month?from=2028-02-01'));
  expect(british.slice(0, 2)).toEqual([
    ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'],
    ['', '1', '2', '3', '4', '5', '6'],
  ]);
  expect(british.at(-1)).toEqual(['28', '29', '', '', '', '', '']);
  const american = weeksIn(await html('/widgets/month?from=2028-02-01&lang=en-US'));
  expect([american[0][0], american[1][2]]).toEqual(['Sun', '1']);
});

test('puts a long event on each of its days, with one bar a week', async () => {
  const { html } = await appWith([{ title: 'Fair', date: '2027-03-30', end_date: '2027-04-06' }]);
  const body = await html('/widgets/month');
  const days = weeksIn(body).flat();
  expect(days.filter((cell) => cell.endsWith('Fair'))).toEqual([1, 2, 3, 4, 5, 6].map((day) => `${day} Fair`));
  expect([...body.matchAll(/data-days="(\d)"/g)].map(([, count]) => count).join('')).toBe('400020');
});

test('does not put an event that ends at midnight on the next day', async () => {
  const { html } = await appWith([{ ...LANTERNS, end_date: '2027-04-24', end_time: '00:00' }]);
  const days = weeksIn(await html('/widgets/month')).flat();
  expect(days.filter((cell) => cell.includes('Lantern'))).toEqual(['23 19:00 Lantern Night']);
});

test("moves on at midnight in the service's zone, although it is cached", async () => {
  const { html, setNow } = await appWith([], { timeZone: 'Australia/Sydney', now: '2027-04-29T23:59:59+10:00' });
  const today = async () => /datetime="([\d-]+)" aria-current/.exec(await html('/widgets/month'))?.[1];
  expect(await today()).toBe('2027-04-29');
  setNow('2027-04-30T00:00:00+10:00');
  expect(await today()).toBe('2027-04-30');
  setNow('2027-05-01T00:00:00+10:00');
  expect(await today()).toBe('2027-05-01');
});

test('says so when the limit may have cut the month short', async () => {
  const { text } = await appWith([LANTERNS, LANTERNS, LANTERNS]);
  expect(await text('/widgets/month?limit=2')).toContain('Later events may be missing');
  expect(await text('/widgets/month')).not.toContain('Later events');
});

test('as a page, turns to the months beside it and keeps its settings', async () => {
  const { html } = await appWith([], { baseUrl: 'https://example.org' });
  const page = await html('/widgets/month?from=2027-12-31&to=2027-12-31&tag=music&layout=page&theme=dark');
  const turns = [...page.matchAll(/class="hb-turn" href="([^"]*)"/g)].map(([, url]) => url.replaceAll('&amp;', '&'));
  expect(turns).toEqual(
    ['2027-11-01', '2028-01-01'].map(
      (from) => `https://example.org/widgets/month?from=${from}&tag=music&layout=page&theme=dark`,
    ),
  );
  expect(await html('/widgets/month')).not.toContain('hb-turn');
});

test('draws the first and the last month of the calendar, and refuses what is no date', async () => {
  const { html, get } = await appWith([]);
  expect(weeksIn(await html('/widgets/month?from=0001-01-01&layout=page'))[1][0]).toBe('1');
  expect(weeksIn(await html('/widgets/month?from=9999-12-31&layout=page')).flat()).toContain('31');
  expect(await html('/widgets/month?from=')).toContain('April 2027');
  expect((await get('/widgets/month?from=2027-02-30')).headers['handbill-error']).toMatch(/^from /);
});
