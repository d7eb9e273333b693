import type { FastifyReply, FastifyRequest } from 'fastify';
import { formatWish } from '../lib/fastify/respond-to.js';
import { contentTypeOf, HttpError, negotiate, problemOf, quote, renderProblem } from '../lib/respond/index.js';
import { httpErrorOf } from './http-errors.js';
import { pathOf } from './logging.js';
import { routeOf } from './route-meta.js';

type ErrorFormat = 'json' | 'xml' | 'fragment' | 'page';

const LONGEST_HEADER = 500;

function formatOf(request: FastifyRequest): ErrorFormat {
  const route = routeOf(request);
  const html = route?.meta.html;
  if (html === 'fragment' || html === 'page') return html;
  const wish = formatWish(request);
  const path = pathOf(request);
  // A mistyped include matches no route, and must not put a problem document into the page.
  const isStray = route === undefined && (request.method === 'GET' || request.method === 'HEAD');
  if (isStray && path.includes('/widgets/')) return 'fragment';
  const extension = wish.extension ?? /\.(json|xml|html)$/.exec(path)?.[1];
  const accept = wish.accept?.replaceAll('problem+', '');
  const offered = isStray || html === 'negotiated' ? (['json', 'xml', 'html'] as const) : (['json', 'xml'] as const);
  const { format = 'json' } = negotiate({ ...wish, extension, accept }, offered);
  return format === 'html' ? 'fragment' : format;
}

/** One line of ASCII, whatever the request put into the message. */
function headerText(text: string): string {
  return text.slice(0, LONGEST_HEADER).replace(/[^ -~]/g, (char) => {
    return `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
}

function errorPage(error: HttpError): string {
  const { title, detail } = problemOf(error);
  const text = detail.replace(/[&<>]/g, (char) => `&#${char.charCodeAt(0)};`);
  return `<!DOCTYPE html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${title}</title>
<body style="font:1rem/1.5 system-ui;max-width:36rem;margin:20vh auto;padding:1rem;color-scheme:light dark">
<main><h1>${title}</h1><p>${text}</p></main></body></html>
`;
}

/** The one way in which an error is answered. */
export function sendError(thrown: unknown, request: FastifyRequest, reply: FastifyReply): void {
  const error = httpErrorOf(thrown, request);
  const { status, detail } = error;
  const format = formatOf(request);
  if (status >= 500) request.log.error({ err: error.cause ?? error, status }, detail);
  else if (format === 'fragment') request.log.warn({ path: pathOf(request), status }, detail);

  for (const name of ['etag', 'link', 'location']) reply.removeHeader(name);
  reply.code(status).headers(error.headers).header('cache-control', 'no-store');
  if (format === 'json' || format === 'xml') {
    const { contentType, body } = renderProblem(error, format);
    reply.header('vary', 'Accept').type(contentType).send(body);
  } else {
    reply.header('handbill-error', headerText(detail)).type(contentTypeOf('html'));
    reply.send(format === 'page' ? errorPage(error) : '');
  }
}

export function sendNotFound(request: FastifyRequest, reply: FastifyReply): void {
  sendError(new HttpError(404, `No route has the path ${quote(pathOf(request))}; see /routes`), request, reply);
}
