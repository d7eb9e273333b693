import { expect, test } from 'vitest';
import { AUTH } from '../support/app.js';
import { eventFields, PASSWORD, testEditor } from '../support/forms.js';
import { POSTER } from '../support/poster.js';

const WITH_POSTER = { files: { 'event[image]': ['poster.png', POSTER] } };

async function started(options) {
  const service = await testEditor(options);
  const browser = await service.signedIn();
  const stored = async (id = 1) => (await service.get(`/events/${id}`, AUTH)).json();
  const add = async (fields, button = 'Publish', more) =>
    (await browser.open('/admin/events/new')).press(button, eventFields(fields), more);
  return { ...service, browser, stored, add, edit: (id = 1) => browser.open(`/admin/events/${id}/edit`) };
}

test('only the title is required, and what is left empty is null', async () => {
  const { add, stored, create } = await started({ timeZone: 'Europe/Berlin' });
  expect((await add({ title: ' ' })).text).toContain("Title: can't be blank");
  expect((await add({ title: '007' })).text).toContain('007 is saved, and public');
  const { id, uid, ...viaApi } = await create({ title: '007' });
  expect(await stored()).toMatchObject(viaApi);
});

test.each([
  [{}, { start_time: null, end_date: null }],
  [{ end_date: '2027-03-07' }, { start_time: null, end_date: '2027-03-07' }],
  [{ start_time: '22:00', end_time: '01:30' }, { ends_at: '2027-03-06T01:30:00Z' }],
  [{ start_time: '19:00', time_zone: 'australia/sydney' }, { starts_at: '2027-03-05T19:00:00+11:00' }],
  [
    { tags: 'jazz,, "rock, pop" ,jazz', extras: 'Age limit: 18: or so' },
    { tags: ['jazz', 'rock, pop'], extras: { Age_limit: '18: or so' } },
  ],
])('%j is stored as %j', async (typed, wanted) => {
  const { add, stored } = await started();
  await add({ title: 'Gig', date: '2027-03-05', ...typed });
  expect(await stored()).toMatchObject(wanted);
});

test('what nobody touches stays exactly as it is', async () => {
  const { create, edit, stored } = await started();
  const before = await create({
    ...{ title: 'Gig', location: ' Hall\nUpstairs ', description_html: '<p>One</p>\n<ul><li>Two</li></ul>', price: '' },
    ...{
      date: '2027-10-31',
      start_time: '02:30:15',
      starts_at: '2027-10-31T02:30:15+01:00',
      time_zone: 'Europe/Berlin',
    },
    ...{
      tags: ['a, b', ' "c" '],
      extras: { note: 'one\ntwo' },
      sold_out: true,
      status: 'tentative',
      visibility: 'draft',
    },
    ...{
      recurrence: 'FREQ=MONTHLY;BYDAY=SU;BYSETPOS=-1',
      added_dates: ['2027-12-01'],
      removed_dates: ['2027-11-28', '2040-01-29'],
    },
    overrides: [{ original_date: '2027-12-26', title: 'Boxing Day' }],
  });
  const form = await edit();
  expect(form.text).toContain('kept as it is');
  await form.press('Save draft', eventFields({ title: 'Renamed' }));
  expect(await stored()).toEqual({ ...before, title: 'Renamed' });
  await (await edit()).press(
    'Save draft',
    eventFields({ description: 'Plain\r\nnow', sold_out: null, extras: 'note: one two\nnew: x' }),
  );
  expect(await stored()).toMatchObject({ description: 'Plain\nnow', description_html: null, sold_out: false });
  expect((await stored()).extras).toEqual({ note: 'one\ntwo', new: 'x' });
});

