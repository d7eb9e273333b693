import { Catalogue } from '../../events/catalogue.js';
import type { Notice } from '../../import/stages.js';
import { InvalidFields } from '../../lib/validation/faults.js';
import { wholeNumber } from '../../lib/validation/kinds.js';
import { timeZoneName } from '../../lib/validation/zone-name.js';
import { OPERATOR } from '../../model/asker.js';
import { MAIN_CALENDAR } from '../../model/event.js';
import { CATALOGUE_SETTINGS, catalogueOptions, FETCH_SETTINGS } from '../../settings/derived.js';
import { words } from '../../settings/kinds.js';
import { type Setting, type Values, WrongSetting } from '../../settings/setting.js';
import { SETTINGS } from '../../settings/table.js';
import { SourceFailed } from '../../sources/fetch/errors.js';
import { MOST_REFRESH_MINUTES } from '../../sources/fields.js';
import { Follower } from '../../sources/follower.js';
import { saveCalendar } from '../../sources/managed-calendars.js';
import { saveSource, sourceOf } from '../../sources/source.js';
import { allCalendars } from '../../store/calendars.js';
import type { EventWriter } from '../../store/events/writer.js';
import { defineCommand } from '../command.js';
import { printReport } from '../import-report.js';
import { IMPORT_SETTINGS } from '../import-settings.js';
import { say } from '../terminal.js';
import { withDatabase } from '../with-database.js';

const refreshMinutes: Setting<number | undefined> = {
  help: 'minutes from one fetch to the next (60 at first)',
  placeholder: 'N',
  fallback: undefined,
  read: wholeNumber(1, MOST_REFRESH_MINUTES).read,
};

const settings = {
  calendar: words('SLUG', undefined, 'the calendar that follows the source; it is made if need be (main)'),
  refreshMinutes,
  userAgent: words('TEXT', undefined, 'what Handbill calls itself to a source that refuses its own name'),
  ...IMPORT_SETTINGS,
  ...FETCH_SETTINGS,
  ...CATALOGUE_SETTINGS,
  timeZone: words('ZONE', undefined, "the IANA zone of times that name none (the service's)", timeZoneName),
};

/** Options that are not given stay as they are. */
async function subscribe(
  catalogue: Catalogue,
  writer: EventWriter,
  url: string | undefined,
  values: Values<typeof settings>,
): Promise<number> {
  const { calendar: slug = MAIN_CALENDAR, map, dateOrder, timeZone, encoding, sheet, userAgent } = values;
  const stored = await sourceOf(writer.queries, slug);
  if (url === undefined && stored.url === null)
    throw new WrongSetting('subscribe needs a URL; see handbill subscribe --help');
  if (values.calendar === undefined && stored.url !== null && url !== undefined && url.trim() !== stored.url) {
    throw new WrongSetting(
      'main follows another source: name a new calendar with --calendar, or replace it with --calendar main',
    );
  }
  const flags = {
    map: map.length > 0 ? map : undefined,
    date_order: dateOrder,
    time_zone: timeZone,
    encoding,
    sheet,
    user_agent: userAgent,
  };
  const given = Object.entries(flags).filter(([, value]) => value !== undefined);
  const source_options = { ...stored.options, ...Object.fromEntries(given) };
  const body = { slug, source_url: url, refresh_minutes: values.refreshMinutes, source_options };
  const exists = (await allCalendars(writer.queries)).some((each) => each.slug === slug);
  return (await saveCalendar(catalogue, writer, exists ? slug : undefined, body)).refresh_minutes;
}

/** This command does not know the service's zone, so the service reads the source again as soon as it can. */
async function leaveZoneToService({ queries }: EventWriter, slug: string): Promise<void> {
  const source = await sourceOf(queries, slug);
  if (source.options.time_zone === undefined) await saveSource(queries, { ...source, due_at: 0 });
}

export default defineCommand({
  args: '[URL]',
  details: [
    'Makes a calendar follow a feed or a file, and fetches it once. "handbill serve" then keeps it up to date.',
    'Without a URL, it fetches the source that the calendar has.',
    '',
    "  handbill subscribe 'webcal://example.org/club.ics' --calendar club",
  ].join('\n'),
  settings,
  async run(values, [url, ...others]) {
    if (others.length > 0) throw new WrongSetting('subscribe takes one URL; put it in quotes');
    const { calendar: slug = MAIN_CALENDAR, force } = values;
    return withDatabase(values.database, { mayCreate: url !== undefined }, async (database) => {
      // Read in another zone than last time, every time in the source would count as changed.
      const timeZone = values.timeZone ?? (await sourceOf(database.read, slug)).time_zone ?? SETTINGS.timeZone.fallback;
      const catalogue = new Catalogue(database, catalogueOptions({ ...values, timeZone }));
      // A fetch may take long, and a signal during it has to end the command.
      database.beforeCommit = undefined;
      const minutes = await catalogue
        .write(OPERATOR, (writer) => subscribe(catalogue, writer, url, values))
        .catch((error: unknown) =>
          Promise.reject(error instanceof InvalidFields ? new WrongSetting(error.message) : error),
        );
      const notices: Notice[] = [];
      const synced = await new Follower(catalogue, values)
        .refresh(slug, { asker: OPERATOR, force, asks: 'flags', onNotice: (notice) => notices.push(notice) })
        .catch((error: unknown) => {
          if (!(error instanceof SourceFailed)) throw error;
          throw new Error(`the calendar ${slug} has its source, but no event has changed: ${error.message}`);
        });
      await catalogue.write(OPERATOR, (writer) => leaveZoneToService(writer, slug));
      const code = printReport(synced, notices, false);
      say(`"handbill serve" fetches the calendar ${slug} every ${minutes === 1 ? 'minute' : `${minutes} minutes`}.`);
      return code;
    });
  },
});
