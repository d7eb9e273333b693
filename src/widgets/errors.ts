import { quote } from '../lib/text/quote.js';
import { XsltError } from '../lib/xslt/index.js';

const LIMIT_FLAGS: Partial<Record<XsltError['code'], string>> = {
  'time-limit': '--max-render-ms',
  'output-limit': '--max-output-mb',
  'depth-limit': '--max-template-depth',
};

export class NoSuchWidget extends Error {}

/** A stylesheet that does not compile, or whose render failed. Paths and source text are only in `cause`. */
export class StylesheetFailed extends Error {
  constructor(name: string, cause: unknown) {
    const flag = cause instanceof XsltError && LIMIT_FLAGS[cause.code];
    super(`The stylesheet ${quote(name)} failed${flag ? `: ${cause.reason} (${flag})` : ''}`, { cause });
  }
}
