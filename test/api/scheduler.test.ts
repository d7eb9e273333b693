import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { waitAfter } from '../../src/sources/timetable.js';
import { sends, startSource } from '../support/source-server.js';
import { acts, following, syncing } from './sync-support.js';

const PATIENCE = { timeout: 10_000, interval: 20 };
/** Long enough for every instance to have looked for what is due. */
const aLook = () => sleep(1300);
const at = (time) => `2027-01-15T${time}Z`;

test('of several instances, one fetches a source each time it is due, and none without the option', async () => {
  const idle = await following(acts(1), {}, { refresh_minutes: 10 });
  const options = { database: idle.database, scheduler: true };
  const instances = [await syncing(options), await syncing(options)];
  idle.setNow(at('12:00:00'));
  await aLook();
  expect(idle.source.requests).toEqual([]);

  for (const each of instances) each.setNow(at('09:01:00'));
  await expect.poll(() => idle.titles('/events'), PATIENCE).toEqual(['Act 1']);
  idle.source.handler = sends(acts(2));
  for (const each of instances) each.setNow(at('09:10:59'));
  await aLook();
  expect(idle.source.requests).toHaveLength(1);
  for (const each of instances) each.setNow(at('09:11:00'));
  await expect.poll(() => idle.titles('/events'), PATIENCE).toEqual(['Act 1', 'Act 2']);
  expect(idle.source.requests).toHaveLength(2);
});

test('another instance takes over from one that never finishes, or that stops', async () => {
  const stuck = await following('', { scheduler: true });
  stuck.source.handler = () => undefined;
  stuck.setNow(at('09:01:00'));
  await expect.poll(() => stuck.source.requests, PATIENCE).toHaveLength(1);
  const second = await syncing({ database: stuck.database, scheduler: true, now: at('09:02:00') });
  await expect.poll(() => stuck.source.requests, PATIENCE).toHaveLength(2);

  await stuck.app.close();
  stuck.source.handler = sends(acts(1));
  await second.app.close();
  const third = await syncing({ database: stuck.database, scheduler: true, now: at('09:02:01') });
  await expect.poll(() => third.titles('/events'), PATIENCE).toEqual(['Act 1']);
});

test('sources that hang delay no other, and no write', async () => {
  const api = await syncing({ scheduler: true });
  const [dead, alive] = [await startSource(() => undefined), await startSource(sends(acts(1)))];
  for (let n = 0; n < 20; n++) await api.send('POST', '/calendars', { slug: `dead-${n}`, source_url: dead.url });
  api.setNow(at('09:00:01'));
  await api.send('POST', '/calendars', { slug: 'alive', source_url: alive.url });
  api.setNow(at('09:01:00'));
  await expect.poll(() => api.titles('/events'), PATIENCE).toEqual(['Act 1']);
  expect([dead.requests.length, (await api.create({ title: 'Typed' })).id]).toEqual([20, 2]);
});

test('a source that asks for a pause gets it', async () => {
  const api = await following('', { scheduler: true }, { refresh_minutes: 1 });
  api.source.handler = sends('', { 'retry-after': '3600' }, 429);
  await api.fetch();
  api.setNow(at('09:59:59'));
  await aLook();
  expect(api.source.requests).toHaveLength(1);
  api.setNow(at('10:00:00'));
  await expect.poll(() => api.source.requests, PATIENCE).toHaveLength(2);
});

test.each([
  [60, [60, 10, 20, 40, 80, 160, 320, 360, 360]],
  [1, [1, 2, 4, 8, 16, 32, 64, 128, 256]],
])('a source fetched every %i minutes waits longer after each failure', (refresh_minutes, minutes) => {
  expect(minutes.map((_, failures) => waitAfter({ refresh_minutes, failures }) / 60)).toEqual(minutes);
});
