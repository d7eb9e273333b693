import { Expansion, parseRule, RuleError } from '../../../lib/time/recurrence/index.js';
import { DAY, type WallTime } from '../../../lib/time/wall-clock.js';
import { type Instant, Zone } from '../../../lib/time/zone.js';
import { zoneNamed } from '../../../lib/time/zones.js';
import type { Component } from '../read/component.js';
import { parseOffset, parseTimeValue } from '../read/values.js';

/** A STANDARD or DAYLIGHT component. Its times are on the clock as it was before the change. */
interface Observance {
  from: number;
  to: number;
  dates: WallTime[];
  rule: Expansion | undefined;
  until: WallTime;
}

const YEAR = 366 * DAY;
const MOST_OBSERVANCES = 1000;

/** A zone that is known only by its offsets. */
export class CustomZone extends Zone {
  readonly #observances: Observance[];
  readonly #firstOffset: number;
  /** For each stretch of 366 days that has been asked about: the changes in force during it, in order. */
  readonly #changes = new Map<number, [Instant, number][]>();

  constructor(firstOffset: number, observances: Observance[] = []) {
    super('UTC');
    this.#firstOffset = firstOffset;
    this.#observances = observances;
  }

  override offsetAt(instant: Instant): number {
    return this.#changesIn(Math.floor(instant / YEAR)).findLast(([at]) => at <= instant)?.[1] ?? this.#firstOffset;
  }

  /** The instants in a span at which the offset may change. */
  changesBetween(from: Instant, to: Instant): Instant[] {
    const found: Instant[] = [];
    for (let index = Math.floor(from / YEAR); index * YEAR <= to; index++) {
      for (const [at] of this.#changesIn(index)) if (at >= Math.max(from, index * YEAR) && at <= to) found.push(at);
    }
    return found;
  }

  #changesIn(index: number): [Instant, number][] {
    const known = this.#changes.get(index);
    if (known !== undefined) return known;
    const [from, to] = [index * YEAR, (index + 1) * YEAR];
    const all = this.#observances
      .flatMap((observance) => onsets(observance, from, to).map((at): [Instant, number] => [at, observance.to]))
      .sort(([a], [b]) => a - b);
    const changes = all.slice(
      Math.max(
        0,
        all.findLastIndex(([at]) => at < from),
      ),
    );
    this.#changes.set(index, changes);
    return changes;
  }
}

/** The onsets before `to`: those from `from` on, and enough earlier ones to include the last. */
function onsets(observance: Observance, from: Instant, to: Instant): Instant[] {
  const { rule, until, dates } = observance;
  const walls = [...dates];
  for (const wall of rule?.from(Math.min(from, until) - 2 * YEAR) ?? []) {
    if (wall > Math.min(until, to + DAY) || walls.length > dates.length + 12) break;
    walls.push(wall);
  }
  return walls.map((wall) => wall - observance.from).filter((at) => at < to);
}

/** The zone that a VTIMEZONE defines, or undefined if any part of it cannot be read. */
export function defineZone(definition: Component): CustomZone | undefined {
  const parts = definition.children.filter(({ name }) => name === 'STANDARD' || name === 'DAYLIGHT');
  if (parts.length > MOST_OBSERVANCES) return undefined;
  const observances = parts.flatMap((part) => readObservance(part) ?? []);
  const [earliest] = observances.toSorted((a, b) => (a.dates[0] ?? 0) - (b.dates[0] ?? 0));
  return earliest && observances.length === parts.length ? new CustomZone(earliest.from, observances) : undefined;
}

function readObservance(part: Component): Observance | undefined {
  const to = parseOffset(part.first('TZOFFSETTO')?.value ?? '');
  const from = parseOffset(part.first('TZOFFSETFROM')?.value ?? '') ?? to;
  if (from === undefined || to === undefined) return undefined;
  const local = (text: string): WallTime[] => {
    const value = parseTimeValue(text);
    return value === undefined ? [] : [value.wall + (value.form === 'utc' ? from : 0)];
  };
  const [start = 0] = local(part.first('DTSTART')?.value ?? '');
  const dates = [start, ...part.all('RDATE').flatMap(({ value }) => value.split(',').flatMap(local))];
  const text = part.first('RRULE')?.value;
  if (text === undefined) return { from, to, dates, rule: undefined, until: start };
  try {
    const parsed = parseRule(text);
    if (parsed.frequency !== 'YEARLY') return undefined;
    // Many files give UNTIL on the wrong clock. Changes are months apart, so a day of slack does no harm.
    const until = parsed.until && { wall: parsed.until.wall + DAY, form: 'floating' as const };
    const rule = new Expansion({ ...parsed, until }, { start, zone: zoneNamed('UTC'), allDay: false });
    return { from, to, dates, rule, until: rule.latest() };
  } catch (error) {
    if (error instanceof RuleError) return undefined;
    throw error;
  }
}
