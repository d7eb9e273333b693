import type { OutputSettings, TransformOptions } from '../xslt/index.js';

const METHOD_TYPES = { html: 'text/html', xml: 'application/xml', text: 'text/plain' };

/** @example resultType(stylesheet.output) // 'text/html; charset=utf-8' */
export function resultType({ mediaType, method = 'html', xhtml }: OutputSettings): string {
  return `${mediaType?.split(';')[0] || METHOD_TYPES[xhtml ? 'html' : method]}; charset=utf-8`;
}

/**
 * How the result of a stylesheet that is served is written. Where `xsl:output` names neither a method nor another type,
 * XSLT would write XML: a declaration in the middle of the page, and a `<script/>` that swallows the rest of it.
 */
export function servingOptions(output: OutputSettings): Pick<TransformOptions, 'method' | 'encoding' | 'inPage'> {
  const inPage = /^text\/html\b/i.test(resultType(output));
  return { method: output.method ?? (inPage ? 'html' : undefined), encoding: 'UTF-8', inPage };
}
