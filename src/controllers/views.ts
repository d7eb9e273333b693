import type { RoutedRequest } from '../fastify/index.js';
import { resultType } from '../fastify/xslt-view.js';
import { type Events, eventTree } from '../formats/event-xml.js';
import type { AnswerParts } from '../http/answer.js';
import { HttpError, quote } from '../respond/index.js';
import { didYouMean } from '../text/nearest.js';
import { queryOf } from './params.js';
import type { Service } from './service.js';

/** A stylesheet, as one request wants it applied. */
export interface View {
  /** The query parameters that reach the stylesheet. They belong in the cache key. */
  readonly paramNames: readonly string[];
  render(events: Events): Promise<AnswerParts>;
}

/** Throws a 404 if there is no such stylesheet. */
export function viewOf({ settings, metrics }: Service, request: RoutedRequest, name: string): View {
  const folder = request.server.stylesheets;
  const entry = folder.get(name);
  if (entry === undefined)
    throw new HttpError(404, `No widget is named ${quote(name)}${didYouMean(name, folder.names)}`);
  // The cause has paths and source text in it, which are for the log and not for the client.
  const failure = (cause: unknown): HttpError => new HttpError(500, `The stylesheet ${quote(name)} failed`, { cause });
  const { stylesheet } = entry;
  if (stylesheet === undefined) throw failure(entry.error);
  const paramNames = stylesheet.params.map((param) => param.name);
  return {
    paramNames,
    async render(events) {
      const query = queryOf(request);
      const params = Object.fromEntries(paramNames.map((param) => [param, [query[param]].flat().at(-1)]));
      const onMessage = (message: string): void => request.log.warn({ stylesheet: name }, message);
      const started = performance.now();
      const body = await stylesheet
        .transform(eventTree(events), { params, onMessage, asciiOnly: settings.asciiOnly, encoding: 'UTF-8' })
        .catch((cause: unknown) => Promise.reject(failure(cause)));
      metrics.noteRender(name, performance.now() - started);
      return { type: resultType(stylesheet.output, body), body, maxAge: settings.maxAge };
    },
  };
}
