import { describe, expect, test } from 'vitest';
import { sends, startSource } from '../support/source-server.js';
import { overflow, seriousFaults } from './browser.js';
import {
  csvFile,
  DESKTOP,
  lectures,
  PASSWORD,
  PHONE,
  POSTER,
  QUIZ,
  startService,
  useEditor,
} from './editor-support.js';

const { newPerson } = useEditor();
const LONG = 'Donaudampfschifffahrtsgesellschaftskapitänsmützenausstellung';

describe.each([
  ['light, on a phone', { ...PHONE, colorScheme: 'light' }],
  ['dark, on a desktop', { ...DESKTOP, colorScheme: 'dark' }],
])('accessible and no wider than the screen: %s', (_name, setup) => {
  async function start() {
    const api = await startService({ name: LONG, allowSource: '127.0.0.1' });
    const person = await newPerson(api.url, setup);
    const { page, go, text } = person;
    page.on('dialog', (dialog) => dialog.accept());
    /** `words` show that the page is in the state that is meant. */
    async function check(words: string): Promise<void> {
      expect(await text()).toContain(words);
      expect.soft([...(await seriousFaults(page)), ...(await overflow(page))], words).toEqual([]);
    }
    const visit = (path: string, words: string) => go(path).then(() => check(words));
    return { ...person, api, check, visit };
  }

  test('signing in, and the pages with nothing in them', async () => {
    const { api, page, accept, fill, press, check, visit } = await start();
    await visit('/admin', 'Sign in');
    await fill({ Name: LONG, Password: PASSWORD });
    await press('Sign in');
    await check('password is wrong');
    await page.goto(api.invitation);
    await check('Choose a password');
    await accept(api.invitation);
    await check('Nothing is coming up');
    await visit('/admin?tab=pending', 'Nothing is waiting');
    await visit('/admin/events/new', 'New event');
    await visit('/admin/import', 'Drop a spreadsheet');
    await visit('/admin/calendars', 'Kept here');
    await visit('/admin/new_calendar', 'Follow a source');
    await visit('/admin/people/new', 'Invite someone');
    await visit('/admin/account', 'Change your password');
    await visit('/admin/events/9/edit', 'Go to the editor');
  });

  test('the list and the form, with their errors and warnings', async () => {
    const { api, page, accept, role, field, go, fill, press, check, visit } = await start();
    await api.send('POST', '/calendars', { slug: 'long', name: LONG });
    const words = { title: LONG, location: LONG, price: LONG, description: LONG, tags: [LONG], calendar: 'long' };
    await api.create({ ...QUIZ, ...words, recurrence: 'FREQ=WEEKLY;COUNT=8', sold_out: true, status: 'tentative' });
    await api.send('PATCH', '/events/1/occurrences/2027-03-23', { status: 'cancelled' });
    await api.create({ title: 'Undated', visibility: 'pending' });
    await accept(api.invitation);
    await role('checkbox', /9 Feb/).check();
    await check('Cancel events');
    await press('Delete');
    await press('Yes, delete');
    await check('Choose which dates');

    await visit('/admin/events/1/edit?occurrence=2027-02-09', 'Which dates are you changing');
    await go('/admin/events/1/edit');
    await field('Poster').setInputFiles(POSTER);
    await fill({ 'Or how many times': '2', Price: 'Free' });
    await api.send('PATCH', '/events/1', { price: `${LONG}!` });
    await press('Save');
    await check('Someone else has changed');
    await press('Save');
    await check('drops dates');
    await press('Preview');
    await check('Not saved yet');
    await press('Save');
    await check('is saved');

    await go('/admin/events/1/duplicate');
    await fill({ 'Ticket link': LONG });
    await press('Publish');
    await role('button', 'Link').click();
    await check('This may be here already');
    await page.keyboard.press('Escape');
    await field('Poster').setInputFiles({ ...POSTER, name: `${LONG}.png` });
    await page.context().clearCookies();
    await press('Publish');
    await check('Your session has ended');
  });

  test('imports, calendars, submissions and people', async () => {
    const source = await startSource(sends(lectures(LONG, ...'BCDEFGH')));
    const { api, accept, field, go, fill, choose, press, follow, check, visit } = await start();
    await accept(api.invitation);
    await go('/admin/new_calendar');
    await fill({ Name: LONG, 'Short name': 'long', 'Address of the feed': source.url });
    await field('Visitors may propose events').check();
    await press('Test the address');
    await check('It works');
    await press('Save');
    source.handler = sends(lectures(LONG));
    await press('Fetch now');
    await check('The source has lost');
    source.handler = sends('', {}, 500);
    await press('Fetch now');
    await check('It failed');
    await visit('/admin/calendars', 'Failing');
    await api.send('PATCH', '/events/1', { location: LONG });
    await visit('/admin/events/1/edit', 'Changed here');

    await go('/admin/import');
    await field('File').setInputFiles(csvFile(`Title,Date,${LONG}\n${LONG},03/04/2027,${LONG}\nB,${LONG},\n`, LONG));
    await press('Preview');
    await check('As it was read');
    await choose('Date order', 'Day first (31/12/2027)');
    await press('Read it again');
    await check('Left out');
    await press(/^Import \d/);
    await check('is imported');

    await visit('/calendars/long/submit', 'Propose an event');
    await fill({ Title: LONG, Website: LONG, 'Your name': LONG, 'Email or phone': LONG });
    await press('Submit the event');
    await check('Website: ');
    await fill({ Website: '' });
    await press('Submit the event');
    await check('Thank you');
    await go('/admin?tab=pending');
    await follow(LONG, -1);
    await check('Proposed by');

    await go('/admin/people/new');
    await fill({ Name: LONG });
    await field('Only some').check();
    await field(LONG).check();
    await press('Make the invitation');
    await check('Send this link');
    const invitation = await field('Invitation link').inputValue();
    await press('Make a token');
    await check('The new token');
    await visit('/admin/people', 'Invited');
    await accept(invitation);
    await visit('/admin/account', 'Your account');
    await visit('/admin/calendars/long', 'Only an admin can');
  });
});
