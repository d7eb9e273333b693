import { quote } from '../../../lib/text/quote.js';
import type { Candidate, Notice } from '../../../model/candidate.js';
import type { EventLimits } from '../../../model/limits.js';
import { UnreadableFile } from '../../unreadable-file.js';
import { ZoneBook } from '../zones/zone-book.js';
import { parseComponent } from './component.js';
import { readGroup } from './group.js';
import { dedent } from './lines.js';
import { Losses } from './losses.js';
import type { EventContext } from './moments.js';
import { Notices, placeOf } from './notices.js';
import { type Block, type Calendar, outline } from './outline.js';
import { joinParts, unseal } from './parts.js';
import { unescapeText } from './property.js';
import { isPrivate } from './revisions.js';
import { Uids } from './uids.js';

interface CalendarReadOptions {
  /** The IANA zone of times that name none, in a calendar that names none either. */
  timeZone: string;
  /** A text that is over its limit is cut, with a warning. */
  limits?: EventLimits;
}

const USUAL_LIMITS: EventLimits = { title: 1000, description: 100_000, tags: 100, extras: 50, extraLength: 1000 };
const CUT_OFF = { extent: 'cut-off', weight: 'urgent' } as const;
const TRACED = 4000;

/**
 * The events of an iCalendar file, one for each UID, and a notice of all that could not be kept. After one quick pass
 * over the text, each event is parsed only when it is asked for. Throws `UnreadableFile` if the text is no calendar.
 * @example for (const { kind, place } of readCalendar(text, { timeZone: 'Europe/Berlin' })) console.log(kind, place);
 */
export function* readCalendar(
  file: string,
  { timeZone, limits = USUAL_LIMITS }: CalendarReadOptions,
): Generator<Candidate | Notice> {
  const text = dedent(file);
  const { calendars, blocks } = outline(text);
  if (calendars.length === 0) throw new UnreadableFile('the file is not iCalendar: it has no BEGIN:VCALENDAR line');
  const zones = new ZoneBook(text, calendars, timeZone);
  const uids = new Uids();
  const losses = new Losses();
  const isAlone = blocks.every(({ uid }) => uid === blocks[0]?.uid);

  for (const group of joinParts(groupByUid(blocks), text)) {
    const notices = new Notices();
    const contexts: EventContext[] = [];
    let isCutOff = false;
    for (const block of group) {
      const { name, line, calendar, isClosed } = block;
      if (name !== 'VEVENT') notices.skip(line, `${quote(name)} is not an event`);
      else if (isClosed) {
        const event = parseComponent(text, name, block);
        contexts.push({ event, calendar, zones, home: zones.home(calendar), limits, notices });
      } else {
        const trace = { uid: block.uid?.trim(), text: text.slice(block.from, Math.min(block.to, block.from + TRACED)) };
        const isLast = block.to === text.length;
        notices.skip(line, 'the event is cut off: it has no END:VEVENT', { trace, ...(isLast && CUT_OFF) });
        isCutOff = true;
      }
    }
    const events = readGroup(uids.of(group[0], contexts[0]?.event, notices), unseal(contexts), { isCutOff, isAlone });
    if (events.length > 0) for (const context of contexts) if (!isPrivate(context)) losses.note(context);
    const partUids = new Set(group.flatMap(({ uid = '' }) => (uid.trim() === (group[0].uid ?? '').trim() ? [] : uid)));
    for (const event of events) yield partUids.size === 0 ? event : { ...event, partUids: [...partUids] };
    yield* notices.all;
  }
  for (const calendar of calendars) yield* calendarFaults(calendar, zones, timeZone);
}

/** In the order in which each UID first appears. */
function groupByUid(blocks: Block[]): Iterable<[Block, ...Block[]]> {
  const groups = new Map<string | Block, [Block, ...Block[]]>();
  for (const block of blocks) {
    const key = block.uid?.trim() ?? block;
    const group = groups.get(key);
    if (group === undefined) groups.set(key, [block]);
    else group.push(block);
  }
  return groups.values();
}

function calendarFaults(calendar: Calendar, zones: ZoneBook, timeZone: string): Notice[] {
  const notices = new Notices();
  const { zone, line, isClosed } = calendar;
  if (zone !== undefined && zones.find(unescapeText(zone.value), calendar) === undefined) {
    notices.warn(zone.line, `the calendar's time zone ${quote(zone.value)} is not known, so ${timeZone} was used`);
  }
  if (isClosed) return notices.all;
  const cause = 'the calendar has no END:VCALENDAR, so the file may be cut off';
  return [...notices.all, { kind: 'warning', place: placeOf(line), cause, ...CUT_OFF }];
}
