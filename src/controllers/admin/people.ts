import type { FastifyReply } from 'fastify';
import type { Account } from '../../users/accounts.js';
import type { Standing } from '../../users/sign-ins.js';
import { idIn } from '../params.js';
import { type Refusal, refusalFor } from './refusals.js';
import { pages, type Visit } from './visit.js';

type Person = Pick<Account, 'name' | 'email' | 'calendars'> & { role: string };

const NEWCOMER: Person = { name: '', email: '', role: 'editor', calendars: null };

/** Every calendar is given only where the form says so in as many words. */
function personIn(visit: Visit): Person {
  const { reach, ...typed } = visit.group('person', 'name', 'email', 'role', 'reach');
  return { ...typed, calendars: reach === 'all' ? null : visit.fields.getAll('person[calendars]') };
}

function recordOf({ service }: Visit, account: Account, { hasPassword, invitedUntil }: Standing): object {
  const invited_until = invitedUntil && service.catalogue.zone.format(invitedUntil);
  return { ...account, has_password: hasPassword, invited_until };
}

async function formOf({ service }: Visit, { name, email, role, calendars }: Person): Promise<object> {
  const values = { name, email, role, reach: calendars === null ? 'all' : 'some', calendars: calendars?.join(' ') };
  return { values, calendars: await service.catalogue.calendars.all(), provider: service.provider?.host };
}

/** `news` may hold a secret, which is shown this once. */
async function showPerson(
  visit: Visit,
  id: number,
  { typed, ...news }: Partial<Refusal> & { typed?: Person; invitation?: string; api_token?: string } = {},
): Promise<FastifyReply> {
  const { accounts, sessions } = visit.service;
  const account = await accounts.find(id);
  const person = recordOf(visit, account, (await sessions.signIns.standings())(id));
  const form = await formOf(visit, typed ?? account);
  return visit.show('person', { person, ...form, done: visit.query('done'), ...news }, news);
}

async function showInvited(visit: Visit, id: number): Promise<FastifyReply> {
  const { sessions, routes } = visit.service;
  const token = await sessions.signIns.invite(id);
  return showPerson(visit, id, { invitation: routes.url('admin_invitation', { token }) });
}

export const peoplePages = pages({
  async index(visit) {
    const { accounts, sessions, gate } = visit.service;
    await gate.settle();
    const standingOf = await sessions.signIns.standings();
    const people = (await accounts.all()).map((account) => recordOf(visit, account, standingOf(account.id)));
    return visit.show('people', { people, done: visit.query('done') });
  },

  new: async (visit) => visit.show('person', await formOf(visit, NEWCOMER)),

  async create(visit) {
    const typed = personIn(visit);
    try {
      return await showInvited(visit, await visit.service.accounts.add({ ...typed }));
    } catch (error) {
      const refusal = refusalFor(visit, error);
      return visit.show('person', { ...(await formOf(visit, typed)), ...refusal }, refusal);
    }
  },

  show: (visit) => showPerson(visit, idIn(visit.request)),

  async update(visit) {
    const [id, typed] = [idIn(visit.request), personIn(visit)];
    try {
      await visit.service.accounts.update(id, { ...typed });
      return visit.redirect('admin_people', { done: 'saved' });
    } catch (error) {
      return showPerson(visit, id, { typed, ...refusalFor(visit, error) });
    }
  },

  invite: (visit) => showInvited(visit, idIn(visit.request)),

  async destroy(visit) {
    const id = idIn(visit.request);
    try {
      await visit.service.accounts.remove(id);
      return visit.redirect('admin_people', { done: 'removed' });
    } catch (error) {
      return showPerson(visit, id, refusalFor(visit, error));
    }
  },

  async addToken(visit) {
    const id = idIn(visit.request);
    return showPerson(visit, id, { api_token: (await visit.service.accounts.addToken(id)).token });
  },

  async revokeToken(visit) {
    const id = idIn(visit.request);
    await visit.service.accounts.revokeToken(id, idIn(visit.request, 'token_id'));
    return visit.redirect('admin_person', id, { done: 'revoked' });
  },
});
