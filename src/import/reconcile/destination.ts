import { refuseUnknownCalendars } from '../../calendars/calendars.js';
import { createCalendar } from '../../calendars/editor.js';
import { CALENDAR_FIELDS, readNewCalendar } from '../../calendars/fields.js';
import { quote } from '../../lib/text/quote.js';
import { Wrong } from '../../lib/validation/wrong.js';
import { type Asker, refuseOthersCalendar } from '../../model/asker.js';
import type { Calendar } from '../../model/calendar.js';
import { MAIN_CALENDAR } from '../../model/event.js';
import type { EventWriter } from '../../store/events/writer.js';
import type { Candidate, Notice } from '../stages.js';

/** Who imports, and into which calendar if they named one. */
export interface Importer {
  asker: Asker;
  calendar?: string | undefined;
}

/** Making one reads all the others, so a damaged file must not ask for one in every row. */
const MOST_MADE = 1000;

/** The calendars that the events of one import go into. */
export class Destination {
  readonly asker: Asker;
  readonly chosen: string | undefined;
  readonly #calendars: Calendar[];
  readonly #slugs: Set<string>;
  #made = 0;

  constructor({ asker, calendar }: Importer, calendars: readonly Calendar[]) {
    this.asker = asker;
    this.chosen = calendar;
    this.#calendars = [...calendars];
    this.#slugs = new Set(calendars.map(({ slug }) => slug));
    if (calendar === undefined) return;
    refuseUnknownCalendars([calendar], calendars);
    refuseOthersCalendar(asker, calendar);
  }

  /** It has not been checked. */
  calendarOf({ fields }: Candidate): unknown {
    return this.chosen ?? (fields.calendar || MAIN_CALENDAR);
  }

  has(slug: string): boolean {
    return this.#slugs.has(slug);
  }

  /**
   * Throws `InvalidFields` for a calendar that does not exist and cannot be made. One that the asker may not edit ends
   * the whole import, also a dry run or one that would change nothing there.
   */
  check(slug: string, { isExported }: Candidate): void {
    if (!this.has(slug) && !(isExported && this.#mayMake(slug))) refuseUnknownCalendars([slug], this.#calendars);
    refuseOthersCalendar(this.asker, slug);
  }

  #mayMake(slug: string): boolean {
    return this.asker.role === 'admin' && this.#made < MOST_MADE && !(CALENDAR_FIELDS.slug.read(slug) instanceof Wrong);
  }

  /** Makes a calendar that `check` has let through. A dry run has no writer. */
  async make(slug: string, place: string, writer: EventWriter | undefined): Promise<Notice> {
    this.#calendars.push(writer ? await createCalendar(writer, { slug }) : readNewCalendar({ slug }, []));
    this.#slugs.add(slug);
    this.#made++;
    const cause = `the calendar ${quote(slug)} did not exist, so it was made; an export does not hold its name or colour`;
    return { kind: 'warning', place, cause };
  }
}
