import { expect } from 'vitest';
import { writeCalendar } from '../../../src/formats/ical/index.js';
import { DAY, formatDate, type WallTime } from '../../../src/lib/time/wall-clock.js';
import { outlookShows } from './outlook.js';
import { archived } from './support.js';

/** Writes an evening every so many days, and expects Outlook to find each at its instants. */
export async function expectEveningsInOutlook(time_zone: string, from: WallTime, to: WallTime, days: number) {
  const events = Array.from({ length: Math.ceil((to - from) / (days * DAY)) }, (_, uid) => {
    const date = formatDate(from + uid * days * DAY);
    return archived({ uid: `${uid}`, date, start_time: '19:00', end_time: '21:00', time_zone });
  });
  const feed = await writeCalendar(events, { name: 'Hall' });
  const shown = outlookShows(feed, Infinity).map(({ start, end }) => [start * 1000, end * 1000]);
  expect(shown, time_zone).toEqual(
    events.map(({ starts_at, ends_at }) => [starts_at, ends_at].map((at) => Date.parse(`${at}`))),
  );
  return { events, feed };
}
