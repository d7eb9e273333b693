import type { FastifyReply } from 'fastify';
import type { Service } from '../service.js';
import { carriedFrom } from './carried.js';
import { type Refusal, refusalFor, refusalOf } from './refusals.js';
import { pages, type Visit } from './visit.js';

/** A URL of this service as the browser has to ask for it. */
function withBasePath({ routes }: Service, url: string): string {
  return routes.path('root').replace(/\/$/, '') + url;
}

/** To the page that a stranger had asked for, if that is one of the editor's. */
export function redirectBack(visit: Visit, url: string): FastifyReply {
  const { service, reply } = visit;
  const { route, allowed } = (/^\/[!-~]*$/.test(url) && service.routes.recognize('GET', url)) || {};
  const isOurs = url.startsWith('/admin/') && !allowed && ['editor', 'admin'].includes(route?.meta.audience ?? '');
  return isOurs ? reply.redirect(withBasePath(service, url), 303) : visit.redirect('admin_root');
}

export function showSignIn(visit: Visit, record: object, refusal?: Partial<Refusal>): Promise<FastifyReply> {
  const facts = { values: visit.group('session', 'name'), provider: visit.service.provider?.host };
  return visit.show('sign-in', { ...facts, ...record, ...refusal }, refusal);
}

/** Gives the refusal, if there is one. */
export async function signIn(visit: Visit): Promise<Refusal | undefined> {
  const { sessions } = visit.service;
  const [name, password] = [visit.field('session[name]'), visit.field('session[password]')];
  try {
    const session = await sessions.limited(visit.request, name, () => sessions.signIns.withPassword(name, password));
    if (session === undefined) return refusalOf(403, '', 'The name or the password is wrong');
    await visit.begin(session);
    return undefined;
  } catch (error) {
    return refusalFor(visit, error);
  }
}

/** For a form of ours whose session has ended, or has been replaced in another tab: a page that holds what was typed. */
export function showResend(visit: Visit, refusal: Refusal | undefined): Promise<FastifyReply> {
  const { service, request, reply, file } = visit;
  visit.secret ??= service.sessions.setCookie(reply);
  const resend = {
    action: withBasePath(service, request.url),
    carried: carriedFrom(visit),
    file: file && { field: file.field, name: file.name },
  };
  return showSignIn(visit, { resend }, refusal ?? { status: 403 });
}

export const signInPages = pages({
  async new(visit) {
    const return_to = visit.query('return_to');
    return visit.session ? redirectBack(visit, return_to) : showSignIn(visit, { return_to, done: visit.query('done') });
  },

  async create(visit) {
    const [refusal, return_to] = [await signIn(visit), visit.field('return_to')];
    return refusal ? showSignIn(visit, { return_to }, refusal) : redirectBack(visit, return_to);
  },

  async destroy(visit) {
    const { sessions } = visit.service;
    if (visit.session !== undefined) await sessions.signIns.end(visit.session.secret);
    sessions.setCookie(visit.reply);
    return visit.redirect('admin_sign_in', { done: 'signed-out' });
  },
});
