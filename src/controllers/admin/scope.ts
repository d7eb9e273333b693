import cookie from '@fastify/cookie';
import multipart from '@fastify/multipart';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { fileLimitOf } from '../../http/body-limits.js';
import { hasFormToken, sendingSiteOf } from '../../http/forgery.js';
import { readSentForm } from '../../http/form-body.js';
import { httpErrorOf } from '../../http/http-errors.js';
import { isRead } from '../../http/methods.js';
import { setPageHeaders } from '../../http/page-policy.js';
import { routeOf } from '../../http/route-meta.js';
import type { RoutedRequest } from '../../lib/fastify/index.js';
import { HttpError, problemOf } from '../../lib/respond/index.js';
import { megabytesToBytes } from '../../settings/derived.js';
import type { Service } from '../service.js';
import type { Refusal } from './refusals.js';
import { showResend, signIn } from './sign-in.js';
import { Visit } from './visit.js';

const FOREIGN = 'This form was sent from another site, so nothing has been changed';
const STALE = 'This page was out of date, or your browser keeps no cookies. Go back, reload it and try again';

function audienceOf(request: FastifyRequest): string {
  return routeOf(request)?.meta.audience ?? 'admin';
}

function needsSession(request: FastifyRequest): boolean {
  return !['visitors', 'anyone'].includes(audienceOf(request));
}

function checkRole({ request, session }: Visit): void {
  if (audienceOf(request) === 'admin' && session !== undefined && session.user.role !== 'admin')
    throw new HttpError(403, 'Only an admin may do this');
}

/** Before the body is read: finds out who asks, and turns away what no body could make right. */
async function admit(visit: Visit): Promise<FastifyReply | undefined> {
  const { service, request, reply } = visit;
  const { sessions, routes, gate } = service;
  if (!isRead(request) && sendingSiteOf(request, routes.baseUrl) === 'foreign') throw new HttpError(403, FOREIGN);
  visit.isAdmitted = isRead(request) && !needsSession(request);
  if (audienceOf(request) === 'visitors') return undefined;
  const secret = sessions.secretIn(request);
  const user = secret && (await sessions.signIns.holderOf('session', secret));
  visit.secret = secret;
  if (user) {
    visit.session = { user, secret };
    gate.noteActive(user);
  }
  checkRole(visit);
  if (!isRead(request)) return undefined;
  if (!user && needsSession(request)) return visit.redirect('admin_sign_in', { return_to: request.url });
  visit.secret ??= sessions.setCookie(reply);
  visit.isAdmitted = true;
  return undefined;
}

/** Reads a form, and lets it through only with its page's token. */
async function takeForm(visit: Visit): Promise<FastifyReply | undefined> {
  const { service, request, secret } = visit;
  const hasToken = (): boolean => secret !== undefined && hasFormToken(visit.fields, secret);
  let attempt: Promise<Refusal | undefined> | undefined;
  /** A form that outlived its session comes again with a name and a password, which stand before its file. */
  async function isSignedIn(fields: URLSearchParams): Promise<boolean> {
    visit.fields = fields;
    if (!visit.session && needsSession(request) && hasToken() && fields.get('session[password]'))
      attempt ??= signIn(visit);
    await attempt;
    return visit.session !== undefined;
  }
  const mostBytes = megabytesToBytes(service.settings[fileLimitOf(routeOf(request)).setting]);
  const { fields, file } = await readSentForm(request, { mostBytes, isWanted: isSignedIn });
  visit.file = file;
  const mayPass = (await isSignedIn(fields)) || !needsSession(request);
  if (visit.session === undefined) service.sessions.limitLongForms(request, fields);
  if (audienceOf(request) === 'visitors' || (mayPass && hasToken())) {
    checkRole(visit);
    visit.isAdmitted = true;
    return undefined;
  }
  const isOwn = hasToken() || sendingSiteOf(request, service.routes.baseUrl) === 'own';
  if (!isOwn || !needsSession(request)) throw new HttpError(403, STALE);
  return showResend(visit, await attempt);
}

async function showError(visit: Visit, thrown: unknown): Promise<FastifyReply> {
  const { request, reply } = visit;
  const error = httpErrorOf(thrown, request);
  const { status, detail } = error;
  if (status >= 500) request.log.error({ err: error.cause ?? error, status }, detail);
  setPageHeaders(reply.headers(error.headers));
  const facts = { may_resend: status >= 500 && !isRead(request), is_public: audienceOf(request) === 'visitors' };
  return visit.show('error', { title: problemOf(error).title, detail, ...facts }, { status });
}

/**
 * The Fastify scope for routes that have an `audience`. Cookies and multipart forms are read only here, so no cookie can
 * authorise the API, and its requests pay for none of this.
 */
export async function openEditorScope(app: FastifyInstance, service: Service): Promise<{ editor: FastifyInstance }> {
  const visitOf = (request: FastifyRequest, reply: FastifyReply): Visit =>
    Visit.of(request) ?? new Visit(service, request as RoutedRequest, reply);
  let opened = app;
  await app.register(async (scope) => {
    await scope.register(cookie).register(multipart, { throwFileSizeLimit: false });
    scope.setErrorHandler((error, request, reply) => showError(visitOf(request, reply), error));
    scope.addHook('onRequest', (request, reply) => {
      setPageHeaders(reply);
      return admit(visitOf(request, reply));
    });
    scope.addHook('preHandler', async (request, reply) =>
      isRead(request) ? undefined : takeForm(visitOf(request, reply)),
    );
    opened = scope;
  });
  // An instance has a `then`, so a promise cannot hold it bare.
  return { editor: opened };
}
