import { QUERY_NAMES } from '../../events/query.js';
import { type Query, searchParamsOf } from '../../lib/routing/query.js';
import { escapeHtml } from '../../widgets/functions/text.js';
import { isHtml } from '../../widgets/page.js';
import type { AppRoutes } from '../service.js';

export interface Snippet {
  kind: string;
  label: string;
  text: string;
}

export interface Embedding {
  name: string;
  /** Its `Content-Type`. */
  type: string;
  query: Query;
  theme: string | undefined;
}

/** What a URL may hold as it is, but a shell or an include directive would act on. */
export function inert(url: string): string {
  return url.replace(/['$]/g, (found) => `%${found.charCodeAt(0).toString(16)}`);
}

export function paramsOf(query: Query): URLSearchParams {
  return searchParamsOf(query, Object.keys(query));
}

/** The ways to put a widget into a page. In a directive `&` stays bare, as nginx does not decode `&amp;`. */
export function snippetsOf(routes: AppRoutes, { name, type, query, theme }: Embedding): Snippet[] {
  const params = paramsOf(query);
  const path = inert(routes.widgetPath(name, { params }));
  const url = inert(routes.widgetUrl(name, { params }));
  const curl = { kind: 'curl', label: 'curl', text: `curl '${url}'` };
  if (!isHtml({ type })) {
    const link = `<link rel="alternate" type="${escapeHtml(type.replace(/;.*/, ''))}" href="${escapeHtml(url)}">`;
    return [{ kind: 'feed', label: 'Feed URL', text: url }, { kind: 'link', label: 'Link', text: link }, curl];
  }
  const page = escapeHtml(routes.widgetUrl(name, { params, layout: 'page', theme }));
  const script = `<script src="${escapeHtml(routes.assetUrl('handbill', { format: 'js' }))}" defer></script>`;
  const feed = routes.upcomingEventsUrl({ format: 'ics', params: searchParamsOf(query, QUERY_NAMES) });
  return [
    { kind: 'ssi', label: 'SSI', text: `<!--#include virtual="${path}" -->` },
    { kind: 'esi', label: 'ESI', text: `<esi:include src="${escapeHtml(path)}"/>` },
    {
      kind: 'iframe',
      label: 'iframe',
      text: `<iframe src="${page}" title="Events" width="100%" height="520" style="border:0"></iframe>`,
    },
    {
      kind: 'element',
      label: 'Element',
      text: `${script}\n<handbill-widget src="${escapeHtml(url)}"><a href="${page}">Events</a></handbill-widget>`,
    },
    curl,
    { kind: 'feed', label: 'Feed URL', text: feed },
  ];
}
