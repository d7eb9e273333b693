import { expect, test } from 'vitest';
import { eventFields, testEditor } from '../support/forms.js';

const QUIZ = { title: 'Quiz', date: '2027-02-02', start_time: '19:00', recurrence: 'FREQ=WEEKLY;COUNT=4' };

async function started(event = QUIZ) {
  const service = await testEditor();
  const browser = await service.signedIn();
  if (event) await service.create(event);
  const dates = async () =>
    (await service.get('/events/upcoming'))
      .json()
      .map(
        ({ date, start_time, title, status }) =>
          `${date.slice(5)} ${start_time} ${title}${status === 'cancelled' ? ' (off)' : ''}`,
      );
  const open = (day, page = 'edit') => browser.open(`/admin/events/1/${page}${day ? `?occurrence=2027-${day}` : ''}`);
  return { ...service, browser, dates, open };
}

test('a repetition is put into words, and any of its dates can be removed and brought back', async () => {
  const { browser, dates, open } = await started(null);
  const typed = {
    title: 'Quiz',
    date: '2027-05-04',
    start_time: '19:00',
    repeat: 'week',
    repeat_interval: '2',
    repeat_until: '2027-06-15',
  };
  const shown = await (await browser.open('/admin/events/new')).press('Show the dates', eventFields(typed));
  expect(shown.text).toMatch(/Every second Tuesday until 15 June 2027 ?Tue, 4 May 2027.*Tue, 15 Jun 2027/);
  await shown.press('Publish', eventFields({ removed_dates: '2027-05-18' }));
  expect(await dates()).toEqual(['05-04 19:00 Quiz', '06-01 19:00 Quiz', '06-15 19:00 Quiz']);
  await (await open('06-01')).press('Save', eventFields({ removed_dates: '2027-06-01' }));
  expect(await dates()).toEqual(['05-04 19:00 Quiz', '05-18 19:00 Quiz', '06-15 19:00 Quiz']);
});

test('a rule follows its first date', async () => {
  const { dates, open } = await started({ ...QUIZ, recurrence: 'FREQ=MONTHLY;BYDAY=1TU;COUNT=2' });
  await (await open()).press('Save', eventFields({ date: '2027-02-10' }));
  expect(await dates()).toEqual(['02-10 19:00 Quiz', '03-10 19:00 Quiz']);
});

test.each([
  ['this', ['02-02 19:00 Quiz', '02-09 20:00 New', '02-16 19:00 Quiz', '02-23 19:00 Quiz']],
  ['following', ['02-02 19:00 Quiz', '02-09 20:00 New', '02-16 20:00 New', '02-23 20:00 New']],
  ['all', ['02-02 20:00 New', '02-09 20:00 New', '02-16 20:00 New', '02-23 20:00 New']],
])('editing a date asks which are meant, and "%s" changes those', async (scope, wanted) => {
  const { dates, open, get } = await started({
    ...QUIZ,
    overrides: [{ original_date: '2027-02-09', title: 'Own', price: '£9' }],
  });
  const asked = await (await open('02-09')).press('Save', eventFields({ title: 'New', start_time: '20:00' }));
  expect([asked.status, asked.text]).toEqual([422, expect.stringContaining('Choose which dates')]);
  await asked.press('Save', { scope });
  expect(await dates()).toEqual(wanted);
  expect((await get('/events/upcoming')).json().map(({ price }) => price)).toEqual([null, '£9', null, null]);
});

test('a change that does not fit the dates chosen is refused', async () => {
  const { dates, open } = await started();
  const form = await open('02-16');
  expect((await form.press('Make draft', { scope: 'this' })).text).toContain('One date cannot have');
  const moved = await form.press('Save', { scope: 'all', 'event[date]': '2027-02-17' });
  expect(moved.text).toContain('would move the earlier dates too');
  await moved.press('Save', { scope: 'following' });
  expect((await dates()).map((line) => line.slice(0, 5))).toEqual(['02-02', '02-09', '02-17', '02-24']);
});

test('a change that drops edited dates warns first, and one that moves them does not', async () => {
  const { dates, open } = await started({ ...QUIZ, overrides: [{ original_date: '2027-02-09', title: 'Final' }] });
  await (await open('02-02')).press('Save', { scope: 'following', 'event[date]': '2027-02-03' });
  expect((await dates())[1]).toBe('02-10 19:00 Final');
  const warned = await (await open()).press('Save', eventFields({ repeat_interval: '2' }));
  expect([warned.status, warned.text]).toEqual([
    409,
    expect.stringMatching(/drops dates that were edited ?Wed, 10 Feb.*Final/),
  ]);
  expect((await dates())[1]).toBe('02-10 19:00 Final');
  await warned.press('Save');
  expect((await dates())[1]).toBe('02-17 19:00 Quiz');
});

