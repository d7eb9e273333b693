import ICAL from 'ical.js';
import { expect, it } from 'vitest';
import { read } from '../formats/ical/support.js';
import { expectEveningsInOutlook } from '../formats/ical/zone-checks.js';
import { wall } from '../lib/time/recurrence/support.js';

it.each(Intl.supportedValuesOf('timeZone'))(
  'gives Outlook, ical.js and Handbill the same instants in %s',
  async (name) => {
    const { events, feed } = await expectEveningsInOutlook(name, wall('2005-01-01'), wall('2040-01-01'), 97);
    expect(feed).not.toMatch(/BYDAY.*BYMONTHDAY|BYMONTHDAY.*BYDAY|BYYEARDAY/);
    // The latest first, since ical.js expands the zone again whenever it is asked about a later year.
    const theirs = new ICAL.Component(ICAL.parse(feed)).getAllSubcomponents('vevent').reverse();
    const starts = theirs.map((event) => new ICAL.Event(event, { exceptions: [] }).startDate.toUnixTime() * 1000);
    expect(starts.reverse()).toEqual(events.map(({ starts_at }) => Date.parse(`${starts_at}`)));
    expect(read(feed).events).toEqual(events);
  },
);
