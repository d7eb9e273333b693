import { parseRule } from '../../../lib/time/recurrence/index.js';
import { DAY, startOfDay, type WallTime } from '../../../lib/time/wall-clock.js';
import type { FeedSeries } from './feed-series.js';
import type { Allowance } from './room.js';
import { loneStart, Strand, simpleStrands } from './strands.js';
import { isSkipped } from './timing.js';
import type { FeedZone } from './vtimezone.js';

/** One UID with an RRULE. */
export interface RepeatingPart {
  strand: Strand;
  /** Its RDATEs. Only a series that is too large to be split has any. */
  added: WallTime[];
  /** Its EXDATEs. */
  excluded: WallTime[];
  /** Its occurrences that have a VEVENT with a RECURRENCE-ID. */
  overridden: WallTime[];
}

/** How a series is shared out among UIDs. The first repeating part has the series' own. */
export interface Parts {
  repeating: RepeatingPart[];
  /** The occurrences that are events of their own. */
  singles: WallTime[];
}

/** What is spelled out reaches this far from a series' last change. Today's date would change the feed's bytes. */
const REACH = 3653 * DAY;
/** Occurrences of a rule that Outlook cannot take. */
const MOST_LISTED = 100;
/** Occurrences whose local time Outlook would misread. */
const MOST_PINNED = 500;

/**
 * Lays out a series so that Outlook shows what any other reader does. It takes only simple rules, an RDATE only as a
 * move, and no move past a neighbour (MS-OXCICAL 2.1.3.1.1.20.18).
 */
export function partsOf(series: FeedSeries, zone: FeedZone | undefined, { needed, extras }: Allowance): Parts {
  const { rule, anchor } = series;
  const strands = rule === undefined ? [loneStart(anchor)] : simpleStrands(rule, anchor, zone);
  const whole = (): Strand => (rule === undefined ? loneStart(anchor) : new Strand(rule, anchor));
  const parts = strands ? share(series, strands, crossingMoves(series, strands)) : list(series, whole(), extras);
  const copies = parts.repeating.length - 1 + parts.singles.filter((wall) => !series.edited.has(wall)).length;
  if (copies > needed) return unsplit(series, whole());
  if (strands && zone && extras > copies) pin(series, parts, zone, Math.min(MOST_PINNED, extras - copies));
  return parts;
}

/** `apart` are occurrences to write as singles, whether or not a strand gives them. */
function share(series: FeedSeries, strands: Strand[], apart: WallTime[]): Parts {
  const added = series.added.filter((wall) => !strands.some((strand) => strand.gives(wall)));
  const singles = new Set([...apart, ...added].filter((wall) => !series.isRemoved(wall)).sort(ascending));
  const repeating = strands.map((strand) => ({
    strand,
    added: [],
    excluded: [...series.removedFrom(strand), ...[...singles].filter((wall) => strand.gives(wall))].sort(ascending),
    overridden: [...series.edited.keys()].filter((wall) => !singles.has(wall) && strand.gives(wall)),
  }));
  return { repeating, singles: [...singles] };
}

/** For a rule with no simple form: all of its occurrences if they are few, or else the rule and the coming ones. */
function list(series: FeedSeries, whole: Strand, extras: number): Parts {
  const most = Math.min(MOST_LISTED, extras);
  const later = whole.between(whole.start + 1, Infinity, series.rule?.isEndless ? 0 : most + 1);
  if (!series.rule?.isEndless && later.length <= most) return share(series, [loneStart(series.anchor)], later);
  const from = Math.max(whole.start, lastChange(series));
  const room = series.rule?.repeatsWithinDay ? 0 : Math.min(most, extras - series.added.length);
  const listed = whole.between(from, from + REACH, room);
  const second = whole.expansion.startFitsRule() ? undefined : whole.expansion.firstFrom(whole.start + 1);
  if (second === undefined || extras === 0) return share(series, [whole], listed);
  // Some readers lose a start that is off its rule, and after an EXDATE for it, they miss the other EXDATEs too.
  const rest = new Strand(parseRule(whole.rule), { ...series.anchor, start: second });
  return share(
    series,
    [loneStart(series.anchor), rest],
    listed.filter((wall) => wall !== whole.start),
  );
}

function unsplit(series: FeedSeries, strand: Strand): Parts {
  const added = series.added.filter((wall) => !series.isRemoved(wall) && !strand.gives(wall));
  const part = { strand, added, excluded: series.removedFrom(strand), overridden: [...series.edited.keys()] };
  return { repeating: [part], singles: [] };
}

/** The occurrences that were moved past another of their strand, onto its day, or into its time. */
function crossingMoves({ edited, anchor: { zone }, timing }: FeedSeries, strands: Strand[]): WallTime[] {
  const moves = [...edited].filter(([, { isMoved }]) => isMoved).sort(([a], [b]) => a - b);
  const length = (timing.end ?? timing.start).wall - timing.start.wall;
  return strands.flatMap((strand) => {
    let takenUntil = -Infinity;
    return moves.flatMap(([original, { timing: own }]) => {
      if (!strand.gives(original)) return [];
      const onClock = own.allDay || timing.allDay ? undefined : zone;
      const start = onClock?.toWall(own.start.instant) ?? own.start.wall;
      const end = own.end === undefined ? start : (onClock?.toWall(own.end.instant) ?? own.end.wall);
      const until = Math.max(startOfDay(start) + DAY, end);
      const from = Math.min(original, startOfDay(start), start - length + 1);
      if (start < takenUntil || strand.between(from, Math.max(original + 1, until), 2).length > 1) return [original];
      takenUntil = until;
      return [];
    });
  });
}

/** Gives each occurrence that Outlook would misread an override, which can state its instant. */
function pin(series: FeedSeries, { repeating }: Parts, zone: FeedZone, most: number): void {
  const changed = lastChange(series);
  const until = Math.min(zone.soundFrom, Math.max(changed, series.anchor.start) + REACH);
  const misread = repeating.flatMap((part) =>
    part.strand
      .between(Math.min(changed, part.strand.expansion.latest()) - REACH, until)
      .filter((wall) => zone.misreads(wall) && !isSkipped(wall, series.timing))
      .filter((wall) => !series.isRemoved(wall) && !series.edited.has(wall))
      .map((wall) => ({ part, wall })),
  );
  const distance = ({ wall }: { wall: WallTime }): number => Math.abs(wall - changed);
  for (const { part, wall } of misread.sort((a, b) => distance(a) - distance(b)).slice(0, most))
    part.overridden.push(wall);
  for (const { overridden } of repeating) overridden.sort(ascending);
}

function lastChange({ event }: FeedSeries): WallTime {
  return startOfDay(Date.parse(event.updated_at) / 1000) - DAY;
}

function ascending(a: number, b: number): number {
  return a - b;
}
