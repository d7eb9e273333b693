import { describe, expect, test } from 'vitest';
import { sends, startSource } from '../support/source-server.js';
import { csvFile, lectures, SETUPS, useEditor } from './editor-support.js';

const { openEditor } = useEditor();
const TITLES = ['Tides', 'Knots', 'Whales', 'Charts', 'Storms', 'Lighthouses', 'Herring', 'Wrecks'];

describe.each(SETUPS)('%s', (_name, setup) => {
  test('a file is imported after a column and the date order are corrected in its preview', async () => {
    const { api, role, field, choose, press, follow } = await openEditor(setup);
    await follow('Import');
    await field('File').setInputFiles(csvFile('Title,Date,Spot\nJazz,03/04/2027,Hall\nFolk,05/04/2027,Barn\n'));
    await press('Preview');
    await choose('Date order', 'Month first (12/31/2027)');
    await press('Read it again');
    expect(await role('group', 'The events').innerText()).toMatch(/Jazz.*Mar.*Folk.*May/s);
    await choose('Date order', 'Day first (31/12/2027)');
    await choose('Spot', 'Place');
    await press('Read it again');
    expect(await role('group', 'The events').innerText()).toMatch(/Jazz.*Apr.*Hall/s);
    expect(await api.titles('/events')).toEqual([]);
    await press('Import 2 events');
    expect(await api.read('/events/upcoming')).toMatchObject([
      { title: 'Jazz', date: '2027-04-03', location: 'Hall' },
      { title: 'Folk', date: '2027-04-05', location: 'Barn' },
    ]);
  });

  test('a feed is tested and followed, its events say so, and a held sync is confirmed', async () => {
    const source = await startSource(sends(lectures(...TITLES)));
    const { api, fill, press, follow, text, listed } = await openEditor(setup, { allowSource: '127.0.0.1' });
    await follow('Calendars');
    await follow('New calendar');
    await fill({ Name: 'Lectures', 'Address of the feed': source.url });
    await press('Test the address');
    expect(await text()).toContain('It works, and has 8 events');
    expect(await api.titles('/events')).toEqual([]);
    await press('Save');
    expect(await api.titles('/events/upcoming?calendar=lectures')).toEqual(TITLES);

    await follow('Tides');
    expect(await text()).toContain('comes from the source that the calendar Lectures follows, at 127.0.0.1');
    await fill({ Place: 'The quay' });
    await press('Save');
    await follow('Tides');
    expect(await text()).toMatch(/Changed here: Place\s*\n/);

    source.handler = sends(lectures('Tides'));
    await follow('Calendars');
    await follow('Lectures');
    await press('Fetch now');
    expect(await text()).toContain('The source has lost 7 of its 8 upcoming events');
    expect(await api.titles('/events/upcoming')).toEqual(TITLES);
    await press('Confirm, and withdraw them');
    expect((await api.get('/events/upcoming')).json()).toMatchObject([{ title: 'Tides', location: 'The quay' }]);
    await follow('See its events');
    await follow('Withdrawn');
    expect(await listed()).toEqual(TITLES.slice(1));
  });
});
