import type { Catalogue } from '../events/catalogue.js';
import type { Gate } from '../http/gate.js';
import type { Metrics } from '../http/metrics.js';
import type { ResponseCache } from '../http/response-cache.js';
import type { Sessions } from '../http/sessions.js';
import type { Routes } from '../lib/routing/index.js';
import type { Settings } from '../settings/table.js';
import type { Follower } from '../sources/follower.js';
import type { Accounts } from '../users/accounts.js';
import type { IdentityProvider } from '../users/identity-provider.js';
import type { Renderer } from '../widgets/renderer.js';

/** The routes that controllers link to. The table does not compile without them. */
export type RouteName =
  | 'root'
  | 'events'
  | 'event'
  | 'upcoming_events'
  | 'event_occurrence'
  | 'event_page'
  | 'events_page'
  | 'sitemap'
  | 'calendar'
  | 'widget'
  | 'event_widget'
  | 'stylesheet'
  | 'asset'
  | 'user'
  | 'user_token'
  | 'openapi';

export type AppRoutes = Routes<RouteName>;

/** What controllers work with. */
export interface Service {
  readonly settings: Settings;
  /** Its `…Url` helpers start from `--base-url`, or else from the address that the server listens on. */
  readonly routes: AppRoutes;
  readonly catalogue: Catalogue;
  readonly follower: Follower;
  readonly accounts: Accounts;
  readonly gate: Gate;
  readonly sessions: Sessions;
  /** Undefined unless `--oidc-issuer` is set. */
  readonly provider: IdentityProvider | undefined;
  readonly cache: ResponseCache;
  readonly renderer: Renderer;
  readonly metrics: Metrics;
}

/** A link for a header. Without `--base-url` it is a path, which is right under whatever name the client used. */
export function linkTo({ settings, routes }: Service, name: RouteName, ...args: unknown[]): string {
  return settings.baseUrl === undefined ? routes.path(name, ...args) : routes.url(name, ...args);
}
