import type { AppRoutes } from './controllers/service.js';
import { drawRoutes, type RouteMap } from './lib/routing/index.js';

type Named = 'event_occurrence' | 'event_page' | 'event_widget' | 'find_recent_users' | 'import_events' | 'widget';
type Pages = 'events_page' | 'sitemap';
type Files = 'asset' | 'stylesheet' | 'image' | 'event_image';
type Calendars = 'calendars' | 'calendar' | 'sync_calendar' | 'submit_calendar';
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

const toVisitors = { ...page, audience: 'visitors' } as const;

/** The editor's pages. A browser's form can only GET and POST. */
function drawEditor(map: RouteMap): unknown {
  const draw = (audience: 'anyone' | 'editor' | 'admin', takesFile?: 'image' | 'import') => {
    const shared = { constraints, format: false, meta: { ...page, audience, takesFile } };
    return (via: 'get' | 'post', as: string, path: string, to: `${string}#${string}`) =>
      map.match(`admin${path}`, {
        ...shared,
        constraints: path.includes(':id') ? constraints : {},
        via,
        as: `admin_${as}`,
        to: `admin/${to}`,
      });
  };
  const [anyone, editors, admins] = [draw('anyone'), draw('editor'), draw('admin')];
  const [withPoster, withFile] = [draw('editor', 'image'), draw('editor', 'import')];
  return [
    anyone('get', 'sign_in', '/sign_in', 'signIn#new'),
    anyone('post', 'sign_in', '/sign_in', 'signIn#create'),
    anyone('post', 'sign_out', '/sign_out', 'signIn#destroy'),
    anyone('get', 'invitation', '/invitation', 'invitation#show'),
    anyone('post', 'invitation', '/invitation', 'invitation#accept'),
    anyone('get', 'oidc', '/oidc', 'provider#begin'),
    anyone('get', 'oidc_callback', '/oidc/callback', 'provider#finish'),
    editors('get', 'account', '/account', 'account#show'),
    editors('post', 'account', '/account', 'account#update'),

    editors('get', 'root', '', 'eventList#index'),
    editors('get', 'events', '/events', 'eventList#index'),
    editors('post', 'several_events', '/events/several', 'several#update'),
    editors('get', 'new_event', '/events/new', 'events#new'),
    withPoster('post', 'events', '/events', 'events#create'),
    editors('get', 'edit_event', '/events/:id/edit', 'events#edit'),
    editors('get', 'event', '/events/:id', 'events#edit'),
    withPoster('post', 'event', '/events/:id', 'events#update'),
    editors('get', 'duplicate_event', '/events/:id/duplicate', 'events#duplicate'),
    editors('get', 'delete_event', '/events/:id/delete', 'several#confirmDelete'),
    editors('get', 'image', '/images/:name', 'posters#show'),
    editors('get', 'import', '/import', 'imports#new'),
    withFile('post', 'import', '/import', 'imports#create'),

    editors('get', 'calendars', '/calendars', 'calendars#index'),
    admins('get', 'new_calendar', '/new_calendar', 'calendars#new'),
    admins('post', 'calendars', '/calendars', 'calendars#save'),
    editors('get', 'calendar', '/calendars/:slug', 'calendars#show'),
    admins('post', 'calendar', '/calendars/:slug', 'calendars#save'),
    editors('post', 'sync_calendar', '/calendars/:slug/sync', 'calendars#sync'),
    admins('post', 'delete_calendar', '/calendars/:slug/delete', 'calendars#destroy'),

    admins('get', 'people', '/people', 'people#index'),
    admins('get', 'new_person', '/people/new', 'people#new'),
    admins('post', 'people', '/people', 'people#create'),
    admins('get', 'person', '/people/:id', 'people#show'),
    admins('post', 'person', '/people/:id', 'people#update'),
    admins('post', 'invite_person', '/people/:id/invite', 'people#invite'),
    admins('post', 'delete_person', '/people/:id/delete', 'people#destroy'),
    admins('post', 'person_tokens', '/people/:id/tokens', 'people#addToken'),
    admins('post', 'revoke_token', '/people/:id/tokens/:token_id/revoke', 'people#revokeToken'),
  ];
}

/** The whole route table. A route says itself who may use it. */
export function drawAppRoutes(baseUrl: string): AppRoutes {
  const routes = drawRoutes(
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
      map.submit_calendar('calendars/:slug/submit', { to: 'submissions#new', meta: toVisitors }),
      map.submit_calendar('calendars/:slug/submit', { to: 'submissions#create', via: 'post', meta: toVisitors }),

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
  routes.draw(drawEditor);
  return routes;
}
