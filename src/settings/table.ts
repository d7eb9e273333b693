import { checkAllowList } from '../lib/validation/addresses.js';
import { timeZoneName } from '../lib/validation/zone-name.js';
import { checkBaseUrl, checkFolder, checkIssuer, checkProxies, checkToken } from './checks.js';
import { amount, choice, count, joined, toggle, words } from './kinds.js';
import type { Values } from './setting.js';

const LOG_LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'] as const;

/** Every setting of the service. */
export const SETTINGS = {
  port: { ...count(3000, [0, 65_535], 'the port to listen on; 0 takes a free one'), alias: 'PORT' },
  host: words('ADDRESS', '127.0.0.1', 'the address to listen on'),
  database: { ...words('FILE|URL', 'handbill.db', 'an SQLite file, or a postgres:// URL'), alias: 'DATABASE_URL' },
  templates: words('DIR', undefined, 'your stylesheets, laid over the bundled ones (./xslt_templates)', checkFolder),
  timeZone: words('ZONE', 'UTC', 'the IANA zone of timestamps, and of events that name none', timeZoneName),
  baseUrl: words('URL', undefined, 'the public address that links start from; it may have a path', checkBaseUrl),
  name: words('TEXT', 'Events', 'what feeds and pages call the calendar'),
  cacheMb: amount(64, [0, 65_536], 'memory for the response cache; 0 turns it off'),
  maxAge: count(60, [0, 31_536_000], 'seconds for which proxies and browsers may keep a widget or a feed'),
  asciiOnly: toggle('write non-ASCII in widgets as numeric references, for pages that are not UTF-8'),
  lenient: toggle('make an unknown variable or template in a stylesheet an error only when it is reached'),
  logLevel: choice(LOG_LEVELS, 'info', 'the least that is logged'),
  demo: toggle('fill a newly created database with invented events'),
  adminToken: words(
    'TOKEN',
    undefined,
    "the admin's token; other users can see a flag, so prefer the variable",
    checkToken,
  ),
  sessionDays: amount(14, [0.0001, 365], 'days after which someone has to sign in to the editor again'),
  invitationDays: amount(7, [0.0001, 365], 'days for which an invitation can be used'),
  oidcIssuer: words('URL', undefined, 'the OpenID Connect provider that people may sign in with', checkIssuer),
  oidcClientId: words('ID', undefined, 'what that provider calls Handbill'),
  oidcClientSecret: words('SECRET', undefined, "that client's secret; prefer the variable"),
  trustProxy: words('LIST', undefined, 'proxies whose X-Forwarded-For is believed', checkProxies),
  allowSource: joined(words('HOST|CIDR,...', undefined, 'private addresses that sources may have', checkAllowList)),
  fetchTimeout: amount(30, [0.1, 3600], 'seconds that one fetch of a source may take'),
  maxRedirects: count(5, [0, 50], 'redirects in one fetch of a source'),
  requestTimeout: amount(60, [0.1, 86_400], 'seconds that a client may take to send a request'),
  maxBodyMb: amount(1, [0.001, 500], 'the largest request body'),
  maxImportMb: amount(50, [0.001, 500], 'the largest file to import or to fetch'),
  maxImageMb: amount(15, [0.001, 500], 'the largest picture to upload'),
  maxImageMegapixels: amount(50, [0.001, 250], 'the most pixels in a picture, in millions'),
  maxTitle: count(1000, [1, 100_000], 'characters in a title, a location or a tag'),
  maxDescription: count(100_000, [1, 10_000_000], 'characters in a description'),
  maxTags: count(100, [1, 10_000], 'tags on one event'),
  maxExtras: count(50, [0, 1000], 'extras on one event'),
  maxExtraLength: count(1000, [1, 100_000], 'characters in one extra'),
  maxNesting: count(100, [5, 1000], 'levels of nesting in a request body'),
  maxRenderMs: count(2000, [1, 600_000], 'milliseconds for one render'),
  maxOutputMb: amount(20, [0.001, 500], 'the output of one render'),
  maxTemplateDepth: count(3000, [1, 100_000], 'nested template calls in one render'),
  maxFailedSignIns: count(30, [1, 1_000_000], 'wrong tokens, and wrong passwords, a minute from one address'),
  maxWrongPasswords: count(10, [1, 1_000_000], 'wrong passwords for one name in 15 minutes'),
  maxSubmissions: count(5, [1, 1_000_000], 'events proposed in an hour from one address'),
  maxPending: count(500, [1, 1_000_000], 'pending events at which a calendar takes no more submissions'),
};

export type Settings = Values<typeof SETTINGS>;
