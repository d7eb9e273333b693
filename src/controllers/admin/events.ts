import type { FastifyReply } from 'fastify';
import { locate } from '../../events/editor.js';
import { NoSuchEvent } from '../../events/errors.js';
import { openToChange } from '../../events/saving.js';
import { planOf, type Subject, startingValues } from '../../forms/plan.js';
import { NO_REPEAT } from '../../forms/repeats.js';
import { ChangedMeanwhile, savePlan } from '../../forms/save.js';
import { valuesOf } from '../../forms/values.js';
import { droppedBy, twinsOf } from '../../forms/warnings.js';
import type { EventRecord } from '../../model/event.js';
import { idIn } from '../params.js';
import { type Form, showForm, tokenOf } from './event-form.js';
import { calendarFor, formIn } from './event-input.js';
import { tabOf } from './event-list.js';
import { showPreview } from './event-preview.js';
import { heldPoster } from './posters.js';
import { refusalFor, refusalOf } from './refusals.js';
import { pages, type Visit } from './visit.js';

const GONE =
  'Someone has deleted this meanwhile, or taken it out of its series. What you typed is below, and saving it makes a new event';

async function subjectOf(visit: Visit): Promise<Subject & { stored: EventRecord }> {
  const { catalogue } = visit.service;
  const target = { id: idIn(visit.request), asker: visit.user };
  const { stored } = await openToChange(catalogue, target, catalogue.database.read);
  const key = visit.query('occurrence');
  return { stored, key: key === '' ? undefined : locate(stored, key).key };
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
    const dropped = droppedBy(plan, subject);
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
    const { form } = await formIn(visit, {});
    // The form of one date must not become a second series.
    if (visit.query('occurrence') !== '') Object.assign(form.values, NO_REPEAT, { removed_dates: '' });
    return showForm(visit, form, refusalOf(404, '', GONE));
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
    const values = valuesOf({ ...stored, status: 'confirmed', sold_out: false, added_dates: [] });
    return showForm(
      visit,
      { subject: {}, values },
      { isPartialCopy: Boolean(stored.added_dates?.length || stored.overrides?.length) },
    );
  },

  async edit(visit) {
    const subject = await subjectOf(visit);
    const form = { subject, values: startingValues(visit.service.catalogue.validator, subject) };
    return showForm(visit, form, { twins: await newTwins(visit, form) });
  },

  create: (visit) => submit(visit, {}),

  update,
});
