import { createHash } from 'node:crypto';
import type { FastifyBaseLogger } from 'fastify';
import { refuseUnknownCalendars } from '../calendars/calendars.js';
import { QUERY_NAMES, readQuery } from '../events/query.js';
import type { AnswerParts } from '../http/answer.js';
import type { Action } from '../lib/fastify/index.js';
import { contentTypeOf } from '../lib/respond/index.js';
import { lastOf, type Query, searchOf, searchParamsOf } from '../lib/routing/query.js';
import type { StylesheetEntry } from '../lib/stylesheets/entry.js';
import type { Instant } from '../lib/time/zone.js';
import { InvalidFields } from '../lib/validation/faults.js';
import { VISITOR } from '../model/asker.js';
import { assetText } from '../widgets/assets.js';
import { languageOf } from '../widgets/functions/language.js';
import { escapeHtml } from '../widgets/functions/text.js';
import { THEMES } from '../widgets/page.js';
import { calendarControls, filled, groupsOf, optionsOf } from './gallery/controls.js';
import { type Exhibit, exhibitOf } from './gallery/exhibit.js';
import { inert } from './gallery/snippets.js';
import { queryOf } from './params.js';
import { linkTo, type Service } from './service.js';
import { withPage } from './widget-answers.js';

/** The user's own widgets come before these. */
const BUNDLED_ORDER = ['next', 'cards', 'agenda', 'month', 'index', 'detail', 'rss', 'show'];

function inOrder(entries: StylesheetEntry[]): StylesheetEntry[] {
  return entries.toSorted((a, b) => BUNDLED_ORDER.indexOf(a.name) - BUNDLED_ORDER.indexOf(b.name));
}

/** Only pictures are loaded from elsewhere, and no script runs but the gallery's own, whatever a widget writes. */
function contentPolicy(script: string): string {
  const hash = createHash('sha256').update(script).digest('base64');
  const sources = "default-src 'self' data:; img-src 'self' data: http: https:";
  return `${sources}; script-src 'sha256-${hash}'; style-src 'self' 'unsafe-inline'; base-uri 'none'`;
}

async function faultIn({ catalogue }: Service, settings: Query): Promise<string | undefined> {
  try {
    const { calendar } = readQuery(settings);
    if (calendar !== undefined) refuseUnknownCalendars(calendar, await catalogue.calendars.all());
    languageOf(lastOf(settings, 'lang') ?? '');
    return undefined;
  } catch (error) {
    if (error instanceof InvalidFields) return `Nothing can be shown: ${error.message}`;
    throw error;
  }
}

/** Whether there is anything to show, and if not, whether the filters are the reason. */
async function supplyOf(
  { catalogue: { lists } }: Service,
  settings: Query,
): Promise<{ events: string; goodUntil: Instant }> {
  const matching = await lists.upcoming({ ...readQuery(settings), limit: 1 }, VISITOR);
  if (matching.events.length > 0) return { events: 'some', goodUntil: matching.goodUntil };
  const { events, goodUntil } = await lists.upcoming({ limit: 1 }, VISITOR);
  return { events: events.length > 0 ? 'none-match' : 'none', goodUntil };
}

function addCommand({ routes, catalogue }: Service): string {
  return `curl '${inert(routes.eventsUrl())}' -H "Authorization: Bearer $TOKEN" \\
  -d title='Lantern Night' -d date=${Number(catalogue.today().slice(0, 4)) + 1}-04-23 -d start_time=19:00`;
}

async function galleryAnswer(
  service: Service,
  log: FastifyBaseLogger,
  settings: Query,
  fault?: string,
): Promise<AnswerParts> {
  const entries = inOrder(service.renderer.folder.entries);
  const calendars = await service.catalogue.calendars.all();
  const isValid = fault === undefined;
  const supply = isValid ? await supplyOf(service, settings) : { events: '', goodUntil: Infinity };
  const exhibits: Exhibit[] = [];
  for (const entry of entries) exhibits.push(await exhibitOf(service, log, entry, { settings, isValid }));

  const params = searchParamsOf(settings, QUERY_NAMES);
  const data = (label: string, format: string) => ({
    label,
    href: linkTo(service, 'upcoming_events', { format, params }),
  });
  const script = assetText('gallery.js');
  const page = {
    name: service.settings.name,
    fault: fault ?? '',
    events: supply.events,
    add_command: addCommand(service),
    look: [...THEMES, 'narrow'].filter((each) => each === settings.theme || each === settings.width).join(' '),
    links: [
      data('JSON', 'json'),
      data('XML', 'xml'),
      data('Calendar feed', 'ics'),
      { label: 'API', href: service.routes.path('docs') },
      { label: 'Editor', href: service.routes.path('admin_root') },
    ],
    groups: groupsOf(entries, calendarControls(calendars, settings)).map((group) => ({
      ...group,
      controls: group.controls.map((each) => filled(each, settings)),
    })),
    widgets: exhibits.map(({ record }) => record),
    has_base_url: service.settings.baseUrl !== undefined,
    css_snippet: `<link rel="stylesheet" href="${escapeHtml(service.routes.assetUrl('handbill', { format: 'css' }))}">`,
    css: assetText('gallery.css') + assetText('handbill.css'),
    script,
  };
  const goodUntil = Math.min(supply.goodUntil, ...exhibits.map((exhibit) => exhibit.goodUntil));
  const answer = {
    type: contentTypeOf('html'),
    goodUntil,
    headers: { 'content-security-policy': contentPolicy(script) },
  };
  return withPage(service, answer, (today) => service.renderer.renderPart('_gallery', page, undefined, today));
}

export function galleryController(service: Service): Record<'show', Action> {
  return {
    async show(request, reply) {
      const { entries } = service.renderer.folder;
      const controls = [...groupsOf(entries).flatMap((group) => group.controls), ...entries.flatMap(optionsOf)];
      const names = ['calendar', ...controls.map(({ name }) => name)];
      const settings = Object.fromEntries(names.map((name) => [name, lastOf(queryOf(request), name) || undefined]));
      const fault = await faultIn(service, settings);
      if (fault !== undefined) reply.code(422);
      const key = `root?${searchOf(settings, names)}`;
      return service.cache.send(reply, key, () => galleryAnswer(service, request.log, settings, fault));
    },
  };
}
