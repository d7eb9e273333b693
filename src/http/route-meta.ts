import type { FastifyRequest } from 'fastify';
import type { Route } from '../lib/routing/index.js';

declare module '../lib/routing/route.js' {
  interface RouteMeta {
    /** Who may use the route. Without this or `audience`, anyone may, also from a script on another site. */
    readonly access?: 'editor' | 'admin';
    /**
     * It is a page of the editor, which goes by the session and never by a token, and this says who may open it.
     * `anyone` may be a stranger, but their forms are guarded too. For `visitors` there is no cookie at all.
     */
    readonly audience?: 'visitors' | 'anyone' | 'editor' | 'admin';
    /**
     * When the answer is HTML, and so what an error looks like: a `fragment` or a `page` always is,
     * and a `negotiated` one is a fragment if the request asks for that.
     */
    readonly html?: 'fragment' | 'page' | 'negotiated';
    /** The body is a file, or a page's form has one, under the size limit for its kind. */
    readonly takesFile?: 'import' | 'image';
  }
}

export function routeOf(request: FastifyRequest): Route | undefined {
  return request.routeOptions.config.route;
}
