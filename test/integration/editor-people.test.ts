import { describe, expect, test } from 'vitest';
import { PASSWORD, SETUPS, startService, useEditor } from './editor-support.js';

const { openEditor, newPerson } = useEditor();

describe.each(SETUPS)('%s', (_name, setup) => {
  test('an invitation works once, and its password signs in again, to the page that was asked for', async () => {
    const api = await startService();
    const { page, role, accept, go, fill, press, text } = await newPerson(api.url, setup);
    await accept(api.invitation);
    expect(await text()).toContain('Your password is set');
    await press('Sign out');
    expect((await page.goto(api.invitation))?.ok()).toBe(false);
    await go('/admin/import');
    await fill({ Name: 'admin', Password: 'not the password' });
    await press('Sign in');
    expect(await page.getByRole('alert').innerText()).toBe('The name or the password is wrong');
    await fill({ Password: PASSWORD });
    await press('Sign in');
    expect(await role('heading', 'Import').isVisible()).toBe(true);
  });

  test('someone is invited to one calendar, and gets a token that works until it is revoked', async () => {
    const { api, field, fill, press, follow } = await openEditor(setup);
    await api.send('POST', '/calendars', { slug: 'music', name: 'Music' });
    await follow('People');
    await follow('Invite someone');
    await fill({ Name: 'ada' });
    await field('Only some').check();
    await field('Music').check();
    await press('Make the invitation');

    const ada = await newPerson(api.url, setup);
    await ada.accept(await field('Invitation link').inputValue());
    expect(await ada.role('link', 'People').count()).toBe(0);
    await ada.follow('New event');
    await ada.fill({ Title: 'Recital' });
    await ada.press('Publish');
    expect(await api.read('/events/1')).toMatchObject({ title: 'Recital', calendar: 'music' });

    await press('Make a token');
    const authorization = `Bearer ${await field('API token').inputValue()}`;
    const add = async (calendar: string) =>
      (await api.send('POST', '/events', { title: 'Gig', calendar }, { authorization })).statusCode;
    expect([await add('music'), await add('main')]).toEqual([201, 403]);
    await press(/^Revoke token/);
    expect(await add('music')).toBe(401);
  });

  test("a visitor's event waits for approval, and their contact stays with the editors", async () => {
    const { api, field, press, follow, text } = await openEditor(setup);
    const [{ name }] = await api.read('/calendars');
    await follow('Calendars');
    await follow(name, -1);
    await field('Visitors may propose events').check();
    await press('Save');

    const visitor = await newPerson(api.url, setup);
    await visitor.page.goto(await field('Address of the form').inputValue());
    await visitor.fill({ Title: 'Jumble sale', Date: '2027-02-06', 'Email or phone': 'bo@example.org' });
    await visitor.press('Submit the event');
    expect(await visitor.text()).toContain('Thank you');
    expect(await api.titles('/events')).toEqual([]);

    await follow('See its events');
    await follow('Pending 1');
    await follow('Jumble sale');
    expect(await text()).toContain('bo@example.org');
    await press('Approve and publish');
    await visitor.follow('See the events');
    expect(await visitor.text()).toContain('Jumble sale');
    expect((await api.send('GET', '/events/1')).body).not.toContain('bo@example.org');
  });
});
