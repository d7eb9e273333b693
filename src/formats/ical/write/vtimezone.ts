import { LRUCache } from 'lru-cache';
import { DAY, formatTime, midnightOn } from '../../../lib/time/wall-clock.js';
import { Zone } from '../../../lib/time/zone.js';
import { type Run, runsOf } from './clock-changes.js';
import { line, localValue, utcValue } from './values.js';

/** Rules are proved by the years that follow them, so a calendar of the far future starts its zones here. */
const LATEST_START = 2030;

const memo = new LRUCache<string, string>({ max: 2000 });

/**
 * A VTIMEZONE that gives Node's own offsets from a year onward, so that a feed agrees with the JSON.
 * @example writeZone('Europe/Berlin', 2027) // two observances, each with a yearly RRULE
 */
export function writeZone(name: string, firstUse: number): string {
  const year = Math.max(1, Math.min(firstUse - 1, LATEST_START));
  const key = `${year} ${name}`;
  // A Zone of its own, so that decades of look-ups are not kept in the shared one.
  const text =
    memo.get(key) ?? `BEGIN:VTIMEZONE\r\n${line('TZID', name)}${body(new Zone(name), year)}END:VTIMEZONE\r\n`;
  memo.set(key, text);
  return text;
}

function body(zone: Zone, year: number): string {
  const runs = runsOf(zone, year);
  const observances = runs.map((run) => observance(isSummer(run, runs) ? 'DAYLIGHT' : 'STANDARD', run));
  const newYear = midnightOn(year, 1, 1) ?? 0;
  // Where the year before the first use has a change, that change gives the first offset.
  if ((runs[0]?.first ?? Infinity) < newYear + 360 * DAY) return observances.join('');
  const offset = zone.offsetAt(newYear);
  const first = newYear - offset;
  const steady = { from: offset, to: offset, first, last: first, lastYear: year, rules: [], isOpen: false };
  return observance('STANDARD', steady) + observances.join('');
}

/** Summer time is a move forward that is soon undone. */
function isSummer({ from, to, first }: Run, runs: Run[]): boolean {
  return (
    to > from && runs.some((run) => run.from === to && run.to < to && run.last > first && run.first < first + 366 * DAY)
  );
}

function observance(kind: string, { from, to, first, last, rules, isOpen }: Run): string {
  const until = isOpen ? '' : `;UNTIL=${utcValue(last)}`;
  return [
    line('BEGIN', kind),
    line('DTSTART', localValue(first + from)),
    line('TZOFFSETFROM', offsetValue(from)),
    line('TZOFFSETTO', offsetValue(to)),
    first === last ? '' : line('RRULE', `FREQ=YEARLY;${rules[0]}${until}`),
    line('END', kind),
  ].join('');
}

function offsetValue(offset: number): string {
  return `${offset < 0 ? '-' : '+'}${formatTime(Math.abs(offset)).replace(':', '')}`;
}
