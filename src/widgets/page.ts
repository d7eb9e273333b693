import { lastOf, type Query } from '../lib/routing/query.js';
import { assetText } from './assets.js';
import type { Widget } from './folder.js';
import { languageOf } from './functions/language.js';
import type { Rendered, Renderer } from './renderer.js';
import type { Today } from './today.js';

export const THEMES = ['light', 'dark'];

/** The query parameters that a page round a widget depends on. */
const PAGE_PARAMS = ['layout', 'theme', 'lang', 'heading'];

export interface PageFacts {
  kind: 'frame' | 'event' | 'calendar';
  title: string;
  description?: string;
  canonical?: string;
  /** The size is known only of an upload. */
  image?: { url: string; alt: string | null; width?: number; height?: number };
}

function themeOf(query: Query): string | undefined {
  return THEMES.find((theme) => theme === lastOf(query, 'theme'));
}

export function isHtml({ type }: Pick<Rendered, 'type'>): boolean {
  return type.startsWith('text/html');
}

/** The widget as `layout=page` shows it: its links keep the page's parameters too. */
export function withPageParams(widget: Widget): Widget {
  return { ...widget, paramNames: [...new Set([...widget.paramNames, ...PAGE_PARAMS])] };
}

/** The path of the calendar page, in the language and the theme that a query names. */
export function homeOf({ routes }: Renderer, query: Query): string {
  return routes.path('events_page', { lang: lastOf(query, 'lang') || undefined, theme: themeOf(query) });
}

/** The text of a whole page round a fragment. A feed, or what is a page already, stays as it is. */
export async function pageAround(
  renderer: Renderer,
  fragment: Pick<Rendered, 'type' | 'body'>,
  query: Query,
  facts: PageFacts,
  today?: Today,
): Promise<string> {
  if (!isHtml(fragment) || /<html[\s>]/i.test(fragment.body)) return fragment.body;
  const record = {
    ...facts,
    site_name: renderer.settings.name,
    home: facts.kind === 'frame' ? undefined : homeOf(renderer, query),
    lang: languageOf(lastOf(query, 'lang') || 'en').tag,
    theme: themeOf(query) ?? '',
    css: assetText('handbill.css') + (facts.kind === 'frame' ? '' : assetText('page.css')),
    content: fragment.body,
  };
  return renderer.renderPart('_page', record, lastOf(query, 'lang'), today);
}
