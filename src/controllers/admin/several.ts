import type { FastifyReply } from 'fastify';
import { occurrenceOf } from '../../events/editor.js';
import { SCOPES } from '../../events/rewrite.js';
import { openToChange } from '../../events/saving.js';
import { type Choice, changeSeveral } from '../../events/several.js';
import type { Body } from '../../events/validator.js';
import { HttpError } from '../../lib/respond/index.js';
import { idIn } from '../params.js';
import { tabOf } from './event-list.js';
import { type Refusal, refusalOf } from './refusals.js';
import { rowOf } from './rows.js';
import { pages, type Visit } from './visit.js';

const MOST_CHOSEN = 200;

/** What each button changes. Deleting has no body. */
const BODIES = new Map<string, (visit: Visit) => Body | undefined>([
  ['publish', () => ({ visibility: 'public' })],
  ['unpublish', () => ({ visibility: 'draft' })],
  ['cancel', () => ({ status: 'cancelled' })],
  ['move', (visit) => ({ calendar: visit.field('to') })],
  ['delete', () => undefined],
]);

/** Each is an id, or an id, a slash and the key of an occurrence. */
function choiceOf(chosen: readonly string[]): Choice {
  if (chosen.length > MOST_CHOSEN) throw new HttpError(422, `At most ${MOST_CHOSEN} events can be changed at once`);
  const choice = new Map<number, string[]>();
  for (const each of new Set(chosen)) {
    const [, id, key] = /^(\d{1,10})(?:\/(.+))?$/.exec(each) ?? [];
    if (id === undefined) throw new HttpError(422, 'One of the chosen events has no id');
    choice.set(Number(id), [...(choice.get(Number(id)) ?? []), ...(key === undefined ? [] : [key])]);
  }
  return choice;
}

async function confirm(visit: Visit, choice: Choice, facts: object, refusal?: Refusal): Promise<FastifyReply> {
  const { catalogue } = visit.service;
  const events: object[] = [];
  let tab: string | undefined;
  for (const [id, keys] of choice) {
    const { stored } = await openToChange(catalogue, { id, asker: visit.user }, catalogue.database.read);
    const shown = keys.length === 0 ? [stored] : keys.map((key) => occurrenceOf(stored, key));
    events.push(...shown.map((event) => rowOf(visit, event, stored)));
    tab = tabOf(stored.visibility);
  }
  return visit.show('confirm', { events, list: { tab }, ...facts, ...refusal }, refusal);
}

/** Changes to the events that are ticked in the list. Deleting asks first, and so does any change to a date of a series. */
export const severalPages = pages({
  confirmDelete(visit) {
    const key = visit.query('occurrence');
    return confirm(visit, new Map([[idIn(visit.request), key === '' ? [] : [key]]]), { intent: 'delete' });
  },

  async update(visit) {
    const [intent, choice] = [visit.field('intent'), choiceOf(visit.fields.getAll('chosen'))];
    const list = visit.group('list', 'tab', 'q', 'calendar');
    const back = (done: string): FastifyReply =>
      visit.redirect('admin_events', {
        ...Object.fromEntries(Object.entries(list).filter(([, value]) => value)),
        done,
      });
    const bodyFor = BODIES.get(intent);
    if (bodyFor === undefined) throw new HttpError(422, 'The form does not say what to do with the events');
    if (choice.size === 0) return back('none-chosen');
    if (intent === 'move' && visit.field('to') === '') return back('no-calendar');

    const hasDates = [...choice.values()].flat().length > 0;
    const hasScope = hasDates && ['cancel', 'delete'].includes(intent);
    const scope = hasScope ? SCOPES.find((each) => each === visit.field('scope')) : 'all';
    const isConfirmed = visit.fields.has('confirmed');
    if (scope === undefined || (!isConfirmed && (hasDates || intent === 'delete'))) {
      const refusal = isConfirmed ? refusalOf(422, 'scope', 'Choose which dates') : undefined;
      return confirm(visit, choice, { intent, list, to: visit.field('to') }, refusal);
    }
    await changeSeveral(visit.service.catalogue, visit.user, choice, { scope, body: bodyFor(visit) });
    return back(intent);
  },
});
