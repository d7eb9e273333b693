import { vcalendar, vevent } from '../formats/ical/support.js';
import { lines } from '../support/imports.js';

/* A source, and what the five rules make of it. The model knows each event by its key, which no file shows. */

export const FIELDS = ['title', 'date', 'start_time', 'location', 'description'];
const DAY_MS = 86_400_000;

const icalendar = (uidOf) => (items, fetch) =>
  vcalendar(
    ...items.map(({ key, state, title, date, start_time, location, description }) =>
      vevent(
        `UID:${uidOf(key, fetch)}`,
        `DTSTAMP:20270101T0000${String(fetch % 60).padStart(2, '0')}Z`,
        `DTSTART:${state === 'unreadable' ? 'soon' : `${date}T${start_time}00`.replace(/[-:]/g, '')}`,
        ...[`SUMMARY:${title}`, `LOCATION:${location}`, `DESCRIPTION:${description}`],
        ...(state === 'private' ? ['CLASS:PRIVATE'] : []),
      ),
    ),
  );

const cellsOf = ({ state, title, date, start_time, location, description }) => ({
  ...{ title, date: state === 'unreadable' ? 'soon' : date, start_time, location, description },
  private: state === 'private',
});

/** Without steady uids, an event is known by its title, so that does not change at the source. */
export const FORMATS = {
  'iCalendar with steady uids': { hasUids: true, write: icalendar((key) => `event-${key}`) },
  'iCalendar with new uids each time': { hasUids: false, write: icalendar((key, fetch) => `${fetch}-${key}`) },
  'a sheet with no uids': {
    hasUids: false,
    write: (items) => lines(`${FIELDS},private`, ...items.map((item) => `${Object.values(cellsOf(item))}`)),
  },
  'JSON with uids': {
    hasUids: true,
    write: (items) => JSON.stringify(items.map((item) => ({ uid: `event-${item.key}`, ...cellsOf(item) }))),
  },
};

export class Model {
  /** By key: `{ id, fields, visibility, said, isListed }`. A deleted event has no visibility. */
  events = new Map();
  hold: { missing: string; since: number } | undefined;

  /** Gives whether the sync is held. `nextId` gives the id of each event that it creates. */
  sync(source, { now, force, nextId }) {
    // An event with no end lasts until the end of its day.
    const isUpcoming = ({ visibility, fields }) => visibility === 'public' && Date.parse(fields.date) + DAY_MS > now;
    const having = (state) =>
      source.filter((item) => item.state === state).flatMap(({ key }) => this.events.get(key) ?? []);
    const [missing, hidden] = [having('missing'), having('private')];
    const lost = missing.filter(isUpcoming);
    const count = lost.length + hidden.filter(isUpcoming).length;
    const isMost = lost.length > 0 && count >= 5 && count * 2 > [...this.events.values()].filter(isUpcoming).length;
    const isHeld = this.#holds(isMost && !force ? `${missing.map(({ id }) => id)}` : undefined, now);

    for (const event of [...missing, ...hidden]) event.isListed = false;
    for (const event of [...hidden, ...(isHeld ? [] : lost)])
      if (event.visibility === 'public') event.visibility = 'withdrawn';
    for (const { key, state, ...says } of source) {
      if (state !== 'listed') continue;
      const event = this.events.get(key) ?? { id: nextId(), fields: {}, said: {}, visibility: 'public' };
      for (const name of FIELDS) if (says[name] !== event.said[name]) event.fields[name] = says[name];
      if (event.visibility === 'withdrawn') event.visibility = 'public';
      this.events.set(key, Object.assign(event, { said: says, isListed: true }));
    }
    return isHeld;
  }

  #holds(missing, now) {
    if (missing !== this.hold?.missing) this.hold = missing === undefined ? undefined : { missing, since: now };
    if (this.hold && now - this.hold.since >= DAY_MS) this.hold = undefined;
    return this.hold !== undefined;
  }

  stored() {
    const kept = [...this.events.values()].filter(({ visibility }) => visibility !== undefined);
    return kept.map(({ id, fields, visibility }) => ({ id, ...fields, visibility }));
  }
}