test('an error stands beside its field, and the poster and all else wait until it is mended', async () => {
  const { add, browser, stored, get } = await started();
  const typed = { title: 'Gig', description: 'One\r\nTwo', url: 'nowhere', repeat: 'week', image_alt: 'Teal' };
  const refused = await add(typed, 'Publish', WITH_POSTER);
  const wrong = refused.all('input').filter(({ attribs }) => attribs['aria-invalid']);
  expect([refused.status, wrong.map(({ attribs }) => attribs.name)]).toEqual([422, ['event[date]', 'event[url]']]);
  for (const [name, value] of Object.entries(eventFields(typed))) expect(refused.value(name)).toBe(value);
  const { src } = refused.all('img')[0].attribs;
  expect([(await browser.request(src)).statusCode, (await get(src.replace('/admin', ''))).statusCode]).toEqual([
    200, 404,
  ]);

  const preview = await refused.press('Preview', eventFields({ url: '', date: '2027-03-05' }));
  expect([preview.body, (await stored()).status]).toEqual([
    expect.stringMatching(`hb-detail.*src="${src}" alt="Teal"`),
    404,
  ]);
  await (await preview.press('Back to the form')).press('Publish');
  const event = await stored();
  expect(event).toMatchObject({ description: 'One\nTwo', image_alt: 'Teal', recurrence: 'FREQ=WEEKLY' });
  expect((await get(new URL(event.image_url).pathname)).statusCode).toBe(200);
});

test('a poster that is too large, or no picture, costs only itself', async () => {
  const { add } = await started({ maxImageMb: 0.01 });
  for (const [bytes, status] of [
    [Buffer.alloc(20_000), 413],
    ['text', 415],
  ]) {
    const page = await add({ title: 'Gig' }, 'Publish', { files: { 'event[image]': ['a.png', bytes] } });
    expect([page.status, page.value('event[title]'), page.text]).toEqual([
      status,
      'Gig',
      expect.stringContaining('a.png: '),
    ]);
  }
});

test('a draft is copied with its poster, which can be taken from one and stay with the other', async () => {
  const { add, edit, stored, titles } = await started();
  await add({ title: 'Gig', date: '2027-03-05', status: 'cancelled', extras: 'a: b' }, 'Save draft', WITH_POSTER);
  expect(await titles('/events')).toEqual([]);
  await (await (await edit()).follow('Duplicate')).press('Publish', eventFields({ date: '2027-03-12' }));
  const { image_url } = await stored();
  await (await edit()).press('Save draft', { remove_poster: 'true' });
  expect(await stored()).toMatchObject({ image_url: null, visibility: 'draft' });
  expect(await stored(2)).toMatchObject({ image_url, visibility: 'public', status: 'confirmed', extras: { a: 'b' } });
});

test('earlier places and tags are suggested, and a place brings its address unless one is typed', async () => {
  const { add, create, stored, browser } = await started();
  await create({ title: 'Old', location: 'Harbour Hall', address: '1 Quay', tags: ['jazz'] });
  expect((await browser.open('/admin/events/new')).body).toMatch(/"Harbour Hall" data-address="1 Quay".*value="jazz"/s);
  await add({ title: 'Gig', location: 'harbour hall' });
  await add({ title: 'Talk', location: 'Harbour Hall', address: 'Side door' });
  expect([(await stored(2)).address, (await stored(3)).address]).toEqual(['1 Quay', 'Side door']);
});

test('a likely twin is named once, and then let through', async () => {
  const { add, create, titles, edit } = await started();
  await create({ title: 'Lantern Night', date: '2027-02-26', recurrence: 'FREQ=WEEKLY' });
  const warned = await add({ title: 'Lantern night!', date: '2027-03-05' });
  expect([warned.status, warned.text]).toEqual([409, expect.stringMatching(/here already ?Lantern Night, Fri, 5 Mar/)]);
  await warned.press('Publish');
  expect(await titles('/events')).toHaveLength(2);
  expect((await (await edit(2)).press('Save', eventFields({ price: '£3' }))).status).toBe(200);
  expect((await add({ title: 'Lantern Night', date: '2027-03-06' })).status).toBe(200);
});

