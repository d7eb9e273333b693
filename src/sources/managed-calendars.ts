import { changeCalendar, createCalendar } from '../calendars/editor.js';
import { SUBMISSION_FIELDS } from '../calendars/fields.js';
import type { Catalogue } from '../events/catalogue.js';
import { Faults } from '../lib/validation/faults.js';
import { readFields } from '../lib/validation/field.js';
import type { Calendar } from '../model/calendar.js';
import { openCalendars, setOpen } from '../store/calendars.js';
import type { EventWriter } from '../store/events/writer.js';
import { SOURCE_FIELDS, type SourceSettings } from './fields.js';
import { blankSource, type LastSync, type Source, saveSource, sourceOf, sourcesByCalendar } from './source.js';
import { FIRST_WAIT } from './timetable.js';

/** A calendar as admins see it. */
export interface ManagedCalendar extends Calendar, SourceSettings {
  takes_submissions: boolean;
  last_sync: LastSync<string> | null;
}

function managed({ documents }: Catalogue, calendar: Calendar, source: Source, open: string[]): ManagedCalendar {
  const { url, refresh_minutes, options, last_sync: last } = source;
  const stamp = (instant: number | null): string | null => (instant === null ? null : documents.stamp(instant));
  const last_sync = last ? { ...last, at: documents.stamp(last.at), succeeded_at: stamp(last.succeeded_at) } : null;
  const takes_submissions = open.includes(calendar.slug);
  return { ...calendar, source_url: url, refresh_minutes, source_options: options, last_sync, takes_submissions };
}

export async function managedCalendars(catalogue: Catalogue): Promise<ManagedCalendar[]> {
  const sources = await sourcesByCalendar(catalogue.database.read);
  const [calendars, open] = [await catalogue.calendars.all(), await openCalendars(catalogue.database.read)];
  return calendars.map((each) => managed(catalogue, each, sources.get(each.slug) ?? blankSource(each.slug), open));
}

export async function managedCalendar(catalogue: Catalogue, slug: string): Promise<ManagedCalendar> {
  const { read } = catalogue.database;
  const calendar = await catalogue.calendars.find(slug);
  return managed(catalogue, calendar, await sourceOf(read, slug), await openCalendars(read));
}

/** A source that has changed is fetched anew, and a fetch of the old one that is still under way counts for nothing. */
function withSettings(source: Source, settings: Partial<SourceSettings>, now: number): Source {
  const { source_url: url = source.url, source_options: options = source.options } = settings;
  const { refresh_minutes = source.refresh_minutes } = settings;
  const changed = { ...source, url, options, refresh_minutes };
  if (url === source.url && JSON.stringify(options) === JSON.stringify(source.options)) {
    if (refresh_minutes === source.refresh_minutes) return source;
    return { ...changed, due_at: Math.min(source.due_at, now + refresh_minutes * 60) };
  }
  const restarted = { ...changed, due_at: now + FIRST_WAIT, settled_turn: source.turn, failures: 0 };
  return url === source.url ? restarted : { ...restarted, set_at: now, hold: undefined, last_sync: undefined };
}

/** Changes the calendar with that slug, or without one makes a calendar. Fields that the body leaves out stay. */
export async function saveCalendar(
  catalogue: Catalogue,
  writer: EventWriter,
  slug: string | undefined,
  { source_url, refresh_minutes, source_options, takes_submissions, last_sync: _, ...body }: Record<string, unknown>,
): Promise<ManagedCalendar> {
  const calendar = await (slug === undefined ? createCalendar(writer, body) : changeCalendar(writer, slug, body));
  const faults = new Faults();
  const settings = readFields(SOURCE_FIELDS, { source_url, refresh_minutes, source_options }, faults);
  const { takes_submissions: isOpen } = readFields(SUBMISSION_FIELDS, { takes_submissions }, faults);
  faults.throwIfAny();
  if (isOpen !== undefined) await setOpen(writer.queries, calendar.slug, isOpen);
  const stored = await sourceOf(writer.queries, calendar.slug);
  const source = withSettings(stored, settings, catalogue.now());
  if (source !== stored) await saveSource(writer.queries, source);
  return managed(catalogue, calendar, source, await openCalendars(writer.queries));
}
