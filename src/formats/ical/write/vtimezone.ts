import { memoise } from '../../../lib/memoise.js';
import { DAY, formatTime, midnightOn, type WallTime } from '../../../lib/time/wall-clock.js';
import { Zone } from '../../../lib/time/zone.js';
import { zoneNamed } from '../../../lib/time/zones.js';
import { type History, historyOf, type Run } from './clock-changes.js';
import { line, localValue, utcValue } from './values.js';
import { lastingChanges, type YearlyChange } from './yearly-change.js';

/**
 * A zone as a feed defines it. Most readers follow all of its observances. Outlook takes only the STANDARD and the
 * DAYLIGHT that start last, and applies them to every year (MS-OXCICAL 2.1.3.1.1.19).
 */
export interface FeedZone {
  /** The VTIMEZONE. */
  text: string;
  /** Whether Outlook would turn a local time into the wrong instant. */
  misreads(wall: WallTime): boolean;
  /** From this time on it never would. */
  soundFrom: WallTime;
}

interface Observance {
  isSummer: boolean;
  start: WallTime;
  from: number;
  to: number;
  rule?: string | undefined;
}

/** Rules are proved by the years that follow them, so a calendar of the far future starts its zones here. */
const LATEST_START = 2030;

/**
 * A zone that gives Node's own offsets from a year onward, so that a feed agrees with the JSON.
 * @example feedZone('Europe/Berlin', 2027).text // two observances, each with a yearly RRULE
 */
export function feedZone(name: string, firstUse: number): FeedZone {
  return describe(name, `${Math.max(1, Math.min(firstUse - 1, LATEST_START))}`);
}

const describe = memoise(2000, (name: string, firstYear: string): FeedZone => {
  const year = Number(firstYear);
  const zone = zoneNamed(name);
  // A Zone of its own, so that decades of look-ups are not kept in the shared one.
  const scanned = new Zone(name);
  const history = historyOf(scanned, year);
  const { runs, lastYear, isSteady } = history;
  const changes = lastingChanges(history, scanned);
  const lastOffset = zone.offsetAt(newYear(lastYear + 1));
  const turns = runs.map((run) => (run.lastYear >= lastYear ? run.first : run.last));
  const soundFrom = isSteady ? Math.max(...turns) + DAY : Infinity;
  const outlookOffset = (wall: WallTime): number =>
    [...changes].sort((a, b) => a.firstAfter(wall) - b.firstAfter(wall))[0]?.from ?? lastOffset;

  const observances = observancesOf(history, changes, lastOffset);
  // Where the year before the first use has a change, that change gives the first offset.
  if ((runs[0]?.first ?? Infinity) >= newYear(year) + 360 * DAY) {
    observances.push(unchanging(year, zone.offsetAt(newYear(year))));
  }
  return {
    text: `BEGIN:VTIMEZONE\r\n${line('TZID', name)}${observances.map(write).join('')}END:VTIMEZONE\r\n`,
    misreads: (wall) => wall < soundFrom && outlookOffset(wall) !== wall - zone.toInstant(wall),
    soundFrom,
  };
});

/** The lasting ones start last, for Outlook, and are written first, for readers that take the first of each kind. */
function observancesOf({ runs, lastYear, isSteady }: History, changes: YearlyChange[], offset: number): Observance[] {
  if (runs.length === 0) return [];
  if (changes.length === 0) {
    // Any DAYLIGHT would bring summer time back in Outlook, so past summers are standard times of their own.
    const settled = unchanging(Math.max(...runs.map((run) => run.lastYear)) + 1, offset);
    return [settled, ...runs.map((run) => observe(run, false, true))];
  }
  const open = isSteady ? runs.filter((run) => run.lastYear >= lastYear) : [];
  const past = runs.filter((run) => !open.includes(run)).map((run) => observe(run, isSummer(run, runs), true));
  const lasting = open.map((run) => observe(run, run.to > run.from, false));
  const startsLast = ({ isSummer, start }: Observance): boolean =>
    past.every((other) => other.isSummer !== isSummer || other.start < start);
  if (isSteady && lasting.every(startsLast)) return [...lasting, ...past];
  return [
    ...changes.map((change) => {
      const { from, to, rule } = change;
      return { isSummer: to > from, start: change.firstFrom(newYear(lastYear + 1)), from, to, rule };
    }),
    ...runs.map((run) => observe(run, isSummer(run, runs), true)),
  ];
}

/** Summer time is a move forward that is soon undone. */
function isSummer({ from, to, first }: Run, runs: Run[]): boolean {
  return (
    to > from && runs.some((run) => run.from === to && run.to < to && run.last > first && run.first < first + 366 * DAY)
  );
}

function observe({ from, to, first, last, onsets: [onset] }: Run, isSummer: boolean, ends: boolean): Observance {
  if (onset === undefined || first === last) return { isSummer, start: first + from, from, to };
  const rule = `FREQ=YEARLY;${onset.rule}${ends ? `;UNTIL=${utcValue(last)}` : ''}`;
  return { isSummer, start: first + from - onset.secondsEarly, from, to, rule };
}

function unchanging(year: number, offset: number): Observance {
  return { isSummer: false, start: newYear(year), from: offset, to: offset };
}

function newYear(year: number): WallTime {
  return midnightOn(year, 1, 1) ?? 0;
}

function write({ isSummer, start, from, to, rule }: Observance): string {
  const kind = isSummer ? 'DAYLIGHT' : 'STANDARD';
  return [
    line('BEGIN', kind),
    line('DTSTART', localValue(start)),
    line('TZOFFSETFROM', offsetValue(from)),
    line('TZOFFSETTO', offsetValue(to)),
    rule === undefined ? '' : line('RRULE', rule),
    line('END', kind),
  ].join('');
}

function offsetValue(offset: number): string {
  return `${offset < 0 ? '-' : '+'}${formatTime(Math.abs(offset)).replace(':', '')}`;
}
