import { quote } from '../../../lib/text/quote.js';
import { type Anchor, Expansion, type Rule } from '../../../lib/time/recurrence/index.js';
import { DAY, startOfDay, type WallTime } from '../../../lib/time/wall-clock.js';
import { isWholeDay, parseKey, wallOfKey } from '../../../model/occurrence-key.js';
import { TYPED_ADDED, TYPED_REMOVED } from '../extensions.js';
import { type EventContext, type Moment, readMoment, wallOn } from './moments.js';
import { byDay, byDigits } from './naming.js';
import { moved, type Period, periodTo } from './period.js';
import type { Property } from './property.js';
import { readRules, readTypedRule } from './rules.js';
import { parseDuration } from './values.js';

/** How many occurrences are listed one by one where no single rule can give them. */
export const MOST_LISTED = 1000;

/** The occurrences of an event, on the clock of its DTSTART. */
export class Schedule {
  readonly #context: EventContext;
  readonly #anchor: Anchor;
  #expansion: Expansion | undefined;
  rule: Rule | undefined;
  readonly added = new Set<WallTime>();
  readonly removed = new Set<WallTime>();
  /** Dates on which every occurrence is removed. Only a sealed series can say so. */
  readonly removedDays: string[] = [];
  /** The RDATE periods, which have lengths of their own. */
  readonly periods = new Map<WallTime, Period>();

