import { findZone } from '../../time/zones.js';
import { daysOf, MINUTE, momentAt, SECOND } from '../atomic/calendar.js';
import { narrowed, offsetText } from '../atomic/moments.js';
import { Moment } from '../atomic/types.js';
import { writeDigits, zeroOf } from '../runtime/digits.js';
import { isNameToken, type Marker } from './date-markers.js';
import { remembered } from './remembered.js';

/** Node 20 has the property, and later versions the method. */
type LocaleWithZones = Intl.Locale & { timeZones?: string[]; getTimeZones?(): string[] | undefined };

const COUNTRY = /^[a-z]{2}$/i;
/** Within what `Intl` can be asked about. */
const FURTHEST_SECOND = 8e12;
/** From 12 hours behind UTC to 12 ahead. */
const MILITARY = 'YXWVUTSRQPONZABCDEFGHIKLM';
/** Each kind of English has abbreviations only for the zones that its speakers know. */
const ENGLISHES = ['en-US', 'en-GB', 'en-AU', 'en-IN', 'en-CA', 'en-ZA', 'en-SG'];
/** Where an offset is taken to be from when no place is given. */
const LIKELY_ZONES = [
  ...['New_York', 'Chicago', 'Denver', 'Los_Angeles', 'Anchorage'].map((city) => `America/${city}`),
  ...['Pacific/Honolulu', 'Europe/Berlin', 'Europe/London', 'Asia/Kolkata', 'Australia/Sydney'],
];

function secondsOf(moment: Moment): number {
  const seconds = daysOf(moment) * 86_400 + Math.floor(moment.nanoseconds / SECOND) - (moment.offset ?? 0) * 60;
  return Math.max(-FURTHEST_SECOND, Math.min(seconds, FURTHEST_SECOND));
}

/** The same instant with another offset, or the same reading if it had none or is to have none. */
export function withOffset(moment: Moment, offset: number | undefined): Moment {
  const shift = offset === undefined || moment.offset === undefined ? 0 : (offset - moment.offset) * MINUTE;
  return narrowed(momentAt(moment.type, daysOf(moment), moment.nanoseconds + shift, offset), moment.type);
}

/** As the clocks show it in a place that is an IANA zone. A time alone is taken to be on the day that `today` gives. */
export function seenFrom(place: string, moment: Moment, today: () => Moment): Moment {
  const zone = moment.offset === undefined || COUNTRY.test(place) ? undefined : findZone(place);
  if (zone === undefined) return moment;
  const { year, month, day } = moment.type === 'time' ? today() : moment;
  const type = moment.type === 'time' ? 'dateTime' : moment.type;
  const dated = new Moment(type, year, month, day, moment.nanoseconds, moment.offset);
  return withOffset(dated, zone.offsetAt(secondsOf(dated)) / 60);
}

const zonesIn = remembered(50, (country: string): readonly string[] => {
  const locale: LocaleWithZones = new Intl.Locale(`und-${country}`);
  return locale.getTimeZones?.() ?? locale.timeZones ?? [];
});

const nameFormats = remembered(50, (timeZone: string) =>
  ENGLISHES.map((language) => new Intl.DateTimeFormat(language, { timeZone, timeZoneName: 'short' })),
);

/** Such as `CEST`, if a zone of the place has this offset at the time and an abbreviation for it. */
function zoneName(moment: Moment, offset: number, place: string): string | undefined {
  const seconds = secondsOf(moment);
  const named = COUNTRY.test(place) ? zonesIn(place) : findZone(place) && [place];
  if (named === undefined && offset === 0) return 'GMT';
  const zone = (named ?? LIKELY_ZONES).find((name) => findZone(name)?.offsetAt(seconds) === offset * 60);
  for (const format of zone === undefined ? [] : nameFormats(zone)) {
    const name = format.formatToParts(seconds * 1000).find(({ type }) => type === 'timeZoneName')?.value;
    if (name !== undefined && !/\d/.test(name)) return name;
  }
  return undefined;
}

function offsetWriter({ component, token, variant, most }: Marker): (offset: number) => string {
  const [, before = '00', separator = token === '' && most < 5 ? '' : ':', after = ''] =
    /^(\p{Nd}+)(\P{Nd}?)(\p{Nd}*)$/u.exec(token) ?? [];
  const zero = zeroOf(before);
  const count = [...before].length;
  const isJoined = after === '' && count > 2;
  const digits = (value: number, width: number): string => writeDigits(`${value}`.padStart(width, '0'), zero);
  return (offset) => {
    if (offset === 0 && variant === 't') return 'Z';
    const size = Math.abs(offset);
    const minutes = separator || isJoined || size % 60 ? (isJoined ? '' : separator || ':') + digits(size % 60, 2) : '';
    const hours = digits(Math.floor(size / 60), isJoined ? count - 2 : count);
    return `${component === 'z' ? 'GMT' : ''}${offset < 0 ? '-' : '+'}${hours}${minutes}`;
  };
}

/** For `[Z]` and `[z]`. */
export function zoneWriter(marker: Marker): (moment: Moment, place: string) => string {
  const { token } = marker;
  if (token === 'Z') {
    return ({ offset }) => (offset === undefined ? 'J' : (MILITARY[12 + offset / 60] ?? offsetText(offset)));
  }
  const write = offsetWriter(marker);
  return (moment, place) => {
    if (moment.offset === undefined) return '';
    const name = isNameToken(token) ? zoneName(moment, moment.offset, place) : undefined;
    return (token === 'n' ? name?.toLowerCase() : name) ?? write(moment.offset);
  };
}
