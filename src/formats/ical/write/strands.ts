import { type Anchor, Expansion, parseRule, type Rule } from '../../../lib/time/recurrence/index.js';
import type { WallTime } from '../../../lib/time/wall-clock.js';
import { portableRule } from '../portable-rule.js';
import { splitByMonths } from './month-rules.js';
import { splitByDays, withoutEnd } from './simple-rules.js';
import { localValue } from './values.js';
import type { FeedZone } from './vtimezone.js';

/** Outlook's COUNT has three digits. */
const LARGEST_COUNT = 999;

/** The occurrences of a series that one RRULE in the feed gives. */
export class Strand {
  readonly start: WallTime;
  readonly rule: string;
  readonly expansion: Expansion;

  constructor(rule: Rule, anchor: Anchor) {
    this.start = anchor.start;
    this.rule = portableRule(rule, anchor);
    this.expansion = new Expansion(rule, anchor);
  }

  gives(wall: WallTime): boolean {
    return this.expansion.firstFrom(wall) === wall;
  }

  /** The first `most` occurrences in `[from, to)`. */
  between(from: WallTime, to: WallTime, most = Infinity): WallTime[] {
    const walls: WallTime[] = [];
    for (const wall of this.expansion.from(from)) {
      if (wall >= to || walls.length >= most) break;
      walls.push(wall);
    }
    return walls;
  }
}

/** The start of a series by itself. It has a rule so that it can be edited or removed as any occurrence can. */
export function loneStart(anchor: Anchor): Strand {
  return new Strand(parseRule('FREQ=DAILY;COUNT=1'), anchor);
}

/**
 * Strands with simple rules that together give each occurrence of a rule once, or undefined where there are none.
 * The first begins at the series' start.
 */
export function simpleStrands(rule: Rule, anchor: Anchor, zone: FeedZone | undefined): Strand[] | undefined {
  const whole = new Expansion(rule, anchor);
  if (rule.until !== undefined && whole.latest() === anchor.start) return [loneStart(anchor)];
  const rules = (splitByDays(rule, anchor.start) ?? splitByMonths(rule, anchor.start))
    ?.filter(({ start }) => whole.firstFrom(start) === start)
    .sort((a, b) => a.start - b.start);
  if (rules === undefined) return undefined;

  const hasStart = rules[0]?.start === anchor.start;
  const keepsEnd = rule.count === undefined || (hasStart && rules.length === 1 && rule.count <= LARGEST_COUNT);
  const end = keepsEnd ? /(?:COUNT|UNTIL)=\w+/.exec(rule.text)?.[0] : `UNTIL=${localValue(whole.latest())}`;
  // UNTIL is an instant. A reader that has the offset wrong there could gain or lose the last occurrence.
  const isEndFragile = keepsEnd ? rule.until !== undefined && zone?.misreads(whole.latest()) : zone !== undefined;
  const strands = rules.map(({ text, start }) => {
    const own = { ...anchor, start };
    const strand = new Strand(keepsEnd && text === withoutEnd(rule) ? rule : parseRule(`${text};${end ?? ''}`), own);
    if (!isEndFragile) return strand;
    const count = strand.between(start, Infinity, LARGEST_COUNT + 1).length;
    return count > LARGEST_COUNT ? strand : new Strand(parseRule(`${text};COUNT=${count}`), own);
  });
  return hasStart ? strands : [loneStart(anchor), ...strands];
}
