import assert from 'node:assert/strict';
import { WEEKDAYS } from '../../../src/lib/time/recurrence/index.js';
import { DAY, daysInMonth, startOfDay, type WallTime } from '../../../src/lib/time/wall-clock.js';
import { components, nthDay, outlookZone, properties, type ToInstant, value, wallOf } from './outlook-zone.js';

/** A feed as MS-OXCICAL says that Outlook reads it. It is a model of that text, and was not compared with Outlook. */

export interface Shown {
  /** An instant, or for an all-day event its midnight in UTC. */
  start: number;
  end: number;
  title: string;
}

const DAY_OF_MONTH = String.raw`(;BYMONTHDAY=(-1|\d+))?`;
const NTH = String.raw`;BYDAY=(\w\w|SU,SA|SA,SU|MO,TU,WE,TH,FR|SU,MO,TU,WE,TH,FR,SA)`;
const POSITION = ';BYSETPOS=(-1|[1-4])';
/** Section 2.1.3.2.2, with the BY parts in alphabetical order. */
const TEMPLATES = [
  'DAILY',
  'WEEKLY(;BYDAY=[A-Z,]+)?',
  `MONTHLY${DAY_OF_MONTH}`,
  `MONTHLY${NTH}${POSITION}`,
  String.raw`YEARLY(;BYMONTH=\d+)?${DAY_OF_MONTH}`,
  String.raw`YEARLY${NTH};BYMONTH=\d+${POSITION}`,
].map((template) => new RegExp(`^${template}$`));

type Parts = Partial<Record<string, string>>;

function partsOf(rule: string): Parts | undefined {
  const parts: Parts = Object.fromEntries(rule.split(';').map((part) => part.split('=')));
  const by = Object.keys(parts).filter((name) => name.startsWith('BY'));
  const shape = [parts.FREQ, ...by.sort().map((name) => `${name}=${parts[name]}`)].join(';');
  return TEMPLATES.some((template) => template.test(shape)) && Number(parts.COUNT ?? 1) <= 999 ? parts : undefined;
}

function isOnPattern(parts: Parts, start: WallTime, wall: WallTime): boolean {
  const [first, date] = [new Date(start * 1000), new Date(wall * 1000)];
  const interval = Number(parts.INTERVAL ?? 1);
  if (parts.FREQ === 'DAILY') return ((wall - start) / DAY) % interval === 0;
  if (parts.FREQ === 'WEEKLY') {
    const week = (time: WallTime): number => Math.floor((time / DAY + 4 - WEEKDAYS.indexOf(parts.WKST ?? 'SU')) / 7);
    const weekdays = parts.BYDAY ?? `${WEEKDAYS[first.getUTCDay()]}`;
    return weekdays.includes(`${WEEKDAYS[date.getUTCDay()]}`) && (week(wall) - week(start)) % interval === 0;
  }
  const [year, month] = [date.getUTCFullYear(), date.getUTCMonth() + 1];
  const months = (year - first.getUTCFullYear()) * 12 + date.getUTCMonth() - first.getUTCMonth();
  if (months % (parts.FREQ === 'YEARLY' ? 12 * interval : interval) !== 0) return false;
  if (Number(parts.BYMONTH ?? month) !== month) return false;
  if (parts.BYDAY) return startOfDay(wall) === nthDay(year, month, parts.BYDAY, Number(parts.BYSETPOS));
  // A month that is too short has its occurrence on its last day.
  const day = parts.BYMONTHDAY === '-1' ? 31 : Number(parts.BYMONTHDAY ?? first.getUTCDate());
  return date.getUTCDate() === Math.min(day, daysInMonth(year, month));
}

/** What is shown before an instant. A series whose rule fits no template is not shown at all. */
export function outlookShows(feed: string, until: number): Shown[] {
  const zones = new Map(components(feed, 'VTIMEZONE').map((zone) => [value(zone, 'TZID'), outlookZone(zone)]));
  const clockOf = (property = ''): ToInstant => zones.get(/TZID=([^:;]+)/.exec(property)?.[1]) ?? ((wall) => wall);
  const wallIn = (property = ''): WallTime => wallOf(property.replace(/^.*:/, ''));
  const once = (event: string): Shown => {
    const [[start], [end = start]] = [properties(event, 'DTSTART'), properties(event, 'DTEND')];
    return {
      start: clockOf(start)(wallIn(start)),
      end: clockOf(end)(wallIn(end)),
      title: `${value(event, 'SUMMARY')}`,
    };
  };
  const events = components(feed, 'VEVENT');
  const edits = events.filter((event) => value(event, 'RECURRENCE-ID'));

  const expand = (event: string, parts: Parts): Shown[] => {
    const [dtstart] = properties(event, 'DTSTART');
    const [start, clock, first] = [wallIn(dtstart), clockOf(dtstart), once(event)];
    assert(isOnPattern(parts, start, start), `the start is not on its rule in ${event}`);
    const deleted = new Set(properties(event, 'EXDATE').map((property) => startOfDay(wallIn(property))));
    const own = edits.filter((edit) => value(edit, 'UID') === value(event, 'UID'));
    const byDay = new Map(own.map((edit) => [startOfDay(wallOf(value(edit, 'RECURRENCE-ID'))), edit]));
    const shown: Shown[] = [];
    let left = Number(parts.COUNT ?? Infinity);
    for (let wall = start; left > 0 && wall < until + 400 * DAY; wall += DAY) {
      if (!isOnPattern(parts, start, wall)) continue;
      if (parts.UNTIL && clock(wall) > wallOf(parts.UNTIL)) break;
      left--;
      if (deleted.has(startOfDay(wall))) continue;
      const edit = byDay.get(startOfDay(wall));
      const next = edit ? once(edit) : { ...first, start: clock(wall), end: clock(wall) + first.end - first.start };
      assert(next.start >= (shown.at(-1)?.end ?? -Infinity), `an occurrence is moved past another in ${event}`);
      shown.push(next);
    }
    return shown;
  };

  return events
    .filter((event) => !edits.includes(event))
    .flatMap((event) => {
      assert.equal(value(event, 'RDATE'), undefined, 'an RDATE can only move an occurrence');
      const rule = value(event, 'RRULE');
      if (rule === undefined) return once(event);
      const parts = partsOf(rule);
      return parts === undefined ? [] : expand(event, parts);
    })
    .filter(({ start }) => start < until);
}
