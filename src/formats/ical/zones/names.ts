import { WINDOWS_TO_IANA_MAP } from 'windows-iana';
import { findZone, spellZone } from '../../../lib/time/zones.js';
import { parseOffset } from '../read/values.js';

/** What a TZID's words say about its zone. */
export interface Hint {
  /** An IANA name. */
  name: string | undefined;
  /** True where the TZID is a zone's proper name, which then outranks the file's own definition of it. */
  isCertain: boolean;
  /** The offset in "(UTC+01:00) Amsterdam" or "GMT-5". */
  offset: number | undefined;
}

const LONGEST_NAME = 200;
const AREAS = 'Europe America Asia Australia Africa Pacific Atlantic Indian US Canada'.split(' ');
const OFFSET = /(?:^|\b(?:UTC|GMT) ?)([+-]\d\d?(?:[:.]?\d\d)?)(?!\d)|^\((?:UTC|GMT)\)/i;

/** CLDR's main zone for each Windows name. */
export const WINDOWS_ZONES: ReadonlyMap<string, string> = new Map(
  WINDOWS_TO_IANA_MAP.filter(({ territory }) => territory === '001').map(({ windowsName, iana }) => [
    keyOf(windowsName),
    iana[0],
  ]),
);

/** Abbreviations that are rarely meant otherwise, and the display names that hold no zone's city. */
const OTHER_NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    'America/New_York': 'et est edt',
    'America/Chicago': 'ct cst cdt',
    'America/Denver': 'mt mst mdt',
    'America/Los_Angeles': 'pt pst pdt',
    'America/Indiana/Indianapolis': 'indiana(east)',
    'America/Sao_Paulo': 'brasilia',
    'America/Tijuana': 'bajacalifornia',
    'Asia/Kolkata': 'chennai mumbai newdelhi',
    'Asia/Shanghai': 'beijing',
    'Asia/Tokyo': 'jst',
    'Australia/Sydney': 'aest aedt',
    'Europe/Berlin': 'cet cest mez mesz',
    'Europe/Athens': 'eet eest',
    'Europe/London': 'bst british',
    'Pacific/Auckland': 'nzst nzdt',
    UTC: 'z utc gmt coordinateduniversal',
  }).flatMap(([zone, names]) => names.split(' ').map((name) => [name, zone] as const)),
);

/**
 * Reads a TZID: an IANA name, perhaps behind a vendor's path; a Windows name; or a display name.
 * @example hintFrom('(UTC+01:00) Amsterdam, Berlin') // { name: 'Europe/Amsterdam', isCertain: false, offset: 3600 }
 */
export function hintFrom(tzid: string): Hint {
  const text = tzid.slice(0, LONGEST_NAME).replace(/^TZID=/i, '');
  const proper = ianaName(text) ?? (/ time\b/i.test(text) ? WINDOWS_ZONES.get(keyOf(text)) : undefined);
  if (proper !== undefined) return { name: proper, isCertain: true, offset: undefined };
  const [stated, digits = '0'] = OFFSET.exec(text) ?? [];
  const offset = stated === undefined ? undefined : parseOffset(digits.replace('.', ':'));
  const words = text
    .replace(OFFSET, '')
    .replace(/^\(?\)/, '')
    .split(/[,;/]/);
  const name = words.flatMap(namesFor).find((zone) => offset === undefined || hasOffset(zone, offset));
  return { name, isCertain: false, offset };
}

/** Finds `Europe/Berlin` in `/mozilla.org/20050126_1/Europe/Berlin` too. */
function ianaName(text: string): string | undefined {
  if (/^utc$/i.test(text)) return 'UTC';
  const segments = text.replaceAll(' ', '_').split('/');
  return [3, 2]
    .map((count) => segments.slice(-count).join('/'))
    .flatMap((name) => (name.includes('/') && spellZone(name)) || [])[0];
}

function namesFor(words: string): string[] {
  const place = words.replace(/\(.*/, '').trim();
  const keys = [keyOf(words), keyOf(place)];
  const city = place.replaceAll(' ', '_');
  const spellings = [city, city.replace('-', '/'), ...AREAS.map((area) => `${area}/${city}`)];
  return [
    ...keys.flatMap((key) => OTHER_NAMES.get(key) ?? WINDOWS_ZONES.get(key) ?? []),
    ...spellings.flatMap((name) => spellZone(name) ?? []),
  ];
}

/** "Pacific Standard Time", "Pacific Daylight Time" and "Pacific Time" are one zone. */
function keyOf(name: string): string {
  return name.toLowerCase().replace(/\b(?:standard|daylight|summer|time)\b|[\s:]/g, '');
}

/** Display names outlive changes to a zone's offset, so its past counts too. */
function hasOffset(name: string, offset: number): boolean {
  const zone = findZone(name);
  return [2005, 2015, 2025].some((year) =>
    [0, 6].some((month) => zone?.offsetAt(Date.UTC(year, month) / 1000) === offset),
  );
}
