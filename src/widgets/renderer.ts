import { QUERY_NAMES } from '../events/query.js';
import { type Events, eventTree } from '../formats/event-xml.js';
import { toXml } from '../lib/respond/to-xml.js';
import type { RouteSet } from '../lib/routing/index.js';
import { lastOf, type Query, searchParamsOf } from '../lib/routing/query.js';
import { resultType, servingOptions } from '../lib/stylesheets/output.js';
import { xmlText } from '../lib/text/xml-characters.js';
import type { Instant } from '../lib/time/zone.js';
import { InvalidFields } from '../lib/validation/faults.js';
import type { Calendar } from '../model/calendar.js';
import type { Settings } from '../settings/table.js';
import { StylesheetFailed } from './errors.js';
import type { PARTS, Widget, WidgetFolder } from './folder.js';
import { languageOf } from './functions/language.js';
import { render } from './render.js';
import type { Today } from './today.js';
import { withTranslations } from './words.js';

/** What one render of a widget is given. It is plain data, which `structuredClone` can copy. */
export interface WidgetInput {
  events: Events;
  /** The query as it was given. `hb:self` starts from it. */
  query: Query;
  /** For a list that was read with the stylesheet's own defaults: the query with those filled in. */
  filledQuery?: Query;
  /** All of the service's, and not only those of the events. */
  calendars?: readonly Calendar[];
  now: Instant;
}

export interface Rendered {
  /** The media type, with its charset. */
  type: string;
  body: string;
  /** When the clock alone makes it wrong. */
  goodUntil: Instant;
}

type RendererSettings = Pick<Settings, 'name' | 'baseUrl' | 'timeZone' | 'asciiOnly'>;

/** An empty filter, as forms send, is no filter, so the stylesheet must not take it for one. */
function paramValue(query: Query, name: string): string | undefined {
  const value = lastOf(query, name);
  return value === '' && QUERY_NAMES.some((filter) => filter === name) ? undefined : value && xmlText(value);
}

/** A value that an `hb:` function refused, such as a wrong `lang`, is the query's fault and not the stylesheet's. */
function fail(name: string, cause: unknown): never {
  throw cause instanceof Error && cause.cause instanceof InvalidFields
    ? cause.cause
    : new StylesheetFailed(name, cause);
}

/** Renders the stylesheets of one folder, for one service. */
export class Renderer {
  constructor(
    readonly folder: WidgetFolder,
    readonly routes: RouteSet,
    readonly settings: RendererSettings,
  ) {}

  /**
   * Applies a widget to the XML of some events. `onMessage` hears each `xsl:message`.
   * @example await renderer.renderWidget(widgetNamed(folder, 'agenda'), { events, query: { lang: 'de' }, now })
   */
  async renderWidget(widget: Widget, input: WidgetInput, onMessage?: (message: string) => void): Promise<Rendered> {
    const { routes, settings } = this;
    const { name, stylesheet, paramNames } = widget;
    const { events, query, filledQuery = query, calendars, now } = input;
    const params = Object.fromEntries(paramNames.map((param) => [param, paramValue(filledQuery, param)]));
    params['base-url'] = settings.baseUrl && routes.baseUrl;
    params['calendar-name'] = settings.name;
    const { text, goodUntil } = await render(stylesheet, eventTree(events), {
      params,
      routes,
      address: () => this.#addressOf(widget, input),
      now,
      calendars,
      timeZone: settings.timeZone,
      ...servingOptions(stylesheet.output),
      asciiOnly: settings.asciiOnly,
      onMessage,
    }).catch((cause: unknown) => fail(name, cause));
    return { type: resultType(stylesheet.output), body: text, goodUntil };
  }

  /**
   * Applies a part such as `_page.xslt` to a record, whose outermost element is then `<page>`. Its words are in `lang`.
   * `today` is its clock, and notes what it reads.
   */
  async renderPart(name: (typeof PARTS)[number], record: object, lang?: string, today?: Today): Promise<string> {
    const { stylesheet, error } = this.folder.part(name) ?? {};
    if (stylesheet === undefined) fail(name, error);
    const params = withTranslations(stylesheet, { lang: lang ? languageOf(lang).tag : undefined });
    const clock = today?.forTransform() ?? { timeZone: this.settings.timeZone };
    return stylesheet
      .transform(toXml(record, { root: name.slice(1) }), { ...clock, params, encoding: 'UTF-8' })
      .catch((cause: unknown) => fail(name, cause));
  }

  /** Only with what the result depends on, or one visitor's tracking code would be served to the next from a cache. */
  #addressOf({ name, paramNames }: Widget, { events, query }: WidgetInput): string {
    if ('id' in events) {
      const params = searchParamsOf(query, paramNames);
      return this.routes.url('event_widget', name, events.id, { params, occurrence: events.original_date });
    }
    return this.routes.url('widget', name, { params: listParamsOf(query, paramNames) });
  }
}

/** The filters in a query, and then a widget's own parameters. */
export function listParamsOf(query: Query, paramNames: Widget['paramNames']): URLSearchParams {
  return searchParamsOf(query, [...new Set([...QUERY_NAMES, ...paramNames])]);
}
