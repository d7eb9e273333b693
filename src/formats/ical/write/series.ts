import type { WallTime } from '../../../lib/time/wall-clock.js';
import { ORIGINAL_START, PART, SEAL, TYPED_ADDED, TYPED_REMOVED, TYPED_RULE } from '../extensions.js';
import { portableRule } from '../portable-rule.js';
import { parseProperty } from '../read/property.js';
import { partUid, sealOf } from '../seal.js';
import { wordingLines } from '../wording.js';
import type { FeedSeries } from './feed-series.js';
import { identityLines } from './identity.js';
import { type Parts, partsOf, type RepeatingPart } from './parts.js';
import type { Room } from './room.js';
import { firstTimingLines, isSecondPass, moveTiming, timeLine, timingLines, type ZoneFinder } from './timing.js';
import { line, textValue, vevent } from './values.js';
import type { FeedZone } from './vtimezone.js';

/** A VEVENT in three pieces, of which the seal covers the dates. */
interface Entry {
  uid: string;
  dates: string;
  details: string;
}

/** What the events of one feed share. */
export interface FeedContext {
  zoneOf: ZoneFinder;
  room: Room;
  /** The uids of events that a part's UID could be the same as. */
  partLikeUids: ReadonlySet<string>;
}

/** The VEVENTs of a series. For most that is one, and one more for each edited occurrence. */
export function writeSeries(
  series: FeedSeries,
  { zoneOf, room, partLikeUids }: FeedContext,
  page: string | undefined,
): string {
  const { event, timing } = series;
  const zone = zoneOf(timing);
  const usual = wordingLines(event, page);
  const parts = partsOf(series, zone, room.allowanceFor(usual));
  const occurrence = (uid: string, name: string, wall: WallTime): Entry => {
    const { details, timing: own } = series.occurrenceAt(wall);
    const dates = timeLine(name, wall, timing) + timingLines(own, zoneOf(own));
    return { uid, dates, details: details === event ? usual : wordingLines(details, page) };
  };
  const entries = [
    ...parts.repeating.flatMap((part, index) => {
      const uid = index === 0 ? event.uid : partUid(event.uid, 'from', part.strand.start, partLikeUids);
      const overrides = part.overridden.map((wall) => occurrence(uid, 'RECURRENCE-ID', wall));
      return [{ uid, dates: ruleLines(part, series, zone), details: usual }, ...overrides];
    }),
    ...parts.singles.map((wall) => occurrence(partUid(event.uid, 'on', wall, partLikeUids), ORIGINAL_START, wall)),
  ];
  room.take(Math.max(0, entries.length - 1 - series.edited.size), usual);
  const typed = typedLines(series, parts, entries);
  return entries
    .map(({ uid, dates, details }, index) =>
      vevent(
        identityLines({ ...event, uid }) +
          dates +
          (index === 0 ? typed : uid === event.uid ? '' : line(PART, 'TRUE')) +
          details,
      ),
    )
    .join('');
}

function ruleLines(
  { strand, added, excluded }: RepeatingPart,
  { timing }: FeedSeries,
  zone: FeedZone | undefined,
): string {
  const isAsStored = strand.start === timing.start.wall && !isSecondPass(timing.start, timing);
  return [
    firstTimingLines(isAsStored ? timing : moveTiming(timing, strand.start), zone),
    line('RRULE', strand.rule),
    ...added.map((wall) => timeLine('RDATE', wall, timing)),
    ...excluded.map((wall) => timeLine('EXDATE', wall, timing)),
  ].join('');
}

/** What Handbill needs in order to read the series back as it is stored. */
function typedLines(series: FeedSeries, { repeating, singles }: Parts, entries: Entry[]): string {
  const { rule, anchor, added, event } = series;
  const strand = repeating.length === 1 && singles.length + added.length === 0 ? repeating[0]?.strand : undefined;
  const typedRule = rule === undefined ? '' : line(TYPED_RULE, textValue(rule.text));
  if (rule && strand?.rule === portableRule(rule, anchor) && series.isAllRemovedFrom(strand)) {
    return strand.rule === rule.text ? '' : typedRule;
  }
  const list = (name: string, keys: string[] = []): string => (keys.length === 0 ? '' : line(name, keys.join(',')));
  const typed = typedRule + list(TYPED_ADDED, event.added_dates) + list(TYPED_REMOVED, event.removed_dates);
  const unfolded = (entries.map(({ dates }) => dates).join('') + typed).replaceAll('\r\n ', '');
  return typed + line(SEAL, sealOf(unfolded.split('\r\n').flatMap((text) => parseProperty(text, 0) ?? [])));
}
