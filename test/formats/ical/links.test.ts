import { expect, test } from 'vitest';
import { writeCalendar } from '../../../src/formats/ical/index.js';
import { archived, read } from './support.js';

const TYPED = 'https://köln.example/Große Bühne?a=1,2;b\\c';
const URI = 'https://xn--kln-sna.example/Gro%C3%9Fe%20B%C3%BChne?a=1,2;b%5Cc';

const feedOf = async (fields, page) =>
  (await writeCalendar([archived({ date: '2027-04-23', ...fields })], { name: 'A', urlFor: () => page })).replaceAll(
    '\r\n ',
    '',
  );

test('a link is written as a URI, and read back as it was typed', async () => {
  const overrides = [{ original_date: '2027-04-24', url: `${TYPED}#ü` }];
  const feed = await feedOf({ url: TYPED, recurrence: 'FREQ=DAILY', overrides });
  expect(feed.match(/^URL.*/gm)).toEqual([`URL:${URI}`, `URL:${URI}#%C3%BC`]);
  expect(read(feed)).toMatchObject({ events: [{ url: TYPED, overrides }], warnings: [] });
});

test('a link that is a URI already is written once', async () => {
  expect((await feedOf({ url: 'https://example.org' })).match(/^.*URL.*/gm)).toEqual(['URL:https://example.org']);
});

test('a link that another program has changed wins over the one that was typed', async () => {
  const feed = (await feedOf({ url: TYPED })).replace(URI, 'https://example.org/new');
  expect(read(feed).events).toMatchObject([{ url: 'https://example.org/new' }]);
});

test("the event's own page is a URI too", async () => {
  expect(await feedOf({}, 'https://example.org/a|b/events/1/page')).toContain(
    ':https://example.org/a%7Cb/events/1/page\r\n',
  );
});
