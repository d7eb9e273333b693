import { QUERY_NAMES } from '../events/query.js';
import { type Events, eventTree } from '../formats/event-xml.js';
import type { AnswerParts } from '../http/answer.js';
import type { RoutedRequest } from '../lib/fastify/index.js';
import { resultType, viewMethod } from '../lib/fastify/xslt-view.js';
import { HttpError, quote, xmlText } from '../lib/respond/index.js';
import { didYouMean } from '../lib/text/nearest.js';
import { InvalidFields } from '../lib/validation/faults.js';
import { type Stylesheet, XsltError } from '../lib/xslt/index.js';
import type { EventRecord } from '../model/event.js';
import { type Query, queryOf, searchOf } from './params.js';
import type { Service } from './service.js';
import { RenderHost } from './views/host.js';
import { lastOf } from './views/query.js';

/** These come from the settings alone. From a query, the first could point a widget's links anywhere. */
export const SETTING_PARAMS = ['base-url', 'calendar-name'];

/** A stylesheet, as one query wants it applied. */
export interface View {
  readonly name: string;
  readonly stylesheet: Stylesheet;
  readonly query: Query;
  /** The query parameters that reach the stylesheet. They belong in the cache key. */
  readonly paramNames: readonly string[];
  render(events: Events): Promise<AnswerParts>;
  /** For a caller that has filled in the query's defaults, and may have asked `host` for the date to do so. */
  renderWith(events: Events, query: Query, host: RenderHost): Promise<AnswerParts>;
  /** For a render of this event, or else of a list. */
  hostFor(event?: EventRecord): RenderHost;
}

const LIMIT_FLAGS: Partial<Record<XsltError['code'], string>> = {
  'time-limit': '--max-render-ms',
  'output-limit': '--max-output-mb',
  'depth-limit': '--max-template-depth',
};

/** The cause has paths and source text in it, which are for the log. The client is told only of a limit. */
export function stylesheetFailure(name: string, cause: unknown): Error {
  if (cause instanceof Error && cause.cause instanceof InvalidFields) return cause.cause;
  const limit = cause instanceof XsltError ? LIMIT_FLAGS[cause.code] : undefined;
  const why = limit === undefined ? '' : `: ${(cause as XsltError).reason} (${limit})`;
  return new HttpError(500, `The stylesheet ${quote(name)} failed${why}`, { cause });
}

/** An empty filter, as forms send, is no filter, so the stylesheet must not take it for one. */
function paramValue(query: Query, name: string): string | undefined {
  const value = lastOf(query, name);
  return value === '' && QUERY_NAMES.some((filter) => filter === name) ? undefined : value && xmlText(value);
}

function stylesheetNamed({ server: { stylesheets } }: RoutedRequest, name: string): Stylesheet {
  const entry = stylesheets.get(name);
  if (entry === undefined) {
    throw new HttpError(404, `No widget is named ${quote(name)}${didYouMean(name, stylesheets.names)}`);
  }
  if (entry.stylesheet !== undefined) return entry.stylesheet;
  throw stylesheetFailure(name, entry.error);
}

/** Throws a 404 if there is no such stylesheet. `alsoUsed` names parameters that the caller applies to the result. */
export function viewOf(
  service: Service,
  request: RoutedRequest,
  name: string,
  query = queryOf(request),
  alsoUsed: readonly string[] = [],
): View {
  const { settings, metrics, routes, catalogue } = service;
  const stylesheet = stylesheetNamed(request, name);
  const declared = stylesheet.params.map((param) => param.name).filter((param) => !SETTING_PARAMS.includes(param));
  const paramNames = alsoUsed.length === 0 ? declared : [...new Set([...declared, ...alsoUsed])];

  function hostFor(event?: EventRecord): RenderHost {
    return new RenderHost(routes, catalogue, () => {
      // Only what is in the cache key, or one visitor's tracking code would be served to the next.
      const names = new Set([...(event ? [] : QUERY_NAMES), ...paramNames]);
      const params = new URLSearchParams(searchOf(query, [...names]));
      if (event === undefined) return routes.widgetUrl(name, { params });
      return routes.eventWidgetUrl(name, event.id, { params, occurrence: event.original_date });
    });
  }

  async function renderWith(events: Events, filled: Query, host: RenderHost): Promise<AnswerParts> {
    const params = Object.fromEntries(declared.map((param) => [param, paramValue(filled, param)]));
    params['base-url'] = settings.baseUrl && routes.baseUrl;
    params['calendar-name'] = settings.name;
    const onMessage = (message: string): void => request.log.warn({ stylesheet: name }, message);
    const method = viewMethod(stylesheet.output);
    const options = { params, onMessage, method, context: host, asciiOnly: settings.asciiOnly, encoding: 'UTF-8' };
    const started = performance.now();
    const body = await stylesheet
      .transform(eventTree(events), options)
      .catch((cause: unknown) => Promise.reject(stylesheetFailure(name, cause)));
    metrics.noteRender(name, performance.now() - started);
    return { type: resultType(stylesheet.output), body, maxAge: settings.maxAge, goodUntil: host.goodUntil };
  }

  const render = (events: Events): Promise<AnswerParts> =>
    renderWith(events, query, hostFor('id' in events ? events : undefined));
  return { name, stylesheet, query, paramNames, render, renderWith, hostFor };
}
