import type { FastifyInstance } from 'fastify';
import type { AppRoutes, Service } from './controllers/service.js';
import { Catalogue } from './events/catalogue.js';
import { addDemoEvents } from './events/demo.js';
import { followZoneRules } from './events/zone-rules.js';
import { Gate } from './http/gate.js';
import { Metrics } from './http/metrics.js';
import { ResponseCache } from './http/response-cache.js';
import { Sessions } from './http/sessions.js';
import { catalogueOptions, megabytesToBytes, renderLimits } from './settings/derived.js';
import { WrongSetting } from './settings/setting.js';
import type { Settings } from './settings/table.js';
import { SourceFailed } from './sources/fetch/errors.js';
import { Follower } from './sources/follower.js';
import { startScheduler } from './sources/scheduler.js';
import type { Synced } from './sources/sync-files.js';
import { DatabaseUnavailable } from './store/errors.js';
import { openDatabase } from './store/open.js';
import { watchEvents } from './store/watch.js';
import { Accounts } from './users/accounts.js';
import { IdentityProvider } from './users/identity-provider.js';
import { SignIns } from './users/sign-ins.js';
import { openWidgetFolder } from './widgets/folder.js';
import { Renderer } from './widgets/renderer.js';

/** Keeps the cache true to what other processes write, and says when the database goes and comes back. */
function watchForCache({ log }: FastifyInstance, { cache, catalogue }: Service): Promise<() => Promise<void>> {
  let wasCutOff = false;
  return watchEvents(catalogue.database, {
    onChange: (change) => cache.invalidate(change),
    onReach(err) {
      const isCutOff = err !== undefined;
      if (isCutOff === wasCutOff) return;
      wasCutOff = isCutOff;
      cache.setCutOff(isCutOff);
      if (isCutOff) log.error({ err }, 'The database does not answer; cached widgets are served as they are');
      else log.warn('The database answers again');
    },
  });
}

/** Counts and causes only: a report may quote the source. */
function logSync({ log }: FastifyInstance, calendar: string, result: Synced | SourceFailed): void {
  if (result instanceof SourceFailed) {
    log.warn({ calendar, cause: result.message }, 'A source failed, and its events stay as they are');
    return;
  }
  const { created, updated, unchanged, withdrawn, skipped, warnings } = result.tally;
  const counts = { calendar, created, updated, unchanged, withdrawn, skipped: skipped.count, warnings: warnings.count };
  if (result.held === undefined) log.info(counts, 'A source was synced');
  else log.warn({ ...counts, cause: result.held }, 'A sync is held');
}

function providerOf({ oidcIssuer, oidcClientId, oidcClientSecret }: Settings): IdentityProvider | undefined {
  if ((oidcIssuer ?? oidcClientId ?? oidcClientSecret) === undefined) return undefined;
  if (oidcIssuer === undefined || oidcClientId === undefined)
    throw new WrongSetting('OpenID Connect needs both --oidc-issuer and --oidc-client-id');
  return new IdentityProvider({ issuer: oidcIssuer, clientId: oidcClientId, clientSecret: oidcClientSecret });
}

/** Opens the database and the stylesheets, and builds on them all that controllers need. Closing the app closes them. */
export async function openService(
  app: FastifyInstance,
  settings: Settings,
  routes: AppRoutes,
  { clock, scheduler }: { clock: (() => number) | undefined; scheduler: boolean },
): Promise<Service> {
  const provider = providerOf(settings);
  const database = await openDatabase(settings.database);
  app.addHook('onClose', () => database.close());

  const catalogue: Catalogue = new Catalogue(database, {
    ...catalogueOptions(settings),
    baseUrl: () => routes.baseUrl,
    clock,
    onWrite: (change) => cache.invalidate(change),
  });
  const now = (): number => catalogue.now();
  const isOutage = (error: unknown): boolean => error instanceof DatabaseUnavailable;
  const cache = new ResponseCache({ maxBytes: megabytesToBytes(settings.cacheMb), now, isOutage });
  const accounts = new Accounts(database, catalogue.zone, now);
  const gate = new Gate(accounts, settings.maxFailedSignIns, (err) => app.log.warn({ err }, 'Activity was not saved'));
  const folder = await openWidgetFolder(settings, { limits: renderLimits(settings), log: app.log });
  app.addHook('onClose', () => folder.close());
  folder.onChange(() => cache.invalidate());
  const renderer = new Renderer(folder, routes, settings);
  const follower = new Follower(catalogue, { ...settings, onResult: (slug, result) => logSync(app, slug, result) });
  const metrics = new Metrics(cache, catalogue);
  const sessions = new Sessions(new SignIns(database, now, settings), routes, settings);
  const service = {
    settings,
    routes,
    catalogue,
    follower,
    accounts,
    gate,
    sessions,
    provider,
    cache,
    renderer,
    metrics,
  };

  // Fastify runs these in reverse, so the database closes last.
  app.addHook('onClose', () => gate.settle());
  if (settings.demo && database.isNew) await addDemoEvents(catalogue);
  const moved = await followZoneRules(catalogue);
  if (moved > 0) app.log.warn({ events: moved }, 'New time zone rules have moved some events; their wall clocks stay');
  if (cache.isOn) app.addHook('onClose', await watchForCache(app, service));
  if (scheduler) {
    const onError = (err: unknown, calendar?: string): void => app.log.error({ err, calendar }, 'A sync did not run');
    app.addHook('onClose', startScheduler(catalogue, follower, onError));
  }
  // Before the server waits for its requests, one of which may be waiting for a source.
  app.addHook('preClose', async () => follower.stop());
  return service;
}
