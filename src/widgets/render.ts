import type { RouteSet } from '../lib/routing/index.js';
import type { Instant } from '../lib/time/zone.js';
import type { Stylesheet, TransformOptions, XmlSource } from '../lib/xslt/index.js';
import type { WidgetHost } from './functions/index.js';
import { Today } from './today.js';
import { withTranslations } from './words.js';

export interface RenderOptions
  extends Omit<TransformOptions, 'context' | 'now' | 'onClock'>,
    Pick<WidgetHost, 'calendars'> {
  /** For `hb:url`. */
  routes: RouteSet;
  /** For `hb:self`: the URL of what is being rendered. Few stylesheets ask for it. */
  address(): string;
  /** For `hb:today`, `current-date()` and the like. A render that runs over midnight has one date throughout. */
  now: Instant;
  timeZone: string;
}

/**
 * Applies a stylesheet that may call the `hb:` functions. `goodUntil` is when the clock alone makes the text wrong.
 * @example await render(stylesheet, '<event/>', { routes, address, now, timeZone, params: { heading: 'Soon' } })
 */
export async function render(
  stylesheet: Stylesheet<WidgetHost>,
  document: XmlSource,
  { routes, address, now, timeZone, calendars, ...options }: RenderOptions,
): Promise<{ text: string; goodUntil: Instant }> {
  const today = new Today(now, timeZone);
  const context = { routes, address, timeZone, calendars, today: () => today.read() };
  const params = withTranslations(stylesheet, options.params);
  const text = await stylesheet.transform(document, { ...options, ...today.forTransform(), params, context });
  return { text, goodUntil: today.goodUntil };
}
