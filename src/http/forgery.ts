import { createHmac, timingSafeEqual } from 'node:crypto';
import type { FastifyRequest } from 'fastify';
import { parseUrl } from '../lib/text/url.js';

export const TOKEN_FIELD = 'authenticity_token';

/** Where the browser says that a form was sent from. A sibling domain is `foreign`, and a program leaves it `unsaid`. */
export function sendingSiteOf({ headers, host }: FastifyRequest, baseUrl: string): 'own' | 'foreign' | 'unsaid' {
  const { 'sec-fetch-site': site, origin } = headers;
  if (site !== undefined && site !== 'none') return site === 'same-origin' ? 'own' : 'foreign';
  // Over plain http, browsers send only this.
  if (origin === undefined) return 'unsaid';
  return origin === parseUrl(baseUrl)?.origin || parseUrl(origin)?.host === host ? 'own' : 'foreign';
}

/** What a page's forms carry. Another site can make a browser send the cookie, but cannot learn this from it. */
export function formTokenOf(secret: string): string {
  return createHmac('sha256', secret).update('form').digest('base64url');
}

export function hasFormToken(fields: URLSearchParams, secret: string): boolean {
  const [given, wanted] = [Buffer.from(fields.get(TOKEN_FIELD) ?? ''), Buffer.from(formTokenOf(secret))];
  return given.length === wanted.length && timingSafeEqual(given, wanted);
}