  constructor(
    readonly period: Period,
    context: EventContext,
    mayRepeat: boolean,
  ) {
    this.#context = context;
    this.#anchor = { start: period.start.wall, zone: period.start.clock.zone, allDay: period.start.form === 'date' };
    if (!mayRepeat) return;
    if (context.isSealed) {
      this.#takeTyped();
      return;
    }
    const [rule, ...others] = readRules('RRULE', this.#anchor, context);
    this.rule = rule;
    this.#expansion = rule && new Expansion(rule, this.#anchor);
    for (const other of others) this.#list(new Expansion(other, this.#anchor), 'a further RRULE');
    this.#eachValue('RDATE', (moment, end, property) => this.#add(moment, end, property));
    this.#eachValue('EXDATE', (moment, _, property) => this.#remove(moment, property));
    for (const exclusion of readRules('EXRULE', this.#anchor, context)) this.#exclude(exclusion);
  }

  get isSeries(): boolean {
    return this.rule !== undefined || this.added.size > 0;
  }

  /** No occurrence starts after this. */
  latest(): WallTime {
    return [...this.added].reduce((a, b) => Math.max(a, b), this.#expansion?.latest() ?? this.#anchor.start);
  }

  /** Whether the start, the rule or an added date gives this time, even if it has been removed since. */
  gives(wall: WallTime): boolean {
    return wall === this.#anchor.start || this.added.has(wall) || this.#expansion?.firstFrom(wall) === wall;
  }

  /** The first occurrences in `[from, to)`, removed or not. One more than `MOST_LISTED` shows that there are others. */
  between(from: WallTime, to: WallTime): WallTime[] {
    const walls = new Set([this.#anchor.start, ...this.added].filter((wall) => wall >= from && wall < to));
    let count = 0;
    for (const wall of this.#expansion?.from(from) ?? []) {
      if (wall >= to || count++ > MOST_LISTED) break;
      walls.add(wall);
    }
    return [...walls].sort((a, b) => a - b).slice(0, MOST_LISTED + 1);
  }

  /** Where an RDATE, an EXDATE or a RECURRENCE-ID falls on this clock. */
  locate(moment: Moment): WallTime {
    const { start, zone, allDay } = this.#anchor;
    if (allDay) return this.#dayOf(moment);
    if (moment.form === 'date') return moment.wall + start - startOfDay(start);
    const wall = wallOn(this.period.start.clock, moment);
    if (moment.clock.zone === zone || this.gives(wall)) return wall;
    // An occurrence in the spring gap has the instant of a later time.
    const instant = zone.toInstant(wall);
    const inGap = instant + zone.offsetAt(instant - DAY);
    return zone.toInstant(inGap) === instant && this.gives(inGap) ? inGap : wall;
  }

  /** Gives up the rule for a list of its occurrences. */
  flatten(what: string): void {
    const expansion = this.#expansion;
    this.rule = undefined;
    this.#expansion = undefined;
    if (expansion !== undefined) this.#list(expansion, what);
  }

  #takeTyped(): void {
    const { start } = this.#anchor;
    const keys = (name: string): string[] =>
      (this.#context.event.first(name)?.value.split(',') ?? []).filter((key) => parseKey(key) !== undefined);
    this.rule = readTypedRule(this.#anchor, this.#context);
    this.#expansion = this.rule && new Expansion(this.rule, this.#anchor);
    for (const key of keys(TYPED_ADDED)) this.added.add(wallOfKey(key, start));
    for (const key of keys(TYPED_REMOVED)) {
      if (isWholeDay(key, this.rule)) this.removedDays.push(key);
      else this.removed.add(wallOfKey(key, start));
    }
  }

  /** Exchange names a day by its midnight in some zone, and may then turn that into UTC. */
  #dayOf(moment: Moment): WallTime {
    const day = startOfDay(moment.wall);
    if (moment.form !== 'utc' || moment.wall === day) return day;
    const local = wallOn(this.period.start.clock, moment);
    if (local === startOfDay(local)) return local;
    const [nearer, further] = moment.wall - day > DAY / 2 ? [day + DAY, day] : [day, day + DAY];
    return this.gives(nearer) || !this.gives(further) ? nearer : further;
  }

  #eachValue(name: string, take: (moment: Moment, end: string | undefined, property: Property) => void): void {
    for (const property of this.#context.event.all(name)) {
      for (const value of property.value.split(',').filter((item) => item.trim() !== '')) {
        const [text = '', end] = value.split('/');
        const moment = readMoment(text, property, this.period.start.clock, this.#context);
        if (moment !== undefined) take(moment, end, property);
        else {
          const { notices } = this.#context;
          notices.hasGaps = true;
          notices.warn(property.line, `${name} ${quote(value)} is not a date or a time, and was left out`);
        }
      }
    }
  }

  #add(moment: Moment, endText: string | undefined, property: Property): void {
    const isOwnTime = this.#anchor.allDay && endText !== undefined;
    const wall = isOwnTime ? startOfDay(moment.wall) : this.locate(moment);
    if (wall !== this.#anchor.start && this.#expansion?.firstFrom(wall) !== wall) this.added.add(wall);
    if (endText === undefined) return;
    const end = parseDuration(endText) ?? readMoment(endText, property, moment.clock, this.#context);
    const own = end && periodTo(isOwnTime ? moment : moved(this.period, wall).start, end);
    if (own !== undefined) this.periods.set(wall, own);
    else this.#context.notices.warn(property.line, `the end ${quote(endText)} of an RDATE was left out`);
  }

  #remove(moment: Moment, { line, parameters }: Property): void {
    const { event, notices } = this.#context;
    const wall = this.locate(moment);
    if (moment.form !== 'date' && this.gives(wall)) {
      this.removed.add(wall);
      return;
    }
    const thatDay = this.between(startOfDay(wall), startOfDay(wall) + DAY);
    if (moment.form === 'date') {
      for (const each of thatDay) this.removed.add(each);
      return;
    }
    // Where both have a zone, the EXDATE is more likely left over from before the series was moved.
    const hasZone = moment.form === 'utc' || parameters.has('TZID');
    const isFloating = this.period.start.form === 'local' && !event.first('DTSTART')?.parameters.has('TZID');
    const [exact] = hasZone && !isFloating ? [] : byDigits(moment, this, this.#context);
    const [meant] = exact !== undefined ? [exact] : hasZone ? [] : byDay(moment, this, hasZone);
    if (meant !== undefined) this.removed.add(meant);
    if (exact !== undefined || (meant === undefined && thatDay.length === 0)) return;
    const outcome = meant === undefined ? 'so it removes none' : 'and has no zone, so it removes the nearest';
    notices.warnOnce(line, `an EXDATE is not at the time of any occurrence, ${outcome}`);
  }

  #exclude(rule: Rule): void {
    const exclusion = new Expansion(rule, this.#anchor);
    const walls = this.between(this.#anchor.start + (exclusion.startFitsRule() ? 0 : 1), exclusion.latest() + 1);
    for (const wall of walls) if (exclusion.firstFrom(wall) === wall) this.removed.add(wall);
    if (walls.length <= MOST_LISTED) return;
    this.#context.notices.warnOnce(
      this.#lineOf('EXRULE'),
      `EXRULE was applied to the first ${MOST_LISTED} occurrences only`,
    );
  }

  #list(expansion: Expansion, what: string): void {
    let count = 0;
    for (const wall of expansion.from(this.#anchor.start + 1)) {
      if (++count === MOST_LISTED) {
        this.#context.notices.warnOnce(
          this.#lineOf('RRULE'),
          `only the first ${MOST_LISTED} occurrences of ${what} were kept`,
        );
        return;
      }
      if (!this.gives(wall)) this.added.add(wall);
    }
  }

  #lineOf(name: string): number {
    return (this.#context.event.all(name).at(-1) ?? this.#context.event).line;
  }
}
