import { parseWebUrl } from '../../lib/text/url.js';
import { Wrong } from '../../lib/validation/wrong.js';

const SHEET = /^(?:\/a\/[^/]+)?\/spreadsheets(?:\/u\/\d+)?\/d\/(e\/)?([\w-]+)(?:\/(.*))?$/;
const SHEET_PAGE = /^(?:edit|view|preview|htmlview|htmlembed|copy|pubhtml|pub|)(?:\/|$)/;

/** Setting `protocol` on a `webcal:` URL does nothing, so the scheme is changed in the text. */
export function parseSourceUrl(text: string, webcalScheme = 'https:'): URL | undefined {
  return parseWebUrl(text.trim().replace(/^webcals?:/i, webcalScheme));
}

/** The message leaves the value out, as it is a secret. */
export function checkSourceUrl(text: string): string | Wrong {
  if (parseSourceUrl(text) !== undefined && !/\p{Cc}/u.test(text.trim())) return text.trim();
  const hasUser = /^\s*(?:https?|webcals?):\/\/.*@/i.test(text);
  const advice = hasUser ? '; in a password, write / as %2F, ? as %3F and # as %23' : '';
  return new Wrong(`must be an http, https or webcal URL${advice}`);
}

/**
 * The CSV export of the tab that a link to a Google Sheet shows. Any other URL stays as it is.
 * @example sheetAsCsv(new URL('https://docs.google.com/spreadsheets/d/KEY/edit#gid=7')) // …/d/KEY/export?format=csv&gid=7
 */
export function sheetAsCsv(url: URL): URL {
  const [, published, key, page = ''] = SHEET.exec(url.pathname) ?? [];
  if (url.hostname !== 'docs.google.com' || key === undefined || !SHEET_PAGE.test(page)) return url;
  if (/^(?:csv|tsv|xlsx)$/.test(url.searchParams.get('output') ?? '')) return url;

  // A sheet that is published need not be shared, and then only `pub` answers.
  const isPublished = published !== undefined || page.startsWith('pub');
  const file = isPublished ? 'pub?output=csv' : 'export?format=csv';
  const csv = new URL(`https://docs.google.com/spreadsheets/d/${published ?? ''}${key}/${file}`);
  // The fragment follows the tab that is on show, where the query may still name the one that was opened.
  const gid = new URLSearchParams(url.hash.slice(1)).get('gid') ?? url.searchParams.get('gid');
  if (gid) csv.searchParams.set('gid', gid);
  if (gid && isPublished) csv.searchParams.set('single', 'true');
  const resourceKey = url.searchParams.get('resourcekey');
  if (resourceKey) csv.searchParams.set('resourcekey', resourceKey);
  return csv;
}
