import { expect, test } from 'vitest';
import { AUTH } from '../support/app.js';
import { browserOn, PASSWORD, testEditor } from '../support/forms.js';
import { sends, startSource } from '../support/source-server.js';

const listed = ({ links }) => links.filter(([, href]) => href.includes('/edit')).map(([title]) => title);

test('the list has a tab for each state, and is searched, filtered and paged', async () => {
  const { send, create, signedIn } = await testEditor();
  await send('POST', '/calendars', { slug: 'music' });
  await create({ title: 'Old jazz', date: '2026-01-01' });
  await create({ title: 'New jazz', date: '2027-02-01', calendar: 'music' });
  await create({ title: 'Daily', date: '2027-03-01', recurrence: 'FREQ=DAILY;COUNT=60' });
  for (const visibility of ['draft', 'pending', 'withdrawn']) await create({ title: visibility, visibility });
  const browser = await signedIn();
  const first = await browser.open('/admin');
  expect([listed(first).length, listed(await first.follow('Next page')).length]).toEqual([50, 11]);
  const tabs = await Promise.all(['Past', 'Drafts', 'Pending 1', 'Withdrawn'].map((tab) => first.follow(tab)));
  expect(tabs.map(listed)).toEqual([['Old jazz'], ['draft'], ['pending'], ['withdrawn']]);
  for (const query of ['q=jaz', 'calendar=music'])
    expect(listed(await browser.open(`/admin?${query}`))).toEqual(['New jazz']);
  expect(listed(await (await signedIn({ name: 'Mira', calendars: ['music'] })).open('/admin'))).toEqual(['New jazz']);
  expect(listed(await (await signedIn({ name: 'Idle', calendars: [] })).open('/admin'))).toEqual([]);
});

test('several events are published, moved or deleted together, or not at all', async () => {
  const { send, create, signedIn, titles } = await testEditor();
  for (const slug of ['music', 'staff']) await send('POST', '/calendars', { slug });
  for (const title of ['A', 'B', 'C']) await create({ title, visibility: 'draft' });
  await create({ title: 'D', calendar: 'staff' });
  const browser = await signedIn({ name: 'Mira', calendars: ['main', 'music'] });
  const list = await browser.open('/admin?tab=drafts');
  expect((await list.press('Publish', { chosen: ['1', '4'] })).status).toBe(403);
  expect((await list.press('Move', { chosen: '1', to: 'staff' })).status).toBe(403);
  expect([(await list.press('Publish')).text, await titles('/events')]).toEqual([
    expect.stringContaining('tick some'),
    ['D'],
  ]);
  expect(listed(await list.press('Publish', { chosen: ['1', '2'] }))).toEqual(['C']);
  await list.press('Move', { chosen: ['1', '2'], to: 'music' });
  const asked = await list.press('Delete', { chosen: ['2', '3'] });
  expect(await titles('/events?calendar=music')).toEqual(['A', 'B']);
  await asked.press('Yes, delete');
  expect(await titles('/events')).toEqual(['A', 'D']);
});

test('a file is imported only as it was shown, once, and only by whoever sent it', async () => {
  const { signedIn, get } = await testEditor();
  const [browser, other] = [await signedIn(), await signedIn({ name: 'Mira' })];
  const files = { 'import[file]': ['spring.csv', 'Act,Date,Age limit\nJazz,03/04/2027,18\n'] };
  const unread = await (await browser.open('/admin/import')).press('Preview', {}, { files });
  expect(unread.text).toContain('It cannot be used yet');
  const shown = await unread.press('Read it again', {
    'column[meaning]': ['title', '', 'extras.age_limit'],
    'import[date_order]': 'mdy',
  });
  expect(shown.text).toMatch(/Jazz ?Thu, 4 Mar 2027/);
  const again = await shown.press('Import 1 event', { 'import[date_order]': 'dmy' });
  expect([again.text, (await get('/events')).json()]).toEqual([
    expect.stringMatching(/Nothing is imported yet.*3 Apr/),
    [],
  ]);
  expect((await (await other.open('/admin/import')).press('Preview', { upload: again.value('upload') })).status).toBe(
    422,
  );
  expect((await again.press('Import 1 event')).text).toContain('spring.csv is imported');
  expect((await get('/events')).json()).toMatchObject([
    { title: 'Jazz', date: '2027-04-03', extras: { age_limit: '18' } },
  ]);
  expect((await again.press('Import 1 event')).text).toContain('choose it again');
});