test("someone else's edit is shown, and kept", async () => {
  const { create, edit, send, stored } = await started();
  await create({ title: 'Gig', location: 'Hall', price: '£1', description_html: '<p>Old</p>' });
  const form = await edit();
  const theirs = { location: 'Barn', price: '£2', description_html: '<p>New</p>', visibility: 'draft' };
  await send('PATCH', '/events/1', theirs);
  const shown = await form.press('Save', eventFields({ title: 'Mine', price: '£3' }));
  expect([shown.status, await stored()]).toMatchObject([409, { title: 'Gig', ...theirs }]);
  expect(shown.text).toMatch(/Place ?Theirs: Barn ?Price ?Theirs: £2 ?Yours: £3 ?Visibility ?Theirs: draft/);
  await shown.press('Save draft');
  expect(await stored()).toMatchObject({ ...theirs, title: 'Mine', price: '£3' });
});

test('of two saves at once, the second sees the first', async () => {
  const { create, edit, stored } = await started();
  await create({ title: 'Gig' });
  const form = await edit();
  const answers = await Promise.all(['A', 'B'].map((price) => form.press('Save', eventFields({ price }))));
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
  expect((await stored()).price).toBe(answers[0].status === 200 ? 'A' : 'B');
});

test('the form of an event that has been deleted meanwhile comes back as a new one', async () => {
  const { create, edit, send, stored } = await started();
  await create({ title: 'Gig', location: 'Hall' });
  const form = await edit();
  await send('DELETE', '/events/1');
  await (await form.press('Save', eventFields({ title: 'Mine' }))).press('Publish');
  expect(await stored(2)).toMatchObject({ title: 'Mine', location: 'Hall' });
});

test.each([
  ['has expired', ({ setNow }) => setNow('2027-02-15T09:00:00Z')],
  ['has left no cookie', ({ browser }) => browser.cookies.clear()],
])('a form whose session %s is saved on signing in', async (_name, end) => {
  const service = await started();
  const form = await service.browser.open('/admin/events/new');
  end(service);
  const asked = await form.press('Save draft', eventFields({ title: 'Gig', description: 'One\r\nTwo' }), WITH_POSTER);
  expect([asked.status, asked.text]).toEqual([403, expect.stringContaining('Choose poster.png again')]);
  const wrong = await asked.press(/Sign in/, { 'session[name]': 'admin', 'session[password]': 'not this one' });
  expect([wrong.body.includes('not this one'), (await service.stored()).status]).toEqual([false, 404]);
  await wrong.press(/Sign in/, { 'session[password]': PASSWORD }, WITH_POSTER);
  const wanted = { title: 'Gig', description: 'One\nTwo', visibility: 'draft', image_url: expect.any(String) };
  expect(await service.stored()).toMatchObject(wanted);
});

test('after "Save draft" has failed, the Enter key does not publish', async () => {
  const page = await (await started()).add({ title: 'Gig', url: 'nowhere' }, 'Save draft');
  expect(page.all('button').find(({ attribs }) => attribs.name === 'event[visibility]').attribs.value).toBe('draft');
});

test("a copy's description can be rewritten without scripts, and an emptied address stays empty", async () => {
  const { browser, create, stored, add } = await started();
  await create({ title: 'Gig', location: 'Barn', address: '1 Lane', description_html: '<p><b>Old</b></p>' });
  const copy = await browser.open('/admin/events/1/duplicate');
  await copy.press('Publish', eventFields({ title: 'Same' }));
  await copy.press('Publish', eventFields({ title: 'Other', description: 'New' }));
  expect([(await stored(2)).description_html, (await stored(3)).description]).toEqual(['<p><b>Old</b></p>', 'New']);
  const shown = await (await add({ title: 'Talk', location: 'Barn' }, 'Preview')).press('Back to the form');
  await shown.press('Publish', eventFields({ address: '' }));
  expect([shown.value('event[address]'), (await stored(4)).address]).toEqual(['1 Lane', null]);
});
