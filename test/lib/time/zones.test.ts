import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { findZone, spellZone, zoneNamed } from '../../../src/lib/time/zones.js';
import { show, wall } from './recurrence/support.js';

describe('Zone', () => {
  it.each([
    ['UTC', '2027-04-23 19:00', '2027-04-23T19:00:00Z'],
    ['Europe/London', '2027-01-23 19:00', '2027-01-23T19:00:00+00:00'],
    ['Asia/Kathmandu', '2027-04-23 19:00:30', '2027-04-23T19:00:30+05:45'],
    ['America/St_Johns', '2027-01-23 19:00', '2027-01-23T19:00:00-03:30'],
    ['Europe/Berlin', '1850-01-01 12:00', '1850-01-01T12:00:00+00:53'],
  ])('gives a time in %s its offset', (name, time, timestamp) => {
    const zone = zoneNamed(name);
    expect(zone.format(zone.toInstant(wall(time)))).toBe(timestamp);
  });

  it.each([
    ['Europe/Berlin', '2027-03-28 02:30', '2027-03-28T03:30:00+02:00'],
    ['Australia/Lord_Howe', '2027-10-03 02:15', '2027-10-03T02:45:00+11:00'],
    ['America/Sao_Paulo', '2018-11-04 00:00', '2018-11-04T01:00:00-02:00'],
    ['Pacific/Apia', '2011-12-30 12:00', '2011-12-31T12:00:00+14:00'],
  ])('moves a time that %s skips forward by the gap', (name, time, timestamp) => {
    const zone = zoneNamed(name);
    expect(zone.format(zone.toInstant(wall(time)))).toBe(timestamp);
  });

  it('takes the first pass of a repeated hour', () => {
    expect(show(zoneNamed('America/New_York').toInstant(wall('2027-11-07 01:30')))).toBe('2027-11-07 05:30');
  });

  it('changes its offset on the very second', () => {
    const change = wall('2027-03-28 01:00');
    expect([change - 1, change].map((at) => zoneNamed('Europe/Berlin').offsetAt(at))).toEqual([3600, 7200]);
  });

  it('shows the time that Intl shows, in any zone', () => {
    const instant = fc.integer({ min: wall('1975-01-01'), max: wall('2037-01-01') });
    fc.assert(
      fc.property(fc.constantFrom(...Intl.supportedValuesOf('timeZone')), instant, (timeZone, at) => {
        const zone = zoneNamed(timeZone);
        const local = new Date(at * 1000).toLocaleString('sv-SE', { timeZone });
        expect(zone.toWall(at)).toBe(wall(local));
        expect(zone.toWall(zone.toInstant(wall(local)))).toBe(wall(local));
      }),
    );
  });
});

describe('zone names', () => {
  it.each(['', 'BST', 'PST', '+02:00', 'Mars/Olympus', 'Europe/Berlin ', 'constructor'])('knows no zone %j', (name) => {
    expect(findZone(name)).toBeUndefined();
  });

  it.each([
    ['europe/berlin', 'Europe/Berlin'],
    ['AMERICA/PORT-AU-PRINCE', 'America/Port-au-Prince'],
    ['utc', 'UTC'],
    ['Asia/Kolkata', 'Asia/Kolkata'],
    ['europe/kyiv', 'Europe/Kyiv'],
    ['US/Central', 'US/Central'],
  ])('spells %s as %s', (name, spelled) => {
    expect(spellZone(name)).toBe(spelled);
  });

  it('suggests the zone that was meant', () => {
    expect(() => zoneNamed('Europe/Berlni')).toThrow('did you mean "Europe/Berlin"?');
  });
});
