import { describe, expect, test } from 'vitest';
import { SETUPS, useEditor } from './editor-support.js';

const { openEditor } = useEditor();
const EVENTS = [
  { title: 'Carols', date: '2026-12-20' },
  { title: 'Jazz trio', date: '2027-02-01', calendar: 'music' },
  { title: 'Jazz history', date: '2027-02-02' },
  { title: 'Pottery', date: '2027-02-03' },
  { title: 'Opera', date: '2027-02-04', visibility: 'draft' },
  { title: 'Ballet', date: '2027-02-05', visibility: 'draft' },
  { title: 'Jumble sale', date: '2027-02-06', visibility: 'pending' },
];

describe.each(SETUPS)('%s', (_name, setup) => {
  async function withEvents() {
    const editor = await openEditor(setup, { at: '' });
    await editor.api.send('POST', '/calendars', { slug: 'music', name: 'Music' });
    for (const event of EVENTS) await editor.api.create(event);
    await editor.go('/admin');
    return editor;
  }

  test('the list is narrowed by its tabs, a search and a calendar', async () => {
    const { fill, choose, press, follow, listed } = await withEvents();
    for (const [tab, titles] of Object.entries({
      Past: ['Carols'],
      Drafts: ['Opera', 'Ballet'],
      'Pending 1': ['Jumble sale'],
      Upcoming: ['Jazz trio', 'Jazz history', 'Pottery'],
    })) {
      await follow(tab);
      expect(await listed()).toEqual(titles);
    }
    await fill({ 'Search for': 'jazz' });
    await press('Search');
    expect(await listed()).toEqual(['Jazz trio', 'Jazz history']);
    await choose('Calendar', 'Music');
    await press('Search');
    expect(await listed()).toEqual(['Jazz trio']);
  });

  test('several events are published, cancelled, moved and deleted at once', async () => {
    const { api, role, field, choose, press, follow } = await withEvents();
    async function tick(...titles: string[]): Promise<void> {
      for (const title of titles) await role('checkbox', new RegExp(`^${title}`)).check();
    }
    await follow('Drafts');
    await (setup.javaScriptEnabled ? field('Tick all on this page').check() : tick('Opera', 'Ballet'));
    await press('Publish');
    await follow('Upcoming');
    await tick('Pottery', 'Opera');
    await press('Cancel events');
    await tick('Opera', 'Ballet');
    await choose('Calendar to move them to', 'Music');
    await press('Move');
    await tick('Jazz trio', 'Jazz history');
    await press('Delete');
    expect(await api.titles('/events/upcoming')).toHaveLength(5);
    await press('Yes, delete');

    expect((await api.get('/events/upcoming')).json()).toMatchObject([
      { title: 'Pottery', status: 'cancelled', calendar: 'main' },
      { title: 'Opera', status: 'cancelled', calendar: 'music' },
      { title: 'Ballet', status: 'confirmed', calendar: 'music' },
    ]);
  });
});
