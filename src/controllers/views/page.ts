import type { AnswerParts } from '../../http/answer.js';
import type { RoutedRequest } from '../../lib/fastify/index.js';
import { toXml } from '../../lib/respond/index.js';
import { languageOf } from '../../widgets/functions/language.js';
import { assetText } from '../assets.js';
import { queryOf } from '../params.js';
import { stylesheetFailure } from '../views.js';
import { lastOf } from './query.js';

/** The query parameters that a page round a widget depends on. */
export const PAGE_PARAMS = ['layout', 'theme', 'lang', 'heading'];
export const THEMES = ['light', 'dark'];

interface PageFacts {
  kind: 'frame' | 'event';
  title: string;
  description?: string;
  canonical?: string;
}

/** Applies a part such as `_page.xslt` to a record, whose outermost element is named after it. */
export async function renderPart(
  request: RoutedRequest,
  root: 'page' | 'gallery' | 'docs',
  record: object,
): Promise<string> {
  const name = `_${root}`;
  const { stylesheet, error } = request.server.stylesheets.part(name) ?? {};
  if (stylesheet === undefined) throw stylesheetFailure(name, error);
  return stylesheet
    .transform(toXml(record, { root }), { encoding: 'UTF-8' })
    .catch((cause: unknown) => Promise.reject(stylesheetFailure(name, cause)));
}

export function isHtml({ type }: Pick<AnswerParts, 'type'>): boolean {
  return type.startsWith('text/html');
}

/** Puts a fragment into a whole page. A feed, or what is a page already, stays as it is. */
export async function inPage(request: RoutedRequest, parts: AnswerParts, facts: PageFacts): Promise<AnswerParts> {
  if (!isHtml(parts) || /<html[\s>]/i.test(parts.body)) return parts;
  const query = queryOf(request);
  const page = {
    ...facts,
    lang: languageOf(lastOf(query, 'lang') || 'en').tag,
    theme: THEMES.find((theme) => theme === lastOf(query, 'theme')) ?? '',
    css: assetText('handbill.css'),
    content: parts.body,
  };
  return { ...parts, body: await renderPart(request, 'page', page) };
}
