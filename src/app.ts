import Fastify, { type FastifyInstance, type RouteShorthandOptions } from 'fastify';
import fastifyPlugin from 'fastify-plugin';
import { editorControllers } from './controllers/admin/index.js';
import { openEditorScope } from './controllers/admin/scope.js';
import { assetsController } from './controllers/assets.js';
import { calendarPageController } from './controllers/calendar-page.js';
import { calendarsController } from './controllers/calendars.js';
import { docsController } from './controllers/docs.js';
import { eventsController } from './controllers/events.js';
import { galleryController } from './controllers/gallery.js';
import { imagesController } from './controllers/images.js';
import { importsController } from './controllers/imports.js';
import { occurrencesController } from './controllers/occurrences.js';
import { pagesController } from './controllers/pages.js';
import type { AppRoutes, Service } from './controllers/service.js';
import { sitemapController } from './controllers/sitemap.js';
import { statusController } from './controllers/status.js';
import { submissionsController } from './controllers/submissions.js';
import { tokensController, usersController } from './controllers/users.js';
import { widgetsController } from './controllers/widgets.js';
import { takeBodiesAsBytes } from './http/body.js';
import { bodyLimitOf } from './http/body-limits.js';
import { sendError, sendNotFound } from './http/error-handler.js';
import { FORMATS } from './http/formats.js';
import { setCommonHeaders } from './http/headers.js';
import { standardErrorLog } from './http/log-stream.js';
import { type LogStream, loggingOptions } from './http/logging.js';
import { giveWayToOwnAdmin } from './http/own-admin.js';
import { readPaced } from './http/paced-body.js';
import { checkQueryEncoding } from './http/query-encoding.js';
import { routeOf } from './http/route-meta.js';
import { drainOnClose, outwaitOwnWork, serverOptions } from './http/server.js';
import handbill, { type Controllers } from './lib/fastify/index.js';
import type { Route } from './lib/routing/index.js';
import { openService } from './open-service.js';
import { drawAppRoutes } from './routes.js';
import { localUrl, megabytesToBytes } from './settings/derived.js';
import { readSettings } from './settings/setting.js';
import { SETTINGS, type Settings } from './settings/table.js';
import { ensureAdmin } from './users/tokens.js';

/** Any setting, by its name in camel case. One that is left out comes from `HANDBILL_…`, or else is the default. */
export interface AppOptions extends Partial<Settings> {
  /** In place of `process.env`. */
  env?: Readonly<Record<string, string | undefined>>;
  /** Gets the admin's token, on the one start that had to make it up. By default it is printed to standard error. */
  onAdminToken?: (token: string) => void;
  /** Gets a link at which a new admin sets a password, once the server listens. Without it, none is made. */
  onAdminInvitation?: (url: string) => void;
  /** Takes the log's JSON lines, in place of standard error. */
  logStream?: LogStream;
  /** Fetches the calendars' sources when they are due, as `handbill serve` does. Off by default. */
  scheduler?: boolean;
  /** In place of `Date.now`. */
  clock?: () => number;
}

type App = FastifyInstance & PromiseLike<FastifyInstance>;

function controllersOf(service: Service): Controllers {
  return {
    events: eventsController(service),
    calendars: calendarsController(service),
    images: imagesController(service),
    imports: importsController(service),
    occurrences: occurrencesController(service),
    widgets: widgetsController(service),
    pages: pagesController(service),
    calendarPage: calendarPageController(service),
    sitemap: sitemapController(service),
    gallery: galleryController(service),
    assets: assetsController(),
    users: usersController(service),
    tokens: tokensController(service),
    status: statusController(service),
    docs: docsController(service),
    submissions: submissionsController(service),
    ...editorControllers,
  };
}

function optionsFor(route: Route, { settings, gate }: Service): RouteShorthandOptions {
  const { access, audience, takesFile } = route.meta;
  return {
    bodyLimit: megabytesToBytes(settings[bodyLimitOf(route).setting]),
    // Before the body is read, so that a stranger cannot make us take one in.
    ...(access && { onRequest: (request) => gate.admit(request, access) }),
    ...(takesFile === 'image' && !audience && { preParsing: readPaced }),
  };
}

async function serve(app: FastifyInstance, service: Service): Promise<void> {
  const { routes, gate, metrics, renderer } = service;
  app.addHook('onRequest', (request, reply, done) => {
    setCommonHeaders(request, reply);
    outwaitOwnWork(reply);
    checkQueryEncoding(request);
    if (request.headers.authorization !== undefined && !routeOf(request)?.meta.access) gate.notice(request);
    done();
  });
  app.addHook('onResponse', (request, reply, done) => {
    metrics.countRequest(routeOf(request)?.name ?? 'none', reply.statusCode);
    done();
  });
  const { editor } = await openEditorScope(app, service);
  await app.register(handbill, {
    routes,
    controllers: controllersOf(service),
    routeOptions: (route) => optionsFor(route, service),
    scopeOf: (route) => (route.meta.audience ? editor : undefined),
    templates: renderer.folder,
    mediaTypes: FORMATS,
  });
}

/** Without `--base-url`, links start from the address that the server turns out to have, and never from `Host`. */
function linkToOwnAddress(app: FastifyInstance, routes: AppRoutes): void {
  app.server.on('listening', () => {
    const address = app.server.address();
    if (typeof address === 'object' && address !== null) routes.baseUrl = localUrl(address.address, address.port);
  });
}

function printToken(token: string): void {
  process.stderr.write(`Handbill's admin token, shown only this once: ${token}\n`);
}

/**
 * The whole service as a Fastify instance, which is not yet listening. Awaiting it opens the database.
 * @example
 * const app = await buildApp({ database: 'events.db', timeZone: 'Australia/Sydney' });
 * await app.listen({ port: 3000 });
 */
export function buildApp(options: AppOptions = {}): App {
  const { env = process.env, onAdminToken = printToken, logStream = standardErrorLog(), ...others } = options;
  const { clock, scheduler = false, onAdminInvitation, ...given } = others;
  const settings = readSettings(SETTINGS, { given, env, isCommand: false });
  const routes = drawAppRoutes(settings.baseUrl ?? localUrl(settings.host, settings.port));
  const app = Fastify({
    ...serverOptions(settings, routes),
    ...loggingOptions(settings.logLevel, logStream),
  });

  app.setErrorHandler(sendError);
  app.setNotFoundHandler(sendNotFound);
  takeBodiesAsBytes(app);
  drainOnClose(app, settings);
  giveWayToOwnAdmin(app, routes);
  if (settings.baseUrl === undefined) linkToOwnAddress(app, routes);

  async function start(): Promise<void> {
    const service = await openService(app, settings, routes, { clock, scheduler });
    await serve(app, service);
    const { catalogue, sessions } = service;
    const { newId, token } = await ensureAdmin(catalogue.database, settings.adminToken, catalogue.now());
    if (token !== undefined) onAdminToken(token);
    if (newId === undefined || onAdminInvitation === undefined) return;
    const invitation = { token: await sessions.signIns.invite(newId) };
    app.server.once('listening', () => onAdminInvitation(routes.url('admin_invitation', invitation)));
  }
  app.register(fastifyPlugin(start, { name: 'handbill-service' }));
  return app;
}
