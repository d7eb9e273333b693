import { parseUrl } from '../../lib/text/url.js';
import { SourceFailed } from './errors.js';
import { connectionFailure, lacksTls, TRY_USER_AGENT } from './failures.js';
import { type Answer, type Connecting, request } from './request.js';
import { basicCredentials } from './secrets.js';
import { parseSourceUrl, sheetAsCsv } from './source-url.js';

export interface Arrival {
  answer: Answer;
  url: URL;
  isRedirected: boolean;
}

const REDIRECTS = [301, 302, 303, 307, 308];

/** `webcal:` does not say whether its host has TLS, so calendar apps try both. A password never goes the plain way. */
function plainFallback(sourceUrl: string): URL | undefined {
  const url = /^\s*webcal:/i.test(sourceUrl) ? parseSourceUrl(sourceUrl, 'http:') : undefined;
  return url !== undefined && basicCredentials(url) === undefined ? url : undefined;
}

function destinationOf(answer: Answer, from: URL): URL {
  const location = answer.header('location');
  const url = location ? parseUrl(location, from.href) : undefined;
  if (url !== undefined && /^https?:$/.test(url.protocol)) return url;
  throw new SourceFailed(
    `the source redirects, but not to an http or https address: copy the feed's address again; ${TRY_USER_AGENT}`,
  );
}

/** Asks for a source, and gives the first answer that is no redirect. Only the URL's own origin gets its credentials. */
export async function followRedirects(
  sourceUrl: string,
  headers: Record<string, string>,
  { maxRedirects, ...connecting }: Connecting & { maxRedirects: number },
): Promise<Arrival> {
  const source = parseSourceUrl(sourceUrl);
  if (source === undefined) throw new SourceFailed("the source's URL must be an http, https or webcal URL");
  const credentials = basicCredentials(source);
  let url = sheetAsCsv(source);
  let fallback = plainFallback(sourceUrl);

  for (let redirects = 0; redirects <= maxRedirects; ) {
    const isTrusted = credentials !== undefined && url.origin === source.origin;
    const sent = isTrusted ? { ...headers, authorization: `Basic ${credentials}` } : headers;
    const hop = new AbortController();
    const close = () => hop.abort();
    connecting.signal.throwIfAborted();
    connecting.signal.addEventListener('abort', close, { once: true });
    try {
      const answer = await request(url, sent, { ...connecting, signal: hop.signal });
      if (!REDIRECTS.includes(answer.status)) return { answer, url, isRedirected: redirects > 0 };
      url = destinationOf(answer, url);
      redirects++;
    } catch (error) {
      if (fallback === undefined || !lacksTls(error)) {
        const { message } = error instanceof SourceFailed ? error : connectionFailure(error);
        throw new SourceFailed(redirects > 0 ? `after a redirect, ${message}` : message);
      }
      url = fallback;
    }
    fallback = undefined;
    connecting.signal.removeEventListener('abort', close);
    close();
  }
  throw new SourceFailed(
    `the source has more redirects than the ${maxRedirects} that --max-redirects allows, perhaps in a loop; ${TRY_USER_AGENT}`,
  );
}
