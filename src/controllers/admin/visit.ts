import { randomBytes } from 'node:crypto';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { formTokenOf } from '../../http/forgery.js';
import type { SentFile } from '../../http/form-body.js';
import { contentPolicy } from '../../http/page-policy.js';
import type { Action, RoutedRequest } from '../../lib/fastify/index.js';
import { contentTypeOf } from '../../lib/respond/index.js';
import { lastOf, type Query } from '../../lib/routing/query.js';
import { mayEdit } from '../../model/asker.js';
import type { Calendar } from '../../model/calendar.js';
import type { User } from '../../store/users.js';
import type { Session } from '../../users/sign-ins.js';
import { renderView, type View } from '../../widgets/views.js';
import type { Service } from '../service.js';

interface Showing {
  status?: number | undefined;
  /** In place of the page's own additions to the content policy. */
  policy?: Parameters<typeof contentPolicy>[0];
}

const visits = new WeakMap<FastifyRequest, Visit>();

/** One request for a page: who asks, what their form has sent, and the ways to answer. */
export class Visit {
  /** From the cookie. A stranger has one too, once they have been shown a form. */
  secret: string | undefined;
  session: Session | undefined;
  /** It has passed every check. No action runs without this, whatever Fastify makes of a hook's early answer. */
  isAdmitted = false;
  fields = new URLSearchParams();
  file: SentFile | undefined;

  constructor(
    readonly service: Service,
    readonly request: RoutedRequest,
    readonly reply: FastifyReply,
  ) {
    visits.set(request, this);
  }

  static of(request: FastifyRequest): Visit | undefined {
    return visits.get(request);
  }

  /** For the pages that no stranger reaches. */
  get user(): User {
    if (this.session === undefined) throw new Error('this page needs a route whose audience is editor or admin');
    return this.session.user;
  }

  query(name: string): string {
    return lastOf(this.request.query as Query, name) ?? '';
  }

  field(name: string): string {
    return this.fields.get(name) ?? '';
  }

  /** @example visit.group('person', 'name') // { name: 'Ada' } for `person[name]=Ada` */
  group<Name extends string>(prefix: string, ...names: Name[]): Record<Name, string> {
    const entries = names.map((name) => [name, this.field(`${prefix}[${name}]`).trim()]);
    return Object.fromEntries(entries) as Record<Name, string>;
  }

  /** Those that the user may edit. */
  async calendars(): Promise<Calendar[]> {
    return (await this.service.catalogue.calendars.all()).filter(({ slug }) => mayEdit(this.user, slug));
  }

  /** The browser's earlier session ends, since its cookie is replaced. */
  async begin(session: Session): Promise<void> {
    if (this.session !== undefined) await this.service.sessions.signIns.end(this.session.secret);
    this.session = session;
    this.secret = this.service.sessions.setCookie(this.reply, session);
    this.service.gate.noteActive(session.user);
  }

  async show(view: View, record: object, { status = 200, policy }: Showing = {}): Promise<FastifyReply> {
    const { routes, settings, catalogue } = this.service;
    // Trix adds style elements of its own.
    const nonce = randomBytes(16).toString('base64');
    const { id, name, role } = this.session?.user ?? {};
    const token = this.secret && formTokenOf(this.secret);
    const page = { site: settings.name, user: id && { id, name, role }, token, nonce, ...record };
    const calendars = view === 'error' ? [] : await catalogue.calendars.all();
    const html = await renderView(view, page, { routes, calendars, timeZone: settings.timeZone, now: catalogue.now() });
    this.reply.header('content-security-policy', contentPolicy(policy ?? { styles: `'nonce-${nonce}'` }));
    return this.reply.code(status).type(contentTypeOf('html')).send(html);
  }

  /** After a form has done its work, so that reloading the next page does not send it again. */
  redirect(name: string, ...args: unknown[]): FastifyReply {
    return this.reply.redirect(this.service.routes.path(name, ...args), 303);
  }
}

export type Page = (visit: Visit) => Promise<FastifyReply>;

/** A controller whose actions take the visit that `openEditorScope` has let in. */
export function pages(actions: Record<string, Page>): Record<string, Action> {
  const actionOf =
    (page: Page): Action =>
    (request) => {
      const visit = Visit.of(request);
      if (!visit?.isAdmitted) throw new Error('a page was reached without the checks of its route');
      return page(visit);
    };
  return Object.fromEntries(Object.entries(actions).map(([name, page]) => [name, actionOf(page)]));
}
