import type { FastifyReply } from 'fastify';
import { HttpError } from '../../lib/respond/index.js';
import { InvalidFields } from '../../lib/validation/faults.js';
import { SHORTEST_PASSWORD } from '../../users/passwords.js';
import type { Session } from '../../users/sign-ins.js';
import { type Refusal, refusalFor } from './refusals.js';
import { pages, type Visit } from './visit.js';

function spent(): HttpError {
  return new HttpError(410, 'This link has been used, has expired or has been replaced. Ask an admin for a new one');
}

/** Looks at the invitation, and does not spend it: mail scanners open every link. */
async function showInvitation(visit: Visit, invitation: string, refusal?: Refusal): Promise<FastifyReply> {
  const invited = await visit.service.sessions.signIns.holderOf('invitation', invitation);
  if (invited === undefined) throw spent();
  const record = { invitation, values: { name: invited.name }, shortest: SHORTEST_PASSWORD, ...refusal };
  return visit.show('invitation', record, refusal);
}

export const invitationPages = pages({
  show: (visit) => showInvitation(visit, visit.query('token')),

  async accept(visit) {
    const { signIns } = visit.service.sessions;
    const invitation = visit.query('token');
    let session: Session | undefined;
    try {
      session = await signIns.accept(invitation, visit.field('session[password]'));
    } catch (error) {
      return showInvitation(visit, invitation, refusalFor(visit, error));
    }
    if (session === undefined) throw spent();
    await visit.begin(session);
    return visit.redirect('admin_root', { done: 'welcome' });
  },
});

async function showAccount(visit: Visit, refusal?: Refusal): Promise<FastifyReply> {
  const { hasPassword } = (await visit.service.sessions.signIns.standings())(visit.user.id);
  const record = { has_password: hasPassword, shortest: SHORTEST_PASSWORD };
  return visit.show(
    'account',
    { ...record, calendars: await visit.calendars(), done: visit.query('done'), ...refusal },
    refusal,
  );
}

export const accountPages = pages({
  show: (visit) => showAccount(visit),

  async update(visit) {
    const { service, request, user } = visit;
    const { signIns } = service.sessions;
    try {
      const check = (): Promise<boolean> => signIns.hasPassword(user, visit.field('account[current_password]'));
      // By the session, so that strangers who guess at the name cannot stand in the way.
      if (!(await service.sessions.limited(request, `${user.id} ${visit.secret}`, check)))
        throw new InvalidFields({ current_password: ['is wrong'] });
      const session = await signIns.changePassword(visit.session as Session, visit.field('account[password]'));
      if (session === undefined) return visit.redirect('admin_sign_in');
      await visit.begin(session);
      return visit.redirect('admin_account', { done: 'password' });
    } catch (error) {
      return showAccount(visit, refusalFor(visit, error));
    }
  },
});
