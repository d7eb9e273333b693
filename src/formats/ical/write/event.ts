import type { ArchivedEvent } from '../../../model/event.js';
import { wordingLines } from '../wording.js';
import { FeedSeries } from './feed-series.js';
import { identityLines } from './identity.js';
import { type FeedContext, writeSeries } from './series.js';
import { feedTimingOf, timingLines } from './timing.js';
import { vevent } from './values.js';

/** The VEVENTs of one event or series. `page` is the link for one that has no `url`. */
export function writeEvent(event: ArchivedEvent, feed: FeedContext, page: string | undefined): string {
  if (event.date === null) return '';
  const timing = feedTimingOf({ ...event, date: event.date });
  if (event.recurrence !== null || event.added_dates?.length)
    return writeSeries(new FeedSeries(event, timing), feed, page);
  return vevent(identityLines(event) + timingLines(timing, feed.zoneOf(timing)) + wordingLines(event, page));
}
