import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NOW } from '../support/clock.js';
import { runs } from '../support/runs.js';
import { FIELDS, FORMATS, Model } from './sync-model.js';
import { syncing } from './sync-support.js';

const TITLES = ['Choir', 'Pub quiz', 'Lantern night', 'Book fair', 'Harbour walk', 'Chess', 'Film club', 'Ceilidh'];
/** The first events end while a case runs. The others lie far ahead, and only those are given other dates. */
const SOON = 3;
const VALUES = {
  title: (n, key) => `${TITLES[key]} ${['special', 'for all', 'again'][n]}`,
  date: (n) => `2027-0${7 + n}-14`,
  start_time: (n) => `${18 + n}:30`,
  location: (n) => ['Hall', 'Annexe', 'Church'][n],
  description: (n) => `Text ${n}`,
};

const key = fc.nat(TITLES.length - 1);
const edit = { key, field: fc.constantFrom(...FIELDS), value: fc.nat(2) };
const step = (weight, kind, record = {}) => ({ weight, arbitrary: fc.record({ kind: fc.constant(kind), ...record }) });
const STEP = fc.oneof(
  step(5, 'change', edit),
  step(5, 'state', { key, state: fc.constantFrom('listed', 'listed', 'missing', 'private', 'unreadable') }),
  step(2, 'all', { key, state: fc.constantFrom('listed', 'missing') }),
  step(4, 'edit', edit),
  step(3, 'visibility', { key, visibility: fc.constantFrom('draft', 'public', undefined) }),
  step(1, 'typeIn', { key }),
  step(2, 'wait', { hours: fc.constantFrom(12, 24, 48) }),
  step(1, 'cutOff'),
  step(8, 'sync', { force: fc.constantFrom(false, false, false, true) }),
);

/** Plays the steps in a calendar of their own. The events of earlier cases are its neighbours. */
async function play(api, { write, hasUids }, calendar, steps) {
  const source = TITLES.map((title, key) => {
    const date = key < SOON ? `2027-01-${16 + key}` : `2027-06-0${key}`;
    return { key, state: 'listed', title, date, start_time: '19:00', location: 'Hall', description: 'Text' };
  });
  const [model, typedIn] = [new Model(), []];
  let [now, fetches] = [Date.parse(NOW), 0];
  let lastId = (await api.create({ title: 'Neighbour' })).id;
  const file = () =>
    write(
      source.filter(({ state }) => state !== 'missing'),
      ++fetches,
    );
  const mayChange = ({ key, field }) => field !== 'date' || key >= SOON;
  const live = (key) => [model.events.get(key)].find((event) => event?.visibility !== undefined);
  const actions = {
    change({ key, field, value }) {
      if (mayChange({ key, field }) && (hasUids || field !== 'title')) source[key][field] = VALUES[field](value, key);
    },
    state: ({ key, state }) => Object.assign(source[key], { state }),
    all: ({ key, state }) => source.map((item) => item.key === key || Object.assign(item, { state })),
    async edit({ key, field, value }) {
      if (!live(key) || !mayChange({ key, field })) return;
      live(key).fields[field] = VALUES[field](value, key);
      await api.send('PATCH', `/events/${live(key).id}`, { [field]: live(key).fields[field] });
    },
    async visibility({ key, visibility }) {
      const event = live(key);
      if (!event || (visibility === 'public' && !event.isListed)) return;
      event.visibility = visibility;
      await api.send(visibility ? 'PATCH' : 'DELETE', `/events/${event.id}`, visibility && { visibility });
    },
    async typeIn({ key }) {
      const { key: _, state: __, ...fields } = source[key];
      lastId = (await api.create({ ...fields, calendar })).id;
      typedIn.push({ id: lastId, ...fields, visibility: 'public' });
    },
    wait({ hours }) {
      now += hours * 3_600_000;
    },
    async cutOff() {
      const cut = `${file().trimEnd().slice(0, -12)}\n"`;
      expect((await api.post(cut, `sync&force&calendar=${calendar}`)).statusCode).toBe(422);
    },
    async sync({ force }) {
      const { statusCode, body } = await api.post(file(), `sync&force=${force}&calendar=${calendar}`);
      expect(statusCode, body).toBe(model.sync(source, { now, force, nextId: () => ++lastId }) ? 409 : 200);
    },
  };
  await api.send('POST', '/calendars', { slug: calendar });
  for (const each of [{ kind: 'sync', force: false }, ...steps, { kind: 'sync', force: false }]) {
    api.setNow(new Date(now).toISOString());
    await actions[each.kind](each);
    if (!['sync', 'cutOff'].includes(each.kind)) continue;
    const expected = [...model.stored(), ...typedIn].sort((a, b) => a.id - b.id);
    expect(await api.stored(`calendar=${calendar}`)).toMatchObject(expected);
  }
}

test.each(Object.keys(FORMATS))('a calendar follows the five rules, for %s', { timeout: 120_000 }, async (format) => {
  const api = await syncing();
  let cases = 0;
  const steps = fc.array(STEP, { minLength: 10, maxLength: 40, size: 'max' });
  const property = fc.asyncProperty(steps, async (played) => {
    const neighbour = `calendar=case-${cases}`;
    const before = cases > 0 && (await api.stored(neighbour));
    await play(api, FORMATS[format], `case-${++cases}`, played);
    if (before) expect(await api.stored(neighbour)).toEqual(before);
  });
  await fc.assert(property, runs(60));
});