test.each([
  ['this', 3],
  ['following', 1],
  ['all', 0],
])('deleting a date asks which are meant, and "%s" leaves %i', async (scope, left) => {
  const { dates, open } = await started();
  const asked = await (await open('02-09', 'delete')).press('Yes, delete');
  expect([asked.status, (await dates()).length]).toEqual([422, 4]);
  await asked.press('Yes, delete', { scope });
  expect(await dates()).toHaveLength(left);
});

test('several dates are cancelled at once, and making one a draft says that it is for all', async () => {
  const { browser, dates, create } = await started();
  await create({ title: 'Talk', date: '2027-03-01', start_time: '10:00' });
  const list = await browser.open('/admin');
  await (await list.press('Cancel events', { chosen: ['1/2027-02-09', '1/2027-02-23', '2'] })).press(/Yes/, {
    scope: 'this',
  });
  expect((await dates()).map((line) => line.endsWith('(off)'))).toEqual([false, true, false, true, true]);
  const asked = await list.press('Make draft', { chosen: '1/2027-02-09' });
  expect([asked.text, (await dates()).length]).toEqual([expect.stringContaining('for all dates'), 5]);
  await asked.press(/Yes/);
  expect(await dates()).toHaveLength(1);
});

const hoursOf = async ({ get }) =>
  (await get('/events/upcoming'))
    .json()
    .map(({ start_time, end_time, end_date }) => `${start_time}-${end_time}${end_date ? '+' : ''}`);

test.each([
  ['all', { end_time: '22:00' }, Array(4).fill('19:00-22:00')],
  ['all', { end_time: '00:30' }, Array(4).fill('19:00-00:30+')],
  ['following', { start_time: '20:00' }, ['19:00-21:00', ...Array(3).fill('20:00-21:00')]],
])("one date's own times do not spread to %s by %j", async (scope, typed, wanted) => {
  const own = { original_date: '2027-02-09', start_time: '23:00', end_time: '01:00', end_date: '2027-02-10' };
  const service = await started({ ...QUIZ, end_time: '21:00', overrides: [own] });
  await (await service.open('02-09')).press('Save', { scope, ...eventFields(typed) });
  expect(await hoursOf(service)).toEqual(wanted);
});

test('the number of times counts from the first date, also for the following ones', async () => {
  const { dates, open } = await started();
  await (await open('02-16')).press('Save', { scope: 'following', 'event[repeat_count]': '5' });
  expect(await dates()).toHaveLength(5);
});

test('what someone else does to a series meanwhile is shown, and kept', async () => {
  const { dates, open, send } = await started({ ...QUIZ, overrides: [{ original_date: '2027-02-09', price: '£9' }] });
  const [whole, priced, removed] = [await open(), await open('02-09'), await open('02-16')];
  await send('PATCH', '/events/1', { price: '£5' });
  expect((await priced.press('Save', { scope: 'all', 'event[price]': '£7' })).text).toMatch(/Theirs: £5 ?Yours: £7/);
  await send('DELETE', '/events/1/occurrences/2027-02-16');
  await (await whole.press('Save', eventFields({ removed_dates: '2027-02-23' }))).press('Save');
  expect(await dates()).toEqual(['02-02 19:00 Quiz', '02-09 19:00 Quiz']);
  await (await removed.press('Save', { scope: 'this', 'event[title]': 'Extra' })).press('Publish');
  expect((await dates()).slice(2)).toEqual(['02-16 19:00 Extra']);
});

test('cancelling all dates reaches one with a status of its own, and a draft of one date asks first', async () => {
  const { browser, dates, open } = await started({
    ...QUIZ,
    overrides: [{ original_date: '2027-02-09', status: 'tentative' }],
  });
  expect((await (await open('02-09')).press('Make draft')).text).toContain('Choose which dates');
  await (await (await browser.open('/admin')).press('Cancel events', { chosen: '1/2027-02-09' })).press(/Yes/, {
    scope: 'all',
  });
  expect((await dates()).filter((line) => line.endsWith('(off)'))).toHaveLength(4);
});
