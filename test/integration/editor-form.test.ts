import { describe, expect, test } from 'vitest';
import { PASSWORD, PHONE, POSTER, remarksOn, SETUPS, useEditor } from './editor-support.js';

const { openEditor } = useEditor();
const NEW = { at: '/admin/events/new' };
const NEXT_YEAR = '2028-01-15T09:00:00Z';
const GIG = { title: 'Harbour Gig', date: '2027-02-05', start_time: '20:00', location: 'Hall', price: '£5' };

describe.each(SETUPS)('%s', (_name, setup) => {
  const hasScripts = setup.javaScriptEnabled;

  test('a repeating event with a poster is published without one of its dates, and is in a widget', async () => {
    const { api, page, role, field, fill, choose, press, follow } = await openEditor(setup);
    await follow('New event');
    await fill({ Title: 'Harbour Quiz', Date: '2027-02-02', Starts: '19:30' });
    await field('Poster').setInputFiles(POSTER);
    await fill({ 'What the poster shows': 'A question mark' });
    await choose('Repeats', 'Weekly');
    await fill({ Every: '2', Until: '2027-03-20' });
    if (!hasScripts) await press('Show the dates');
    await role('group', /Tuesday.* until/).waitFor();
    await field('Remove Tue, 16 Feb 2027').check();
    await press('Publish');

    const events = await api.read('/events/upcoming');
    expect(events.map(({ date }) => date)).toEqual(['2027-02-02', '2027-03-02', '2027-03-16']);
    await follow('See it in a widget');
    expect(await role('link', 'Harbour Quiz').count()).toBeGreaterThan(0);
    const poster = page.getByAltText('A question mark').first();
    expect((await page.request.get(await poster.evaluate(({ src }) => src))).headers()['content-type']).toMatch(
      /^image/,
    );
  });

  test('an event can last all day, several days or past midnight, and have a zone of its own', async () => {
    const { api, field, fill, unfold, press, follow } = await openEditor(setup);
    async function publish(values: Record<string, string>, folded?: Record<string, string>): Promise<void> {
      await follow('New event');
      await fill(values);
      if (folded) await unfold('Several days, or another time zone').then(() => fill(folded));
      await press('Publish');
    }
    await publish({ Title: 'Festival', Date: '2027-02-01' }, { 'Last day': '2027-02-03' });
    await publish({ Title: 'Club night', Date: '2027-02-05', Starts: '22:00', Ends: '02:00' });
    await publish({ Title: 'Webinar', Date: '2027-02-08', Starts: '09:00' }, { 'Time zone': 'America/New_York' });
    await publish({ Title: 'Open day', Date: '2027-02-10', Starts: '10:00' });
    await follow('Open day');
    await (hasScripts ? field('All day').check() : fill({ Starts: '' }));
    await press('Save');

    expect(await api.read('/events/upcoming')).toMatchObject([
      { title: 'Festival', start_time: null, end_date: '2027-02-03' },
      { title: 'Club night', end_date: '2027-02-06', end_time: '02:00' },
      { title: 'Webinar', starts_at: '2027-02-08T09:00:00-05:00' },
      { title: 'Open day', date: '2027-02-10', start_time: null },
    ]);
  });

  test('a place that was used before brings its address', async () => {
    const { api, field, fill, press, follow } = await openEditor(setup);
    await api.create({ ...GIG, address: '1 Quay Street' });
    await follow('New event');
    await fill({ Title: 'Ceilidh', Place: 'Hall' });
    if (hasScripts) expect(await field('Address').inputValue()).toBe('1 Quay Street');
    await press('Publish');
    expect(await api.read('/events/2')).toMatchObject({ title: 'Ceilidh', address: '1 Quay Street' });
  });

  test('a draft is hidden, a preview stores nothing, and a duplicate is a new event', async () => {
    const { api, role, field, fill, press, follow, text } = await openEditor(setup, NEW);
    await fill({ Title: 'Ceilidh', Date: '2027-02-05', Price: '£5' });
    await field('Poster').setInputFiles(POSTER);
    await fill({ 'What the poster shows': 'Dancers' });
    await press('Preview');
    expect(await text()).toMatch(/Ceilidh.*£5/s);
    expect(await role('img', 'Dancers').isVisible()).toBe(true);
    expect((await api.send('GET', '/events/1')).statusCode).toBe(404);
    await press('Back to the form');
    await press('Save draft');
    expect(await api.titles('/events')).toEqual([]);

    await follow('Ceilidh');
    await follow('Duplicate');
    await fill({ Date: '2027-03-05' });
    await press('Publish');
    const [draft, copy] = [await api.read('/events/1'), await api.read('/events/2')];
    expect(draft).toMatchObject({ visibility: 'draft', date: '2027-02-05', image_url: expect.any(String) });
    expect(copy).toMatchObject({ visibility: 'public', date: '2027-03-05', price: '£5', image_url: draft.image_url });
  });

  test('a likely twin is pointed out, and saved when asked for again', async () => {
    const { api, page, fill, press } = await openEditor(setup, NEW);
    await api.create(GIG);
    await fill({ Title: 'Harbour gig!', Date: GIG.date });
    if (hasScripts) await page.getByText('This may be here already').waitFor();
    await press('Publish');
    expect(await page.getByRole('alert').innerText()).toMatch(/This may be here already.*Harbour Gig/s);
    expect(await api.titles('/events')).toHaveLength(1);
    await press('Publish');
    expect(await api.titles('/events')).toHaveLength(2);
  });

  test('an error stands beside its field, and nothing is lost, not even the poster', async () => {
    const { api, role, field, fill, press } = await openEditor(setup, NEW);
    await fill({ Title: 'Ceilidh', Date: '2027-02-05', Description: 'Bring shoes', Tags: 'folk, dance' });
    await field('Poster').setInputFiles(POSTER);
    await field('Sold out').check();
    await fill({ 'Ticket link': 'at the door' });
    await press('Publish');
    expect(await remarksOn(field('Ticket link'))).toMatch(/^Ticket link: /);
    expect(await field('Ticket link').inputValue()).toBe('at the door');
    expect(await role('img', 'The poster').evaluate(({ naturalWidth }) => naturalWidth)).toBeGreaterThan(0);

    await fill({ 'Ticket link': 'example.org/tickets' });
    await press('Publish');
    expect(await api.read('/events/1')).toMatchObject({
      ...{ title: 'Ceilidh', date: '2027-02-05', description: 'Bring shoes', sold_out: true },
      tags: expect.arrayContaining(['folk', 'dance']),
      ticket_url: 'https://example.org/tickets',
      image_url: expect.stringContaining('/images/'),
    });
  });

  test('a form whose session has expired is saved after signing in again', async () => {
    const { api, fill, press, text } = await openEditor(setup, NEW);
    await fill({ Title: 'Ceilidh', Description: 'Bring shoes' });
    api.setNow(NEXT_YEAR);
    await press('Save draft');
    expect(await text()).toContain('Your session has ended');
    await fill({ Name: 'admin', Password: PASSWORD });
    await press('Sign in and continue');
    expect(await api.read('/events/1')).toMatchObject({ description: 'Bring shoes', visibility: 'draft' });
  });

  test("someone else's edit meanwhile is shown, and is not overwritten", async () => {
    const { api, page, go, fill, press } = await openEditor(setup, { at: '' });
    await api.create(GIG);
    await go('/admin/events/1/edit');
    await fill({ Price: '£6', Tags: 'rock' });
    await api.send('PATCH', '/events/1', { price: '£7', location: 'Barn' });
    await press('Save');
    expect(await page.getByRole('alert').innerText()).toMatch(/Theirs: Barn.*Theirs: £7\s+Yours: £6/s);
    expect(await api.read('/events/1')).toMatchObject({ price: '£7', tags: [] });
    await press('Save');
    expect(await api.read('/events/1')).toMatchObject({ price: '£6', location: 'Barn', tags: ['rock'] });
  });
});

test('a poster that is chosen again after the session has expired is saved', async () => {
  const { api, field, fill, press } = await openEditor(PHONE, NEW);
  await fill({ Title: 'Ceilidh' });
  await field('Poster').setInputFiles(POSTER);
  api.setNow(NEXT_YEAR);
  await press('Publish');
  await fill({ Name: 'admin', Password: PASSWORD });
  await field('Choose poster.png again').setInputFiles(POSTER);
  await press('Sign in and continue');
  expect(await api.read('/events/1')).toMatchObject({ image_url: expect.stringContaining('/images/') });
});
