import { SECOND } from '../atomic/calendar.js';
import { addDuration } from '../atomic/date-arithmetic.js';
import { roundDecimal, toDecimal } from '../atomic/decimal.js';
import { checkedDuration } from '../atomic/durations.js';
import { instantOf, narrowed } from '../atomic/moments.js';
import { Duration, type Moment } from '../atomic/types.js';
import type { Run } from '../runtime/run.js';
import { stringValue } from '../xml/navigate.js';
import type { NodeSet } from '../xml/nodes.js';
import { changed, inRange, readDuration, WITH_YEAR, writeDate, writeDuration } from './exslt-date-values.js';

const NONE = new Duration('duration', 0, 0n);

/** 0 for a date with a time, up to 3 for a year alone. */
const coarseness = ({ type }: Moment): number => WITH_YEAR.indexOf(type);

/** A date without a zone counts as UTC. */
const instant = (moment: Moment): bigint => instantOf(moment, moment.offset ?? 0);

/** The result is as precise as the date was, or more so where it has to be. */
export function add(start: Moment | undefined, duration: Duration | undefined): string {
  const end = start && duration && inRange(() => addDuration(start, duration));
  if (end === undefined) return '';
  const needed = [end.nanoseconds > 0, end.day > 1, end.month > 1, true].indexOf(true);
  return writeDate(changed(end, { type: WITH_YEAR[Math.min(needed, coarseness(end))] ?? end.type }));
}

/** At the precision of the coarser date. */
export function difference(start: Moment | undefined, end: Moment | undefined): string {
  if (start === undefined || end === undefined) return '';
  const { type } = coarseness(start) > coarseness(end) ? start : end;
  const [from, to] = [narrowed(start, type), narrowed(end, type)];
  if (!type.startsWith('g')) return writeDuration(new Duration('duration', 0, instant(to) - instant(from)));
  return writeDuration(new Duration('duration', (to.year - from.year) * 12 + to.month - from.month, 0n));
}

/** There is no sum if the months go one way and the days the other. */
export function addDurations(a: Duration | undefined, b: Duration | undefined): Duration | undefined {
  const sum = a && b && inRange(() => checkedDuration('duration', a.months + b.months, a.nanoseconds + b.nanoseconds));
  return sum && sum.months * Number(sum.nanoseconds) >= 0 ? sum : undefined;
}

export function sum(run: Run, nodes: NodeSet): string {
  let total = nodes.length > 0 ? NONE : undefined;
  for (const node of nodes) {
    run.tick();
    total = addDurations(total, readDuration(stringValue(node)));
  }
  return writeDuration(total);
}

/** Those of a duration that has no months, or those since 1970 began. */
export function secondsOf(value: Moment | Duration | undefined): number {
  if (value === undefined || (value instanceof Duration && value.months !== 0)) return Number.NaN;
  return Number(`${value instanceof Duration ? value.nanoseconds : instant(value)}e-9`);
}

export function durationOf(seconds: number): string {
  if (!Number.isFinite(seconds)) return '';
  const { units, scale } = roundDecimal(toDecimal(seconds), 9, 'half-even');
  return writeDuration(inRange(() => checkedDuration('duration', 0, (units * BigInt(SECOND)) / 10n ** BigInt(scale))));
}
