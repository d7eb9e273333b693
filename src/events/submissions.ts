import { NoSuchCalendar } from '../calendars/errors.js';
import { Faults } from '../lib/validation/faults.js';
import { type Fields, readFields } from '../lib/validation/field.js';
import { text } from '../lib/validation/kinds.js';
import type { Calendar } from '../model/calendar.js';
import { allCalendars, openCalendars } from '../store/calendars.js';
import type { Queries } from '../store/database.js';
import { countPending } from '../store/events/lookup.js';
import { insertSubmission, type Sender } from '../store/events/submissions.js';
import type { Catalogue } from './catalogue.js';
import { TooManyPending } from './errors.js';
import { saveNew } from './saving.js';
import type { Body } from './validator.js';

const SENDER_FIELDS: Fields<Sender> = {
  name: text({ most: 200, mayBeBlank: true }),
  contact: text({ most: 200, mayBeBlank: true }),
  note: text({ most: 2000, mayBeBlank: true }),
};

/** Throws `NoSuchCalendar` unless a calendar of that slug takes submissions. */
export async function openCalendar(queries: Queries, slug: string): Promise<Calendar> {
  const calendar = (await allCalendars(queries)).find((each) => each.slug === slug);
  if (calendar !== undefined && (await openCalendars(queries)).includes(slug)) return calendar;
  throw new NoSuchCalendar('no calendar takes submissions at this address');
}

/** Stores a visitor's event as pending, whatever its body says. Throws `InvalidFields`, or `TooManyPending`. */
export function submitEvent(
  catalogue: Catalogue,
  calendar: string,
  { body, sender, mostPending }: { body: Body; sender: Sender; mostPending: number },
): Promise<void> {
  const { event } = catalogue.validator.whole({ ...body, calendar, visibility: 'pending' });
  const faults = new Faults();
  readFields(SENDER_FIELDS, sender, faults);
  faults.throwIfAny();
  const asker = { calendars: [calendar] };
  return catalogue.write(asker, async (writer) => {
    await openCalendar(writer.queries, calendar);
    if ((await countPending(writer.queries, asker, calendar)) >= mostPending) {
      throw new TooManyPending(
        `too many events are waiting for approval: try again later. The limit is ${mostPending} (--max-pending)`,
      );
    }
    const { id } = await saveNew(catalogue, writer, event);
    await insertSubmission(writer.queries, { event_id: id, ...sender });
  });
}
