import type { OutputSettings } from '../xslt/index.js';

const METHOD_TYPES = { html: 'text/html', xml: 'application/xml', text: 'text/plain' };

/**
 * The output method of a stylesheet that is served. Where `xsl:output` names neither a method nor another type, XSLT
 * would write XML: a declaration in the middle of the page, and a `<script/>` that swallows the rest of it.
 */
export function resultMethod({ mediaType, method }: OutputSettings): OutputSettings['method'] {
  return method ?? (mediaType && !/^text\/html\b/i.test(mediaType) ? undefined : 'html');
}

/** @example resultType(stylesheet.output) // 'text/html; charset=utf-8' */
export function resultType({ mediaType, method = 'html' }: OutputSettings): string {
  return `${mediaType?.split(';')[0] || METHOD_TYPES[method]}; charset=utf-8`;
}
