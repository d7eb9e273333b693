import { SCOPES } from '../../events/rewrite.js';
import { addressOf } from '../../events/suggestions.js';
import { type Clash, changesSince, marksOf, merge, seriesClashes } from '../../forms/merge.js';
import { type Subject, startingValues } from '../../forms/plan.js';
import { asProse, typedIn, valuesOf } from '../../forms/values.js';
import { HttpError } from '../../lib/respond/index.js';
import { htmlToText } from '../../lib/text/html.js';
import { MAIN_CALENDAR } from '../../model/event.js';
import type { Form } from './event-form.js';
import { takePoster } from './posters.js';
import { type Refusal, refusalFor, refusalOf } from './refusals.js';
import type { Visit } from './visit.js';

/** `wanted`, if the user may edit that calendar. */
export async function calendarFor(visit: Visit, wanted: string): Promise<string> {
  const slugs = (await visit.calendars()).map(({ slug }) => slug);
  const slug = [wanted, MAIN_CALENDAR].find((each) => slugs.includes(each)) ?? slugs[0];
  if (slug === undefined) throw new HttpError(403, 'You have no calendar to add events to. Ask an admin for one');
  return slug;
}

/** A place brings its address once. It may be emptied on purpose afterwards. */
async function addAddress(visit: Visit, opened: string): Promise<void> {
  const { service, fields, user } = visit;
  const { location = '', address } = typedIn(fields, { wholeForm: false });
  const isChanged = changesSince(opened);
  if (!isChanged('location', location) || isChanged('address', address) || visit.field('addressed') === location)
    return;
  const known = fields.has('event[location]') ? await addressOf(service.catalogue, user, location) : null;
  if (known === null) return;
  fields.set('event[address]', known);
  fields.set('addressed', location);
}

async function addPoster(visit: Visit): Promise<Refusal | undefined> {
  const { fields, file } = visit;
  if (fields.has('remove_poster') && file === undefined)
    for (const name of ['image_url', 'image_alt']) fields.set(`event[${name}]`, '');
  fields.delete('remove_poster');
  if (file === undefined) return undefined;
  visit.file = undefined;
  try {
    return void fields.set('event[image_url]', await takePoster(visit, file));
  } catch (error) {
    const { status, errors } = refusalFor(visit, error);
    return refusalOf(status, 'image', `${file.name}: ${errors[0]?.message}`);
  }
}

/** A copy comes with formatted text that nobody could edit without scripts. It gives way to plain text that was changed. */
function dropStaleFormatting(visit: Visit): void {
  const { description, description_html: html } = typedIn(visit.fields, { wholeForm: false });
  if (html && visit.fields.has('plain') && asProse(htmlToText(html)) !== description)
    visit.fields.set('event[description_html]', '');
}

/** Reads an event's form. What the server adds goes among the visit's fields, so that it lasts through a preview. */
export async function formIn(
  visit: Visit,
  subject: Subject,
): Promise<{ form: Form; clashes: Clash[]; refusal?: Refusal }> {
  const { fields, service } = visit;
  const { stored } = subject;
  const start = startingValues(service.catalogue.validator, subject);
  const opened = (stored && fields.get('opened')) || marksOf(start);
  await addAddress(visit, opened);
  const refusal = await addPoster(visit);
  if (stored === undefined) dropStaleFormatting(visit);
  const typed = typedIn(fields, { wholeForm: fields.has('opened') });
  const { values, clashes } = merge(opened, typed, start);
  if (stored === undefined) values.calendar = typed.calendar || (await calendarFor(visit, ''));
  const [scope, series] = [SCOPES.find((each) => each === visit.field('scope')), fields.get('opened_series')];
  if (stored && series && scope !== 'this') clashes.push(...seriesClashes(series, valuesOf(stored), start, values));
  return { form: { subject, values, scope }, clashes, refusal };
}
