import { parseSourceUrl } from './source-url.js';

interface Product {
  /** Tried on the host, path and query, as in `example.org/events?page=2`. */
  address?: RegExp;
  /** What its pages hold, for one that runs under anyone's name. */
  marks?: RegExp;
  feed: string;
}

/** How much of a page is searched for marks. */
export const SEARCHED_BYTES = 512 * 1024;
const PROLOGUE = /^(?:\s|<\?xml[^>]*>|<!--[\s\S]*?-->)*/;
const HTML_TAG =
  /^<(?:!doctype\s+html|html|head|body|title|meta|link|script|style|iframe|form|table|div|span|center|font|h[1-3]|pre|br|[abp])[\s/>]/i;

const PRODUCTS: Product[] = [
  {
    address: /^docs\.google\.com\/(?:a\/[^/]+\/)?spreadsheets\b/,
    marks: /\bservice=wise\b|content="Google Sheets"/,
    feed: 'a Google Sheet must be open to "Anyone with the link" under Share, or published under File > Share > Publish to web',
  },
  {
    address: /^(?:calendar\.google\.com\/|(?:www\.)?google\.com\/calendar\b)/,
    marks: /google\.com\/calendar\/(?:u\/\d+\/)?embed\b|<title>Google Calendar\b/,
    feed: 'Google Calendar has the feed under Settings and sharing > Integrate calendar: copy "Public address in iCal format" if the calendar is public, or else "Secret address in iCal format"',
  },
  {
    address: /^outlook\.(?:office365\.com|office\.com|live\.com|cloud\.microsoft)\/|\/owa\/calendar\//,
    marks: /\/owa\/(?:auth|calendar)\/|<title>Outlook\b/,
    feed: 'Outlook on the web has the feed under Settings > Calendar > Shared calendars > Publish a calendar: copy the ICS link, not the HTML link',
  },
  {
    address: /^(?:[^/]+\.)?icloud\.com\//,
    feed: 'in iCloud Calendar, open the calendar\'s sharing options, turn on "Public Calendar", and copy its webcal link',
  },
  {
    address: /\/apps\/calendar\b|\/remote\.php\/dav\//,
    marks: /\bdata-requesttoken=/,
    feed: 'in Nextcloud Calendar, share the calendar by a link, and choose "Copy subscription link" in that link\'s menu: it ends in ?export',
  },
  {
    address: /[?&]post_type=tribe_events\b/,
    marks: /\btribe-events\b|\/plugins\/the-events-calendar\/|name="tec-api-version"/,
    feed: 'The Events Calendar for WordPress has the feed under "Subscribe to calendar": add ?ical=1 to the address of the events page',
  },
  {
    address: /^(?:[^/]+\.)?meetup\.com\//,
    feed: "Meetup has a group's feed at the address of the group, followed by /events/ical/",
  },
  {
    address: /^(?:[^/]+\.)?teamup\.com\//,
    marks: /\/\/teamup\.com\/ks/,
    feed: 'Teamup has the feeds in its menu, under Preferences > iCalendar Feeds; they must be enabled under Settings > General Settings',
  },
  {
    address: /^(?:[^/]+\.)?eventbrite\.(?:com?\.)?[a-z]{2,3}\//,
    feed: "Eventbrite has no public feed of an organiser's events: keep them in a calendar or a spreadsheet as well, and follow that",
  },
  {
    address: /^(?:[^/]+\.)?(?:facebook\.com|fb\.com|fb\.me)\//,
    feed: "Facebook has no feed of a page's events, only one of your own, which includes private ones: keep them in a calendar or a spreadsheet as well, and follow that",
  },
  {
    address: /^(?:[^/]+\.)?pretalx\.com\//,
    marks: /content="pretalx\b|<pretalx-schedule\b/,
    feed: 'pretalx has the feed at the address of the conference, followed by /schedule/export/schedule.xml',
  },
  {
    marks: /\/\/frab\.github\.io\/frab|github\.com\/frab\/frab/,
    feed: "frab has the feed beside the schedule's pages, as schedule.xml",
  },
  {
    marks: /class="(?:[^"]* )?hb-|<title>[^<]*\bHandbill\b/,
    feed: 'Handbill has the feed at its own address, followed by /events.ics',
  },
];

/** Judged by the body, since servers send calendars as `text/html`, and error pages as `text/calendar`. */
export function isWebPage(body: Buffer): boolean {
  return HTML_TAG.test(body.toString('utf8', 0, 16 * 1024).replace(PROLOGUE, ''));
}

export function isSignInPage(page: Buffer): boolean {
  const sign = /\btype=["']?password\b|<(?:title|h1)[^<>]*>[^<]{0,200}\b(?:sign|log)[ -]?[io]n\b/i;
  return sign.test(page.toString('latin1', 0, SEARCHED_BYTES));
}

/** Where the product that a link belongs to keeps its feed's address, if the link or its page tells the product. */
export function whereFeedIs(sourceUrl: string, page: Buffer): string | undefined {
  const url = parseSourceUrl(sourceUrl);
  const link = url === undefined ? '' : `${url.hostname}${url.pathname}${url.search}`;
  const text = page.toString('latin1', 0, SEARCHED_BYTES);
  return (PRODUCTS.find(({ address }) => address?.test(link)) ?? PRODUCTS.find(({ marks }) => marks?.test(text)))?.feed;
}
