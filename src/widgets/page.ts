import { lastOf, type Query } from '../lib/routing/query.js';
import { assetText } from './assets.js';
import type { Widget } from './folder.js';
import { languageOf } from './functions/language.js';
import type { Rendered, Renderer } from './renderer.js';

export const THEMES = ['light', 'dark'];

/** The query parameters that a page round a widget depends on. */
const PAGE_PARAMS = ['layout', 'theme', 'lang', 'heading'];

interface PageFacts {
  kind: 'frame' | 'event';
  title: string;
  description?: string;
  canonical?: string;
}

export function isHtml({ type }: Pick<Rendered, 'type'>): boolean {
  return type.startsWith('text/html');
}

/** The widget as `layout=page` shows it: its links keep the page's parameters too. */
export function withPageParams(widget: Widget): Widget {
  return { ...widget, paramNames: [...new Set([...widget.paramNames, ...PAGE_PARAMS])] };
}

/** The text of a whole page round a fragment. A feed, or what is a page already, stays as it is. */
export async function pageAround(
  renderer: Renderer,
  fragment: Pick<Rendered, 'type' | 'body'>,
  query: Query,
  facts: PageFacts,
): Promise<string> {
  if (!isHtml(fragment) || /<html[\s>]/i.test(fragment.body)) return fragment.body;
  return renderer.renderPart('_page', {
    ...facts,
    lang: languageOf(lastOf(query, 'lang') || 'en').tag,
    theme: THEMES.find((theme) => theme === lastOf(query, 'theme')) ?? '',
    css: assetText('handbill.css'),
    content: fragment.body,
  });
}