test('a feed is tested, followed, and confirmed when it is held', async () => {
  const sheet = (count) =>
    `Act,Date\n${[...'ABCDEFG']
      .slice(0, count)
      .map((act, day) => `Band ${act},2027-03-1${day}\n`)
      .join('')}`;
  const source = await startSource(sends('', {}, 404));
  const { signedIn, titles, send, get, logs } = await testEditor({ allowSource: '127.0.0.1' });
  const browser = await signedIn();
  const typed = { 'calendar[name]': 'Live music', 'calendar[source_url]': `${source.origin}/zebrafish` };
  const failed = await (await browser.open('/admin/new_calendar')).press('Test the address', typed);
  expect([failed.status, failed.text]).toEqual([422, expect.stringMatching(/does not work.*404/)]);
  source.handler = sends(sheet(7));
  const tested = await (await failed.press('Test the address')).press('Test the address', {
    'column[meaning]': ['title', ''],
  });
  expect([tested.text, await titles('/events')]).toEqual([expect.stringContaining('has 7 events'), []]);
  const saved = await tested.press('Save');
  expect(await titles('/events?calendar=live-music')).toHaveLength(7);
  await send('PATCH', '/calendars/live-music', { takes_submissions: true });
  await saved.press('Save', { 'calendar[name]': 'Music' });
  expect((await get('/calendars/live-music', AUTH)).json()).toMatchObject({
    name: 'Music',
    takes_submissions: true,
    source_options: { map: ['Act=title'] },
  });
  expect((await saved.press('Fetch now')).text).toMatch(/7 unchanged.*Last changes.*Created ?Band A/);

  await send('PATCH', '/events/1', { location: 'Barn' });
  expect((await browser.open('/admin/events/1/edit')).text).toMatch(
    /calendar Music follows.*Changed here: Place Title/,
  );
  source.handler = sends(sheet(2));
  const earlier = await saved.press('Fetch now');
  source.handler = sends(sheet(1));
  const held = await earlier.press(/Confirm/);
  expect([held.text, (await titles('/events')).length]).toEqual([expect.stringContaining('lost 6 of its 7'), 7]);
  await held.press(/Confirm/);
  expect(await titles('/events')).toEqual(['Band A']);
  expect((await saved.press('Yes, delete')).text).toContain('It has events');
  await saved.press('Yes, delete', { 'calendar[force]': 'true' });
  expect([await titles('/events'), JSON.stringify(logs).includes('zebrafish')]).toEqual([[], false]);
});

test('an admin invites someone, sets their rights, makes and revokes a token, and removes them', async () => {
  const { app, send, get, signedIn } = await testEditor();
  await send('POST', '/calendars', { slug: 'music' });
  const admin = await signedIn();
  const shownIn = (page, id) => page.all('input').find(({ attribs }) => attribs.id === id).attribs.value;
  const rights = { 'person[reach]': 'some', 'person[calendars]': 'music' };
  const taken = await (await admin.open('/admin/people/new')).press(/invitation/, {
    'person[name]': 'Admin',
    ...rights,
  });
  expect(taken.text).toContain('Name: is taken');
  const invited = await taken.press(/invitation/, { 'person[name]': 'Mira' });
  expect((await get('/users/2', AUTH)).json()).toMatchObject({ role: 'editor', calendars: ['music'], tokens: [] });
  const mira = browserOn(app);
  await (await mira.open(shownIn(invited, 'invitation'))).press(/Set the/, { 'session[password]': PASSWORD });
  expect((await mira.open('/admin/people')).status).toBe(403);
  await invited.press('Save', { 'person[role]': 'admin' });
  expect((await mira.open('/admin/people')).status).toBe(200);

  const made = await invited.press('Make a token');
  const works = async () => (await get('/users', { authorization: `Bearer ${shownIn(made, 'api-token')}` })).statusCode;
  expect([await works(), (await admin.open('/admin/people/2')).body.includes('hb_')]).toEqual([200, false]);
  await made.press('Revoke');
  expect(await works()).toBe(401);
  await made.press('Yes, remove');
  expect((await (await admin.open('/admin/people/1')).press('Yes, remove')).text).toContain('is the only admin');
});
