import { changedPaths, type Imprint } from '../../events/imprint.js';
import { seriesBetween } from '../../events/split/split.js';
import type { Validator } from '../../events/validator.js';
import type { EventRecord } from '../../model/event.js';
import type { OriginRow } from '../../store/tables.js';
import type { Presence } from '../reconcile/presence.js';
import type { Link } from './links.js';
import type { Item } from './snapshot.js';

/** What a source now says of one link. */
export interface Verdict {
  link: Link;
  /** As it is to be noted. */
  origin: OriginRow;
  presence: Presence;
  /** Undefined if it is missing. */
  item?: Item | undefined;
  /** The event as the source has it, and which of its pieces are to be taken. */
  news?: { event: EventRecord; paths: string[] } | undefined;
}

const OF_SERIES = /^(?:recurrence$|added_dates\/|removed_dates\/|overrides\/)/;
/** The halves of a split series have these of their own, and they only make sense together. */
const BOUNDS = ['recurrence', 'date', 'end_date'];

/** A part of a series that could not be read is not missing, so what the source last said of it stands. */
function imprintNow(before: string | null, { imprint, candidate }: NonNullable<Item['shown']>): string {
  if (!candidate.hasGaps) return imprint;
  const kept = Object.entries(JSON.parse(before ?? '{}') as Imprint).filter(([path]) => OF_SERIES.test(path));
  return JSON.stringify({ ...Object.fromEntries(kept), ...JSON.parse(imprint) });
}

/** An event that was moved to another calendar only loses the dates that the source removes, which may be private. */
function newsFor({ home }: Link, calendar: string, news: Verdict['news']): Verdict['news'] {
  if (news === undefined || home === null) return undefined;
  const paths = news.paths.filter((path) => home === calendar || path.startsWith('removed_dates/'));
  return paths.length === 0 ? undefined : { event: news.event, paths };
}

/** A series that was split here follows its source in stretches: each part from its first day to the next part's. */
function byStretches(validator: Validator, whole: Verdict, source: EventRecord, calendar: string): Verdict[] {
  const links = [whole.link, ...whole.link.parts.toSorted((a, b) => a.date.localeCompare(b.date))];
  const changed = whole.news?.paths ?? [];
  const paths = changed.some((path) => BOUNDS.includes(path)) ? [...changed, ...BOUNDS] : changed;
  // The changes that the series has missed in another calendar come up at every sync, and must not undo edits each time.
  const isAway = whole.link.home !== null && whole.link.home !== calendar;
  return links.map((link, index): Verdict => {
    const own = index === 0 ? whole : { link, origin: link.origin, item: whole.item };
    const event = seriesBetween(validator, source, index === 0 ? undefined : link.date, links[index + 1]?.date);
    if (event === undefined) return { ...own, presence: 'missing', news: undefined };
    return { ...own, presence: 'shown', news: newsFor(link, isAway ? '' : calendar, { event, paths }) };
  });
}

function withParts(verdict: Verdict): Verdict[] {
  const { link, presence } = verdict;
  return [verdict, ...link.parts.map((part) => ({ link: part, origin: part.origin, presence }))];
}

/** The verdicts on a link that the source no longer has, and on its parts. */
export function verdictsOnMissing(link: Link): Verdict[] {
  return withParts({ link, origin: link.origin, presence: 'missing' });
}

/** The verdicts on the link of an item, and on its parts. */
export function verdictsOnItem(validator: Validator, item: Item, link: Link, calendar: string): Verdict[] {
  const { shown, uid = link.origin.uid } = item;
  const before = link.origin.imprint;
  const now = shown === undefined ? before : imprintNow(before, shown);
  // Changes to an event that has moved away are not noted, so that it gets them if it is moved back.
  const imprint = link.home === null || link.home === calendar ? now : before;
  const isSame = link.origin.came_by === 'sync' && uid === link.origin.uid && imprint === before;
  const origin: OriginRow = isSame ? link.origin : { ...link.origin, came_by: 'sync', calendar, uid, imprint };
  if (shown === undefined) return withParts({ link, origin, item, presence: 'private' });

  const paths = now === before ? [] : changedPaths(JSON.parse(before ?? '{}'), JSON.parse(now ?? '{}'));
  const verdict: Verdict = { link, origin, item, presence: 'shown', news: { event: shown.event, paths } };
  if (link.parts.length === 0) return [{ ...verdict, news: newsFor(link, calendar, verdict.news) }];
  return byStretches(validator, verdict, shown.event, calendar);
}
