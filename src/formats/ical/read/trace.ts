import type { Trace } from '../../../model/candidate.js';
import { readWording } from '../wording.js';
import { readStart } from './event.js';
import type { EventContext } from './moments.js';
import { Notices } from './notices.js';
import { timingOf } from './period.js';
import { placeSingle } from './placement.js';

/** What a skipped VEVENT looks like. Its faults are not reported, as a message could give away a private event. */
export function traceOf(skipped: EventContext): Trace {
  const context = { ...skipped, notices: new Notices() };
  const { title, location } = readWording(context);
  const period = readStart(context);
  const timing = period && timingOf(period, placeSingle(period, context));
  return { title, location, date: timing?.date, start_time: timing?.start_time };
}
