import type { FastifyReply } from 'fastify';

/** The editor's pages are for one person at one moment: no other site may frame or read them, and no cache keep them. */
export function setPageHeaders(reply: FastifyReply): void {
  reply.removeHeader('access-control-allow-origin').removeHeader('access-control-expose-headers');
  reply.headers({
    'cache-control': 'no-store',
    'content-security-policy': contentPolicy(),
    'x-frame-options': 'DENY',
    // An invitation's secret is in its URL. With `no-referrer`, forms would have no `Origin`.
    'referrer-policy': 'same-origin',
    'x-robots-tag': 'noindex',
  });
}

/** Only the editor's own files, and what one page adds to those. */
export function contentPolicy({ styles = '', images = '' } = {}): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self' ${styles}`,
    `img-src 'self' data: blob: ${images}`,
    "connect-src 'self'",
    "form-action 'self'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ]
    .map((directive) => directive.trim())
    .join('; ');
}
