import type { FastifyReply } from 'fastify';
import { locate } from '../../events/editor.js';
import { NoSuchEvent } from '../../events/errors.js';
import { SCOPES } from '../../events/revision.js';
import { openToChange } from '../../events/saving.js';
import { addressOf } from '../../events/suggestions.js';
import { type Clash, marksOf, merge } from '../../forms/merge.js';
import { planOf, type Subject, startingValues } from '../../forms/plan.js';
import { ChangedMeanwhile, savePlan } from '../../forms/save.js';
import { typedIn, type Values, valuesOf } from '../../forms/values.js';
import { droppedBy, twinsOf } from '../../forms/warnings.js';
import { HttpError } from '../../lib/respond/index.js';
import { type EventRecord, MAIN_CALENDAR } from '../../model/event.js';
import { idIn } from '../params.js';
import { type Form, showForm, tokenOf } from './event-form.js';
import { tabOf } from './event-list.js';
import { showPreview } from './event-preview.js';
import { heldPoster, takePoster } from './posters.js';
import { type Refusal, refusalFor, refusalOf } from './refusals.js';
import { pages, type Visit } from './visit.js';

const GONE = 'Someone has deleted this meanwhile. What you typed is below, and saving it makes a new event';

async function subjectOf(visit: Visit): Promise<Subject & { stored: EventRecord }> {
  const { catalogue } = visit.service;
  const target = { id: idIn(visit.request), asker: visit.user };
  const { stored } = await openToChange(catalogue, target, catalogue.database.read);
  const key = visit.query('occurrence');
  return { stored, key: key === '' ? undefined : locate(stored, key).key };
}

/** `wanted`, if the user may edit that calendar. */
async function calendarFor(visit: Visit, wanted: string): Promise<string> {
  const slugs = (await visit.calendars()).map(({ slug }) => slug);
  const slug = [wanted, MAIN_CALENDAR].find((each) => slugs.includes(each)) ?? slugs[0];
  if (slug === undefined) throw new HttpError(403, 'You have no calendar to add events to. Ask an admin for one');
  return slug;
}

/** Puts what the server adds among the form's own fields, so that it lasts through any number of pages. */
async function complete(visit: Visit, start: Values): Promise<Refusal | undefined> {
  const { service, fields, file, user } = visit;
  const { location = start.location, address = start.address } = typedIn(fields, { wholeForm: false });
  // Where scripts run, the address has been filled in already, and may have been emptied on purpose.
  if (location !== start.location && address === start.address && visit.field('addressed') !== location) {
    fields.set('event[address]', (await addressOf(service.catalogue, user, location)) ?? address);
  }
  if (fields.has('remove_poster')) for (const name of ['image_url', 'image_alt']) fields.set(`event[${name}]`, '');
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

async function formIn(visit: Visit, subject: Subject): Promise<{ form: Form; clashes: Clash[]; refusal?: Refusal }> {
  const start = startingValues(visit.service.catalogue.validator, subject);
  const refusal = await complete(visit, start);
  const opened = visit.fields.get('opened');
  const typed = typedIn(visit.fields, { wholeForm: opened !== null });
  const { values, clashes } = merge((subject.stored && opened) || marksOf(start), typed, start);
  if (subject.stored === undefined) values.calendar = typed.calendar || (await calendarFor(visit, ''));
  return { form: { subject, values, scope: SCOPES.find((each) => each === visit.field('scope')) }, clashes, refusal };
}

/** Only a new title or date is held against the others: a twin that was let through once is not asked about again. */
async function newTwins(visit: Visit, { subject, values }: Form): Promise<EventRecord[]> {
  const { catalogue } = visit.service;
  const start = startingValues(catalogue.validator, subject);
  const isKnown = values.title === start.title && values.date === start.date && start.visibility !== 'pending';
  return isKnown ? [] : twinsOf(catalogue, visit.user, values, subject.stored?.id);
}

/** Does what the pressed button asks, or shows the form again with what stands in the way. */
async function submit(visit: Visit, subject: Subject): Promise<FastifyReply> {
  const { catalogue } = visit.service;
  const { form, clashes, refusal } = await formIn(visit, subject);
  const [intent, twins] = [visit.field('intent'), await newTwins(visit, form)];
  if (clashes.length > 0) return showForm(visit, form, { ...refusal, status: 409, clashes, twins });
  if (refusal !== undefined || intent === 'show') return showForm(visit, form, { ...refusal, twins });
  try {
    const plan = planOf(catalogue.validator, subject, form.values, form.scope);
    if (intent === 'preview') return await showPreview(visit, form, plan);
    const dropped = droppedBy(plan, subject.stored);
    const isWarned = (events: EventRecord[]): boolean =>
      events.length === 0 || visit.fields.getAll('warned').includes(tokenOf(events));
    if (!isWarned(twins) || !isWarned(dropped)) return await showForm(visit, form, { status: 409, twins, dropped });
    const poster = await heldPoster(visit, form.values.image_url);
    const { id, visibility } = await savePlan(catalogue, visit.user, { plan, stored: subject.stored, poster });
    return visit.redirect('admin_events', { tab: tabOf(visibility), event: id });
  } catch (error) {
    if (error instanceof ChangedMeanwhile) return update(visit);
    return showForm(visit, form, { ...refusalFor(visit, error), twins });
  }
}

async function update(visit: Visit): Promise<FastifyReply> {
  let subject: Subject;
  try {
    subject = await subjectOf(visit);
  } catch (error) {
    if (!(error instanceof NoSuchEvent) || !visit.fields.has('opened')) throw error;
    return showForm(visit, (await formIn(visit, {})).form, refusalOf(404, '', GONE));
  }
  return submit(visit, subject);
}

export const eventPages = pages({
  async new(visit) {
    const values = startingValues(visit.service.catalogue.validator, {});
    values.calendar = await calendarFor(visit, visit.query('calendar'));
    return showForm(visit, { subject: {}, values });
  },

  async duplicate(visit) {
    const { stored } = await subjectOf(visit);
    return showForm(visit, { subject: {}, values: valuesOf({ ...stored, status: 'confirmed', sold_out: false }) });
  },

  async edit(visit) {
    const subject = await subjectOf(visit);
    const form = { subject, values: startingValues(visit.service.catalogue.validator, subject) };
    return showForm(visit, form, { twins: await newTwins(visit, form) });
  },

  create: (visit) => submit(visit, {}),

  update,
});
