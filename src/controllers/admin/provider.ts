import type { FastifyReply } from 'fastify';
import { HttpError } from '../../lib/respond/index.js';
import { MINUTE } from '../../lib/time/wall-clock.js';
import type { IdentityProvider } from '../../users/identity-provider.js';
import { refusalOf } from './refusals.js';
import { redirectBack, showSignIn } from './sign-in.js';
import { pages, type Visit } from './visit.js';

const COOKIE = 'handbill_oidc';
const ATTEMPT_SECONDS = 15 * MINUTE;

function providerOf({ service }: Visit): IdentityProvider {
  if (service.provider === undefined) throw new HttpError(404, 'No identity provider is set up (--oidc-issuer)');
  return service.provider;
}

function refuse(visit: Visit, status: number, message: string, error?: unknown): Promise<FastifyReply> {
  // Only the message is logged: the error's causes hold the provider's answer, with its tokens.
  if (error instanceof Error) visit.request.log.warn({ cause: error.message }, 'OpenID Connect failed');
  return showSignIn(visit, {}, refusalOf(status, '', message));
}

/** Signing in by OpenID Connect. */
export const providerPages = pages({
  async begin(visit) {
    const { service, request, reply } = visit;
    const provider = providerOf(visit);
    try {
      const { url, attempt } = await provider.begin(service.routes.url('admin_oidc_callback'));
      const kept = new URLSearchParams({ ...attempt, return_to: visit.query('return_to').slice(0, 1000) });
      reply.setCookie(COOKIE, String(kept), { ...service.sessions.cookieOptions(request), maxAge: ATTEMPT_SECONDS });
      return reply.redirect(url, 303);
    } catch (error) {
      return refuse(visit, 502, `${provider.host} does not answer as it should; the log says why`, error);
    }
  },

  async finish(visit) {
    const { service, request, reply } = visit;
    const { sessions, routes } = service;
    const provider = providerOf(visit);
    const { state, nonce, verifier, return_to = '' } = Object.fromEntries(new URLSearchParams(request.cookies[COOKIE]));
    if (!state || !nonce || !verifier || state !== visit.query('state'))
      return refuse(visit, 403, 'That sign-in took too long, or began in another browser: try again');
    reply.clearCookie(COOKIE, sessions.cookieOptions(request));
    const url = new URL(routes.url('admin_oidc_callback') + request.url.slice(request.url.indexOf('?')));
    let email: string | undefined;
    try {
      email = await provider.verifiedEmail(url, { state, nonce, verifier });
    } catch (error) {
      return refuse(visit, 403, `${provider.host} has not signed you in: try again`, error);
    }
    if (email === undefined) return refuse(visit, 403, `${provider.host} has not verified your email address`);
    const session = await sessions.signIns.withEmail(email);
    if (session === undefined)
      return refuse(visit, 403, `Nobody here has the address ${email}: ask an admin to add it`);
    await visit.begin(session);
    return redirectBack(visit, return_to);
  },
});
