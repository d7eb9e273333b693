import { readRange, type TimeOfDay } from './clocks.js';
import { type Day, hasFullYear, readDay } from './days.js';
import { fold } from './names.js';
import { type Expected, type Point, readPoint } from './points.js';

export interface WrittenMoment {
  day: Day | undefined;
  /** Since midnight. */
  seconds: number | undefined;
  style: TimeOfDay['style'];
  /** Seconds east of UTC. */
  offset: number | undefined;
}

/** What one cell says: nothing ("TBA"), a moment, or the two ends of a range. */
export type WrittenRange = readonly WrittenMoment[];

/** Two dates with weekdays and times fit in this, and it keeps the search for a range quick. */
const LONGEST = 120;
const NOTHING = /^(?:[-?]*|t\.?b\.?[acd]\.?|to be (?:announced|confirmed|determined|decided)|n\/?a|none|null|unknown)$/;
const ALL_DAY = /^(?:(?:all|full|whole)[ -]?day|ganztagig)$/;
const TO = ' ?- ?| (?:to|until|till|through|bis|au|tot) ';
const BETWEEN = new RegExp(`${TO}|(?<=[\\dz])/(?=\\d{4}-)`, 'g');
const DAY_NUMBER = String.raw`(?:[a-z]+\.?,? )?\d\d?(?:st|nd|rd|th|\.)?`;
/** Ranges of days that give the month or the year once, each with its two ends written out. */
const SHORT_RANGES = [
  [String.raw`(${DAY_NUMBER})(?:${TO})(${DAY_NUMBER}) ([a-z][a-z .,]+\d{4})`, '$1 $3', '$2 $3'],
  [String.raw`(\d\d?\.)(?:${TO})(\d\d?\.)(\d\d?\.\d{4})`, '$1$3', '$2$3'],
  [String.raw`([a-z]+\.?) (${DAY_NUMBER})(?:${TO})(${DAY_NUMBER}),? (\d{4})`, '$1 $2 $4', '$1 $3 $4'],
  [String.raw`([^-]+?)(?:${TO})([^-]+?)([ .])(\d{4})`, '$1$3$4', '$2$3$4'],
].map(([pattern, first = '', last = '']) => ({ pattern: new RegExp(`^${pattern}$`), first, last }));
/** This is a night that ends at five, or an evening in New York. */
const RANGE_OR_OFFSET = /^\d{4}-\d\d-\d\d (?:1\d|2[0-3]):\d\d-0[3-9]:[03]0$/;

function moment({ day, clock, offset }: Point): WrittenMoment {
  return { day, seconds: clock?.seconds, style: clock?.style ?? 'full', offset };
}

function single(point: Point): WrittenRange | undefined {
  return point.clock?.style === 'bare' ? undefined : [moment(point)];
}

function rangeBetween(start: Point, end: Point): WrittenRange | undefined {
  if (start.clock === undefined && end.day === undefined) return single({ ...end, day: start.day });
  if (start.day === undefined && end.day !== undefined) return undefined;
  if (start.clock === undefined || end.clock === undefined || end.day !== undefined) {
    const [first, last] = [single(start), single(end)];
    return first && last && [...first, ...last];
  }
  const seconds = readRange(start.clock, end.clock);
  const offset = start.offset ?? end.offset;
  if (seconds === undefined) return undefined;
  const style = start.clock.style === 'half' || end.clock.style === 'half' ? 'half' : 'full';
  return [
    { day: start.day, seconds: seconds[0], style, offset },
    { day: undefined, seconds: seconds[1], style, offset: end.offset ?? offset },
  ];
}

function shortRange(text: string): WrittenRange | undefined {
  for (const { pattern, first, last } of SHORT_RANGES) {
    if (!pattern.test(text)) continue;
    const days = [first, last].map((end) => readDay(text.replace(pattern, end).replace('..', '.')));
    if (!days.includes(undefined)) return days.map((day) => moment({ day }));
  }
  return undefined;
}

function fullRange(text: string, expected: Expected): WrittenRange | undefined {
  if (RANGE_OR_OFFSET.test(text)) return undefined;
  for (const { index, 0: between } of text.matchAll(BETWEEN)) {
    const start = readPoint(text.slice(0, index), expected);
    const end = start && readPoint(text.slice(index + between.length), start.clock === undefined ? 'date' : 'time');
    // "23 April 10 - 12pm" is not in 2010.
    if (start?.clock === undefined && end?.day === undefined && !hasFullYear(text.slice(0, index))) continue;
    const range = start && end && rangeBetween(start, end);
    if (range !== undefined) return range;
  }
  return undefined;
}

/**
 * Reads a cell that holds a date, a time, both, or a range of them. Undefined means that it would take a guess.
 * @example readWrittenRange('7-9pm', 'time')?.map((end) => end.seconds) // [68400, 75600]
 */
export function readWrittenRange(cell: string, expected: Expected): WrittenRange | undefined {
  if (cell.length > LONGEST) return undefined;
  const text = fold(cell).replace(/[‐-―−]/g, '-');
  if (NOTHING.test(text) || (expected === 'time' && ALL_DAY.test(text))) return [];
  const point = readPoint(text, expected);
  if (point !== undefined) return single(point);
  return (expected === 'date' ? shortRange(text) : undefined) ?? fullRange(text, expected);
}
