import { ALL_FIELDS, PRODUCT_ID } from '../extensions.js';
import { type Extent, Lines } from './lines.js';
import { type Property, parseProperty, unescapeText } from './property.js';

/** What one VCALENDAR says about all of its events. */
export interface Calendar {
  line: number;
  zoneBlocks: Block[];
  /** X-WR-TIMEZONE. */
  zone: Property | undefined;
  isCancellation: boolean;
  /** METHOD:REQUEST, which some feeds have too. */
  isInvitation: boolean;
  isOurs: boolean;
  hasAllFields: boolean;
  isClosed: boolean;
}

/** A component that has been found but not parsed. */
export interface Block extends Extent {
  name: string;
  uid: string | undefined;
  calendar: Calendar;
  isClosed: boolean;
}

export interface Outline {
  calendars: Calendar[];
  /** Everything directly inside a calendar, but for its zones. */
  blocks: Block[];
}

const OUTLINED = new RegExp(`^\\s*(?:BEGIN|END|UID|METHOD|PRODID|X-WR-TIMEZONE|${ALL_FIELDS})\\s*[:;]`, 'i');
/** These are never nested, so one of them begins or ends a block even where an END is missing. */
const TOP_LEVEL = new Set(['VCALENDAR', 'VEVENT', 'VTODO', 'VJOURNAL', 'VFREEBUSY', 'VTIMEZONE']);

/** One quick pass to find the components, since an event's zone and its edited occurrences can be anywhere in a file. */
export function outline(source: string): Outline {
  const found: Outline = { calendars: [], blocks: [] };
  const lines = new Lines(source, { from: 0, to: source.length, line: 1 });
  let block: Block | undefined;
  let depth = 0;
  const beginCalendar = (isClosed: boolean): Calendar => {
    const calendar = {
      line: lines.number,
      zoneBlocks: [],
      zone: undefined,
      isCancellation: false,
      isInvitation: false,
      isOurs: false,
      hasAllFields: false,
      isClosed,
    };
    found.calendars.push(calendar);
    return calendar;
  };
  const endBlock = (isClosed: boolean): void => {
    if (block !== undefined) Object.assign(block, { to: lines.from, isClosed });
    block = undefined;
    depth = 0;
  };

  while (lines.next()) {
    const property = OUTLINED.test(lines.text) ? parseProperty(lines.text, lines.number) : undefined;
    if (property === undefined) continue;
    const calendar = found.calendars.at(-1);
    const value = property.value.trim();
    // Files joined end to end can run together, as in "END:VCALENDARBEGIN:VCALENDAR".
    const name = /^VCALENDAR/i.test(value) ? 'VCALENDAR' : value.toUpperCase();
    if (property.name === 'BEGIN') {
      if (block !== undefined && !TOP_LEVEL.has(name)) {
        depth++;
        continue;
      }
      endBlock(false);
      if (name === 'VCALENDAR') beginCalendar(false);
      else if (calendar !== undefined || TOP_LEVEL.has(name)) {
        const parent = calendar ?? beginCalendar(true);
        const { from, number: line } = lines;
        block = { name, uid: undefined, calendar: parent, isClosed: false, from, to: source.length, line };
        (name === 'VTIMEZONE' ? parent.zoneBlocks : found.blocks).push(block);
      }
    } else if (property.name === 'END') {
      if (name === 'VCALENDAR' || name === block?.name) endBlock(name !== 'VCALENDAR');
      else depth = Math.max(0, depth - 1);
      if (name === 'VCALENDAR' && calendar !== undefined) calendar.isClosed = true;
      if (/BEGIN:VCALENDAR$/i.test(value)) beginCalendar(false);
    } else if (block !== undefined) {
      if (property.name === 'UID' && depth === 0 && value !== '') block.uid ??= unescapeText(property.value);
    } else if (calendar !== undefined) {
      if (property.name === 'METHOD') calendar.isCancellation = name === 'CANCEL';
      if (property.name === 'METHOD') calendar.isInvitation = name === 'REQUEST';
      if (property.name === 'PRODID') calendar.isOurs = value === PRODUCT_ID;
      if (property.name === ALL_FIELDS) calendar.hasAllFields = true;
      if (property.name === 'X-WR-TIMEZONE' && value !== '') calendar.zone = property;
    }
  }
  return found;
}
