import type { Route } from '../routing/index.js';
import { parsePattern, type Token } from '../routing/pattern.js';

/**
 * The Fastify URLs that between them cover every path of a route. They only bring a request near: the route table
 * decides. The first keeps the parameters that fill a segment; the second, if there is one, ends before them, and
 * takes the values that are longer than Fastify's `maxParamLength`.
 * @example routeUrls(route) // ['/events/:id/page*', '/events/*'] for '/events/:id/page(.:format)'
 */
export function routeUrls(route: Route): [string, ...string[]] {
  const { tokens } = parsePattern(route.path);
  if (route.path === '/') return ['/'];
  let url = '';
  let short: string | undefined;
  for (const [index, token] of tokens.entries()) {
    if (token.kind === 'text') {
      // Fastify gives these characters a meaning, or compares them encoded.
      const [plain = '', ...rest] = token.text.split(/[^\w./~-]/);
      url += plain;
      if (rest.length > 0) break;
    } else {
      if (token.kind !== 'param' || token.name in route.constraints) break;
      if (!url.endsWith('/') || !startsSegment(tokens[index + 1])) break;
      short ??= url;
      url += `:${token.name}`;
    }
  }
  return short === undefined ? [`${url}*`] : [`${url}*`, `${short}*`];
}

function startsSegment(token: Token | undefined): boolean {
  return token?.kind === 'text' && token.text.startsWith('/');
}
