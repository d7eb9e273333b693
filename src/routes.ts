import type { AppRoutes } from './controllers/service.js';
import { drawRoutes, type RouteMap } from './lib/routing/index.js';

type Named = 'event_occurrence' | 'event_page' | 'event_widget' | 'find_recent_users' | 'import_events' | 'widget';
type Pages = 'events_page' | 'sitemap';
type Files = 'asset' | 'stylesheet' | 'image' | 'event_image';
type Calendars = 'calendars' | 'calendar' | 'sync_calendar';
type Operational = 'routes' | 'openapi' | 'docs' | 'health' | 'metrics';

const editor = { access: 'editor' } as const;
const admin = { access: 'admin' } as const;
const importFile = { ...editor, takesFile: 'import' } as const;
const imageFile = { ...editor, takesFile: 'image' } as const;
const negotiated = { html: 'negotiated' } as const;
const fragment = { html: 'fragment' } as const;
const page = { html: 'page' } as const;

/** `1`, or `1-lantern-night`. */
const constraints = { id: /\d+(?:-[^/.]*)?/ };
const occurrence = 'events/:id/occurrences/:date';

/** The whole route table. A route says itself who may use it. */
export function drawAppRoutes(baseUrl: string): AppRoutes {
  return drawRoutes(
    (map: RouteMap<Named | Pages | Files | Calendars | Operational>) => [
      map.root({ to: 'gallery#show', meta: page }),

      map.import_events('events/import', { to: 'imports#create', via: 'post', meta: importFile }),
      map.events_page('events/page', { to: 'calendarPage#show', meta: page }),
      map.resources('events', {
        except: ['new', 'edit'],
        collection: { upcoming: 'get' },
        constraints,
        metaFor: {
          index: negotiated,
          upcoming: negotiated,
          show: negotiated,
          create: editor,
          update: editor,
          destroy: editor,
        },
      }),
      map.event_occurrence(occurrence, { to: 'occurrences#show', constraints, meta: negotiated }),
      map.event_occurrence(occurrence, { to: 'occurrences#update', via: 'patch', constraints, meta: editor }),
      map.event_occurrence(occurrence, { to: 'occurrences#destroy', via: 'delete', constraints, meta: editor }),
      map.event_page('events/:id/page', { to: 'pages#event', constraints, meta: page }),
      map.sitemap('sitemap.xml', { to: 'sitemap#show', format: false }),
      map.event_image('events/:id/image', { to: 'images#update', via: 'put', constraints, meta: imageFile }),
      map.event_image('events/:id/image', { to: 'images#destroy', via: 'delete', constraints, meta: editor }),
      map.image('images/:name', 'images#show'),

      map.calendars('calendars', 'calendars#index'),
      map.calendars('calendars', { to: 'calendars#create', via: 'post', meta: admin }),
      map.calendar('calendars/:slug', 'calendars#show'),
      map.calendar('calendars/:slug', { to: 'calendars#update', via: ['put', 'patch'], meta: admin }),
      map.calendar('calendars/:slug', { to: 'calendars#destroy', via: 'delete', meta: admin }),
      map.sync_calendar('calendars/:slug/sync', { to: 'calendars#sync', via: 'post', meta: editor }),

      map.widget('widgets/:name', { to: 'widgets#list', meta: fragment }),
      map.event_widget('widgets/:name/:id', { to: 'widgets#one', constraints, meta: fragment }),
      map.stylesheet('stylesheets/:name', 'widgets#source'),
      map.asset('assets/:name', 'assets#show'),

      map.find_recent_users('users/find_recent/:hours', { to: 'users#findRecent', meta: editor }),
      map.resources('users', { except: ['new', 'edit'], constraints, meta: admin }, (user) => [
        user.resources('tokens', { only: ['create', 'destroy'], constraints }),
      ]),

      map.routes('routes', 'status#routes'),
      map.openapi('openapi.json', { to: 'docs#openapi', format: false }),
      map.docs('docs', { to: 'docs#show', meta: page }),
      map.health('health', 'status#health'),
      map.metrics('metrics', { to: 'status#metrics', format: false, meta: admin }),
    ],
    { baseUrl },
  );
}
