import { describe, expect, it } from 'vitest';
import { feedZone } from '../../../src/formats/ical/write/vtimezone.js';
import { DAY } from '../../../src/lib/time/wall-clock.js';
import { zoneNamed } from '../../../src/lib/time/zones.js';
import { wall } from '../../lib/time/recurrence/support.js';
import { outlookZone } from './outlook-zone.js';
import { read } from './support.js';
import { expectEveningsInOutlook } from './zone-checks.js';

/** One zone for each way of changing the clocks in 2027. test/integration/ical-zones.test.ts takes them all. */
function kindsOfZone(): string[] {
  const kinds = new Map<string, string>();
  for (const name of Intl.supportedValuesOf('timeZone')) {
    const offsets = ['02-20', '03-20', '03-27', '04-10', '07-01', '09-15', '10-28', '11-03'].map((day) =>
      zoneNamed(name).offsetAt(wall(`2027-${day} 12:00`)),
    );
    kinds.set(`${offsets.map((offset) => offset - Math.min(...offsets))}`, name);
  }
  return [...kinds.values()];
}

describe('a zone in Outlook', () => {
  it.each(['America/Mexico_City', 'America/Sao_Paulo', 'Asia/Tehran', 'America/Santiago', 'Africa/Cairo'])(
    'has the right offset on every day of the coming years in %s',
    (name) => {
      const toInstant = outlookZone(feedZone(name, 2015).text);
      const noons = Array.from({ length: 3000 }, (_, day) => wall('2027-01-01 12:00') + day * DAY);
      expect(noons.filter((noon) => toInstant(noon) !== zoneNamed(name).toInstant(noon))).toEqual([]);
    },
  );

  it.each([
    ['America/Mexico_City', '2022-07-01'],
    ['America/New_York', '2006-03-20'],
    ['Asia/Jerusalem', '2030-03-25'],
    ['Africa/Casablanca', '2027-02-20'],
  ])('would be wrong in %s on %s, so the event is in UTC and still reads back in its zone', async (name, date) => {
    const { events, feed } = await expectEveningsInOutlook(name, wall(date), wall(date) + DAY, 1);
    expect(feed).toMatch(/^DTSTART:\d+T\d+Z/m);
    expect(read(feed).events).toEqual(events);
  });

  it('gives each event its instants in every kind of zone', async () => {
    for (const name of kindsOfZone()) await expectEveningsInOutlook(name, wall('2027-01-01'), wall('2031-01-01'), 23);
  });
});
